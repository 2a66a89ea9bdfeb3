//! Gitiles' column layouts, between two lines of `|||---|||`.

use std::ops::Range;

use super::{Definition, blocknote};
use crate::markdown::Flavor::{Gitiles, Mixed};
use crate::markdown::element::Element;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Node, Nodes, Tag};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'|',
        recognize,
    }),
    ..Definition::new("multicolumn", &[Mixed, Gitiles])
};

const GRID: usize = 12;

const LAYOUT: Container = Container {
    name: "column layout",
    closer: "|||---|||",
    closing: Closing::Marker,
    tag: |_| Tag::new(Element::Div).with("class", "cols"),
    arrange: Some(arrange),
};

fn recognize(line: &Line) -> Option<Marker> {
    let widths = line.content.strip_prefix(LAYOUT.closer)?;
    (!widths.contains('|')).then(|| Marker::Container(&LAYOUT, widths.to_owned()))
}

fn starts_column(node: &Node) -> bool {
    let Kind::Open(tag) = &node.kind else {
        return false;
    };
    let is_note = tag
        .get("class")
        .is_some_and(|class| blocknote::STYLES.contains(&class));
    !tag.is_raw && (is_note || tag.element.heading_level().is_some())
}

/// The nodes of each column that has content.
fn split(content: &[Node]) -> Vec<Range<usize>> {
    let mut parts: Vec<Range<usize>> = Vec::new();
    let mut depth = 0;
    for (index, node) in content.iter().enumerate() {
        match parts.last_mut() {
            Some(part) if depth > 0 || !starts_column(node) => part.end += 1,
            _ => parts.push(index..index + 1),
        }
        depth += node.nesting();
    }
    parts
}

fn arrange(widths: &str, content: &mut Nodes) {
    let mut lengths = split(content).into_iter().map(|part| part.len());
    // The width of each column, if it has a valid one, and its number of nodes.
    let mut columns = Vec::new();
    for word in widths
        .split(',')
        .map(str::trim)
        .filter(|_| !widths.trim().is_empty())
    {
        let width = word
            .trim_start_matches(':')
            .parse()
            .ok()
            .filter(|width| (1..=GRID).contains(width));
        columns.push((
            width,
            if word.starts_with(':') {
                0
            } else {
                lengths.next().unwrap_or(0)
            },
        ));
    }
    columns.extend(lengths.map(|length| (None, length)));

    let mut nodes = std::mem::take(content).into_iter();
    let mut remaining = GRID;
    for (index, &(width, length)) in columns.iter().enumerate() {
        let width = width.unwrap_or((remaining / (columns.len() - index)).max(1));
        remaining = remaining.saturating_sub(width);
        content.push(
            Kind::Open(Tag::new(Element::Div).with("class", format!("col-{width}"))).at(0..0),
        );
        content.extend(nodes.by_ref().take(length));
        content.push(Kind::Close(Element::Div).at(0..0));
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    fn widths(arguments: &str, columns: usize) -> Vec<usize> {
        let page = html(&format!(
            "|||---||| {arguments}\n{}|||---|||",
            "## a\nb\n".repeat(columns)
        ));
        assert_eq!(page.matches("<h2").count(), columns);
        page.split("\"col-")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap().parse().unwrap())
            .collect()
    }

    #[test]
    fn columns_share_what_remains() {
        assert_eq!(widths("", 5), [2, 2, 2, 3, 3]);
        assert_eq!(widths(":2, x,40", 2), [2, 5, 5]);
        assert_eq!(widths("12", 3), [12, 1, 1]);
        assert_eq!(widths("4,4,4", 1), [4, 4, 4]);
    }

    #[test]
    fn a_note_starts_a_column() {
        assert_eq!(
            html("|||---|||\na\n*** note\nb\n***\n|||---|||"),
            "<div class=\"cols\"><div class=\"col-6\"><p>a</p></div><div class=\"col-6\"><div class=\"note\"><p>b</p></div></div></div>"
        );
    }
}
