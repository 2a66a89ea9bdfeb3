//! Text that knows where each of its bytes was written: a string with its source map.

use std::ops::{Deref, Range};

use super::MAX_ADDED_BYTES;
use crate::markdown::scan::indentation;

/// A byte of one of the files that a page is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Origin {
    /// The page itself is 0.
    pub file: usize,
    pub offset: usize,
}

/// A run of text, which lasts until the next one starts.
#[derive(Clone, Copy, Debug)]
struct Span {
    start: usize,
    origin: Origin,
    /// Otherwise the text was made up, and all of it stands at the origin.
    is_copy: bool,
}

impl Span {
    fn origin_of(&self, at: usize) -> Origin {
        let passed = if self.is_copy { at - self.start } else { 0 };
        Origin {
            offset: self.origin.offset + passed,
            ..self.origin
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::markdown) struct Text {
    string: String,
    spans: Vec<Span>,
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}

impl Text {
    pub(super) fn copied(string: &str, origin: Origin) -> Text {
        let span = Span {
            start: 0,
            origin,
            is_copy: true,
        };
        Text {
            string: string.to_owned(),
            spans: vec![span],
        }
    }

    pub(super) fn into_string(self) -> String {
        self.string
    }

    fn span_index(&self, at: usize) -> usize {
        let after = self.spans.partition_point(|span| span.start <= at);
        after.saturating_sub(1)
    }

    /// `None` in made-up text that comes before any other.
    pub(super) fn origin(&self, at: usize) -> Option<Origin> {
        let span = self.spans.get(self.span_index(at))?;
        (span.start <= at).then(|| span.origin_of(at))
    }

    /// The file and the range there of each part that is not made up.
    pub(super) fn copies(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let starts = self.spans.iter().skip(1).map(|span| span.start);
        let spans = self.spans.iter().zip(starts.chain([self.len()]));
        spans.filter(|(span, _)| span.is_copy).map(|(span, end)| {
            let Origin { file, offset } = span.origin;
            (file, offset..offset + end - span.start)
        })
    }

    /// Appends made-up text, which stands at `origin`.
    pub(super) fn push_at(&mut self, string: &str, origin: Origin) {
        if !string.is_empty() {
            self.spans.push(Span {
                start: self.len(),
                origin,
                is_copy: false,
            });
            self.string.push_str(string);
        }
    }

    /// Appends made-up text, which stands where the text before it ends.
    pub(in crate::markdown) fn push_str(&mut self, string: &str) {
        match self.origin(self.len()) {
            Some(origin) => self.push_at(string, origin),
            None => self.string.push_str(string),
        }
    }

    /// Appends a part of another text, with its positions.
    pub(in crate::markdown) fn push_from(&mut self, other: &Text, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        let length = self.len();
        let spans = other.spans.iter().skip(other.span_index(range.start));
        for span in spans.take_while(|span| span.start < range.end) {
            let start = span.start.max(range.start);
            self.spans.push(Span {
                start: length + start - range.start,
                origin: span.origin_of(start),
                is_copy: span.is_copy,
            });
        }
        self.string.push_str(&other[range]);
    }

    pub(in crate::markdown) fn push(&mut self, other: &Text) {
        self.push_from(other, 0..other.len());
    }

    pub(in crate::markdown) fn slice(&self, range: Range<usize>) -> Text {
        let mut part = Text::default();
        part.push_from(self, range);
        part
    }

    pub(super) fn split_off(&mut self, at: usize) -> Text {
        let tail = self.slice(at..self.len());
        self.string.truncate(at);
        let kept = self.spans.partition_point(|span| span.start < at);
        self.spans.truncate(kept);
        tail
    }

    /// Each line, with its end.
    pub(in crate::markdown) fn line_ranges(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        self.split_inclusive('\n').map(move |line| {
            end += line.len();
            end - line.len()..end
        })
    }

    /// Each tag, and what stands between its delimiters. The last opener before a closer counts.
    pub(in crate::markdown) fn tags<'t>(
        &'t self,
        opener: &str,
        closer: &str,
    ) -> impl Iterator<Item = (Range<usize>, &'t str)> {
        self.tags_in(0..self.len(), opener, closer)
    }

    pub(in crate::markdown) fn tags_in<'t>(
        &'t self,
        mut range: Range<usize>,
        opener: &str,
        closer: &str,
    ) -> impl Iterator<Item = (Range<usize>, &'t str)> {
        std::iter::from_fn(move || {
            let first = range.start + self[range.clone()].find(opener)?;
            let after = first + opener.len();
            let end = after + self[after..range.end].find(closer)?;
            let start = first + self[first..end].rfind(opener)?;
            range.start = end + closer.len();
            Some((start..range.start, &self[start + opener.len()..end]))
        })
    }

    /// Whether a text that is made from this one is sure to be refused, and need not be finished.
    fn is_outgrown_by(&self, other: &Text) -> bool {
        other.len() > self.len() + 2 * MAX_ADDED_BYTES
    }

    /// These ranges, one after another.
    pub(in crate::markdown) fn select(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> Text {
        let mut part = Text::default();
        for range in ranges {
            if self.is_outgrown_by(&part) {
                break;
            }
            part.push_from(self, range);
        }
        part
    }

    pub(in crate::markdown) fn without_last_line_end(mut self) -> Text {
        if self.ends_with('\n') {
            self.split_off(self.len() - 1);
        }
        self
    }

    /// With `prefix` before every line but the first, which goes where its directive stood.
    pub(in crate::markdown) fn indented(self, prefix: &str) -> Text {
        if prefix.is_empty() {
            return self;
        }
        let mut indented = Text::default();
        for line in self.line_ranges() {
            if self.is_outgrown_by(&indented) {
                break;
            }
            if line.start > 0 {
                indented.push_str(prefix);
            }
            indented.push_from(&self, line);
        }
        indented
    }

    /// Without the indentation that all its lines of text share.
    pub(in crate::markdown) fn dedented(&self) -> Text {
        let filled = self.lines().filter(|line| !line.trim_ascii().is_empty());
        let shared = filled.map(indentation).reduce(|shared, other| {
            let pairs = shared.bytes().zip(other.bytes());
            &shared[..pairs.take_while(|(a, b)| a == b).count()]
        });
        let width = shared.map_or(0, str::len);
        self.select(self.line_ranges().map(|line| {
            let cut = indentation(&self[line.clone()]).len().min(width);
            line.start + cut..line.end
        }))
    }
}
