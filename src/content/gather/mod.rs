//! What is published: the pages, and whatever they lead to.

mod attach;
mod languages;
mod navigation;
mod options;
mod wikis;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;

use self::options::Surroundings;
use super::attachments::{self, Use};
use super::documents::Reader;
use super::index_rank;
use super::indexes::index_files;
use super::page_options::PageOptions;
use super::resolve::Destination;
use super::{BorrowedFront, Content, Translations, Unbuilt};
use crate::diagnostic::{Code, Problem};
use crate::markdown::{Link, is_external};
use crate::paths;
use crate::progress::Progress;
use crate::project::{NAVBAR_FILE, Publish, Sources};
use crate::source::{NodeId, Tree};

pub(super) fn gather(reader: &Reader, progress: &Progress) -> Content {
    let (project, tree) = (reader.project, reader.tree);
    let mut gatherer = Gatherer {
        reader,
        options: BTreeMap::new(),
        not_pages: BTreeSet::new(),
        listed: BTreeSet::new(),
        prose_navbars: BTreeSet::new(),
        content: Content {
            tools: Arc::clone(reader.tools),
            translations: Arc::new(Translations::find(project, tree)),
            ..Content::default()
        },
        waiting: BTreeSet::new(),
        visited_folders: BTreeSet::new(),
        uses: BTreeMap::new(),
    };
    gatherer.take_wikis();
    gatherer.take_outlines();
    gatherer.enter(NodeId::ROOT);
    gatherer.follow_settings();
    for file in tree.files() {
        gatherer.offer(file);
    }
    gatherer
        .waiting
        .extend(project.focus.as_deref().and_then(|path| tree.find(path)));
    gatherer.read_pages(progress);
    gatherer.borrow_front_page(progress);
    let mut content = gatherer.attach();
    Arc::make_mut(&mut content.translations).retain(|file| content.pages.contains_key(&file));
    content
}

/// A slow page that came last would leave the other threads idle. A revision's sizes cost too much to ask for.
fn longest_first(tree: &Tree, files: Vec<(NodeId, PageOptions)>) -> Vec<(NodeId, PageOptions)> {
    let is_on_disk = tree.disk_path(NodeId::ROOT).is_some();
    let size = |file| is_on_disk.then(|| tree.size(file).ok());
    let mut sized: Vec<_> = files.into_par_iter().map(|it| (size(it.0), it)).collect();
    sized.sort_unstable_by_key(|&(size, _)| Reverse(size));
    sized.into_iter().map(|(_, file)| file).collect()
}

struct Gatherer<'a> {
    reader: &'a Reader<'a>,
    options: BTreeMap<Surroundings, PageOptions>,
    /// Markdown files that hold navigation.
    not_pages: BTreeSet<NodeId>,
    /// What the outlines lead to.
    listed: BTreeSet<NodeId>,
    prose_navbars: BTreeSet<NodeId>,
    content: Content,
    waiting: BTreeSet<NodeId>,
    visited_folders: BTreeSet<NodeId>,
    uses: BTreeMap<NodeId, Use>,
}

impl Gatherer<'_> {
    fn follow_settings(&mut self) {
        let mut destinations = BTreeMap::new();
        for setting in self
            .reader
            .project
            .config
            .links()
            .filter(|it| !is_external(&it.link.url))
        {
            let destination = self.reader.resolver().resolve("", &setting.link.url);
            self.request(&setting.link, &destination, false);
            destinations.insert(setting.link.url.clone(), destination);
        }
        self.content.setting_links = Arc::new(destinations);
    }

    /// Takes a file that no link has asked for, if it is published regardless.
    fn offer(&mut self, file: NodeId) {
        let (config, tree) = (&self.reader.project.config, self.reader.tree);
        if config.copy.covers(tree.path(file)) {
            self.uses.entry(file).or_default().is_copied = true;
        }
        if tree.is_on_request(file) {
            return;
        }
        if tree.name(file) == NAVBAR_FILE {
            self.enter(tree.parent(file));
        }
        if self.is_page(file) && self.is_unlisted(file) {
            self.content.unbuilt.insert(file, Unbuilt::Unlisted);
        } else if self.is_page(file) {
            self.waiting.insert(file);
        } else if config.publish != Publish::Linked && !self.not_pages.contains(&file) {
            self.uses.entry(file).or_default().is_copied = true;
        } else if config.sources == Sources::All && !self.not_pages.contains(&file) {
            self.uses.entry(file).or_default().is_linked = true;
        }
    }

    fn is_unlisted(&self, file: NodeId) -> bool {
        let (project, path) = (self.reader.project, self.reader.tree.path(file));
        project.config.publish == Publish::Listed
            && !self.listed.contains(&file)
            && !(self.content.translations.variants(file).iter())
                .any(|it| self.listed.contains(&it.file))
            && path != "404.md"
            && project.focus.as_deref() != Some(path)
    }

    fn is_page(&self, file: NodeId) -> bool {
        let Reader { tree, tools, .. } = *self.reader;
        let name = tree.name(file);
        (paths::markdown_stem(name).is_some()
            || (paths::mdx_stem(name).is_some() && tools.is_mdx_page(&tree.store_path(file))))
            && !self.not_pages.contains(&file)
    }

    /// A page under `.github` is published only once a link asks for it, and may then ask for more.
    fn read_pages(&mut self, progress: &Progress) {
        while !self.waiting.is_empty() {
            self.read_waiting_pages(progress);
        }
    }

    /// GitHub shows `.github/README.md` as the front of a repository.
    fn borrow_front_page(&mut self, progress: &Progress) {
        let (config, tree) = (&self.reader.project.config, self.reader.tree);
        let is_front = |file: NodeId| {
            (index_rank(tree.name(file)).is_some() && self.content.pages.contains_key(&file))
                || (tree.name(file) == "index.html"
                    && (tree.is_folder(file)
                        || self.uses.get(&file).is_some_and(|used| used.is_copied)))
        };
        if config.publish == Publish::All || tree.children(NodeId::ROOT).any(is_front) {
            return;
        }
        let Some(file) = tree
            .find(".github")
            .and_then(|folder| index_files(tree, folder).next())
        else {
            return;
        };
        let is_linked = self.content.pages.contains_key(&file);
        self.waiting.insert(file);
        self.read_pages(progress);
        if self.content.pages.contains_key(&file) {
            self.content.borrowed_front = Some(BorrowedFront { file, is_linked });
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
        files.retain(|file| !self.not_pages.contains(file));
        let files: Vec<_> = files
            .into_iter()
            .map(|file| (file, self.options_for(file)))
            .collect();
        let read = |(file, options): (NodeId, PageOptions)| {
            let page = reader.page(file, &options);
            progress.step();
            (file, page)
        };
        let mut pages: Vec<_> = longest_first(tree, files)
            .into_iter()
            .par_bridge()
            .map(read)
            .collect();
        pages.sort_unstable_by_key(|&(file, _)| file);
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
                        problems.map(|problem| problem.clone().warning_in(&tree.shown(file))),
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

    fn request(&mut self, link: &Link, destination: &Destination, may_inline: bool) {
        let tree = self.reader.tree;
        let &Destination::Node(node) = destination else {
            return;
        };
        if !tree.is_folder(node) && !self.is_page(node) {
            self.uses.entry(node).or_default().add(link, may_inline);
        } else if tree.is_on_request(node) && tree.is_folder(node) {
            self.waiting.extend(index_files(tree, node));
        } else if tree.is_on_request(node) {
            self.waiting.insert(node);
        }
    }

    fn fail(&mut self, file: NodeId, problem: Problem) {
        self.content
            .diagnostics
            .push(problem.error_in(&self.reader.tree.shown(file)));
        self.content.unbuilt.insert(file, Unbuilt::Failed);
    }
}
