//! Writes tokens as HTML. Modes only say where tokens end, so none can change the text.

use super::token::Token;
use crate::escape::first_special_in_text;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spans {
    CrossLines,
    WithinLines,
}

pub(super) struct Html<'a> {
    code: &'a str,
    out: &'a mut String,
    spans: Spans,
    /// The class of the text from `written` on, held back so that equal neighbours merge.
    pending: Token,
    written: usize,
    /// Found ahead of time, because one long search is faster than one for each token.
    next_escape: usize,
}

impl<'a> Html<'a> {
    pub(super) fn new(code: &'a str, out: &'a mut String, spans: Spans) -> Self {
        out.reserve(code.len() * 2);
        Html {
            code,
            out,
            spans,
            pending: Token::Plain,
            written: 0,
            next_escape: find_escape(code, 0),
        }
    }

    /// The text from `at` to the next call is a `token`.
    #[inline]
    pub(super) fn begin(&mut self, token: Token, at: usize) {
        if token != self.pending {
            self.flush(self.code.ceil_char_boundary(at));
            self.pending = token;
        }
    }

    pub(super) fn finish(mut self) {
        self.flush(self.code.len());
    }

    fn flush(&mut self, end: usize) {
        if self.pending == Token::Plain {
            return self.text(end);
        }
        while self.spans == Spans::WithinLines
            && let Some(length) = memchr::memchr(b'\n', &self.code.as_bytes()[self.written..end])
        {
            self.span(self.written + length);
            self.text(self.written + 1);
        }
        self.span(end);
    }

    #[inline]
    fn span(&mut self, end: usize) {
        if end > self.written {
            self.out.push_str(self.pending.open_tag());
            self.text(end);
            self.out.push_str("</span>");
        }
    }

    #[inline]
    fn text(&mut self, end: usize) {
        while self.next_escape < end {
            self.out
                .push_str(&self.code[self.written..self.next_escape]);
            match self.code.as_bytes()[self.next_escape] {
                b'&' => self.out.push_str("&amp;"),
                b'<' => self.out.push_str("&lt;"),
                _ => self.out.push_str("&gt;"),
            }
            self.written = self.next_escape + 1;
            self.next_escape = find_escape(self.code, self.written);
        }
        self.out.push_str(&self.code[self.written..end]);
        self.written = end;
    }
}

fn find_escape(code: &str, from: usize) -> usize {
    first_special_in_text(&code.as_bytes()[from..]).map_or(code.len(), |at| from + at)
}
