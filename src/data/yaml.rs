//! YAML text to a tree. Tags are kept as data, and aliases are copied within a limit.

use std::sync::Arc;

use foldhash::HashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Tag};

use super::{MAX_DATA_DEPTH, Node, Value, spacing, too_deep};
use crate::diagnostic::{Code, Position, Problem};

/// Each alias can repeat a large node, so that a short text grows without bound.
const MAX_COPIED_BYTES: usize = 16 << 20;

/// A node with what is needed to hold it against the limits.
#[derive(Clone)]
struct Measured {
    node: Node,
    bytes: usize,
    height: usize,
}

struct Open {
    collection: Measured,
    anchor: usize,
    key: Option<Node>,
    /// The values of its `<<` keys.
    merged: Vec<Node>,
}

/// Of each line, how far the parser sees it shifted, and its length as it was written.
struct Lines(Vec<(usize, usize)>);

pub(super) fn parse(text: &str, file: &Arc<str>) -> Result<Node, Problem> {
    parse_strictly(text, text, file).or_else(|_| parse_strictly(&spacing::added(text), text, file))
}

fn parse_strictly(text: &str, written: &str, file: &Arc<str>) -> Result<Node, Problem> {
    let lines = Lines::new(text, written);
    let mut open: Vec<Open> = Vec::new();
    let mut anchors: HashMap<usize, Measured> = HashMap::default();
    let mut copied_bytes = 0;
    let mut top = None;
    let measured = |value, tag: Option<&Tag>, position, length: usize| Measured {
        node: Node {
            value,
            tag: tag.map(spelling),
            file: Arc::clone(file),
            position,
        },
        bytes: size_of::<Node>() + length,
        height: 1,
    };
    for event in Parser::new_from_str(text) {
        let (event, span) =
            event.map_err(|error| explain(written, lines.place(error.marker()), error.info()))?;
        let position = lines.place(&span.start);
        let (done, anchor) = match event {
            Event::Scalar(text, style, anchor, tag) => {
                let value = match (style, &*text) {
                    (ScalarStyle::Plain, "" | "~" | "null" | "Null" | "NULL") => Value::Null,
                    (ScalarStyle::Plain, _) => Value::Bare(text.to_string()),
                    _ => Value::Text(text.to_string()),
                };
                (
                    measured(value, tag.as_deref(), position, text.len()),
                    anchor,
                )
            }
            Event::SequenceStart(anchor, ref tag) | Event::MappingStart(anchor, ref tag) => {
                let value = match event {
                    Event::SequenceStart(..) => Value::List(Vec::new()),
                    _ => Value::Map(Vec::new()),
                };
                let collection = measured(value, tag.as_deref(), position, 0);
                open.push(Open {
                    collection,
                    anchor,
                    key: None,
                    merged: Vec::new(),
                });
                if open.len() > MAX_DATA_DEPTH {
                    return Err(too_deep(position));
                }
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => match open.pop() {
                Some(closed) => closed.finish(),
                None => continue,
            },
            Event::Alias(anchor) => {
                let named = anchors.get(&anchor).ok_or_else(|| {
                    Problem::new(
                        Code::Config,
                        position,
                        "an alias stands inside its own anchor",
                    )
                })?;
                count_copy(&mut copied_bytes, named, position)?;
                (named.clone(), 0)
            }
            Event::DocumentStart(_) if top.is_some() => {
                return Err(Problem::new(
                    Code::Config,
                    position,
                    "the file holds a second YAML document",
                ));
            }
            _ => continue,
        };
        if open.len() + done.height > MAX_DATA_DEPTH {
            return Err(too_deep(position));
        }
        if anchor != 0 {
            count_copy(&mut copied_bytes, &done, position)?;
            anchors.insert(anchor, done.clone());
        }
        match open.last_mut() {
            Some(parent) => parent.add(done),
            None => top = Some(done.node),
        }
    }
    Ok(top.unwrap_or_else(|| measured(Value::Null, None, Position::START, 0).node))
}

impl Open {
    fn add(&mut self, child: Measured) {
        let collection = &mut self.collection;
        collection.bytes += child.bytes;
        collection.height = collection.height.max(child.height + 1);
        match (&mut collection.node.value, self.key.take()) {
            (Value::List(items), _) => items.push(child.node),
            (Value::Map(_), Some(key)) if matches!(&key.value, Value::Bare(it) if it == "<<") => {
                self.merged.push(child.node);
            }
            (Value::Map(entries), Some(key)) => entries.push((key, child.node)),
            _ => self.key = Some(child.node),
        }
    }

    /// With its anchor. Merged keys go first, so that the map's own win.
    fn finish(mut self) -> (Measured, usize) {
        if let Value::Map(entries) = &mut self.collection.node.value {
            let maps = self.merged.iter().flat_map(Node::items).rev();
            entries.splice(0..0, maps.flat_map(Node::entries).cloned());
        }
        (self.collection, self.anchor)
    }
}

fn count_copy(total: &mut usize, copied: &Measured, position: Position) -> Result<(), Problem> {
    *total += copied.bytes;
    if *total > MAX_COPIED_BYTES {
        let message = format!("YAML aliases copy over {MAX_COPIED_BYTES} bytes (MAX_COPIED_BYTES)");
        return Err(Problem::new(Code::Config, position, message));
    }
    Ok(())
}

fn spelling(tag: &Tag) -> String {
    let handle = if tag.is_yaml_core_schema() {
        "!!"
    } else {
        &tag.handle
    };
    format!("{handle}{}", tag.suffix)
}

impl Lines {
    fn new(text: &str, written: &str) -> Lines {
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let measure = |(seen, written): (&str, &str)| {
            let shift = indent(seen).saturating_sub(indent(written));
            (shift, written.chars().count())
        };
        Lines(
            text.split('\n')
                .zip(written.split('\n'))
                .map(measure)
                .collect(),
        )
    }

    /// The parser puts the end of the text on a line of its own.
    fn place(&self, marker: &Marker) -> Position {
        let line = marker.line().clamp(1, self.0.len());
        let (shift, length) = self.0[line - 1];
        let column = match marker.line() > line {
            true => length,
            false => marker.col().saturating_sub(shift).min(length),
        };
        Position::new(line, column + 1)
    }
}

/// The parser would take a no-break space for part of a key. Only in a block of text is it one's own.
pub(super) fn refuse_odd_indentation(text: &str, odd: char) -> Result<(), Problem> {
    let mut block_parent = None;
    for (index, line) in text.lines().enumerate() {
        let content = line.trim_start_matches(' ');
        let indent = line.len() - content.len();
        if content.trim().is_empty() || block_parent.is_some_and(|parent| indent > parent) {
            continue;
        }
        if content.starts_with(odd) {
            let name = if odd == '\t' {
                "a tab"
            } else {
                "a no-break space"
            };
            let help = "YAML is indented with plain spaces, not tabs or no-break spaces";
            let problem = Problem::new(
                Code::Config,
                Position::new(index + 1, indent + 1),
                format!("the line is indented with {name}"),
            );
            return Err(problem.with_help(help.to_owned()));
        }
        let opens_block = content
            .trim_end_matches(['-', '+', ' '])
            .ends_with(['|', '>']);
        block_parent = opens_block.then_some(indent);
    }
    Ok(())
}

/// Names the usual causes, which the parser's own words do not.
fn explain(text: &str, position: Position, message: &str) -> Problem {
    if let Err(tab) = refuse_odd_indentation(text, '\t')
        && tab.position.line.abs_diff(position.line) <= 1
    {
        return tab;
    }
    let line = text
        .lines()
        .nth(position.line as usize - 1)
        .unwrap_or_default();
    let help = if line.contains(":\u{a0}") || line.contains("-\u{a0}") {
        Some("a no-break space stands where YAML needs a plain one")
    } else if line.contains(" *") || line.contains("[*") {
        Some("put a pattern that starts with `*` in quotes")
    } else {
        None
    };
    Problem::new(Code::Config, position, message).with_help(help.map(str::to_owned))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Diagnostic;

    fn refusal(text: &str) -> Diagnostic {
        Node::from_yaml(text, "").unwrap_err()
    }

    #[test]
    fn tags_are_data_and_merged_keys_give_way() {
        let text =
            "a: !!python/name:os.system\nb: !ENV [X, 1]\nc: &c {d: 1, e: 1}\nf: {e: 2, <<: *c}";
        let top = parse(text, &"".into()).unwrap();
        assert_eq!(
            top.child("a").unwrap().tag.as_deref(),
            Some("!!python/name:os.system")
        );
        assert_eq!(top.get("b").unwrap().tag.as_deref(), Some("!ENV"));
        assert_eq!(
            [top.text_at("f.d"), top.text_at("f.e")],
            [Some("1"), Some("2")]
        );
    }

    #[test]
    fn odd_indentation_is_named_as_the_cause() {
        for (text, cause) in [
            ("a:\n\tb: 1", "a tab"),
            ("a:\n\u{a0}\u{a0}b: 1", "a no-break space"),
        ] {
            let problem = refusal(text);
            assert!(
                problem.message.ends_with(cause) && problem.position.line == 2,
                "{problem:?}"
            );
        }
        assert!(Node::from_yaml("a: |\n  \u{a0}b", "").is_ok());
    }

    #[test]
    fn positions_are_those_of_the_text_as_written() {
        assert_eq!(refusal("a: [b]\néé").position, Position::new(2, 3));
        let top = parse("a:\n  b: [\n'c'\n]", &"".into()).unwrap();
        let item = &top.get("a.b").unwrap().items()[0];
        assert_eq!(item.position, Position::new(3, 1));
    }

    #[test]
    fn of_several_merged_maps_the_first_wins() {
        let top = parse("<<: [{a: 1}, {a: 2, b: 2}]\n<<: {b: 3, c: 3}", &"".into()).unwrap();
        assert_eq!(
            ["a", "b", "c"].map(|it| top.text_at(it).unwrap()),
            ["1", "2", "3"]
        );
    }

    #[test]
    fn limits_are_refused_by_name() {
        let doubled = (1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
        assert!(
            refusal(&format!("a0: &a0 x\n{}", doubled.collect::<String>()))
                .message
                .contains("MAX_COPIED_BYTES")
        );
        assert!(
            refusal(&"- ".repeat(101))
                .message
                .contains("MAX_DATA_DEPTH")
        );
    }
}
