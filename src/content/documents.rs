//! Reading and parsing one page or `navbar.md`, and finding where its links lead.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Reuse;
use super::included::{Included, Includer};
use super::page_options::PageOptions;
use super::parsed::{Kept, Parsed, Slot};
use super::resolve::{Destination, Resolver};
use crate::cache::fingerprint;
use crate::diagnostic::Problem;
use crate::encoding::{self, Decoded};
use crate::guard::guarded;
use crate::markdown::{self, Document, Link, Options, WholeDocument, is_external};
use crate::paths;
use crate::project::{Project, Toolset};
use crate::source::{NodeId, Tree};
use crate::store::{self, ContentId};

pub(crate) struct Page {
    pub parsed: Arc<Parsed>,
    /// One for each of the document's links.
    pub destinations: Vec<Destination>,
    pub inlines_images: bool,
    /// What a wiki calls the page: its file's name, with spaces for hyphens.
    pub wiki_name: Option<String>,
}

impl Page {
    pub(crate) fn document(&self) -> &Document {
        &self.parsed.document
    }

    pub(crate) fn title(&self) -> Option<&str> {
        self.document()
            .title
            .as_deref()
            .or(self.wiki_name.as_deref())
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.document().links.iter().zip(&self.destinations)
    }
}

/// A text that is shown beside many pages: a `navbar.md`, or a wiki's footer.
pub(crate) struct Navbar {
    pub file: NodeId,
    pub parsed: markdown::Navbar,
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

pub(crate) struct Reader<'a> {
    pub project: &'a Project,
    pub tree: &'a Tree,
    pub tools: &'a Arc<Toolset>,
    pub reuse: Option<Reuse<'a>>,
}

impl Reader<'_> {
    pub(crate) fn resolver(&self) -> Resolver<'_> {
        Resolver {
            project: self.project,
            tree: self.tree,
            tools: self.tools,
        }
    }

    pub(crate) fn page(&self, file: NodeId, options: &PageOptions) -> Result<Page, Problem> {
        let parsed = self.parse(file, options)?;
        let resolver = self.resolver();
        let destinations = parsed
            .document
            .links
            .iter()
            .map(|link| resolver.resolve_link(file, link))
            .collect();
        let stem = paths::page_stem(self.tree.name(file)).filter(|_| options.is_wiki);
        Ok(Page {
            wiki_name: stem.map(|stem| stem.replace('-', " ")),
            parsed,
            destinations,
            inlines_images: false,
        })
    }

    pub(crate) fn navbar(&self, file: NodeId, options: &Options) -> Result<Navbar, Problem> {
        self.beside_pages(file, |text| markdown::parse_navbar(text, options))
    }

    pub(super) fn footer(&self, file: NodeId, options: &Options) -> Result<Navbar, Problem> {
        self.beside_pages(file, |text| markdown::parse_footer(text, options))
    }

    fn beside_pages(
        &self,
        file: NodeId,
        parse: impl Fn(&str) -> Result<markdown::Navbar, Problem>,
    ) -> Result<Navbar, Problem> {
        let decoded = self.read_text(file)?;
        let mut parsed = guarded(|| parse(&decoded.text))?;
        parsed.body.problems.extend(decoded.problem);
        let mut navbar = Navbar {
            file,
            parsed,
            destinations: BTreeMap::new(),
            from_pages: BTreeMap::new(),
        };
        let resolver = self.resolver();
        navbar.destinations = navbar
            .links()
            .map(|link| (link.url.clone(), resolver.resolve_link(file, link)))
            .collect();
        Ok(navbar)
    }

    pub(super) fn read_text(&self, file: NodeId) -> Result<Decoded, Problem> {
        let limit = self.project.config.input_limit;
        store::read_text(&*self.project.store, &self.tree.store_path(file), limit)
    }

    fn parse(&self, file: NodeId, options: &PageOptions) -> Result<Arc<Parsed>, Problem> {
        let (store, path) = (&*self.project.store, self.tree.store_path(file));
        let limit = self.project.config.input_limit;
        let (loaded, saved) = match self.reuse {
            Some(Reuse::Loaded(cache)) => (Some(cache), None),
            Some(Reuse::Saved(cache)) => (None, Some(cache)),
            None => (None, None),
        };
        let includer = Includer::new(self.project, Some(self.tree), &path);
        let fits = |parsed: &Parsed| {
            parsed.length <= limit
                && *parsed.options == **options
                && includer.would_repeat(&parsed.included)
        };
        let cached = |id: Option<ContentId>| loaded?.find(id?, fits);
        let known_id = loaded.and_then(|_| store.content_id(&path));
        if let Some(parsed) = cached(known_id) {
            return Ok(parsed);
        }
        let bytes = store::read_bytes(store, &path, limit)?;
        let content_id = known_id.or_else(|| self.reuse.map(|_| ContentId::of(&bytes)));
        if let Some(parsed) = cached(content_id) {
            return Ok(parsed);
        }
        let length = bytes.len() as u64;
        let slot = saved.map(|cache| Slot {
            cache,
            key: fingerprint((&path, content_id, options.fingerprint())),
        });
        let is_unchanged = |included: &Included| includer.would_repeat(included);
        let (document, included, texts) = match slot.as_ref().and_then(|it| it.load(is_unchanged)) {
            Some(saved) => saved,
            None => {
                let (WholeDocument { document, texts }, included) =
                    parse_afresh(bytes, includer, options)?;
                let stored = slot.and_then(|slot| slot.store(&document, &included, &texts));
                let texts = stored.unwrap_or_else(|| Kept::InMemory(texts.shrunk()));
                (document, included, texts)
            }
        };
        let parsed = Arc::new(Parsed {
            document,
            content_id,
            included,
            length,
            options: options.clone(),
            texts,
        });
        if let Some((cache, id)) = loaded.zip(content_id) {
            cache.insert(id, &parsed);
        }
        Ok(parsed)
    }
}

fn parse_afresh(
    bytes: Vec<u8>,
    includer: Includer,
    options: &Options,
) -> Result<(WholeDocument, Included), Problem> {
    let decoded = encoding::decode(bytes);
    let (mut document, included) = guarded(|| includer.parse(&decoded.text, options))?;
    let problem = (decoded.problem).or_else(|| super::lfs_pointer(decoded.text.as_bytes()));
    document.problems.extend(problem);
    Ok((document, included))
}
