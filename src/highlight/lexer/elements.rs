//! XML elements as expressions, with code in braces: JSX and XQuery.

use super::{After, Frame, Lexer, quote};
use crate::highlight::stream::{Stream, is_dashed_name, is_name_start, is_space};
use crate::highlight::token::Token;

/// The reader for `<`.
pub(in crate::highlight) fn element<'a>(
    lexer: &mut Lexer<'a>,
    s: &mut Stream<'a>,
) -> Option<Token> {
    let follows_element = s.is_first_on_line() && lexer.after == After::Value;
    if !(lexer.expects_operand() || follows_element) || s.before() == b'<' {
        return None;
    }
    if !is_name_start(s.peek()) && s.peek() != b'>' {
        return None;
    }
    s.eat_while(is_tag_name);
    // TypeScript writes type parameters this way where they could be taken for a tag.
    if s.peek() == b',' || s.is_at(" extends ") || s.is_at(">(") {
        return None;
    }
    lexer.frames.push(Frame::Tag);
    Some(Token::Tag)
}

fn is_tag_name(byte: u8) -> bool {
    is_dashed_name(byte) || matches!(byte, b'.' | b':')
}

impl<'a> Lexer<'a> {
    pub(super) fn tag(&mut self, s: &mut Stream<'a>) -> Token {
        if s.eat("/>") {
            self.close_element()
        } else if s.eat(">") {
            self.frames.pop();
            self.frames.push(Frame::Children);
            Token::Tag
        } else if s.eat("{") {
            self.open_braces()
        } else if s.eat("\"") {
            quote("\"").raw().multiline().read(s)
        } else if s.eat("'") {
            quote("'").raw().multiline().read(s)
        } else if s.eat_while(is_tag_name).is_empty() {
            s.skip(1);
            Token::Plain
        } else {
            Token::Attribute
        }
    }

    pub(super) fn children(&mut self, s: &mut Stream<'a>) -> Token {
        if s.eat("{") {
            self.open_braces()
        } else if s.eat("<!--") {
            s.skip_past("-->");
            Token::Comment
        } else if s.eat("<![CDATA[") {
            s.skip_past("]]>");
            Token::Atom
        } else if s.eat("</") {
            s.eat_while(|byte| is_tag_name(byte) || is_space(byte));
            s.eat(">");
            self.close_element()
        } else if s.eat("<") && (is_name_start(s.peek()) || s.peek() == b'>') {
            s.eat_while(is_tag_name);
            self.frames.push(Frame::Tag);
            Token::Tag
        } else {
            s.eat_while(|byte| !matches!(byte, b'<' | b'{'));
            Token::Plain
        }
    }

    fn open_braces(&mut self) -> Token {
        self.frames.push(Frame::Code {
            close: b'}',
            depth: 0,
            marks: Token::Plain,
        });
        self.after = After::Symbol(b'{');
        Token::Plain
    }

    fn close_element(&mut self) -> Token {
        self.frames.pop();
        self.after = After::Value;
        Token::Tag
    }
}
