//! Go.

use super::prelude::*;

pub(super) const GO: Definition = Definition::new("go golang", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        SLASH_STAR,
        DOUBLE_QUOTED,
        CHARACTER,
        Text("`", quote("`").multiline().raw()),
        Fixed(":=", Operator),
    ],
    words! {
        Keywords: "break case chan continue default defer else fallthrough for go goto if import
            interface map package range return select struct switch",
        Definers: "const func type var",
        Types: "any bool byte comparable complex64 complex128 error float32 float64 int int8
            int16 int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr",
        Atoms: "true false nil iota",
        Builtins: "append cap clear close complex copy delete imag len make max min new panic
            print println real recover",
    },
);

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn raw_strings_and_runes() {
        check(
            "go",
            r#"[keyword func] [def f]() [type error] { s [operator :=] [string `a\`]; [keyword return] [variable g]([string '"'], [atom nil]) }"#,
        );
    }
}
