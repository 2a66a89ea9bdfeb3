//! A directive's `name=value` arguments, over the plug-in's settings.

use serde_json::{Map, Value};

use crate::diagnostic::did_you_mean;
use crate::markdown::context::excerpt;

const TEXTS: [&str; 5] = ["start", "end", "exclude", "encoding", "order"];
const SWITCHES: [&str; 6] = [
    "comments",
    "dedent",
    "preserve-includer-indent",
    "recursive",
    "rewrite-relative-urls",
    "trailing-newlines",
];
const NUMBER: &str = "heading-offset";

pub(super) struct Arguments<'a> {
    pub file: String,
    given: Map<String, Value>,
    settings: &'a Map<String, Value>,
}

impl<'a> Arguments<'a> {
    /// Fails with what is wrong.
    pub(super) fn parse(text: &str, settings: &'a Map<String, Value>) -> Result<Self, String> {
        let (file, mut rest) = quoted(text).ok_or("the name of the file needs quotes")?;
        let mut given = Map::new();
        while let Some((name, after)) = rest.split_once('=') {
            let name = name.trim_matches(|c: char| c.is_whitespace() || c == ',');
            let (value, after) = quoted(after).unwrap_or_else(|| {
                let end = after.find(char::is_whitespace).unwrap_or(after.len());
                (after[..end].to_owned(), &after[end..])
            });
            given.insert(name.replace('-', "_"), typed(name, value)?);
            rest = after;
        }
        Ok(Arguments {
            file,
            given,
            settings,
        })
    }

    fn get(&self, name: &str) -> Option<&Value> {
        self.given.get(name).or_else(|| self.settings.get(name))
    }

    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_str().filter(|text| !text.is_empty())
    }

    pub(super) fn switch(&self, name: &str) -> Option<bool> {
        self.get(name)?.as_bool()
    }

    pub(super) fn heading_offset(&self) -> i64 {
        let offset = self.get("heading_offset").and_then(Value::as_i64);
        offset.unwrap_or(0).clamp(-6, 6)
    }
}

fn typed(name: &str, value: String) -> Result<Value, String> {
    if TEXTS.contains(&name) {
        Ok(value.into())
    } else if SWITCHES.contains(&name) {
        let truth = value.parse::<bool>().map(Value::from);
        truth.map_err(|_| format!("`{name}` must be `true` or `false`"))
    } else if name == NUMBER {
        let number = value.parse::<i64>().map(Value::from);
        number.map_err(|_| format!("`{name}` must be a whole number"))
    } else {
        let known = TEXTS.into_iter().chain(SWITCHES).chain([NUMBER]);
        let hint = did_you_mean(name, known).map_or(String::new(), |hint| format!("; {hint}"));
        Err(format!("there is no argument `{}`{hint}", excerpt(name)))
    }
}

/// The string that `text` starts with, and what follows it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let quote = chars.next().filter(|c| matches!(c, '"' | '\''))?;
    let mut value = String::new();
    loop {
        match chars.next()? {
            '\\' => match chars.next()? {
                'n' => value.push('\n'),
                't' => value.push('\t'),
                c @ ('\\' | '"' | '\'') => value.push(c),
                c => value.extend(['\\', c]),
            },
            c if c == quote => return Some((value, chars.as_str())),
            c => value.push(c),
        }
    }
}
