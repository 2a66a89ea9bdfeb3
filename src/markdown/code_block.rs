//! What a code block holds besides its code. Extensions fill it in through their `code` hook.

use std::borrow::Cow;

#[derive(Debug, Default)]
pub(super) struct CodeBlock<'a> {
    /// The first word after the fence.
    pub language: String,
    /// All that follows the fence.
    pub info: Cow<'a, str>,
    pub code: Cow<'a, str>,
    /// Whether this is the source of a formula or diagram that could not be drawn.
    pub has_failed: bool,
    pub title: Option<String>,
    /// The number of the first line, if lines are numbered.
    pub first_number: Option<usize>,
    /// In the order of the code.
    pub annotations: Vec<Annotation>,
    /// By line from 0. Lines past its end have none.
    marks: Vec<Marks>,
}

#[derive(Debug)]
pub(super) struct Annotation {
    /// From 0.
    pub line: usize,
    /// The text whose last use on the line the link replaces. With none, the link ends the line.
    pub marker: String,
    /// Finished HTML.
    pub link: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Marked,
    Hidden,
    Added,
    Removed,
    Focused,
    Error,
    Warning,
}

const CLASSES: [(Mark, &str); 7] = [
    (Mark::Marked, "md-marked"),
    (Mark::Hidden, "md-hidden"),
    (Mark::Added, "md-added"),
    (Mark::Removed, "md-removed"),
    (Mark::Focused, "md-focused"),
    (Mark::Error, "md-line-error"),
    (Mark::Warning, "md-line-warning"),
];

/// The marks of one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks(u8);

impl Marks {
    pub(super) fn add(&mut self, mark: Mark) {
        self.0 |= 1 << mark as u8;
    }

    pub(super) fn has(self, mark: Mark) -> bool {
        self.0 >> mark as u8 & 1 == 1
    }

    pub(super) fn classes(self) -> impl Iterator<Item = &'static str> {
        let present = CLASSES.into_iter().filter(move |(it, _)| self.has(*it));
        present.map(|(_, class)| class)
    }
}

impl<'a> CodeBlock<'a> {
    pub(super) fn new(info: impl Into<Cow<'a, str>>, code: impl Into<Cow<'a, str>>) -> Self {
        let (info, code) = (info.into(), code.into());
        let language = info.split_whitespace().next().unwrap_or_default().into();
        CodeBlock {
            language,
            info,
            code,
            ..CodeBlock::default()
        }
    }

    /// Whether each line needs an element of its own.
    pub(super) fn has_special_lines(&self) -> bool {
        self.first_number.is_some()
            || !self.annotations.is_empty()
            || self.marks.iter().any(|it| *it != Marks::default())
    }

    pub(super) fn marks_of(&self, line: usize) -> Marks {
        self.marks.get(line).copied().unwrap_or_default()
    }

    /// Marks the lines in a list such as `1,3-4` or `1 3-4`, which counts from 1.
    pub(super) fn mark_lines(&mut self, list: &str, mark: Mark) {
        let range = |part: &str| -> Option<(usize, usize)> {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            Some((first.parse().ok()?, last.parse().ok()?))
        };
        let mut ranges: Vec<_> = list.split([',', ' ']).filter_map(range).collect();
        ranges.sort_unstable();
        self.marks
            .resize(self.code.lines().count(), Marks::default());
        let mut done = 0;
        for (first, last) in ranges {
            for line in first.max(done + 1)..=last.min(self.marks.len()) {
                self.marks[line - 1].add(mark);
                done = line;
            }
        }
    }

    /// Replaces each line, given without its end, by what `edit` returns, or takes it out.
    pub(super) fn edit_lines(
        &mut self,
        mut edit: impl for<'l> FnMut(&'l str, &mut Marks) -> Option<Cow<'l, str>>,
    ) {
        let (mut code, mut all_marks) = (String::with_capacity(self.code.len()), Vec::new());
        for (index, line) in self.code.lines().enumerate() {
            let mut marks = self.marks_of(index);
            if let Some(line) = edit(line, &mut marks) {
                code.extend([&line, "\n"]);
                all_marks.push(marks);
            }
        }
        (self.code, self.marks) = (code.into(), all_marks);
    }

    /// Appends the title and the lines that are not hidden.
    pub(super) fn push_searched_text(&self, text: &mut String) {
        if let Some(title) = &self.title {
            text.extend([title, "\n"]);
        }
        if self.marks.is_empty() {
            return text.push_str(&self.code);
        }
        let lines = self.code.split_inclusive('\n').enumerate();
        let shown = lines.filter(|(index, _)| !self.marks_of(*index).has(Mark::Hidden));
        text.extend(shown.map(|(_, line)| line));
    }
}

/// What opens and closes a comment in the common languages. Of two that end alike, the longer comes first.
pub(super) const COMMENTS: [(&str, &str); 12] = [
    ("{/*", "*/}"),
    ("/*", "*/"),
    ("<!--", "-->"),
    ("(*", "*)"),
    ("//", ""),
    ("#", ""),
    ("--", ""),
    (";;", ""),
    (";", ""),
    ("%%", ""),
    ("%", ""),
    ("'", ""),
];

/// The text of a line that is one comment.
pub(super) fn comment_text(line: &str) -> Option<&str> {
    let inside =
        |(opener, closer): (&str, &str)| line.trim().strip_prefix(opener)?.strip_suffix(closer);
    COMMENTS.into_iter().find_map(inside).map(str::trim)
}
