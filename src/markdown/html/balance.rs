//! Nesting elements so that a browser builds the tree that the tags spell out.
//!
//! A browser repairs bad nesting by closing elements early, and their end tags then close the
//! theme's. So every such repair is made here first, and no end tag is left over.

use crate::diagnostic::Code;
use crate::markdown::context::Context;
use crate::markdown::element::Element::{self, *};
use crate::markdown::node::{Kind, Node, Nodes, Tag};
use crate::markdown::reader::MAX_NESTING;

struct Entry {
    element: Element,
    /// Where it opens in the output.
    index: usize,
    is_raw: bool,
    /// Whether its end tag came within a Markdown element that has yet to end.
    is_ended: bool,
}

#[derive(Default)]
struct Balancer<'a> {
    out: Nodes<'a>,
    open: Vec<Entry>,
    /// For each Markdown element that has yet to end, whether it is still in `open`.
    markdown: Vec<bool>,
    too_deep: Option<usize>,
}

pub(in crate::markdown) fn balance<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.needs_balancing {
        return;
    }
    let mut balancer = Balancer {
        out: Vec::with_capacity(nodes.len()),
        ..Balancer::default()
    };
    for node in nodes.drain(..) {
        balancer.push(node);
    }
    balancer.close_to(0);
    if let Some(at) = balancer.too_deep {
        let message =
            format!("tags nested more than {MAX_NESTING} deep were removed (MAX_NESTING)");
        context.warn(Code::Limit, at, message, "");
    }
    *nodes = balancer.out;
}

impl<'a> Balancer<'a> {
    fn push(&mut self, node: Node<'a>) {
        match &node.kind {
            Kind::Nothing => {}
            &Kind::Open(Tag {
                element, is_raw, ..
            }) => {
                // Footnotes belong to the page, not to an element that was left open.
                if element == Section {
                    self.close_to(0);
                }
                let is_too_deep = is_raw && self.open.len() >= MAX_NESTING;
                if is_too_deep {
                    self.too_deep.get_or_insert(node.start);
                }
                let fits = !is_too_deep && self.make_room(element);
                if !is_raw {
                    self.markdown.push(fits);
                }
                if fits {
                    self.open(node, element, is_raw);
                }
            }
            Kind::Close(_) => {
                if self.markdown.last() == Some(&true)
                    && let Some(depth) = self.open.iter().rposition(|it| !it.is_raw)
                {
                    self.close_to(depth);
                }
                self.markdown.pop();
                self.close_ended();
            }
            &Kind::RawClose(element) => self.end_raw(element),
            kind => {
                let is_in_grid = self.is_in_grid();
                let stands_for = match kind {
                    Kind::Empty(Tag { element: Br, .. }) if is_in_grid => return,
                    // Within a link, the writer makes a span of an anchor.
                    Kind::Empty(tag) if tag.element != A => tag.element,
                    Kind::CodeBlock(_) => Pre,
                    Kind::Markup(markup) if markup.is_block => Div,
                    Kind::Toc => {
                        self.end_early(|element| element == A);
                        self.end_early(|element| element.heading_level().is_some());
                        Div
                    }
                    Kind::HtmlText(_) | Kind::Text(_) | Kind::Literal(_) | Kind::SoftBreak
                        if is_in_grid && kind.shown().trim_ascii().is_empty() =>
                    {
                        return;
                    }
                    _ => Span,
                };
                if self.make_room(stands_for) {
                    self.out.push(node);
                }
            }
        }
    }

    fn top(&self) -> Option<Element> {
        self.open.last().map(|entry| entry.element)
    }

    /// Within a table, but in none of its cells.
    fn is_in_grid(&self) -> bool {
        matches!(
            self.top(),
            Some(Table | Thead | Tbody | Tfoot | Tr | Colgroup)
        )
    }

    fn open(&mut self, node: Node<'a>, element: Element, is_raw: bool) {
        self.open.push(Entry {
            element,
            index: self.out.len(),
            is_raw,
            is_ended: false,
        });
        self.out.push(node);
    }

    fn open_implied(&mut self, element: Element) {
        self.open(Kind::open(element).at(0..0), element, true);
    }

    /// Takes an entry off the stack, wherever it is.
    fn remove(&mut self, depth: usize) -> Entry {
        let entry = self.open.remove(depth);
        if !entry.is_raw {
            let above = self.open[depth..].iter().filter(|it| !it.is_raw).count();
            if let Some(is_open) = self
                .markdown
                .iter_mut()
                .rev()
                .filter(|is_open| **is_open)
                .nth(above)
            {
                *is_open = false;
            }
        }
        entry
    }

    fn close_to(&mut self, depth: usize) {
        while self.open.len() > depth {
            let Entry { element, index, .. } = self.remove(self.open.len() - 1);
            let is_blank = |node: &Node| match node.kind {
                Kind::SoftBreak => true,
                Kind::Text(text) | Kind::HtmlText(text) => text.trim_ascii().is_empty(),
                _ => false,
            };
            let is_bare =
                matches!(&self.out[index].kind, Kind::Open(tag) if tag.attributes.is_empty());
            if element == P && is_bare && self.out[index + 1..].iter().all(is_blank) {
                self.out.truncate(index);
            } else {
                self.out.push(Kind::Close(element).at(0..0));
            }
        }
    }

    fn close_ended(&mut self) {
        let raw_top = self
            .open
            .iter()
            .rev()
            .take_while(|entry| entry.is_raw)
            .count();
        let first = self.open.len() - raw_top;
        if let Some(found) = self.open[first..].iter().position(|entry| entry.is_ended) {
            self.close_to(first + found);
        }
    }

    fn end_raw(&mut self, element: Element) {
        let is_heading = element.heading_level().is_some();
        for entry in self.open.iter_mut().rev() {
            let is_same =
                entry.element == element || (is_heading && entry.element.heading_level().is_some());
            if is_same && entry.is_raw && !entry.is_ended {
                entry.is_ended = true;
                break;
            }
            // An end tag does not reach out of a table.
            if entry.element == Table && !entry.is_ended {
                break;
            }
        }
        self.close_ended();
    }

    /// Ends an element just before its open child, which stays open.
    fn end_early(&mut self, is_it: impl Fn(Element) -> bool) {
        let Some(depth) = self.open.iter().rposition(|entry| is_it(entry.element)) else {
            return;
        };
        let Entry { element, .. } = self.remove(depth);
        let index = self
            .open
            .get(depth)
            .map_or(self.out.len(), |child| child.index);
        self.out.insert(index, Kind::Close(element).at(0..0));
        for entry in &mut self.open[depth..] {
            entry.index += 1;
        }
    }

    /// Closes and opens what it takes for an element to start here, or says that it cannot.
    fn make_room(&mut self, element: Element) -> bool {
        if element.is_table_part() {
            return self.make_room_in_table(element);
        }
        if self.is_in_grid() {
            self.make_room_in_table(Td);
            self.open_implied(Td);
        }
        match element {
            A => self.end_early(|it| it == A),
            Rt | Rp => {
                if matches!(self.top(), Some(Rt | Rp)) {
                    self.close_to(self.open.len() - 1);
                }
                return self.top() == Some(Ruby);
            }
            Li => self.close_item(&[Li]),
            Dd | Dt => self.close_item(&[Dd, Dt]),
            _ => {}
        }
        if !element.is_inline() {
            let block = self
                .open
                .iter()
                .rposition(|entry| !entry.element.is_inline());
            if let Some(depth) = block.filter(|&depth| self.open[depth].element == P) {
                self.close_to(depth);
            }
            if element.heading_level().is_some() {
                self.end_early(|it| it.heading_level().is_some());
            }
        }
        true
    }

    fn close_item(&mut self, items: &[Element]) {
        // Parsers differ on `summary` and `figcaption`. A heading is no boundary, since
        // `end_early` may yet take it away.
        let is_boundary = |Entry { element, .. }: &Entry| {
            !element.is_inline()
                && !matches!(element, Div | P | Summary | Figcaption)
                && element.heading_level().is_none()
        };
        while let Some(depth) = self.open.iter().rposition(is_boundary)
            && items.contains(&self.open[depth].element)
        {
            self.close_to(depth);
        }
    }

    fn make_room_in_table(&mut self, part: Element) -> bool {
        let Some(table) = self.open.iter().rposition(|entry| entry.element == Table) else {
            return false;
        };
        let parents: &[&[Element]] = match part {
            Td | Th => &[&[Tbody, Thead, Tfoot], &[Tr]],
            Tr => &[&[Tbody, Thead, Tfoot]],
            Col => &[&[Colgroup]],
            _ => &[],
        };
        for (depth, choices) in (table + 1..).zip(parents) {
            if !self
                .open
                .get(depth)
                .is_some_and(|entry| choices.contains(&entry.element))
            {
                self.close_to(depth);
                self.open_implied(choices[0]);
            }
        }
        self.close_to(table + 1 + parents.len());
        true
    }
}
