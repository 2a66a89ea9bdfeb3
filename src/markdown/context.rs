//! What every pass may read, and where it reports.

use memchr::memmem;

use super::markers::Source;
use super::{Flavor, Options, position};
use crate::diagnostic::{Code, Position, Problem};
use crate::labels::Labels;

pub(super) struct Context<'a> {
    /// The text that the offsets of nodes refer to.
    pub source: &'a str,
    pub options: &'a Options,
    /// In the page's language.
    pub labels: Labels<'a>,
    /// Whether nodes may nest as a browser would not allow, as raw tags can.
    pub needs_balancing: bool,
    /// Whether the page shows a table of contents.
    pub has_toc: bool,
    /// How much code has gone to the slow grammars of the rarer languages.
    pub long_tail_bytes: usize,
    /// Each term that the page defines, with its meaning.
    pub abbreviations: Vec<(String, String)>,
    origin: &'a Source<'a>,
    first_line: usize,
    offsets: Vec<usize>,
    /// Until the end, the line of each is relative to the line of its offset.
    problems: Vec<Problem>,
}

impl<'a> Context<'a> {
    pub(super) fn new(origin: &'a Source<'a>, first_line: usize, options: &'a Options) -> Self {
        Context {
            source: &origin.text,
            origin,
            options,
            labels: Labels::new(&options.lang, &options.own_labels),
            needs_balancing: false,
            has_toc: false,
            long_tail_bytes: 0,
            abbreviations: Vec::new(),
            first_line,
            offsets: Vec::new(),
            problems: Vec::new(),
        }
    }

    /// The forge whose rules hold. A site generator's flavor counts as `Mixed`.
    pub(super) fn flavor(&self) -> Flavor {
        self.options.flavor.base()
    }

    /// A quick test that lets a pass skip the pages that cannot need it.
    pub(super) fn mentions(&self, text: &str) -> bool {
        memmem::find(self.source.as_bytes(), text.as_bytes()).is_some()
    }

    /// Likewise, for a pass that follows up a marker.
    pub(super) fn has_markers(&self) -> bool {
        self.origin.has_markers()
    }

    /// The author's text from an offset on, where `source` may have a marker overwritten.
    pub(super) fn written_from(&self, at: usize) -> &str {
        let written = self.origin.written.get(self.origin.written_at(at)..);
        written.unwrap_or_default()
    }

    pub(super) fn warn(&mut self, code: Code, at: usize, message: impl Into<String>, help: &str) {
        let help = (!help.is_empty()).then(|| help.to_owned());
        self.report(
            at,
            Problem::new(code, Position::START, message).with_help(help),
        );
    }

    /// Reports a problem whose line 1 is the line of `at`.
    pub(super) fn report(&mut self, at: usize, problem: Problem) {
        self.offsets.push(at);
        self.problems.push(problem);
    }

    /// The error for a page that is past a limit.
    pub(super) fn refusal(&self, at: usize, message: String) -> Problem {
        Problem::new(Code::Limit, self.locate(&[at])[0], message)
    }

    pub(super) fn locate(&self, offsets: &[usize]) -> Vec<Position> {
        let offsets: Vec<_> = offsets
            .iter()
            .map(|&at| self.origin.written_at(at))
            .collect();
        position::locate(self.origin.written, self.first_line, &offsets)
    }

    pub(super) fn into_problems(mut self) -> Vec<Problem> {
        let positions = self.locate(&self.offsets);
        let mut problems = std::mem::take(&mut self.problems);
        for ((problem, start), &at) in problems.iter_mut().zip(positions).zip(&self.offsets) {
            let lines = problem.position.line as usize - 1;
            problem.position = below(start, self.written_from(at), lines);
        }
        problems.sort_by_key(|problem| problem.position);
        problems
    }
}

/// The place some lines below the `start` of a text. It is no further right than that line's content.
fn below(start: Position, text: &str, lines: usize) -> Position {
    // Finding the end of even the first line would be quadratic on a long one.
    if lines == 0 {
        return start;
    }
    let later = position::lines(text).enumerate().skip(1).take(lines);
    later.last().map_or(start, |(passed, (_, line))| {
        let prefix = line.len() - line.trim_start_matches([' ', '\t', '>']).len();
        let column = (start.column as usize).min(1 + prefix);
        Position::new(start.line as usize + passed, column)
    })
}

/// The start of a user's text, short enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 60;
    let line = text.lines().next().unwrap_or_default();
    match line.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    }
}
