//! Markers to the blocks that they stand for.

use super::{Closing, Container, Marker};
use crate::diagnostic::{Code, Problem};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag};
use crate::markdown::reader::{MAX_NESTING, too_deep};

/// A container that is open.
struct Block {
    container: &'static Container,
    arguments: String,
    element: Element,
    /// Its place in the source, and that of its content in the output.
    at: usize,
    content: usize,
    /// Whether its closer came within a list that has yet to end.
    is_closed: bool,
}

enum Entry {
    Element(Element),
    Block(Block),
}

struct Assembler<'a, 'c> {
    out: Nodes<'a>,
    open: Vec<Entry>,
    context: &'c mut Context<'a>,
}

pub(in crate::markdown) fn assemble<'a>(
    nodes: &mut Nodes<'a>,
    context: &mut Context<'a>,
) -> Result<(), Problem> {
    if !nodes
        .iter()
        .any(|node| matches!(node.kind, Kind::Marker(_)))
    {
        return Ok(());
    }
    let mut assembler = Assembler {
        out: Vec::with_capacity(nodes.len()),
        open: Vec::new(),
        context,
    };
    for node in nodes.drain(..) {
        if assembler.open.len() > MAX_NESTING {
            return Err(too_deep(assembler.context, node.start));
        }
        assembler.push(node);
    }
    assembler.end_blocks(|_| true);
    *nodes = assembler.out;
    Ok(())
}

impl<'a> Assembler<'a, '_> {
    fn push(&mut self, node: Node<'a>) {
        let range = node.range();
        let kind = match node.kind {
            Kind::Marker(marker) => match *marker {
                Marker::Rule | Marker::Fence(_) => Kind::Empty(Tag::new(Element::Hr)),
                Marker::Toc => Kind::Toc,
                Marker::Heading(_) | Marker::Abbreviation(..) | Marker::Attributes { .. } => return,
                Marker::End(closer) if self.close(closer) => return,
                Marker::End(closer) => {
                    self.out.push(Kind::open(Element::P).at(range.clone()));
                    self.out
                        .push(Kind::Literal(closer.into()).at(range.clone()));
                    Kind::Close(Element::P)
                }
                Marker::Container(container, arguments)
                | Marker::Titled(container, arguments, _) => {
                    let can_close = container.closing == Closing::Marker
                        || (container.closing == Closing::Pair && arguments.is_empty());
                    if can_close && self.close(container.closer) {
                        return;
                    }
                    let tag = (container.tag)(&arguments);
                    let (element, at, content) = (tag.element, range.start, self.out.len() + 1);
                    self.open.push(Entry::Block(Block {
                        container,
                        arguments,
                        element,
                        at,
                        content,
                        is_closed: false,
                    }));
                    Kind::Open(tag)
                }
            },
            Kind::Empty(Tag {
                element: Element::Hr,
                is_raw: false,
                ..
            }) if self.close(self.context.source[range.clone()].trim()) => return,
            Kind::Close(_) => {
                self.end_blocks(|_| true);
                self.open.pop();
                self.out.push(node);
                return self.end_blocks(|block| block.is_closed);
            }
            Kind::Open(Tag {
                element,
                is_raw: false,
                ..
            }) => {
                self.open.push(Entry::Element(element));
                node.kind
            }
            Kind::Footnote(_) => {
                self.open.push(Entry::Element(Element::Section));
                node.kind
            }
            kind => kind,
        };
        self.out.push(kind.at(range));
    }

    /// Closes the innermost block that `line` can. An indented closer lands in a list that the
    /// block holds, and counts all the same unless it could mean something else there.
    fn close(&mut self, line: &str) -> bool {
        let mut is_in_list = false;
        for entry in self.open.iter_mut().rev() {
            match entry {
                Entry::Block(block)
                    if block.container.closer == line
                        && !block.is_closed
                        && !(is_in_list
                            && matches!(
                                block.container.closing,
                                Closing::Pair | Closing::Rule
                            )) =>
                {
                    block.is_closed = true;
                    let content = block.content;
                    if !is_in_list {
                        self.end_blocks(|block| block.content >= content);
                    }
                    return true;
                }
                Entry::Block(block) if block.container.closing != Closing::Pair => {}
                Entry::Element(
                    Element::Ul | Element::Ol | Element::Li | Element::Dl | Element::Dd,
                ) => is_in_list = true,
                _ => break,
            }
        }
        false
    }

    /// Ends the innermost blocks for as long as they meet the condition.
    fn end_blocks(&mut self, condition: impl Fn(&Block) -> bool) {
        let ends = |entry: &mut Entry| matches!(entry, Entry::Block(block) if condition(block));
        while let Some(Entry::Block(block)) = self.open.pop_if(ends) {
            let Container { name, closer, .. } = block.container;
            if !block.is_closed {
                let help = format!("end it with a line that holds only `{closer}`");
                self.context.warn(
                    Code::UnclosedBlock,
                    block.at,
                    format!("this {name} is never closed"),
                    &help,
                );
            }
            block
                .container
                .arrange(&block.arguments, &mut self.out, block.content);
            self.out
                .push(Kind::Close(block.element).at(block.at..block.at));
        }
    }
}
