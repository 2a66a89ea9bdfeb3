//! Quotes that start with `[!NOTE]` and the like. Outside GitHub a title may follow.

use super::Definition;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::blocks::{self, Callout};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(convert),
    ..Definition::new("alerts", &[Mixed, Github, Gitlab])
};

const KINDS: [&str; 5] = ["Note", "Tip", "Important", "Warning", "Caution"];

/// The kind that is named by the marker at the start of a text, and the rest.
pub(super) fn split_marker(text: &str) -> Option<(&'static str, &str)> {
    let (name, rest) = text.strip_prefix("[!")?.split_once(']')?;
    let kind = KINDS.into_iter().find(|it| it.eq_ignore_ascii_case(name))?;
    Some((kind, rest))
}

/// The kind of the alert whose quote starts with these nodes, and the text after its marker.
fn recognize<'a>(quote: &[Node<'a>], takes_title: bool) -> Option<(&'static str, &'a str)> {
    let [
        paragraph,
        Node {
            kind: Kind::Text(text),
            ..
        },
        next,
        ..,
    ] = quote
    else {
        return None;
    };
    let (kind, rest) = split_marker(text)?;
    let is_alone = rest.is_empty() && (next.is_line_break() || next.closes(Element::P));
    let has_title = takes_title && rest.starts_with(' ');
    (paragraph.opens(Element::P) && (is_alone || has_title)).then_some((kind, rest.trim_start()))
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    blocks::convert_quotes(nodes, context, |rest| {
        let (kind, words) = recognize(rest.as_slice(), context.flavor() != Github)?;
        rest.nth(1);
        let first = (!words.is_empty()).then(|| Kind::Literal(words.into()).at(0..0));
        let (callout, mut title) = (Callout::of(kind), blocks::take_first_line(first, rest, 0));
        callout.add_title(&mut title);
        Some((callout.tag(), title))
    });
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Github;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn the_marker_becomes_a_title() {
        let alert = |title| {
            format!(
                "<div class=\"alert alert-tip\"><p class=\"alert-title\">{title}</p><p>a</p></div>"
            )
        };
        assert_eq!(html("> [!TIP]\n> a"), alert("Tip"));
        assert_eq!(html("> [!tip]\n>\n> a"), alert("Tip"));
        assert_eq!(html("> [!TIP] Low *tide*\n> a"), alert("Low <em>tide</em>"));
    }

    #[test]
    fn other_quotes_stay() {
        assert!(html("> [!HINT]\n> a").starts_with("<blockquote>"));
        assert!(html("> \\[!TIP]\n> a").starts_with("<blockquote>"));
        assert!(html_in(Github, "> [!TIP] a").starts_with("<blockquote>"));
    }
}
