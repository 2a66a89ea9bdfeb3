//! What is published: the pages, and whatever they lead to.

mod languages;
mod navigation;
mod wikis;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;

use super::attachments::{self, Attachment, Use, wants_source};
use super::documents::Reader;
use super::resolve::{Destination, index_rank};
use super::{BorrowedFront, Content, Translations, Unbuilt};
use crate::diagnostic::{Code, Problem};
use crate::forge::Repository;
use crate::markdown::{Link, Options, is_external};
use crate::paths;
use crate::progress::Progress;
use crate::project::{NAVBAR_FILE, Publish, Sources};
use crate::source::NodeId;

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

/// All that a page's options depend on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Surroundings {
    docs: Option<usize>,
    navbar: Option<NodeId>,
    /// The top of its repository.
    top: String,
    is_wiki: bool,
    lang: Option<String>,
}

struct Gatherer<'a> {
    reader: &'a Reader<'a>,
    options: BTreeMap<Surroundings, Arc<Options>>,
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

    fn options_for(&mut self, file: NodeId) -> Arc<Options> {
        let Reader {
            project,
            tree,
            tools,
            ..
        } = *self.reader;
        let (path, navbar) = (tree.store_path(file), self.content.navbar_for(tree, file));
        let (top, repository) = tree.repository_of(project, &path);
        let surroundings = Surroundings {
            lang: (self.content.translations.variant(file)).map(|it| it.tag.clone()),
            docs: tools.number_for(&path),
            navbar: navbar.map(|navbar| navbar.file),
            top: top.to_owned(),
            is_wiki: self.reader.resolver().wiki_of(tree.parent(file)).is_some(),
        };
        let options = self
            .options
            .entry(surroundings)
            .or_insert_with_key(|around| {
                let extensions = navbar.map_or(&[][..], |navbar| &navbar.parsed.extensions);
                Arc::new(Options {
                    is_wiki: around.is_wiki,
                    lang: around.lang.as_ref().unwrap_or(&project.config.lang).clone(),
                    repository: repository.map(Repository::without_branch),
                    ..project.markdown_options(around.docs.map(|it| &*tools.all[it]), extensions)
                })
            });
        Arc::clone(options)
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
        let is_index = |&file: &NodeId| tree.is_file(file) && index_rank(tree.name(file)).is_some();
        let is_front = |file: NodeId| {
            (is_index(&file) && self.content.pages.contains_key(&file))
                || (tree.name(file) == "index.html"
                    && (tree.is_folder(file)
                        || self.uses.get(&file).is_some_and(|used| used.is_copied)))
        };
        if config.publish == Publish::All || tree.children(NodeId::ROOT).any(is_front) {
            return;
        }
        let Some(file) = tree
            .find(".github")
            .and_then(|folder| tree.children(folder).find(is_index))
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
        let read = |&(file, ref options): &(NodeId, Arc<Options>)| {
            let page = reader.page(file, options);
            progress.step();
            (file, page)
        };
        // Pages differ much in size, so no thread is left with many.
        let pages: Vec<_> = files.par_iter().with_max_len(4).map(read).collect();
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
            .push(problem.error_in(&self.reader.tree.shown(file)));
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
        for (&file, page) in &content.pages {
            for (link, destination) in page
                .links()
                .filter(|(link, _)| link.url.contains(['?', 'L']))
            {
                let node = match *destination {
                    Destination::Here => file,
                    Destination::Node(node) => node,
                    _ => continue,
                };
                if content
                    .page(node)
                    .is_some_and(|it| wants_source(link, it.document()))
                {
                    uses.entry(node).or_default().is_linked = true;
                }
            }
        }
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
