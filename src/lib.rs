//! Turns a repository's Markdown into a documentation site.

mod diagnostic;
mod encoding;
mod escape;
mod forge;
mod yaml;
