//! Tests that run the binary on scratch repositories. One test binary, since each is slow to link.

mod attachments;
mod commands;
mod diagnostics;
mod git;
mod history;
mod hosting;
mod ignores;
mod includes;
mod input;
mod library;
mod links;
mod mkdocs;
mod mkdocs_syntax;
mod navigation;
mod output;
mod pages;
mod portability;
mod preview;
mod privacy;
mod properties;
mod revisions;
mod stages;
mod styles;
mod support;
mod versions;
