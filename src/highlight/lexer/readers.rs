//! Rules and readers that several languages share.

use super::{After, Lexer, Rule, quote};
use crate::highlight::stream::{Stream, is_name, is_space, prefix};
use crate::highlight::token::Token;

pub(in crate::highlight) const SLASHES: Rule = Rule::Line("//");
pub(in crate::highlight) const SLASH_STAR: Rule = Rule::Block("/*", "*/");
pub(in crate::highlight) const NESTED_SLASH_STAR: Rule = Rule::Nested("/*", "*/");
pub(in crate::highlight) const HASH: Rule = Rule::Line("#");
pub(in crate::highlight) const DOUBLE_QUOTED: Rule = Rule::Text("\"", quote("\""));
pub(in crate::highlight) const SINGLE_QUOTED: Rule = Rule::Text("'", quote("'"));
pub(in crate::highlight) const LONG_DOUBLE_QUOTED: Rule = Rule::Text("\"", quote("\"").multiline());
pub(in crate::highlight) const CHARACTER: Rule = Rule::Custom("'", character);
pub(in crate::highlight) const ANNOTATION: Rule = Rule::Sigil("@", Token::Meta);
pub(in crate::highlight) const SHEBANG: Rule =
    Rule::Custom("#!/", |_, s| Some(rest_of_line(s, Token::Meta)));
pub(in crate::highlight) const ARROW_MEMBER: Rule = Rule::Custom("->", member);
pub(in crate::highlight) const NEGATIVE_NUMBER: Rule = Rule::Custom("-", signed_number);

/// The bracket that closes `open`, or 0.
pub(in crate::highlight) fn closer_of(open: u8) -> u8 {
    match open {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        _ => 0,
    }
}

/// Consumes a bracket and what it holds, but no more than the line.
pub(in crate::highlight) fn skip_brackets_on_line(s: &mut Stream) {
    let (open, close) = (s.peek(), closer_of(s.peek()));
    let mut depth = 0_usize;
    while !s.is_done() && s.peek() != b'\n' {
        depth =
            (depth + usize::from(s.peek() == open)).saturating_sub(usize::from(s.peek() == close));
        s.skip(1);
        if depth == 0 {
            break;
        }
    }
}

pub(in crate::highlight) fn rest_of_line(s: &mut Stream, token: Token) -> Token {
    s.skip_line();
    token
}

/// After `'`: one character or escape, then `'`. Declines a lone quote.
pub(in crate::highlight) fn character(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let is_escape = s.eat("\\");
    if s.peek() == b'\n' {
        return None;
    }
    s.skip_char();
    if is_escape {
        s.eat_while(|byte| is_name(byte) || matches!(byte, b'{' | b'}'));
    }
    s.eat("'").then_some(Token::Str)
}

/// After an operator that selects a member.
pub(in crate::highlight) fn member(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if !is_name(s.peek()) {
        return None;
    }
    lexer.after = After::Dot;
    Some(Token::Plain)
}

/// After a sign.
pub(in crate::highlight) fn signed_number<'a>(
    lexer: &mut Lexer<'a>,
    s: &mut Stream<'a>,
) -> Option<Token> {
    s.peek().is_ascii_digit().then(|| lexer.number(s))
}

/// After `#`: a preprocessor directive, with the file that it includes or the name that it defines.
pub(in crate::highlight) fn directive(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if !s.is_first_on_line() {
        return None;
    }
    s.eat_while(|byte| matches!(byte, b' ' | b'\t'));
    match s.eat_while(is_name) {
        b"include" | b"include_next" | b"import" if s.peek_past_blanks() == b'<' => {
            s.mark(Token::Meta);
            s.take_blanks();
            return Some(quote(">").raw().read(s));
        }
        b"define" => lexer.after = After::Definer,
        b"error" | b"warning" | b"pragma" | b"region" | b"endregion" => s.skip_line(),
        _ => {}
    }
    Some(Token::Meta)
}

/// After `/`: a regular expression that ends on its line.
pub(in crate::highlight) fn regex(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if !lexer.expects_operand() || s.before() == b'<' {
        return None;
    }
    let mut is_in_class = false;
    let mut bytes = s.ahead().iter().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' | b']' => is_in_class = *byte == b'[',
            b'/' if !is_in_class => {
                s.skip(at + 1);
                s.eat_while(|byte| byte.is_ascii_lowercase());
                return Some(Token::Special);
            }
            _ => {}
        }
    }
    None
}

/// Whether a mark just consumed opens a literal, where calls need no brackets: `split /,/`.
pub(in crate::highlight) fn opens_literal(lexer: &Lexer, s: &Stream) -> bool {
    let is_argument = lexer.after == After::Name
        && is_space(s.before())
        && !is_space(s.peek())
        && s.peek() != b'=';
    lexer.expects_operand() || is_argument || (s.is_first_on_line() && !is_space(s.peek()))
}

/// After `[`: the rest of `[==[ … ]==]`, as in Lua and CMake.
pub(in crate::highlight) fn long_bracket(s: &mut Stream, token: Token) -> Option<Token> {
    let level = s.eat_while(|byte| byte == b'=');
    s.eat("[").then(|| {
        s.skip_past([b"]", level, b"]"].concat());
        token
    })
}

/// At the hashes of a raw string such as `##"…"##`.
pub(in crate::highlight) fn hashed_string(s: &mut Stream) -> Option<Token> {
    let hashes = prefix(s.ahead(), |byte| byte == b'#');
    (s.peek_at(hashes.len()) == b'"').then(|| {
        s.skip(hashes.len() + 1);
        s.skip_past([b"\"", hashes].concat());
        Token::Str
    })
}

/// On a name: `name:` is an atom, as in Ruby and Elixir.
pub(in crate::highlight) fn keyword_argument(s: &mut Stream) -> Option<Token> {
    (is_space(s.peek_at(1)) && s.eat(":")).then_some(Token::Atom)
}

/// On a name: the key in `name = value` is a property.
pub(in crate::highlight) fn assigned_key(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.is_first_on_line() && s.peek_past_blanks() == b'=').then_some(Token::Property)
}

/// After `__END__`: the rest of the file is not code.
pub(in crate::highlight) fn data_section(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.starts_line().then(|| {
        s.skip(s.rest().len());
        Token::Comment
    })
}
