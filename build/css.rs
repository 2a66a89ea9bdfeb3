//! Drops a style sheet's comments, and the spaces that mean nothing. Every token stays as it is written.

use cssparser::{ParseError, Parser, Token};

pub(super) fn minify(text: &str) -> Result<String, String> {
    let mut out = String::new();
    let mut parser = Parser::new(text);
    match push_tokens(&mut parser, &mut out) {
        Ok(()) => Ok(out),
        Err(_) => Err(format!("not valid CSS after `{}`", tail(&out))),
    }
}

fn tail(text: &str) -> &str {
    &text[text.floor_char_boundary(text.len().saturating_sub(40))..]
}

fn push_tokens(parser: &mut Parser, out: &mut String) -> Result<(), ParseError<()>> {
    // What stands between the last token and the next, should they need to be kept apart.
    let mut gap = "";
    let mut follows_separator = true;
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            return Ok(());
        };
        match token {
            Token::WhiteSpace(_) => gap = " ",
            Token::Comment(_) if gap.is_empty() => gap = "/**/",
            Token::Comment(_) => {}
            _ if token.is_parse_error() => return Err(ParseError::unexpected_token()),
            _ => {
                if !follows_separator && !is_separator(&token) {
                    out.push_str(gap);
                }
                out.push_str(parser.slice_from(start));
                gap = "";
                // A space before a colon means a descendant.
                follows_separator = is_separator(&token) || token == Token::Colon;
                if let Some(closer) = closer(&token) {
                    parser.parse_nested_block(|block| push_tokens(block, out))?;
                    if out.ends_with(';') && !out.ends_with("\\;") {
                        out.pop();
                    }
                    out.push(closer);
                }
            }
        }
    }
}

fn is_separator(token: &Token) -> bool {
    use Token::{Comma, CurlyBracketBlock, Delim, Semicolon};
    matches!(
        token,
        Comma | Semicolon | CurlyBracketBlock | Delim('>' | '<' | '~' | '!')
    )
}

fn closer(token: &Token) -> Option<char> {
    match token {
        Token::CurlyBracketBlock => Some('}'),
        Token::SquareBracketBlock => Some(']'),
        Token::ParenthesisBlock | Token::Function(_) => Some(')'),
        _ => None,
    }
}
