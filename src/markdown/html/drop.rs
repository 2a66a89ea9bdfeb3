//! The `drop` policy: no HTML, but for the few tags that `safehtml` keeps.

use super::token::{Fragment, Token};
use crate::diagnostic::Code;
use crate::markdown::context::{Context, excerpt};
use crate::markdown::element::Element;
use crate::markdown::extensions::safehtml;
use crate::markdown::node::{Kind, Nodes};

pub(super) fn apply<'a>(input: Nodes<'a>, out: &mut Nodes<'a>, context: &mut Context<'a>) {
    for node in input {
        let Some(fragment) = Fragment::of(&node) else {
            out.push(node);
            continue;
        };
        let mut lost = None;
        for (token, range) in fragment.tokens() {
            let at = fragment.offset(range.start);
            if let Some(kind) = safehtml::keep(&token, context.options) {
                let is = |element| matches!(&kind, Kind::Empty(tag) if tag.element == element);
                context.needs_balancing |= is(Element::Hr);
                // Between blocks there is no line to break.
                if !(fragment.is_block && is(Element::Br)) {
                    out.push(kind.at(at..at));
                }
                continue;
            }
            // An end tag's loss was reported with its start tag.
            let is_content = match token {
                Token::Start(_) | Token::Unfinished => true,
                Token::Text(text) => !text.trim().is_empty(),
                Token::End(_) | Token::Comment => false,
            };
            if is_content && lost.is_none() {
                lost = Some((at, excerpt(fragment.html[range].trim())));
            }
        }
        if let Some((at, html)) = lost {
            let message = match fragment.is_block {
                true => format!("the block of HTML with `{html}` was dropped"),
                false => format!("`{html}` was dropped"),
            };
            context.warn(
                Code::DroppedHtml,
                at,
                message,
                "`html: sanitize` keeps harmless HTML; backticks show a tag as text",
            );
        }
    }
}
