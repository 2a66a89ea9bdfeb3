//! What comes before a page's Markdown.

use super::node::Node;
use super::{FrontMatter, Options};
use crate::diagnostic::Problem;

#[derive(Default)]
pub(super) struct Head {
    pub length: usize,
    pub front_matter: FrontMatter,
    pub title: Option<String>,
    /// The block as code, if it could not be read.
    pub shown: Option<Node<'static>>,
    pub problems: Vec<Problem>,
}

/// The first extension that finds a head reads it.
pub(super) fn split(text: &str, options: &Options) -> Head {
    let mut readers = options.extensions.hooks(|it| it.head);
    readers.find_map(|read| read(text)).unwrap_or_default()
}
