//! `||` widens the cell before it.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(widen),
    ..Definition::new("tablespans", &[])
};

fn widen(nodes: &mut Nodes, context: &mut Context) {
    // The last cell that stays in this row, and how many columns it has so far.
    let mut previous: Option<(usize, usize)> = None;
    for index in 0..nodes.len() {
        let node = &nodes[index];
        let is_cell = node.opens(Element::Td) || node.opens(Element::Th);
        if !is_cell && !node.closes(Element::Tr) {
            continue;
        }
        let is_between_pipes = context.source[..node.start].ends_with('|')
            && context.source[node.start..].starts_with('|');
        match &mut previous {
            Some((_, columns)) if is_cell && is_between_pipes && nodes[index + 1].nesting() < 0 => {
                *columns += 1;
                (nodes[index].kind, nodes[index + 1].kind) = (Kind::Nothing, Kind::Nothing);
            }
            _ => {
                if let Some((cell, columns @ 2..)) = previous {
                    nodes[cell].add_attribute("colspan", columns.to_string());
                }
                previous = is_cell.then_some((index, 1));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn only_pipes_that_touch_widen() {
        let page = html_enabling(
            "tablespans",
            "|a|b|c|\n|-|-|-|\n| d |||\n| e | | f |\n| g |",
        );
        assert!(page.contains("<tr><td colspan=\"3\">d</td></tr><tr><td>e</td><td></td><td>f</td></tr><tr><td>g</td><td></td><td></td>"), "{page}");
    }
}
