//! `~~struck~~`, and on GitHub `~struck~`.

use pulldown_cmark::Options;

use super::Definition;
use crate::markdown::Flavor::{Github, Gitiles, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Node, Nodes, merge_text};

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(|_, setup| setup.options |= Options::ENABLE_STRIKETHROUGH),
    before_html: Some(restore_single_tildes),
    ..Definition::new("strikethrough", &[Mixed, Gitiles, Github, Gitlab])
};

fn restore_single_tildes<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if context.flavor() == Github || !context.mentions("~") {
        return;
    }
    for node in nodes.iter_mut() {
        if node.emphasis() == Some(Element::Del) && node.range().len() == 1 {
            *node = Node::text(context.source, node.range());
        }
    }
    merge_text(nodes, context.source);
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Github;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn one_tilde_counts_only_on_github() {
        assert_eq!(html("~~a~~ ~b~"), "<p><del>a</del> ~b~</p>");
        assert_eq!(html_in(Github, "~b~"), "<p><del>b</del></p>");
    }
}
