//! An anchor for each term of a definition list, as mdBook gives.

use foldhash::HashSet;

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Role};
use crate::markdown::schemes::MdbookNames;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(add_ids),
    ..Definition::new("termanchors", &[Mdbook])
};

/// Terms and headings are numbered together.
fn add_ids(nodes: &mut Nodes, _: &mut Context) {
    if !nodes.iter().any(|node| node.opens(Element::Dt)) {
        return;
    }
    let attributes = nodes.iter_mut().filter_map(|node| node.attributes_mut());
    let anchors = attributes.flatten().filter(|it| it.role == Role::Anchor);
    let own: HashSet<String> = anchors.map(|it| it.value.to_string()).collect();
    let is_named = |element: Element| element == Element::Dt || element.heading_level().is_some();
    let (mut names, mut opened, mut text) = (MdbookNames::default(), None, String::new());
    for index in 0..nodes.len() {
        match &nodes[index].kind {
            Kind::Open(tag) if is_named(tag.element) && !tag.is_raw => {
                (opened, text) = (Some(index), String::new());
            }
            Kind::Close(element) if is_named(*element) => {
                let name = names.next(&text);
                if let Some(term) = opened.take().map(|at| &mut nodes[at])
                    && term.opens(Element::Dt)
                    && !own.contains(&name)
                    && let Kind::Open(tag) = &mut term.kind
                {
                    tag.add("id", name, Role::Anchor);
                }
            }
            kind if opened.is_some() => text.push_str(kind.shown()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Mdbook;
    use crate::markdown::tests::html_in;

    #[test]
    fn terms_count_with_headings() {
        let page = html_in(Mdbook, "# Ebb\n\nEbb\n: a\n\n`Neap` tide\n: b");
        assert!(
            page.contains("<dt id=\"ebb-1\">") && page.contains("<dt id=\"neap-tide\">"),
            "{page}"
        );
    }
}
