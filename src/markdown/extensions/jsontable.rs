//! GitLab's `json:table` fences as tables.

use foldhash::HashSet;
use serde::Deserialize;
use serde_json::{Map, Value};

use super::Definition;
use super::tables::{MAX_FILLED_CELLS, too_many_cells};
use crate::diagnostic::{Code, Position, Problem};
use crate::labels::Label;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Tag, take_all};
use crate::markdown::phrase;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(convert),
    ..Definition::new("jsontable", &[Mixed, Gitlab])
};

const LANGUAGE: &str = "json:table";

#[derive(Deserialize)]
struct Table {
    #[serde(default)]
    fields: Vec<Field>,
    #[serde(default)]
    items: Vec<Map<String, Value>>,
    caption: Option<String>,
    /// Whether the items and the caption are Markdown.
    #[serde(default)]
    markdown: bool,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a field must be a name, or have a `key`")]
enum Field {
    Key(String),
    Labelled { key: String, label: Option<String> },
}

impl Table {
    /// The key and the label of each column.
    fn columns(&self) -> Vec<(&str, &str)> {
        if self.fields.is_empty() {
            let keys = self.items.first().into_iter().flat_map(Map::keys);
            return keys.map(|key| (key.as_str(), key.as_str())).collect();
        }
        let mut seen = HashSet::default();
        let columns = self.fields.iter().map(|field| match field {
            Field::Key(key) => (key.as_str(), key.as_str()),
            Field::Labelled { key, label } => (key.as_str(), label.as_deref().unwrap_or(key)),
        });
        columns.filter(|(key, _)| seen.insert(*key)).collect()
    }
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions(LANGUAGE) {
        return;
    }
    let mut filled = 0;
    for node in take_all(nodes) {
        let range = node.range();
        let mut fence = match node.kind {
            Kind::CodeBlock(fence) if fence.language == LANGUAGE => fence,
            kind => {
                nodes.push(kind.at(range));
                continue;
            }
        };
        match read(&fence.code, &mut filled) {
            Ok(table) => {
                let kinds = draw(&table, range.start, context);
                nodes.extend(kinds.into_iter().map(|kind| kind.at(range.clone())));
            }
            Err(problem) => {
                context.report(range.start, problem);
                (fence.language, fence.has_failed) = ("json".to_owned(), true);
                nodes.push(Kind::CodeBlock(fence).at(range));
            }
        }
    }
}

/// `filled` counts the cells of the page that no item has a value for.
fn read(json: &str, filled: &mut usize) -> Result<Table, Problem> {
    let table: Table = serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |it| it.0);
        let position = Position::new(1 + error.line(), 1);
        let message = format!("this JSON is not a table: {cause}");
        Problem::new(Code::BadTable, position, message)
    })?;
    let columns = table.columns().len();
    let missing = table
        .items
        .iter()
        .map(|it| columns.saturating_sub(it.len()));
    *filled += missing.sum::<usize>();
    if *filled > MAX_FILLED_CELLS {
        return Err(Problem::new(
            Code::BadTable,
            Position::START,
            too_many_cells(),
        ));
    }
    Ok(table)
}

fn draw<'a>(table: &Table, at: usize, context: &mut Context) -> Vec<Kind<'a>> {
    use Element::{Caption, Div, Tbody, Td, Th, Thead, Tr};
    let default_caption = context.labels.get(Label::JsonTable);
    let mut holding = |element, text: &str| {
        let content = match table.markdown && element != Th {
            true => phrase::read(text, at, context),
            false => vec![Kind::Literal(text.to_owned().into())],
        };
        let open = [Kind::open(element)].into_iter();
        open.chain(content).chain([Kind::Close(element)])
    };
    let columns = table.columns();
    let mut out = vec![Kind::Open(Tag::table_frame()), Kind::open(Element::Table)];
    out.extend(holding(
        Caption,
        table.caption.as_deref().unwrap_or(default_caption),
    ));
    out.extend([Thead, Tr].map(Kind::open));
    out.extend(columns.iter().flat_map(|(_, label)| holding(Th, label)));
    out.extend([Kind::Close(Tr), Kind::Close(Thead), Kind::open(Tbody)]);
    for item in &table.items {
        out.push(Kind::open(Tr));
        for (key, _) in &columns {
            out.extend(match item.get(*key) {
                None | Some(Value::Null) => holding(Td, ""),
                Some(Value::String(text)) => holding(Td, text),
                Some(value) => holding(Td, &value.to_string()),
            });
        }
        out.push(Kind::Close(Tr));
    }
    out.extend([Tbody, Element::Table, Div].map(Kind::Close));
    out
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, html, problems};

    fn fenced(json: &str) -> String {
        format!("```json:table\n{json}\n```")
    }

    #[test]
    fn the_first_item_names_the_columns() {
        assert_eq!(
            html(&fenced(
                r#"{"items": [{"b": "*1*", "a": 2}, {"a": "<i>", "c": 3}]}"#
            )),
            "<div tabindex=\"0\" class=\"md-table\"><table><caption>Generated with JSON data</caption>\
             <thead><tr><th>b</th><th>a</th></tr></thead><tbody><tr><td>*1*</td><td>2</td></tr>\
             <tr><td></td><td>&lt;i&gt;</td></tr></tbody></table></div>"
        );
    }

    #[test]
    fn items_and_the_caption_may_be_markdown() {
        let text = fenced(
            r#"{"fields": [{"key": "a", "label": "*A*", "sortable": true}, "b"], "caption": "*C*",
                "items": [{"a": "[d](e.md) :bug:", "b": "<script>f</script><b onclick=g>h"}], "markdown": true}"#,
        );
        let page = html(&text);
        for part in [
            "<caption><em>C</em></caption>",
            "<th>*A*</th><th>b</th>",
            "<td><a href=\"e.md\">d</a> 🐛</td><td><b>h</b></td>",
        ] {
            assert!(page.contains(part), "{page}");
        }
        assert_eq!(document(&text).links[0].url, "e.md");
    }

    #[test]
    fn what_is_no_table_shows_its_source() {
        let text = fenced("{\n\"items\": [],\n}");
        assert_eq!(problems(&text), ["4:1 bad-table"]);
        assert!(html(&text).starts_with("<pre"));
        assert_eq!(problems(&fenced("{\"items\": 1}")), ["2:1 bad-table"]);

        let fields: Vec<_> = (0..600).map(|number| number.to_string()).collect();
        let sparse = format!(
            "{{\"fields\": {fields:?}, \"items\": [{}{{}}]}}",
            "{},".repeat(600)
        );
        assert!(
            document(&fenced(&sparse)).problems[0]
                .message
                .contains("MAX_FILLED_CELLS")
        );
    }
}
