//! Fenced code, for the rewriters that have to leave it alone or to write some.

use std::ops::Range;

use super::expand::Text;
use super::markers::prefix;
use super::position;
use super::scan::{fence_signs, outside_code_spans};

/// A block of code that is open.
#[derive(Clone, Copy)]
pub(super) struct Fence<'t> {
    signs: &'t str,
    pub column: usize,
    pub info: &'t str,
}

impl<'t> Fence<'t> {
    pub(super) fn opened_by(line: &Line<'t>) -> Option<Fence<'t>> {
        let signs = fence_signs(line.content)?;
        Some(Fence {
            signs,
            column: position::column_after(line.prefix, 0),
            info: line.content[signs.len()..].trim_ascii(),
        })
    }

    pub(super) fn is_closed_by(&self, line: &Line) -> bool {
        line.content.starts_with(self.signs)
            && line.content.trim_start_matches(&self.signs[..1]).is_empty()
            && line.prefix.bytes().all(|byte| b" \t>".contains(&byte))
            && position::column_after(line.prefix, 0) < self.column + 4
    }
}

#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub start: usize,
    /// Where its line end is, or the end of the text.
    pub end: usize,
    /// The indentation, quote signs and bullets.
    pub prefix: &'t str,
    /// The rest, without trailing spaces.
    pub content: &'t str,
}

impl<'t> Line<'t> {
    pub(super) fn at(text: &'t str, start: usize) -> Line<'t> {
        let whole = text[start..].split('\n').next().unwrap_or_default();
        let (prefix, content) = whole.split_at(prefix::length(whole));
        Line {
            start,
            end: start + whole.len(),
            prefix,
            content: content.trim_ascii_end(),
        }
    }

    pub(super) fn content_range(&self) -> Range<usize> {
        let start = self.start + self.prefix.len();
        start..start + self.content.len()
    }
}

/// The lines that are neither a fence nor between two.
pub(super) fn unfenced_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut open: Option<Fence> = None;
    let lines = position::lines(text).map(|(start, _)| Line::at(text, start));
    lines.filter(move |line| {
        let was_open = open.is_some();
        open = match open {
            Some(fence) => Some(fence).filter(|it| !it.is_closed_by(line)),
            None => Fence::opened_by(line),
        };
        !was_open && open.is_none()
    })
}

/// Tells the places in prose from those in code blocks and code spans.
pub(super) struct Prose(Vec<Range<usize>>);

impl Prose {
    pub(super) fn of(text: &str) -> Prose {
        let ranges = |line: Line| outside_code_spans(&text[line.start..line.end], line.start);
        Prose(unfenced_lines(text).flat_map(ranges).collect())
    }

    pub(super) fn contains(&self, at: usize) -> bool {
        let index = self.0.partition_point(|range| range.end <= at);
        self.0.get(index).is_some_and(|range| range.start <= at)
    }
}

/// A block that no line of the code can close. It has no last line end.
pub(super) fn fenced(info: &str, code: &Text) -> Text {
    let sign = if info.contains('`') { "~" } else { "`" };
    let longest_run = code.split(|c| !sign.contains(c)).map(str::len).max();
    let fence = sign.repeat(longest_run.unwrap_or(0).max(2) + 1);
    let mut block = Text::default();
    block.push_str(&format!("{fence}{}\n", info.replace('\n', " ")));
    block.push(code);
    block.push_str(&format!("\n{fence}"));
    block
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fences_close_only_with_their_own_kind() {
        let text = "a `b` c\n- ````js\n  ```\n      ````\n  ````\n> d\n~~~\ne";
        let lines: Vec<_> = unfenced_lines(text).map(|line| line.content).collect();
        assert_eq!(lines, ["a `b` c", "d"]);
        let prose = Prose::of(text);
        let is_prose = |letter| prose.contains(text.find(letter).unwrap());
        assert_eq!(
            ['a', 'b', 'c', 'd', 'e'].map(is_prose),
            [true, false, true, true, false]
        );
    }
}
