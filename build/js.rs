//! Drops a script's comments, and the spaces that mean nothing. Every token stays as it is written.

use ress::Scanner;
use ress::tokens::Token;

pub(super) fn minify(text: &str) -> Result<String, String> {
    let mut out = String::new();
    let (mut last, mut last_end) = ("", 0);
    for item in Scanner::new(text) {
        let item = item.map_err(|error| error.to_string())?;
        if matches!(item.token, Token::Comment(_) | Token::EoF) {
            continue;
        }
        let gap = &text[last_end..item.span.start];
        let next = &text[item.span.start..item.span.end];
        if gap.contains('\n') && may_end_a_statement(last, next) {
            out.push('\n');
        } else if !gap.is_empty() && would_merge(last, next) {
            out.push(' ');
        }
        out.push_str(next);
        (last, last_end) = (next, item.span.end);
    }
    Ok(out)
}

/// Whether a line break between these tokens could stand for a semicolon.
fn may_end_a_statement(last: &str, next: &str) -> bool {
    !matches!(last, "" | ";" | "," | "{" | "(" | "[") && !matches!(next, "}" | ")" | "]" | ".")
}

fn would_merge(last: &str, next: &str) -> bool {
    let is_word = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "_$#\\.".contains(c);
    let is_operator = |c: char| "+-*/%<>=!&|^?.".contains(c);
    // A word after a regular expression would become its flags.
    let is_pattern = last.len() > 1 && last.starts_with('/');
    (last.ends_with(is_word) || is_pattern) && next.starts_with(is_word)
        || last.ends_with(is_operator) && next.starts_with(is_operator)
}
