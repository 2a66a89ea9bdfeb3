//! Splits a stylesheet into rules and declarations, without judging either.
//!
//! A browser passes over what is unclosed or stray. Here it is a mistake, since the author would miss colours.

use cssparser::{ParseError, ParseErrorKind, Parser, Token};

use super::problem_at;
use crate::diagnostic::Problem;

/// Real themes nest a rule in one `@media` at most, and a function in another.
const MAX_DEPTH: u8 = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Rule {
    /// The preludes of the blocks around this one, outermost first.
    pub parents: Vec<String>,
    pub prelude: String,
    /// Properties in lower case, and their values.
    pub declarations: Vec<(String, String)>,
}

/// A byte offset, and what is wrong there.
type Mistake = (usize, String);

pub(super) fn rules(text: &str) -> Result<Vec<Rule>, Problem> {
    let mut parser = Parser::new(text);
    parser.set_nested_block_limit(MAX_DEPTH);
    let mut rules = Vec::new();
    match read_block(&mut parser, &[], &mut rules) {
        Ok(_) => Ok(rules),
        Err((at, message)) => Err(problem_at(text, at, message)),
    }
}

/// Adds the rules in a block to `rules`, and returns its own declarations.
fn read_block(
    parser: &mut Parser,
    parents: &[String],
    rules: &mut Vec<Rule>,
) -> Result<Vec<(String, String)>, Mistake> {
    let mut declarations = Vec::new();
    loop {
        let mut text = String::new();
        let end = push_until_end(parser, &mut text)?;
        if end == Some(Token::CurlyBracketBlock) {
            let prelude = text.trim().to_owned();
            let inner = [parents, std::slice::from_ref(&prelude)].concat();
            let declarations = nested(parser, "{", |block| read_block(block, &inner, rules))?;
            rules.push(Rule {
                parents: parents.to_vec(),
                prelude,
                declarations,
            });
        } else if let Some((name, value)) = text.split_once(':') {
            declarations.push((property_name(name.trim()), value.trim().to_owned()));
        }
        if end.is_none() {
            return Ok(declarations);
        }
    }
}

/// Copies the text up to the next `;` or `{` without its comments, and returns that token.
fn push_until_end<'a>(
    parser: &mut Parser<'a>,
    out: &mut String,
) -> Result<Option<Token<'a>>, Mistake> {
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            return Ok(None);
        };
        let (at, written) = (start.byte_index(), parser.slice_from(start));
        match token {
            Token::Semicolon | Token::CurlyBracketBlock => return Ok(Some(token)),
            Token::Comment(body) if written.len() == body.len() + "/**/".len() => {}
            Token::Comment(_) => return Err(unclosed(at, "comment")),
            Token::BadString(_) => return Err(unclosed(at, "string")),
            Token::UnquotedUrl(_) | Token::BadUrl(_) if !written.ends_with(')') => {
                return Err(unclosed(at, "`url(`"));
            }
            Token::CloseCurlyBracket => return Err((at, "this `}` closes nothing".to_owned())),
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock => {
                let skip = |block: &mut Parser| {
                    while block.next().is_ok() {}
                    Ok(())
                };
                nested(parser, written, skip)?;
                out.push_str(parser.slice_from(start));
            }
            _ => out.push_str(written),
        }
    }
}

/// Reads the block whose `opener` has just been read.
fn nested<'a, T>(
    parser: &mut Parser<'a>,
    opener: &str,
    read: impl FnOnce(&mut Parser<'a>) -> Result<T, Mistake>,
) -> Result<T, Mistake> {
    let at = parser.position().byte_index() - opener.len();
    let inside = parser.parse_nested_block(|block| {
        let value = read(block).map_err(ParseError::<Mistake>::custom)?;
        Ok((value, block.position()))
    });
    match inside.map_err(|error| error.kind) {
        Ok((_, end)) if end == parser.position() => Err(unclosed(at, &format!("`{opener}`"))),
        Ok((value, _)) => Ok(value),
        Err(ParseErrorKind::Custom(mistake)) => Err(mistake),
        Err(_) => Err((at, format!("blocks are nested more than {MAX_DEPTH} deep"))),
    }
}

fn unclosed(at: usize, what: &str) -> Mistake {
    (at, format!("this {what} is never closed"))
}

fn property_name(name: &str) -> String {
    if name.starts_with("--") {
        name.to_owned()
    } else {
        name.to_ascii_lowercase()
    }
}
