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
pub(super) fn makes_a_draft(key: &str, value: &str) -> bool {
    key.eq_ignore_ascii_case("draft")
        && truth(&value.into()) == Some(true)
        && (key == "draft" || value != "1")
}

fn texts(value: &Value) -> Option<Vec<String>> {
    match value {
        Value::Array(values) => values.iter().map(text).collect(),
        _ => Some(vec![text(value)?]),
    }
}
