//! Components in Markdown: MDX's, and Vue's in VitePress.
//!
//! The text is rewritten to what says the same in Markdown and HTML. Nothing is evaluated: a known
//! component becomes its counterpart, an unknown one leaves its text, and an expression stays as
//! written unless it is a comment or a literal.

mod imports;
mod known;
mod lines;
mod nesting;
mod passes;
mod syntax;
mod tags;
#[cfg(test)]
mod tests;

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::Definition;
use crate::markdown::Flavor::{Docusaurus, Vitepress};
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences::Line;
use imports::Imports;
use nesting::Nesting;

pub(super) const MDX: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["<", "{", "import ", "export ", "    "],
        rewrite: |text, edits| Scanner::new(text, edits, true).run(),
    }),
    before_html: Some(super::markdowninhtml::unwrap_paragraphs),
    after_inline: Some(passes::resolve_aliases),
    ..Definition::new("mdx", &[Docusaurus])
};

pub(super) const VUE: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["<", "{{"],
        rewrite: |text, edits| Scanner::new(text, edits, false).run(),
    }),
    before_html: Some(super::markdowninhtml::unwrap_paragraphs),
    after_inline: Some(passes::set_badges_apart),
    ..Definition::new("vue", &[Vitepress])
};

/// A search for an end that is not there reads the rest of the page. After this many have failed,
/// each reads no more than `SHORT_LOOK_BYTES`.
const MAX_LONG_LOOKS: usize = 100;
const SHORT_LOOK_BYTES: usize = 500;

struct Scanner<'t, 'e, 'a, 's> {
    text: &'t Text,
    edits: &'e mut Edits<'a, 's>,
    is_mdx: bool,
    imports: Imports<'t>,
    nesting: Nesting<'t>,
    /// By name, where the last end tag starts.
    last_ends: HashMap<&'t str, usize>,
    reported: HashSet<&'t str>,
    failed_looks: usize,
    /// What keeps a new line in the containers of this one.
    prefix: String,
    /// What CommonMark takes the rewritten text for, so far.
    is_in_html: bool,
    is_in_paragraph: bool,
    is_in_code: bool,
    /// Whether the line is a heading or a table's row, which cannot be split.
    is_in_row: bool,
    /// Whether the rewritten line has nothing but its prefix, so far.
    is_line_empty: bool,
}

impl<'t, 'e, 'a, 's> Scanner<'t, 'e, 'a, 's> {
    fn new(text: &'t Text, edits: &'e mut Edits<'a, 's>, is_mdx: bool) -> Self {
        let ends = text.match_indices("</");
        Scanner {
            text,
            edits,
            is_mdx,
            imports: Imports::default(),
            nesting: Nesting::default(),
            last_ends: ends
                .map(|(at, _)| (syntax::name_in(&text[at + 2..]), at))
                .collect(),
            reported: HashSet::default(),
            failed_looks: 0,
            prefix: String::new(),
            is_in_html: false,
            is_in_paragraph: false,
            is_in_code: false,
            is_in_row: false,
            is_line_empty: true,
        }
    }

    fn look_ahead<T>(&mut self, at: usize, find: impl FnOnce(&'t str) -> Option<T>) -> Option<T> {
        let rest: &'t str = &self.text[at..];
        let found = find(match self.failed_looks < MAX_LONG_LOOKS {
            true => rest,
            false => &rest[..rest.floor_char_boundary(SHORT_LOOK_BYTES)],
        });
        self.failed_looks += usize::from(found.is_none());
        found
    }

    fn line_end(&self, at: usize) -> usize {
        self.text[at..]
            .find('\n')
            .map_or(self.text.len(), |it| at + it)
    }

    /// Reads a line's content, and returns where it ends. A tag or comment may go on over several.
    fn scan(&mut self, line: &Line<'t>) -> usize {
        let is_heading = line.content.starts_with('#');
        // A heading's id may be escaped, to keep it from MDX.
        let has_escaped_id = self.is_mdx && is_heading && line.content.contains("\\{#");
        let mut at = line.content_range().start;
        (self.is_line_empty, self.is_in_row) = (true, lines::opens_block(line.content));
        loop {
            let rest: &'t str = &self.text[at..];
            let plain = rest.find(['\n', '\\', '`', '<', '{']).unwrap_or(rest.len());
            if !rest[..plain].trim_ascii().is_empty() {
                self.wrote_text();
            }
            at += plain;
            let handled = match rest.as_bytes()[plain..] {
                [] | [b'\n', ..] => break,
                [b'\\', b'{' | b'}', ..] if has_escaped_id => self.replace(at..at + 1, ""),
                [b'\\', b'`' | b'<' | b'{' | b'\\', ..] => self.pass(at + 2),
                [b'`', ..] => self.code_span(at),
                [b'<', b'!', b'-', b'-', ..] => self.html_comment(at, is_heading),
                [b'<', ..] => self.tag(at),
                [b'{', ..] => self.expression(at, is_heading),
                _ => None,
            };
            at = handled.unwrap_or_else(|| {
                self.wrote_text();
                at + 1
            });
        }
        self.is_in_paragraph &= !self.is_line_empty && !self.is_in_row;
        self.is_in_html &= !self.is_line_empty;
        at
    }

    fn wrote_text(&mut self) {
        self.is_line_empty = false;
        self.is_in_paragraph = !self.is_in_html;
    }

    /// Leaves the text up to `end` as it is.
    fn pass(&mut self, end: usize) -> Option<usize> {
        self.wrote_text();
        Some(end)
    }

    fn replace(&mut self, range: Range<usize>, with: &str) -> Option<usize> {
        if !with.is_empty() {
            self.wrote_text();
        }
        // What is taken from a line's start leaves no indentation.
        let end = if self.is_line_empty {
            self.past_spaces(range.end)
        } else {
            range.end
        };
        self.edits.replace(range.start..end, with);
        Some(end)
    }

    fn past_spaces(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_start_matches([' ', '\t']).len()
    }

    fn code_span(&mut self, at: usize) -> Option<usize> {
        let run = |text: &str| text.len() - text.trim_start_matches('`').len();
        let ticks = run(&self.text[at..]);
        let length = self.look_ahead(at + ticks, |rest| {
            let mut at = 0;
            loop {
                at += rest[at..].find(['`', '\n'])?;
                at += match run(&rest[at..]) {
                    0 if rest[at + 1..]
                        .trim_start_matches([' ', '\t'])
                        .starts_with('\n') =>
                    {
                        return None;
                    }
                    length if length == ticks => return Some(at + length),
                    length => length.max(1),
                };
            }
        });
        self.pass(at + ticks + length.unwrap_or(0))
    }

    fn html_comment(&mut self, at: usize, is_heading: bool) -> Option<usize> {
        let (inner, _) = self.look_ahead(at + "<!--".len(), |rest| rest.split_once("-->"))?;
        self.comment(at..at + inner.len() + "<!---->".len(), inner, is_heading)
    }

    /// In a heading, one that starts with `#` gives the id.
    fn comment(&mut self, range: Range<usize>, inner: &str, is_heading: bool) -> Option<usize> {
        match inner
            .split_whitespace()
            .next()
            .and_then(|it| it.strip_prefix('#'))
        {
            Some(id) if is_heading && self.is_mdx => self.replace(range, &format!("{{#{id}}}")),
            _ => self.replace(range, ""),
        }
    }

    fn expression(&mut self, at: usize, is_heading: bool) -> Option<usize> {
        let rest: &'t str = &self.text[at + 1..];
        if !self.is_mdx {
            let path = rest
                .strip_prefix('{')?
                .trim_start_matches(' ')
                .strip_prefix("$frontmatter.")?;
            let key = syntax::name_in(path);
            let after = path[key.len()..]
                .trim_start_matches(' ')
                .strip_prefix("}}")?;
            let value = self.edits.front_matter.get(key)?.as_str()?;
            return self.replace(at..self.text.len() - after.len(), &as_text(value));
        }
        if !rest.trim_ascii_start().starts_with(['"', '\'', '`', '/']) {
            return None;
        }
        let range = at..at + self.look_ahead(at, syntax::expression_length)?;
        let inner = self.text[at + 1..range.end - 1].trim();
        match inner
            .strip_prefix("/*")
            .and_then(|it| it.strip_suffix("*/"))
        {
            Some(comment) => self.comment(range, comment, is_heading),
            None => match syntax::literal(inner) {
                Some(text) => self.replace(range, &as_text(&text)),
                None => self.pass(range.end),
            },
        }
    }
}

fn as_text(literal: &str) -> String {
    known::escaped_html(&literal.replace('&', "&amp;"))
}
