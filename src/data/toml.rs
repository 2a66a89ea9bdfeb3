//! TOML text to a tree.

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{MAX_DATA_DEPTH, Node, Value, too_deep};
use crate::diagnostic::{Code, Position, Problem};

/// Columns are counted no further, so that one long line does not take quadratic time.
const MAX_COLUMN: usize = 1000;

struct Converter<'a> {
    text: &'a str,
    file: &'a Arc<str>,
    line_starts: Vec<usize>,
}

pub(super) fn parse(text: &str, file: &Arc<str>) -> Result<Node, Problem> {
    let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
    let converter = Converter {
        text,
        file,
        line_starts: [0].into_iter().chain(later_starts).collect(),
    };
    let table = DeTable::parse(text).map_err(|error| {
        let position = converter.position(error.span().map_or(0, |span| span.start));
        Problem::new(Code::Config, position, error.message())
    })?;
    converter.convert(&Spanned::new(0..0, DeValue::Table(table.into_inner())), 1)
}

impl Converter<'_> {
    fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = self
            .text
            .get(self.line_starts[line - 1]..offset)
            .unwrap_or_default();
        Position::new(line, before.chars().take(MAX_COLUMN).count() + 1)
    }

    fn node(&self, value: Value, offset: usize) -> Node {
        Node {
            value,
            tag: None,
            file: Arc::clone(self.file),
            position: self.position(offset),
        }
    }

    fn convert(&self, spanned: &Spanned<DeValue>, depth: usize) -> Result<Node, Problem> {
        let offset = spanned.span().start;
        if depth > MAX_DATA_DEPTH {
            return Err(too_deep(self.position(offset)));
        }
        let value = match spanned.get_ref() {
            DeValue::String(text) => Value::Text(text.to_string()),
            DeValue::Array(items) => {
                let items = items.iter().map(|item| self.convert(item, depth + 1));
                Value::List(items.collect::<Result<_, _>>()?)
            }
            DeValue::Table(table) => {
                let mut pairs: Vec<_> = table.iter().collect();
                pairs.sort_by_key(|(key, _)| key.span().start);
                let mut entries = Vec::new();
                for (key, value) in pairs {
                    let key = self.node(Value::Text(key.get_ref().to_string()), key.span().start);
                    entries.push((key, self.convert(value, depth + 1)?));
                }
                Value::Map(entries)
            }
            _ => Value::Bare(self.text.get(spanned.span()).unwrap_or_default().to_owned()),
        };
        Ok(self.node(value, offset))
    }
}
