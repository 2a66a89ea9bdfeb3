//! `{#name}`, in a heading or anywhere in text.

use super::Definition;
use crate::markdown::Flavor::{Gitiles, Mixed};
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::Kind;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"{",
        scope: Scope::Prose,
        find,
    }),
    ..Definition::new("namedanchor", &[Mixed, Gitiles])
};

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    if context.options.flavor == Mixed && cursor.rest().starts_with("{ #") {
        return find_spaced(cursor);
    }
    let rest = cursor.rest().strip_prefix("{#")?;
    let is_gitiles = context.flavor() == Gitiles;
    let is_part = |c: char| {
        c.is_alphanumeric()
            || "-_.:".contains(c)
            || (is_gitiles && !c.is_whitespace() && !"{}".contains(c))
    };
    let (name, after) = rest.split_at(rest.find(|c| !is_part(c))?);
    // `${#list}` is a shell's length, and `{{#each}}` a template's block.
    let is_code = !is_gitiles && matches!(cursor.char_before(cursor.at), '$' | '{');
    if name.is_empty() || !after.starts_with('}') || is_code {
        return None;
    }
    let end = cursor.at + name.len() + "{#}".len();
    let start = match cursor.char_at(end).is_whitespace() {
        true => cursor.run.start + cursor.before().trim_ascii_end().len(),
        false => cursor.at,
    };
    Some(Match {
        range: start..end,
        nodes: vec![Kind::anchor(name)],
    })
}

/// `{ #name }` at the end of a heading. A forge shows it as text, so the heading keeps the anchors
/// that it has there.
fn find_spaced<'a>(cursor: &Cursor<'a, '_>) -> Option<Match<'a>> {
    let name = cursor.rest().strip_prefix("{ #")?.strip_suffix(" }")?;
    let is_name = name
        .chars()
        .all(|c| c.is_alphanumeric() || "-_.:".contains(c));
    let ends_heading =
        matches!(cursor.following.first()?.kind, Kind::Close(it) if it.heading_level().is_some());
    (is_name && ends_heading && !name.is_empty()).then(|| Match {
        range: cursor.at..cursor.run.end,
        nodes: vec![Kind::Symbol(""), Kind::spare_anchor(name)],
    })
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, html};

    #[test]
    fn anchors_stand_anywhere() {
        assert_eq!(html("a {#b} c"), "<p>a<a id=\"b\"></a> c</p>");
        assert_eq!(
            html("[a{#b}](//c)"),
            "<p><a href=\"//c\">a<span id=\"b\"></span></a></p>"
        );
        let heading = &document("## Tide {#hw_wp}").headings[0];
        assert_eq!(
            (heading.id.as_str(), heading.text.as_str()),
            ("hw_wp", "Tide")
        );
    }

    #[test]
    fn spaces_within_the_braces_count_only_after_a_heading() {
        let page = document("## Tide { #low }\n\na { #b }");
        assert_eq!(
            (page.headings[0].text.as_str(), page.texts.text.as_str()),
            ("Tide", "a { #b }\n")
        );
        for name in ["low", "Tide-low", "tide--low-", "tide-low-"] {
            assert!(page.has_anchor(name), "{name}");
        }
    }

    #[test]
    fn shells_templates_and_escapes_are_text() {
        assert_eq!(
            html("${#a} {{#b}} {#c d} \\{#e} {#}"),
            "<p>${#a} {{#b}} {#c d} {#e} {#}</p>"
        );
    }
}
