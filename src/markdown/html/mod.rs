//! Raw HTML: the three policies, and keeping the result balanced.
//!
//! Tags become the same nodes as Markdown's own, so headings, anchors and links work alike in
//! both, and a page without raw HTML pays nothing.

mod allowed;
mod authored;
mod balance;
mod sanitize;
mod token;
mod trusted;

pub(super) use allowed::{allows_iframe, is_element};
pub(super) use authored::add_attributes;
pub(super) use balance::balance;
pub(super) use token::{StartTag, Token};

use super::context::{Context, excerpt};
use super::element::Element;
use super::extensions::safehtml;
use super::node::{Attribute, Kind, Nodes, add_class, take_all};
use super::{Flavor, HtmlPolicy};
use crate::diagnostic::Code;
use token::Fragment;

pub(super) fn apply_policy<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !nodes
        .iter()
        .any(|node| matches!(node.kind, Kind::HtmlBlock(_) | Kind::InlineHtml(_)))
    {
        return;
    }
    let input = take_all(nodes);
    match context.options.html {
        HtmlPolicy::Sanitize => sanitize::apply(input, nodes, context),
        HtmlPolicy::Drop => drop_html(input, nodes, context),
        HtmlPolicy::Trusted => trusted::apply(input, nodes, context.source),
    }
}

fn drop_html<'a>(input: Nodes<'a>, out: &mut Nodes<'a>, context: &mut Context<'a>) {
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

/// Gives a class to the images and links that GitHub, or MkDocs Material, shows in only one colour scheme.
pub(super) fn mark_color_schemes(nodes: &mut Nodes, context: &Context) {
    const SCHEMES: [(&str, &str); 4] = [
        ("#gh-dark-mode-only", "md-only-dark"),
        ("#gh-light-mode-only", "md-only-light"),
        ("#only-dark", "md-only-dark"),
        ("#only-light", "md-only-light"),
    ];
    if context.flavor() == Flavor::Commonmark
        || !(context.mentions("#gh-") || context.mentions("#only-"))
    {
        return;
    }
    for attributes in nodes.iter_mut().filter_map(|node| node.attributes_mut()) {
        // GitHub goes by the link around an image.
        let is_marked = |it: &&mut Attribute| {
            it.name == "src" || (it.name == "href" && it.value.contains("#gh-"))
        };
        let Some(source) = attributes.iter_mut().find(is_marked) else {
            continue;
        };
        let Some((suffix, class)) = SCHEMES
            .iter()
            .find(|(suffix, _)| source.value.ends_with(suffix))
        else {
            continue;
        };
        // A link that was only the mark still needs a target.
        let length = (source.value.len() - suffix.len()).max("#".len());
        source.value.to_mut().truncate(length);
        add_class(attributes, class);
    }
}
