//! What a theme is told about a site and a page.
//!
//! URLs are ready to use from the page: percent-encoded, but not yet escaped for HTML.

use serde_json::{Map, Value};

/// The same for every page.
pub(crate) struct SiteView {
    pub description: Option<String>,
    pub lang: String,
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

#[derive(Default)]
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
    pub description: Option<&'a str>,
    /// The HTML of the document or of the source file.
    pub content: &'a str,
    /// Whether `content` has an H1.
    pub has_heading: bool,
    /// Whether `content` has a `[TOC]`.
    pub has_toc: bool,
    /// Every heading, in order.
    pub outline: Vec<OutlineEntry<'a>>,
    pub front_matter: Option<&'a Map<String, Value>>,
    pub banner: Banner<'a>,
    /// The part of the site's tree around the page, parents before their children.
    pub sidebar: Vec<SidebarEntry<'a>>,
    /// The folders above the page, from the top. Empty on the front page.
    pub breadcrumbs: Vec<PageLink<'a>>,
    pub previous: Option<PageLink<'a>>,
    pub next: Option<PageLink<'a>>,
    /// What the folder holds, if the page is a folder's index.
    pub listing: Vec<ListingEntry<'a>>,
    pub edit_url: Option<String>,
    pub canonical_url: Option<String>,
    /// The file itself, on a source page.
    pub raw_url: Option<String>,
    /// When its content last changed, as in `2024-09-10T12:00:00+02:00`.
    pub changed: Option<&'a str>,
    pub history_url: Option<String>,
    /// Set if the site has versions.
    pub version: Option<VersionView<'a>>,
}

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

#[derive(Default)]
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

pub(crate) struct OutlineEntry<'a> {
    pub level: u8,
    pub id: &'a str,
    pub text: &'a str,
}

pub(crate) struct PageLink<'a> {
    pub title: &'a str,
    pub url: String,
}

pub(crate) struct SidebarEntry<'a> {
    /// 0 at the top, and at most one more than the entry before.
    pub depth: usize,
    pub title: &'a str,
    /// Empty for a `Label`.
    pub url: String,
    pub kind: SidebarKind,
    pub is_current: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SidebarKind {
    Page,
    /// A page with children. They follow it if it is open.
    Section {
        is_open: bool,
    },
    /// A heading of `SUMMARY.md`, or an entry there without a page.
    Label,
    /// Stands for siblings that were left out, and leads to their folder's listing. It has no title.
    More {
        count: usize,
    },
}

pub(crate) struct ListingEntry<'a> {
    /// The name of the file or folder.
    pub name: &'a str,
    /// The title of the page, or of the folder's README.
    pub title: Option<&'a str>,
    pub url: String,
    pub kind: ListingKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ListingKind {
    Folder,
    Page,
    File,
}
