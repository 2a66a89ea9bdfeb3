//! The page's headings, with their text as each anchor scheme sees it.

use std::ops::Range;

use super::element::Element;
use super::node::{Kind, Node};
use crate::escape::has_byte;

#[derive(Default)]
pub(super) struct Entry {
    pub level: u8,
    /// From the node that opens it to the one that closes it.
    pub nodes: Range<usize>,
    /// What a reader sees.
    pub text: String,
    /// With the descriptions of images, and without inline code.
    pub gitiles_text: String,
    /// With emoji as their codes.
    pub github_text: String,
    /// Without emoji, if it has any.
    pub gitlab_text: Option<String>,
    pub has_code: bool,
    /// Whether the author wrote it as HTML.
    pub is_raw: bool,
    /// Whether `text` describes an image, for want of words.
    pub is_image: bool,
    pub id: String,
    /// The other anchors that lead to it.
    pub aliases: Vec<String>,
}

impl Entry {
    /// What a reader sees as text.
    pub(super) fn words(&self) -> &str {
        if self.is_image { "" } else { &self.text }
    }
}

pub(super) fn collect(nodes: &[Node], source: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut opened = None;
    for (index, node) in nodes.iter().enumerate() {
        match &node.kind {
            Kind::Open(tag) if tag.element.heading_level().is_some() => {
                opened = Some((index, tag.is_raw))
            }
            Kind::Close(element) | Kind::RawClose(element) => {
                if opened.is_some()
                    && let Some(level) = element.heading_level()
                    && let Some((start, is_raw)) = opened.take()
                {
                    let entry = read(&nodes[start + 1..index], source, is_raw);
                    entries.push(Entry {
                        level,
                        nodes: start..index,
                        is_raw,
                        ..entry
                    });
                }
            }
            _ => {}
        }
    }
    entries
}

/// The nodes that are not within a footnote's mark, which is no part of a title.
pub(super) fn without_footnote_marks<'n, 'a>(
    nodes: &'n [Node<'a>],
) -> impl Iterator<Item = &'n Node<'a>> {
    let mut is_in_mark = false;
    nodes.iter().filter(move |node| {
        let is_skipped = is_in_mark || node.opens_class("footnote-ref");
        is_in_mark = is_skipped && !node.closes(Element::Sup);
        !is_skipped
    })
}

fn read(content: &[Node], source: &str, is_raw: bool) -> Entry {
    let mut entry = Entry::default();
    let (mut shown, mut descriptions) = (String::new(), Vec::new());
    let mut has_symbols = false;
    for node in without_footnote_marks(content) {
        let text = node.kind.shown();
        shown.push_str(text);
        let written = match &node.kind {
            Kind::Symbol(_) => {
                has_symbols |= !text.is_empty();
                &source[node.range()]
            }
            // To a forge, an icon is its code.
            Kind::Markup(_) if text.is_empty() => source
                .get(node.range())
                .filter(|it| it.starts_with(':'))
                .unwrap_or_default(),
            // No forge makes a `-` of a line break.
            Kind::SoftBreak | Kind::Empty(_) => "",
            _ => text,
        };
        entry.github_text.push_str(written);
        match &node.kind {
            Kind::Code(_) => entry.has_code = true,
            Kind::Empty(tag) if tag.element == Element::Img => {
                entry.gitiles_text.extend(tag.get("alt"));
                descriptions.extend(tag.get("alt"));
            }
            _ => entry.gitiles_text.push_str(written),
        }
    }
    if is_raw {
        entry.gitiles_text = squash(&entry.gitiles_text);
        entry.github_text = squash(&entry.github_text);
    }
    entry.text = squash(&shown);
    // A logo is often all there is to a title.
    entry.is_image = entry.text.is_empty();
    if entry.is_image {
        entry.text = squash(descriptions.first().unwrap_or(&""));
    }
    entry.gitlab_text = has_symbols.then_some(shown);
    entry
}

/// The words, with one space between them.
pub(super) fn squash(text: &str) -> String {
    let is_plain = !has_byte(text, |byte| !(b' '..=b'~').contains(&byte));
    if is_plain && !text.contains("  ") {
        return text.trim_ascii().to_owned();
    }
    let mut out = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !out.is_empty() {
            out.push(' ');
        }
        out.push_str(word);
    }
    out
}
