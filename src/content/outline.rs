//! An author's list of pages, with where each link leads.

use std::sync::Arc;

use super::documents::Reader;
use super::resolve::Destination;
use crate::diagnostic::{Diagnostic, Problem};
use crate::guard::guarded;
use crate::markdown::{self, Link, is_external};
use crate::project::{self, OutlineItem};
use crate::source::NodeId;

pub(crate) const SUMMARY_FILE: &str = "SUMMARY.md";

pub(crate) struct Outline {
    /// With the destination of each link that stays in the site.
    pub entries: Vec<(OutlineItem, Option<Destination>)>,
    pub is_complete: bool,
}

impl Outline {
    pub(super) fn resolve(reader: &Reader, folder: NodeId, outline: project::Outline) -> Outline {
        let resolver = reader.resolver();
        let resolved = |mut item: OutlineItem| {
            item.number
                .take_if(|_| reader.project.config.sidebar.numbers == Some(false));
            let local = item.link.as_ref().filter(|link| !is_external(&link.url));
            let destination = local.and_then(|link| {
                let destination = resolver.by_address(folder, &link.url, || {
                    resolver.resolve(reader.tree.path(folder), &link.url)
                });
                let destination = resolver.in_language(folder, &link.url, destination);
                // A site that is one of several on its host links to the others so.
                let leaves =
                    outline.is_complete && link.url.starts_with('/') && !destination.exists();
                (!leaves).then_some(destination)
            });
            (item, destination)
        };
        Outline {
            entries: outline.items.into_iter().map(resolved).collect(),
            is_complete: outline.is_complete,
        }
    }

    /// `None` for a `SUMMARY.md` that is an ordinary page, which only happens to have this name.
    pub(super) fn from_summary(
        reader: &Reader,
        file: NodeId,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Option<Outline>, Problem> {
        let decoded = reader.read_text(file)?;
        let Some(entries) = guarded(|| markdown::parse_summary(&decoded.text))? else {
            return Ok(None);
        };
        let name: Arc<str> = reader.tree.shown(file).into();
        let is_book = reader.project.config.sidebar.numbers == Some(true);
        let listed = project::Outline::from_summary(entries, &name, is_book);
        let outline = Outline::resolve(reader, reader.tree.parent(file), listed);
        if outline.links().all(|(_, to)| *to == Destination::Here) {
            return Ok(None);
        }
        warnings.extend(decoded.problem.map(|problem| problem.warning_in(&name)));
        Ok(Some(outline))
    }

    /// `None` for a wiki's sidebar that has no links.
    pub(super) fn from_sidebar(reader: &Reader, file: NodeId) -> Result<Option<Outline>, Problem> {
        let text = reader.read_text(file)?.text;
        let mut entries = guarded(|| markdown::parse_wiki_sidebar(&text))?;
        let path = reader.tree.store_path(file);
        let repository = reader.tree.repository_of(reader.project, &path).1;
        for link in entries.iter_mut().filter_map(|entry| entry.link.as_mut()) {
            if let Some(page) = repository
                .as_ref()
                .and_then(|it| it.own_wiki_page(&link.url))
            {
                link.url = page;
            }
        }
        let has_links = entries.iter().any(|entry| entry.link.is_some());
        let listed =
            project::Outline::from_summary(entries, &reader.tree.shown(file).into(), false);
        Ok(has_links.then(|| Outline::resolve(reader, reader.tree.parent(file), listed)))
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = (&Link, &Destination)> {
        self.entries
            .iter()
            .filter_map(|(item, destination)| item.link.as_ref().zip(destination.as_ref()))
    }
}
