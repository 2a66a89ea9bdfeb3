//! OCaml, Standard ML and F#.

use super::prelude::*;

pub(super) const OCAML: Definition =
    Definition::new("ocaml ml mli mll mly", |s| OCAML_LANGUAGE.run(s));
pub(super) const SML: Definition = Definition::new("sml standard-ml sig", |s| SML_LANGUAGE.run(s));
pub(super) const FSHARP: Definition =
    Definition::new("fsharp f# fs fsi fsx", |s| FSHARP_LANGUAGE.run(s));

const COMMENT: Rule = Nested("(*", "*)");
const TYPE_VARIABLE: Rule = Sigil("'", Variable);
const TYPES: &str = "array bool char exn float int list option real string unit";

static OCAML_LANGUAGE: Language = ml_like(
    &[
        COMMENT,
        LONG_DOUBLE_QUOTED,
        CHARACTER,
        TYPE_VARIABLE,
        Custom("{", quoted_string),
        Sigil("`", Atom),
    ],
    words! {
        Keywords: "as assert begin class constraint do done downto else end exception for fun
            function functor if in include inherit initializer land lazy lor lsl lsr lxor match
            mod module mutable new nonrec object of open or private rec sig struct then to try
            virtual when while with",
        Definers: "and external let method type val",
        Types: TYPES,
        Atoms: "true false None",
        Builtins: "failwith fst ignore not print_endline print_string raise ref snd",
    },
);

static SML_LANGUAGE: Language = ml_like(
    &[
        COMMENT,
        LONG_DOUBLE_QUOTED,
        Text("#\"", quote("\"")),
        TYPE_VARIABLE,
    ],
    words! {
        Keywords: "abstype andalso as case do else end eqtype fn handle if in include infix
            infixr let local nonfix of op open orelse raise rec sharing sig struct then where
            while with withtype",
        Definers: "and datatype exception fun functor signature structure type val",
        Types: TYPES,
        Atoms: "true false nil NONE",
    },
);

static FSHARP_LANGUAGE: Language = ml_like(
    &[
        Fixed("(*)", Operator),
        COMMENT,
        SLASHES,
        Text("\"\"\"", quote("\"\"\"").multiline().raw()),
        LONG_DOUBLE_QUOTED,
        Text("@\"", quote("\"").multiline().doubled()),
        Text(
            "$\"",
            quote("\"").holes(&[Hole::Literal("{{"), Hole::Whole("{", Special)]),
        ),
        CHARACTER,
        TYPE_VARIABLE,
        Text("[<", quote(">]").class(Meta)),
        Custom("#", directive),
    ],
    words! {
        Keywords: "abstract as assert base begin class default delegate do done downcast downto
            elif else end exception extern finally for fun function if in inherit inline
            interface internal lazy match member mutable namespace new not of open or override
            private public rec return static struct then to try upcast use val when while with
            yield",
        Definers: "and let module type",
        Types: TYPES,
        Atoms: "true false null None",
        Builtins: "async failwith ignore printf printfn raise seq sprintf task",
    },
);

const fn ml_like(rules: &'static [Rule], words: Words) -> Language {
    Language::new(rules, words)
        .names_contain("'")
        .capital_types()
}

/// `{id|…|id}`.
fn quoted_string(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let id = s.eat_while(|byte| byte.is_ascii_lowercase());
    s.eat("|").then(|| {
        s.skip_past([b"|", id, b"}"].concat());
        Str
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn ocaml() {
        check(
            "ml",
            r#"[keyword let] [keyword rec] [def f'] (x : [variable-2 'a]) [operator =] [string '"'], [string {a|"|a}] [comment (* b (* c *) *)]"#,
        );
    }

    #[test]
    fn sml() {
        check(
            "sml",
            r#"[keyword fun] [def f] x [operator =] [string #"a"]"#,
        );
    }

    #[test]
    fn fsharp() {
        check(
            "F#",
            "[meta [<Test>]] [keyword let] [def f] [operator =] [operator (*)] [comment // a]",
        );
    }
}
