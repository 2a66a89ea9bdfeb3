//! A block of YAML, TOML or JSON as keys and values.

use serde_json::{Map, Value};

use crate::data::yaml_as_json;
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::position;

/// YAML aliases multiply the size of what they name.
const MAX_FRONT_MATTER_BYTES: usize = 256 * 1024;

/// `None` for a language that is not read.
pub(super) fn parse(language: &str, block: &str) -> Option<Result<Map<String, Value>, Problem>> {
    let failure = |position, cause: &str| {
        let message = format!(
            "the front matter is not valid {}: {cause}",
            language.to_ascii_uppercase()
        );
        Problem::new(Code::FrontMatter, position, message)
    };
    let value = match language {
        _ if block.len() > MAX_FRONT_MATTER_BYTES => {
            let message = format!(
                "the front matter is longer than {MAX_FRONT_MATTER_BYTES} bytes (MAX_FRONT_MATTER_BYTES)"
            );
            Err(Problem::new(Code::Limit, Position::START, message))
        }
        _ if block.is_empty() => Ok(Value::Object(Map::new())),
        "yaml" | "yml" => {
            yaml_as_json(block).map_err(|error| failure(error.position, &error.message))
        }
        "toml" => block
            .parse::<toml::Table>()
            .map(|table| from_toml(table.into()))
            .map_err(|error| {
                let offset = error.span().map_or(0, |span| span.start);
                failure(position::locate(block, 1, &[offset])[0], error.message())
            }),
        "json" => serde_json::from_str(block).map_err(|error| {
            let message = error.to_string();
            let cause = message
                .rsplit_once(" at line ")
                .map_or(message.as_str(), |(cause, _)| cause);
            // Its column counts bytes.
            let line = position::lines(block).take(error.line()).last();
            let offset = line.map_or(0, |(start, _)| start) + error.column().saturating_sub(1);
            failure(position::locate(block, 1, &[offset])[0], cause)
        }),
        _ => return None,
    };
    Some(value.and_then(|value| match value {
        Value::Object(mut values) => {
            keep_spelling(&mut values, block);
            Ok(values)
        }
        _ => Err(Problem::new(
            Code::FrontMatter,
            Position::START,
            "the front matter is not a mapping of keys to values",
        )),
    }))
}

/// The TOML parser bounds the depth.
fn from_toml(value: toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(number) => number.into(),
        toml::Value::Float(number) => number.into(),
        toml::Value::Boolean(truth) => truth.into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(values) => values.into_iter().map(from_toml).collect(),
        toml::Value::Table(table) => Value::Object(
            table
                .into_iter()
                .map(|(key, value)| (key, from_toml(value)))
                .collect(),
        ),
    }
}

/// Makes text of the numbers that stand where text belongs, so that `title: 1.10` keeps its zero.
fn keep_spelling(values: &mut Map<String, Value>, block: &str) {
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
