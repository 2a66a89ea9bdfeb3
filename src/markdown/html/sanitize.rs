//! The `sanitize` policy: tags and attributes from a list, and nothing else.

use std::ops::Range;

use foldhash::HashMap;

use super::allowed::{
    Treatment, allows_attribute, allows_class, allows_iframe, is_missed, treatment,
};
use super::token::{Fragment, StartTag, Token};
use crate::diagnostic::Code;
use crate::markdown::Flavor;
use crate::markdown::context::{Context, excerpt};
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag};

struct Sanitizer<'a, 'c> {
    out: &'c mut Nodes<'a>,
    context: &'c mut Context<'a>,
    /// By each name as written, where its end tags start in the source.
    end_tags: HashMap<String, Vec<usize>>,
    /// Where each `-->` ends, once a comment has outlasted its block.
    comment_ends: Option<Vec<usize>>,
    /// The source of the last script, comment or the like.
    hidden: Range<usize>,
    /// The open `<code>`, `<pre>` and so on, with the depth of Markdown blocks at each.
    code: Vec<(Element, isize)>,
    depth: isize,
}

pub(super) fn apply<'a>(input: Nodes<'a>, out: &mut Nodes<'a>, context: &mut Context<'a>) {
    let end_tags = find_end_tags(&input);
    let mut sanitizer = Sanitizer {
        out,
        context,
        end_tags,
        comment_ends: None,
        hidden: 0..0,
        code: Vec::new(),
        depth: 0,
    };
    for node in input {
        match Fragment::of(&node) {
            Some(fragment) if node.end > sanitizer.hidden.end => sanitizer.fragment(&fragment),
            Some(_) => {}
            None => sanitizer.markdown(node),
        }
    }
}

/// The name at the start of a text, in the letter case that the author used.
fn name_as_written(text: &str) -> &str {
    &text[..text
        .bytes()
        .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
        .count()]
}

fn find_end_tags(nodes: &[Node]) -> HashMap<String, Vec<usize>> {
    let mut end_tags: HashMap<String, Vec<usize>> = HashMap::default();
    for fragment in nodes.iter().filter_map(Fragment::of) {
        for (at, _) in fragment.html.match_indices("</") {
            let name = name_as_written(&fragment.html[at + 2..]);
            end_tags
                .entry(name.to_owned())
                .or_default()
                .push(fragment.offset(at));
        }
    }
    end_tags
}

fn first_after(offsets: &[usize], at: usize) -> Option<usize> {
    offsets
        .get(offsets.partition_point(|&offset| offset <= at))
        .copied()
}

impl<'a> Sanitizer<'a, '_> {
    fn markdown(&mut self, mut node: Node<'a>) {
        self.depth += node.nesting();
        while self.code.pop_if(|(_, depth)| *depth > self.depth).is_some() {}
        if self.hidden.contains(&node.start) && node.emphasis().is_none() {
            if node.end <= self.hidden.end {
                return;
            }
            if let Kind::Text(_) = node.kind {
                node = Node::text(self.context.source, self.hidden.end..node.end);
            }
        }
        self.push_prose(node);
    }

    fn push_prose(&mut self, mut node: Node<'a>) {
        if !self.code.is_empty()
            && let Kind::Text(text) | Kind::HtmlText(text) = node.kind
        {
            node.kind = Kind::Literal(text.into());
        }
        self.out.push(node);
    }

    fn fragment(&mut self, fragment: &Fragment) {
        let is_hidden = |at: &usize| fragment.offset(*at) < self.hidden.end;
        let from = (0..fragment.html.len()).take_while(is_hidden).count();
        let first_node = self.out.len();
        for (token, range) in fragment.tokens_from(fragment.html.ceil_char_boundary(from)) {
            let written = &fragment.html[range.clone()];
            let at = fragment.offset(range.start);
            if at < self.hidden.end {
                continue;
            }
            let mut anchor = None;
            let kind = match token {
                Token::Start(tag) if self.is_prose(&tag, written, at, fragment) => {
                    Kind::Literal(written.to_owned().into())
                }
                Token::Start(tag) => {
                    anchor = tag.anchor_for_name();
                    self.start_tag(&tag, written, at, fragment)
                }
                Token::End(name) => self.end_tag(&name, written),
                Token::Text(text) => {
                    self.push_prose(fragment.text_node(text, &range, self.context.source));
                    continue;
                }
                Token::Comment => {
                    if written.starts_with("<!--") && !written.ends_with('>') {
                        self.hide_comment(at);
                    }
                    continue;
                }
                Token::Unfinished => Kind::Literal(written.to_owned().into()),
            };
            self.context.needs_balancing |=
                matches!(kind, Kind::Open(_) | Kind::RawClose(_) | Kind::Empty(_));
            if !matches!(kind, Kind::Nothing) {
                self.out.push(kind.at(at..at + written.len()));
            }
            self.out.extend(anchor.map(|kind| kind.at(at..at)));
        }
        // A block that turned out to be all text is a paragraph.
        let added = &self.out[first_node..];
        let is_text = |node: &Node| matches!(node.kind, Kind::HtmlText(_) | Kind::Literal(_));
        if fragment.is_block
            && added.iter().all(is_text)
            && added.iter().any(|it| it.kind.shown().starts_with('<'))
        {
            let at = fragment.offset(0);
            self.out
                .insert(first_node, Kind::open(Element::P).at(at..at));
            self.out.push(Kind::Close(Element::P).at(at..at));
        }
    }

    /// A blank line ends a block of HTML, but not a comment that opened within it.
    fn hide_comment(&mut self, at: usize) {
        let ends = self.comment_ends.get_or_insert_with(|| {
            self.context
                .source
                .match_indices("-->")
                .map(|(at, end)| at + end.len())
                .collect()
        });
        if let Some(end) = first_after(ends, at) {
            self.hidden = at..end;
            self.context.needs_balancing = true;
        }
    }

    fn end_tag_after(&self, name: &str, at: usize) -> Option<usize> {
        first_after(self.end_tags.get(name)?, at)
    }

    /// Whether the tag is really a type's parameter or a placeholder: `Vec<T>`, `Box<B>`, `<input>`.
    fn is_prose(&self, tag: &StartTag, written: &str, at: usize, fragment: &Fragment) -> bool {
        if self.context.flavor() != Flavor::Mixed {
            return false;
        }
        let name = name_as_written(written.trim_start_matches('<'));
        let is_bare =
            tag.attributes.iter().all(|(_, value)| value.is_empty()) && !tag.is_self_closing;
        let is_unclosed = is_bare && self.end_tag_after(name, at).is_none();
        let follows_word = || {
            self.context.source.as_bytes()[..at.min(self.context.source.len())]
                .last()
                .is_some_and(u8::is_ascii_alphanumeric)
        };
        use Element::*;
        match treatment(&tag.name) {
            Treatment::Unknown => true,
            Treatment::Keep(Br | Hr | Wbr) => false,
            Treatment::Keep(P | Li | Dd | Dt | Td | Th | Tr) => {
                is_unclosed && name != tag.name && follows_word()
            }
            Treatment::Keep(element) if fragment.is_block && !element.is_inline() => false,
            // `<B>` in capitals may be closed by `</b>`, unless it is a type's parameter.
            _ => is_unclosed && (follows_word() || self.end_tag_after(&tag.name, at).is_none()),
        }
    }

    fn start_tag(
        &mut self,
        tag: &StartTag,
        written: &str,
        at: usize,
        fragment: &Fragment,
    ) -> Kind<'a> {
        let treatment = treatment(&tag.name);
        if let Treatment::Remove = treatment
            && !(tag.is_self_closing && tag.name == "svg")
        {
            let name = name_as_written(written.trim_start_matches('<'));
            let ends = [name, &tag.name].map(|name| self.end_tag_after(name, at));
            let end_of_block = if fragment.is_block {
                fragment.offset(fragment.html.len())
            } else {
                at
            };
            let end = ends.into_iter().flatten().min().unwrap_or(end_of_block);
            self.hidden = at..self.context.source.ceil_char_boundary(end);
            self.context.needs_balancing = true;
        }
        let is_frame = tag.name == "iframe";
        let element = match treatment {
            Treatment::Keep(element) => element,
            _ if is_frame
                && tag
                    .get("src")
                    .is_some_and(|it| allows_iframe(it, self.context.options)) =>
            {
                Element::Iframe
            }
            _ => {
                if is_missed(&tag.name) {
                    let help = if is_frame {
                        "list its URL in `allow_iframe`"
                    } else {
                        "`html: trusted` keeps all HTML"
                    };
                    self.context.warn(
                        Code::DroppedHtml,
                        at,
                        format!("`{}` was removed", excerpt(written)),
                        help,
                    );
                }
                return Kind::Nothing;
            }
        };
        let attributes = tag.attributes_where(|name| allows_attribute(element, name));
        let mut kept = Tag {
            element,
            attributes,
            is_raw: true,
        };
        let classes = tag.get("class").unwrap_or_default().split_whitespace();
        for class in classes.filter(|it| allows_class(it, self.context.options.flavor)) {
            kept.add_class(class);
        }
        // Nothing plays by itself, so a player needs its controls.
        if matches!(element, Element::Video | Element::Audio) && kept.get("controls").is_none() {
            kept = kept.with("controls", "");
        }
        // Authors seldom close an anchor, and one left open would hold the rest of the page.
        let is_anchor = element == Element::A && kept.get("href").is_none();
        if element.is_void() || is_frame || is_anchor {
            return Kind::Empty(kept);
        }
        if element.is_code() {
            self.code.push((element, self.depth));
        }
        Kind::Open(kept)
    }

    fn end_tag(&mut self, name: &str, written: &str) -> Kind<'a> {
        match treatment(name) {
            Treatment::Keep(Element::Br) => Kind::Empty(Tag {
                is_raw: true,
                ..Tag::new(Element::Br)
            }),
            Treatment::Keep(element) => {
                if element == Element::Pre {
                    self.code.clear();
                }
                self.code.pop_if(|(open, _)| *open == element);
                Kind::RawClose(element)
            }
            Treatment::Unknown if self.context.flavor() == Flavor::Mixed => {
                Kind::Literal(written.to_owned().into())
            }
            _ => Kind::Nothing,
        }
    }
}
