//! Lines that open, close or stand for a block, such as `*** note` and `[TOC]`.
//!
//! pulldown-cmark has no hook for blocks. So each marker is overwritten with a rule, which
//! interrupts whatever a marker should and stays in the right container, and the rules at those
//! offsets are turned back into markers.

mod assemble;
mod source;

pub(super) use assemble::assemble;
pub(super) use source::{Setup, Source};

use super::Flavor;
use super::node::{Nodes, Tag};

#[derive(Clone, Debug)]
pub(super) enum Marker {
    Rule,
    Toc,
    /// Opens a container, with the rest of its line. May close one instead: see [`Container`].
    Container(&'static Container, String),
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
    pub flavor: Flavor,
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
            Marker::Container(it, _) if it.closing == Closing::Pair => Some(it.name),
            _ => None,
        }
    }
}
