//! `- [x]` and `- [ ]` as check boxes.

use pulldown_cmark::Options;

use super::Definition;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(|_, setup| setup.options |= Options::ENABLE_TASKLISTS),
    after_inline: Some(draw_boxes),
    ..Definition::new("tasklist", &[Mixed, Github, Gitlab])
};

fn draw_boxes(nodes: &mut Nodes, _: &mut Context) {
    for index in 0..nodes.len() {
        let Kind::Task { is_done } = nodes[index].kind else {
            continue;
        };
        let html = match is_done {
            true => "<input type=\"checkbox\" disabled checked aria-label=\"Done\"> ",
            false => "<input type=\"checkbox\" disabled aria-label=\"To do\"> ",
        };
        nodes[index].kind = Kind::markup(html, "");
        if let Some(item) = nodes[..index]
            .iter_mut()
            .rfind(|node| node.opens(Element::Li))
        {
            item.add_attribute("class", "task-list-item");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn items_get_a_box_and_a_class() {
        assert_eq!(
            html("- [x] a\n\n- b"),
            "<ul><li class=\"task-list-item\"><p><input type=\"checkbox\" disabled checked aria-label=\"Done\"> a</p></li><li><p>b</p></li></ul>"
        );
    }
}
