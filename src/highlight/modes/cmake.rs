//! CMake.

use super::prelude::*;

pub(super) const CMAKE: Definition =
    Definition::new("cmake", |s| LANGUAGE.run(s)).files("CMakeLists.txt");

static LANGUAGE: Language = Language::new(
    &[
        Custom("#[", |_, s| long_bracket(s, Comment)),
        HASH,
        Custom("[", |_, s| long_bracket(s, Str)),
        Text(
            "\"",
            quote("\"").multiline().holes(&[Hole::Whole("${", Special)]),
        ),
        Custom("$", variable),
        Custom("\\", |_, s| {
            s.skip_char();
            Some(Str)
        }),
    ],
    words! {},
)
.ignore_case()
.names_start_with("-/+*")
.names_contain(".")
.no_members()
.on_name(command_or_option);

fn variable(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat_while(is_name);
    (s.peek() == b'{').then(|| {
        skip_brackets_on_line(s);
        Variable
    })
}

fn command_or_option(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    Some(if s.is_first_on_line() && s.peek_past_blanks() == b'(' {
        Builtin
    } else if s.current().iter().all(u8::is_ascii_uppercase) {
        Special
    } else {
        // An argument is a string, with or without quotes.
        Str
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn commands_and_brackets() {
        check(
            "cmake",
            "[builtin IF]([string-2 NOT] [variable-2 ${a_${b}}])\n[builtin set]([string x-1] [string [=[a]=]]) [comment #[[c\nd]]]",
        );
    }
}
