//! Grammars in BNF and its extensions.

use super::prelude::*;

pub(super) const EBNF: Definition =
    Definition::new("ebnf bnf abnf grammar peg", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Block("(*", "*)"),
        SLASH_STAR,
        SLASHES,
        Line("# "),
        Custom("\"", terminal),
        Custom("'", terminal),
        Fixed("::=", Operator),
        Fixed(":=", Operator),
        Custom("<", nonterminal),
    ],
    words! {},
)
.names_contain("-")
.no_members()
.on_name(|_, s| is_defined(s).then_some(Def));

fn is_defined(s: &Stream) -> bool {
    s.is_first_on_line() && b":=<".contains(&s.peek_past_blanks())
}

/// Dialects differ on escapes, so `"\"` is taken as a whole terminal.
fn terminal(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    Some(Quote::until(s.current()).raw().read(s))
}

fn nonterminal(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat_while(|byte| is_dashed_name(byte) || byte == b' ');
    s.eat(">")
        .then(|| if is_defined(s) { Def } else { Variable })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn rules() {
        check(
            "bnf",
            "[def <a>] [operator ::=] [variable-2 <b c>] [operator |] [string \"\\\"] [comment (* d *)]\n[def e] [operator =] f",
        );
    }
}
