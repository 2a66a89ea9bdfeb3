//! YAML, TOML and the literals of scripts as one tree, in which every value knows its file and line.

mod de;
mod json;
mod script;
mod spacing;
mod toml;
mod write;
mod yaml;

use std::sync::Arc;

use serde_json::Value as Json;

pub(crate) use self::json::yaml_as_json;
use crate::diagnostic::{Code, Diagnostic, Position, Problem};

/// No tree is deeper, which bounds every walk over one.
const MAX_DATA_DEPTH: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) enum Value {
    #[default]
    Null,
    /// Text that had no quotes, and so may be a number or a truth value.
    Bare(String),
    Text(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub value: Value,
    /// As written, such as `!ENV` or `!!python/name:a.b`. It is never acted on here.
    pub tag: Option<String>,
    /// As diagnostics name it.
    pub file: Arc<str>,
    pub position: Position,
}

impl Node {
    /// An empty text is `Null`.
    pub(crate) fn from_yaml(text: &str, file: &str) -> Result<Node, Diagnostic> {
        let parsed = yaml::refuse_odd_indentation(text, '\u{a0}')
            .and_then(|()| yaml::parse(text, &file.into()));
        parsed.map_err(|problem| problem.error_in(file))
    }

    pub(crate) fn from_toml(text: &str, file: &str) -> Result<Node, Diagnostic> {
        toml::parse(text, &file.into()).map_err(|problem| problem.error_in(file))
    }

    /// Another value at the same place.
    pub(crate) fn with(&self, value: impl Into<Value>) -> Node {
        Node {
            value: value.into(),
            tag: None,
            file: Arc::clone(&self.file),
            position: self.position,
        }
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Bare(text) | Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// With the spellings of YAML 1.1, which Python and Ruby read.
    pub(crate) fn truth(&self) -> Option<bool> {
        let Value::Bare(text) = &self.value else {
            return None;
        };
        match text.to_ascii_lowercase().as_str() {
            "true" | "yes" | "on" => Some(true),
            "false" | "no" | "off" => Some(false),
            _ => None,
        }
    }

    /// A value that is no list stands for a list of itself.
    pub(crate) fn items(&self) -> &[Node] {
        match &self.value {
            Value::Null => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.items().iter().filter_map(Node::text)
    }

    pub(crate) fn entries(&self) -> &[(Node, Node)] {
        match &self.value {
            Value::Map(entries) => entries,
            _ => &[],
        }
    }

    /// The value at a path of keys such as `theme.logo`, unless it is null. Of two equal keys the last counts.
    pub(crate) fn get(&self, path: &str) -> Option<&Node> {
        let found = path
            .split('.')
            .try_fold(self, |node, name| node.child(name));
        found.filter(|node| !node.is_null())
    }

    /// The value of one key, which may hold dots.
    pub(crate) fn child(&self, name: &str) -> Option<&Node> {
        let entry = self
            .entries()
            .iter()
            .rfind(|(key, _)| key.text() == Some(name));
        entry.map(|(_, value)| value)
    }

    pub(crate) fn items_at(&self, path: &str) -> &[Node] {
        self.get(path).map_or(&[], Node::items)
    }

    pub(crate) fn entries_at(&self, path: &str) -> &[(Node, Node)] {
        self.get(path).map_or(&[], Node::entries)
    }

    /// As [`Node::get`], but an empty text counts as none.
    pub(crate) fn filled(&self, path: &str) -> Option<&Node> {
        self.get(path).filter(|node| node.text() != Some(""))
    }

    pub(crate) fn text_at(&self, path: &str) -> Option<&str> {
        self.get(path)?.text()
    }

    pub(crate) fn truth_at(&self, path: &str) -> Option<bool> {
        self.get(path)?.truth()
    }

    /// Sets the value at a path of keys, and makes the maps on the way.
    pub(crate) fn set(&mut self, path: &str, value: Node) {
        let mut node = self;
        for name in path.split('.') {
            node = node.slot(value.with(name));
        }
        *node = value;
    }

    /// Lays another tree over this one: maps are merged, and anything else is replaced.
    pub(crate) fn merge(&mut self, over: Node) {
        let mut waiting = vec![(self, over)];
        while let Some((node, over)) = waiting.pop() {
            match (&node.value, over.value) {
                (Value::Map(_), Value::Map(entries)) => {
                    let name = |key: &Node| key.text().unwrap_or_default().to_owned();
                    let mut new = foldhash::HashMap::default();
                    let known: foldhash::HashSet<_> =
                        node.entries().iter().map(|(key, _)| name(key)).collect();
                    let Value::Map(own) = &mut node.value else {
                        continue;
                    };
                    for (key, value) in entries {
                        if known.contains(&name(&key)) {
                            new.insert(name(&key), value);
                        } else {
                            own.push((key, value));
                        }
                    }
                    let pairs = own.iter_mut().rev();
                    waiting.extend(
                        pairs.filter_map(|(key, value)| Some((value, new.remove(&name(key))?))),
                    );
                }
                (_, value) => *node = Node { value, ..over },
            }
        }
    }

    fn slot(&mut self, key: Node) -> &mut Node {
        if !matches!(self.value, Value::Map(_)) {
            self.value = Value::Map(Vec::new());
        }
        let Value::Map(entries) = &mut self.value else {
            unreachable!("it was just made a map")
        };
        let known = entries.iter().rposition(|(it, _)| it.text() == key.text());
        let at = known.unwrap_or_else(|| {
            entries.push((key.clone(), key.with(Value::Null)));
            entries.len() - 1
        });
        &mut entries[at].1
    }

    pub(crate) fn to_json(&self) -> Json {
        match &self.value {
            Value::Null => Json::Null,
            Value::Text(text) => text.as_str().into(),
            Value::Bare(text) => {
                // `1.10` is a version, and would lose a digit as a number.
                let number = text
                    .parse::<serde_json::Number>()
                    .ok()
                    .filter(|it| it.to_string() == *text);
                let typed = self.truth().map(Json::Bool).or(number.map(Json::Number));
                typed.unwrap_or_else(|| text.as_str().into())
            }
            Value::List(items) => items.iter().map(Node::to_json).collect(),
            Value::Map(entries) => {
                let pair =
                    |(key, value): &(Node, Node)| Some((key.text()?.to_owned(), value.to_json()));
                Json::Object(entries.iter().filter_map(pair).collect())
            }
        }
    }

    /// The same data as a tree whose values all stand at this one's place.
    pub(crate) fn with_json(&self, json: &Json) -> Node {
        self.with(match json {
            Json::Null => Value::Null,
            Json::String(text) => Value::Text(text.clone()),
            Json::Bool(_) | Json::Number(_) => Value::Bare(json.to_string()),
            Json::Array(items) => Value::List(items.iter().map(|it| self.with_json(it)).collect()),
            Json::Object(map) => {
                let entries = map
                    .iter()
                    .map(|(key, value)| (self.with(key.as_str()), self.with_json(value)));
                Value::Map(entries.collect())
            }
        })
    }

    /// This value is wrong, and nothing can be built.
    pub(crate) fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        Problem::new(Code::Config, self.position, message).error_in(&self.file)
    }

    /// What this value asks for is passed over.
    pub(crate) fn unsupported(&self, message: impl Into<String>) -> Diagnostic {
        Problem::new(Code::Unsupported, self.position, message).warning_in(&self.file)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::Text(text)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Bare(truth.to_string())
    }
}

impl From<Vec<Node>> for Value {
    fn from(items: Vec<Node>) -> Value {
        Value::List(items)
    }
}

fn too_deep(position: Position) -> Problem {
    let message = format!("the data is nested more than {MAX_DATA_DEPTH} deep (MAX_DATA_DEPTH)");
    Problem::new(Code::Config, position, message)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn yaml(text: &str) -> Node {
        Node::from_yaml(text, "a.yml").unwrap()
    }

    #[test]
    fn maps_merge_and_lists_are_replaced() {
        let mut base = yaml("a: {b: 1, c: [1, 2]}\nd: x");
        base.merge(yaml("a: {c: [3], e: 1.10}"));
        base.set("f.g", base.with(true));
        assert_eq!(
            base.to_json(),
            json!({"a": {"b": 1, "c": [3], "e": "1.10"}, "d": "x", "f": {"g": true}})
        );
    }

    #[test]
    fn both_formats_give_places() {
        let toml = Node::from_toml("[a]\nz = 1\nb = [\n  'é', 'x']", "a.toml").unwrap();
        assert_eq!(
            toml.get("a.b").unwrap().items()[1].position,
            Position::new(4, 8)
        );
        assert_eq!(toml.get("a").unwrap().entries()[0].0.text(), Some("z"));
        assert_eq!(
            yaml("a:\n  - é\n  - x").get("a").unwrap().items()[1].position,
            Position::new(3, 5)
        );
    }

    #[test]
    fn written_yaml_reads_back_the_same() {
        let data = json!({"a b": ["true", true, "1.10", "", " x", "a: b", "#", "- é\n\u{85}\u{7f}", {"k": [], "m": {}}, [[1]]], "null": null});
        assert_eq!(yaml(&yaml("").with_json(&data).to_yaml()).to_json(), data);
    }
}
