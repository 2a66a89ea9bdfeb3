//! Emoji codes such as `:wave:`.

use super::Definition;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::Kind;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b":",
        scope: Scope::Everywhere,
        find,
    }),
    ..Definition::new("emoji", &[Mixed, Github, Gitlab])
};

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    let rest = &cursor.rest()[1..];
    let length = rest
        .bytes()
        .position(|byte| !byte.is_ascii_alphanumeric() && !b"_+-".contains(&byte))?;
    let (code, after) = rest.split_at(length);
    // The colon that closed the last emoji is not part of `before`.
    let follows_word = cursor
        .before()
        .ends_with(|c: char| c == ':' || (c.is_alphanumeric() && c < '\u{2e80}'));
    if code.is_empty() || !after.starts_with(':') || follows_word {
        return None;
    }
    cursor.replace(
        length + 2,
        Kind::Symbol(emojis::get_by_shortcode(code)?.as_str()),
    )
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn codes_may_touch_each_other_but_no_word() {
        assert_eq!(html(":+1::bug: (:ocean:)"), "<p>👍🐛 (🌊)</p>");
        assert_eq!(
            html("10:100:20 a::bug::b :nosuch: \\:bug:"),
            "<p>10:100:20 a::bug::b :nosuch: :bug:</p>"
        );
    }

    #[test]
    fn codes_count_in_raw_html_but_not_in_its_code() {
        assert_eq!(
            html("<div>:bug: <code>:bug:</code></div>"),
            "<div>🐛 <code>:bug:</code></div>"
        );
    }
}
