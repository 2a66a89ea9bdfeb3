//! What a theme is told about a site and a page.
//!
//! URLs are ready to use from the page: percent-encoded, but not yet escaped for HTML.

use serde_json::{Map, Value};

/// The same for every page.
pub(crate) struct SiteView {
    pub description: Option<String>,
    pub lang: String,
    pub own_labels: crate::labels::OwnLabels,
    /// Ends with a slash.
    pub base_url: Option<String>,
    pub repository_url: Option<String>,
    pub analytics_id: Option<String>,
    pub search: bool,
    /// As `#rrggbb`.
    pub accent: Option<String>,
    /// HTML.
    pub copyright: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum PageKind {
    /// A Markdown file. It has a listing too if it is its folder's index.
    #[default]
    Document,
    /// A folder without a README.
    Listing,
    /// A text file, shown with line numbers.
    Source,
    /// `404.html`. It is served at any depth, so it carries its styles inside.
    NotFound,
    /// A document that is the only file: styles inside, no navigation and no search.
    Standalone,
    /// `print.html`, which holds every page.
    Print,
}

#[derive(Default, Hash)]
pub(crate) struct PageView<'a> {
    pub kind: PageKind,
    /// The front matter's `template`.
    pub template: Option<&'a str>,
    /// What leads from the page to the top of the site: empty, or ending with a slash.
    pub root: String,
    /// The page's place in the site, such as `docs/a.html`. Not percent-encoded.
    pub path: &'a str,
    /// The file or folder that the page shows, such as `docs/a.md`.
    pub source_path: &'a str,
    pub title: &'a str,
    /// The page's language. Without one it has the site's.
    pub lang: Option<&'a str>,
    pub description: Option<&'a str>,
    /// The HTML of the document or of the source file.
    pub content: &'a str,
    /// Whether a heading in `content` is the title.
    pub has_heading: bool,
    /// Whether `content` has a `[TOC]`.
    pub has_toc: bool,
    /// Every heading, in order.
    pub outline: Vec<OutlineEntry<'a>>,
    pub front_matter: Option<&'a Map<String, Value>>,
    pub banner: Banner<'a>,
    /// The part of the site's tree around the page, parents before their children.
    pub sidebar: Vec<SidebarEntry<'a>>,
    /// Whether the sidebar's top level is also a row of tabs.
    pub has_tabs: bool,
    /// The folders above the page, from the top. Empty on the front page.
    pub breadcrumbs: Vec<PageLink<'a>>,
    pub previous: Option<PageLink<'a>>,
    pub next: Option<PageLink<'a>>,
    /// What the folder holds, if the page is a folder's index.
    pub listing: Vec<ListingEntry<'a>>,
    /// The HTML of a wiki's `_Footer.md`.
    pub footer: Option<String>,
    pub edit_url: Option<String>,
    pub canonical_url: Option<String>,
    /// The file itself, on a source page.
    pub raw_url: Option<String>,
    /// The page as Markdown, for programs.
    pub markdown_url: Option<String>,
    /// When its content last changed, as in `2024-09-10T12:00:00+02:00`.
    pub changed: Option<&'a str>,
    pub history_url: Option<String>,
    /// Set if the site has versions.
    pub version: Option<VersionView<'a>>,
    /// The switcher's links, if there is another language.
    pub languages: Vec<LanguageLink<'a>>,
    /// The folder of its language's search index, from the top of the site, unless it is the usual one.
    pub search_index: Option<String>,
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct Untranslated<'a> {
    pub lang: &'a str,
    /// Says so in the sidebar's language.
    pub label: &'a str,
}

#[derive(Hash)]
pub(crate) struct LanguageLink<'a> {
    /// Empty if it is not known.
    pub lang: &'a str,
    pub name: String,
    /// The same page, or else the language's front page.
    pub url: String,
    /// Set if it is the same page. It is a full address if the site's is known.
    pub alternate_url: Option<String>,
    pub is_current: bool,
}

#[derive(Hash)]
pub(crate) struct VersionView<'a> {
    /// `None` at the top of the site, whose folder is empty.
    pub title: Option<&'a str>,
    pub folder: &'a str,
    pub is_old: bool,
    /// The front pages of the top and of the newest release.
    pub top_url: String,
    pub newest_url: String,
    pub script_url: String,
    /// Only the top lists them, so that a new version changes no page of the others.
    pub others: Vec<PageLink<'a>>,
}

#[derive(Default, Hash)]
pub(crate) struct Banner<'a> {
    /// The site's title.
    pub title: &'a str,
    pub home_url: String,
    pub logo_url: Option<String>,
    pub favicon_url: Option<String>,
    pub print_url: Option<String>,
    /// The HTML of `navbar.md` without its H1: usually one `<ul>` of links.
    pub navbar: String,
}

#[derive(Hash)]
pub(crate) struct OutlineEntry<'a> {
    pub level: u8,
    pub id: &'a str,
    pub text: &'a str,
}

#[derive(Hash)]
pub(crate) struct PageLink<'a> {
    pub title: &'a str,
    pub url: String,
}

#[derive(Hash)]
pub(crate) struct SidebarEntry<'a> {
    /// 0 at the top, and at most one more than the entry before.
    pub depth: usize,
    pub title: &'a str,
    /// Such as `2.1.`.
    pub number: Option<&'a str>,
    /// May be empty. A group without a page has that of a page in it.
    pub url: String,
    pub kind: SidebarKind,
    /// Set if its page is not in the sidebar's language.
    pub untranslated: Option<Untranslated<'a>>,
    pub is_current: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SidebarKind {
    Page,
    /// An entry with children. They follow it if it is open.
    Group(SidebarGroup),
    /// An entry with neither a page nor children.
    Draft,
    /// A heading over the entries that follow it.
    Part,
    Separator,
    /// Stands for children of the group `key` that were left out, and leads to a page that shows them.
    /// It has no title.
    More {
        count: usize,
        key: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SidebarGroup {
    /// The same on every page.
    pub key: u32,
    pub fold: Fold,
    pub has_page: bool,
    /// Whether it is set as a heading, which the reader cannot close.
    pub is_heading: bool,
    /// Whether the page that is shown lies in it, or is its own.
    pub holds_page: bool,
}

impl SidebarGroup {
    /// Whether it needs no link, having no page and nothing to open.
    pub(super) fn is_label(self) -> bool {
        !self.has_page && self.fold == Fold::Open
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fold {
    Open,
    Closed,
    /// It starts open, but the page has no room for its children.
    OpenedByScript,
}

#[derive(Hash)]
pub(crate) struct ListingEntry<'a> {
    /// The name of the file or folder.
    pub name: &'a str,
    /// The title of the page, or of the folder's README.
    pub title: Option<&'a str>,
    pub url: String,
    pub kind: ListingKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ListingKind {
    Folder,
    Page,
    File,
}
