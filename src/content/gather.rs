//! What is published: the pages, and whatever they lead to.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;

use super::attachments::{self, Attachment, Use};
use super::documents::{Navbar, Reader, SUMMARY_FILE};
use super::resolve::{Destination, index_rank};
use super::{Content, Unbuilt};
use crate::diagnostic::{Code, Problem};
use crate::markdown::{Link, Options};
use crate::paths;
use crate::progress::Progress;
use crate::project::{NAVBAR_FILE, Sources};
use crate::source::NodeId;

pub(super) fn gather(reader: &Reader, progress: &Progress) -> Content {
    let (project, tree) = (reader.project, reader.tree);
    let mut gatherer = Gatherer {
        reader,
        options: Arc::new(project.markdown_options(&[])),
        content: Content::default(),
        waiting: BTreeSet::new(),
        visited_folders: BTreeSet::new(),
        uses: BTreeMap::new(),
    };
    gatherer.enter(NodeId::ROOT);
    for file in tree.files() {
        gatherer.offer(file);
    }
    gatherer
        .waiting
        .extend(project.focus.as_deref().and_then(|path| tree.find(path)));
    // A page under `.github` is published only once a link asks for it, and may then ask for more.
    while !gatherer.waiting.is_empty() {
        gatherer.read_waiting_pages(progress);
    }
    gatherer.attach()
}

struct Gatherer<'a> {
    reader: &'a Reader<'a>,
    /// For pages under no `navbar.md`.
    options: Arc<Options>,
    content: Content,
    waiting: BTreeSet<NodeId>,
    visited_folders: BTreeSet<NodeId>,
    uses: BTreeMap<NodeId, Use>,
}

impl Gatherer<'_> {
    /// Takes a file that no link has asked for, if it is published regardless.
    fn offer(&mut self, file: NodeId) {
        let (config, tree) = (&self.reader.project.config, self.reader.tree);
        if config.copy.covers(tree.path(file)) {
            self.uses.entry(file).or_default().is_copied = true;
        }
        if tree.is_on_request(file) {
            return;
        }
        if tree.name(file) == SUMMARY_FILE {
            self.read_summary(file);
        } else if self.is_page(file) {
            self.waiting.insert(file);
        } else if config.sources == Sources::All && tree.name(file) != NAVBAR_FILE {
            self.uses.entry(file).or_default().is_linked = true;
        }
    }

    fn is_page(&self, file: NodeId) -> bool {
        let name = self.reader.tree.name(file);
        paths::markdown_stem(name).is_some() && name != NAVBAR_FILE && name != SUMMARY_FILE
    }

    fn read_summary(&mut self, file: NodeId) {
        match self.reader.summary(file) {
            // One that links to no file is an ordinary page that happens to have this name.
            Ok(summary) if summary.links().all(|(_, to)| *to == Destination::Here) => {
                self.waiting.insert(file);
            }
            Ok(summary) => {
                summary
                    .links()
                    .for_each(|(link, destination)| self.request(link, destination, false));
                self.content
                    .outlines
                    .insert(self.reader.tree.parent(file), Arc::new(summary));
            }
            Err(problem) => self.fail(file, problem),
        }
    }

    fn read_waiting_pages(&mut self, progress: &Progress) {
        let (reader, tree) = (self.reader, self.reader.tree);
        let mut files = std::mem::take(&mut self.waiting);
        files.retain(|file| {
            !self.content.pages.contains_key(file) && !self.content.unbuilt.contains_key(file)
        });
        // Each is read now and written later.
        progress.expect(2 * files.len());
        files.iter().for_each(|&file| self.enter(tree.parent(file)));
        let read = |&file: &NodeId| {
            let options = self
                .content
                .navbar_for(tree, file)
                .map_or(&self.options, |navbar| &navbar.options);
            let page = reader.page(file, options);
            progress.step();
            (file, page)
        };
        let pages: Vec<_> = files.par_iter().map(read).collect();
        for (file, page) in pages {
            match page {
                Ok(page)
                    if page.document().front_matter.draft
                        && reader.project.focus.as_deref() != Some(tree.path(file)) =>
                {
                    let problems = page
                        .document()
                        .problems
                        .iter()
                        .filter(|problem| problem.code == Code::FrontMatter);
                    self.content.diagnostics.extend(
                        problems.map(|problem| problem.clone().warning_in(tree.path(file))),
                    );
                    self.content.unbuilt.insert(file, Unbuilt::Draft);
                }
                Ok(mut page) => {
                    page.inlines_images =
                        attachments::may_inline(reader, file, &page, &mut self.content.diagnostics);
                    page.links().for_each(|(link, destination)| {
                        self.request(link, destination, page.inlines_images)
                    });
                    self.content.pages.insert(file, Arc::new(page));
                }
                Err(problem) => self.fail(file, problem),
            }
        }
    }

    /// Reads the `navbar.md` that applies in a folder, and follows its links from there.
    fn enter(&mut self, folder: NodeId) {
        let tree = self.reader.tree;
        if !self.visited_folders.insert(folder) {
            return;
        }
        let files = tree
            .ancestry(folder)
            .filter_map(|above| tree.child(above, NAVBAR_FILE));
        for file in files.filter(|&file| tree.is_file(file)) {
            if self.content.unbuilt.contains_key(&file) {
                continue;
            }
            let known = self
                .content
                .navbars
                .remove(&tree.parent(file))
                .and_then(Arc::into_inner);
            match known.map_or_else(|| self.reader.navbar(file, &self.options), Ok) {
                Ok(mut navbar) => {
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

    fn request(&mut self, link: &Link, destination: &Destination, may_inline: bool) {
        let tree = self.reader.tree;
        let &Destination::Node(node) = destination else {
            return;
        };
        if !tree.is_folder(node) && !self.is_page(node) {
            self.uses.entry(node).or_default().add(link, may_inline);
        } else if tree.is_on_request(node) && tree.is_folder(node) {
            let is_index =
                |&child: &NodeId| tree.is_file(child) && index_rank(tree.name(child)).is_some();
            self.waiting.extend(tree.children(node).filter(is_index));
        } else if tree.is_on_request(node) {
            self.waiting.insert(node);
        }
    }

    fn fail(&mut self, file: NodeId, problem: Problem) {
        self.content
            .diagnostics
            .push(problem.error_in(self.reader.tree.path(file)));
        self.content.unbuilt.insert(file, Unbuilt::Failed);
    }

    fn attach(mut self) -> Content {
        let (reader, content) = (self.reader, &self.content);
        let mut uses = std::mem::take(&mut self.uses);
        // Neither `copy` nor a symlink under another name gives a draft away.
        let is_unbuilt = |file| content.unbuilt.contains_key(&file);
        uses.retain(|&file, used| {
            let is_copied_page = used.is_copied || !content.pages.contains_key(&file);
            is_copied_page
                && !is_unbuilt(file)
                && !reader.tree.symlink_target(file).is_some_and(is_unbuilt)
        });
        let examined: Vec<_> = uses
            .par_iter()
            .map(|(&file, used)| (file, Attachment::examine(reader, file, used)))
            .collect();
        for (file, attachment) in examined {
            match attachment {
                Ok(attachment) => self
                    .content
                    .attachments
                    .extend(attachment.map(|attachment| (file, Arc::new(attachment)))),
                Err(problem) => self.fail(file, problem),
            }
        }
        self.content
    }
}
