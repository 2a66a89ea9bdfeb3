//! What is left to do once the page is parsed.

use crate::escape::{push_attribute, push_text};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Role};

/// Starts a path at the folder of Docusaurus' configuration.
pub(super) const SITE: &str = "@site/";
/// Keeps a link from Docusaurus' router.
const PATHNAME: &str = "pathname://";

pub(super) fn resolve_aliases<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions(SITE) && !context.mentions(PATHNAME) {
        return;
    }
    let attributes = nodes.iter_mut().filter_map(Node::attributes_mut).flatten();
    for url in attributes.filter(|it| matches!(it.role, Role::Url(_))) {
        if let Some(path) = url.value.strip_prefix(SITE) {
            url.value = format!("/{path}").into();
        } else if let Some(path) = url.value.strip_prefix(PATHNAME) {
            url.value = path.to_owned().into();
        }
    }
}

/// Keeps the text of a heading's badge out of its anchor and of the page's title.
pub(super) fn set_badges_apart<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("md-badge") {
        return;
    }
    let mut is_in_heading = false;
    for start in 0..nodes.len() {
        let class = match &nodes[start].kind {
            Kind::Open(tag) if !tag.element.is_inline() => {
                is_in_heading = tag.element.heading_level().is_some();
                continue;
            }
            Kind::Open(tag) if is_in_heading => tag.get("class").unwrap_or_default(),
            _ => continue,
        };
        let is_text = |node: &&Node| {
            matches!(
                node.kind,
                Kind::Text(_) | Kind::Literal(_) | Kind::Symbol(_)
            )
        };
        let end = start + 1 + nodes[start + 1..].iter().take_while(is_text).count();
        let is_closed = nodes
            .get(end)
            .is_some_and(|it| matches!(it.kind, Kind::RawClose(Element::Span)));
        if !class.starts_with("md-badge") || !is_closed {
            continue;
        }
        let mut html = String::from("<span class=\"");
        push_attribute(&mut html, class);
        html.push_str("\">");
        for node in &mut nodes[start + 1..=end] {
            push_text(&mut html, std::mem::take(&mut node.kind).shown());
        }
        nodes[start].kind = Kind::markup(html + "</span>", "");
    }
}
