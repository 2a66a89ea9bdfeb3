//! Math between `\(` and `\)`, and paragraphs that are `\[…\]` or `\begin{…}…\end{…}`.

use super::{Definition, math};
use crate::markdown::code_block::CodeBlock;
use crate::markdown::context::Context;
use crate::markdown::draw::Display;
use crate::markdown::element::Element;
use crate::markdown::markers::{Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Node, Nodes, take_all};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'\\',
        recognize,
    }),
    before_html: Some(convert),
    ..Definition::new("texbrackets", &[])
};

fn recognize(line: &Line) -> Option<Marker> {
    matches!(line.content, "\\[" | "\\]").then_some(Marker::Fence("math"))
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !["\\(", "\\[", "\\begin{"]
        .iter()
        .any(|it| context.mentions(it))
    {
        return;
    }
    let source = context.source;
    let is = |node: &Node, sign: &str| {
        matches!(node.kind, Kind::Literal(_)) && source[node.range()] == *sign
    };
    let mut rest = take_all(nodes).into_iter();
    // Where the open bracket is in the output, and how many elements have opened since.
    let mut opener: Option<(usize, isize)> = None;
    while let Some(node) = rest.next() {
        opener.take_if(|(_, depth)| {
            *depth += node.nesting();
            *depth < 0 || node.opens_block()
        });
        if is(&node, "\\(") {
            opener = Some((nodes.len(), 0));
        } else if let Some((index, _)) = opener.take_if(|it| it.1 == 0 && is(&node, "\\)")) {
            let (start, tex) = (nodes[index].start, &source[nodes[index].end..node.start]);
            nodes.truncate(index);
            let formula = math::formula(tex.to_owned(), Display::Inline, start, context);
            nodes.push(formula.at(start..node.end));
            continue;
        } else if node.opens(Element::P)
            && let Some(tex) = display_math(source[node.range()].trim())
        {
            let mut depth = 1;
            rest.find(|inner| {
                depth += inner.nesting();
                depth == 0
            });
            let block = CodeBlock::new("math", tex);
            nodes.push(Kind::CodeBlock(Box::new(block)).at(node.range()));
            continue;
        }
        nodes.push(node);
    }
}

fn display_math(paragraph: &str) -> Option<&str> {
    if let Some(rest) = paragraph.strip_prefix("\\[") {
        return rest.strip_suffix("\\]").filter(|tex| !tex.contains("\\]"));
    }
    let (environment, _) = paragraph.strip_prefix("\\begin{")?.split_once('}')?;
    let is_closed = paragraph.ends_with(&format!("\\end{{{environment}}}"));
    is_closed.then_some(paragraph)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, html_enabling};

    #[test]
    fn brackets_are_as_dollars() {
        for (brackets, dollars) in [
            ("a \\(b*c*d\\) \\(e", "a $b*c*d$ (e"),
            ("\\[ a^2 \\]", "$$ a^2 $$"),
            ("\\[\na\n- b\n\\]", "$$\na\n- b\n$$"),
            (
                "\\begin{matrix}\na\n\\end{matrix}",
                "$$\n\\begin{matrix}\na\n\\end{matrix}\n$$",
            ),
        ] {
            assert_eq!(html_enabling("texbrackets", brackets), html(dollars));
        }
    }
}
