//! Raw HTML as tokens, read as a browser would.

use std::convert::Infallible;
use std::ops::Range;

use foldhash::HashSet;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use crate::markdown::LinkKind;
use crate::markdown::element::Element;
use crate::markdown::node::{Attribute, Kind, Node, Role};

#[derive(Debug)]
pub(in crate::markdown) enum Token {
    Start(StartTag),
    End(String),
    /// With entities decoded.
    Text(String),
    /// Or a doctype.
    Comment,
    /// A tag that the fragment ends within.
    Unfinished,
}

/// Names are in lower case.
#[derive(Debug, Default)]
pub(in crate::markdown) struct StartTag {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub is_self_closing: bool,
}

impl StartTag {
    pub(in crate::markdown) fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    pub(super) fn role_of(&self, attribute: &str) -> Role {
        match (self.name.as_str(), attribute) {
            (_, "id") | ("a", "name") => Role::Anchor,
            ("a" | "area", "href") => Role::Url(LinkKind::Hyperlink),
            ("img", "src") | ("image", "href") | ("video", "poster") => Role::Url(LinkKind::Image),
            (_, "src") | ("link", "href") | ("object", "data") => Role::Url(LinkKind::Media),
            (_, "srcset") => Role::Srcset,
            _ => Role::Plain,
        }
    }

    /// GitHub makes an anchor of any element's `name`, and a browser only of a link's.
    pub(super) fn anchor_for_name(&self) -> Option<Kind<'static>> {
        let element = Element::from_name(&self.name)?;
        let is_plain = !matches!(element, Element::A | Element::Input | Element::Iframe);
        let name = self.get("name").filter(|_| is_plain)?.to_owned();
        Some(Kind::spare_anchor(name))
    }

    /// The attributes that pass a test, for a node.
    pub(in crate::markdown) fn attributes_where(
        &self,
        keep: impl Fn(&str) -> bool,
    ) -> Vec<Attribute<'static>> {
        let kept = self.attributes.iter().filter(|(name, _)| keep(name));
        kept.map(|(name, value)| {
            let role = self.role_of(name);
            let value = match role {
                Role::Url(_) => value.trim_ascii().replace(['\t', '\n', '\r'], ""),
                _ => value.clone(),
            };
            Attribute {
                name: name.clone().into(),
                value: value.into(),
                role,
            }
        })
        .collect()
    }
}

/// The raw HTML of one node.
pub(super) struct Fragment<'n> {
    pub html: &'n str,
    pub is_block: bool,
    start: usize,
    pieces: &'n [(usize, usize)],
}

impl<'n> Fragment<'n> {
    pub(super) fn of(node: &'n Node) -> Option<Fragment<'n>> {
        let (html, pieces, is_block) = match &node.kind {
            Kind::HtmlBlock(block) => (&block.html, &block.pieces[..], true),
            Kind::InlineHtml(html) => (html, &[][..], false),
            _ => return None,
        };
        Some(Fragment {
            html,
            is_block,
            start: node.start,
            pieces,
        })
    }

    /// Where a place in the fragment is in the source.
    pub(super) fn offset(&self, at: usize) -> usize {
        let passed = self.pieces.partition_point(|&(in_html, _)| in_html <= at);
        let (in_html, in_source) = self.pieces[..passed]
            .last()
            .copied()
            .unwrap_or((0, self.start));
        in_source + at - in_html
    }

    pub(super) fn tokens(&self) -> Vec<(Token, Range<usize>)> {
        self.tokens_from(0)
    }

    /// The tokens' ranges cover the rest of the fragment.
    pub(super) fn tokens_from(&self, from: usize) -> Vec<(Token, Range<usize>)> {
        let html = &self.html[from..];
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut tokens: Vec<(Token, Range<usize>)> = Vec::new();
        let (mut tag, mut seen, mut is_repeat) = (StartTag::default(), HashSet::default(), false);
        let mut done = 0;
        let mut emitter = CallbackEmitter::new(
            |event: CallbackEvent<'_>, span: Span<usize>| -> Option<Infallible> {
                let token = match event {
                    CallbackEvent::OpenStartTag { name } => {
                        tag = StartTag {
                            name: text(name),
                            ..StartTag::default()
                        };
                        seen = HashSet::default();
                        return None;
                    }
                    CallbackEvent::AttributeName { name } => {
                        is_repeat = !seen.insert(name.to_vec());
                        tag.attributes
                            .extend((!is_repeat).then(|| (text(name), String::new())));
                        return None;
                    }
                    CallbackEvent::AttributeValue { value } => {
                        tag.attributes.last_mut().filter(|_| !is_repeat)?.1 = text(value);
                        return None;
                    }
                    CallbackEvent::CloseStartTag { self_closing } => Token::Start(StartTag {
                        is_self_closing: self_closing,
                        ..std::mem::take(&mut tag)
                    }),
                    CallbackEvent::EndTag { name } => Token::End(text(name)),
                    CallbackEvent::String { value } => Token::Text(text(value)),
                    CallbackEvent::Comment { .. } | CallbackEvent::Doctype { .. } => Token::Comment,
                    CallbackEvent::Error(_) => return None,
                };
                let end = html.ceil_char_boundary(span.end).max(done);
                tokens.push((token, from + done..from + end));
                done = end;
                None
            },
        );
        emitter.naively_switch_states(true);
        let Ok(()) = Tokenizer::new_with_emitter(html, emitter).finish();
        if done < html.len() {
            tokens.push((Token::Unfinished, from + done..self.html.len()));
        }
        tokens
    }

    /// A node for text in the fragment.
    pub(super) fn text_node<'a>(
        &self,
        text: String,
        range: &Range<usize>,
        source: &'a str,
    ) -> Node<'a> {
        let start = self.offset(range.start);
        match source.get(start..start + text.len()) {
            Some(written) if written == text => {
                Kind::HtmlText(written).at(start..start + text.len())
            }
            _ => Kind::Literal(text.into()).at(start..start),
        }
    }
}
