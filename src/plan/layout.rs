//! The folders and pages as the reader of one language sees them.
//!
//! The folders of all languages are laid over one another, and each page gives way to its translation.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::routes::{NOT_FOUND_FILE, Routes};
use crate::content::{Content, Outline, index_rank};
use crate::paths;
use crate::project::{DEFAULT_LANGUAGE, LanguageId, Languages};
use crate::source::{NodeId, Tree};

pub(super) struct Layout<'a> {
    pub language: LanguageId,
    /// The folders that stand for all of their kind, each after those in it.
    pub folders: Vec<NodeId>,
    /// By such a folder, each with whether it was written for this language.
    pub outlines: BTreeMap<NodeId, (&'a Outline, bool)>,
    languages: &'a Languages,
    tree: &'a Tree,
    content: &'a Content,
    routes: &'a Routes,
    /// These three are empty in a site without languages.
    stand_ins: HashMap<NodeId, NodeId>,
    own_folders: HashMap<NodeId, NodeId>,
    indexes: HashMap<NodeId, NodeId>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        languages: &'a Languages,
        language: LanguageId,
        tree: &'a Tree,
        content: &'a Content,
        routes: &'a Routes,
    ) -> Layout<'a> {
        let mut layout = Layout {
            language,
            folders: routes.folders.iter().rev().copied().collect(),
            outlines: BTreeMap::new(),
            languages,
            tree,
            content,
            routes,
            stand_ins: HashMap::default(),
            own_folders: HashMap::default(),
            indexes: HashMap::default(),
        };
        if !languages.all.is_empty() {
            layout.merge_folders();
            layout.find_indexes();
        }
        layout.choose_outlines();
        layout
    }

    pub(super) fn pages(&self) -> impl Iterator<Item = NodeId> {
        let pages = self.content.pages.keys().copied();
        pages.filter(|&page| self.content.translations.read_in(page, self.language) == Some(page))
    }

    pub(super) fn is_not_found_page(&self, page: NodeId) -> bool {
        self.routes.page_path(self.original(page)) == Some(NOT_FOUND_FILE)
    }

    pub(super) fn original(&self, page: NodeId) -> NodeId {
        let original = self
            .content
            .translations
            .counterpart(page, DEFAULT_LANGUAGE);
        original.unwrap_or(page)
    }

    pub(super) fn stand_in(&self, node: NodeId) -> NodeId {
        self.stand_ins.get(&node).copied().unwrap_or(node)
    }

    pub(super) fn parent(&self, node: NodeId) -> NodeId {
        self.stand_in(self.tree.parent(node))
    }

    pub(super) fn index_of(&self, folder: NodeId) -> Option<NodeId> {
        match self.languages.all.is_empty() {
            true => self.routes.index_of(folder),
            false => self.indexes.get(&self.stand_in(folder)).copied(),
        }
    }

    pub(super) fn is_index(&self, page: NodeId) -> bool {
        [self.tree.parent(page), NodeId::ROOT]
            .map(|it| self.index_of(it))
            .contains(&Some(page))
    }

    /// What the reader gets for a page or a folder. `None` for a page that only other languages have.
    pub(super) fn shown(&self, node: NodeId) -> Option<NodeId> {
        match self.tree.is_folder(node) {
            _ if self.languages.all.is_empty() => Some(node),
            true => (self.index_of(node))
                .or_else(|| self.own_folders.get(&self.stand_in(node)).copied())
                .or(Some(node)),
            false => self.content.translations.read_in(node, self.language),
        }
    }

    /// The language that a page is written in, or that a folder is for.
    pub(super) fn language_of(&self, node: NodeId) -> LanguageId {
        super::languages::language_of(self.languages, self.tree, node)
    }

    fn merge_folders(&mut self) {
        let describe = |&folder: &NodeId| match self.languages.of_folder(self.tree.path(folder)) {
            Some(marked) => (marked.bare, Some(marked.language), folder),
            None => (self.tree.path(folder).to_owned(), None, folder),
        };
        let mut all: Vec<_> = self.folders.iter().map(describe).collect();
        // A path sorts after those above it, and a folder for no language before any other.
        all.sort_unstable_by(|a, b| (Reverse(&a.0), a.1).cmp(&(Reverse(&b.0), b.1)));
        self.folders.clear();
        for alike in all.chunk_by(|a, b| a.0 == b.0) {
            let stand_in = alike[0].2;
            self.folders.push(stand_in);
            for &(_, language, folder) in alike {
                self.stand_ins.insert(folder, stand_in);
                if language == Some(self.language) {
                    self.own_folders.insert(stand_in, folder);
                }
            }
        }
    }

    /// A page in this language goes first, and then the one that has the folder's URL.
    fn find_indexes(&mut self) {
        let indexed = |page: NodeId| {
            let by_name = || {
                let bare = self.languages.of_file(self.tree.path(page))?.bare;
                index_rank(paths::name(&bare)).map(|_| self.tree.parent(page))
            };
            let folder = self.routes.indexed_folder(self.tree, self.original(page));
            let folder = self.stand_in(folder.or_else(by_name)?);
            let is_foreign = self.language_of(page) != self.language;
            let lacks_url = self.routes.index_of(folder) != Some(self.original(page));
            Some((is_foreign, lacks_url, page, folder))
        };
        let mut found: Vec<_> = self.pages().filter_map(indexed).collect();
        found.sort_unstable();
        for (_, _, page, folder) in found {
            self.indexes.entry(folder).or_insert(page);
        }
    }

    /// One that was written for this language takes the place of the default language's.
    fn choose_outlines(&mut self) {
        let content = self.content;
        for language in [DEFAULT_LANGUAGE, self.language] {
            let in_folders = content
                .outlines
                .iter()
                .map(|(&folder, outline)| ((self.language_of(folder), folder), outline));
            let by_name = content
                .language_outlines
                .iter()
                .map(|(&key, outline)| (key, outline));
            let chosen: Vec<_> = (in_folders.chain(by_name))
                .filter(|((its, _), _)| *its == language)
                .map(|((_, folder), outline)| {
                    (
                        self.stand_in(folder),
                        (&**outline, language == self.language),
                    )
                })
                .collect();
            self.outlines.extend(chosen);
        }
    }
}
