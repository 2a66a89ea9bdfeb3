//! pulldown-cmark's events to nodes.

mod leaves;

use std::ops::Range;

use pulldown_cmark::{
    Alignment, CowStr, Event, LinkType, OffsetIter, Parser, Tag as Start, TagEnd,
};

use super::context::Context;
use super::element::Element;
use super::markers::prefix::{self, MAX_PREFIX_BYTES};
use super::markers::{Marker, Source};
use super::node::{Kind, Node, Nodes, Role, Tag};
use super::{LinkKind, blocks};
use crate::diagnostic::{Code, Problem};

/// How deep quotes, lists, notes, emphasis and raw elements may nest.
pub(super) const MAX_NESTING: usize = 200;
/// pulldown-cmark stops resolving references once their URLs outweigh the text, or this.
const MIN_REFERENCE_BYTES: usize = 100_000;

pub(super) fn too_deep(context: &Context, at: usize) -> Problem {
    context.refusal(
        at,
        format!("nested more than {MAX_NESTING} deep (MAX_NESTING)"),
    )
}

fn too_long(context: &Context, at: usize) -> Problem {
    let message = format!(
        "a line opens with more than {MAX_PREFIX_BYTES} bytes of quote and list signs (MAX_PREFIX_BYTES)"
    );
    context.refusal(at, message)
}

pub(super) fn read<'a>(
    source: &'a Source,
    context: &mut Context<'a>,
) -> Result<Nodes<'a>, Problem> {
    if let Some((at, message)) = &source.setup.refusal {
        return Err(context.refusal(*at, message.clone()));
    }
    let mut reader = Reader {
        source,
        text: context.source,
        events: Parser::new_ext(source.for_parser(), source.setup.options).into_offset_iter(),
        nodes: Vec::with_capacity(context.source.len() / 16),
        open: Vec::new(),
        table: Table::default(),
        reference_bytes: context.source.len().max(MIN_REFERENCE_BYTES),
    };
    while let Some((event, range)) = reader.events.next() {
        if reader.open.len() > MAX_NESTING {
            let is_cut = source
                .cuts
                .iter()
                .any(|&cut| (cut - MAX_PREFIX_BYTES..cut).contains(&range.start));
            return Err(match is_cut {
                true => too_long(context, range.start),
                false => too_deep(context, range.start),
            });
        }
        reader.event(event, range, context);
    }
    match prefix::first_too_long(&source.cuts, &reader.nodes) {
        Some(at) => Err(too_long(context, at)),
        None => Ok(reader.nodes),
    }
}

struct Reader<'a> {
    source: &'a Source<'a>,
    text: &'a str,
    events: OffsetIter<'a>,
    nodes: Nodes<'a>,
    open: Vec<Element>,
    table: Table,
    /// What is left of pulldown-cmark's allowance for references.
    reference_bytes: usize,
}

#[derive(Default)]
struct Table {
    range: Range<usize>,
    alignments: Vec<Alignment>,
    column: usize,
}

impl<'a> Reader<'a> {
    fn event(&mut self, event: Event<'a>, range: Range<usize>, context: &mut Context) {
        let kind = match event {
            Event::Text(text) => return self.prose(text, range),
            Event::Start(start) => return self.start(start, range, context),
            Event::End(end) => return self.end(end, range),
            Event::Code(code) => Kind::Code(self.source.restore(code)),
            Event::Html(html) | Event::InlineHtml(html) => {
                Kind::InlineHtml(self.source.restore(html))
            }
            Event::InlineMath(_) | Event::DisplayMath(_) => Kind::Text(&self.text[range.clone()]),
            Event::FootnoteReference(label) => Kind::FootnoteReference(label.into()),
            Event::SoftBreak => Kind::SoftBreak,
            Event::HardBreak => Kind::Empty(Tag::new(Element::Br)),
            Event::TaskListMarker(is_done) => Kind::Task { is_done },
            Event::Rule => match self.source.marker_in(&range) {
                Some(marker) => Kind::Marker(Box::new(marker.clone())),
                None => Kind::Empty(Tag::new(Element::Hr)),
            },
        };
        self.nodes.push(kind.at(range));
    }

    /// Whether the text is that very part of the source, and not what an entity or a tab stands for.
    fn is_verbatim(&self, text: &str, range: Range<usize>) -> bool {
        self.source
            .for_parser()
            .get(range)
            .is_some_and(|written| std::ptr::eq(written, text))
    }

    /// Text arrives in pieces, and the backslash of an escape falls between two of them.
    fn prose(&mut self, text: CowStr<'a>, Range { mut start, end }: Range<usize>) {
        if !self.is_verbatim(&text, start..end) {
            return self
                .nodes
                .push(Kind::Literal(self.source.restore(text)).at(start..end));
        }
        let follows_backslash = start > 0 && self.text.as_bytes()[start - 1] == b'\\';
        let is_escaped = follows_backslash
            && text.starts_with(|c: char| c.is_ascii_punctuation())
            && !matches!(self.nodes.last(), Some(Node { kind: Kind::Text(_) | Kind::Literal(_), end, .. }) if *end == start);
        if is_escaped {
            let literal = Kind::Literal(self.text[start..=start].into());
            self.nodes.push(literal.at(start - 1..start + 1));
            start += 1;
        }
        match self.nodes.last_mut() {
            _ if start == end => {}
            Some(last) if last.end == start && matches!(last.kind, Kind::Text(_)) => {
                *last = Node::text(self.text, last.start..end);
            }
            _ => self.nodes.push(Node::text(self.text, start..end)),
        }
    }

    fn start(&mut self, start: Start<'a>, range: Range<usize>, context: &mut Context) {
        if let Start::Link {
            link_type,
            dest_url,
            title,
            ..
        }
        | Start::Image {
            link_type,
            dest_url,
            title,
            ..
        } = &start
        {
            let bytes = dest_url.len() + title.len();
            self.spend(*link_type, bytes, range.start, context);
        }
        let element = match start {
            Start::Paragraph => Element::P,
            Start::Heading { level, .. } => match self.source.marker_in(&range) {
                Some(marker @ Marker::Titled(..)) => {
                    let marker = Kind::Marker(Box::new(marker.clone()));
                    self.nodes.push(marker.at(range.clone()));
                    return self.open(blocks::title_tag(), range);
                }
                _ => Element::HEADINGS[level as usize - 1],
            },
            Start::BlockQuote(_) => Element::Blockquote,
            Start::CodeBlock(kind) => return self.code_block(kind, range),
            Start::HtmlBlock | Start::MetadataBlock(_) => return self.html_block(range),
            Start::List(None) => Element::Ul,
            Start::List(Some(1)) => Element::Ol,
            Start::List(Some(first)) => {
                return self.open(
                    Tag::new(Element::Ol).with("start", first.to_string()),
                    range,
                );
            }
            Start::Item => Element::Li,
            Start::FootnoteDefinition(label) => {
                self.open.push(Element::Section);
                return self.nodes.push(Kind::Footnote(label.into()).at(range));
            }
            Start::DefinitionList => Element::Dl,
            Start::DefinitionListTitle => Element::Dt,
            Start::DefinitionListDefinition => Element::Dd,
            Start::Table(alignments) => {
                self.table = Table {
                    range: range.clone(),
                    alignments,
                    column: 0,
                };
                self.open(Tag::table_frame(), range.clone());
                Element::Table
            }
            Start::TableHead => {
                self.open(Tag::new(Element::Thead), range.clone());
                Element::Tr
            }
            Start::TableRow => {
                if self.open.last() == Some(&Element::Table) {
                    self.open(Tag::new(Element::Tbody), self.table.range.clone());
                }
                self.table.column = 0;
                Element::Tr
            }
            Start::TableCell => return self.cell(range),
            Start::Emphasis => Element::Em,
            Start::Strong => Element::Strong,
            Start::Strikethrough => Element::Del,
            Start::Superscript => Element::Sup,
            Start::Subscript => Element::Sub,
            Start::Link {
                link_type,
                dest_url,
                title,
                ..
            } => {
                let url = match link_type {
                    LinkType::Email => format!("mailto:{dest_url}").into(),
                    _ => self.source.restore(dest_url),
                };
                // CommonMark lets a link hold an autolink.
                context.needs_balancing |= self.open.contains(&Element::A);
                self.open(self.titled(Tag::link(url), title), range.clone());
                if matches!(link_type, LinkType::Autolink | LinkType::Email)
                    && let Some((Event::Text(text), range)) = self.events.next()
                {
                    self.nodes.push(Kind::Literal(text.into()).at(range));
                }
                return;
            }
            Start::Image {
                dest_url, title, ..
            } => {
                let image = Tag::new(Element::Img)
                    .with_role(
                        "src",
                        self.source.restore(dest_url),
                        Role::Url(LinkKind::Image),
                    )
                    .with("alt", self.alt_text());
                return self
                    .nodes
                    .push(Kind::Empty(self.titled(image, title)).at(range));
            }
        };
        let end = self
            .delimiter(element, &range)
            .map_or(range.end, |length| range.start + length);
        self.open(Tag::new(element), range.start..end);
    }

    fn open(&mut self, tag: Tag<'a>, range: Range<usize>) {
        self.open.push(tag.element);
        self.nodes.push(Kind::Open(tag).at(range));
    }

    fn end(&mut self, end: TagEnd, range: Range<usize>) {
        let elements = match end {
            TagEnd::Table if self.open.last() == Some(&Element::Tbody) => 3,
            TagEnd::Table | TagEnd::TableHead => 2,
            _ => 1,
        };
        for _ in 0..elements {
            let Some(element) = self.open.pop() else {
                return;
            };
            let start = self
                .delimiter(element, &range)
                .map_or(range.start, |length| range.end - length);
            self.nodes.push(Kind::Close(element).at(start..range.end));
        }
    }

    /// The length of the delimiter at each end of emphasis.
    fn delimiter(&self, element: Element, range: &Range<usize>) -> Option<usize> {
        match element {
            Element::Em => Some(1),
            Element::Strong => Some(2),
            Element::Del => {
                let text = &self.text[range.clone()];
                Some(1 + usize::from(text.starts_with("~~") && text.ends_with("~~")))
            }
            _ => None,
        }
    }

    fn cell(&mut self, range: Range<usize>) {
        let is_head = self.open.iter().rev().nth(1) == Some(&Element::Thead);
        let cell = Tag::new(if is_head { Element::Th } else { Element::Td });
        let cell = match self.table.alignments.get(self.table.column) {
            Some(Alignment::Left) => cell.with("align", "left"),
            Some(Alignment::Center) => cell.with("align", "center"),
            Some(Alignment::Right) => cell.with("align", "right"),
            _ => cell,
        };
        self.table.column += 1;
        self.open(cell, range);
    }

    fn titled(&self, tag: Tag<'a>, title: CowStr<'a>) -> Tag<'a> {
        match title.is_empty() {
            true => tag,
            false => tag.with("title", self.source.restore(title)),
        }
    }

    /// Follows pulldown-cmark's count, to say why later references stay text.
    fn spend(&mut self, link_type: LinkType, bytes: usize, at: usize, context: &mut Context) {
        let is_reference = matches!(
            link_type,
            LinkType::Reference | LinkType::Collapsed | LinkType::Shortcut
        );
        if is_reference && self.reference_bytes > 0 {
            self.reference_bytes = self.reference_bytes.saturating_sub(bytes);
            if self.reference_bytes == 0 {
                let message = format!(
                    "the URLs of reference links outweigh both the page and {MIN_REFERENCE_BYTES} bytes \
                     (MIN_REFERENCE_BYTES), so later references stay text"
                );
                context.warn(
                    Code::Limit,
                    at,
                    message,
                    "write the longest URLs as inline links",
                );
            }
        }
    }
}
