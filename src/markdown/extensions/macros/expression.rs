//! The part of Jinja's expressions that only looks a value up: `a.b['c'][1:] | upper`.

use serde_json::{Map, Value};

/// Each step copies a text, so a long chain would be slow.
const MAX_EXPRESSION_BYTES: usize = 300;
/// Each `replace` may multiply the length.
const MAX_REPLACED_BYTES: usize = 1000;

/// The text of an expression whose first name is in one of `scopes`, if it is all understood.
pub(super) fn evaluate(
    expression: &str,
    scopes: &[&Map<String, Value>],
    may_copy: impl FnOnce(usize) -> bool,
) -> Option<String> {
    if expression.len() > MAX_EXPRESSION_BYTES {
        return None;
    }
    let mut reader = Reader(expression);
    let mut text = match reader.string() {
        Some(literal) => Some(literal.to_owned()),
        None => {
            let value = reader.variable(scopes)?;
            let steps = 1 + expression.matches('|').count();
            may_copy(steps * value.and_then(Value::as_str).map_or(0, str::len))
                .then_some(value)?
                .and_then(shown)
        }
    };
    if reader.take("[") {
        text = Some(reader.slice(&text?)?);
    }
    while reader.take("|") {
        text = match (reader.name()?, reader.arguments()?.as_slice()) {
            ("default" | "d", [usual]) => text.or_else(|| Some((*usual).to_owned())),
            ("safe" | "string", []) => text,
            ("upper", []) => Some(text?.to_uppercase()),
            ("lower", []) => Some(text?.to_lowercase()),
            ("trim", []) => Some(text?.trim().to_owned()),
            ("replace", [old, new]) => {
                let text = text.filter(|text| text.len() <= MAX_REPLACED_BYTES)?;
                Some(text.replace(old, new))
            }
            _ => return None,
        };
    }
    text.filter(|_| reader.0.trim().is_empty())
}

/// As Python prints it.
fn shown(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        Value::Bool(true) => Some("True".to_owned()),
        Value::Bool(false) => Some("False".to_owned()),
        _ => None,
    }
}

/// What is still to be read.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn take(&mut self, sign: &str) -> bool {
        let rest = self.0.trim_start().strip_prefix(sign);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn name(&mut self) -> Option<&'a str> {
        let text = self.0.trim_start();
        self.0 = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        Some(&text[..text.len() - self.0.len()]).filter(|name| !name.is_empty())
    }

    fn string(&mut self) -> Option<&'a str> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.take(quote))?;
        let literal;
        (literal, self.0) = self.0.split_once(quote)?;
        Some(literal)
    }

    fn key_in_brackets(mut self) -> Option<(&'a str, Self)> {
        let key = self
            .take("[")
            .then(|| self.string().or_else(|| self.name()))??;
        self.take("]").then_some((key, self))
    }

    /// `Some(None)` for a variable that is not defined.
    fn variable<'v>(&mut self, scopes: &[&'v Map<String, Value>]) -> Option<Option<&'v Value>> {
        let first = self.name()?;
        let mut value = scopes.iter().find_map(|scope| scope.get(first));
        loop {
            let key;
            if self.take(".") {
                key = self.name()?;
            } else if let Some(found) = self.key_in_brackets() {
                (key, *self) = found;
            } else {
                return Some(value);
            }
            value = value.and_then(|it| it.get(key).or_else(|| it.get(key.parse::<usize>().ok()?)));
        }
    }

    fn slice(&mut self, text: &str) -> Option<String> {
        let bounds;
        (bounds, self.0) = self.0.split_once(']')?;
        let (start, end) = bounds.split_once(':')?;
        let length = text.chars().count();
        let index = |bound: &str, usual| match bound.trim() {
            "" => Some(usual),
            bound => match bound.strip_prefix('-') {
                Some(back) => Some(length.saturating_sub(back.parse().ok()?)),
                None => bound.parse().ok(),
            },
        };
        let (start, end) = (index(start, 0)?, index(end, length)?);
        Some(text.chars().take(end).skip(start).collect())
    }

    fn arguments(&mut self) -> Option<Vec<&'a str>> {
        let mut arguments = Vec::new();
        if self.take("(") {
            while !self.take(")") {
                arguments.push(self.string()?);
                self.take(",");
            }
        }
        Some(arguments)
    }
}
