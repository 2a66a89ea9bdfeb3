//! What a browser would run, in SVG and in the HTML that it may hold.
//!
//! Prefixes and letter case are ignored, so no namespace has to be followed.

use super::doctype::Entities;
use super::xml::{Attribute, Reader, Tag, local};
use crate::markdown::{LinkKind, is_safe};

/// These bring in another document, or lead away to one. Editors use the same names for data of their own.
const EMBEDDERS: &[&str] = &[
    "iframe", "frame", "object", "embed", "applet", "base", "meta",
];
const EMBEDDED: &[&str] = &["src", "srcdoc", "data", "code", "href", "http-equiv"];
const URLS: &[&str] = &["href", "src", "action", "formaction", "base"];
/// An animation can set any attribute to these.
const ANIMATED: &[&str] = &["to", "from", "by", "values"];
const ANIMATIONS: &[&str] = &["set", "animate"];
/// A `data:` URL in these is shown as a document.
const OPENERS: &[&str] = &["a", "area", "use", "form", "button", "input"];
/// Longer than any scheme that matters, with the start of a media type.
const JUDGED_URL_CHARACTERS: usize = 32;

fn is_among(name: &str, names: &[&str]) -> bool {
    names
        .iter()
        .any(|listed| listed.eq_ignore_ascii_case(local(name)))
}

/// Whether the element goes, with all that it holds.
pub(super) fn is_element(tag: &Tag) -> bool {
    let embeds = |attribute: &Attribute| is_among(attribute.name, EMBEDDED);
    is_among(tag.name, &["script", "handler"])
        || (is_among(tag.name, EMBEDDERS) && tag.attributes.iter().any(embeds))
}

pub(super) fn is_attribute(tag: &Tag, attribute: &Attribute, entities: &Entities) -> bool {
    let mut value = entities.characters(attribute.value).peekable();
    if is_among(attribute.name, URLS) {
        return is_url(value, tag);
    }
    if is_among(tag.name, ANIMATIONS) && is_among(attribute.name, ANIMATED) {
        while value.peek().is_some() {
            let mut step = value.by_ref().take_while(|&c| c != ';').fuse();
            if is_url(step.by_ref(), tag) {
                return true;
            }
            step.for_each(drop);
        }
        return false;
    }
    if is_among(attribute.name, &["attributeName"]) {
        return is_event(&start_of(value));
    }
    is_event(attribute.name)
}

/// A style sheet in XSLT can make a whole other document.
pub(super) fn is_instruction(content: &str) -> bool {
    let instruction = Reader::new(content).tag();
    let is_css = |it: &Attribute| it.name != "type" || it.value == "text/css";
    instruction.name == "xml-stylesheet" && !instruction.attributes.iter().all(is_css)
}

fn is_event(name: &str) -> bool {
    name.get(..2)
        .is_some_and(|start| start.eq_ignore_ascii_case("on"))
        && !name.contains(':')
}

fn is_url(value: impl Iterator<Item = char>, tag: &Tag) -> bool {
    let url = start_of(value);
    let is_data = url
        .get(..5)
        .is_some_and(|it| it.eq_ignore_ascii_case("data:"));
    if is_data {
        // Images and fonts come with any media type, and run nothing.
        return is_among(tag.name, OPENERS);
    }
    !is_safe(&url, LinkKind::Hyperlink)
}

/// Without spaces and control characters, which a browser may skip.
fn start_of(value: impl Iterator<Item = char>) -> String {
    value
        .filter(|&c| c > ' ')
        .take(JUDGED_URL_CHARACTERS)
        .collect()
}
