//! Writing a library's XML as HTML that holds only what a [`Policy`] allows.
//!
//! Both libraries copy users' text into their output, not always escaped. So nothing they write
//! reaches a page as it is.

use std::borrow::Cow;

use roxmltree::{Document, Node};

use super::Failure;
use crate::diagnostic::Code;
use crate::escape::{push_attribute, push_text};

/// Browsers flatten what is nested much deeper.
const MAX_DRAWING_DEPTH: usize = 256;

pub(super) trait Policy {
    /// The name to write the element under, or `None` to leave it out with its content.
    fn element(&mut self, element: Node) -> Option<&'static str>;

    /// The value to write, or `None` to leave the attribute out.
    fn attribute<'v>(&mut self, element: Node, name: &str, value: &'v str) -> Option<Cow<'v, str>>;
}

pub(super) fn parse(xml: &str, code: Code) -> Result<Document<'_>, Failure> {
    Document::parse(xml).map_err(|_| {
        Failure::new(
            code,
            0,
            "this holds markup or a character that cannot be drawn",
        )
    })
}

/// The entry of a list of words that equals `word`.
pub(super) fn listed(list: &'static str, word: &str) -> Option<&'static str> {
    list.split_ascii_whitespace().find(|&entry| entry == word)
}

/// Appends what is inside `root`, or fails under `code`.
pub(super) fn push_content(
    out: &mut String,
    root: Node,
    policy: &mut impl Policy,
    code: Code,
) -> Result<(), Failure> {
    let mut open = vec![("", root.children())];
    while let Some((name, children)) = open.last_mut() {
        let Some(node) = children.next() else {
            // HTML reads `</br>` as a second line break.
            if !matches!(*name, "" | "br") {
                out.extend(["</", name, ">"]);
            }
            open.pop();
            continue;
        };
        if node.is_text() {
            push_text(out, node.text().unwrap_or_default());
        } else if node.is_element()
            && let Some(name) = policy.element(node)
        {
            if open.len() > MAX_DRAWING_DEPTH {
                return Err(Failure::limit(
                    code,
                    "levels of markup",
                    MAX_DRAWING_DEPTH,
                    "MAX_DRAWING_DEPTH",
                ));
            }
            push_start_tag(out, name, node, policy);
            open.push((name, node.children()));
        }
    }
    Ok(())
}

fn push_start_tag(out: &mut String, name: &str, element: Node, policy: &mut impl Policy) {
    out.extend(["<", name]);
    for attribute in element.attributes() {
        if let Some(value) = policy.attribute(element, attribute.name(), attribute.value())
            && !value.is_empty()
        {
            out.extend([" ", attribute.name(), "=\""]);
            push_attribute(out, &value);
            out.push('"');
        }
    }
    out.push('>');
}
