//! Wiki markup: MediaWiki's, and the Google Code dialect that Gitiles knows.

use super::prelude::*;

use super::markup::Markup;

pub(super) const WIKI: Definition = Definition::new("wiki mediawiki wikitext", run);

const PAIRS: &[(&str, &str, Token)] = &[
    ("'''", "'''", Strong),
    ("''", "''", Emphasis),
    ("[[", "]]", Link),
    ("[", "]", Link),
    ("{{", "}}", Builtin),
    ("`", "`", Str),
    ("*", "*", Strong),
];

fn run(s: &mut Stream) {
    let mut markup = Markup::default();
    s.run(|s| {
        if !markup.is_in_text() || matches!(s.peek(), b'<' | b'&') {
            markup.token(s)
        } else {
            text(s)
        }
    });
}

fn text(s: &mut Stream) -> Token {
    if !is_space(s.peek()) && s.is_first_on_line() {
        if s.peek() == b'=' {
            return rest_of_line(s, Header);
        } else if s.is_at("----") {
            return rest_of_line(s, Ruler);
        } else if !s.eat_while(|byte| b"*#:;".contains(&byte)).is_empty() {
            return Variable;
        }
    }
    if s.eat("{{{") {
        s.skip_past("}}}");
        return Str;
    }
    let Some(&(_, close, token)) = PAIRS.iter().find(|(open, ..)| s.eat(open)) else {
        return Plain;
    };
    memchr::memmem::find(s.ahead(), close.as_bytes()).map_or(Plain, |length| {
        s.skip(length + close.len());
        token
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn headings_lists_and_links() {
        check(
            "wiki",
            "[header == A ==]\n[variable-2 *] [strong '''b'''] [link [[c|d]]] [builtin {{e}}] [tag <ref>]f[tag </ref>]",
        );
    }
}
