//! The site's languages: which one a page belongs to, the navigation of each, and their folders.

use foldhash::HashSet;

use super::groups::Groups;
use super::layout::Layout;
use super::routes::{Item, NOT_FOUND_FILE, Routes};
use super::urls::{self, INDEX_FILE};
use super::{Navigation, Plan};
use crate::content::{Content, index_rank};
use crate::paths;
use crate::project::{DEFAULT_LANGUAGE, LanguageId, Languages, Project};
use crate::source::{NodeId, Tree};

/// How the readers of one language get around.
pub(crate) struct Menu {
    pub navigation: Navigation,
    pub groups: Groups,
    /// The index of the top folder, if the site has languages and this one has that page.
    pub index: Option<NodeId>,
    /// Where its readers start. `None` for a language that has no page.
    pub front: Option<NodeId>,
}

/// One for each language, and one for a site without languages.
pub(super) fn menus(
    project: &Project,
    tree: &Tree,
    content: &Content,
    routes: &Routes,
) -> Vec<Menu> {
    let languages = &project.config.languages;
    let mut keys = HashSet::default();
    let menu = |language: LanguageId| {
        let layout = Layout::new(languages, language, tree, content, routes);
        let navigation = Navigation::arrange(project, tree, content, routes, &layout);
        let top = Some(NodeId::ROOT).filter(|_| language == DEFAULT_LANGUAGE);
        let index = layout
            .index_of(NodeId::ROOT)
            .filter(|&it| !languages.all.is_empty() && layout.language_of(it) == language);
        let listed = navigation.reading_order().iter().copied();
        let mut fronts = index
            .into_iter()
            .chain(top)
            .chain(listed)
            .chain(layout.pages());
        let front = fronts.find(|&node| layout.language_of(node) == language);
        Menu {
            groups: Groups::find(&navigation, routes, language, &mut keys),
            navigation,
            index,
            front,
        }
    };
    (0..languages.all.len().max(1)).map(menu).collect()
}

pub(super) fn language_of(languages: &Languages, tree: &Tree, node: NodeId) -> LanguageId {
    let marked = match tree.is_folder(node) {
        _ if languages.all.is_empty() => None,
        true => languages.of_folder(tree.path(node)),
        false => languages.of_file(tree.path(node)),
    };
    marked.map_or(DEFAULT_LANGUAGE, |it| it.language)
}

impl Plan {
    /// The language whose navigation and search a page or a folder has.
    pub(crate) fn language_of(&self, node: NodeId) -> LanguageId {
        language_of(&self.project.config.languages, &self.tree, node)
    }

    /// The language of a page or a folder, as a tag such as `pt-BR`.
    pub(crate) fn lang_of(&self, node: NodeId) -> &str {
        let config = &self.project.config;
        match self.page(self.routes.shown_for(node)) {
            Some(page) => {
                let own = page.document().front_matter.lang.as_ref();
                own.unwrap_or(&page.parsed.options.lang)
            }
            None => (config.languages.all.get(self.language_of(node)))
                .map_or(&config.lang, |it| &it.tag),
        }
    }

    pub(crate) fn menu_of(&self, node: NodeId) -> &Menu {
        &self.menus[self.language_of(node)]
    }

    /// That of the default language.
    pub(crate) fn navigation(&self) -> &Navigation {
        &self.menus[DEFAULT_LANGUAGE].navigation
    }
}

/// What `language_urls: folders` does: a language leaves its place in a path for the top of the site.
impl Routes {
    pub(super) fn assign_language_pages(
        &mut self,
        project: &Project,
        tree: &Tree,
        content: &Content,
    ) {
        let languages = &project.config.languages;
        for &file in content.pages.keys() {
            let Some(marked) = languages.of_file(tree.path(file)) else {
                continue;
            };
            let path = page_in_language(project, marked.language, &marked.bare);
            // An index that has the default language's suffix is its folder's own.
            let is_index = index_rank(paths::name(&marked.bare)).is_some()
                && (marked.folder_at.is_some() || marked.language == DEFAULT_LANGUAGE);
            if is_index && self.is_free(&path) {
                self.set_index(tree.parent(file), file, &path);
                if path == INDEX_FILE {
                    self.set_index(NodeId::ROOT, file, &path);
                }
            }
            self.claim_with_folders(tree, path, Item::Page(file));
        }
    }

    /// In each other language, the URL that a page's translation would have leads to the page.
    pub(super) fn assign_language_fallbacks(
        &mut self,
        project: &Project,
        tree: &Tree,
        content: &Content,
    ) {
        let (languages, translations) = (&project.config.languages, &content.translations);
        for &file in content.pages.keys() {
            let marked = languages.of_file(tree.path(file));
            let bare = marked.as_ref().map_or(tree.path(file), |it| &it.bare);
            for language in 1..languages.all.len() {
                if translations.read_in(file, language) == Some(file)
                    && self.page_path(file) != Some(NOT_FOUND_FILE)
                {
                    let path = page_in_language(project, language, bare);
                    self.redirect_if_free(project.config.urls, &path, file);
                }
            }
        }
    }
}

/// Where a file that is published as it is belongs.
pub(super) fn raw_path(project: &Project, tree: &Tree, file: NodeId) -> String {
    let (languages, own) = (&project.config.languages, tree.path(file));
    let marked = languages.has_folder_urls().then(|| languages.of_file(own));
    let moved = marked
        .flatten()
        .map(|it| paths::join(&languages.all[it.language].folder, &it.bare));
    (moved.filter(|path| tree.find(path).is_none())).unwrap_or_else(|| own.to_owned())
}

fn page_in_language(project: &Project, language: LanguageId, bare: &str) -> String {
    let source = paths::join(&project.config.languages.all[language].folder, bare);
    match index_rank(paths::name(bare)) {
        Some(_) => paths::join(paths::parent(&source), INDEX_FILE),
        None => urls::page_file(
            project.config.urls,
            paths::page_stem(&source).unwrap_or(&source),
        ),
    }
}
