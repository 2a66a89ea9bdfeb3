//! `<div markdown>`, and blocks of HTML that end with their element and not with a blank line.
//!
//! The text gets the blank lines, and loses the indentation, that make CommonMark read it so.

mod tags;

pub(super) use self::tags::holds_spans;
use self::tags::{BlockTag, block_tag, looks_like_block};
use super::Definition;
use crate::markdown::Flavor::{Jekyll, Mkdocs};
use crate::markdown::attributes::{self, Item};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::node::{Kind, Nodes, end_of};
use crate::markdown::python_lines::{self, FILLER, Line, Role};
use crate::markdown::reader::MAX_NESTING;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["<"],
        rewrite,
    }),
    before_html: Some(unwrap_paragraphs),
    ..Definition::new("markdowninhtml", &[Mkdocs, Jekyll])
};

/// What becomes of the attribute on the second kind.
pub(super) const SPAN_SIGN: &str = "data-markdown-span>";
const CODE_COLUMNS: usize = 4;

struct Open<'t> {
    name: &'t str,
    is_markdown: bool,
    /// The column where its tags belong.
    base: usize,
    /// By how much its content is indented, once that is known.
    excess: Option<usize>,
}

struct Rewrite<'t, 'e, 'a, 's> {
    text: &'t str,
    edits: &'e mut Edits<'a, 's>,
    open: Vec<Open<'t>>,
    /// Whether CommonMark is within a block of HTML.
    is_in_html: bool,
    /// The end of the last tag.
    done: usize,
}

fn rewrite(text: &Text, edits: &mut Edits) {
    let mut rewrite = Rewrite {
        text,
        edits,
        open: Vec::new(),
        is_in_html: false,
        done: 0,
    };
    for line in python_lines::lines(text) {
        rewrite.line(&line);
    }
}

impl<'t> Rewrite<'t, '_, '_, '_> {
    fn wants_markdown(&self) -> bool {
        self.open.last().is_none_or(|it| it.is_markdown)
    }

    fn line(&mut self, line: &Line<'t>) {
        self.is_in_html &= line.role != Role::Blank;
        let is_code = line.role == Role::IndentedCode && self.open.is_empty();
        if line.role == Role::Blank || is_code {
            return;
        }
        let has_tags = matches!(line.role, Role::Text | Role::IndentedCode);
        if line.indentation.start >= self.done {
            let first = block_tag(self.text, line.indentation.end).filter(|_| has_tags);
            let needs_gap = self.is_in_html && first.is_none() && self.ends_html(line);
            self.is_in_html &= !needs_gap;
            let column = self.column(line, first.as_ref());
            if needs_gap || column != line.column {
                let gap = if needs_gap { "\n" } else { "" };
                let indentation = format!("{gap}{:column$}", "");
                self.edits.replace(line.indentation.clone(), &indentation);
            }
            self.is_in_html |= first.is_some();
            let start = line.indentation.end + line.content.len() - line.text.len();
            if line.role == Role::Text && !self.is_in_html && looks_like_block(self.text, start) {
                self.edits.replace(start..start, FILLER);
            }
        }
        if has_tags && (self.is_in_html || !self.open.is_empty()) {
            for prose in line.outside_code_spans() {
                for (at, _) in self.text[prose.clone()].match_indices('<') {
                    let at = prose.start + at;
                    if let Some(tag) = block_tag(self.text, at).filter(|_| at >= self.done) {
                        self.tag(&tag, line);
                    }
                }
            }
        }
    }

    /// Whether a line that starts with no block's tag is Markdown again.
    fn ends_html(&self, line: &Line) -> bool {
        match line.role {
            Role::Verbatim => false,
            Role::OpensFence => true,
            _ => self.wants_markdown(),
        }
    }

    /// Where the line belongs so that the indentation of HTML does not make code of it.
    fn column(&mut self, line: &Line, first: Option<&BlockTag>) -> usize {
        if let Some(tag) = first.filter(|tag| tag.is_end)
            && let Some(depth) = self.depth_of(tag.name)
            && self.open[depth..].iter().any(|it| it.is_markdown)
        {
            return self.open[depth].base;
        }
        let is_in_html = self.is_in_html;
        let Some(parent) = self.open.last_mut() else {
            return line.column;
        };
        let own = line.column.saturating_sub(parent.base.max(line.base));
        let own = if own < CODE_COLUMNS { 0 } else { own };
        if parent.is_markdown && first.is_some() {
            return line.column - own;
        }
        if !parent.is_markdown && line.role != Role::Verbatim {
            parent.excess = Some(if is_in_html { 0 } else { own });
        }
        let excess = *parent.excess.get_or_insert(own);
        (line.column.saturating_sub(excess)).max(parent.base.min(line.column))
    }

    fn depth_of(&self, name: &str) -> Option<usize> {
        let is_it = |open: &Open| open.name.eq_ignore_ascii_case(name);
        self.open.iter().rposition(is_it)
    }

    fn tag(&mut self, tag: &BlockTag<'t>, line: &Line) {
        let mut base = line.base / CODE_COLUMNS * CODE_COLUMNS;
        if tag.is_end {
            let Some(depth) = self.depth_of(tag.name) else {
                return;
            };
            base = self.open[depth].base;
            if !self.is_in_html && self.open[depth].is_markdown {
                self.insert(tag.range.start, "\n", base);
                self.is_in_html = true;
            }
            self.open.truncate(depth);
        } else if self.is_in_html && self.open.len() < MAX_NESTING && !tag.is_empty {
            // Within a list item or a callout, Python-Markdown knows no raw blocks.
            let is_nested = base > 0 && ["center", "details", "div", "figure"].contains(&tag.name);
            let is_markdown = self.take_attribute(tag) || (is_nested && self.wants_markdown());
            self.open.push(Open {
                name: tag.name,
                is_markdown,
                base,
                excess: None,
            });
        }
        self.done = tag.range.end;
        let rest = self.text[self.done..].trim_start_matches([' ', '\t']);
        let has_text = !rest.is_empty()
            && !rest.starts_with('\n')
            && block_tag(self.text, self.text.len() - rest.len()).is_none();
        if has_text && self.is_in_html && self.wants_markdown() {
            self.insert(self.text.len() - rest.len(), "\n\n", base);
            self.is_in_html = false;
        }
    }

    fn insert(&mut self, at: usize, line_ends: &str, column: usize) {
        let text = format!("{line_ends}{:column$}", "");
        self.edits.replace(at..at, &text);
    }

    /// Removes `markdown` from a start tag, and says whether it asked for any.
    fn take_attribute(&mut self, tag: &BlockTag) -> bool {
        const NAME: &str = "markdown";
        let inside = &self.text[tag.range.start..tag.range.end - 1];
        let found = attributes::items(inside).find_map(|item| match item {
            Item::Word(name @ NAME) => Some((name, "")),
            Item::Pair(name @ NAME, mode) => Some((name, mode)),
            _ => None,
        });
        let Some((name, mode)) = found.filter(|(_, mode)| *mode != "0") else {
            return false;
        };
        let start = name.as_ptr().addr() - self.text.as_ptr().addr();
        let quotes = 2 * usize::from(self.text[start + NAME.len() + 1..].starts_with(['"', '\'']));
        let value = if mode.is_empty() {
            0
        } else {
            1 + mode.len() + quotes
        };
        let end = (start + NAME.len() + value).min(tag.range.end - 1);
        self.edits.replace(start - 1..end, "");
        if mode == "span" || (mode != "block" && tag.holds_spans) {
            let closer = tag.range.end - 1..tag.range.end;
            self.edits.replace(closer, &format!(" {SPAN_SIGN}"));
        }
        true
    }
}

/// The text of `<td markdown>` and the like is no paragraph.
pub(super) fn unwrap_paragraphs<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions(SPAN_SIGN) {
        return;
    }
    for index in 1..nodes.len() {
        if let Kind::HtmlBlock(block) = &nodes[index - 1].kind
            && block.html.trim_ascii_end().ends_with(SPAN_SIGN)
            && nodes[index].opens(Element::P)
            && let Some(end) = end_of(nodes, index)
            && nodes
                .get(end + 1)
                .is_some_and(|it| matches!(it.kind, Kind::HtmlBlock(_)))
        {
            (nodes[index].kind, nodes[end].kind) = (Kind::Nothing, Kind::Nothing);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, mkdocs};

    #[test]
    fn markdown_needs_no_blank_lines() {
        assert_eq!(
            mkdocs("<div class=\"grid cards md-sidebar\" markdown=\"1\">\n- *a*\n  </div>\n*b*"),
            "<div class=\"grid cards\"><ul><li><em>a</em></li></ul></div><p><em>b</em></p>"
        );
        assert_eq!(
            mkdocs(
                "<figure markdown>\n    *a*\n    <figcaption markdown=span>*b*</figcaption>\n</figure>"
            ),
            "<figure><p><em>a</em></p><figcaption><em>b</em></figcaption></figure>"
        );
    }

    #[test]
    fn raw_html_ends_with_its_element() {
        for (python, commonmark) in [
            (
                "<div>\n\n    <p>*a*</p>\n</div>\n*b*",
                "<div>\n\n<p>*a*</p>\n</div>\n\n*b*",
            ),
            (
                "<details>\n```\n a\n```\n</details>",
                "<details>\n\n```\n a\n```\n</details>",
            ),
            ("<br>\n*a*", "&#32;<br>\n*a*"),
            ("<!-- a --> *b*", "&#32; *b*"),
            ("<hr>\n*a*", "<hr>\n\n*a*"),
        ] {
            assert_eq!(mkdocs(python), html(commonmark), "{python}");
        }
    }

    #[test]
    fn code_is_left_alone() {
        let text = "    <div markdown>\n    a\n\n```\n<p markdown>b</p>\n```\n`<div markdown>` c";
        assert_eq!(mkdocs(text), html(text));
    }
}
