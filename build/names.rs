//! Gives the variables of some scripts short names.
//!
//! A name is replaced everywhere or nowhere, so no scope changes. It stays if it is never declared, or might
//! be a key too. That leaves one rule for the scripts: declare no name that they also use as a global.
//! `tests/browser/assets.test.js` holds the result against a full parser.

use std::collections::{BTreeMap, BTreeSet};

use super::js::Token;

/// An open bracket.
#[derive(Default)]
struct Bracket<'a> {
    /// The two tokens before it, the nearer first.
    after: [&'a str; 2],
    may_hold_keys: bool,
    /// The names that it declares if it proves to be a list of parameters or a pattern.
    members: Vec<&'a str>,
}

#[derive(Default)]
struct Census<'a> {
    uses: BTreeMap<&'a str, usize>,
    declared: BTreeSet<&'a str>,
    keys: BTreeSet<&'a str>,
}

/// The new names for scripts that share one scope. The most used get the shortest.
pub(super) fn shorten<'a>(scripts: &[Vec<Token<'a>>]) -> BTreeMap<&'a str, String> {
    let mut census = Census::default();
    scripts.iter().for_each(|tokens| census.count(tokens));
    let free = census.declared.difference(&census.keys).copied();
    let mut names: Vec<_> = free.filter(|name| name.len() > 2).collect();
    names.sort_by_key(|name| std::cmp::Reverse(census.uses.get(name)));

    let letters = || ('a'..='z').chain('A'..='Z');
    let numbered =
        (0..).flat_map(|number| letters().map(move |letter| format!("{letter}{number}")));
    let short = letters().map(String::from).chain(numbered);
    let unused = short.filter(|name| !census.uses.contains_key(name.as_str()));
    names.into_iter().zip(unused).collect()
}

impl<'a> Census<'a> {
    fn count(&mut self, tokens: &[Token<'a>]) {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let mut open = Vec::new();
        let mut bracket = Bracket::default();
        for (at, token) in tokens.iter().enumerate() {
            let after = [1, 2].map(|back| text(at.wrapping_sub(back)));
            let next = text(at + 1);
            if token.is_variable {
                self.count_name(token.text, after[0], next, &mut bracket);
            }
            // A piece of a template may both close and open.
            if token.text.starts_with([')', ']', '}']) {
                let closed = std::mem::replace(&mut bracket, open.pop().unwrap_or_default());
                if next == "=>"
                    || closed.after.contains(&"function")
                    || is_declarer(closed.after[0])
                {
                    self.declared.extend(closed.members);
                } else if token.text == "]" && matches!(closed.after[0], "(" | ",") {
                    bracket.members.extend(closed.members);
                }
            }
            if token.text.ends_with(['(', '[', '{']) {
                let inner = Bracket {
                    after,
                    may_hold_keys: token.text == "{" && after[0] != "import",
                    members: Vec::new(),
                };
                open.push(std::mem::replace(&mut bracket, inner));
            }
        }
    }

    fn count_name(&mut self, name: &'a str, last: &str, next: &str, bracket: &mut Bracket<'a>) {
        *self.uses.entry(name).or_default() += 1;
        let is_key = match last {
            "{" | "," => matches!(next, "," | "}" | "(" | "="),
            _ => matches!(last, "get" | "set" | "async" | "*") && next == "(",
        };
        let is_in_class = matches!(bracket.after[1], "class" | "extends");
        if bracket.may_hold_keys && (is_key || is_in_class) {
            self.keys.insert(name);
        } else if is_declarer(last) || last == "function" || next == "=>" {
            self.declared.insert(name);
        } else if matches!(last, "(" | "[" | "," | "...") && matches!(next, "," | ")" | "]" | "=") {
            bracket.members.push(name);
        }
    }
}

fn is_declarer(text: &str) -> bool {
    matches!(text, "const" | "let")
}
