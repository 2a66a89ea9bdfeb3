//! Lines that open, close or stand for a block, such as `*** note` and `[TOC]`.
//!
//! pulldown-cmark has no hook for blocks. So each marker is overwritten with a rule, which
//! interrupts whatever a marker should and stays in the right container, and the rules at those
//! offsets are turned back into markers. A marker with a title becomes a heading instead, and one
//! with an indented body a list item that starts with that heading.

mod assemble;
mod candidates;
mod edits;
mod indented;
pub(super) mod prefix;
mod source;

pub(super) use assemble::assemble;
pub(super) use indented::unlist;
pub(super) use source::{Setup, Source};

use std::ops::Range;

use super::node::{Nodes, Tag};
use super::scan::past_quote_signs;
use super::{Flavor, position};

#[derive(Clone, Debug)]
pub(super) enum Marker {
    Rule,
    Toc,
    /// A heading of this level that lacks the space after its signs.
    Heading(usize),
    /// A term and its meaning.
    Abbreviation(String, String),
    /// A list such as `.class #id`, for the block that ends on the line above, or else for the next.
    Attributes {
        list: String,
        follows_block: bool,
    },
    /// Opens a container, with the rest of its line. May close one instead: see [`Container`].
    Container(&'static Container, String),
    /// Likewise, and this range of the line's content is a title. The container's content starts
    /// with it, for [`set_title`](super::blocks::set_title).
    Titled(&'static Container, String, Range<usize>),
    /// Closes the innermost container with this closer, and is text if there is none.
    End(&'static str),
    /// One of the two lines around a code block in this language.
    Fence(&'static str),
}

#[derive(Debug)]
pub(super) struct Container {
    /// What messages call it.
    pub name: &'static str,
    /// The line that ends it.
    pub closer: &'static str,
    pub closing: Closing,
    /// The element around the content, given the rest of the opening line.
    pub tag: fn(&str) -> Tag<'static>,
    /// Rearranges the content, likewise.
    pub arrange: Option<fn(&str, &mut Nodes<'_>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Closing {
    /// The closer is a rule to CommonMark, and stays one when nothing is open.
    Rule,
    /// The opening marker also closes.
    Marker,
    /// Likewise, and a marker with no partner is no marker.
    Pair,
    /// A [`Marker::End`] closes it, so that it may hold another of its kind.
    End,
    /// It holds the lines that are indented by four more spaces. Its marker is `Titled`.
    Indentation,
}

/// A line that may be a marker.
pub(super) struct Line<'a> {
    /// The indentation, quote signs and bullets.
    pub prefix: &'a str,
    /// The rest, without trailing spaces.
    pub content: &'a str,
    /// The whole lines on either side.
    pub previous: &'a str,
    pub next: &'a str,
    /// The text after this line.
    pub following: &'a str,
    pub flavor: Flavor,
}

impl Line<'_> {
    /// Whether the next line with content is indented by four more columns.
    pub(super) fn has_indented_body(&self) -> bool {
        let column = |prefix| position::column_after(prefix, 0);
        let body = self.following.lines().find_map(|line| {
            let content = past_quote_signs(line);
            (!content.is_empty()).then(|| &line[..line.len() - content.len()])
        });
        body.is_some_and(|indentation| column(indentation) >= column(self.prefix) + 4)
    }
}

impl Container {
    /// Rearranges the nodes from `content` on.
    fn arrange(&self, arguments: &str, nodes: &mut Nodes, content: usize) {
        if let Some(arrange) = self.arrange {
            let mut content = nodes.split_off(content);
            arrange(arguments, &mut content);
            nodes.append(&mut content);
        }
    }
}

/// Finds an extension's marker.
#[derive(Clone, Copy)]
pub(super) struct Recognizer {
    /// The byte that its markers start with.
    pub first: u8,
    pub recognize: fn(&Line) -> Option<Marker>,
}

impl Marker {
    /// What its partner must share, if it needs one.
    fn pair_name(&self) -> Option<&'static str> {
        match self {
            Marker::Fence(language) => Some(language),
            Marker::Container(it, _) | Marker::Titled(it, ..) if it.closing == Closing::Pair => {
                Some(it.closer)
            }
            _ => None,
        }
    }
}
