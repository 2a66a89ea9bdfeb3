//! `(1)` in a comment of a code block, or in a block with the class `annotate`, as a link to that
//! item of the numbered list after the block. `(1)!` takes the comment away.

use std::borrow::Cow;
use std::ops::Range;

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::code_block::{Annotation, CodeBlock};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, end_of};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(link),
    ..Definition::new("annotations", &[Mkdocs])
};

const COMMENT_OPENERS: [&str; 9] = ["<!--", "{#", "/*", "(*", "//", "--", "#", ";", "%"];
const COMMENT_CLOSERS: [&str; 4] = ["-->", "#}", "*/", "*)"];

/// A numbered list that explains markers.
struct List {
    /// Counts the page's lists from 1.
    number: usize,
    /// Where its items open.
    items: Vec<usize>,
}

impl List {
    fn at(nodes: &[Node], start: usize, number: usize) -> Option<List> {
        // One with a class explains something else already.
        let is_free =
            |it: &&Node| matches!(&it.kind, Kind::Open(tag) if tag.get("class").is_none());
        nodes
            .get(start)
            .filter(|it| it.opens(Element::Ol))
            .filter(is_free)?;
        let (mut items, mut depth) = (Vec::new(), 0);
        for (index, node) in nodes.iter().enumerate().skip(start) {
            items.extend((depth == 1 && node.opens(Element::Li)).then_some(index));
            depth += node.nesting();
            if depth == 0 {
                break;
            }
        }
        Some(List { number, items })
    }

    fn id(&self, item: usize) -> String {
        format!("md-annotation-{}-{item}", self.number)
    }

    fn link_to(&self, item: usize) -> String {
        format!(
            "<a class=\"md-annotation\" href=\"#{}\">{item}</a>",
            self.id(item)
        )
    }

    /// Each `(n)` that names an item.
    fn markers(&self, text: &str) -> impl Iterator<Item = (Range<usize>, usize)> {
        text.match_indices('(').filter_map(move |(at, _)| {
            let after = text[at + 1..].trim_start_matches(|c: char| c.is_ascii_digit());
            let end = text.len() - after.strip_prefix(')')?.len();
            let item = text[at + 1..end - 1].parse().ok()?;
            (1..=self.items.len())
                .contains(&item)
                .then_some((at..end, item))
        })
    }
}

fn link<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("(1)") {
        return;
    }
    let (mut number, mut has_split_text) = (1, false);
    // For each node of text, the list whose markers it may hold.
    let mut owners = vec![None; nodes.len()];
    let mut lists = Vec::new();
    for index in 0..nodes.len() {
        let Some(end) = end_of_annotated(nodes, index) else {
            continue;
        };
        let is_blank =
            |node: &&Node| matches!(node.kind, Kind::HtmlText(it) if it.trim().is_empty());
        let start = end + 1 + nodes[end + 1..].iter().take_while(is_blank).count();
        let Some(list) = List::at(nodes, start, number) else {
            continue;
        };
        if let Kind::CodeBlock(block) = &mut nodes[index].kind {
            if !annotate_code(block, &list) {
                continue;
            }
        } else {
            owners[index..end].fill(Some(lists.len()));
            has_split_text = true;
        }
        nodes[start].add_attribute("class", "md-annotations");
        for (item, &at) in (1..).zip(&list.items) {
            nodes[at].take_attribute("id");
            nodes[at].add_attribute("id", list.id(item));
        }
        lists.push(list);
        number += 1;
    }
    if has_split_text {
        link_text(nodes, &owners, &lists, context.source);
    }
}

/// The last node of a code block, or of the text that has the class, if one starts here.
fn end_of_annotated(nodes: &[Node], index: usize) -> Option<usize> {
    let is_class = |word: &str| word == "annotate" || word == "alert-annotate";
    match &nodes[index].kind {
        Kind::CodeBlock(_) => Some(index),
        Kind::Open(tag) if tag.get("class")?.split(' ').any(is_class) => match tag.element {
            _ if tag.is_raw => end_of_raw_div(nodes, index),
            // An item's own list explains it.
            Element::Li => {
                let content = &nodes[index..end_of(nodes, index)?];
                Some(index + content.iter().position(|it| it.opens(Element::Ol))? - 1)
            }
            _ => end_of(nodes, index),
        },
        Kind::Markup(tag) if tag.html.starts_with("<div") => {
            let is_annotated = tag.html.split([' ', '"', '\'']).any(is_class);
            is_annotated.then(|| end_of_raw_div(nodes, index))?
        }
        _ => None,
    }
}

/// Gives up at the next such element, so that those that are never closed cost no more than one.
fn end_of_raw_div(nodes: &[Node], start: usize) -> Option<usize> {
    let mut depth = 1;
    for (index, node) in nodes.iter().enumerate().skip(start + 1) {
        let classes = match &node.kind {
            Kind::Open(tag) if tag.is_raw => {
                depth += i32::from(tag.element == Element::Div);
                tag.get("class").unwrap_or_default()
            }
            Kind::Markup(tag) => {
                depth += i32::from(tag.html.starts_with("<div"))
                    - i32::from(tag.html.ends_with("</div>"));
                &tag.html
            }
            kind => {
                depth -= i32::from(matches!(kind, Kind::RawClose(Element::Div)));
                ""
            }
        };
        if depth == 0 || classes.contains("annotate") {
            return (depth == 0).then_some(index);
        }
    }
    None
}

fn link_text<'a>(nodes: &mut Nodes<'a>, owners: &[Option<usize>], lists: &[List], source: &'a str) {
    let mut is_in_link = false;
    for (node, owner) in std::mem::take(nodes).into_iter().zip(owners) {
        match &node.kind {
            Kind::Open(tag) if tag.element == Element::A => is_in_link = true,
            Kind::Close(Element::A) | Kind::RawClose(Element::A) => is_in_link = false,
            _ => {}
        }
        let (&Kind::Text(text), Some(owner), false) = (&node.kind, owner, is_in_link) else {
            nodes.push(node);
            continue;
        };
        let mut done = node.start;
        for (range, item) in lists[*owner].markers(text) {
            let (start, end) = (node.start + range.start, node.start + range.end);
            let link = Kind::markup(lists[*owner].link_to(item), &text[range]);
            nodes.extend([Node::text(source, done..start), link.at(start..end)]);
            done = end;
        }
        nodes.push(Node::text(source, done..node.end));
    }
}

/// Where the last comment in a line's text opens.
fn comment_start(text: &str) -> Option<usize> {
    let starts = COMMENT_OPENERS.iter().filter_map(|opener| {
        let at = text.rfind(opener)?;
        let is_apart = text[..at]
            .chars()
            .next_back()
            .is_none_or(char::is_whitespace);
        is_apart.then_some(at)
    });
    starts.max()
}

/// Says whether the code has a marker.
fn annotate_code(block: &mut CodeBlock, list: &List) -> bool {
    let (mut found, mut next_line) = (Vec::new(), 0..);
    block.edit_lines(|text, _| {
        let line = next_line.next()?;
        let last = list.markers(text).last();
        let comment = last
            .as_ref()
            .and_then(|(it, _)| comment_start(&text[..it.start]));
        let (Some((last, item)), Some(comment)) = (last, comment) else {
            return Some(text.into());
        };
        let mut annotate = |marker: &str, item| {
            let (marker, link) = (marker.to_owned(), list.link_to(item));
            found.push(Annotation { line, marker, link });
        };
        let Some(after) = text[last.end..].strip_prefix('!') else {
            let comment = &text[comment..];
            (list.markers(comment)).for_each(|(range, item)| annotate(&comment[range], item));
            return Some(text.into());
        };
        annotate("", item);
        let rest = COMMENT_CLOSERS
            .iter()
            .find_map(|it| after.trim_start().strip_prefix(it));
        Some(Cow::Owned(
            [&text[..comment], rest.unwrap_or_default()].concat(),
        ))
    });
    block.annotations = found;
    !block.annotations.is_empty()
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    fn link(item: usize) -> String {
        format!("<a class=\"md-annotation\" href=\"#md-annotation-1-{item}\">{item}</a>")
    }

    #[test]
    fn markers_count_in_comments() {
        let page = mkdocs("```\nf(1) # a (1) (3)\nb /* (2)! */\n```\n\n1. c\n2. d");
        let (first, second) = (link(1), link(2));
        assert!(
            page.contains(&format!(
                "f(1) # a {first} (3)</span><span class=\"md-line\">b {second}</span></code></pre>\
                 <ol class=\"md-annotations\"><li id=\"md-annotation-1-1\">c"
            )),
            "{page}"
        );
        assert!(!mkdocs("```\nf(1)\n```\n\n1. a").contains("annotation"));
    }

    #[test]
    fn text_needs_the_class() {
        for text in [
            "a (1)\n{ .annotate }",
            "!!! note annotate\n    a (1)",
            "<div class=annotate markdown>a (1)</div>",
        ] {
            assert!(
                mkdocs(&format!("{text}\n\n1. b")).contains(&link(1)),
                "{text}"
            );
        }
        assert!(!mkdocs("a (1)\n\n1. b").contains("annotation"));
    }
}
