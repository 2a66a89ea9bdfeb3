//! The flat list of nodes that passes rewrite.

use std::borrow::Cow;
use std::ops::Range;

use super::code_block::CodeBlock;
use super::element::Element;
use super::markers::Marker;
use super::{LinkKind, Naming};

pub(super) type Nodes<'a> = Vec<Node<'a>>;

/// The range of an `Open` or `Close` is its whole element, but for emphasis just the delimiter.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub kind: Kind<'a>,
    pub start: usize,
    pub end: usize,
}

#[derive(Debug, Default)]
pub(super) enum Kind<'a> {
    /// A node that a pass took out.
    #[default]
    Nothing,
    /// Prose that is exactly its range of the source, and may hold syntax.
    Text(&'a str),
    /// Likewise, within a block of raw HTML.
    HtmlText(&'a str),
    /// Text that is never syntax, such as an escaped character.
    Literal(Cow<'a, str>),
    /// A word of ours, from an extension that does not know the page's language. It becomes a `Literal`.
    Label(crate::labels::Label),
    /// An emoji or a typographic sign. Anchors may prefer what its source says.
    Symbol(&'static str),
    SoftBreak,
    Code(Cow<'a, str>),
    CodeBlock(Box<CodeBlock<'a>>),
    Open(Tag<'a>),
    Close(Element),
    /// An end tag of the author's, which may match nothing.
    RawClose(Element),
    /// An element with no content.
    Empty(Tag<'a>),
    /// A block of raw HTML, until the policy is applied.
    HtmlBlock(Box<HtmlBlock<'a>>),
    /// A raw tag or comment within a line, likewise.
    InlineHtml(Cow<'a, str>),
    Markup(Box<Markup<'a>>),
    /// A start tag of trusted HTML with local URLs, whatever its element.
    TrustedTag(Box<TrustedTag<'a>>),
    /// An anchor within trusted HTML, which the page cannot rename.
    TrustedAnchor(String),
    WikiLink(Box<WikiLink>),
    Marker(Box<Marker>),
    Task {
        is_done: bool,
    },
    FootnoteReference(Cow<'a, str>),
    /// Opens a footnote's text, which `Close(Section)` ends.
    Footnote(Cow<'a, str>),
    Toc,
}

#[derive(Debug)]
pub(super) struct Tag<'a> {
    pub element: Element,
    pub attributes: Vec<Attribute<'a>>,
    /// Whether the author wrote it as HTML.
    pub is_raw: bool,
}

#[derive(Debug)]
pub(super) struct TrustedTag<'a> {
    pub name: String,
    pub attributes: Vec<Attribute<'a>>,
    pub is_self_closing: bool,
}

#[derive(Debug)]
pub(super) struct Attribute<'a> {
    pub name: Cow<'static, str>,
    pub value: Cow<'a, str>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// A URL of the author's, to be checked and resolved.
    Url(LinkKind),
    Srcset,
    /// An anchor of the author's, to be kept unique.
    Anchor,
    /// An anchor that an extension offers, and that stays if no other has its name.
    SpareAnchor,
}

#[derive(Debug)]
pub(super) struct HtmlBlock<'a> {
    pub html: Cow<'a, str>,
    /// Offsets in `html` and in the source, wherever the distance between them changes.
    pub pieces: Vec<(usize, usize)>,
}

/// A link or an image in double brackets, which may turn out to be text.
#[derive(Debug)]
pub(super) struct WikiLink {
    pub tag: Tag<'static>,
    pub label: String,
    pub written: String,
    pub naming: Naming,
    /// Whether titles and search take it for a link.
    pub is_likely: bool,
}

/// Finished HTML.
#[derive(Debug)]
pub(super) struct Markup<'a> {
    pub html: Cow<'a, str>,
    /// What it says, for titles and search.
    pub text: Cow<'a, str>,
    pub is_block: bool,
}

impl<'a> Node<'a> {
    pub(super) fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The part of the source in `range`, as prose.
    pub(super) fn text(source: &'a str, range: Range<usize>) -> Node<'a> {
        Kind::Text(&source[range.clone()]).at(range)
    }

    /// Whether Markdown, as opposed to raw HTML, opens this element here.
    pub(super) fn opens(&self, element: Element) -> bool {
        matches!(&self.kind, Kind::Open(tag) if tag.element == element && !tag.is_raw)
    }

    /// Likewise, an element with exactly this class.
    pub(super) fn opens_class(&self, class: &str) -> bool {
        matches!(&self.kind, Kind::Open(tag) if !tag.is_raw && tag.get("class") == Some(class))
    }

    pub(super) fn opens_block(&self) -> bool {
        matches!(&self.kind, Kind::Open(tag) if !tag.element.is_inline())
    }

    pub(super) fn closes(&self, element: Element) -> bool {
        matches!(self.kind, Kind::Close(closed) if closed == element)
    }

    /// How the node changes the depth of Markdown's own elements, which are always balanced.
    pub(super) fn nesting(&self) -> isize {
        match &self.kind {
            Kind::Open(tag) => isize::from(!tag.is_raw),
            Kind::Footnote(_) => 1,
            Kind::Close(_) => -1,
            _ => 0,
        }
    }

    /// The delimiter's element, if the node opens or closes emphasis.
    pub(super) fn emphasis(&self) -> Option<Element> {
        match &self.kind {
            Kind::Open(Tag {
                element,
                is_raw: false,
                ..
            })
            | Kind::Close(element) => Some(*element).filter(|element| element.is_emphasis()),
            _ => None,
        }
    }

    pub(super) fn is_line_break(&self) -> bool {
        match &self.kind {
            Kind::SoftBreak => true,
            Kind::Empty(tag) => tag.element == Element::Br && !tag.is_raw,
            _ => false,
        }
    }

    pub(super) fn add_attribute(&mut self, name: &'static str, value: impl Into<Cow<'a, str>>) {
        if let Some(attributes) = self.attributes_mut() {
            attributes.push(Attribute::new(name, value, Role::Plain));
        }
    }

    pub(super) fn take_attribute(&mut self, name: &str) -> Option<Cow<'a, str>> {
        let attributes = self.attributes_mut()?;
        let index = attributes.iter().position(|it| it.name == name)?;
        Some(attributes.remove(index).value)
    }

    pub(super) fn attributes_mut(&mut self) -> Option<&mut Vec<Attribute<'a>>> {
        match &mut self.kind {
            Kind::Open(tag) | Kind::Empty(tag) => Some(&mut tag.attributes),
            Kind::TrustedTag(tag) => Some(&mut tag.attributes),
            _ => None,
        }
    }
}

impl<'a> Kind<'a> {
    pub(super) fn at(self, Range { start, end }: Range<usize>) -> Node<'a> {
        Node {
            kind: self,
            start,
            end,
        }
    }

    pub(super) fn open(element: Element) -> Kind<'a> {
        Kind::Open(Tag::new(element))
    }

    pub(super) fn markup(html: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) -> Kind<'a> {
        let (html, text) = (html.into(), text.into());
        Kind::Markup(Box::new(Markup {
            html,
            text,
            is_block: false,
        }))
    }

    pub(super) fn block_markup(html: String, text: impl Into<Cow<'a, str>>) -> Kind<'a> {
        let (html, text) = (html.into(), text.into());
        Kind::Markup(Box::new(Markup {
            html,
            text,
            is_block: true,
        }))
    }

    /// A place that `#name` leads to.
    pub(super) fn anchor(name: impl Into<Cow<'a, str>>) -> Kind<'a> {
        Kind::Empty(Tag::new(Element::A).with_role("id", name, Role::Anchor))
    }

    /// Likewise, unless another anchor has the name.
    pub(super) fn spare_anchor(name: impl Into<Cow<'a, str>>) -> Kind<'a> {
        Kind::Empty(Tag::new(Element::A).with_role("id", name, Role::SpareAnchor))
    }

    /// What a reader sees of a node that is neither a block nor a tag.
    pub(super) fn shown(&self) -> &str {
        match self {
            Kind::Text(text) | Kind::HtmlText(text) | Kind::Symbol(text) => text,
            Kind::Literal(text) | Kind::Code(text) => text,
            Kind::Markup(markup) => &markup.text,
            Kind::WikiLink(link) if link.is_likely => &link.label,
            Kind::WikiLink(link) => &link.written,
            Kind::SoftBreak
            | Kind::Empty(Tag {
                element: Element::Br,
                ..
            }) => " ",
            _ => "",
        }
    }
}

impl<'a> Tag<'a> {
    pub(super) fn new(element: Element) -> Tag<'a> {
        Tag {
            element,
            attributes: Vec::new(),
            is_raw: false,
        }
    }

    pub(super) fn link(url: impl Into<Cow<'a, str>>) -> Tag<'a> {
        Tag::new(Element::A).with_role("href", url, Role::Url(LinkKind::Hyperlink))
    }

    /// What a table scrolls in.
    pub(super) fn table_frame() -> Tag<'a> {
        Tag::new(Element::Div)
            .with("class", "md-table")
            .with("tabindex", "0")
    }

    pub(super) fn with(self, name: &'static str, value: impl Into<Cow<'a, str>>) -> Tag<'a> {
        self.with_role(name, value, Role::Plain)
    }

    pub(super) fn with_role(
        mut self,
        name: &'static str,
        value: impl Into<Cow<'a, str>>,
        role: Role,
    ) -> Tag<'a> {
        self.add(name, value, role);
        self
    }

    pub(super) fn add(&mut self, name: &'static str, value: impl Into<Cow<'a, str>>, role: Role) {
        self.attributes.push(Attribute::new(name, value, role));
    }

    pub(super) fn add_class(&mut self, class: &str) {
        add_class(&mut self.attributes, class);
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|it| it.name == name);
        found.map(|attribute| attribute.value.as_ref())
    }
}

impl<'a> Attribute<'a> {
    fn new(name: &'static str, value: impl Into<Cow<'a, str>>, role: Role) -> Attribute<'a> {
        let (name, value) = (name.into(), value.into());
        Attribute { name, value, role }
    }
}

pub(super) fn add_class(attributes: &mut Vec<Attribute>, class: &str) {
    match attributes.iter_mut().find(|it| it.name == "class") {
        Some(classes) => classes.value.to_mut().extend([" ", class]),
        None => attributes.push(Attribute::new("class", class.to_owned(), Role::Plain)),
    }
}

/// Hands the nodes to a pass that writes the list anew, and leaves room for as many.
pub(super) fn take_all<'a>(nodes: &mut Nodes<'a>) -> Nodes<'a> {
    std::mem::replace(nodes, Vec::with_capacity(nodes.len()))
}

/// Joins the pieces of prose that touch, and removes the nodes that were taken out.
pub(super) fn merge_text<'a>(nodes: &mut Nodes<'a>, source: &'a str) {
    nodes.dedup_by(|next, kept| match (&kept.kind, &next.kind) {
        (Kind::Text(_), Kind::Text(_)) if kept.end == next.start => {
            *kept = Node::text(source, kept.start..next.end);
            true
        }
        (_, next) => matches!(next, Kind::Nothing),
    });
}

/// The index of the node that closes the one at `start`.
pub(super) fn end_of(nodes: &[Node], start: usize) -> Option<usize> {
    let mut depth = 0;
    (start..nodes.len()).find(|&index| {
        depth += nodes[index].nesting();
        depth <= 0
    })
}
