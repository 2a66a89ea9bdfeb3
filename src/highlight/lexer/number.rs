//! Numbers, in any base and with any suffix.

use super::{After, Lexer};
use crate::highlight::stream::{Stream, is_name, is_name_start};
use crate::highlight::token::Token;

impl<'a> Lexer<'a> {
    pub(super) fn is_fraction(&self, s: &Stream) -> bool {
        s.peek_at(1).is_ascii_digit() && !is_name(s.before()) && !b".)]".contains(&s.before())
    }

    pub(in crate::highlight) fn number(&mut self, s: &mut Stream<'a>) -> Token {
        let exponent = if s.is_at("0x") || s.is_at("0X") {
            b'p'
        } else {
            b'e'
        };
        let mut has_point = false;
        loop {
            let digits = s.eat_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let next = s.peek_at(1);
            match s.peek() {
                b'.' if !has_point && continues_fraction(s, exponent) => has_point = true,
                b'.' if !has_point
                    && self.language.has_members
                    && next != b'.'
                    && !is_name_start(next) =>
                {
                    has_point = true
                }
                b'+' | b'-'
                    if next.is_ascii_digit()
                        && digits.last().is_some_and(|last| last | 32 == exponent) => {}
                byte if Some(byte) == self.language.digit_separator
                    && next.is_ascii_alphanumeric() => {}
                _ => break,
            }
            s.skip(1);
        }
        self.after = After::Value;
        Token::Number
    }
}

/// At a point: whether digits or an exponent follow, rather than a method as in `1.max(2)`.
fn continues_fraction(s: &Stream, exponent: u8) -> bool {
    let next = s.peek_at(1);
    let is_hex_digit =
        exponent == b'p' && next.is_ascii_hexdigit() && !s.peek_at(2).is_ascii_lowercase();
    next.is_ascii_digit()
        || is_hex_digit
        || (next | 32 == exponent && s.peek_at(2).is_ascii_digit())
}
