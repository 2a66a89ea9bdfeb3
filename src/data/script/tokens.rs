//! A script as tokens, with its brackets paired. Any text has some reading.

use crate::diagnostic::Position;

#[derive(Debug, PartialEq)]
pub(super) enum Lexeme {
    Name(String),
    Text(String),
    Number(f64),
    /// A bracket, and the index of the token that closes it, or the number of tokens.
    Open(char, usize),
    Close,
    Spread,
    Arrow,
    Sign(char),
    /// A regular expression, or a template with a substitution.
    Opaque,
}

pub(super) struct Token {
    pub lexeme: Lexeme,
    pub position: Position,
}

pub(super) fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = Vec::new();
    let (mut rest, mut line, mut column) = (text, 1, 1);
    while !rest.is_empty() {
        let (lexeme, length) = next(rest, tokens.last().map(|token| &token.lexeme));
        match lexeme {
            Some(Lexeme::Open(..)) => open.push(tokens.len()),
            Some(Lexeme::Close) => close(open.pop(), &mut tokens),
            _ => {}
        }
        let position = Position::new(line, column);
        tokens.extend(lexeme.map(|lexeme| Token { lexeme, position }));
        for c in rest[..length].chars() {
            (line, column) = match c {
                '\n' => (line + 1, 1),
                _ => (line, column + 1),
            };
        }
        rest = &rest[length..];
    }
    for opener in open {
        close(Some(opener), &mut tokens);
    }
    tokens
}

fn close(opener: Option<usize>, tokens: &mut [Token]) {
    let here = tokens.len();
    if let Some(Lexeme::Open(_, end)) = opener.map(|index| &mut tokens[index].lexeme) {
        *end = here;
    }
}

/// The token at the start of a text, unless that is space or a comment, and its length.
fn next(text: &str, previous: Option<&Lexeme>) -> (Option<Lexeme>, usize) {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let until = |is_end: &dyn Fn(char) -> bool| text.find(is_end).unwrap_or(text.len());
    let first = text.chars().next().unwrap_or(' ');
    let (lexeme, length) = match first {
        _ if first.is_whitespace() || first == '\u{feff}' => return (None, first.len_utf8()),
        '/' if text.starts_with("//") => return (None, until(&|c| c == '\n')),
        '/' if text.starts_with("/*") => {
            return (None, text[2..].find("*/").map_or(text.len(), |end| end + 4));
        }
        '/' if expects_value(previous) => (Lexeme::Opaque, pattern_length(text)),
        '\'' | '"' | '`' => string(text, first),
        '(' | '[' | '{' => (Lexeme::Open(first, 0), 1),
        ')' | ']' | '}' => (Lexeme::Close, 1),
        '.' if text.starts_with("...") => (Lexeme::Spread, 3),
        '=' if text.starts_with("=>") => (Lexeme::Arrow, 2),
        '0'..='9' => {
            let length = until(&|c| !is_part(c) && c != '.');
            let number = text[..length].replace('_', "").parse();
            (number.map_or(Lexeme::Opaque, Lexeme::Number), length)
        }
        _ if is_part(first) => {
            let length = until(&|c| !is_part(c));
            (Lexeme::Name(text[..length].to_owned()), length)
        }
        _ => (Lexeme::Sign(first), first.len_utf8()),
    };
    (Some(lexeme), length)
}

/// Whether a `/` here starts a regular expression, and is no division or end tag.
fn expects_value(previous: Option<&Lexeme>) -> bool {
    match previous {
        Some(Lexeme::Name(name)) => name == "return",
        Some(Lexeme::Sign(sign)) => *sign != '<',
        None | Some(Lexeme::Open(..) | Lexeme::Arrow) => true,
        _ => false,
    }
}

fn pattern_length(text: &str) -> usize {
    let mut is_in_class = false;
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '[' | ']' => is_in_class = c == '[',
            '/' if !is_in_class => return at + 1,
            '\n' => return at,
            _ => {}
        }
    }
    text.len()
}

/// A quote that its line does not close is an apostrophe in JSX, and takes just that line.
fn string(text: &str, quote: char) -> (Lexeme, usize) {
    let mut value = String::new();
    let mut chars = text[1..].chars();
    loop {
        let at = text.len() - chars.as_str().len();
        match chars.next() {
            None => return (Lexeme::Opaque, at),
            Some('\n') if quote != '`' => return (Lexeme::Opaque, at),
            Some('$') if quote == '`' && chars.as_str().starts_with('{') => {
                return (Lexeme::Opaque, template_length(text));
            }
            Some('\\') => value.extend(unescape(&mut chars)),
            Some(c) if c == quote => return (Lexeme::Text(value), at + 1),
            Some(c) => value.push(c),
        }
    }
}

/// Templates nest within each other's substitutions.
fn template_length(text: &str) -> usize {
    let mut open = vec![b'`'];
    let mut bytes = text.bytes().enumerate().skip(1).peekable();
    while let Some((at, byte)) = bytes.next() {
        match (open.last() == Some(&b'`'), byte) {
            (_, b'\\') => _ = bytes.next(),
            (true, b'$') => open.extend(bytes.next_if(|(_, it)| *it == b'{').map(|_| b'{')),
            (true, b'`') | (false, b'}') => _ = open.pop(),
            (false, b'`' | b'{') => open.push(byte),
            _ => {}
        }
        if open.is_empty() {
            return at + 1;
        }
    }
    text.len()
}

/// The character that an escape stands for, given what follows its backslash.
fn unescape(chars: &mut std::str::Chars) -> Option<char> {
    let code = match chars.next()? {
        '\n' => return None,
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        'x' => hexadecimal(chars, 2)?,
        'u' if chars.as_str().starts_with('{') => {
            chars.next();
            let code = hexadecimal(chars, 6);
            chars.next();
            code?
        }
        'u' => hexadecimal(chars, 4)?,
        other => return Some(other),
    };
    char::from_u32(code).or_else(|| {
        *chars = chars.as_str().strip_prefix("\\u")?.chars();
        let pair = [code, hexadecimal(chars, 4)?].map(|unit| unit as u16);
        char::decode_utf16(pair).next()?.ok()
    })
}

fn hexadecimal(chars: &mut std::str::Chars, most: usize) -> Option<u32> {
    let rest = chars.as_str();
    let digits = rest.bytes().take(most).take_while(u8::is_ascii_hexdigit);
    let (digits, after) = rest.split_at(digits.count());
    *chars = after.chars();
    u32::from_str_radix(digits, 16).ok()
}
