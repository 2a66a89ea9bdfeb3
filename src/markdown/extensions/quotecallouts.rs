//! Quotes that start with `[!kind] Title`, of any kind. `[!kind]-` folds, and `[!kind]+` starts unfolded.

use super::Definition;
use crate::markdown::blocks::{self, Callout, Fold};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes};
use crate::markdown::scan::is_name_part;

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(convert),
    ..Definition::new("quotecallouts", &[])
};

/// The callout whose quote starts with these nodes, its further classes, and where its title starts.
fn recognize<'a>(quote: &[Node<'a>]) -> Option<(Callout<'a>, &'a str, usize)> {
    let [paragraph, first, ..] = quote else {
        return None;
    };
    let Kind::Text(text) = first.kind else {
        return None;
    };
    let (words, rest) = text.strip_prefix("[!")?.split_once(']')?;
    let (kind, classes) = words.split_once('|').unwrap_or((words, ""));
    let (fold, title) = match rest.split_at_checked(1) {
        Some(("-", title)) => (Fold::Closed, title),
        Some(("+", title)) => (Fold::Open, title),
        _ => (Fold::Never, rest),
    };
    let kind = kind.trim();
    let is_word = !kind.is_empty() && kind.chars().all(is_name_part);
    let start = first.end - title.trim_start().len();
    (paragraph.opens(Element::P) && is_word).then_some((Callout { kind, fold }, classes, start))
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("[!") {
        return;
    }
    let mut rest = std::mem::replace(nodes, Vec::with_capacity(nodes.len())).into_iter();
    // What each open quote has become.
    let mut quotes = Vec::new();
    while let Some(mut node) = rest.next() {
        if node.closes(Element::Blockquote) {
            node.kind = Kind::Close(quotes.pop().unwrap_or(Element::Blockquote));
        } else if node.opens(Element::Blockquote) {
            if let Some((callout, classes, start)) = recognize(rest.as_slice()) {
                let tag = callout.tag_with(classes.split(['|', ' ']));
                quotes.push(tag.element);
                nodes.push(Kind::Open(tag).at(node.range()));
                let first = rest
                    .nth(1)
                    .map(|it| Node::text(context.source, start..it.end));
                let mut title = first_line(first.filter(|it| it.start < it.end), &mut rest, start);
                callout.add_title(&mut title);
                nodes.append(&mut title);
                continue;
            }
            quotes.push(Element::Blockquote);
        }
        nodes.push(node);
    }
}

/// Makes a title of the paragraph's first line, and opens a paragraph for any more.
fn first_line<'a>(
    first: Option<Node<'a>>,
    rest: &mut impl Iterator<Item = Node<'a>>,
    at: usize,
) -> Nodes<'a> {
    let mut title = vec![Kind::Open(blocks::title_tag()).at(at..at)];
    title.extend(first);
    let has_more = blocks::take_line(rest, &mut title);
    title.push(Kind::Close(Element::P).at(at..at));
    title.extend(has_more.then(|| Kind::open(Element::P).at(at..at)));
    title
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, html_enabling};

    #[test]
    fn they_are_the_usual_callouts() {
        for (quoted, indented) in [
            ("> [!bug]- *a* b\n> c", "??? bug \"*a* b\"\n    c"),
            ("> [!TIP | inline]\n>\n> > a", "!!! tip inline\n    > a"),
        ] {
            assert_eq!(html_enabling("quotecallouts", quoted), html(indented));
        }
    }
}
