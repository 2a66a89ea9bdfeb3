//! Which files may be read, and their text.
//!
//! One walk decides what is visible. Everything later names files by [`NodeId`], so a link cannot reach
//! what the walk withheld.

mod ignores;
mod read;
mod scan;
mod tree;

pub(crate) use read::{Stamp, read_standard_input, read_text, unreadable};
pub(crate) use scan::{Rules, scan};
pub(crate) use tree::{Lookup, NodeId, Tree, Withheld};
