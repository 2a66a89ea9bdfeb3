//! `{ #id .class key=value }` at the end of a heading, as mdBook reads it.

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::HtmlPolicy;
use crate::markdown::attributes::{self, Item};
use crate::markdown::context::Context;
use crate::markdown::node::{Attribute, Kind, Node, Nodes, Role, add_class};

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
            if let Some(attributes) = nodes[opened].attributes_mut() {
                *attributes = read(list, context.options.html == HtmlPolicy::Trusted);
            }
        }
    }
}

/// Only an id cannot run code or borrow the theme's styles.
fn read(list: &str, is_trusted: bool) -> Vec<Attribute<'_>> {
    /// Each is compared with all before it.
    const MAX_ATTRIBUTES: usize = 50;
    let mut found: Vec<Attribute> = Vec::new();
    let is_name = |name: &str| {
        name.bytes()
            .all(|it| it.is_ascii_alphanumeric() || it == b'-')
    };
    for item in attributes::items(list).take(MAX_ATTRIBUTES) {
        let (name, value, role) = match item {
            Item::Id(id) | Item::Pair("id", id) => ("id", id, Role::Anchor),
            _ if !is_trusted => continue,
            Item::Class(class) | Item::Pair("class", class) => {
                add_class(&mut found, class);
                continue;
            }
            Item::Pair(name, value) if !name.is_empty() && is_name(name) => {
                (name, value, Role::Plain)
            }
            Item::Pair(..) | Item::Word(_) => continue,
        };
        found.retain(|it| it.name != name);
        found.push(Attribute {
            name: name.to_owned().into(),
            value: value.into(),
            role,
        });
    }
    found
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html_in, html_with};
    use crate::markdown::{Flavor, HtmlPolicy, Options};

    #[test]
    fn all_but_the_id_need_trust() {
        let text = "# *A* b { #c .d .e lang=fr }";
        assert!(html_in(Flavor::Mdbook, text).starts_with("<h1 id=\"c\">"));
        let mut options = Options::new(Flavor::Mdbook);
        options.html = HtmlPolicy::Trusted;
        let page = html_with(&options, text);
        assert!(
            page.starts_with("<h1 id=\"c\" lang=\"fr\" class=\"d e\">"),
            "{page}"
        );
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
