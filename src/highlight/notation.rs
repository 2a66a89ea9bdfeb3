//! The notation of mode tests, in which `[keyword if] x` is both the input and the expectation.
//!
//! A bracket opens a token only before the name of a class. Brackets in a token must balance.

use super::Mode;
use super::token::Token;
use crate::fuzzing::code::unescape;

#[track_caller]
pub(super) fn check(language: &str, marked: &str) {
    let mode = Mode::find(language).expect("the mode exists");
    let mut html = String::new();
    mode.write_html(&without_marks(marked), &mut html);
    let actual = html
        .replace("<span class=\"cm-", "[")
        .replace("\">", " ")
        .replace("</span>", "]");
    assert_eq!(unescape(&actual), marked);
}

fn without_marks(marked: &str) -> String {
    let mut code = String::new();
    let mut rest = marked;
    let mut depth = 0;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if (c, depth) == ('[', 0)
            && let Some((class, token)) = rest.split_once(' ')
            && Token::CLASSES.contains(&class)
        {
            (rest, depth) = (token, 1);
            continue;
        }
        match (c, depth) {
            (']', 1) => {
                depth = 0;
                continue;
            }
            ('[', 1..) => depth += 1,
            (']', 2..) => depth -= 1,
            _ => {}
        }
        code.push(c);
    }
    code
}
