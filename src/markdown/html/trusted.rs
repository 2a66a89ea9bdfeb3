//! The `trusted` policy: HTML as written, but for its local URLs and its headings.

use std::ops::Range;

use super::token::{Fragment, StartTag, Token};
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Role, Tag, TrustedTag};
use crate::markdown::url;

pub(super) fn apply<'a>(input: Nodes<'a>, out: &mut Nodes<'a>, source: &'a str) {
    // How many open tags make their text no place for syntax.
    let mut shields = 0usize;
    for mut node in input {
        let Some(fragment) = Fragment::of(&node) else {
            match node.kind {
                Kind::Text(text) if shields > 0 => node.kind = Kind::Literal(text.into()),
                Kind::Close(element) if !element.is_inline() => shields = 0,
                _ => {}
            }
            out.push(node);
            continue;
        };
        let tokens = fragment.tokens();
        let headings = find_headings(&tokens);
        let mut is_script = false;
        for ((token, range), heading) in tokens.into_iter().zip(headings) {
            let written = &fragment.html[range.clone()];
            let at = fragment.offset(range.start);
            let as_written = |text: String| Kind::markup(written.to_owned(), text);
            let anchor = match &token {
                Token::Start(tag) => tag.anchor_for_name(),
                _ => None,
            };
            let kind = match (token, heading) {
                (Token::Start(tag), Some(element)) => Kind::Open(Tag {
                    element,
                    attributes: tag.attributes_where(|_| true),
                    is_raw: true,
                }),
                (Token::End(_), Some(element)) => Kind::RawClose(element),
                (Token::Start(tag), None) => {
                    is_script = matches!(tag.name.as_str(), "script" | "style");
                    shields += usize::from(
                        is_shield(&tag.name) && (tag.name != "a" || tag.get("href").is_some()),
                    );
                    rewrite(&tag).unwrap_or_else(|| {
                        out.extend(
                            anchors(&tag).map(|name| Kind::TrustedAnchor(name.clone()).at(at..at)),
                        );
                        as_written(String::new())
                    })
                }
                (Token::End(name), None) => {
                    is_script = false;
                    shields = shields.saturating_sub(usize::from(is_shield(&name)));
                    as_written(String::new())
                }
                (Token::Text(text), _)
                    if !is_script
                        && shields == 0
                        && text == written
                        && !text.contains(['&', '<', '>']) =>
                {
                    out.push(fragment.text_node(text, &range, source));
                    continue;
                }
                (Token::Text(text), _) if !is_script => as_written(text),
                _ => as_written(String::new()),
            };
            out.push(kind.at(at..at + written.len()));
            out.extend(anchor.map(|kind| kind.at(at..at)));
        }
    }
}

fn is_shield(name: &str) -> bool {
    matches!(name, "a" | "script" | "style" | "textarea")
        || Element::from_name(name).is_some_and(Element::is_code)
}

fn anchors(tag: &StartTag) -> impl Iterator<Item = &String> {
    let anchors = tag
        .attributes
        .iter()
        .filter(|(name, _)| tag.role_of(name) == Role::Anchor);
    anchors.map(|(_, value)| value)
}

/// A node for a tag that cannot stay as written, since the site decides its URLs or its anchor.
fn rewrite(tag: &StartTag) -> Option<Kind<'static>> {
    let needs_site = |(name, value): &(String, String)| match tag.role_of(name) {
        Role::Url(_) if value.contains("#gh-") || value.contains("#only-") => true,
        Role::Url(_) => url::is_local(value.trim_ascii()) && !value.trim_ascii().contains('\n'),
        Role::Srcset => true,
        Role::Anchor => crate::markdown::anchors::unreserved(value) != value.as_str(),
        Role::Plain | Role::SpareAnchor => false,
    };
    tag.attributes.iter().any(needs_site).then(|| {
        let (name, is_self_closing) = (tag.name.clone(), tag.is_self_closing);
        Kind::TrustedTag(Box::new(TrustedTag {
            name,
            attributes: tag.attributes_where(|_| true),
            is_self_closing,
        }))
    })
}

/// For each token, the heading that it opens or closes, if both of its tags are here.
fn find_headings(tokens: &[(Token, Range<usize>)]) -> Vec<Option<Element>> {
    let heading = |name: &str| Element::from_name(name).filter(|it| it.heading_level().is_some());
    let mut found = vec![None; tokens.len()];
    let mut opened = None;
    for (index, (token, _)) in tokens.iter().enumerate() {
        match token {
            Token::Start(tag) => {
                opened = heading(&tag.name)
                    .map(|element| (index, element))
                    .or(opened)
            }
            Token::End(name) => {
                if let Some((start, element)) =
                    opened.take_if(|(_, open)| heading(name) == Some(*open))
                {
                    (found[start], found[index]) = (Some(element), Some(element));
                }
            }
            _ => {}
        }
    }
    found
}
