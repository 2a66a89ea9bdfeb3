//! Callouts and tabs, whichever syntax spells them.

mod callout;
mod quotes;
mod tab;

pub(super) use self::callout::{Callout, Fold};
pub(super) use self::quotes::{convert_quotes, take_first_line};
pub(super) use self::tab::{Tab, group_tabs};
use super::element::Element;
use super::node::{Kind, Nodes, Tag, end_of};
use crate::labels::Labels;

const TITLE: &str = "md-block-title";

/// What the reader puts around a marker's title, at the start of its container's content.
pub(super) fn title_tag() -> Tag<'static> {
    Tag::new(Element::P).with("class", TITLE)
}

/// Takes a marker's title off a container's content.
pub(super) fn take_title<'a>(content: &mut Nodes<'a>) -> Nodes<'a> {
    let has_title = content.first().is_some_and(|it| it.opens_class(TITLE));
    let Some(end) = has_title.then(|| end_of(content, 0)).flatten() else {
        return Vec::new();
    };
    let mut title: Nodes = content.drain(..=end).skip(1).collect();
    title.pop();
    title
}

/// Heads the content with its marker's title, or else with `default`, within `tag`.
pub(super) fn set_title<'a>(content: &mut Nodes<'a>, tag: Tag<'a>, default: &str) {
    set_title_or(content, tag, Kind::Literal(default.to_owned().into()));
}

/// Likewise, with any node as the default.
pub(super) fn set_title_or<'a>(content: &mut Nodes<'a>, tag: Tag<'a>, default: Kind<'a>) {
    let at = content.first().map_or(0, |node| node.start);
    let mut title = take_title(content);
    if title.is_empty() {
        title.push(default.at(at..at));
    }
    let close = Kind::Close(tag.element).at(at..at);
    let open = Kind::Open(tag).at(at..at);
    content.splice(..0, [open].into_iter().chain(title).chain([close]));
}

/// Puts each label into the page's language.
pub(super) fn word_labels<'a>(nodes: &mut Nodes<'a>, labels: &Labels<'a>) {
    for node in nodes {
        if let Kind::Label(label) = node.kind {
            node.kind = Kind::Literal(labels.get(label).into());
        }
    }
}
