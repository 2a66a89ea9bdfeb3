//! The fourth stage: where everything lies in the site, what it is called and how it links up.

mod added;
mod arrange;
mod fragments;
mod groups;
mod languages;
mod layout;
mod lines;
mod links;
mod moves;
mod navigation;
mod own_files;
mod pages;
mod portable;
mod redirects;
mod routes;
mod urls;
mod versions;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use self::fragments::anchor_as_on_github;
pub(crate) use self::languages::Menu;
pub(crate) use self::links::{Fault, Href};
pub(crate) use self::navigation::{Entry, EntryId, Goal, Navigation};
pub(crate) use self::own_files::MAX_SITEMAP_URLS;
pub(crate) use self::routes::{Item, NOT_FOUND_FILE, Routes};
pub(crate) use self::urls::Origin;
pub(crate) use self::versions::Edition;
use crate::content::{Content, Destination, Page};
use crate::labels::Labels;
use crate::markdown::Link;
use crate::paths;
use crate::project::{self, Project, SettingLink};
use crate::source::{self, NodeId, Tree};
use crate::theme::Theme;

/// All that checking and rendering need. It never changes: a preview swaps in another.
#[derive(Clone)]
pub(crate) struct Plan {
    pub project: Arc<Project>,
    pub tree: Arc<Tree>,
    pub content: Content,
    pub theme: Arc<Theme>,
    pub routes: Arc<Routes>,
    /// By language.
    pub menus: Arc<[Menu]>,
    /// When each page last changed, if the settings ask and the history tells.
    pub dates: Arc<BTreeMap<NodeId, String>>,
    /// Set while it is written as one of several versions.
    pub edition: Option<Arc<Edition>>,
    /// Lines for the terminal, about what Git could not tell.
    pub notes: Vec<String>,
}

impl Plan {
    pub(crate) fn new(project: Arc<Project>, tree: Tree, content: Content, theme: Theme) -> Plan {
        let pasts = source::pasts(&project, &tree, content.pages.keys().copied());
        let mut routes = Routes::assign(&project, &tree, &content, &theme);
        for (former_path, page) in moves::former_paths(&project, &tree, &pasts) {
            routes.redirect_if_free(project.config.urls, former_path, page);
        }
        let dated = (pasts.of_pages.iter()).filter(|_| project.config.history.has_dates());
        let dates = dated
            .filter_map(|(&page, past)| Some((page, past.date()?)))
            .collect();
        let mut notes = source::unfetched_submodules(&project, &tree);
        notes.extend(pasts.note.clone());
        notes.extend(content.tools.hint.clone());
        notes.extend(project::versions::advice(&project));
        Plan {
            menus: languages::menus(&project, &tree, &content, &routes).into(),
            project,
            tree: Arc::new(tree),
            content,
            theme: Arc::new(theme),
            routes: Arc::new(routes),
            dates: Arc::new(dates),
            edition: None,
            notes,
        }
    }

    /// With a new text for one page, which must have changed no route.
    pub(crate) fn with_page(&self, file: NodeId, page: Page) -> Plan {
        fn in_menus(page: &Page) -> (&Option<String>, Option<f64>) {
            (&page.document().title, page.document().front_matter.order)
        }
        let keeps_menus = self.page(file).map(in_menus) == Some(in_menus(&page));
        let mut plan = self.clone();
        plan.content.pages.insert(file, Arc::new(page));
        if !keeps_menus {
            let menus = languages::menus(&plan.project, &plan.tree, &plan.content, &plan.routes);
            plan.menus = menus.into();
        }
        plan
    }

    pub(crate) fn page_count(&self) -> usize {
        self.content.pages.len()
    }

    /// Where a source file's page lies in the site.
    pub(crate) fn path_of(&self, source: &str) -> Option<&str> {
        self.routes.page_path(self.tree.find(source)?)
    }

    pub(crate) fn publishes(&self, path: &str) -> bool {
        self.routes.item(path).is_some()
    }

    pub(crate) fn page(&self, file: NodeId) -> Option<&Page> {
        self.content.page(file)
    }

    /// The words that we add to a page, in its language.
    pub(crate) fn labels(&self, node: NodeId) -> Labels<'_> {
        Labels::new(self.lang_of(node), &self.project.config.own_labels)
    }

    /// The title of a page, else its label in an outline, else the name of the file or folder.
    pub(crate) fn title(&self, node: NodeId) -> &str {
        let is_untitled = self.page(node).is_some_and(|page| page.title().is_none());
        let navigation = &self.menu_of(node).navigation;
        let entry = navigation.entry_of(node).map(|id| &navigation.entries[id]);
        if let Some(entry) = entry.filter(|entry| is_untitled && entry.is_listed) {
            return &entry.title;
        }
        title(&self.project, &self.tree, &self.content, &self.routes, node)
    }

    /// The file at `path` of the site, as the place that URLs are written into.
    pub(crate) fn origin<'a>(&self, path: &'a str) -> Origin<'a> {
        Origin::page(self.project.config.urls, path)
    }

    /// The address of a file from the top of the site, not yet percent-encoded.
    pub(crate) fn address<'a>(&self, path: &'a str) -> &'a str {
        urls::address(self.project.config.urls, path)
    }

    /// The URL for a link in the settings, unless it leads nowhere.
    pub(crate) fn setting_url(
        &self,
        origin: &Origin,
        SettingLink { link, .. }: &SettingLink,
    ) -> Option<String> {
        match self.content.setting_links.get(&link.url) {
            Some(destination) => self.href(origin, link, destination).url,
            None => Some(link.url.clone()),
        }
    }

    /// The full address of a file of the site, if the site's own is known.
    pub(crate) fn canonical_url(&self, path: &str) -> Option<String> {
        Some(urls::canonical(
            self.project.config.base_url.as_deref()?,
            path,
        ))
    }

    /// What a link becomes, and what is wrong with it. Pages and reports both ask here.
    pub(crate) fn href(&self, origin: &Origin, link: &Link, destination: &Destination) -> Href {
        links::href(self, origin, link, destination)
    }
}

fn title<'a>(
    project: &'a Project,
    tree: &'a Tree,
    content: &'a Content,
    routes: &Routes,
    node: NodeId,
) -> &'a str {
    let file = routes.shown_for(node);
    let page = content.pages.get(&file);
    // The top of a site is not called "Home".
    let is_top = node == NodeId::ROOT;
    if let Some(title) = page.and_then(|page| {
        if is_top {
            page.document().title.as_deref()
        } else {
            page.title()
        }
    }) {
        return title;
    }
    let named = routes.indexed_folder(tree, file).unwrap_or(node);
    match tree.name(named) {
        "" => project.name(),
        name if named == file && page.is_some() => paths::page_stem(name).unwrap_or(name),
        name => name,
    }
}
