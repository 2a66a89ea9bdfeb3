//! Gives the variables of some scripts short names.
//!
//! A name is replaced everywhere or nowhere, so no scope changes, and it stays if it is never declared.
//! That leaves one rule for the scripts: declare no name that they also use as a global.
//! The browser tests hold each result against a full parser, with `tests/browser/scripts.js`.

use std::collections::{BTreeMap, BTreeSet};

use super::js::{Role, Token};

/// After these, a `{` starts no object.
const BEFORE_BLOCKS: &[&str] = &[
    ")", "=>", ";", "{", "}", "else", "try", "catch", "finally", "do", "import",
];

/// An open bracket.
#[derive(Default)]
struct Bracket<'a> {
    /// The two tokens before it, the nearer first.
    after: [&'a str; 2],
    /// Whether it starts an object, a pattern for one, or a class.
    holds_keys: bool,
    /// The names that it declares if it proves to be a list of parameters or a pattern.
    members: Vec<&'a str>,
}

#[derive(Default)]
struct Census<'a> {
    uses: BTreeMap<&'a str, usize>,
    declared: BTreeSet<&'a str>,
}

/// The new names for scripts that share one scope. The most used get the shortest.
/// Names that prove to be keys get that role.
pub(super) fn shorten<'a>(scripts: &mut [Vec<Token<'a>>]) -> BTreeMap<&'a str, String> {
    let mut census = Census::default();
    scripts.iter_mut().for_each(|tokens| census.count(tokens));
    let declared = census.declared.iter().copied();
    let mut names: Vec<_> = declared.filter(|name| name.len() > 2).collect();
    names.sort_by_key(|name| std::cmp::Reverse(census.uses.get(name)));

    let letters = || ('a'..='z').chain('A'..='Z');
    let numbered =
        (0..).flat_map(|number| letters().map(move |letter| format!("{letter}{number}")));
    let short = letters().map(String::from).chain(numbered);
    let unused = short.filter(|name| !census.uses.contains_key(name.as_str()));
    names.into_iter().zip(unused).collect()
}

impl<'a> Census<'a> {
    fn count(&mut self, tokens: &mut [Token<'a>]) {
        let texts: Vec<_> = tokens.iter().map(|token| token.text).collect();
        let text = |at: usize| texts.get(at).copied().unwrap_or_default();
        let mut open = Vec::new();
        let mut bracket = Bracket::default();
        for (at, token) in tokens.iter_mut().enumerate() {
            let after = [1, 2].map(|back| text(at.wrapping_sub(back)));
            let next = text(at + 1);
            if token.role == Role::Variable {
                token.role = self.count_name(token.text, after[0], next, &mut bracket);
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
                    holds_keys: token.text == "{" && !BEFORE_BLOCKS.contains(&after[0]),
                    members: Vec::new(),
                };
                open.push(std::mem::replace(&mut bracket, inner));
            }
        }
    }

    fn count_name(
        &mut self,
        name: &'a str,
        last: &str,
        next: &str,
        bracket: &mut Bracket<'a>,
    ) -> Role {
        *self.uses.entry(name).or_default() += 1;
        let starts_member =
            bracket.holds_keys && matches!(last, "{" | "," | "get" | "set" | "async");
        let is_in_class = matches!(bracket.after[1], "class" | "extends") && bracket.holds_keys;
        if starts_member && matches!(next, ":" | "(")
            || is_in_class && matches!(last, "{" | "}" | ";")
        {
            return Role::Other;
        }
        if is_declarer(last) || last == "function" || next == "=>" {
            self.declared.insert(name);
        } else if (starts_member || matches!(last, "(" | "[" | "," | "..."))
            && matches!(next, "," | ")" | "]" | "}" | "=")
        {
            bracket.members.push(name);
        }
        if starts_member {
            Role::Shorthand
        } else {
            Role::Variable
        }
    }
}

fn is_declarer(text: &str) -> bool {
    matches!(text, "const" | "let")
}
