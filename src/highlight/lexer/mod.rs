//! The tokenizer that most modes share. It reads code by a [`Language`]: rules and word lists.

mod elements;
mod language;
mod name;
mod number;
mod quote;
pub(super) mod readers;

use std::collections::VecDeque;

use super::stream::{Stream, is_blank, is_space};
use super::token::Token;
pub(super) use elements::element;
pub(super) use language::{Language, Rule};
use language::{NAME_START, OPERATOR, STARTS_RULE};
pub(super) use quote::{Heredoc, Hole, Quote, quote};

/// What the last token was, as far as it bears on the next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum After {
    /// An operator or an opening bracket, by its last byte. An operand comes next.
    Symbol(u8),
    Keyword,
    Definer,
    /// The `.` before a member's name.
    Dot,
    Name,
    Type,
    /// A literal or a closing bracket.
    Value,
}

/// Something that has been opened and not yet closed.
#[derive(Clone, Copy)]
enum Frame<'a> {
    Text(Quote<'a>),
    /// Code inside a string or an element, and how many of its own brackets are open.
    Code {
        close: u8,
        depth: usize,
        marks: Token,
    },
    Tag,
    Children,
}

pub(super) struct Lexer<'a> {
    language: &'static Language,
    pub(super) after: After,
    frames: Vec<Frame<'a>>,
    /// Here-documents whose bodies start on the next line.
    heredocs: VecDeque<Heredoc<'a>>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(language: &'static Language) -> Self {
        Lexer {
            language,
            after: After::Symbol(b';'),
            frames: Vec::new(),
            heredocs: VecDeque::new(),
        }
    }

    fn run(mut self, s: &mut Stream<'a>) {
        s.run(|s| self.token(s));
    }

    #[inline]
    pub(super) fn token(&mut self, s: &mut Stream<'a>) -> Token {
        match self.frames.last_mut() {
            None => {}
            Some(Frame::Text(_)) => return self.resume_text(s),
            Some(Frame::Tag) => return self.tag(s),
            Some(Frame::Children) => return self.children(s),
            Some(Frame::Code {
                close,
                depth,
                marks,
            }) => match s.peek() {
                byte if byte == *close && *depth == 0 => {
                    let marks = *marks;
                    self.frames.pop();
                    s.skip(1);
                    return marks;
                }
                byte if byte == *close => *depth -= 1,
                byte if readers::closer_of(byte) == *close => *depth += 1,
                _ => {}
            },
        }
        self.code(s)
    }

    /// Whether the lexer is outside all strings and elements.
    pub(super) fn is_at_top(&self) -> bool {
        self.frames.is_empty()
    }

    /// Whether an operand comes next, so that `/` or `<` would start a literal.
    pub(super) fn expects_operand(&self) -> bool {
        matches!(self.after, After::Symbol(_) | After::Keyword)
    }

    #[inline]
    fn code(&mut self, s: &mut Stream<'a>) -> Token {
        let byte = s.peek();
        if is_space(byte) {
            return self.space(s);
        }
        if self.language.is(byte, STARTS_RULE)
            && let Some(token) = self.by_rule(s)
        {
            return token;
        }
        if self.language.is(byte, NAME_START) {
            self.name(s)
        } else if byte.is_ascii_digit() || (byte == b'.' && self.is_fraction(s)) {
            self.number(s)
        } else if self.language.is(byte, OPERATOR) {
            self.operator(s)
        } else {
            self.punctuation(s)
        }
    }

    #[inline]
    fn space(&mut self, s: &mut Stream<'a>) -> Token {
        if s.peek() == b'\n' {
            if matches!(self.after, After::Definer | After::Name | After::Type) {
                self.after = After::Value;
            }
            if !self.heredocs.is_empty() {
                return self.heredoc_body(s);
            }
        }
        s.skip(1);
        s.eat_while(is_blank);
        Token::Plain
    }

    fn by_rule(&mut self, s: &mut Stream<'a>) -> Option<Token> {
        for rule in self.language.rules {
            if !s.eat(rule.opener()) {
                continue;
            }
            let before = (self.after, self.frames.len());
            let token = self.apply(rule, s);
            let is_unchanged = before == (self.after, self.frames.len());
            match token {
                None => s.back_up(),
                Some(Token::Comment) => return token,
                Some(Token::Operator | Token::Plain) if is_unchanged => {
                    self.after = After::Symbol(0)
                }
                Some(_) if is_unchanged => self.after = After::Value,
                Some(_) => {}
            }
            if token.is_some() {
                return token;
            }
        }
        None
    }

    fn apply(&mut self, rule: &Rule, s: &mut Stream<'a>) -> Option<Token> {
        match *rule {
            Rule::Line(_) => s.skip_line(),
            Rule::Block(_, close) => _ = s.skip_past(close),
            Rule::Nested(open, close) => s.skip_nested(open, close),
            Rule::Text(_, quote) => return Some(self.text(s, quote)),
            Rule::Sigil(_, token) => return (!self.eat_name(s).is_empty()).then_some(token),
            Rule::Fixed(_, token) => return Some(token),
            Rule::Custom(_, reader) => return reader(self, s),
        }
        Some(Token::Comment)
    }

    fn operator(&mut self, s: &mut Stream<'a>) -> Token {
        s.skip(1);
        while self.language.is(s.peek(), OPERATOR) && !self.is_at_rule(s) {
            s.skip(1);
        }
        let operator = s.current();
        // Unless they stand apart, these are parts of types: `&Vec<T>`, `char *`, `int?`.
        let is_in_type = operator
            .iter()
            .all(|byte| matches!(byte, b'<' | b'>' | b'&' | b'*' | b'?'))
            && !(is_space(s.before()) && is_space(s.peek()));
        self.after = match operator {
            b"++" | b"--" => After::Value,
            [b'*' | b'&' | b'>' | b'?', ..] if is_in_type && self.after == After::Type => {
                After::Type
            }
            _ => After::Symbol(operator[operator.len() - 1]),
        };
        if is_in_type {
            Token::Plain
        } else {
            Token::Operator
        }
    }

    fn is_at_rule(&self, s: &Stream) -> bool {
        self.language.is(s.peek(), STARTS_RULE)
            && self
                .language
                .rules
                .iter()
                .any(|rule| s.is_at(rule.opener()))
    }

    #[inline]
    fn punctuation(&mut self, s: &mut Stream<'a>) -> Token {
        let byte = s.peek();
        s.skip(1);
        self.after = match byte {
            b')' | b']' | b'}' => After::Value,
            b'.' if self.language.has_members
                && s.before() != b'.'
                && self.language.is(s.peek(), NAME_START) =>
            {
                After::Dot
            }
            _ => After::Symbol(byte),
        };
        Token::Plain
    }
}
