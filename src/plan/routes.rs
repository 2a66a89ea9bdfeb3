//! Which path of the site each published thing gets. No two get the same.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::languages::raw_path;
use super::portable::{self, Spare};
use super::urls;
use crate::content::{Content, Raw};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::paths;
use crate::project::{Project, UrlStyle};
use crate::source::{NodeId, Tree};
use crate::theme::Theme;

pub(crate) const NOT_FOUND_FILE: &str = "404.html";

/// What a file of the site is made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Item {
    Page(NodeId),
    Listing(NodeId),
    SourcePage(NodeId),
    Raw(NodeId),
    RedirectTo(NodeId),
    /// By its place among the configured ones.
    Redirect(usize),
    ThemeAsset(usize),
    /// By its place among the project's extra files.
    Extra(usize),
    Print,
    /// These four are the site as plain text.
    LlmsIndex,
    LlmsWhole,
    Markdown(NodeId),
    CopyScript,
    /// What the sidebar's script opens groups from.
    Navigation,
    NotFound,
    Sitemap,
    /// From 0, when one sitemap cannot hold all the URLs.
    SitemapPart(usize),
    Empty,
}

impl Item {
    pub(crate) fn source(self) -> Option<NodeId> {
        match self {
            Item::Page(id)
            | Item::Listing(id)
            | Item::SourcePage(id)
            | Item::Raw(id)
            | Item::RedirectTo(id) => Some(id),
            Item::Redirect(_)
            | Item::ThemeAsset(_)
            | Item::Extra(_)
            | Item::Print
            | Item::LlmsIndex
            | Item::LlmsWhole
            | Item::Markdown(_)
            | Item::CopyScript
            | Item::NotFound
            | Item::Navigation
            | Item::Sitemap
            | Item::SitemapPart(_)
            | Item::Empty => None,
        }
    }
}

#[derive(Default)]
pub(crate) struct Routes {
    pub items: BTreeMap<String, Item>,
    pub spares: BTreeMap<String, Spare>,
    /// The folders that hold or lead to something published.
    pub folders: BTreeSet<NodeId>,
    pub warnings: Vec<Diagnostic>,
    /// By the path of a page or a redirect, the configured redirects from its fragments.
    pub moved_sections: HashMap<String, Vec<usize>>,
    pub print_path: Option<String>,
    pub(super) copy_paths: HashMap<NodeId, String>,
    /// For a page, a source file or a folder.
    pub(super) page_paths: HashMap<NodeId, String>,
    raw_paths: HashMap<NodeId, String>,
    /// For the Markdown of a page.
    markdown_paths: HashMap<NodeId, String>,
    indexes: HashMap<NodeId, NodeId>,
    pub(super) folder_paths: HashSet<String>,
}

impl Routes {
    /// Earlier steps have the better claim to a path.
    pub(crate) fn assign(
        project: &Project,
        tree: &Tree,
        content: &Content,
        theme: &Theme,
    ) -> Routes {
        let mut routes = Routes::default();
        routes.collect_folders(tree, content);
        let raw_files = |kind| {
            content
                .attachments
                .iter()
                .filter(move |(_, attachment)| attachment.raw == kind)
                .map(|(&file, _)| file)
        };
        for file in raw_files(Raw::Copied) {
            routes.claim(tree, raw_path(project, tree, file), Item::Raw(file));
        }
        let has_language_folders = project.config.languages.has_folder_urls();
        if has_language_folders {
            routes.assign_language_pages(project, tree, content);
        }
        routes.assign_pages(project, tree, content);
        routes.assign_own_files(project, theme);
        for file in raw_files(Raw::AsItIs) {
            routes.claim(tree, tree.path(file).to_owned(), Item::Raw(file));
        }
        for file in raw_files(Raw::Defused) {
            routes.claim(tree, format!("{}.txt", tree.path(file)), Item::Raw(file));
        }
        for (&file, _) in content
            .attachments
            .iter()
            .filter(|(_, attachment)| attachment.line_count.is_some())
        {
            routes.claim(
                tree,
                urls::source_page_file(tree.path(file)),
                Item::SourcePage(file),
            );
        }
        routes.assign_redirects(project, tree, content);
        if has_language_folders {
            routes.assign_language_fallbacks(project, tree, content);
        }
        routes.assign_added_files(project, tree);
        portable::separate_twins(&mut routes, tree);
        portable::leave_dot_folders(&mut routes, content);
        routes
    }

    pub(crate) fn item(&self, path: &str) -> Option<Item> {
        let spare = || self.spares.get(path).map(|spare| spare.item);
        self.items.get(path).copied().or_else(spare)
    }

    pub(crate) fn page_path(&self, node: NodeId) -> Option<&str> {
        self.page_paths.get(&node).map(String::as_str)
    }

    pub(crate) fn raw_path(&self, file: NodeId) -> Option<&str> {
        self.raw_paths.get(&file).map(String::as_str)
    }

    /// The page that shows a file's lines.
    pub(crate) fn source_path(&self, file: NodeId) -> Option<&str> {
        let path = self.markdown_paths.get(&file).map(String::as_str);
        path.or(self.page_path(file))
    }

    /// The page that is a folder's index.
    pub(crate) fn index_of(&self, folder: NodeId) -> Option<NodeId> {
        self.indexes.get(&folder).copied()
    }

    pub(crate) fn is_index(&self, tree: &Tree, file: NodeId) -> bool {
        self.indexed_folder(tree, file).is_some()
    }

    /// The folder whose index a page is: its own, or the top for a README in `.github`.
    pub(crate) fn indexed_folder(&self, tree: &Tree, file: NodeId) -> Option<NodeId> {
        let mut folders = [tree.parent(file), NodeId::ROOT].into_iter();
        folders.find(|&folder| self.index_of(folder) == Some(file))
    }

    /// A folder's index page if it has one, and anything else itself.
    pub(crate) fn shown_for(&self, node: NodeId) -> NodeId {
        self.index_of(node).unwrap_or(node)
    }

    /// Its page, or else the file as it is.
    pub(crate) fn any_path(&self, node: NodeId) -> Option<&str> {
        self.page_path(node).or(self.raw_path(node))
    }

    /// Gives items new paths. Each old one stays as a spare, with its twin if it has one.
    pub(super) fn relocate(&mut self, moves: HashMap<String, (String, Option<String>)>) {
        for path in self
            .page_paths
            .values_mut()
            .chain(self.raw_paths.values_mut())
            .chain(self.markdown_paths.values_mut())
        {
            if let Some((new, _)) = moves.get(path) {
                path.clone_from(new);
            }
        }
        for (old, (new, twin)) in moves {
            self.items.extend(self.item(&old).map(|item| (new, item)));
            self.set_aside(old, twin);
        }
    }

    /// Makes a path a spare.
    pub(super) fn set_aside(&mut self, path: String, twin: Option<String>) {
        if let Some(item) = self.items.remove(&path) {
            self.spares.entry(path).or_insert(Spare { item, twin });
        }
    }

    fn collect_folders(&mut self, tree: &Tree, content: &Content) {
        let attached = content
            .attachments
            .iter()
            .filter(|(_, attachment)| attachment.raw != Raw::Unneeded);
        self.folders.insert(NodeId::ROOT);
        let is_in_place = |&&file: &&NodeId| {
            content
                .borrowed_front
                .is_none_or(|front| front.file != file)
        };
        for &file in content
            .pages
            .keys()
            .filter(is_in_place)
            .chain(attached.map(|(file, _)| file))
        {
            for folder in tree.ancestry(tree.parent(file)) {
                if !self.folders.insert(folder) {
                    break;
                }
                self.folder_paths.insert(tree.path(folder).to_owned());
            }
        }
    }

    pub(super) fn set_index(&mut self, folder: NodeId, file: NodeId, path: &str) {
        self.indexes.insert(folder, file);
        self.page_paths.insert(folder, path.to_owned());
    }

    /// For a path whose folders may be none of the source's.
    pub(super) fn claim_with_folders(&mut self, tree: &Tree, path: String, item: Item) {
        (self.folder_paths).extend(paths::folders_above(&path).map(str::to_owned));
        self.claim(tree, path, item);
    }

    pub(super) fn is_free(&self, path: &str) -> bool {
        !self.items.contains_key(path) && !self.folder_paths.contains(path)
    }

    pub(super) fn claim(&mut self, tree: &Tree, wanted: String, item: Item) {
        let Some(source) = item.source() else { return };
        let path = if self.is_free(&wanted) {
            wanted
        } else {
            self.second_choice(tree, &wanted, item, source)
        };
        let known = match item {
            Item::Raw(_) => &mut self.raw_paths,
            Item::SourcePage(_) if self.page_paths.contains_key(&source) => {
                &mut self.markdown_paths
            }
            _ => &mut self.page_paths,
        };
        known.insert(source, path.clone());
        self.items.insert(path, item);
    }

    fn second_choice(&mut self, tree: &Tree, wanted: &str, item: Item, source: NodeId) -> String {
        let with_full_name = matches!(item, Item::Page(_))
            .then(|| urls::page_file(UrlStyle::Files, tree.path(source)));
        let path = with_full_name
            .into_iter()
            .chain(numbered(wanted))
            .find(|path| self.is_free(path))
            .unwrap_or_default();
        let owner = match self.items.get(wanted).map(|owner| owner.source()) {
            Some(Some(owner)) if !tree.is_folder(owner) => format!("`{}`", tree.path(owner)),
            Some(_) => "a file that mdtiles makes".to_owned(),
            None => "a folder".to_owned(),
        };
        let message = format!("`{wanted}` is taken by {owner}, so this is published as `{path}`");
        self.warnings.push(
            Problem::new(Code::PathConflict, Position::START, message)
                .warning_in(&tree.shown(source)),
        );
        path
    }
}

/// `a-2.html`, `a-3.html` and so on for `a.html`.
pub(super) fn numbered(path: &str) -> impl Iterator<Item = String> {
    let (stem, extension) = paths::split_extension(path);
    (2..).map(move |number| format!("{stem}-{number}{extension}"))
}
