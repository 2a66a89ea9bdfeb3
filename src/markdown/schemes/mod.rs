//! The anchors that site generators give to headings. Each rule is one file.

mod javascript;
mod mdbook;
mod python;

pub(super) use javascript::vitepress_slug;
pub(super) use mdbook::MdbookNames;
pub(crate) use python::{PythonSlugs, SlugCase, SlugRule, TabSlugs};

use super::anchors::Anchors;
use super::headings::Entry;
use super::{Flavor, slug};

/// The rule for a heading's id. The anchors that `mixed` gives lead to the heading as well.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scheme {
    Python(PythonSlugs),
    Mdbook {
        has_smart_dashes: bool,
    },
    /// As Docusaurus and Jekyll follow it.
    Github,
    Vitepress,
    Docsify,
}

impl Scheme {
    pub(super) fn of(flavor: Flavor) -> Option<Scheme> {
        match flavor {
            Flavor::Mkdocs => Some(Scheme::Python(PythonSlugs::default())),
            Flavor::Mdbook => Some(Scheme::Mdbook {
                has_smart_dashes: true,
            }),
            Flavor::Docusaurus | Flavor::Jekyll => Some(Scheme::Github),
            Flavor::Vitepress => Some(Scheme::Vitepress),
            Flavor::Docsify => Some(Scheme::Docsify),
            _ => None,
        }
    }

    /// A name for each heading. `taken` has the author's own anchors. A heading whose `id` is
    /// one of them keeps it, and one whose name is empty or taken has the id that `mixed` gives.
    pub(super) fn names(&self, outline: &[Entry], taken: &Anchors) -> Vec<String> {
        match self {
            Scheme::Python(slugs) => slugs.names(outline, taken),
            Scheme::Mdbook { has_smart_dashes } => mdbook::names(outline, *has_smart_dashes),
            Scheme::Github => {
                javascript::names(outline, |entry| slug::github(entry.github_text.trim()))
            }
            Scheme::Vitepress => javascript::names(outline, javascript::vitepress),
            Scheme::Docsify => javascript::names(outline, javascript::docsify),
        }
    }
}
