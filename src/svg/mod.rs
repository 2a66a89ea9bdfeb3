//! Takes what could run out of an SVG file, and leaves every other byte alone.
//!
//! As an `<img>` an SVG runs nothing, but opened by itself it is a document with the site's rights.

mod active;
mod doctype;
mod file;
#[cfg(test)]
mod tests;
mod xml;

use std::ops::Range;

use self::doctype::Entities;
pub(crate) use self::file::{clean, is_svg};
use self::xml::{Markup, Reader};

/// The parts of the text that have to go, in order.
fn active_parts(text: &str) -> Vec<Range<usize>> {
    let mut parts = Vec::new();
    let mut entities = Entities::default();
    let mut reader = Reader::new(text);
    while let Some((markup, span)) = reader.next() {
        match markup {
            Markup::Start(tag) if active::is_element(&tag) => {
                if !tag.is_empty {
                    reader.skip_content();
                }
                parts.push(span.start..reader.offset());
            }
            Markup::Start(tag) => {
                let attributes = tag.attributes.iter();
                let active = attributes.filter(|it| active::is_attribute(&tag, it, &entities));
                parts.extend(active.map(|attribute| attribute.span.clone()));
            }
            Markup::Instruction(content) if active::is_instruction(content) => parts.push(span),
            Markup::Declaration(content) => {
                // Parsers differ on where a broken one ends.
                if !text[span.clone()].ends_with('>') || !entities.declare(content) {
                    parts.push(span);
                }
            }
            Markup::Instruction(_) | Markup::End | Markup::Inert => {}
        }
    }
    parts
}

fn without(text: &str, parts: &[Range<usize>]) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut done = 0;
    for part in parts {
        kept.push_str(&text[done..part.start]);
        done = part.end;
    }
    kept + &text[done..]
}
