//! Toit.

use super::prelude::*;

pub(super) const TOIT: Definition = Definition::new("toit", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Code("$("), Hole::Name("$", Special)];

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline().holes(HOLES)),
        Text("\"", quote("\"").holes(HOLES)),
        CHARACTER,
        Fixed("::=", Operator),
        Fixed(":=", Operator),
        Sigil("--", Attribute),
        SHEBANG,
    ],
    words! {
        Keywords: "abstract and as assert break constructor continue else export extends finally
            for if implements import is not operator or return show static try while with",
        Definers: "class interface mixin monitor",
        Values: "super this",
        Types: "any bool float int none num string",
        Atoms: "true false null",
        Builtins: "catch it print sleep task throw",
    },
)
.capital_types()
.on_name(dashed_name);

/// A dash between letters is part of a name.
fn dashed_name(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.peek() == b'-' && is_name_start(s.peek_at(1))).then(|| {
        s.eat_while(is_dashed_name);
        Plain
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn dashed_names_and_named_arguments() {
        check(
            "toit",
            r#"is-open [operator :=] [builtin sleep] [attribute --ms][operator =][number 5] [string "a ][string-2 $(]b[string-2 )][string "]"#,
        );
    }
}
