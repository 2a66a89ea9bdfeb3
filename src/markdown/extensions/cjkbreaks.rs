//! A line break within Chinese or Japanese text is no space, on the page or for search.

use super::Definition;
use crate::markdown::Flavor::{Github, Gitiles, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Node, Nodes};
use crate::markdown::writing_systems::is_unspaced;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(join_lines),
    ..Definition::new("cjkbreaks", &[Mixed, Gitiles, Github, Gitlab])
};

/// Punctuation that these scripts share with those that have spaces.
const SHARED: &str = "“”‘’…—·";

fn touch(before: Option<char>, after: Option<char>) -> bool {
    let joins = |a: char, b: char| is_unspaced(a) && (is_unspaced(b) || SHARED.contains(b));
    matches!((before, after), (Some(a), Some(b)) if joins(a, b) || joins(b, a))
}

fn join_lines(nodes: &mut Nodes, context: &mut Context) {
    // In UTF-8 these scripts start with a byte from 0xE3 on.
    if context.source.bytes().max() < Some(0xe3) {
        return;
    }
    for index in 0..nodes.len() {
        match nodes[index].kind {
            Kind::SoftBreak => {
                let before = first_shown(nodes[..index].iter().rev()).chars().next_back();
                let after = first_shown(nodes[index + 1..].iter()).chars().next();
                if touch(before, after) {
                    nodes[index].kind = Kind::Nothing;
                }
            }
            Kind::HtmlText(text) if !text.is_ascii() => {
                nodes[index].kind = Kind::Literal(joined(text).into());
            }
            _ => {}
        }
    }
}

/// The nearest text, looking through emphasis and the ends of links.
fn first_shown<'n>(mut nodes: impl Iterator<Item = &'n Node<'n>>) -> &'n str {
    let is_tag = |node: &&Node| {
        matches!(
            node.kind,
            Kind::Open(_) | Kind::Close(_) | Kind::RawClose(_)
        )
    };
    nodes
        .find(|node| !is_tag(node))
        .map_or("", |node| node.kind.shown())
}

fn joined(text: &str) -> String {
    let mut lines = text.split('\n');
    let mut out = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        let bare = line.trim_ascii_start();
        match touch(out.chars().next_back(), bare.chars().next()) {
            true => out.push_str(bare),
            false => out.extend(["\n", line]),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::document;

    #[test]
    fn lines_of_chinese_and_japanese_join() {
        for (text, joined) in [
            ("潮汐\n表格", "潮汐表格"),
            (
                "> 潮汐，\n> **表格**\n> [です](a)\n> “好”",
                "潮汐，表格です“好”",
            ),
            ("<p>潮汐\n  表格</p>", "潮汐表格"),
        ] {
            assert_eq!(document(text).texts.text.trim(), joined);
        }
        let page = document("潮汐\n表格\n===\n\n水位\n很高");
        assert_eq!(page.title.as_deref(), Some("潮汐表格"));
        assert_eq!(page.summary.as_deref(), Some("水位很高"));
    }

    #[test]
    fn other_breaks_stay() {
        for (text, spaced) in [
            ("조수\n표", "조수 표"),
            ("潮汐\ntable\n表格", "潮汐 table 表格"),
            ("潮汐\\\n表格", "潮汐 表格"),
            ("```\n潮汐\n表格\n```", "潮汐\n表格"),
            ("<pre>潮汐\n表格</pre>", "潮汐\n表格"),
        ] {
            assert_eq!(document(text).texts.text.trim(), spaced);
        }
    }
}
