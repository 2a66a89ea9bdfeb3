//! The only module that knows `serde_yaml`, which is no longer maintained.

use serde::de::DeserializeOwned;

use crate::diagnostic::Position;

/// Each alias can repeat a large node, so that a short text grows without bound.
const MAX_YAML_ALIASES: usize = 100;
/// The YAML scanner takes time in proportion to length times the depth of `[` and `{`.
const MAX_YAML_NESTING: usize = 100;

#[derive(Debug)]
pub(crate) struct Error {
    /// Within the text that was parsed.
    pub position: Position,
    pub message: String,
}

pub(crate) fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    check_limits(text)?;
    serde_yaml::from_str(text).map_err(|error| {
        let message = error.to_string();
        let Some(place) = error.location() else {
            return Error {
                position: Position::START,
                message,
            };
        };
        // The position is reported apart, and a caller may have to shift it.
        let cause = message.rfind(&format!(
            " at line {} column {}",
            place.line(),
            place.column()
        ));
        Error {
            position: Position::new(place.line(), place.column()),
            message: message[..cause.unwrap_or(message.len())].to_owned(),
        }
    })
}

fn check_limits(text: &str) -> Result<(), Error> {
    let (mut aliases, mut depth) = (0, 0usize);
    let has_anchors = text.contains('&');
    for (number, line) in text.lines().enumerate() {
        let mut previous = b' ';
        let mut bytes = line.bytes().peekable();
        while let Some(byte) = bytes.next() {
            match byte {
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b'*' if has_anchors && b" \t[{,:".contains(&previous) => {
                    let is_name = |b: &u8| b.is_ascii_alphanumeric() || b"_-".contains(b);
                    aliases += usize::from(bytes.peek().is_some_and(is_name));
                }
                _ => {}
            }
            previous = byte;
            let message = if aliases > MAX_YAML_ALIASES {
                format!("more than {MAX_YAML_ALIASES} YAML aliases (MAX_YAML_ALIASES)")
            } else if depth > MAX_YAML_NESTING {
                format!("YAML nested more than {MAX_YAML_NESTING} deep (MAX_YAML_NESTING)")
            } else {
                continue;
            };
            return Err(Error {
                position: Position::new(number + 1, 1),
                message,
            });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::Value;

    #[test]
    fn a_mistake_has_its_line() {
        let error = from_str::<Value>("a: 1\nb: c: d\n").unwrap_err();
        assert_eq!(error.position.line, 2);
        assert!(!error.message.contains("at line"), "{}", error.message);
    }

    #[test]
    fn limits_are_refused_by_name() {
        let aliases = format!("a: &a x\nb: [{}]", "*a, ".repeat(101));
        let refusal = |text: &str| from_str::<Value>(text).unwrap_err().message;
        assert!(refusal(&aliases).contains("MAX_YAML_ALIASES"));
        assert!(refusal(&"[".repeat(101)).contains("MAX_YAML_NESTING"));
    }
}
