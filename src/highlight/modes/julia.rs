//! Julia.

use super::prelude::*;

pub(super) const JULIA: Definition = Definition::new("julia jl", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Code("$("), Hole::Name("$", Special)];

static LANGUAGE: Language = Language::new(
    &[
        Nested("#=", "=#"),
        HASH,
        Text("\"\"\"", quote("\"\"\"").multiline().holes(HOLES)),
        Text("\"", quote("\"").multiline().holes(HOLES)),
        Text("`", quote("`").multiline().holes(HOLES)),
        Custom("'", character_or_adjoint),
        Fixed("::", Operator),
        Custom(":", symbol),
        ANNOTATION,
    ],
    words! {
        Keywords: "abstract baremodule begin break catch const continue do else elseif export
            finally for global if import in isa let local mutable primitive quote return try
            using where while",
        Definers: "function macro module struct",
        Values: "end",
        Contextual: "public type",
        Atoms: "true false nothing missing Inf NaN",
        Builtins: "collect error length map print println push! size sum throw typeof zeros",
    },
)
.capital_types()
.on_name(suffixed_name);

fn follows_operand(s: &Stream) -> bool {
    is_name(s.before()) || b")]'".contains(&s.before())
}

fn character_or_adjoint(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if follows_operand(s) {
        None
    } else {
        character(lexer, s)
    }
}

fn symbol(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (!follows_operand(s) && !b"<>".contains(&s.before()) && is_name_start(s.peek())).then(|| {
        s.eat_while(is_name);
        Atom
    })
}

/// `push!`, and strings with a prefix such as `r"…"`.
fn suffixed_name(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if let Some(mark) = ["\"\"\"", "\""].into_iter().find(|mark| s.eat(mark)) {
        return Some(quote(mark).multiline().regex().read(s));
    }
    if s.peek_at(1) != b'=' {
        s.eat("!");
    }
    None
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn adjoints_symbols_and_strings() {
        check(
            "julia",
            r#"[keyword function] [def f!](a[operator ::][type Int]) a' [operator *] b', [string 'c'], [atom :d], [string-2 r"$"], [string "e ][string-2 $g][string "] [keyword end] [comment #= h #= i =# =#]"#,
        );
    }
}
