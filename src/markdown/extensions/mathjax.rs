//! `\\( a \\)` and `\\[ a \\]`, as mdBook hands them to MathJax: with Markdown's escapes undone.

use super::Definition;
use super::math::formula;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::context::Context;
use crate::markdown::draw::Display;
use crate::markdown::node::{Kind, Node, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(draw),
    ..Definition::new("mathjax", &[Mdbook])
};

fn draw<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions(r"\\(") && !context.mentions(r"\\[") {
        return;
    }
    let mut opened = None;
    for index in 0..nodes.len().saturating_sub(1) {
        match (opened, bracket_at(nodes, index)) {
            (_, Some(opener @ ('(' | '['))) => opened = Some((index, opener)),
            (Some((first, '(')), Some(')')) => {
                replace(&mut nodes[first..=index + 1], Display::Inline, context);
                opened = None;
            }
            (Some((first, '[')), Some(']')) => {
                replace(&mut nodes[first..=index + 1], Display::Block, context);
                opened = None;
            }
            _ if tex_of(&nodes[index], context.source).is_none() => opened = None,
            _ => {}
        }
    }
    nodes.retain(|node| !matches!(node.kind, Kind::Nothing));
}

/// What follows an escaped backslash, unless that is the second of TeX's `\\`, as in `\\[2mm]`.
fn bracket_at(nodes: &[Node], index: usize) -> Option<char> {
    let is_backslash = |node: &Node| matches!(&node.kind, Kind::Literal(text) if text == "\\");
    match nodes[index + 1].kind {
        Kind::Text(text)
            if is_backslash(&nodes[index]) && !nodes[..index].last().is_some_and(is_backslash) =>
        {
            text.chars().next()
        }
        _ => None,
    }
}

/// `None` for a node that cannot be part of a formula.
fn tex_of<'n>(node: &'n Node, source: &'n str) -> Option<&'n str> {
    match node.kind {
        Kind::Text(_) | Kind::Literal(_) => Some(node.kind.shown()),
        _ if node.is_line_break() => Some("\n"),
        _ => node.emphasis().map(|_| &source[node.range()]),
    }
}

/// The nodes run from the first backslash to the text that starts with the closing bracket.
fn replace<'a>(nodes: &mut [Node<'a>], display: Display, context: &mut Context<'a>) {
    let [first, content @ .., backslash, last] = nodes else {
        return;
    };
    let tex: String = content
        .iter()
        .filter_map(|it| tex_of(it, context.source))
        .collect();
    let tex = tex.get(1..).unwrap_or_default().trim().to_owned();
    first.kind = formula(tex, display, first.start, context);
    for node in content.iter_mut().chain([backslash]) {
        node.kind = Kind::Nothing;
    }
    *last = match last.start + 1..last.end {
        rest if rest.is_empty() => Kind::Nothing.at(rest),
        rest => Node::text(context.source, rest),
    };
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Mdbook;
    use crate::markdown::tests::{html_in, html_of};
    use crate::markdown::{Options, parse};

    #[test]
    fn escapes_are_undone_and_emphasis_is_not() {
        let page = parse(
            r"So \\( a\_1 *b* \\{c\\} \\), \\(d\\)",
            &Options::new(Mdbook),
        )
        .unwrap();
        assert_eq!(page.texts.text, "So a_1 *b* \\{c\\}, d\n");
        assert_eq!(html_of(&page).matches("<math").count(), 2);
        assert!(html_in(Mdbook, "\\\\[\na^2\n\\\\]").starts_with("<div class=\"md-math\"><math"));
    }

    #[test]
    fn code_and_lone_brackets_are_text() {
        assert!(!html_in(Mdbook, "`\\\\(a\\\\)` \\(b\\) \\\\(c\n\nd\\\\)").contains("<math"));
    }
}
