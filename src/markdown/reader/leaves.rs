//! The elements whose events become one node: images, code blocks and blocks of raw HTML.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event};

use super::Reader;
use crate::markdown::code_block::CodeBlock;
use crate::markdown::node::{HtmlBlock, Kind};

impl<'a> Reader<'a> {
    pub(super) fn alt_text(&mut self) -> String {
        let (mut alt, mut depth) = (String::new(), 0usize);
        for (event, _) in &mut self.events {
            match event {
                Event::Start(_) => depth += 1,
                Event::End(_) if depth == 0 => break,
                Event::End(_) => depth -= 1,
                Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => {
                    alt.push_str(&self.source.restore(text));
                }
                Event::SoftBreak | Event::HardBreak => alt.push(' '),
                _ => {}
            }
        }
        alt
    }

    /// The lines of a block, which are borrowed unless a container's prefix comes between them.
    fn lines(&mut self, mut on_piece: impl FnMut(usize, usize)) -> Cow<'a, str> {
        let (mut content, mut end) = (Cow::Borrowed(""), 0);
        while let Some((Event::Text(line) | Event::Html(line), range)) = self.events.next() {
            let is_verbatim = self.is_verbatim(&line, range.clone());
            let is_joined = !content.is_empty() && end == range.start;
            if !is_joined {
                on_piece(content.len(), range.start);
            }
            match content {
                Cow::Borrowed(done) if is_verbatim && (is_joined || done.is_empty()) => {
                    content = Cow::Borrowed(&self.text[range.start - done.len()..range.end]);
                }
                _ if is_verbatim => content.to_mut().push_str(&self.text[range.clone()]),
                _ => content.to_mut().push_str(&self.source.restore(line)),
            }
            end = range.end;
        }
        content
    }

    pub(super) fn code_block(&mut self, kind: CodeBlockKind<'a>, range: Range<usize>) {
        let info = match kind {
            CodeBlockKind::Fenced(info) => self.source.restore(info),
            CodeBlockKind::Indented => "".into(),
        };
        let block = CodeBlock::new(info, self.lines(|_, _| {}));
        self.nodes.push(Kind::CodeBlock(Box::new(block)).at(range));
    }

    pub(super) fn html_block(&mut self, range: Range<usize>) {
        let mut pieces = Vec::new();
        let html = self.lines(|in_html, in_source| pieces.push((in_html, in_source)));
        self.nodes
            .push(Kind::HtmlBlock(Box::new(HtmlBlock { html, pieces })).at(range));
    }
}
