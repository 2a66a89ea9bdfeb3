//! Cuts a page into passages: its sections, and pieces of the long ones.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::stems::Language;
use super::{SearchHeading, SearchPage};

/// Words count as close together when they share a passage, and no passage overfills a shard.
const MAX_PASSAGE_BYTES: usize = 2400;
/// Titles, headings and anchors are repeated with their passages, so their size must be bounded.
const MAX_LABEL_BYTES: usize = 1000;

pub(super) struct SplitPage<'a> {
    pub url: &'a str,
    pub title: &'a str,
    pub language: Language,
    /// The last part of the address. Authors name a file for its subject, in few words.
    pub name: Cow<'a, str>,
    /// The part before that.
    pub folder: Cow<'a, str>,
    /// Never empty. The index numbers them from 1, since 0 is the title.
    pub passages: Vec<Passage<'a>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Passage<'a> {
    pub anchor: &'a str,
    pub heading: &'a str,
    pub opens_section: bool,
    pub text: &'a str,
}

impl<'a> SplitPage<'a> {
    pub(super) fn new(page: &'a SearchPage, text: &'a str) -> SplitPage<'a> {
        let mut passages = Vec::with_capacity(page.headings.len() + 1);
        let mut section = Passage::default();
        let mut start = 0;
        for heading in &page.headings {
            let end = text.floor_char_boundary(heading.text_offset.max(start));
            section.split(&text[start..end], &mut passages);
            (section, start) = (Passage::under(heading), end);
        }
        section.split(&text[start..], &mut passages);
        if passages.is_empty() {
            passages.push(Passage::default());
        }
        let path = page.url.strip_suffix(".html").unwrap_or(page.url);
        let mut parts = (path
            .rsplit('/')
            .skip_while(|&part| matches!(part, "" | "index" | "README")))
        .map(|part| percent_decode_str(part).decode_utf8_lossy());
        SplitPage {
            url: page.url,
            language: Language::from_tag(page.lang),
            name: parts.next().unwrap_or_default(),
            folder: parts.next().unwrap_or_default(),
            title: label(page.title),
            passages,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.title.len() + self.passages.iter().map(Passage::size).sum::<usize>()
    }
}

impl<'a> Passage<'a> {
    fn under(heading: &SearchHeading<'a>) -> Passage<'a> {
        Passage {
            anchor: label(heading.id),
            heading: label(heading.text),
            opens_section: true,
            text: "",
        }
    }

    fn split(mut self, text: &'a str, passages: &mut Vec<Passage<'a>>) {
        let mut rest = text.trim_ascii();
        while self.opens_section || !rest.is_empty() {
            (self.text, rest) = rest.split_at(passage_length(rest));
            passages.push(self);
            self.opens_section = false;
        }
    }

    pub(super) fn size(&self) -> usize {
        self.anchor.len() + self.heading.len() + self.text.len()
    }
}

fn label(text: &str) -> &str {
    &text[..text.floor_char_boundary(MAX_LABEL_BYTES)]
}

/// Cuts between blocks if it can, else between words.
fn passage_length(text: &str) -> usize {
    if text.len() <= MAX_PASSAGE_BYTES {
        return text.len();
    }
    let earliest = text.floor_char_boundary(MAX_PASSAGE_BYTES / 4);
    let latest = text.floor_char_boundary(MAX_PASSAGE_BYTES);
    let window = &text[earliest..latest];
    let cut = (window.rfind('\n').or_else(|| window.rfind(' ')))
        .or_else(|| window.rfind(|c: char| !c.is_alphanumeric() && c != '_'));
    cut.map_or(latest, |cut| earliest + cut)
}
