//! Erlang.

use super::prelude::*;

pub(super) const ERLANG: Definition =
    Definition::new("erlang erl hrl escript", |s| LANGUAGE.run(s)).files("rebar.config");

static LANGUAGE: Language = Language::new(
    &[
        Line("%"),
        Text("\"\"\"", quote("\"\"\"").multiline().raw()),
        LONG_DOUBLE_QUOTED,
        Text("'", quote("'").class(Atom)),
        Custom("$", character_code),
        Custom("-", attribute),
        Sigil("?", Meta),
        SHEBANG,
        Sigil("#", Type),
    ],
    words! {
        Keywords: "after and andalso band begin bnot bor bsl bsr bxor case catch cond div else
            end fun if let maybe not of or orelse receive rem try when xor",
    },
)
.names_contain("@")
.no_members()
.digit_separator(b'#')
.on_name(name);

fn character_code(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat("\\");
    s.skip_char();
    Some(Str)
}

fn attribute(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.starts_line() && !s.eat_while(is_name).is_empty()).then_some(Meta)
}

fn name(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    Some(match (s.current()[0], s.peek()) {
        (b'A'..=b'Z' | b'_', _) => Variable,
        _ if lexer.role(s.current()).is_some() => Keyword,
        (_, b'(') if s.starts_line() => Def,
        (_, b'(' | b':') => Call,
        _ => Atom,
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn forms() {
        check(
            "erlang",
            "[meta -module]([atom a]).\n[def f]([variable-2 X]) [keyword when] [string $\"] [operator ->] [variable io]:[variable g]([number 16#ff], [atom 'b c'], [number 1]). [comment % d]",
        );
    }
}
