//! Reading and parsing one page, `navbar.md` or `SUMMARY.md`, and finding where its links lead.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::resolve::{Destination, Resolver, is_external};
use super::{Project, Site};
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::{self, Document, Link, Options, SummaryEntry};
use crate::source::{self, NodeId, Stamp, Tree};

pub(super) const NAVBAR_FILE: &str = "navbar.md";
pub(super) const SUMMARY_FILE: &str = "SUMMARY.md";

/// The costly part of a page, which outlives a [`Site`] while the file stays the same.
pub(super) struct Parsed {
    pub document: Document,
    /// Of the text, to tell a save that changed nothing.
    pub fingerprint: u64,
    stamp: Stamp,
    pub options: Arc<Options>,
}

pub(super) struct Page {
    pub parsed: Arc<Parsed>,
    /// One for each of the document's links.
    pub destinations: Vec<Destination>,
    pub inlines_images: bool,
}

impl Page {
    pub(super) fn document(&self) -> &Document {
        &self.parsed.document
    }

    pub(super) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.document().links.iter().zip(&self.destinations)
    }
}

pub(super) struct Navbar {
    pub file: NodeId,
    pub parsed: markdown::Navbar,
    /// For the pages that it applies to.
    pub options: Arc<Options>,
    /// Where each local URL leads from `navbar.md` itself.
    pub destinations: BTreeMap<String, Destination>,
    /// For the URLs that lead nowhere from there, where they lead from the folders of pages.
    pub from_pages: BTreeMap<String, BTreeMap<NodeId, Destination>>,
}

impl Navbar {
    pub(super) fn links(&self) -> impl Iterator<Item = &Link> {
        let parsed = &self.parsed;
        parsed
            .body
            .links
            .iter()
            .chain(&parsed.logo)
            .chain(&parsed.home)
            .filter(|link| !is_external(&link.url))
    }

    /// `None` for an external link.
    pub(super) fn destination(&self, link: &Link, page_folder: NodeId) -> Option<&Destination> {
        let from_pages = self.from_pages.get(&link.url);
        // A link that works from some pages was meant to work from all.
        let from_page =
            from_pages.and_then(|found| found.get(&page_folder).or(found.values().next()));
        from_page.or_else(|| self.destinations.get(&link.url))
    }
}

pub(super) struct Summary {
    pub file: NodeId,
    /// With the destination of each local link.
    pub entries: Vec<(SummaryEntry, Option<Destination>)>,
    pub problems: Vec<Problem>,
}

impl Summary {
    pub(super) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.entries
            .iter()
            .filter_map(|(entry, destination)| entry.link.as_ref().zip(destination.as_ref()))
    }
}

pub(super) struct Reader<'a> {
    pub project: &'a Project,
    pub tree: &'a Tree,
    pub earlier: Option<&'a Site>,
}

impl Reader<'_> {
    pub(super) fn resolver(&self) -> Resolver<'_> {
        Resolver {
            project: self.project,
            tree: self.tree,
        }
    }

    pub(super) fn page(&self, file: NodeId, options: &Arc<Options>) -> Result<Page, Problem> {
        let parsed = match self.unchanged(file, options) {
            Some(parsed) => parsed,
            None => {
                let (decoded, stamp) =
                    source::read_text(&self.tree.disk_path(file), self.project.config.input_limit)?;
                let mut document = guarded(|| markdown::parse(&decoded.text, options))?;
                document.problems.extend(decoded.problem);
                let fingerprint = foldhash::quality::FixedState::default().hash_one(&decoded.text);
                Arc::new(Parsed {
                    document,
                    fingerprint,
                    stamp,
                    options: Arc::clone(options),
                })
            }
        };
        let resolver = self.resolver();
        let destinations = parsed
            .document
            .links
            .iter()
            .map(|link| resolver.resolve_in(file, &link.url))
            .collect();
        Ok(Page {
            parsed,
            destinations,
            inlines_images: false,
        })
    }

    pub(super) fn navbar(&self, file: NodeId, options: &Options) -> Result<Navbar, Problem> {
        let (decoded, _) =
            source::read_text(&self.tree.disk_path(file), self.project.config.input_limit)?;
        let mut parsed = guarded(|| markdown::parse_navbar(&decoded.text, options))?;
        parsed.body.problems.extend(decoded.problem);
        let options = Arc::new(self.project.markdown_options(&parsed.extensions));
        let mut navbar = Navbar {
            file,
            parsed,
            options,
            destinations: BTreeMap::new(),
            from_pages: BTreeMap::new(),
        };
        let resolver = self.resolver();
        navbar.destinations = navbar
            .links()
            .map(|link| (link.url.clone(), resolver.resolve_in(file, &link.url)))
            .collect();
        Ok(navbar)
    }

    pub(super) fn summary(&self, file: NodeId) -> Result<Summary, Problem> {
        let (decoded, _) =
            source::read_text(&self.tree.disk_path(file), self.project.config.input_limit)?;
        let resolver = self.resolver();
        let resolved = |entry: SummaryEntry| {
            let local = entry.link.as_ref().filter(|link| !is_external(&link.url));
            let destination = local.map(|link| resolver.resolve_in(file, &link.url));
            (entry, destination)
        };
        let entries = guarded(|| markdown::parse_summary(&decoded.text))?;
        Ok(Summary {
            file,
            entries: entries.into_iter().map(resolved).collect(),
            problems: Vec::from_iter(decoded.problem),
        })
    }

    fn unchanged(&self, file: NodeId, options: &Arc<Options>) -> Option<Arc<Parsed>> {
        let earlier = self.earlier?;
        let parsed = &earlier
            .page(earlier.tree.find(self.tree.path(file))?)?
            .parsed;
        let is_same = earlier.project.config.input_limit == self.project.config.input_limit
            && parsed.options == *options
            && Stamp::of(&self.tree.disk_path(file)) == Some(parsed.stamp);
        is_same.then(|| Arc::clone(parsed))
    }
}

/// Turns a panic, ours or a dependency's, into an error for one file.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        let message = format!(
            "mdtiles failed on this file: {}",
            cause.unwrap_or("no cause given")
        );
        let help = "this is a fault in mdtiles; please report it, with the file";
        Err(Problem::new(Code::Internal, Position::START, message).with_help(help.to_owned()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_problem_with_its_cause() {
        let problem = guarded::<()>(|| panic!("index {} is out of range", 7)).unwrap_err();
        assert_eq!(problem.code, Code::Internal);
        assert!(problem.message.ends_with("index 7 is out of range"));
    }
}
