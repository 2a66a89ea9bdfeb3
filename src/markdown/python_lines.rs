//! A text's lines as Python-Markdown nests them: every container by four spaces, whatever the
//! width of its marker. Narrower nesting that CommonMark allows holds too.

use std::ops::Range;

use super::reader::MAX_NESTING;
use super::scan::{self, fence_signs, indentation};

/// Makes a paragraph of a line without showing.
pub(super) const FILLER: &str = "&#32;";
const STEP: usize = 4;
/// What starts and ends raw HTML whose lines are never blocks.
const VERBATIM_HTML: [(&str, &str); 5] = [
    ("<!--", "-->"),
    ("<pre", "</pre>"),
    ("<script", "</script>"),
    ("<style", "</style>"),
    ("<textarea", "</textarea>"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Blank,
    Text,
    IndentedCode,
    OpensFence,
    /// The rest of a fenced block, a script or the like.
    Verbatim,
}

pub(super) struct Line<'t> {
    pub role: Role,
    /// The range of the spaces and tabs before `content`.
    pub indentation: Range<usize>,
    pub content: &'t str,
    pub column: usize,
    /// The column of its container's content.
    pub base: usize,
    /// The column at which CommonMark reads it the same way.
    pub wanted: usize,
    /// Whether it ends a paragraph that CommonMark would continue, or underline.
    pub ends_paragraph: bool,
    /// Whether it is a definition that follows neither a paragraph nor another definition.
    pub lacks_term: bool,
    /// The content after the markers of list items and the like.
    pub text: &'t str,
}

/// The columns of a container's content.
#[derive(Clone, Copy, Default)]
struct Container {
    python: usize,
    written: usize,
    wanted: usize,
    /// Whether a line with less indentation may continue its paragraph.
    is_lazy: bool,
    is_definition: bool,
}

struct Verbatim<'t> {
    closer: &'t str,
    is_fence: bool,
    /// A line that is indented less ends the container, and this with it.
    floor: usize,
    /// Of the opening line.
    column: usize,
    wanted: usize,
    /// The last wanted column at which a fence closes.
    last_closer: usize,
}

#[derive(Default)]
struct Scanner<'t> {
    open: Vec<Container>,
    verbatim: Option<Verbatim<'t>>,
    is_in_paragraph: bool,
    /// Whether that paragraph has more than one line.
    is_long: bool,
    /// Whether the line before closed a fence.
    follows_fence: bool,
    /// Whether the last line with content was a paragraph's.
    follows_paragraph: bool,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut scanner = Scanner::default();
    super::position::lines(text).map(move |(start, whole)| {
        let spaces = indentation(whole);
        let column = super::position::column_after(spaces, 0);
        let mut line = Line {
            role: Role::Text,
            indentation: start..start + spaces.len(),
            content: &whole[spaces.len()..],
            column,
            base: 0,
            wanted: column,
            ends_paragraph: false,
            lacks_term: false,
            text: &whole[spaces.len()..],
        };
        if line.content.is_empty() {
            line.role = Role::Blank;
            (scanner.is_in_paragraph, scanner.follows_fence) = (false, false);
        } else if !scanner.continues_verbatim(&mut line) {
            scanner.place(&mut line);
        }
        line
    })
}

/// The ranges of the text that are neither code blocks nor code spans, and none longer than a line.
pub(super) fn prose(text: &str) -> impl Iterator<Item = Range<usize>> {
    let lines = lines(text).filter(|line| line.role == Role::Text);
    lines.flat_map(|line| line.outside_code_spans())
}

impl<'t> Line<'t> {
    pub(super) fn outside_code_spans(&self) -> impl Iterator<Item = Range<usize>> + use<'t> {
        scan::outside_code_spans(self.content, self.indentation.end)
    }
}

impl<'t> Scanner<'t> {
    fn continues_verbatim(&mut self, line: &mut Line) -> bool {
        self.verbatim.take_if(|it| line.column < it.floor);
        let Some(verbatim) = &self.verbatim else {
            return false;
        };
        line.role = Role::Verbatim;
        line.wanted = (line.column + verbatim.wanted).saturating_sub(verbatim.column);
        let is_last = match verbatim.is_fence {
            true => fence_signs(line.content).is_some_and(|signs| {
                signs.starts_with(verbatim.closer)
                    && signs == line.content.trim_ascii_end()
                    && line.wanted <= verbatim.last_closer
            }),
            false => line.content.contains(verbatim.closer),
        };
        self.follows_fence = self
            .verbatim
            .take_if(|_| is_last)
            .is_some_and(|it| it.is_fence);
        true
    }

    fn place(&mut self, line: &mut Line<'t>) {
        let (column, content) = (line.column, line.content);
        let holds = |it: &&Container| column >= it.python.min(it.written);
        let depth = self.open.iter().take_while(holds).count();
        let parent = self.open[..depth].last().copied().unwrap_or_default();
        let columns = [parent.python, parent.written].into_iter();
        line.base = columns.filter(|&it| it <= column).max().unwrap_or(0);
        let excess = column - line.base;

        let is_fence = fence_signs(content).is_some();
        let starts_block = item_marker(content).is_some()
            || opens_body(content)
            || content.starts_with(['#', '>'])
            || verbatim_html(content).is_some();
        let is_lazy = self.open[depth..].iter().all(|it| it.is_lazy);
        let follows_fence = std::mem::take(&mut self.follows_fence);
        let is_underline = self.is_in_paragraph && excess < STEP && is_rule(content);
        if self.is_in_paragraph && !is_fence && !is_underline && (excess >= STEP || !starts_block) {
            if is_lazy {
                self.is_long = true;
                return;
            }
            line.ends_paragraph = true;
        }
        // Only one line can be underlined.
        line.ends_paragraph |= is_underline && self.is_long;
        self.is_long = false;

        // A fence is a part of the paragraph that it touches, and so stays in that list item.
        let touches = (is_fence && self.is_in_paragraph)
            || (follows_fence && !starts_block && !is_rule(content));
        if let Some(item) = self.open[depth..]
            .last()
            .filter(|_| touches && is_lazy && !content.starts_with(['<', '/', '[', '|']))
        {
            line.wanted = item.wanted;
            self.open_verbatim(line, content, line.base, line.wanted);
            self.is_in_paragraph = !is_fence;
            return;
        }

        let is_code = excess >= STEP && !self.is_in_paragraph;
        if is_code {
            line.wanted = parent.wanted + excess;
        } else {
            if !(parent.wanted..parent.wanted + STEP).contains(&column) {
                line.wanted = parent.wanted + excess % STEP;
            }
            if let Some(ended) = self.open.get(depth) {
                line.wanted = line.wanted.min(ended.wanted - 1);
            }
        }
        let has_term = match self.open.get(depth) {
            Some(ended) => ended.is_definition,
            None => self.follows_paragraph,
        };
        line.lacks_term =
            !is_code && !has_term && item_marker(content).is_some_and(|it| it.starts_with(':'));
        self.open.truncate(depth);
        let mut rest = content;
        if is_code {
            line.role = Role::IndentedCode;
            self.open_verbatim(line, content, line.base + STEP, line.wanted);
        } else {
            rest = self.open_containers(line);
            let parent = self.open.last().copied().unwrap_or_default();
            self.open_verbatim(line, rest, parent.python.min(parent.written), parent.wanted);
        }
        self.is_in_paragraph =
            line.role == Role::Text && self.verbatim.is_none() && is_paragraph(rest);
        (self.follows_paragraph, line.text) = (self.is_in_paragraph, rest);
    }

    /// Returns what follows the line's markers.
    fn open_containers(&mut self, line: &Line<'t>) -> &'t str {
        let (mut rest, mut python) = (line.content, line.column / STEP * STEP);
        let (mut written, mut wanted) = (line.column, line.wanted);
        while self.open.len() < MAX_NESTING {
            let marker = item_marker(rest);
            let Some(marker) = marker.or(opens_body(rest).then_some("")) else {
                break;
            };
            let width = match marker {
                _ if marker.is_empty() || marker.starts_with('[') => STEP,
                _ => super::position::column_after(marker, written) - written,
            };
            if marker.starts_with('[') {
                wanted = self.open.last().map_or(0, |parent| parent.wanted);
            }
            (python, written, wanted) = (python + STEP, written + width, wanted + width);
            self.open.push(Container {
                python,
                written,
                wanted,
                is_lazy: !marker.is_empty(),
                is_definition: marker.starts_with(':'),
            });
            if marker.is_empty() {
                return "";
            }
            rest = &rest[marker.len()..];
        }
        rest
    }

    fn open_verbatim(&mut self, line: &mut Line, rest: &'t str, floor: usize, first_closer: usize) {
        let signs = fence_signs(rest);
        if signs.is_some() {
            line.role = Role::OpensFence;
        }
        let html = || verbatim_html(rest).filter(|closer| !rest.contains(closer));
        self.verbatim = signs.or_else(html).map(|closer| Verbatim {
            closer,
            is_fence: signs.is_some(),
            floor,
            column: line.column,
            wanted: line.wanted,
            last_closer: first_closer + STEP - 1,
        });
    }
}

/// What ends the raw HTML that starts here.
fn verbatim_html(content: &str) -> Option<&'static str> {
    VERBATIM_HTML.into_iter().find_map(|(opener, closer)| {
        let rest = content.strip_prefix(opener)?;
        let is_whole = opener == "<!--" || rest.is_empty() || rest.starts_with([' ', '>']);
        is_whole.then_some(closer)
    })
}

/// A callout, a tab or an API block.
fn opens_body(content: &str) -> bool {
    let is_tab = content.starts_with("===") && content.contains('"');
    is_tab
        || ["!!!", "???", "::: "]
            .iter()
            .any(|it| content.starts_with(it))
}

fn is_rule(content: &str) -> bool {
    let consists_of = |sign| content.bytes().all(|byte| byte == sign || byte == b' ');
    content.len() >= 3 && b"-*_=".iter().copied().any(consists_of)
}

/// The rest of a line that starts with whole comments.
pub(super) fn after_comments(line: &str) -> Option<&str> {
    let skip = |text: &str| Some(text.strip_prefix("<!--")?.find("-->")? + "<!---->".len());
    let mut rest = line;
    while let Some(length) = skip(rest) {
        rest = rest[length..].trim_ascii_start();
    }
    (rest.len() < line.len()).then_some(rest)
}

fn is_paragraph(content: &str) -> bool {
    !content.is_empty()
        && !content.starts_with('#')
        && !is_rule(content)
        && after_comments(content) != Some("")
}

/// The marker of a list item, a definition or a footnote, with the spaces after it.
fn item_marker(content: &str) -> Option<&str> {
    if content.starts_with("[^") {
        let end = content.find(']')?;
        return content.get(..end + 2).filter(|label| label.ends_with(':'));
    }
    let after_digits = content.trim_start_matches(|c: char| c.is_ascii_digit());
    let after = match content.len() - after_digits.len() {
        0 => content.strip_prefix(['-', '*', '+', ':'])?,
        1..10 => after_digits.strip_prefix(['.', ')'])?,
        _ => return None,
    };
    let spaces = match indentation(after).len() {
        0 => return None,
        spaces @ ..=STEP => spaces,
        _ => 1,
    };
    (!is_rule(content)).then(|| &content[..content.len() - after.len() + spaces])
}
