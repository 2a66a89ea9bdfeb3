//! Quotes that start with `[!NOTE]` and the like. Outside GitHub a title may follow.

use super::Definition;
use crate::labels::Label;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::blocks;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(convert),
    ..Definition::new("alerts", &[Mixed, Github, Gitlab])
};

const TITLES: [&str; 5] = ["Note", "Tip", "Important", "Warning", "Caution"];

/// The standard title for the marker at the start of a text, and the rest.
pub(super) fn split_marker(text: &str) -> Option<(&'static str, &str)> {
    let (name, rest) = text.strip_prefix("[!")?.split_once(']')?;
    let title = TITLES
        .into_iter()
        .find(|it| it.eq_ignore_ascii_case(name))?;
    Some((title, rest))
}

/// The standard title of the alert whose quote starts with these nodes, and the text after its marker.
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
    let (title, rest) = split_marker(text)?;
    let is_alone = rest.is_empty() && (next.is_line_break() || next.closes(Element::P));
    let has_title = takes_title && rest.starts_with(' ');
    (paragraph.opens(Element::P) && (is_alone || has_title)).then_some((title, rest.trim_start()))
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("[!") {
        return;
    }
    let mut rest = std::mem::replace(nodes, Vec::with_capacity(nodes.len())).into_iter();
    // For each open quote, whether it is an alert.
    let mut quotes = Vec::new();
    while let Some(mut node) = rest.next() {
        if node.closes(Element::Blockquote) && quotes.pop() == Some(true) {
            node.kind = Kind::Close(Element::Div);
        } else if node.opens(Element::Blockquote) {
            let alert = recognize(rest.as_slice(), context.flavor() != Github);
            quotes.push(alert.is_some());
            if let Some((title, own_title)) = alert {
                let class = format!("alert alert-{}", title.to_ascii_lowercase());
                nodes
                    .push(Kind::Open(Tag::new(Element::Div).with("class", class)).at(node.range()));
                rest.nth(1);
                split_title(&mut rest, nodes, title, own_title);
                continue;
            }
        }
        nodes.push(node);
    }
}

/// Makes a paragraph of the first line, whose marker is already taken.
fn split_title<'a>(
    rest: &mut impl Iterator<Item = Node<'a>>,
    out: &mut Nodes<'a>,
    title: &'a str,
    own_title: &'a str,
) {
    out.push(Kind::Open(Tag::new(Element::P).with("class", "alert-title")).at(0..0));
    let first = out.len();
    out.push(Kind::Literal(own_title.into()).at(0..0));
    let has_more = blocks::take_line(rest, out);
    if own_title.is_empty() && out.len() == first + 1 {
        out[first].kind = Label::of_callout(title).map_or(Kind::Literal(title.into()), Kind::Label);
    }
    out.push(Kind::Close(Element::P).at(0..0));
    out.extend(has_more.then(|| Kind::open(Element::P).at(0..0)));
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
