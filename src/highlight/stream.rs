//! A cursor over code, in the manner of CodeMirror's `StringStream` but not confined to a line.
//!
//! Time stays linear by one rule: a mode either consumes what it scans, or looks no further than
//! [`Stream::ahead`].

use super::html::Html;
use super::token::Token;

/// How far a mode may look along a line without consuming it.
const MAX_LOOKAHEAD: usize = 400;
/// How deep modes nest in one another. Deeper text is plain.
const MAX_NESTING: u8 = 8;

pub(super) struct Stream<'a> {
    /// The code up to the end of the region that is being read.
    text: &'a [u8],
    region_start: usize,
    token_start: usize,
    position: usize,
    nesting: u8,
    html: Html<'a>,
}

impl<'a> Stream<'a> {
    pub(super) fn new(code: &'a str, html: Html<'a>) -> Self {
        Stream {
            text: code.as_bytes(),
            region_start: 0,
            token_start: 0,
            position: 0,
            nesting: 0,
            html,
        }
    }

    /// Writes what is left. Text that no mode has read is plain.
    pub(super) fn finish(mut self) {
        self.html.begin(Token::Plain, self.token_start);
        self.html.finish();
    }

    /// Calls `token` until the region ends. A call that consumes nothing forfeits one byte.
    #[inline]
    pub(super) fn run(&mut self, mut token: impl FnMut(&mut Self) -> Token) {
        while !self.is_done() {
            let before = self.position;
            let class = token(self);
            if self.position <= before {
                self.position = before + 1;
            }
            self.mark(class);
        }
    }

    /// Hands the next `length` bytes to another mode, as if they were all the text.
    pub(super) fn nest(&mut self, length: usize, mode: impl FnOnce(&mut Self)) {
        self.mark(Token::Plain);
        let (text, region_start) = (self.text, self.region_start);
        self.text = &text[..text.len().min(self.position + length)];
        self.region_start = self.position;
        if self.nesting < MAX_NESTING {
            self.nesting += 1;
            mode(self);
            self.nesting -= 1;
        }
        self.position = self.text.len();
        self.mark(Token::Plain);
        (self.text, self.region_start) = (text, region_start);
    }

    /// Gives a class to the text consumed since the last mark, and starts the next token.
    #[inline]
    pub(super) fn mark(&mut self, token: Token) {
        if self.position > self.token_start {
            self.html.begin(token, self.token_start);
            self.token_start = self.position;
        }
    }

    /// Consumes `length` bytes and marks them.
    pub(super) fn take(&mut self, length: usize, token: Token) {
        self.skip(length);
        self.mark(token);
    }

    /// Consumes spaces and tabs, and marks them as plain.
    pub(super) fn take_blanks(&mut self) {
        self.eat_while(is_blank);
        self.mark(Token::Plain);
    }

    /// Returns to the last mark.
    pub(super) fn back_up(&mut self) {
        self.position = self.token_start;
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.position >= self.text.len()
    }

    /// The next byte, or 0 at the end.
    #[inline]
    pub(super) fn peek(&self) -> u8 {
        self.peek_at(0)
    }

    #[inline]
    pub(super) fn peek_at(&self, offset: usize) -> u8 {
        self.text.get(self.position + offset).copied().unwrap_or(0)
    }

    /// The next byte on this line that is not a space or a tab, or 0.
    pub(super) fn peek_past_blanks(&self) -> u8 {
        let mut window = self.rest().iter().take(MAX_LOOKAHEAD);
        window.find(|&&byte| !is_blank(byte)).copied().unwrap_or(0)
    }

    /// The byte before the current token. A region starts as a line does.
    #[inline]
    pub(super) fn before(&self) -> u8 {
        if self.token_start > self.region_start {
            self.text[self.token_start - 1]
        } else {
            b'\n'
        }
    }

    pub(super) fn starts_line(&self) -> bool {
        self.before() == b'\n'
    }

    /// Whether only indentation precedes the current token on its line.
    pub(super) fn is_first_on_line(&self) -> bool {
        let mut earlier = self.text[self.region_start..self.token_start].iter().rev();
        earlier
            .find(|&&byte| !is_blank(byte))
            .is_none_or(|&byte| byte == b'\n')
    }

    /// The text consumed since the last mark.
    #[inline]
    pub(super) fn current(&self) -> &'a [u8] {
        &self.text[self.token_start..self.position]
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.position..]
    }

    /// The rest of the line, without its break. Call it once a line, or consume the result.
    pub(super) fn line(&self) -> &'a [u8] {
        first_line(self.rest())
    }

    /// The rest of the line, cut short so that it is safe to call for every token.
    pub(super) fn ahead(&self) -> &'a [u8] {
        let rest = self.rest();
        first_line(&rest[..rest.len().min(MAX_LOOKAHEAD)])
    }

    #[inline]
    pub(super) fn is_at(&self, text: impl AsRef<[u8]>) -> bool {
        let (text, rest) = (text.as_ref(), self.rest());
        text.len() <= rest.len() && text.iter().zip(rest).all(|(a, b)| a == b)
    }

    #[inline]
    pub(super) fn skip(&mut self, length: usize) {
        self.position = self.text.len().min(self.position + length);
    }

    /// Consumes one byte and returns it, or nothing at the end.
    pub(super) fn eat_one(&mut self) -> &'a [u8] {
        let rest = self.rest();
        self.skip(1);
        &rest[..rest.len().min(1)]
    }

    /// Consumes one whole character.
    pub(super) fn skip_char(&mut self) {
        self.skip(1);
        self.eat_while(|byte| byte & 0xC0 == 0x80);
    }

    #[inline]
    pub(super) fn eat(&mut self, text: impl AsRef<[u8]>) -> bool {
        let is_there = self.is_at(&text);
        if is_there {
            self.position += text.as_ref().len();
        }
        is_there
    }

    /// Consumes one byte if it is among `bytes`.
    pub(super) fn eat_any(&mut self, bytes: &[u8]) -> bool {
        let is_there = bytes.contains(&self.peek());
        self.skip(usize::from(is_there));
        is_there
    }

    #[inline]
    pub(super) fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let eaten = prefix(self.rest(), wanted);
        self.position += eaten.len();
        eaten
    }

    /// Consumes the rest of the line, without its break.
    pub(super) fn skip_line(&mut self) {
        self.position += self.line().len();
    }

    /// Consumes through `close`, or to the end. Tells whether it was found.
    pub(super) fn skip_past(&mut self, close: impl AsRef<[u8]>) -> bool {
        let found = memchr::memmem::find(self.rest(), close.as_ref());
        self.position = found.map_or(self.text.len(), |at| {
            self.position + at + close.as_ref().len()
        });
        found.is_some()
    }

    /// Consumes through the `close` that balances an `open` already consumed, or to the end.
    pub(super) fn skip_nested(&mut self, open: impl AsRef<[u8]>, close: impl AsRef<[u8]>) {
        let mut depth = 1_usize;
        while depth > 0 && !self.is_done() {
            if self.eat(&close) {
                depth -= 1;
            } else if self.eat(&open) {
                depth += 1;
            } else {
                self.position += 1;
            }
        }
    }

    /// The distance to the first line that `is_end` accepts, or to the end.
    pub(super) fn distance_to_line(&self, mut is_end: impl FnMut(&[u8]) -> bool) -> usize {
        let rest = self.rest();
        let mut distance = 0;
        while distance < rest.len() {
            let line = first_line(&rest[distance..]);
            if is_end(line) {
                return distance;
            }
            distance += line.len() + 1;
        }
        rest.len()
    }

    /// The length of this line and of those that a final `\` joins to it.
    pub(super) fn continued_line_length(&self) -> usize {
        let last = self.distance_to_line(|line| !line.trim_ascii_end().ends_with(b"\\"));
        last + first_line(&self.rest()[last..]).len()
    }
}

fn first_line(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(b'\n', text).unwrap_or(text.len())]
}

/// The leading bytes of `text` that are `wanted`.
#[inline]
pub(super) fn prefix(text: &[u8], wanted: impl Fn(u8) -> bool) -> &[u8] {
    &text[..text
        .iter()
        .position(|&byte| !wanted(byte))
        .unwrap_or(text.len())]
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r')
}

/// White space, or the 0 that stands for the end.
pub(super) fn is_space(byte: u8) -> bool {
    byte <= b' '
}

pub(super) const fn is_name_start(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || byte >= 0x80
}

pub(super) const fn is_name(byte: u8) -> bool {
    is_name_start(byte) || byte.is_ascii_digit()
}

pub(super) fn is_dashed_name(byte: u8) -> bool {
    is_name(byte) || byte == b'-'
}
