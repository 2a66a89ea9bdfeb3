//! Text between two runs of one sign, such as `==marked==`, which may hold other markup.

use super::context::Context;
use super::element::Element;
use super::node::{Kind, Node, Nodes, merge_text, take_all};

#[derive(Clone, Copy)]
pub(super) struct Delimiter {
    /// One ASCII sign, once or more.
    pub signs: &'static str,
    pub element: Element,
    /// Whether it makes a sub- or superscript, which may stand within a word but holds no space.
    pub is_script: bool,
}

struct Opener {
    /// Its node in the output.
    index: usize,
    /// How many elements are open around it.
    depth: isize,
}

pub(super) fn pair<'a>(nodes: &mut Nodes<'a>, context: &Context<'a>, delimiter: Delimiter) {
    let has_signs =
        |node: &Node| matches!(node.kind, Kind::Text(it) if it.contains(delimiter.signs));
    if !context.mentions(delimiter.signs) || !nodes.iter().any(has_signs) {
        return;
    }
    let (mut opener, mut depth) = (None::<Opener>, 0);
    for node in take_all(nodes) {
        if let Kind::Text(_) = node.kind {
            delimiter.scan(&node, depth, &mut opener, nodes, context.source);
            continue;
        }
        depth += node.nesting();
        let is_space = delimiter.is_script && node.is_line_break();
        opener.take_if(|it| depth < it.depth || node.opens_block() || is_space);
        nodes.push(node);
    }
    merge_text(nodes, context.source);
}

impl Delimiter {
    fn scan<'a>(
        self,
        node: &Node,
        depth: isize,
        opener: &mut Option<Opener>,
        out: &mut Nodes<'a>,
        source: &'a str,
    ) {
        let (bytes, sign) = (source.as_bytes(), self.signs.as_bytes()[0]);
        let (mut done, mut at) = (node.start, node.start);
        while at < node.end {
            let run = bytes[at..node.end].iter().take_while(|&&it| it == sign);
            let (start, length) = (at, run.count());
            at += length.max(1);
            if self.is_script && bytes[start] == b' ' {
                opener.take_if(|_| !source[..start].ends_with('\\'));
            }
            if length != self.signs.len() {
                continue;
            }
            let before = source[..start].chars().next_back().unwrap_or(' ');
            let after = source[at..].chars().next().unwrap_or(' ');
            // `a==b` is a comparison, but Chinese and Japanese have no spaces between words.
            let is_edge = |c: char| self.is_script || !c.is_alphanumeric() || c >= '\u{2e80}';
            let closes = !before.is_whitespace() && is_edge(after);
            let closed = opener.take_if(|it| closes && it.depth == depth);
            if closed.is_none() && (after.is_whitespace() || !is_edge(before)) {
                continue;
            }
            out.extend([done..start, start..at].map(|range| Node::text(source, range)));
            done = at;
            let last = out.len() - 1;
            match closed {
                Some(Opener { index, .. }) => {
                    out[index].kind = Kind::open(self.element);
                    out[last].kind = Kind::Close(self.element);
                }
                None => *opener = Some(Opener { index: last, depth }),
            }
        }
        out.push(Node::text(source, done..node.end));
    }
}
