//! The description of a language that [`Lexer`] reads.

use super::{Lexer, Quote};
use crate::highlight::stream::{Stream, is_name, is_name_start};
use crate::highlight::token::Token;
use crate::highlight::words::Words;

/// Reads a token that the other rules cannot describe, or declines with `None`.
pub(in crate::highlight) type Reader = for<'a> fn(&mut Lexer<'a>, &mut Stream<'a>) -> Option<Token>;

/// What to do at a token that starts with the given text. The first rule that applies wins.
#[derive(Clone, Copy)]
pub(in crate::highlight) enum Rule {
    /// A comment to the end of the line.
    Line(&'static str),
    /// A comment with a closing mark.
    Block(&'static str, &'static str),
    /// A comment that may hold others.
    Nested(&'static str, &'static str),
    Text(&'static str, Quote<'static>),
    /// A mark and the name that follows it, such as `@Override` or `$x`.
    Sigil(&'static str, Token),
    /// Exactly this text.
    Fixed(&'static str, Token),
    /// The reader starts after the text.
    Custom(&'static str, Reader),
}

impl Rule {
    pub(super) const fn opener(&self) -> &'static str {
        use Rule::*;
        let (Line(text)
        | Block(text, _)
        | Nested(text, _)
        | Text(text, _)
        | Sigil(text, _)
        | Fixed(text, _)
        | Custom(text, _)) = self;
        text
    }
}

pub(super) const NAME_START: u8 = 1;
pub(super) const NAME: u8 = 2;
pub(super) const OPERATOR: u8 = 4;
pub(super) const STARTS_RULE: u8 = 8;

#[derive(Clone, Copy)]
pub(in crate::highlight) struct Language {
    pub(super) words: Words,
    pub(super) rules: &'static [Rule],
    pub(super) classes: [u8; 256],
    pub(super) on_name: Option<Reader>,
    pub(super) digit_separator: Option<u8>,
    pub(super) ignores_case: bool,
    pub(super) has_members: bool,
    pub(super) has_capital_types: bool,
    pub(super) has_typed_definitions: bool,
}

impl Language {
    pub(in crate::highlight) const fn new(rules: &'static [Rule], words: Words) -> Self {
        let mut classes = [0; 256];
        let mut byte = 0;
        while byte < classes.len() {
            if is_name_start(byte as u8) {
                classes[byte] = NAME_START | NAME;
            } else if is_name(byte as u8) {
                classes[byte] = NAME;
            }
            byte += 1;
        }
        let mut rule = 0;
        while rule < rules.len() {
            classes[rules[rule].opener().as_bytes()[0] as usize] |= STARTS_RULE;
            rule += 1;
        }
        let language = Language {
            words,
            rules,
            classes,
            on_name: None,
            digit_separator: None,
            ignores_case: false,
            has_members: true,
            has_capital_types: false,
            has_typed_definitions: false,
        };
        language.classify("+-*/%=<>!&|^~?", OPERATOR)
    }

    const fn classify(mut self, bytes: &str, class: u8) -> Self {
        let mut index = 0;
        while index < bytes.len() {
            self.classes[bytes.as_bytes()[index] as usize] |= class;
            index += 1;
        }
        self
    }

    /// Bytes that may start or continue a name, besides letters and `_`.
    pub(in crate::highlight) const fn names_start_with(self, bytes: &str) -> Self {
        self.classify(bytes, NAME_START | NAME)
    }

    /// Bytes that may continue a name, besides letters, digits and `_`.
    pub(in crate::highlight) const fn names_contain(self, bytes: &str) -> Self {
        self.classify(bytes, NAME)
    }

    /// Offers each name to `reader` before the word lists. The name is the stream's `current()`.
    pub(in crate::highlight) const fn on_name(mut self, reader: Reader) -> Self {
        self.on_name = Some(reader);
        self
    }

    /// A byte that may stand inside a number, as in `1'000` or `16#ff`.
    pub(in crate::highlight) const fn digit_separator(mut self, byte: u8) -> Self {
        self.digit_separator = Some(byte);
        self
    }

    pub(in crate::highlight) const fn ignore_case(mut self) -> Self {
        self.ignores_case = true;
        self
    }

    /// A name after `.` is not a property.
    pub(in crate::highlight) const fn no_members(mut self) -> Self {
        self.has_members = false;
        self
    }

    /// A name in `CamelCase` is a type.
    pub(in crate::highlight) const fn capital_types(mut self) -> Self {
        self.has_capital_types = true;
        self
    }

    /// A function is defined by a type and a name, as in `int main(`.
    pub(in crate::highlight) const fn typed_definitions(mut self) -> Self {
        self.has_typed_definitions = true;
        self
    }

    pub(in crate::highlight) fn run(&'static self, stream: &mut Stream) {
        Lexer::new(self).run(stream);
    }

    #[inline]
    pub(super) fn is(&self, byte: u8, class: u8) -> bool {
        self.classes[usize::from(byte)] & class != 0
    }
}
