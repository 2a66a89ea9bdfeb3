//! What a page's front matter sets.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct FrontMatter {
    pub description: Option<String>,
    pub lang: Option<String>,
    pub order: Option<f64>,
    pub draft: bool,
    pub template: Option<String>,
    pub redirect_from: Vec<String>,
    /// All of it, for templates.
    pub values: Map<String, Value>,
}

/// A known key whose value has the wrong type, and the type that it needs.
pub(super) type Mistake = (&'static str, &'static str);

impl FrontMatter {
    /// Also returns the title.
    pub(super) fn new(
        values: Map<String, Value>,
        mistakes: &mut Vec<Mistake>,
    ) -> (FrontMatter, Option<String>) {
        let mut keys = Keys {
            values: &values,
            mistakes,
        };
        let title = keys
            .read("title", "text", text)
            .filter(|title| !title.is_empty());
        let front_matter = FrontMatter {
            description: keys.read("description", "text", text),
            lang: (values.get("lang").and_then(Value::as_str))
                .filter(|tag| !tag.is_empty())
                .map(str::to_owned),
            order: keys.read("order", "a number", Value::as_f64),
            draft: keys
                .read("draft", "`true` or `false`", truth)
                .unwrap_or_else(|| {
                    let mut pairs = values.iter();
                    pairs.any(|(key, value)| text(value).is_some_and(|it| makes_a_draft(key, &it)))
                }),
            template: keys.read("template", "text", text),
            redirect_from: keys
                .read("redirect_from", "a path or a list of paths", texts)
                .unwrap_or_default(),
            values,
        };
        (front_matter, title)
    }
}

struct Keys<'a> {
    values: &'a Map<String, Value>,
    mistakes: &'a mut Vec<Mistake>,
}

impl Keys<'_> {
    fn read<T>(
        &mut self,
        key: &'static str,
        needs: &'static str,
        convert: fn(&Value) -> Option<T>,
    ) -> Option<T> {
        let converted = convert(self.values.get(key).filter(|value| !value.is_null())?);
        if converted.is_none() {
            self.mistakes.push((key, needs));
        }
        converted
    }
}

/// Makes text of the numbers that stand where text belongs, so that `title: 1.10` keeps its zero.
pub(super) fn keep_spelling(values: &mut Map<String, Value>, block: &str) {
    for key in ["title", "description", "template", "sidebar_label"] {
        if let Some(value) = values
            .get_mut(key)
            .filter(|it| it.is_number() || it.is_boolean())
            && let Some(written) = written_value(block, key)
        {
            *value = written.into();
        }
    }
}

/// The word after a key of the outermost mapping, in YAML, TOML or JSON.
fn written_value<'b>(block: &'b str, key: &str) -> Option<&'b str> {
    block.match_indices(key).find_map(|(at, _)| {
        let is_key = at == 0 || block[..at].ends_with(['\n', '"', '\'', '{']);
        let after = block[at + key.len()..].trim_start_matches(['"', '\'', ' ', '\t']);
        let value = after
            .strip_prefix([':', '='])
            .filter(|_| is_key)?
            .trim_start();
        let end = value.find(|c: char| !c.is_ascii_alphanumeric() && !"+-._".contains(c));
        Some(&value[..end.unwrap_or(value.len())]).filter(|word| !word.is_empty())
    })
}

/// `title: 1984` is text too.
fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.trim().to_owned()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

/// A page that its author meant as a draft must not be published for the sake of YAML's spelling.
fn truth(value: &Value) -> Option<bool> {
    match text(value)?.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

/// `Draft: true` counts too, but `Draft: 1` is the first of several.
fn makes_a_draft(key: &str, value: &str) -> bool {
    key.eq_ignore_ascii_case("draft")
        && truth(&value.into()) == Some(true)
        && (key == "draft" || value != "1")
}

/// The key and the value on each line of a block that may not parse.
fn loose_pairs(block: &str) -> impl Iterator<Item = (&str, &str)> {
    fn bare(text: &str) -> &str {
        text.trim_matches(|c: char| c.is_whitespace() || "\"',{}".contains(c))
    }
    let pairs = block
        .lines()
        .filter_map(|line| line.split('#').next()?.split_once([':', '=']));
    pairs.map(|(key, value)| (bare(key), bare(value)))
}

/// Whether a block has a line that would make its page a draft.
pub(super) fn names_a_draft(block: &str) -> bool {
    loose_pairs(block).any(|(key, value)| makes_a_draft(key, value))
}

/// Whether a block has a line that would set something.
pub(super) fn names_a_key(block: &str) -> bool {
    const KEYS: [&str; 6] = [
        "title",
        "description",
        "order",
        "draft",
        "template",
        "redirect_from",
    ];
    loose_pairs(block).any(|(key, value)| KEYS.contains(&key) || makes_a_draft(key, value))
}

fn texts(value: &Value) -> Option<Vec<String>> {
    match value {
        Value::Array(values) => values.iter().map(text).collect(),
        _ => Some(vec![text(value)?]),
    }
}
