//! YAML as JSON's values, with the numbers and truth values of YAML 1.2, as front matter has them.

use serde_json::{Number, Value as Json};

use super::{Node, Value, yaml};
use crate::diagnostic::{Code, Problem};

pub(crate) fn yaml_as_json(text: &str) -> Result<Json, Problem> {
    convert(yaml::parse(text, &"".into())?)
}

fn convert(node: Node) -> Result<Json, Problem> {
    let tag = node.tag.as_deref().unwrap_or_default();
    // Passing it over would lose the first word of `title: !important news`.
    if tag.starts_with('!') && !tag.starts_with("!!") {
        let message = format!("`{tag}` is a tag; put a text that starts with `!` in quotes");
        return Err(Problem::new(Code::Config, node.position, message));
    }
    Ok(match node.value {
        Value::Null => Json::Null,
        Value::Bare(text) if tag != "!!str" => typed(&text).unwrap_or(Json::String(text)),
        Value::Bare(text) | Value::Text(text) => Json::String(text),
        Value::List(items) => items.into_iter().map(convert).collect::<Result<_, _>>()?,
        Value::Map(entries) => {
            let pair = |(key, value)| Ok((name(key)?, convert(value)?));
            Json::Object(entries.into_iter().map(pair).collect::<Result<_, _>>()?)
        }
    })
}

fn name(key: Node) -> Result<String, Problem> {
    match key.value {
        Value::Null => Ok("null".to_owned()),
        Value::Bare(name) | Value::Text(name) => Ok(name),
        Value::List(_) | Value::Map(_) => {
            let message = "a key must be text; put a text that starts with `{` or `[` in quotes";
            Err(Problem::new(Code::Config, key.position, message))
        }
    }
}

/// `None` for text, which `007` is too.
fn typed(text: &str) -> Option<Json> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, radix) = match unsigned.as_bytes() {
        _ if matches!(text, "true" | "True" | "TRUE") => return Some(true.into()),
        _ if matches!(text, "false" | "False" | "FALSE") => return Some(false.into()),
        [b'0', b'x', ..] => (&unsigned[2..], 16),
        [b'0', b'o', ..] => (&unsigned[2..], 8),
        [b'0', b'b', ..] => (&unsigned[2..], 2),
        [b'0', _, ..] if unsigned.bytes().all(|byte| byte.is_ascii_digit()) => return None,
        _ => (unsigned, 10),
    };
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let number = match i128::from_str_radix(digits, radix) {
        Ok(whole) if !digits.starts_with(['+', '-']) => Number::from_i128(sign * whole),
        _ => Number::from_f64(text.parse().ok()?),
    };
    number.map(Json::Number)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_what_has_no_quotes_has_a_type() {
        let text = "[True, no, 007, -0x1F, +5, 1.50, 1e3, inf, --1, '1', !!str 2, ~, {1: 2}]";
        assert_eq!(
            yaml_as_json(text).unwrap(),
            json!([true, "no", "007", -31, 5, 1.5, 1e3, "inf", "--1", "1", "2", null, {"1": 2}])
        );
    }

    #[test]
    fn text_that_needs_quotes_is_refused() {
        for text in ["a: 1\nb: !c d", "a: 1\nb: {{ c }}"] {
            let problem = yaml_as_json(text).unwrap_err();
            assert!(problem.message.ends_with("in quotes") && problem.position.line == 2);
        }
    }
}
