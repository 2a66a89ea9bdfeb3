//! What a template sees. `docs/templates.md` lists every name.

use tera::value::Key;
use tera::{Context, Map, Value};

use super::asset_tags::AssetTags;
use super::assets::Bundle;
use super::direction::is_right_to_left;
use super::extra_css::Sheet;
use super::words::Words;
use super::{
    Fold, LanguageLink, ListingEntry, ListingKind, OutlineEntry, PageKind, PageLink, PageView,
    SidebarEntry, SidebarKind, SiteView, VersionView, lists, sidebar,
};
use crate::labels::{Labels, OwnLabels};

/// What `hide` in front matter may name.
const HIDEABLE: [&str; 4] = ["navigation", "toc", "path", "footer"];

macro_rules! map {
    ($($name:ident: $value:expr),* $(,)?) => {
        Map::from_iter([$((Key::Str(stringify!($name)), Value::from($value))),*])
    };
}

#[derive(Clone, Debug)]
pub(super) struct Variables {
    site: Value,
    lang: String,
    own_labels: OwnLabels,
    /// In the site's language, which most pages have.
    words: Words,
    assets: AssetTags,
    /// The built-in templates use the lists only as HTML, so their data is not built for them.
    with_list_data: bool,
}

impl Variables {
    pub(super) fn new(
        site: &SiteView,
        bundle: &Bundle,
        sheets: &[Sheet],
        with_list_data: bool,
    ) -> Variables {
        Variables {
            site: site_value(site),
            lang: site.lang.clone(),
            own_labels: site.own_labels.clone(),
            words: Words::new(&Labels::new(&site.lang, &site.own_labels)),
            assets: AssetTags::new(bundle, sheets),
            with_list_data,
        }
    }

    pub(super) fn describe(&mut self, site: &SiteView) {
        self.site = site_value(site);
        self.lang.clone_from(&site.lang);
        self.words = Words::new(&Labels::new(&site.lang, &self.own_labels));
    }

    pub(super) fn of(&self, page: &PageView) -> Context {
        let other = page
            .lang
            .filter(|lang| *lang != self.lang)
            .map(|lang| Words::new(&Labels::new(lang, &self.own_labels)));
        let words = other.as_ref().unwrap_or(&self.words);
        let assets = if matches!(page.kind, PageKind::NotFound | PageKind::Standalone) {
            self.assets.inline().to_owned()
        } else {
            self.assets.linked_from(&page.root)
        };
        let banner = map! {
            title: page.banner.title,
            home_url: page.banner.home_url.as_str(),
            logo_url: page.banner.logo_url.as_deref(),
            print_url: page.banner.print_url.as_deref(),
            favicon_url: page.banner.favicon_url.as_deref(),
        };
        let hidden = hidden_parts(page);
        let mut context = Context::new();
        context.insert_value("site", self.site.clone());
        context.insert_value("page", self.page(page, &hidden));
        context.insert_value("banner", banner.into());
        context.insert_value("root", page.root.as_str().into());
        context.insert_value(
            "assets",
            Value::safe_string(&(words.for_scripts.clone() + &assets)),
        );
        context.insert_value("labels", words.for_templates.clone());
        context.insert_value("version", page.version.as_ref().map(version).into());
        for (name, html) in [
            ("content", page.content),
            ("navbar", page.banner.navbar.trim()),
            ("sidebar", &sidebar::html(&page.sidebar, &words.more)),
            (
                "tabs",
                &sidebar::tabs(if page.has_tabs { &page.sidebar } else { &[] }),
            ),
            (
                "outline",
                &lists::outline(if hidden.contains(&"toc") {
                    &[]
                } else {
                    &page.outline
                }),
            ),
            ("listing", &lists::listing(&page.listing)),
        ] {
            context.insert_value(name, Value::safe_string(html));
        }
        context
    }

    fn page(&self, page: &PageView, hidden: &[&str]) -> Value {
        let lang = page.lang.unwrap_or(&self.lang);
        let mut map = map! {
            kind: match page.kind {
                PageKind::Document => "document",
                PageKind::Listing => "listing",
                PageKind::Source => "source",
                PageKind::NotFound => "not-found",
                PageKind::Standalone => "standalone",
                PageKind::Print => "print",
            },
            path: page.path,
            source_path: page.source_path,
            title: page.title,
            description: page.description,
            lang: lang,
            dir: if is_right_to_left(lang) { "rtl" } else { "ltr" },
            languages: array(&page.languages, language),
            search_index: page.search_index.as_deref(),
            has_heading: page.has_heading,
            has_toc: page.has_toc,
            hide: hidden.to_vec(),
            breadcrumbs: array(&page.breadcrumbs, link),
            previous: page.previous.as_ref().map(link),
            next: page.next.as_ref().map(link),
            edit_url: page.edit_url.as_deref(),
            canonical_url: page.canonical_url.as_deref(),
            markdown_url: page.markdown_url.as_deref(),
            raw_url: page.raw_url.as_deref(),
            changed: page.changed,
            changed_day: page.changed.and_then(|time| time.split('T').next()),
            history_url: page.history_url.as_deref(),
            wiki_footer: page.footer.as_deref().map(Value::safe_string),
        };
        if self.with_list_data {
            let front_matter = page.front_matter.map(Value::from_serializable);
            map.extend(map! {
                front_matter: front_matter.unwrap_or_else(|| Map::default().into()),
                headings: array(&page.outline, heading),
                sidebar: Vec::from_iter(page.sidebar.iter().filter_map(sidebar_entry)),
                listing: array(&page.listing, listing_entry),
            });
        }
        map.into()
    }
}

fn site_value(site: &SiteView) -> Value {
    Value::from(map! {
        description: site.description.as_deref(),
        lang: site.lang.as_str(),
        base_url: site.base_url.as_deref(),
        repository_url: site.repository_url.as_deref(),
        analytics_id: site.analytics_id.as_deref(),
        search: site.search,
        copyright: site.copyright.as_deref().map(Value::safe_string),
    })
}

fn version(version: &VersionView) -> Map {
    map! {
        title: version.title,
        folder: version.folder,
        is_old: version.is_old,
        top_url: version.top_url.as_str(),
        newest_url: version.newest_url.as_str(),
        script_url: version.script_url.as_str(),
        others: array(&version.others, link),
    }
}

fn language(link: &LanguageLink) -> Map {
    map! {
        lang: link.lang,
        name: link.name.as_str(),
        url: link.url.as_str(),
        alternate_url: link.alternate_url.as_deref(),
        is_current: link.is_current,
    }
}

fn hidden_parts(page: &PageView) -> Vec<&'static str> {
    let Some(hide) = page.front_matter.and_then(|keys| keys.get("hide")) else {
        return Vec::new();
    };
    let names = hide
        .as_array()
        .map_or(std::slice::from_ref(hide), Vec::as_slice);
    let is_named = |part: &&str| names.iter().any(|name| name == part);
    HIDEABLE.into_iter().filter(is_named).collect()
}

fn array<T>(items: &[T], convert: fn(&T) -> Map) -> Vec<Map> {
    items.iter().map(convert).collect()
}

fn link(link: &PageLink) -> Map {
    map! { title: link.title, url: link.url.as_str() }
}

fn heading(entry: &OutlineEntry) -> Map {
    map! { level: entry.level, id: entry.id, text: entry.text }
}

/// Templates know four kinds, and a separator is none of them.
fn sidebar_entry(entry: &SidebarEntry) -> Option<Map> {
    let (kind, count) = match entry.kind {
        SidebarKind::Page => ("page", 0),
        SidebarKind::Group(group) if !group.is_label() && !entry.url.is_empty() => ("section", 0),
        SidebarKind::Group(_) | SidebarKind::Draft | SidebarKind::Part => ("label", 0),
        SidebarKind::More { count, .. } => ("more", count),
        SidebarKind::Separator => return None,
    };
    Some(map! {
        kind: kind,
        depth: entry.depth,
        title: entry.title,
        number: entry.number,
        url: if kind == "label" { "" } else { entry.url.as_str() },
        is_current: entry.is_current,
        untranslated: entry.untranslated.map(|it| it.lang),
        is_open: matches!(entry.kind, SidebarKind::Group(group) if group.fold == Fold::Open),
        count: count,
    })
}

fn listing_entry(entry: &ListingEntry) -> Map {
    let kind = match entry.kind {
        ListingKind::Folder => "folder",
        ListingKind::Page => "page",
        ListingKind::File => "file",
    };
    map! { kind: kind, name: entry.name, title: entry.title, url: entry.url.as_str() }
}
