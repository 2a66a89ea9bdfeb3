//! The second stage: which files may be read.
//!
//! One walk decides what is visible. Everything later names files by [`NodeId`], so a link cannot reach
//! what the walk withheld. Only includes go by path, under rules of their own.

pub(crate) mod includable;
mod names;
mod past;
mod rules;
mod scan;
mod styles;
mod submodules;
mod tree;

pub(crate) use past::{Pasts, dates, pasts, unfetched_submodules};
pub(crate) use rules::Rules;
pub(crate) use scan::scan;
pub(crate) use styles::load_theme;
pub(crate) use tree::{Lookup, NodeId, Tree, Withheld};
