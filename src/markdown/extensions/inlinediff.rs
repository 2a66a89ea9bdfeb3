//! GitLab's `{+ added +}` and `[- removed -]`, in either kind of bracket.

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag, take_all};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(convert),
    ..Definition::new("inlinediff", &[Mixed, Gitlab])
};

const PAIRS: [(&str, &str, Element); 4] = [
    ("{+", "+}", Element::Ins),
    ("[+", "+]", Element::Ins),
    ("{-", "-}", Element::Del),
    ("[-", "-]", Element::Del),
];

/// An opening bracket that waits for its partner.
struct Opener {
    /// Its node in the output.
    index: usize,
    pair: usize,
    /// How deep the Markdown elements are that have opened since.
    depth: isize,
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !PAIRS
        .iter()
        .any(|(open, close, _)| context.mentions(close) && context.mentions(open))
    {
        return;
    }
    let mut opener: Option<Opener> = None;
    for node in take_all(nodes) {
        if let Kind::Text(text) = node.kind {
            scan(text, node.start, &mut opener, nodes, context);
            continue;
        }
        opener.take_if(|opener| {
            opener.depth += node.nesting();
            opener.depth < 0 || node.opens_block()
        });
        nodes.push(node);
    }
}

fn scan<'a>(
    text: &'a str,
    start: usize,
    opener: &mut Option<Opener>,
    out: &mut Nodes<'a>,
    context: &Context<'a>,
) {
    let piece = |from: usize, to: usize| Node::text(context.source, start + from..start + to);
    // Usage lines such as `[-v] [-]` have no spaces inside their brackets.
    let space = if context.flavor() == Gitlab { "" } else { " " };
    let mut done = 0;
    for (at, bracket) in text.match_indices(['{', '[', '}', ']']) {
        let opens = |(open, ..): &(&str, _, _)| {
            text[at..]
                .strip_prefix(open)
                .is_some_and(|rest| rest.starts_with(space))
        };
        if let Some(pair) = PAIRS.iter().position(opens) {
            out.extend([piece(done, at), piece(at, at + 2)]);
            *opener = Some(Opener {
                index: out.len() - 1,
                pair,
                depth: 0,
            });
            done = at + 2;
        } else if let Some(Opener { index, pair, .. }) =
            opener.take_if(|it| it.depth == 0 && PAIRS[it.pair].1.ends_with(bracket))
        {
            let (_, close, element) = PAIRS[pair];
            let Some(content) = text[done..=at]
                .strip_suffix(close)
                .filter(|it| it.ends_with(space))
            else {
                continue;
            };
            if index + 1 == out.len() && content.trim().is_empty() {
                continue;
            }
            out.push(piece(
                done,
                done + content.strip_suffix(' ').unwrap_or(content).len(),
            ));
            out[index].kind = Kind::Open(Tag::new(element).with("class", "diff"));
            if let Kind::Text(first) = out[index + 1].kind
                && first.starts_with(' ')
            {
                out[index + 1] =
                    Node::text(context.source, out[index + 1].start + 1..out[index + 1].end);
            }
            out.push(Kind::Close(element).at(start + at - 1..start + at + 1));
            done = at + 1;
        }
    }
    out.push(piece(done, text.len()));
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Gitlab;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn a_diff_may_hold_markup() {
        assert_eq!(
            html("{+ a `b` +} [- c -]"),
            "<p><ins class=\"diff\">a <code>b</code></ins> <del class=\"diff\">c</del></p>"
        );
        assert_eq!(
            html_in(Gitlab, "{-a-}"),
            "<p><del class=\"diff\">a</del></p>"
        );
    }

    #[test]
    fn look_alikes_are_text() {
        for text in ["{+ a +]", "{-a-}", "[- -]", "[-v] [-]"] {
            assert_eq!(html(text), format!("<p>{text}</p>"));
        }
        assert_eq!(html_in(Gitlab, "[-v] [-]"), "<p>[-v] [-]</p>");
        assert_eq!(
            html("*a {+ b* c +}\n\n{+ d\n\ne +}"),
            "<p><em>a {+ b</em> c +}</p><p>{+ d</p><p>e +}</p>"
        );
    }
}
