//! D.

use super::prelude::*;

pub(super) const D: Definition = Definition::new("d dlang di", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        SLASH_STAR,
        Nested("/+", "+/"),
        LONG_DOUBLE_QUOTED,
        CHARACTER,
        Text("`", quote("`").multiline().raw()),
        Text("r\"", quote("\"").multiline().raw()),
        ANNOTATION,
        SHEBANG,
    ],
    words! {
        Keywords: "abstract alias align asm assert auto break case cast catch const continue
            debug default delegate do else export extern final finally for foreach
            foreach_reverse function goto if immutable import in inout invariant is lazy mixin
            module new nothrow out override package pragma private protected public pure ref
            return scope shared static switch synchronized throw try typeid typeof unittest
            version while with",
        Definers: "class enum interface struct template union",
        Values: "super this",
        Types: "bool byte char dchar double float int long real short size_t string ubyte uint
            ulong ushort void wchar",
        Atoms: "true false null",
    },
)
.capital_types()
.typed_definitions();

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn nested_comments() {
        check(
            "dlang",
            "[comment /+ a /+ b +/ +/] [type int] [def f]() [meta @safe];",
        );
    }
}
