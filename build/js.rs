//! Drops a script's comments and the spaces that mean nothing, and shortens the names of its variables.

use std::collections::BTreeMap;

use ress::Scanner;
use ress::tokens::Token as Kind;

use super::names;

pub(super) struct Token<'a> {
    /// The spaces and comments before it.
    gap: &'a str,
    pub text: &'a str,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Variable,
    /// Both a key and a variable, as in `{ a }`.
    Shorthand,
    Other,
}

/// The scripts share one scope.
pub(super) fn minify(scripts: &[String]) -> Result<Vec<String>, String> {
    let scripts = scripts.iter().map(|text| tokens(text));
    let mut scripts = scripts.collect::<Result<Vec<_>, _>>()?;
    let names = names::shorten(&mut scripts);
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
            role: match item.token {
                Kind::Ident(_) if !follows_dot => Role::Variable,
                _ => Role::Other,
            },
        });
        last_end = item.span.end;
    }
    Ok(tokens)
}

/// A semicolon or a comma that ends a list, or a bracket around a lone parameter.
fn is_spare(tokens: &[Token], at: usize) -> bool {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let opens_lone_parameter = |at: usize| {
        text(at) == "("
            && text(at + 2) == ")"
            && text(at + 3) == "=>"
            && tokens[at + 1].role == Role::Variable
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
        match (token.role, names.get(token.text)) {
            (Role::Variable, Some(short)) => out.push_str(short),
            (Role::Shorthand, Some(short)) => out.extend([token.text, ":", short]),
            _ if token.text == "const" && last != "." => out.push_str("let"),
            _ => out.push_str(token.text),
        }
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
