//! A tree as YAML that people can go on editing.

use std::fmt::Write;

use super::{Node, Value};

impl Node {
    pub(crate) fn to_yaml(&self) -> String {
        let mut yaml = String::new();
        write(self, 0, &mut yaml);
        yaml
    }
}

/// The first line's indentation has been written.
fn write(node: &Node, indent: usize, yaml: &mut String) {
    let start_line = |index: usize, yaml: &mut String| {
        yaml.extend(std::iter::repeat_n(
            ' ',
            if index == 0 { 0 } else { indent },
        ));
    };
    if let Some(word) = on_one_line(node) {
        let _ = writeln!(yaml, "{word}");
    } else if let Value::List(items) = &node.value {
        for (index, item) in items.iter().enumerate() {
            start_line(index, yaml);
            yaml.push_str("- ");
            write(item, indent + 2, yaml);
        }
    } else {
        for (index, (key, value)) in node.entries().iter().enumerate() {
            start_line(index, yaml);
            let key = quoted_if_needed(key.text().unwrap_or_default());
            let _ = match on_one_line(value) {
                Some(_) => write!(yaml, "{key}: "),
                None => write!(yaml, "{key}:\n{:1$}", "", indent + 2),
            };
            write(value, indent + 2, yaml);
        }
    }
}

fn on_one_line(node: &Node) -> Option<String> {
    match &node.value {
        Value::Null => Some("null".to_owned()),
        Value::Bare(text) if !node.to_json().is_string() => Some(text.clone()),
        Value::Bare(text) | Value::Text(text) => Some(quoted_if_needed(text)),
        Value::List(items) => items.is_empty().then(|| "[]".to_owned()),
        Value::Map(entries) => entries.is_empty().then(|| "{}".to_owned()),
    }
}

fn quoted_if_needed(text: &str) -> String {
    const WORDS: [&str; 7] = ["true", "false", "yes", "no", "on", "off", "null"];
    let is_plain = text.starts_with(char::is_alphabetic)
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || " ./_-,()&'?:".contains(c))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !WORDS.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_plain {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        let _ = match character {
            '"' | '\\' => write!(quoted, "\\{character}"),
            '\n' => write!(quoted, "\\n"),
            _ if character.is_control() => write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => write!(quoted, "{character}"),
        };
    }
    quoted + "\""
}
