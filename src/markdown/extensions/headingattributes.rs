//! `{ #id .class key=value }` at the end of a heading, as mdBook reads it.

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::context::Context;
use crate::markdown::html::add_attributes;
use crate::markdown::node::{Kind, Node, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(apply),
    ..Definition::new("headingattributes", &[Mdbook])
};

fn apply<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let mut opened = 0;
    for index in 1..nodes.len() {
        if matches!(&nodes[index].kind, Kind::Open(tag) if tag.element.heading_level().is_some()) {
            opened = index;
        } else if matches!(nodes[index].kind, Kind::Close(it) if it.heading_level().is_some())
            && let Kind::Text(text) = nodes[index - 1].kind
            && let Some((words, list)) = text.strip_suffix('}').and_then(|it| it.rsplit_once('{'))
            && !list.contains('}')
        {
            let start = nodes[index - 1].start;
            nodes[index - 1] = Node::text(context.source, start..start + words.trim_end().len());
            add_attributes(&mut nodes[opened], list, context.options);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor;
    use crate::markdown::tests::html_in;

    #[test]
    fn the_list_goes_to_the_heading_within_the_html_policy() {
        let page = html_in(Flavor::Mdbook, "# *A* b { #c .d .e onclick=f }");
        assert!(page.starts_with("<h1 id=\"c\" class=\"d e\">"), "{page}");
        assert!(page.contains("<em>A</em> b<a"), "{page}");
    }

    #[test]
    fn code_and_escapes_stay() {
        let page = html_in(Flavor::Mdbook, "# A `{.b}`\n## C \\{.d}\nE {.f}");
        assert!(
            ["{.b}", "{.d}", "{.f}"].iter().all(|it| page.contains(it)),
            "{page}"
        );
    }
}
