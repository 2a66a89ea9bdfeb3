//! Splits a stylesheet into rules and declarations, without judging either.

use super::problem_at;
use crate::diagnostic::Problem;

/// Real themes nest a rule in one `@media` at most.
const MAX_DEPTH: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Rule {
    /// The preludes of the blocks around this one, outermost first.
    pub parents: Vec<String>,
    pub prelude: String,
    /// Properties in lower case, and their values.
    pub declarations: Vec<(String, String)>,
}

pub(super) fn rules(text: &str) -> Result<Vec<Rule>, Problem> {
    let mut done = Vec::new();
    let mut open: Vec<(usize, Rule)> = Vec::new();
    let mut pending = String::new();
    let mut at = 0;
    while at < text.len() {
        let piece = next_piece(&text[at..]).map_err(|what| unclosed(text, at, what))?;
        match piece {
            "{" if open.len() == MAX_DEPTH => {
                let message = format!("blocks are nested more than {MAX_DEPTH} deep");
                return Err(problem_at(text, at, message));
            }
            "{" => {
                let rule = Rule {
                    parents: open.iter().map(|(_, rule)| rule.prelude.clone()).collect(),
                    prelude: std::mem::take(&mut pending).trim().to_owned(),
                    declarations: Vec::new(),
                };
                open.push((at, rule));
            }
            ";" | "}" => {
                if let (Some((_, rule)), Some((name, value))) =
                    (open.last_mut(), pending.split_once(':'))
                {
                    let declaration = (property_name(name.trim()), value.trim().to_owned());
                    rule.declarations.push(declaration);
                }
                pending.clear();
                if piece == "}" {
                    let stray = || problem_at(text, at, "this `}` closes nothing");
                    done.push(open.pop().ok_or_else(stray)?.1);
                }
            }
            _ if piece.starts_with("/*") => {}
            _ => pending.push_str(piece),
        }
        at += piece.len();
    }
    match open.last() {
        Some(&(at, _)) => Err(unclosed(text, at, "`{`")),
        None => Ok(done),
    }
}

fn unclosed(text: &str, at: usize, what: &str) -> Problem {
    problem_at(text, at, format!("this {what} is never closed"))
}

fn property_name(name: &str) -> String {
    if name.starts_with("--") {
        name.to_owned()
    } else {
        name.to_ascii_lowercase()
    }
}

/// A comment, a string, an unquoted `url()`, an escape or one character; else what is unclosed.
fn next_piece(rest: &str) -> Result<&str, &'static str> {
    let is_bare_url = rest
        .get(..4)
        .is_some_and(|s| s.eq_ignore_ascii_case("url("))
        && !rest[4..].trim_start().starts_with(['"', '\'']);
    let length = match rest.as_bytes() {
        [b'/', b'*', ..] => rest[2..].find("*/").ok_or("comment")? + 4,
        [quote @ (b'"' | b'\''), body @ ..] => string_length(body, *quote).ok_or("string")? + 1,
        [b'\\', _, ..] => rest.ceil_char_boundary(2),
        _ if is_bare_url => rest.find(')').ok_or("`url(`")? + 1,
        _ => rest.ceil_char_boundary(1),
    };
    Ok(&rest[..length])
}

fn string_length(body: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        match *body.get(at)? {
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}
