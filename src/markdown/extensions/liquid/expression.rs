//! The part of Liquid's expressions that only looks a value up: `site.a | append: "b" | relative_url`.

use serde_json::{Map, Value};

use crate::markdown::scan::{outside_quotes, unquoted};

/// Each filter copies a text, so a long chain would be slow.
const MAX_EXPRESSION_BYTES: usize = 300;
/// A variable that is assigned to itself could otherwise double without bound.
const MAX_VALUE_BYTES: usize = 10_000;
/// Where the other site is served. Links that start at its top are resolved here, so these are empty.
const SITE_TOPS: [&str; 3] = ["site.baseurl", "site.github.url", "site.github.baseurl"];

pub(super) struct Scope<'v> {
    pub page: &'v Map<String, Value>,
    pub variables: &'v Map<String, Value>,
    pub assigned: Map<String, Value>,
}

impl Scope<'_> {
    /// `None` unless it is all understood.
    pub(super) fn evaluate(&self, expression: &str) -> Option<String> {
        if expression.len() > MAX_EXPRESSION_BYTES {
            return None;
        }
        let mut steps = split(expression, '|');
        let mut value = self.operand(steps.next()?);
        for filter in steps {
            let (name, arguments) = filter.split_once(':').unwrap_or((filter, ""));
            let arguments = split(arguments, ',').filter(|it| !it.is_empty());
            let arguments: Vec<_> = arguments
                .map(|it| self.operand(it))
                .collect::<Option<_>>()?;
            value = Some(match (name.trim(), &arguments[..]) {
                ("default", [usual]) => value
                    .filter(|it| !it.is_empty())
                    .unwrap_or_else(|| usual.clone()),
                ("relative_url" | "absolute_url", []) => from_top(value?),
                ("append", [more]) => value? + more,
                ("prepend", [more]) => more.clone() + &value?,
                ("upcase", []) => value?.to_uppercase(),
                ("downcase", []) => value?.to_lowercase(),
                ("strip", []) => value?.trim().to_owned(),
                ("remove", [old]) => value?.replace(old, ""),
                ("replace", [old, new]) if new.len() <= MAX_EXPRESSION_BYTES => {
                    value?.replace(old, new)
                }
                ("markdownify", []) => value?,
                ("escape" | "xml_escape", []) => value?.replace('&', "&amp;").replace('<', "&lt;"),
                _ => return None,
            });
            value.as_ref().filter(|it| it.len() <= MAX_VALUE_BYTES)?;
        }
        value
    }

    fn operand(&self, text: &str) -> Option<String> {
        if let Some(literal) = unquoted(text) {
            return Some(literal.to_owned());
        } else if SITE_TOPS.contains(&text) {
            return Some(String::new());
        }
        let mut keys = text
            .split(['.', '[', ']', '"', '\''])
            .filter(|key| !key.is_empty());
        let first = match keys.next()? {
            "page" => self.page.get(keys.next()?),
            name => self.assigned.get(name).or_else(|| self.variables.get(name)),
        };
        let value = keys.try_fold(first?, |it, key| {
            it.get(key).or_else(|| it.get(key.parse::<usize>().ok()?))
        })?;
        match value {
            Value::String(text) => Some(text.clone()),
            Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
            _ => None,
        }
    }
}

fn from_top(url: String) -> String {
    match url.starts_with('/') || crate::markdown::is_external(&url) {
        true => url,
        false => format!("/{url}"),
    }
}

/// The parts between the signs that stand outside quotes.
fn split(text: &str, sign: char) -> impl Iterator<Item = &str> {
    text.split(outside_quotes(sign)).map(str::trim)
}
