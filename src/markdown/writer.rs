//! Nodes to HTML, search text and links. All escaping of a page's text happens here.

use super::context::{Context, excerpt};
use super::document::Slot;
use super::element::Element;
use super::headings::Entry;
use super::lookahead::Lookahead;
use super::node::{Attribute, Kind, Node, Role, Tag, WikiLink};
use super::{
    Document, Heading, HtmlPolicy, Link, LinkKind, Naming, Texts, WholeDocument, code, url,
};
use crate::diagnostic::{Code, Position};
use crate::escape::{first_special_in_text, push_attribute, push_text};
use crate::labels::Label;

struct Writer<'a, 'c> {
    page: Document,
    html: String,
    text: String,
    context: &'c mut Context<'a>,
    /// For what needs escaping in the source.
    ahead: Lookahead<'a>,
    /// Where each link is in the source.
    link_offsets: Vec<usize>,
    /// An `<a>` cannot hold another.
    is_in_link: bool,
}

pub(super) fn write(nodes: &[Node], outline: Vec<Entry>, context: &mut Context) -> WholeDocument {
    let size = context.source.len();
    let page = Document {
        headings: Vec::with_capacity(outline.len()),
        ..Document::default()
    };
    let mut writer = Writer {
        page,
        html: String::with_capacity(2 * size),
        text: String::with_capacity(size),
        ahead: Lookahead::new(context.source),
        context,
        link_offsets: Vec::new(),
        is_in_link: false,
    };
    let mut done = 0;
    for entry in outline {
        writer.nodes(&nodes[done..entry.nodes.start]);
        done = entry.nodes.end + 1;
        writer.heading(&nodes[entry.nodes.clone()], entry);
    }
    writer.nodes(&nodes[done..]);

    let Writer {
        mut page,
        html,
        text,
        link_offsets,
        ..
    } = writer;
    for (link, position) in page.links.iter_mut().zip(context.locate(&link_offsets)) {
        link.position = position;
    }
    let expanded = None;
    WholeDocument {
        document: page,
        texts: Texts {
            html,
            text,
            expanded,
        },
    }
}

impl Writer<'_, '_> {
    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            self.node(node);
        }
    }

    fn node(&mut self, node: &Node) {
        let (html, text) = (&mut self.html, &mut self.text);
        match &node.kind {
            // These two are most of the nodes.
            Kind::Text(prose) if self.ahead.clears(prose, first_special_in_text) => {
                html.push_str(prose);
                return text.push_str(prose);
            }
            Kind::SoftBreak => {
                html.push('\n');
                return text.push(' ');
            }
            Kind::Text(_) | Kind::HtmlText(_) | Kind::Literal(_) | Kind::Symbol(_) => {
                push_text(html, node.kind.shown());
            }
            Kind::Label(_) => {}
            Kind::Code(span) => code::write_span(html, span),
            Kind::CodeBlock(block) => {
                code::write_block(html, block, node.start, self.context);
                end_line(text);
                block.push_searched_text(text);
                end_line(text);
            }
            Kind::Open(tag) => {
                self.is_in_link |= tag.element == Element::A;
                self.start_tag(tag.element, &tag.attributes, node.start);
            }
            Kind::Close(element) | Kind::RawClose(element) => self.end_tag(*element),
            Kind::Empty(tag) => self.empty(tag, node.start),
            Kind::Markup(markup) => {
                html.push_str(&markup.html);
                if markup.is_block {
                    end_line(text);
                    text.push_str(&markup.text);
                    return end_line(text);
                }
            }
            Kind::WikiLink(link) => self.wiki_link(link, node.start),
            Kind::TrustedTag(tag) => {
                html.extend(["<", &tag.name]);
                self.attributes(&tag.attributes, node.start);
                self.html
                    .push_str(if tag.is_self_closing { " />" } else { ">" });
            }
            // The passes have replaced these, or they stand for nothing.
            Kind::Nothing
            | Kind::HtmlBlock(_)
            | Kind::InlineHtml(_)
            | Kind::TrustedAnchor(_)
            | Kind::Marker(_)
            | Kind::Task { .. }
            | Kind::FootnoteReference(_)
            | Kind::Footnote(_)
            | Kind::Toc => {}
        }
        self.text.push_str(node.kind.shown());
    }

    fn heading(&mut self, nodes: &[Node], entry: Entry) {
        let [
            Node {
                kind: Kind::Open(tag),
                start,
                ..
            },
            content @ ..,
        ] = nodes
        else {
            return;
        };
        end_line(&mut self.text);
        let text_offset = self.text.len();
        self.html.extend(["<", tag.element.name(), " id=\""]);
        push_attribute(&mut self.html, &entry.id);
        self.html.push('"');
        self.attributes(&tag.attributes, *start);
        self.html.push('>');
        let element = if self.is_in_link { "span" } else { "a" };
        for alias in &entry.aliases {
            self.html
                .extend(["<", element, " class=\"md-anchor\" id=\""]);
            push_attribute(&mut self.html, alias);
            self.html.extend(["\"></", element, ">"]);
        }
        self.nodes(content);
        if !self.is_in_link {
            self.html.push_str("<a class=\"md-anchor\" href=\"#");
            url::push_fragment(&mut self.html, &entry.id);
            self.html.push_str("\" aria-label=\"");
            push_attribute(&mut self.html, self.context.labels.get(Label::Permalink));
            self.html.push_str("\"></a>");
        }
        self.text.truncate(text_offset);
        self.end_tag(tag.element);
        let Entry {
            level, id, text, ..
        } = entry;
        self.page.headings.push(Heading {
            level,
            id,
            text,
            text_offset,
        });
    }

    fn wiki_link(&mut self, link: &WikiLink, at: usize) {
        if self.is_in_link {
            return push_text(&mut self.html, &link.written);
        }
        let (start, slot) = (self.html.len(), self.page.slots.len());
        self.start_tag(link.tag.element, &link.tag.attributes, at);
        if !link.tag.element.is_void() {
            push_text(&mut self.html, &link.label);
            self.end_tag(link.tag.element);
        }
        if let Some(last) = self.page.links.last_mut() {
            last.naming = link.naming;
        }
        if link.naming == Naming::WikiOrText {
            let optional = Slot::Optional(start..self.html.len(), link.written.clone());
            self.page.slots.insert(slot, optional);
        }
    }

    fn empty(&mut self, tag: &Tag, at: usize) {
        match tag.element {
            // An anchor whose name went to its heading, or was taken.
            Element::A if tag.attributes.is_empty() => {}
            Element::A if self.is_in_link => {
                for name in tag
                    .attributes
                    .iter()
                    .filter(|it| matches!(it.role, Role::Anchor | Role::SpareAnchor))
                {
                    self.html.push_str("<span id=\"");
                    push_attribute(&mut self.html, &name.value);
                    self.html.push_str("\"></span>");
                }
            }
            element => {
                self.start_tag(element, &tag.attributes, at);
                if !element.is_void() {
                    self.end_tag(element);
                } else if !tag.is_raw && matches!(element, Element::Br | Element::Hr) {
                    self.html.push('\n');
                }
            }
        }
    }

    fn start_tag(&mut self, element: Element, attributes: &[Attribute], at: usize) {
        if !element.is_inline() {
            end_line(&mut self.text);
        }
        self.html.push('<');
        self.html.push_str(element.name());
        self.attributes(attributes, at);
        self.html.push('>');
    }

    fn end_tag(&mut self, element: Element) {
        self.is_in_link &= element != Element::A;
        self.html.extend(["</", element.name(), ">"]);
        if !element.is_inline() {
            self.html.push('\n');
            end_line(&mut self.text);
        }
    }

    /// The class comes last, because it depends on where the URLs turn out to lead.
    fn attributes(&mut self, attributes: &[Attribute], at: usize) {
        let links = self.page.links.len();
        for attribute in attributes.iter().filter(|it| it.name != "class") {
            self.attribute(attribute, at);
        }
        let start = self.html.len();
        if let Some(class) = attributes.iter().find(|it| it.name == "class") {
            self.attribute(class, at);
        }
        if self.page.links.len() > links {
            self.page.slots.push(Slot::Class(start..self.html.len()));
        }
    }

    fn attribute(&mut self, Attribute { name, value, role }: &Attribute, at: usize) {
        let is_allowed = match *role {
            Role::Url(kind) => self.allows(value, kind, at),
            Role::Srcset => {
                url::candidates(value).all(|(url, _)| self.allows(url, LinkKind::Image, at))
            }
            Role::Plain | Role::Anchor | Role::SpareAnchor => true,
        };
        if !is_allowed {
            return;
        }
        self.html.extend([" ", name, "=\""]);
        match *role {
            Role::Plain | Role::Anchor | Role::SpareAnchor => push_attribute(&mut self.html, value),
            Role::Url(kind) => self.url(value, kind, at),
            Role::Srcset => {
                for (index, (url, descriptor)) in url::candidates(value).enumerate() {
                    self.html.push_str(if index == 0 { "" } else { ", " });
                    self.url(url, LinkKind::Image, at);
                    self.html
                        .push_str(if descriptor.is_empty() { "" } else { " " });
                    push_attribute(&mut self.html, descriptor);
                }
            }
        }
        self.html.push('"');
    }

    fn allows(&mut self, url: &str, kind: LinkKind, at: usize) -> bool {
        let is_allowed =
            self.context.options.html == HtmlPolicy::Trusted || url::is_safe(url, kind);
        if !is_allowed {
            let message = format!("the URL `{}` could run code, and was removed", excerpt(url));
            self.context.warn(
                Code::DroppedHtml,
                at,
                message,
                "`html: trusted` keeps any URL",
            );
        }
        is_allowed
    }

    fn url(&mut self, url: &str, kind: LinkKind, at: usize) {
        if url::is_local(url) {
            self.page.slots.push(Slot::Url(self.html.len()));
            self.page
                .links
                .push(Link::new(url.to_owned(), kind, Position::START));
            self.link_offsets.push(at);
        } else {
            url::push(&mut self.html, url);
        }
    }
}

fn end_line(text: &mut String) {
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
}
