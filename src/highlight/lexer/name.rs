//! Names: keywords, definitions, types, members and calls.

use super::language::NAME;
use super::{After, Language, Lexer};
use crate::highlight::stream::{Stream, is_blank, is_name};
use crate::highlight::token::Token;
use crate::highlight::words::Role;

impl<'a> Lexer<'a> {
    #[inline]
    pub(in crate::highlight) fn eat_name(&self, s: &mut Stream<'a>) -> &'a [u8] {
        s.eat_while(|byte| self.language.is(byte, NAME))
    }

    /// The role of `word` in the language's lists.
    #[inline]
    pub(in crate::highlight) fn role(&self, word: &[u8]) -> Option<Role> {
        let Language {
            words,
            ignores_case,
            ..
        } = self.language;
        if *ignores_case {
            words.get_any_case(word)
        } else {
            words.get(word)
        }
    }

    #[inline]
    pub(super) fn name(&mut self, s: &mut Stream<'a>) -> Token {
        self.eat_name(s);
        if let Some(reader) = self.language.on_name
            && let Some(token) = reader(self, s)
        {
            self.after = match token {
                Token::Keyword => After::Keyword,
                Token::Type => After::Type,
                _ => After::Value,
            };
            return token;
        }
        let (token, after) = match (self.after, self.role(s.current())) {
            (After::Dot, _) => (Token::Property, After::Name),
            // A keyword may stand between the two, as in `let mut x`.
            (After::Definer, Some(Role::Keywords)) | (_, Some(Role::Definers)) => {
                (Token::Keyword, After::Definer)
            }
            (_, Some(Role::Keywords)) => (Token::Keyword, After::Keyword),
            (_, Some(Role::Values)) => (Token::Keyword, After::Value),
            (_, Some(Role::Atoms)) => (Token::Atom, After::Value),
            (_, Some(Role::Types)) => (Token::Type, After::Type),
            (After::Definer, _) => (Token::Def, After::Name),
            (_, Some(Role::Contextual)) if operand_follows(s) => (Token::Keyword, After::Keyword),
            (_, Some(Role::Builtins)) => (Token::Builtin, After::Name),
            _ => self.unlisted_name(s),
        };
        self.after = after;
        token
    }

    #[inline]
    fn unlisted_name(&self, s: &Stream) -> (Token, After) {
        let is_called = s.peek() == b'(';
        if is_called
            && self.language.has_typed_definitions
            && matches!(self.after, After::Type | After::Name)
        {
            (Token::Def, After::Name)
        } else if self.language.has_capital_types && is_camel_case(s.current()) {
            (Token::Type, After::Type)
        } else {
            (
                if is_called { Token::Call } else { Token::Plain },
                After::Name,
            )
        }
    }
}

fn operand_follows(s: &Stream) -> bool {
    let next = s.peek_past_blanks();
    is_blank(s.peek()) && (is_name(next) || b"\"'([{#".contains(&next))
}

/// `Vec` and `T`, but not `MAX_SIZE`.
fn is_camel_case(name: &[u8]) -> bool {
    matches!(name, [b'A'..=b'Z', rest @ ..] if rest.is_empty() || rest.iter().any(u8::is_ascii_lowercase))
}
