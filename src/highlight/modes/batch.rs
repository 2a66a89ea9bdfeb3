//! Windows batch files.

use super::prelude::*;

pub(super) const BATCH: Definition =
    Definition::new("batch bat cmd batchfile dos dosbatch", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Custom("::", |_, s| {
            s.is_first_on_line().then(|| rest_of_line(s, Comment))
        }),
        Text("\"", quote("\"").raw()),
        Custom("%", variable),
        Custom(":", |_, s| {
            (is_space(s.before()) && !s.eat_while(is_name).is_empty()).then_some(Def)
        }),
        Custom("/", |_, s| {
            (is_space(s.before()) && !s.eat_while(is_name).is_empty()).then_some(Attribute)
        }),
    ],
    words! {
        Keywords: "call defined do else endlocal equ errorlevel exist exit for geq goto gtr if
            in leq lss neq not set setlocal shift",
        Builtins: "cd cls copy del dir echo mkdir move pause popd pushd ren rmdir start type",
    },
)
.ignore_case()
.no_members()
.names_contain("-.\\")
.on_name(|_, s| {
    s.current()
        .eq_ignore_ascii_case(b"rem")
        .then(|| rest_of_line(s, Comment))
});

fn variable(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat("%");
    s.eat_while(|byte| is_name(byte) || matches!(byte, b'~' | b'*'));
    s.eat("%");
    Some(Variable)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn variables_and_remarks() {
        check(
            "bat",
            "[keyword IF] [keyword exist] [variable-2 %A%] [builtin del] [attribute /q] [string \"b\\\"]\n[comment REM it's]",
        );
    }
}
