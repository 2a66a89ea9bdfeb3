//! `- [x]` and `- [ ]` as check boxes. Outside GitHub also `- [~]`, and a box alone in a table's cell.

use pulldown_cmark::Options;

use super::Definition;
use crate::escape::push_attribute;
use crate::labels::{Label, Labels};
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag, take_all};

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(|_, setup| setup.options |= Options::ENABLE_TASKLISTS),
    after_inline: Some(draw_boxes),
    ..Definition::new("tasklist", &[Mixed, Github, Gitlab])
};

/// The box for one of the three states.
fn checkbox(state: Label, labels: &Labels) -> String {
    let attribute = match state {
        Label::Done => " checked",
        Label::NotApplicable => " data-inapplicable",
        _ => "",
    };
    let mut html = format!("<input type=\"checkbox\" disabled{attribute} aria-label=\"");
    push_attribute(&mut html, labels.get(state));
    html + "\">"
}

fn draw_boxes<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let is_like_gitlab = context.flavor() != Github;
    for index in 0..nodes.len() {
        match nodes[index].kind {
            Kind::Task { is_done } => {
                let state = if is_done { Label::Done } else { Label::ToDo };
                nodes[index].kind = Kind::markup(checkbox(state, &context.labels) + " ", "");
                mark_item(&mut nodes[..index], "task-list-item");
            }
            Kind::Text(text) if is_like_gitlab && text.len() == 3 && fills_cell(nodes, index) => {
                let state = match text {
                    "[x]" | "[X]" => Label::Done,
                    "[ ]" => Label::ToDo,
                    "[~]" => Label::NotApplicable,
                    _ => continue,
                };
                nodes[index].kind = Kind::markup(checkbox(state, &context.labels), "");
            }
            _ => {}
        }
    }
    if is_like_gitlab && context.mentions("[~]") {
        strike_inapplicable(nodes, context.source, &context.labels);
    }
}

fn fills_cell(nodes: &[Node], index: usize) -> bool {
    let opens_cell = |node: &Node| node.opens(Element::Td) || node.opens(Element::Th);
    nodes[..index].last().is_some_and(opens_cell) && nodes[index + 1].nesting() < 0
}

fn mark_item(before: &mut [Node], class: &'static str) {
    if let Some(item) = before.iter_mut().rfind(|node| node.opens(Element::Li)) {
        item.add_attribute("class", class);
    }
}

/// As on GitLab, the item's first paragraph is struck out, and the items below it are not.
fn strike_inapplicable<'a>(nodes: &mut Nodes<'a>, source: &'a str, labels: &Labels) {
    let mut is_striking = false;
    for node in take_all(nodes) {
        let here = node.start..node.start;
        if is_striking && is_block_edge(&node) {
            nodes.push(Kind::Close(Element::S).at(here.clone()));
            is_striking = false;
        }
        let opens_item = match &nodes[..] {
            [.., item, last] if last.opens(Element::P) => item.opens(Element::Li),
            [.., last] => last.opens(Element::Li),
            [] => false,
        };
        match node.kind {
            Kind::Text(text) if opens_item && text.starts_with("[~] ") => {
                mark_item(nodes, "task-list-item md-inapplicable");
                nodes.push(
                    Kind::markup(checkbox(Label::NotApplicable, labels) + " ", "").at(here.clone()),
                );
                nodes.push(Kind::Open(Tag::new(Element::S)).at(here));
                nodes.push(Node::text(source, node.start + "[~] ".len()..node.end));
                is_striking = true;
            }
            _ => nodes.push(node),
        }
    }
}

fn is_block_edge(node: &Node) -> bool {
    match &node.kind {
        Kind::Open(Tag { element, .. })
        | Kind::Empty(Tag { element, .. })
        | Kind::Close(element) => !element.is_inline(),
        Kind::Markup(markup) => markup.is_block,
        Kind::CodeBlock(_) | Kind::Footnote(_) | Kind::Toc => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Github;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn items_get_a_box_and_a_class() {
        assert_eq!(
            html("- [x] a\n\n- b"),
            "<ul><li class=\"task-list-item\"><p><input type=\"checkbox\" disabled checked aria-label=\"Done\"> a</p></li><li><p>b</p></li></ul>"
        );
    }

    #[test]
    fn an_inapplicable_item_is_struck_without_its_children() {
        const INAPPLICABLE: &str =
            "<input type=\"checkbox\" disabled data-inapplicable aria-label=\"Not applicable\"> ";
        let item = "<li class=\"task-list-item md-inapplicable\">";
        assert_eq!(
            html("- [~] a *b*\n  - c"),
            format!("<ul>{item}{INAPPLICABLE}<s>a <em>b</em></s><ul><li>c</li></ul></li></ul>")
        );
        assert_eq!(
            html("1. [~] a\n\n   b"),
            format!("<ol>{item}<p>{INAPPLICABLE}<s>a</s></p><p>b</p></li></ol>")
        );
        for text in ["[~] a", "- a [~] b", "- [~]a", "- \\[~] a"] {
            assert!(!html(text).contains("<input"), "{text}");
        }
        assert!(!html_in(Github, "- [~] a").contains("<input"));
    }

    #[test]
    fn a_box_must_be_alone_in_its_cell() {
        let table = "a|b|c|d|e\n-|-|-|-|-\n[x]| [ ] |[~]|[x] f|[x]`g`";
        let [done, to_do, inapplicable] = [
            "checked aria-label=\"Done",
            "aria-label=\"To do",
            "data-inapplicable aria-label=\"Not applicable",
        ]
        .map(|rest| format!("<input type=\"checkbox\" disabled {rest}\">"));
        assert!(html(table).contains(&format!(
            "<td>{done}</td><td>{to_do}</td><td>{inapplicable}</td><td>[x] f</td><td>[x]<code"
        )));
        assert!(!html_in(Github, table).contains("<input"));
    }
}
