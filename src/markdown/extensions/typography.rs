//! Dashes, ellipses and angle quotes.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Node, Nodes, merge_text};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(restore_quoted_words),
    inline: Some(Matcher {
        triggers: |_| b"-.<>",
        scope: Scope::Prose,
        find,
    }),
    ..Definition::new("typography", &[])
};

/// How far apart the two angle quotes of a pair may be.
const QUOTE_BYTES: usize = 500;

/// CommonMark reads the middle of `<<word>>` as a tag.
fn restore_quoted_words<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let source = context.source;
    for node in nodes.iter_mut() {
        if matches!(node.kind, Kind::InlineHtml(_))
            && source[..node.start].ends_with('<')
            && source[node.end..].starts_with('>')
        {
            *node = Node::text(source, node.range());
        }
    }
    merge_text(nodes, source);
}

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    let (source, at, rest) = (cursor.source, cursor.at, cursor.rest());
    let (sign, before) = (rest.chars().next()?, cursor.char_before(at));
    if before == sign {
        return None;
    }
    let length = rest.len() - rest.trim_start_matches(sign).len();
    let after = cursor.char_at(at + length);
    let is_closed = || source[at..source.floor_char_boundary(at + QUOTE_BYTES)].contains(">>");
    let is_opened =
        || source[source.floor_char_boundary(at.saturating_sub(QUOTE_BYTES))..at].contains("<<");
    let symbol = match (sign, length) {
        // An option, such as `--force`.
        ('-', 2) if before.is_whitespace() && after.is_ascii_alphabetic() => return None,
        ('-', 2) => "–",
        ('-', 3) => "—",
        ('.', 3) => "…",
        ('<', 2) if !before.is_alphanumeric() && !after.is_whitespace() && is_closed() => "«",
        ('>', 2) if !before.is_whitespace() && !after.is_alphanumeric() && is_opened() => "»",
        _ => return None,
    };
    cursor.replace(length, Kind::Symbol(symbol))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn signs_are_typeset_and_operators_are_not() {
        assert_eq!(
            html_enabling("typography", "a--b --- c... <<b>> <<d *e*>>"),
            "<p>a–b — c… «b» «d <em>e</em>»</p>"
        );
        assert_eq!(
            html_enabling("typography", "a --force 1 << 2 >> 3 ---- \\--"),
            "<p>a --force 1 &lt;&lt; 2 &gt;&gt; 3 ---- --</p>"
        );
    }
}
