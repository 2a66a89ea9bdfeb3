//! Footnotes as Python-Markdown has them: numbered in the order of their definitions, each with
//! the anchor `fn:label`.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Role, Tag};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(add_anchors),
    ..Definition::new("pythonfootnotes", &[Mkdocs])
};

fn add_anchors<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("[^") {
        return;
    }
    for node in std::mem::replace(nodes, Vec::with_capacity(nodes.len())) {
        let anchor = match &node.kind {
            Kind::Footnote(label) => {
                let tag =
                    Tag::new(Element::A).with_role("id", format!("fn:{label}"), Role::SpareAnchor);
                Some(Kind::Empty(tag).at(node.range()))
            }
            _ => None,
        };
        nodes.push(node);
        nodes.extend(anchor);
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn notes_keep_their_order_and_their_anchors() {
        let page = parse(
            "a[^c] [^b]\n\n[^b]: B\n[^c]: C",
            &Options::new(Flavor::Mkdocs),
        )
        .unwrap();
        assert_eq!(page.text, "a \nB\nC\n");
        assert!(page.has_anchor("fn:c"));
    }
}
