//! The files and settings that hold navigation: outlines, and each `navbar.md`.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Gatherer;
use crate::content::documents::{Navbar, Reader};
use crate::content::indexes::index_files;
use crate::content::outline::{Outline, SUMMARY_FILE};
use crate::content::resolve::Destination;
use crate::paths;
use crate::project::{NAVBAR_FILE, Publish};
use crate::source::NodeId;

impl Gatherer<'_> {
    /// The outlines from the settings and from other tools, and then each `SUMMARY.md` outside their folders.
    pub(super) fn take_outlines(&mut self) {
        let Reader {
            project,
            tree,
            tools,
            ..
        } = *self.reader;
        let find = |path: &str| tree.find(paths::below(project.prefix(), path)?);
        let mut nav = project.config.nav.clone();
        nav.iter_mut()
            .filter(|_| project.config.sidebar.indexes)
            .for_each(|nav| nav.fold_indexes());
        let of_tools = tools
            .all
            .iter()
            .filter_map(|docs| Some((find(&docs.folder)?, docs.outline.clone()?)));
        for (folder, outline) in of_tools.chain(nav.map(|nav| (NodeId::ROOT, nav))) {
            self.not_pages
                .extend(outline.source.as_deref().and_then(find));
            self.content.outlines.insert(
                folder,
                Arc::new(Outline::resolve(self.reader, folder, outline)),
            );
        }
        let ordered: BTreeSet<NodeId> = self.content.outlines.keys().copied().collect();
        let is_summary = |&file: &NodeId| {
            tree.name(file) == SUMMARY_FILE
                && !tree.is_on_request(file)
                && !tree.ancestry(file).any(|above| ordered.contains(&above))
        };
        for file in tree.files().filter(is_summary) {
            if let Some(outline) = self.read_summary(file) {
                self.content.outlines.insert(tree.parent(file), outline);
            }
        }
        self.take_language_outlines();
        let outlines: Vec<_> = self
            .content
            .all_outlines()
            .map(|(_, it)| Arc::clone(it))
            .collect();
        for outline in outlines {
            for (link, to) in outline.links() {
                self.request(link, to, false);
                if let &Destination::Node(node) = to {
                    self.listed.extend(index_files(tree, node).chain([node]));
                }
            }
        }
    }

    /// Unless the file turns out to be prose, it is no page.
    pub(super) fn read_summary(&mut self, file: NodeId) -> Option<Arc<Outline>> {
        let read = Outline::from_summary(self.reader, file, &mut self.content.diagnostics);
        let read = read.transpose()?;
        self.not_pages.insert(file);
        let outline = read.map_err(|problem| self.fail(file, problem)).ok()?;
        Some(Arc::new(outline))
    }

    /// Reads the `navbar.md` that applies in a folder, and follows its links from there.
    pub(super) fn enter(&mut self, folder: NodeId) {
        let tree = self.reader.tree;
        // Where all is published as it lies, no name is special.
        if self.reader.project.config.publish != Publish::Linked
            || !self.visited_folders.insert(folder)
        {
            return;
        }
        let files = tree
            .ancestry(folder)
            .filter_map(|above| tree.child(above, NAVBAR_FILE));
        for file in files.filter(|&file| tree.is_file(file)) {
            if self.content.unbuilt.contains_key(&file) || self.prose_navbars.contains(&file) {
                continue;
            }
            let known = self
                .content
                .navbars
                .remove(&tree.parent(file))
                .and_then(Arc::into_inner);
            match known.map_or_else(
                || {
                    self.reader
                        .navbar(file, &self.reader.project.markdown_options(None, &[]))
                },
                Ok,
            ) {
                Ok(navbar) if navbar.parsed.is_prose => drop(self.prose_navbars.insert(file)),
                Ok(mut navbar) => {
                    self.not_pages.insert(file);
                    self.follow_navbar(&mut navbar, folder);
                    self.content
                        .navbars
                        .insert(tree.parent(file), Arc::new(navbar));
                    return;
                }
                Err(problem) => self.fail(file, problem),
            }
        }
    }

    fn follow_navbar(&mut self, navbar: &mut Navbar, folder: NodeId) {
        for (url, _) in navbar
            .destinations
            .iter()
            .filter(|(_, destination)| !destination.exists())
        {
            let destination = self
                .reader
                .resolver()
                .resolve(self.reader.tree.path(folder), url);
            if destination.exists() {
                navbar
                    .from_pages
                    .entry(url.clone())
                    .or_default()
                    .insert(folder, destination);
            }
        }
        for link in navbar.links() {
            if let Some(destination) = navbar.destination(link, folder) {
                self.request(link, destination, false);
            }
        }
    }
}
