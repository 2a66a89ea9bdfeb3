//! `title=`, `hl_lines=` and `linenums=` after a fence, bare or as in `{ .lang title="a" }`.

use super::Definition;
use crate::markdown::Flavor::Mixed;
use crate::markdown::attributes::{self, Item};
use crate::markdown::code_block::{CodeBlock, Mark};
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Node, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    code: Some(read),
    after_inline: Some(add_anchors),
    ..Definition::new("fenceoptions", &[Mixed])
};

fn read(block: &mut CodeBlock, _: &Context) {
    if !block.info.contains(['=', '.']) {
        return;
    }
    let info = block.info.to_string();
    // The braces are those of a list only if they end the line.
    let braced = info.strip_suffix('}').and_then(|it| it.split_once('{'));
    let (bare, braced) = braced.unwrap_or((&info, ""));
    let language = match attributes::items(bare).next() {
        Some(Item::Word(word) | Item::Class(word)) => Some(word),
        _ => attributes::items(braced).find_map(|item| match item {
            Item::Class(class) => Some(class),
            _ => None,
        }),
    };
    if language.is_some() || block.language.contains('=') {
        block.language = language.unwrap_or_default().into();
    }
    let value = |key| attributes::value(bare, key).or_else(|| attributes::value(braced, key));
    if let Some(title) = value("title").filter(|title| !title.is_empty()) {
        block.title = Some(title.into());
    }
    if let Some(lines) = value("hl_lines") {
        block.mark_lines(lines, Mark::Marked);
    }
    if let Some(numbers) = value("linenums") {
        let first = numbers.split(' ').next().and_then(|it| it.parse().ok());
        block.first_number = first.filter(|&first| first > 0);
    }
}

/// `{ .lang #name }` lets a link lead to the block.
fn add_anchors(nodes: &mut Nodes, _: &mut Context) {
    let name = |node: &Node| {
        let Kind::CodeBlock(block) = &node.kind else {
            return None;
        };
        let (_, list) = block.info.strip_suffix('}')?.split_once('{')?;
        attributes::items(list).find_map(|item| match item {
            Item::Id(name) => Some(name.to_owned()),
            _ => None,
        })
    };
    if nodes.iter().all(|node| name(node).is_none()) {
        return;
    }
    for node in std::mem::take(nodes) {
        nodes.extend(name(&node).map(|it| Kind::spare_anchor(it).at(node.range())));
        nodes.push(node);
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, html};

    #[test]
    fn a_title_marks_and_numbers() {
        let text = "``` title=\"<a> {b}\" hl_lines=\"2-9 0\" linenums=\"7\"\nc\nd\n```";
        assert_eq!(
            html(text),
            "<div class=\"md-titled\"><div class=\"md-code-title\">&lt;a&gt; {b}</div>\
             <pre class=\"CodeMirror md-numbered\" style=\"--md-first:7\" data-mode=\"none\"><code>\
             <span class=\"md-line\">c</span><span class=\"md-line md-marked\">d</span></code></pre></div>"
        );
        assert_eq!(document(text).texts.text, "<a> {b}\nc\nd\n");
    }

    #[test]
    fn an_id_is_an_anchor() {
        let text = "``` { .sh #a }\nb\n```";
        assert!(document(text).has_anchor("a") && html(text).starts_with("<a id=\"a\"></a><pre"));
    }

    #[test]
    fn the_language_may_be_in_braces() {
        for info in ["{ .py .copy title='a' }", "py {title=a}", "py{title=a}"] {
            let page = html(&format!("```{info}\nb\n```"));
            assert!(
                page.contains(">a</div>") && page.contains("\"python\""),
                "{page}"
            );
        }
    }
}
