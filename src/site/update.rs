//! What a change on disk means for a loaded site, and applying the commonest kind in place.

use std::path::Path;
use std::sync::Arc;

use super::Site;
use super::documents::{NAVBAR_FILE, Page, Reader, SUMMARY_FILE};
use super::resolve::Destination;
use crate::config::{self, Images};
use crate::markdown::LinkKind;
use crate::paths;
use crate::source::NodeId;

/// In order of how much has to be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    None,
    /// The text of a page.
    Page,
    /// Which files there are. The site may or may not show it.
    Files,
    /// A file that is no page, but shows in pages or their warnings.
    Shared,
    /// A file that browsers have loaded besides the page, or the settings.
    Assets,
}

impl Site {
    /// Judges a path at which something has happened.
    pub(crate) fn judge(&self, changed: &Path) -> Change {
        let Some(path) = paths::within(&self.project.root, changed) else {
            return Change::None;
        };
        let name = paths::name(&path);
        if config::is_config_file(&path) {
            return Change::Assets;
        }
        let is_navigation = [NAVBAR_FILE, SUMMARY_FILE].contains(&name);
        let now = changed
            .symlink_metadata()
            .ok()
            .map(|metadata| metadata.file_type());
        let Some(node) = self.tree.find(&path) else {
            let is_admitted = now.is_some_and(|kind| self.tree.would_admit(&path, kind.is_dir()));
            return if is_admitted && is_navigation {
                Change::Shared
            } else if is_admitted || name == ".gitignore" {
                Change::Files
            } else {
                Change::None
            };
        };
        let is_plain_file = now.is_some_and(|kind| kind.is_file())
            && self.tree.is_file(node)
            && !self.tree.has_symlink(node);
        if self.content.attachments.contains_key(&node) {
            Change::Assets
        } else if self.content.unbuilt.contains_key(&node) || is_navigation {
            Change::Shared
        } else if !is_plain_file {
            Change::Files
        } else if self.page(node).is_some() {
            Change::Page
        } else {
            Change::None
        }
    }

    /// Reads one page again, in time that does not depend on the size of the site, and says what changed.
    ///
    /// If that is more than the page, nothing is applied and the site has to be loaded anew.
    pub(crate) fn refresh_page(&mut self, changed: &Path) -> Change {
        let file =
            paths::within(&self.project.root, changed).and_then(|path| self.tree.find(&path));
        let Some((file, old)) = file.and_then(|file| Some((file, self.page(file)?))) else {
            return Change::Files;
        };
        let reader = Reader {
            project: &self.project,
            tree: &self.tree,
            earlier: None,
        };
        match reader.page(file, &Arc::clone(&old.parsed.options)) {
            Ok(new) if new.parsed.fingerprint == old.parsed.fingerprint => Change::None,
            Ok(new)
                if self.project.config.images == Images::Copy
                    && self.outward_view(old) == self.outward_view(&new) =>
            {
                self.content.pages.insert(file, new);
                Change::Page
            }
            _ => Change::Shared,
        }
    }

    /// Whether the two publish the same files, with the same text in their pages and the same broken links.
    pub(crate) fn reads_like(&self, other: &Site) -> bool {
        fn pages(site: &Site) -> impl Iterator<Item = u64> {
            site.content
                .pages
                .values()
                .map(|page| page.parsed.fingerprint)
        }
        fn links(site: &Site) -> impl Iterator<Item = bool> {
            site.content
                .pages
                .values()
                .flat_map(|page| &page.destinations)
                .map(Destination::exists)
        }
        self.routes.items.keys().eq(other.routes.items.keys())
            && pages(self).eq(pages(other))
            && links(self).eq(links(other))
    }

    /// All that the rest of the site depends on. Links between pages are judged when they are rendered.
    fn outward_view<'a>(&self, page: &'a Page) -> impl PartialEq + use<'a> {
        let publishes = |node: NodeId| {
            self.tree.is_on_request(node)
                || !(self.tree.is_folder(node) || self.page(node).is_some())
        };
        let requests = page
            .links()
            .filter_map(|(link, destination)| match *destination {
                Destination::Node(node) if publishes(node) => {
                    Some((node, link.kind == LinkKind::Hyperlink))
                }
                _ => None,
            });
        let (document, matter) = (page.document(), &page.document().front_matter);
        (
            &document.title,
            matter.order,
            matter.draft,
            &matter.redirect_from,
            requests.collect::<Vec<_>>(),
        )
    }
}
