//! `/// caption`, which makes a figure of the block before it. `figure-caption` and
//! `table-caption` are numbered.

use foldhash::HashMap;

use crate::labels::{Label, Labels};
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Role, Tag};

/// Holds the block's name and argument until [`attach`].
const HEADER: &str = "data-caption";

pub(super) fn tag(name: &str, argument: &str) -> Tag<'static> {
    Tag::new(Element::Figcaption).with(HEADER, format!("{name} {argument}"))
}

/// An element that is open in the output.
#[derive(Default)]
struct Parent {
    /// Where its last child starts, unless that is a figure made here.
    last_child: Option<usize>,
    /// If it is a caption, where its figure starts and whether it goes first there.
    figure: Option<(usize, bool)>,
}

pub(super) fn attach(nodes: &mut Nodes, labels: &Labels) {
    let mut open = vec![Parent::default()];
    let mut counts = HashMap::default();
    let mut rest = std::mem::take(nodes).into_iter().peekable();
    while let Some(mut node) = rest.next() {
        let (nesting, at) = (node.nesting(), node.start);
        let header = node
            .opens(Element::Figcaption)
            .then(|| node.take_attribute(HEADER));
        let Some(parent) = open.last_mut() else { break };
        if let Some(header) = header.flatten() {
            let start = parent.last_child.take().unwrap_or(nodes.len());
            let mut figure = Tag::new(Element::Figure);
            figure.attributes = node
                .attributes_mut()
                .map(std::mem::take)
                .unwrap_or_default();
            let label = number(&header, &mut figure, &mut counts, labels);
            nodes.insert(start, Kind::Open(figure).at(at..at));
            parent.last_child = Some(nodes.len());
            nodes.push(node);
            let figure = Some((start, header.contains('<')));
            open.push(Parent {
                last_child: None,
                figure,
            });
            if let Some(paragraph) = rest.next_if(|it| it.opens(Element::P)) {
                nodes.push(paragraph);
                open.push(Parent::default());
            }
            nodes.extend(label.map(|it| Kind::Literal(it.into()).at(at..at)));
            continue;
        }
        if nesting >= 0 {
            parent.last_child = is_block(&node).then_some(nodes.len());
        }
        nodes.push(node);
        if nesting > 0 {
            open.push(Parent::default());
        } else if nesting < 0
            && open.len() > 1
            && let Some((start, goes_first)) = open.pop().and_then(|it| it.figure)
        {
            let caption = open.last_mut().and_then(|it| it.last_child.take());
            if let Some(caption) = caption.filter(|_| goes_first) {
                nodes[start + 1..].rotate_left(caption - start - 1);
            }
            nodes.push(Kind::Close(Element::Figure).at(at..at));
        }
    }
}

fn is_block(node: &Node) -> bool {
    match &node.kind {
        Kind::Open(tag) => !tag.is_raw && !tag.element.is_inline(),
        Kind::Markup(markup) => markup.is_block,
        kind => matches!(kind, Kind::CodeBlock(_)),
    }
}

/// Gives a numbered kind of figure its id, and returns the words before its caption.
fn number(
    header: &str,
    figure: &mut Tag,
    counts: &mut HashMap<&str, u32>,
    labels: &Labels,
) -> Option<String> {
    let (name, argument) = header.split_once(' ')?;
    let label = match name {
        "figure-caption" => Label::Figure,
        "table-caption" => Label::Table,
        _ => return None,
    };
    let count = counts.entry(label.name()).or_default();
    let own = argument
        .split(['<', '>', ' '])
        .find_map(|it| it.parse().ok());
    *count = count.saturating_add(1).max(own.unwrap_or(0));
    if figure.get("id").is_none() {
        figure.add("id", format!("__{name}_{count}"), Role::Anchor);
    }
    Some(format!("{} {count}. ", labels.get(label)))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn a_caption_joins_the_block_before_it() {
        assert_eq!(
            mkdocs("a\n\nb\n/// caption\nc\n///\n\n- d\n\n/// table-caption | <\ne\n///"),
            "<p>a</p><figure><p>b</p><figcaption><p>c</p></figcaption></figure>\
             <figure id=\"__table-caption_1\"><figcaption><p>Table 1. e</p></figcaption><ul><li>d</li></ul></figure>"
        );
    }
}
