//! Dart.

use super::prelude::*;

pub(super) const DART: Definition = Definition::new("dart", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Code("${"), Hole::Name("$", Variable)];

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline().holes(HOLES)),
        Text("'''", quote("'''").multiline().holes(HOLES)),
        Text("\"", quote("\"").holes(HOLES)),
        Text("'", quote("'").holes(HOLES)),
        Text("r\"\"\"", quote("\"\"\"").multiline().raw()),
        Text("r'''", quote("'''").multiline().raw()),
        Text("r\"", quote("\"").raw()),
        Text("r'", quote("'").raw()),
        ANNOTATION,
        SHEBANG,
    ],
    words! {
        Keywords: "abstract as assert async await break case catch const continue covariant
            default do else export extends external factory final finally for if implements
            import in is late library new operator required rethrow return static switch sync
            throw try typedef while with yield",
        Definers: "class enum mixin var",
        Values: "super this",
        Contextual: "base deferred extension get hide interface of on part sealed set show
            when",
        Types: "bool double dynamic int num void",
        Atoms: "true false null",
        Builtins: "print",
    },
)
.names_start_with("$")
.capital_types()
.typed_definitions();

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn interpolation_and_raw_strings() {
        check(
            "dart",
            r"[type void] [def main]() [operator =>] [builtin print]([string 'a ][variable-2 $b][string '] [string r'$c\']);",
        );
    }
}
