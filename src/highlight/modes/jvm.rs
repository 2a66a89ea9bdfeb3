//! Java, Kotlin, Scala and Groovy.

use super::prelude::*;

pub(super) const JAVA: Definition = Definition::new("java aidl", |s| JAVA_LANGUAGE.run(s));
pub(super) const KOTLIN: Definition = Definition::new("kotlin kt kts", |s| KOTLIN_LANGUAGE.run(s));
pub(super) const SCALA: Definition = Definition::new("scala sbt sc", |s| SCALA_LANGUAGE.run(s));
pub(super) const GROOVY: Definition =
    Definition::new("groovy gradle gvy", |s| GROOVY_LANGUAGE.run(s)).files("Jenkinsfile");

const TEMPLATE: &[Hole] = &[
    Hole::Literal("$$"),
    Hole::Code("${"),
    Hole::Name("$", Special),
];
const BACKTICK_NAME: Rule = Text("`", quote("`").raw().class(Plain));
const JAVA_KEYWORDS: &str =
    "abstract assert break case catch continue default do else extends final
    finally for if implements import instanceof native new package private protected public return
    static strictfp switch synchronized throw throws transient try volatile while";
const JAVA_TYPES: &str = "boolean byte char double float int long short var void";

static JAVA_LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline()),
        DOUBLE_QUOTED,
        SINGLE_QUOTED,
        Fixed("@interface", Keyword),
        ANNOTATION,
    ],
    words! {
        Keywords: JAVA_KEYWORDS,
        Definers: "class enum interface",
        Values: "super this",
        Contextual: "exports module permits record requires sealed yield",
        Types: JAVA_TYPES,
        Atoms: "true false null",
    },
)
.names_start_with("$")
.capital_types()
.typed_definitions();

static KOTLIN_LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline().raw().holes(TEMPLATE)),
        Text("\"", quote("\"").holes(TEMPLATE)),
        CHARACTER,
        BACKTICK_NAME,
        ANNOTATION,
        SHEBANG,
    ],
    words! {
        Keywords: "abstract as break by catch companion constructor continue do else enum
            finally for get if import in init internal is override package private protected
            public return set throw try when where while",
        Definers: "class fun interface object typealias val var",
        Values: "super this",
        Contextual: "actual annotation const crossinline data expect external final infix inline
            inner lateinit noinline open operator out reified sealed suspend tailrec value
            vararg",
        Atoms: "true false null",
        Builtins: "arrayOf it lazy listOf mapOf mutableListOf mutableMapOf print println require
            setOf",
    },
)
.capital_types();

static SCALA_LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline().raw()),
        DOUBLE_QUOTED,
        CHARACTER,
        Sigil("'", Atom),
        BACKTICK_NAME,
        ANNOTATION,
        SHEBANG,
    ],
    words! {
        Keywords: "abstract case catch do else export extends final finally for forSome given if
            implicit import lazy match new override package private protected return sealed then
            throw try while with yield",
        Definers: "class def enum object trait type val var",
        Values: "super this",
        Contextual: "as derives end extension infix inline opaque open transparent using",
        Atoms: "true false null None Nil",
        Builtins: "assert print println require",
    },
)
.capital_types()
.on_name(interpolated_string);

static GROOVY_LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        SLASH_STAR,
        Custom("/", regex),
        Text("\"\"\"", quote("\"\"\"").multiline().holes(TEMPLATE)),
        Text("'''", quote("'''").multiline()),
        Text("\"", quote("\"").holes(TEMPLATE)),
        SINGLE_QUOTED,
        ANNOTATION,
        SHEBANG,
    ],
    words! {
        Keywords: JAVA_KEYWORDS,
        Keywords: "as in",
        Definers: "class def enum interface trait",
        Values: "super this",
        Types: JAVA_TYPES,
        Atoms: "true false null",
        Builtins: "it print println",
    },
)
.capital_types();

fn interpolated_string<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    if s.eat("\"\"\"") {
        return Some(lexer.text(s, quote("\"\"\"").multiline().raw().holes(TEMPLATE)));
    }
    s.eat("\"")
        .then(|| lexer.text(s, quote("\"").holes(TEMPLATE)))
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn java() {
        check(
            "java",
            "[meta @Override] [keyword public] [type List]<[type T]> [def f]() { [keyword return] [string \"\"\"\na\"b\"\"\"]; }",
        );
    }

    #[test]
    fn kotlin() {
        check(
            "kotlin",
            r#"[keyword data] [keyword class] [def A]([keyword val] [def s] [operator =] [string "a ][string-2 $b][string  ][string-2 ${]data[string-2 }][string "])"#,
        );
    }

    #[test]
    fn scala() {
        check(
            "scala",
            r#"[keyword def] [def f] [operator =] [string s"a ][string-2 $b][string "] [operator +] [string "$c"] [operator +] [atom 'd] [operator +] [string 'e']"#,
        );
    }

    #[test]
    fn groovy() {
        check(
            "gradle",
            "[keyword def] [def r] [operator =] [string-2 /a'/]; implementation [string 'a:b']",
        );
    }
}
