//! JSON, with comments and the other liberties of JSON5.

use super::prelude::*;

pub(super) const JSON: Definition = Definition::new(
    "json jsonc json5 jsonl ndjson jsonld geojson webmanifest ipynb avsc",
    |s| LANGUAGE.run(s),
)
.files(".babelrc .eslintrc .prettierrc composer.lock flake.lock");

static LANGUAGE: Language = Language::new(
    &[
        Custom("\"", |_, s| key_or_string(s, "\"")),
        Custom("'", |_, s| key_or_string(s, "'")),
        SLASHES,
        SLASH_STAR,
        NEGATIVE_NUMBER,
    ],
    words! { Atoms: "true false null NaN Infinity" },
)
.on_name(|_, s| (s.peek() == b':').then_some(Property));

fn key_or_string(s: &mut Stream, close: &str) -> Option<Token> {
    quote(close).read(s);
    Some(if s.peek_past_blanks() == b':' {
        Property
    } else {
        Str
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn keys_differ_from_values() {
        check(
            "json",
            r#"{[property "a\""] : [[string "b"], [number -1.5e+3], [atom null]]} [comment // c]"#,
        );
    }
}
