//! Front matter with no fence: lines of `Key: value` at the top of a page.

use serde_json::{Map, Value};

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::FrontMatter;
use crate::markdown::head::Head;

pub(super) const DEFINITION: Definition = Definition {
    head: Some(read),
    ..Definition::new("metalines", &[Mkdocs])
};

/// One of these comes first, so that `Note: …` stays prose.
const FIRST_KEYS: &str =
    "author authors date description hide icon keywords path source summary tags template title";

fn pair(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':')?;
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    (!key.is_empty() && key.bytes().all(is_part)).then(|| (key.to_ascii_lowercase(), value))
}

fn read(text: &str) -> Option<Head> {
    let (mut key, _) = pair(text.lines().next()?)?;
    FIRST_KEYS.split(' ').find(|it| *it == key)?;
    let (mut values, mut length) = (Map::new(), 0);
    for line in text.split_inclusive('\n') {
        let value = match pair(line) {
            Some((next, value)) => {
                key = next;
                value
            }
            None if line.starts_with("    ") && !line.trim().is_empty() => line,
            None => break,
        };
        if let Value::String(all) = values.entry(&key).or_insert("".into()) {
            all.extend([if all.is_empty() { "" } else { " " }, value.trim()]);
        }
        length += line.len();
    }
    if let Some(draft) = values.get_mut("draft") {
        // `Draft: 1` is the first of several.
        let word = draft.as_str().unwrap_or_default().to_ascii_lowercase();
        *draft = matches!(word.as_str(), "true" | "yes" | "on").into();
    }
    let (front_matter, title) = FrontMatter::new(values, &mut Vec::new());
    Some(Head {
        length,
        front_matter,
        title,
        ..Head::default()
    })
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn a_known_key_starts_them() {
        let page = parse(
            "Title: a\n    b\nOwn: c\n\nd",
            &Options::new(Flavor::Mkdocs),
        )
        .unwrap();
        assert_eq!(
            (page.title.as_deref(), page.texts.text.as_str()),
            (Some("a b"), "d\n")
        );
        assert_eq!(mkdocs("Note: a"), "<p>Note: a</p>");
    }

    #[test]
    fn a_draft_has_the_spellings_of_other_front_matter() {
        for (value, is_draft) in [
            ("True", true),
            ("yes", true),
            ("on", true),
            ("no", false),
            ("1", false),
        ] {
            let page = parse(
                &format!("Title: a\nDraft: {value}"),
                &Options::new(Flavor::Mkdocs),
            );
            assert_eq!(page.unwrap().front_matter.draft, is_draft, "{value}");
        }
    }
}
