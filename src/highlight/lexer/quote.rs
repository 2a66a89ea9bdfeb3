//! Strings: escapes, interpolation and here-documents.

use super::{After, Frame, Lexer, readers};
use crate::highlight::stream::{Stream, is_name, is_name_start};
use crate::highlight::token::Token;

/// A kind of interpolation.
#[derive(Clone, Copy)]
pub(in crate::highlight) enum Hole {
    /// Code between this text, which ends in a bracket, and the bracket's partner.
    Code(&'static str),
    /// A name after this mark.
    Name(&'static str, Token),
    /// A placeholder that this text opens, coloured as one piece.
    Whole(&'static str, Token),
    /// Text that only looks like a hole, such as `{{`.
    Literal(&'static str),
}

/// How a string goes on after its opening mark.
#[derive(Clone, Copy)]
pub(in crate::highlight) struct Quote<'a> {
    /// Empty for a string that fills the region.
    close: &'a [u8],
    /// The bracket that nests, in `%w(a (b) c)`, and how many are open.
    nesting: Option<(u8, usize)>,
    escape: Option<u8>,
    holes: &'static [Hole],
    token: Token,
    is_multiline: bool,
    doubles_close: bool,
    has_flags: bool,
}

/// A string on one line, with backslash escapes.
pub(in crate::highlight) const fn quote(close: &str) -> Quote<'_> {
    Quote::until(close.as_bytes())
}

impl<'a> Quote<'a> {
    pub(in crate::highlight) const fn until(close: &'a [u8]) -> Self {
        Quote {
            close,
            nesting: None,
            escape: Some(b'\\'),
            holes: &[],
            token: Token::Str,
            is_multiline: false,
            doubles_close: false,
            has_flags: false,
        }
    }

    /// Consumes a delimiter of the author's choice, as after Perl's `q`.
    pub(in crate::highlight) fn delimited(s: &mut Stream<'a>) -> Self {
        let (open, rest) = (s.peek(), s.rest());
        s.skip(1);
        let close: &[u8] = match open {
            b'(' => b")",
            b'[' => b"]",
            b'{' => b"}",
            b'<' => b">",
            _ => return Quote::until(&rest[..rest.len().min(1)]).multiline(),
        };
        Quote {
            nesting: Some((open, 0)),
            ..Quote::until(close).multiline()
        }
    }

    pub(in crate::highlight) const fn multiline(mut self) -> Self {
        self.is_multiline = true;
        self
    }

    pub(in crate::highlight) const fn raw(mut self) -> Self {
        self.escape = None;
        self
    }

    pub(in crate::highlight) const fn escape(mut self, byte: u8) -> Self {
        self.escape = Some(byte);
        self
    }

    /// The closing mark is escaped by writing it twice, and a backslash is ordinary.
    pub(in crate::highlight) const fn doubled(mut self) -> Self {
        self.doubles_close = true;
        self.raw()
    }

    pub(in crate::highlight) const fn holes(mut self, holes: &'static [Hole]) -> Self {
        self.holes = holes;
        self
    }

    pub(in crate::highlight) const fn class(mut self, token: Token) -> Self {
        self.token = token;
        self
    }

    /// A regular expression, which letters may follow.
    pub(in crate::highlight) const fn regex(mut self) -> Self {
        self.has_flags = true;
        self.class(Token::Special)
    }

    /// Consumes the rest of a string that holds no code.
    pub(in crate::highlight) fn read(mut self, s: &mut Stream) -> Token {
        self.scan(s);
        self.token
    }

    /// Consumes to the end of the string, or to a hole of code, whose opening mark it returns.
    fn scan(&mut self, s: &mut Stream) -> Option<&'static str> {
        loop {
            s.eat_while(|byte| byte.is_ascii_alphanumeric() || byte == b' ');
            let byte = s.peek();
            if s.is_done() || (byte == b'\n' && !self.is_multiline) {
                return None;
            }
            if self.close.first() == Some(&byte) && s.eat(self.close) {
                match &mut self.nesting {
                    Some((_, depth @ 1..)) => *depth -= 1,
                    _ if self.doubles_close && s.eat(self.close) => {}
                    _ => {
                        s.eat_while(|byte| self.has_flags && byte.is_ascii_lowercase());
                        return None;
                    }
                }
                continue;
            }
            match self.holes.iter().find(|hole| hole.is_next(s)) {
                Some(Hole::Code(open)) => return Some(open),
                Some(Hole::Literal(text)) => s.skip(text.len()),
                Some(&Hole::Name(mark, token)) => {
                    s.mark(self.token);
                    s.skip(mark.len());
                    s.eat_while(is_name);
                    s.mark(token);
                }
                Some(&Hole::Whole(open, token)) => {
                    s.mark(self.token);
                    s.skip(open.len() - 1);
                    readers::skip_brackets_on_line(s);
                    s.mark(token);
                }
                None if Some(byte) == self.escape => s.skip(2),
                None => {
                    if let Some((open, depth)) = &mut self.nesting {
                        *depth += usize::from(byte == *open);
                    }
                    s.skip(1);
                }
            }
        }
    }
}

impl Hole {
    fn is_next(&self, s: &Stream) -> bool {
        match *self {
            Hole::Name(mark, _) => s.is_at(mark) && is_name_start(s.peek_at(mark.len())),
            Hole::Code(text) | Hole::Whole(text, _) | Hole::Literal(text) => s.is_at(text),
        }
    }
}

/// A here-document that has been announced.
#[derive(Clone, Copy)]
pub(in crate::highlight) struct Heredoc<'a> {
    tag: &'a [u8],
    holes: &'static [Hole],
}

impl<'a> Heredoc<'a> {
    /// Consumes `EOF`, `"EOF"` or `'EOF'`. The last turns `holes` off.
    pub(in crate::highlight) fn announced(
        s: &mut Stream<'a>,
        holes: &'static [Hole],
    ) -> Option<Self> {
        match s.peek() {
            mark @ (b'"' | b'\'' | b'`') => {
                let length = memchr::memchr(mark, &s.ahead()[1..])?;
                let tag = &s.rest()[1..=length];
                s.skip(length + 2);
                Some(Heredoc {
                    tag,
                    holes: if mark == b'\'' { &[] } else { holes },
                })
            }
            byte if is_name_start(byte) => Some(Heredoc {
                tag: s.eat_while(is_name),
                holes,
            }),
            _ => None,
        }
    }

    /// Whether `line` ends the body. PHP lets the statement go on after the tag.
    pub(in crate::highlight) fn is_ended_by(&self, line: &[u8]) -> bool {
        let rest = line.trim_ascii().strip_prefix(self.tag);
        rest.is_some_and(|rest| matches!(rest, [] | [b';' | b',' | b')', ..]))
    }

    /// Consumes the line break, the body and the closing tag. `body` reads the body.
    pub(in crate::highlight) fn read(
        self,
        s: &mut Stream<'a>,
        body: impl FnOnce(&mut Stream<'a>, Quote<'a>),
    ) -> Token {
        s.skip(1);
        let text = quote("").multiline().holes(self.holes);
        s.nest(s.distance_to_line(|line| self.is_ended_by(line)), |s| {
            body(s, text)
        });
        s.take_blanks();
        s.skip(self.tag.len());
        Token::Str
    }
}

impl<'a> Lexer<'a> {
    /// Reads a string whose opening mark has been consumed.
    pub(in crate::highlight) fn text(&mut self, s: &mut Stream<'a>, mut quote: Quote<'a>) -> Token {
        let Some(open) = quote.scan(s) else {
            self.after = After::Value;
            return quote.token;
        };
        s.mark(quote.token);
        s.skip(open.len());
        let close = readers::closer_of(open.as_bytes()[open.len() - 1]);
        self.frames.extend([
            Frame::Text(quote),
            Frame::Code {
                close,
                depth: 0,
                marks: Token::Special,
            },
        ]);
        self.after = After::Symbol(0);
        Token::Special
    }

    pub(super) fn resume_text(&mut self, s: &mut Stream<'a>) -> Token {
        match self.frames.pop() {
            Some(Frame::Text(quote)) => self.text(s, quote),
            _ => Token::Plain,
        }
    }

    /// Reads the tag of a here-document, whose body starts on the next line.
    pub(in crate::highlight) fn heredoc(
        &mut self,
        s: &mut Stream<'a>,
        holes: &'static [Hole],
    ) -> Option<Token> {
        self.heredocs.push_back(Heredoc::announced(s, holes)?);
        Some(Token::Str)
    }

    pub(super) fn heredoc_body(&mut self, s: &mut Stream<'a>) -> Token {
        let Some(heredoc) = self.heredocs.pop_front() else {
            return Token::Plain;
        };
        heredoc.read(s, |s, text| {
            let mut body = Lexer::new(self.language);
            body.frames.push(Frame::Text(text));
            body.run(s);
        })
    }
}
