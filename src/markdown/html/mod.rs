//! Raw HTML: the three policies, and keeping the result balanced.
//!
//! Tags become the same nodes as Markdown's own, so headings, anchors and links work alike in
//! both, and a page without raw HTML pays nothing.

mod allowed;
mod authored;
mod balance;
mod color_schemes;
mod drop;
mod sanitize;
mod token;
mod trusted;

pub(super) use allowed::{allows_iframe, is_element};
pub(super) use authored::add_attributes;
pub(super) use balance::balance;
pub(super) use color_schemes::mark_color_schemes;
pub(super) use token::{StartTag, Token};

use super::HtmlPolicy;
use super::context::Context;
use super::node::{Kind, Nodes, take_all};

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
        HtmlPolicy::Drop => drop::apply(input, nodes, context),
        HtmlPolicy::Trusted => trusted::apply(input, nodes, context.source),
    }
}
