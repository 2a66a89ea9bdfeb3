//! Drops a script's comments and the spaces that mean nothing, and shortens the names of its variables.

use std::collections::BTreeMap;

use ress::Scanner;
use ress::tokens::Token as Kind;

use super::names;

pub(super) struct Token<'a> {
    /// The spaces and comments before it.
    gap: &'a str,
    pub text: &'a str,
    /// Whether it is a name that neither follows a dot nor stands before a value.
    pub is_variable: bool,
}

/// The scripts share one scope.
pub(super) fn minify(scripts: &[String]) -> Result<Vec<String>, String> {
    let scripts = scripts.iter().map(|text| tokens(text));
    let scripts = scripts.collect::<Result<Vec<_>, _>>()?;
    let names = names::shorten(&scripts);
    Ok(scripts.iter().map(|tokens| join(tokens, &names)).collect())
}

fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut last_end = 0;
    for item in Scanner::new(text) {
        let item = item.map_err(|error| error.to_string())?;
        if matches!(item.token, Kind::Comment(_) | Kind::EoF) {
            continue;
        }
        let follows_dot = tokens
            .last()
            .is_some_and(|last| matches!(last.text, "." | "?." | "#"));
        tokens.push(Token {
            gap: &text[last_end..item.span.start],
            text: &text[item.span.start..item.span.end],
            is_variable: matches!(item.token, Kind::Ident(_)) && !follows_dot,
        });
        last_end = item.span.end;
    }
    for at in 1..tokens.len().saturating_sub(1) {
        let is_key = matches!(tokens[at - 1].text, "{" | ",") && tokens[at + 1].text == ":";
        tokens[at].is_variable &= !is_key;
    }
    Ok(tokens)
}

/// A semicolon or a comma that ends a list, or a bracket around a lone parameter.
fn is_spare(tokens: &[Token], at: usize) -> bool {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let opens_lone_parameter = |at: usize| {
        text(at) == "(" && text(at + 2) == ")" && text(at + 3) == "=>" && tokens[at + 1].is_variable
    };
    match text(at) {
        ";" => text(at + 1) == "}",
        "," => matches!(text(at + 1), "}" | ")" | "]") && text(at.wrapping_sub(1)) != ",",
        "(" => opens_lone_parameter(at),
        ")" => opens_lone_parameter(at.wrapping_sub(2)),
        _ => false,
    }
}

fn join(tokens: &[Token], names: &BTreeMap<&str, String>) -> String {
    let mut out = String::new();
    let mut last = "";
    for (at, token) in tokens.iter().enumerate() {
        if is_spare(tokens, at) {
            continue;
        }
        let has_gap = !token.gap.is_empty() || at > 0 && is_spare(tokens, at - 1);
        if token.gap.contains('\n') && may_end_a_statement(last, token.text) {
            out.push('\n');
        } else if has_gap && would_merge(last, token.text) {
            out.push(' ');
        }
        let short = names.get(token.text).filter(|_| token.is_variable);
        out.push_str(short.map_or(token.text, String::as_str));
        last = token.text;
    }
    out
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
