//! Reading and parsing one page, `navbar.md` or `SUMMARY.md`, and finding where its links lead.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::ParseCache;
use super::resolve::{Destination, Resolver};
use crate::diagnostic::Problem;
use crate::encoding::{self, Decoded};
use crate::guard::guarded;
use crate::markdown::{self, Document, Link, Options, is_external};
use crate::project::{OutlineItem, Project};
use crate::source::{NodeId, Tree};
use crate::store::{self, ContentId};

pub(crate) const SUMMARY_FILE: &str = "SUMMARY.md";

/// The costly part of a page, which outlives a site while the file stays the same.
pub(crate) struct Parsed {
    pub document: Document,
    /// Known only when there is a cache.
    pub content_id: Option<ContentId>,
    length: u64,
    pub options: Arc<Options>,
}

pub(crate) struct Page {
    pub parsed: Arc<Parsed>,
    /// One for each of the document's links.
    pub destinations: Vec<Destination>,
    pub inlines_images: bool,
}

impl Page {
    pub(crate) fn document(&self) -> &Document {
        &self.parsed.document
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.document().links.iter().zip(&self.destinations)
    }
}

pub(crate) struct Navbar {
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
    pub(crate) fn links(&self) -> impl Iterator<Item = &Link> {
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
    pub(crate) fn destination(&self, link: &Link, page_folder: NodeId) -> Option<&Destination> {
        let from_pages = self.from_pages.get(&link.url);
        // A link that works from some pages was meant to work from all.
        let from_page =
            from_pages.and_then(|found| found.get(&page_folder).or(found.values().next()));
        from_page.or_else(|| self.destinations.get(&link.url))
    }
}

/// A list of pages, from a `SUMMARY.md` or a configuration file.
pub(crate) struct Outline {
    pub file: NodeId,
    /// With the destination of each local link.
    pub entries: Vec<(OutlineItem, Option<Destination>)>,
    pub problems: Vec<Problem>,
}

impl Outline {
    pub(crate) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.entries
            .iter()
            .filter_map(|(entry, destination)| entry.link.as_ref().zip(destination.as_ref()))
    }
}

pub(crate) struct Reader<'a> {
    pub project: &'a Project,
    pub tree: &'a Tree,
    pub cache: Option<&'a ParseCache>,
}

impl Reader<'_> {
    pub(crate) fn resolver(&self) -> Resolver<'_> {
        Resolver {
            project: self.project,
            tree: self.tree,
        }
    }

    pub(crate) fn page(&self, file: NodeId, options: &Arc<Options>) -> Result<Page, Problem> {
        let parsed = self.parse(file, options)?;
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

    pub(crate) fn navbar(&self, file: NodeId, options: &Options) -> Result<Navbar, Problem> {
        let decoded = self.read_text(file)?;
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

    pub(crate) fn summary(&self, file: NodeId) -> Result<Outline, Problem> {
        let decoded = self.read_text(file)?;
        let resolver = self.resolver();
        let resolved = |entry: OutlineItem| {
            let local = entry.link.as_ref().filter(|link| !is_external(&link.url));
            let destination = local.map(|link| resolver.resolve_in(file, &link.url));
            (entry, destination)
        };
        let entries = guarded(|| markdown::parse_summary(&decoded.text))?;
        Ok(Outline {
            file,
            entries: entries
                .into_iter()
                .map(OutlineItem::from)
                .map(resolved)
                .collect(),
            problems: Vec::from_iter(decoded.problem),
        })
    }

    fn read_text(&self, file: NodeId) -> Result<Decoded, Problem> {
        let limit = self.project.config.input_limit;
        store::read_text(&*self.project.store, &self.tree.store_path(file), limit)
    }

    fn parse(&self, file: NodeId, options: &Arc<Options>) -> Result<Arc<Parsed>, Problem> {
        let (store, path) = (&*self.project.store, self.tree.store_path(file));
        let limit = self.project.config.input_limit;
        let fits = |parsed: &Parsed| parsed.length <= limit && parsed.options == *options;
        let cached = |id: Option<ContentId>| self.cache?.find(id?, fits);
        let known_id = self.cache.and_then(|_| store.content_id(&path));
        if let Some(parsed) = cached(known_id) {
            return Ok(parsed);
        }
        let bytes = store::read_bytes(store, &path, limit)?;
        let content_id = known_id.or_else(|| self.cache.map(|_| ContentId::of(&bytes)));
        if let Some(parsed) = cached(content_id) {
            return Ok(parsed);
        }
        let length = bytes.len() as u64;
        let decoded = encoding::decode(bytes);
        let mut document = guarded(|| markdown::parse(&decoded.text, options))?;
        document.problems.extend(decoded.problem);
        let parsed = Arc::new(Parsed {
            document,
            content_id,
            length,
            options: Arc::clone(options),
        });
        if let Some((cache, id)) = self.cache.zip(content_id) {
            cache.insert(id, &parsed);
        }
        Ok(parsed)
    }
}
