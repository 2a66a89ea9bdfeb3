//! Footnotes as Python-Markdown has them: numbered in the order of their definitions, each with
//! the anchor `fn:label`.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes, take_all};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(add_anchors),
    ..Definition::new("pythonfootnotes", &[Mkdocs])
};

fn add_anchors<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("[^") {
        return;
    }
    for node in take_all(nodes) {
        let anchor = match &node.kind {
            Kind::Footnote(label) => {
                Some(Kind::spare_anchor(format!("fn:{label}")).at(node.range()))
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
        assert_eq!(page.texts.text, "a \nB\nC\n");
        assert!(page.has_anchor("fn:c"));
    }
}
