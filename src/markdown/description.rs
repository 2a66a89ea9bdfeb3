//! The sentence or two that describe a page.

use super::element::Element;
use super::headings::{squash, without_footnote_marks};
use super::node::{Kind, Node, Tag};

const SUMMARY_CHARS: usize = 160;

/// The first paragraph of prose that is outside lists, tables and notes.
pub(super) fn find(nodes: &[Node]) -> Option<String> {
    // For each open block, whether a paragraph within it is an aside.
    let mut asides = Vec::new();
    let mut start = 0;
    for (index, node) in nodes.iter().enumerate() {
        match &node.kind {
            Kind::Open(tag) if tag.element == Element::P => start = index,
            Kind::Open(tag) if !tag.element.is_inline() => asides.push(is_aside(tag)),
            Kind::Close(Element::P) if !asides.contains(&true) => {
                if let Some(text) = prose(&nodes[start..index]) {
                    return Some(shorten(text));
                }
            }
            Kind::Close(element) | Kind::RawClose(element)
                if !element.is_inline() && *element != Element::P =>
            {
                asides.pop();
            }
            _ => {}
        }
    }
    None
}

fn is_aside(tag: &Tag) -> bool {
    match tag.element {
        Element::Div => tag
            .get("class")
            .is_some_and(|class| !class.starts_with("col")),
        element => !matches!(element, Element::Blockquote | Element::Center),
    }
}

/// A row of badges or links has no words of its own.
fn prose(paragraph: &[Node]) -> Option<String> {
    let (mut text, mut is_in_link, mut has_words) = (String::new(), false, false);
    for node in without_footnote_marks(paragraph) {
        match &node.kind {
            Kind::Open(tag) if tag.element == Element::A => is_in_link = true,
            Kind::Close(Element::A) => is_in_link = false,
            kind => {
                has_words |= !is_in_link && kind.shown().contains(char::is_alphanumeric);
                text.push_str(kind.shown());
            }
        }
    }
    has_words.then(|| squash(&text))
}

fn shorten(mut text: String) -> String {
    let mut last_two = text.char_indices().skip(SUMMARY_CHARS - 1);
    if let (Some((end, _)), Some(_)) = (last_two.next(), last_two.next()) {
        let space = text[..end].rfind(' ').filter(|&space| space > end / 2);
        text.truncate(space.unwrap_or(end));
        text.truncate(text.trim_end_matches([',', ';', ':', '.']).len());
        text.push('…');
    }
    text
}
