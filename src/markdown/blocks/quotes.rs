//! Quotes that become callouts, since they start with a sign such as `[!NOTE]`.

use std::vec::IntoIter;

use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag, take_all};

/// Asks `convert` about each quote, with the nodes from the start of its content. For one that it knows, that
/// takes the first of those, and returns the tag for the quote and the nodes that stand for what it took.
pub(in crate::markdown) fn convert_quotes<'a>(
    nodes: &mut Nodes<'a>,
    context: &Context,
    convert: impl Fn(&mut IntoIter<Node<'a>>) -> Option<(Tag<'a>, Nodes<'a>)>,
) {
    if !context.mentions("[!") {
        return;
    }
    let mut rest = take_all(nodes).into_iter();
    // What each open quote has become.
    let mut quotes = Vec::new();
    while let Some(mut node) = rest.next() {
        if node.closes(Element::Blockquote) {
            node.kind = Kind::Close(quotes.pop().unwrap_or(Element::Blockquote));
        } else if node.opens(Element::Blockquote) {
            if let Some((tag, start)) = convert(&mut rest) {
                quotes.push(tag.element);
                nodes.push(Kind::Open(tag).at(node.range()));
                nodes.extend(start);
                continue;
            }
            quotes.push(Element::Blockquote);
        }
        nodes.push(node);
    }
}

/// Makes a title of `first` and the rest of its paragraph's line, and opens a paragraph for any more.
pub(in crate::markdown) fn take_first_line<'a>(
    first: Option<Node<'a>>,
    rest: &mut IntoIter<Node<'a>>,
    at: usize,
) -> Nodes<'a> {
    let mut title = vec![Kind::Open(super::title_tag()).at(at..at)];
    title.extend(first);
    let (mut depth, mut has_more) = (0, false);
    for node in rest {
        depth += node.nesting();
        has_more = depth == 0 && node.is_line_break();
        if has_more || depth < 0 {
            break;
        }
        title.push(node);
    }
    title.push(Kind::Close(Element::P).at(at..at));
    title.extend(has_more.then(|| Kind::open(Element::P).at(at..at)));
    title
}
