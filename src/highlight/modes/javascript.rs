//! JavaScript and TypeScript, with and without JSX.

use super::prelude::*;

pub(super) const JAVASCRIPT: Definition = Definition::new(
    "javascript js mjs cjs es6 ecmascript node nodejs bun",
    |s| SCRIPT.run(s),
);
pub(super) const JSX: Definition = Definition::new("jsx react", |s| SCRIPT.run(s));
pub(super) const TYPESCRIPT: Definition =
    Definition::new("typescript ts mts cts deno ts-node", |s| TYPED.run(s));
pub(super) const TSX: Definition = Definition::new("tsx typescript-jsx typescriptreact", |s| {
    TYPED_WITH_ELEMENTS.run(s)
});

const WITH_ELEMENTS: &[Rule] = &[
    Custom("<", element),
    SLASHES,
    SLASH_STAR,
    Custom("/", regex),
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    Text("`", quote("`").multiline().holes(&[Hole::Code("${")])),
    ANNOTATION,
    SHEBANG,
    Sigil("#", Property),
];
/// In plain TypeScript `<T>x` is a cast.
const WITHOUT_ELEMENTS: &[Rule] = WITH_ELEMENTS.split_at(1).1;

const KEYWORDS: &str =
    "async await break case catch continue debugger default delete do else export
    extends finally for if import in instanceof new return static switch throw try typeof void while
    with yield";
const DEFINERS: &str = "class const function let var";
const CONTEXTUAL: &str = "as from get of set using";
const ATOMS: &str = "true false null undefined NaN Infinity";
const BUILTINS: &str = "arguments console document exports fetch globalThis JSON module parseFloat
    parseInt process require setInterval setTimeout window";
const TYPED_WORDS: Words = words! {
    Types: "any bigint boolean never number object string symbol unknown void",
    Keywords: KEYWORDS,
    Keywords: "implements private protected public",
    Definers: DEFINERS,
    Definers: "enum interface",
    Values: "super this",
    Contextual: CONTEXTUAL,
    Contextual: "abstract asserts declare infer is keyof namespace override readonly satisfies
        type",
    Atoms: ATOMS,
    Builtins: BUILTINS,
};

static SCRIPT: Language = script(
    WITH_ELEMENTS,
    words! {
        Keywords: KEYWORDS,
        Definers: DEFINERS,
        Values: "super this",
        Contextual: CONTEXTUAL,
        Atoms: ATOMS,
        Builtins: BUILTINS,
    },
);
static TYPED: Language = script(WITHOUT_ELEMENTS, TYPED_WORDS);
static TYPED_WITH_ELEMENTS: Language = script(WITH_ELEMENTS, TYPED_WORDS);

const fn script(rules: &'static [Rule], words: Words) -> Language {
    Language::new(rules, words)
        .names_start_with("$")
        .capital_types()
        .on_name(object_key)
}

fn object_key(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let is_key = s.peek() == b':'
        && matches!(lexer.after, After::Symbol(b'{' | b','))
        && s.current() != b"default";
    is_key.then_some(Property)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn javascript() {
        check(
            "js",
            r"[keyword const] [def a] [operator =] { [property if]: [string-2 /[/]\//g], [property b]: x [operator /] y [operator /] [number .5] };",
        );
        check(
            "js",
            "[string `a ][string-2 ${][variable f]({}, [string `b`])[string-2 }][string  c`].[property length]",
        );
    }

    #[test]
    fn jsx() {
        check(
            "jsx",
            r#"x [operator =] [tag <a] [attribute b]=[string "c"] [attribute d]={[number 1]}[tag >]it's {y}[tag <br/></a>]; a [operator <] b"#,
        );
    }

    #[test]
    fn typescript() {
        check(
            "ts",
            "[keyword interface] [def A] { [keyword readonly] type: [type string] } x [operator =] <[type B]>y",
        );
    }

    #[test]
    fn tsx() {
        check(
            "tsx",
            "f [operator =] <[type T],>(x: [type T]) [operator =>] [tag <></>]",
        );
    }
}
