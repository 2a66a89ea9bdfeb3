//! `[Title]` on the line under a table.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, take_all};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(move_captions),
    ..Definition::new("tablecaptions", &[])
};

/// GFM reads the line as a last row with one cell.
fn move_captions<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let (mut table, mut row) = (0, 0);
    for node in take_all(nodes) {
        if node.opens(Element::Table) {
            table = nodes.len();
        } else if node.opens(Element::Tr) {
            row = nodes.len();
        } else if node.closes(Element::Tbody)
            && let Some(caption) = take_caption(nodes, row, context.source)
        {
            nodes.splice(table + 1..table + 1, caption);
        }
        nodes.push(node);
    }
}

fn take_caption<'a>(nodes: &mut Nodes<'a>, row: usize, source: &'a str) -> Option<Nodes<'a>> {
    let line = source[nodes[row].range()].trim();
    let (first, last) = (
        row + 2,
        row + nodes[row..]
            .iter()
            .position(|node| node.closes(Element::Td))?
            - 1,
    );
    let is_bracketed = matches!(nodes[first].kind, Kind::Text(text) if text.starts_with('['))
        && matches!(nodes[last].kind, Kind::Text(text) if text.ends_with(']'));
    if !is_bracketed || line.contains('|') || line.len() <= "[]".len() {
        return None;
    }
    nodes[first] = Node::text(source, nodes[first].start + 1..nodes[first].end);
    nodes[last] = Node::text(source, nodes[last].start..nodes[last].end - 1);
    nodes[first - 1].kind = Kind::open(Element::Caption);
    nodes[last + 1].kind = Kind::Close(Element::Caption);
    let caption = nodes.drain(first - 1..=last + 1).collect();
    nodes.truncate(row);
    Some(caption)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn the_last_line_becomes_the_caption() {
        let page = html_enabling("tablecaptions", "a|b\n-|-\n[c]|d\n[Low *tide*]");
        assert!(
            page.contains("<table><caption>Low <em>tide</em></caption><thead>"),
            "{page}"
        );
        assert!(
            page.contains("<tbody><tr><td>[c]</td><td>d</td></tr></tbody>"),
            "{page}"
        );
    }
}
