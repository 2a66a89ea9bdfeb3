//! The walk over a page's lines: statements, fences, indentation, and where Markdown resumes.

use super::nesting::Item;
use super::{Scanner, imports, tags};
use crate::markdown::fences::{Fence, Line};
use crate::markdown::markers::prefix::{MAX_PREFIX_BYTES, continuation};
use crate::markdown::position::column_after;
use crate::markdown::scan::indentation;

const CODE_COLUMNS: usize = 4;

/// Docusaurus reads what such a fence holds as part of the page.
const LIVE_FENCE: &str = "mdx-code-block";

impl<'t> Scanner<'t, '_, '_, '_> {
    pub(super) fn run(&mut self) {
        let mut start = 0;
        let mut live_fence: Option<Fence> = None;
        while start < self.text.len() {
            let line = Line::at(self.text, start);
            let fence = Fence::opened_by(&line);
            let end = if live_fence.take_if(|it| it.is_closed_by(&line)).is_some() {
                self.blank(line.start..line.end)
            } else if self.is_mdx && fence.is_some_and(|it| it.info == LIVE_FENCE) {
                live_fence = fence;
                self.blank(line.start..line.end)
            } else {
                self.line(&line, fence)
            };
            start = end + 1;
        }
    }

    fn blank(&mut self, range: std::ops::Range<usize>) -> usize {
        self.edits.replace(range.clone(), "");
        (self.is_in_html, self.is_in_paragraph) = (false, false);
        range.end
    }

    /// Returns where the line ends, or the last of those that belong with it.
    fn line(&mut self, line: &Line<'t>, fence: Option<Fence<'t>>) -> usize {
        // Each line that is split repeats its prefix.
        if line.content.is_empty() || line.prefix.len() > MAX_PREFIX_BYTES {
            (self.is_in_html, self.is_in_paragraph) = (false, false);
            return line.end;
        }
        if self.is_mdx
            && line.prefix.is_empty()
            && !self.is_in_paragraph
            && imports::opens_statement(line.content)
            && let Some(length) = self.look_ahead(line.start, imports::statement_length)
        {
            let end = self.line_end(line.start + length);
            self.imports.add(&self.text[line.start..end]);
            return self.blank(line.start..end);
        }
        let Some(moved_to) = self.place(line, fence.is_some()) else {
            return line.end;
        };
        match fence {
            Some(fence) => self.fenced(line, fence, moved_to),
            None => self.scan(line),
        }
    }

    /// Indents a line, and says from which column to which. `None` for indented code.
    fn place(&mut self, line: &Line<'t>, is_fence: bool) -> Option<Item> {
        let spaces = indentation(line.prefix);
        let (written, signs) = (column_after(spaces, 0), &line.prefix[spaces.len()..]);
        let item = self.nesting.item_at(written);
        let closed = tags::closed_by(line.content).and_then(|name| self.nesting.find(name));
        let is_markup = self.is_mdx && (is_fence || line.content.starts_with(['<', ':']));
        let is_indented = written >= item.written + CODE_COLUMNS;
        let wanted = match closed {
            Some(open) => column_after(indentation(&open.prefix), 0),
            None if self.nesting.is_in_element() => item.wanted,
            None if is_indented && is_markup && !self.is_in_code => item.wanted,
            None if is_indented && !self.is_in_paragraph && !self.is_in_html => {
                self.is_in_code = true;
                return None;
            }
            None => written + item.wanted - item.written,
        };
        self.is_in_code = false;
        let indented = format!("{:wanted$}", "");
        self.prefix = format!("{indented}{}", continuation(signs));
        let opens_item = !signs.is_empty() && !signs.starts_with('>');
        if opens_item {
            let width = column_after(line.prefix, 0) - written;
            self.nesting.open_item(Item {
                written: written + width,
                wanted: wanted + width,
            });
        }
        let is_block = is_fence || opens_item || opens_block(line.content);
        let is_outside = !self.nesting.is_in_element() && !line.content.starts_with('<');
        if self.is_in_html && (is_block || is_outside || tags::needs_markdown(line.content)) {
            self.edits.replace(
                line.start..line.start,
                &format!("{}\n", self.prefix.trim_end()),
            );
            self.is_in_html = false;
        }
        if wanted != written {
            self.edits
                .replace(line.start..line.start + spaces.len(), &indented);
        }
        self.is_in_paragraph &= !is_block;
        Some(Item { written, wanted })
    }

    /// Moves the code along with its fence.
    fn fenced(&mut self, opener: &Line, fence: Fence, moved: Item) -> usize {
        let mut end = opener.end;
        while end < self.text.len() {
            let line = Line::at(self.text, end + 1);
            end = line.end;
            if moved.wanted != moved.written {
                let spaces = indentation(line.prefix);
                let mut column = 0;
                let own = spaces.split_inclusive([' ', '\t']).take_while(|space| {
                    column = column_after(space, column);
                    column <= moved.written
                });
                let range = line.start..line.start + own.count();
                self.edits.replace(range, &" ".repeat(moved.wanted));
            }
            if fence.is_closed_by(&line) {
                break;
            }
        }
        end
    }
}

/// A heading, a table or a container's line.
pub(super) fn opens_block(content: &str) -> bool {
    content.starts_with(['#', '|']) || content.starts_with(":::")
}
