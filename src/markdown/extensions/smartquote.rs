//! Curly quotes and apostrophes.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::Kind;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"\"'",
        scope: Scope::Prose,
        find,
    }),
    ..Definition::new("smartquote", &[])
};

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    // What counts is the character before any emphasis and an enclosing quote.
    let earlier = cursor.source[..cursor.at]
        .chars()
        .rev()
        .take(8)
        .find(|c| !"*_~\"'".contains(*c));
    let after = cursor.char_at(cursor.at + 1);
    let opens = earlier.is_none_or(|c| {
        c.is_whitespace() || "([{|=—–".contains(c) || (c == '-' && after.is_alphanumeric())
    }) && !after.is_whitespace();
    let is_decade = matches!(cursor.rest().as_bytes(), [_, b'0'..=b'9', b'0', b's', ..]);
    let quote = match (cursor.rest().starts_with('"'), opens) {
        (true, true) => "“",
        (true, false) => "”",
        (false, true) if !is_decade => "‘",
        (false, _) => "’",
    };
    cursor.replace(1, Kind::Symbol(quote))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn quotes_curl_by_their_neighbours() {
        assert_eq!(
            html_enabling(
                "smartquote",
                "\"'a' *b*\" it's (\"c\") `d`'s '90s \\\" `\"`"
            ),
            "<p>“‘a’ <em>b</em>” it’s (“c”) <code>d</code>’s ’90s \" <code>\"</code></p>"
        );
    }
}
