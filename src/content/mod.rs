//! The third stage: the parsed documents, and the files that they lead to.

mod addressed;
mod attachments;
mod beyond;
mod cache;
mod documents;
mod forge_links;
mod gather;
mod included;
mod indexes;
mod local_url;
mod localized;
mod outline;
mod page_options;
mod parsed;
mod resolve;
mod single;
mod translations;
mod vetting;
mod wiki;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use self::attachments::{
    Attachment, MAX_INLINED_BYTES, Raw, data_url, is_media, wants_raw, wants_source,
};
pub(crate) use self::cache::{ParseCache, Reuse};
pub(crate) use self::documents::{Navbar, Page, Reader};
use self::included::Included;
pub(crate) use self::indexes::index_rank;
pub(crate) use self::local_url::{LocalUrl, percent_decoded};
pub(crate) use self::outline::{Outline, SUMMARY_FILE};
pub(crate) use self::resolve::{Destination, Resolver};
pub(crate) use self::single::Single;
use self::translations::Translations;
pub(crate) use self::vetting::{is_cleaned, lfs_pointer, published_bytes};
pub(crate) use self::wiki::is_wiki_frame;
use crate::diagnostic::Diagnostic;
use crate::progress::Progress;
use crate::project::{LanguageId, Toolset};
use crate::source::{NodeId, Tree};

/// Why a file that could be read is not in the site.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unbuilt {
    Draft,
    Failed,
    Unlisted,
}

/// A README in `.github` that stands in for the one that the top lacks.
#[derive(Clone, Copy)]
pub(crate) struct BorrowedFront {
    pub file: NodeId,
    /// Whether it would be published in any case.
    pub is_linked: bool,
}

/// Its parts are shared, so that a copy with one page replaced is cheap.
#[derive(Clone, Default)]
pub(crate) struct Content {
    pub pages: BTreeMap<NodeId, Arc<Page>>,
    pub attachments: BTreeMap<NodeId, Arc<Attachment>>,
    pub borrowed_front: Option<BorrowedFront>,
    /// These by the folder that they apply to.
    pub navbars: BTreeMap<NodeId, Arc<Navbar>>,
    pub footers: BTreeMap<NodeId, Arc<Navbar>>,
    /// The page that is the front of a wiki.
    pub home_pages: BTreeMap<NodeId, NodeId>,
    pub outlines: BTreeMap<NodeId, Arc<Outline>>,
    /// A language's own `nav`, and those such as `SUMMARY.fr.md`.
    pub language_outlines: BTreeMap<(LanguageId, NodeId), Arc<Outline>>,
    pub translations: Arc<Translations>,
    /// Where the local URLs in the settings lead.
    pub setting_links: Arc<BTreeMap<String, Destination>>,
    pub tools: Arc<Toolset>,
    /// Pages that show around other pages, and so need no entry of their own.
    pub frames: std::collections::BTreeSet<NodeId>,
    pub unbuilt: BTreeMap<NodeId, Unbuilt>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Content {
    pub(crate) fn gather(reader: &Reader, progress: &Progress) -> Content {
        gather::gather(reader, progress)
    }

    pub(crate) fn page(&self, file: NodeId) -> Option<&Page> {
        self.pages.get(&file).map(|page| &**page)
    }

    /// Those of every language, with their folders.
    pub(crate) fn all_outlines(&self) -> impl Iterator<Item = (NodeId, &Arc<Outline>)> {
        let of_languages = self
            .language_outlines
            .iter()
            .map(|((_, folder), it)| (folder, it));
        (self.outlines.iter().chain(of_languages)).map(|(&folder, it)| (folder, it))
    }

    /// What each page includes.
    pub(crate) fn included(&self) -> impl Iterator<Item = &Included> {
        self.pages.values().map(|page| &page.parsed.included)
    }

    /// The `navbar.md` that applies to a file or folder.
    pub(crate) fn navbar_for(&self, tree: &Tree, node: NodeId) -> Option<&Navbar> {
        tree.ancestry(node)
            .find_map(|folder| self.navbars.get(&folder))
            .map(|navbar| &**navbar)
    }
}
