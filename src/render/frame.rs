//! What a theme is told besides a page's content: banner, outline, listing and the ways onward.

use super::sidebar::{Sidebar, has_tabs};
use super::trail::{breadcrumbs, page_link, place_of, trail};
use crate::content::Navbar;
use crate::markdown::{Document, Link};
use crate::paths;
use crate::plan::{Href, NOT_FOUND_FILE, Origin, Plan};
use crate::project::{FAVICONS, Publish, SettingLink};
use crate::source::NodeId;
use crate::theme::{Banner, ListingEntry, ListingKind, OutlineEntry, PageView};

/// What every kind of page has around its content.
pub(super) fn frame<'a>(plan: &'a Plan, origin: &Origin<'a>, node: NodeId) -> PageView<'a> {
    let trail = trail(plan, node);
    let sidebar = Sidebar {
        plan,
        origin,
        trail: &trail,
        current: place_of(plan, node),
    };
    PageView {
        root: origin.url_to(""),
        path: origin.path,
        source_path: plan.tree.path(node),
        title: plan.title(node),
        lang: Some(plan.lang_of(node)),
        banner: banner(plan, origin, node),
        sidebar: sidebar.entries(),
        has_tabs: has_tabs(plan, origin),
        languages: super::languages::links(plan, origin, node),
        search_index: super::languages::search_folder(plan, origin.language),
        breadcrumbs: breadcrumbs(plan, origin, node, &trail),
        canonical_url: plan.canonical_url(plan.routes.page_path(node).unwrap_or(origin.path)),
        version: super::versions::view(plan, origin),
        ..PageView::default()
    }
}

pub(super) fn describe_page<'a>(
    plan: &'a Plan,
    view: &mut PageView<'a>,
    origin: &Origin,
    file: NodeId,
    document: &'a Document,
) {
    describe_document(view, document);
    [view.previous, view.next] = plan
        .menu_of(file)
        .navigation
        .neighbours(file)
        .map(|page| page_link(plan, origin, page?));
    view.markdown_url = plan
        .routes
        .markdown_copy(file)
        .map(|path| origin.url_to(path));
    view.edit_url = edit_url(plan, file);
    view.footer = footer(plan, origin, file);
    view.changed = plan.dates.get(&file).map(String::as_str);
    view.history_url = view.changed.and_then(|_| history_url(plan, file));
    // Where all is published, a listing would show what no author meant readers to browse.
    if let Some(folder) = plan.routes.indexed_folder(&plan.tree, file)
        && plan.project.config.publish == Publish::Linked
    {
        view.listing = listing(plan, origin, folder);
    }
}

pub(super) fn edit_url(plan: &Plan, file: NodeId) -> Option<String> {
    let real = plan.tree.symlink_target(file).unwrap_or(file);
    let path = plan.tree.store_path(real);
    let (top, repository) = plan.tree.repository_of(&plan.project, &path);
    match plan.project.config.edit_url.as_deref() {
        Some("") => None,
        // It was written for the outer repository.
        Some(template) if top.is_empty() => {
            let mut path = String::new();
            crate::escape::push_url_path(&mut path, plan.tree.path(real));
            Some(template.replace("{path}", &path))
        }
        _ => Some(repository?.edit_url(paths::below(top, &path)?)),
    }
}

fn history_url(plan: &Plan, file: NodeId) -> Option<String> {
    let path = plan
        .tree
        .store_path(plan.tree.symlink_target(file).unwrap_or(file));
    let (repository, path) = plan.tree.on_forge(&plan.project, &path)?;
    Some(repository.history_url(path))
}

/// The HTML of the wiki's footer that is nearest above a page.
fn footer(plan: &Plan, origin: &Origin, file: NodeId) -> Option<String> {
    let mut folders = plan.tree.ancestry(file);
    let footer = folders.find_map(|folder| plan.content.footers.get(&folder))?;
    let mut html = String::new();
    footer.parsed.body.write_html(&mut html, |link| {
        target_beside(plan, origin, footer, plan.tree.parent(file), link)
    });
    Some(html)
}

/// For a link in a navbar or a footer, shown beside a page of `folder`.
fn target_beside(plan: &Plan, origin: &Origin, text: &Navbar, folder: NodeId, link: &Link) -> Href {
    let destination = text.destination(link, folder);
    destination.map_or(Href::AS_WRITTEN, |to| {
        let translated = super::languages::translated(plan, origin, text, link, to);
        plan.href(origin, link, translated.as_ref().unwrap_or(to))
    })
}

pub(super) fn site_title(plan: &Plan) -> &str {
    banner(plan, &plan.origin(""), NodeId::ROOT).title
}

fn banner<'a>(plan: &'a Plan, origin: &Origin, node: NodeId) -> Banner<'a> {
    let navbar = plan.content.navbar_for(&plan.tree, node);
    let own_title = |navbar: &&Navbar| {
        plan.project.config.title.is_none() || plan.tree.parent(navbar.file) != NodeId::ROOT
    };
    let title = navbar
        .filter(own_title)
        .and_then(|navbar| navbar.parsed.title.as_deref());
    let top_title = || {
        plan.content
            .navbars
            .get(&NodeId::ROOT)?
            .parsed
            .title
            .as_deref()
    };
    let setting_url = |setting: &Option<SettingLink>| plan.setting_url(origin, setting.as_ref()?);
    let menu = &plan.menus[origin.language];
    let [index, front] = [menu.index, menu.front].map(|it| it.unwrap_or(NodeId::ROOT));
    let language = plan.project.config.languages.all.get(origin.language);
    let mut banner = Banner {
        logo_url: setting_url(&plan.project.config.logo),
        favicon_url: setting_url(&plan.project.config.favicon).or_else(|| {
            let mut extra = plan.project.extra_files().iter().map(|(path, _)| *path);
            Some(origin.url_to(extra.find(|path| FAVICONS.contains(path))?))
        }),
        print_url: plan
            .routes
            .print_path
            .as_ref()
            .map(|path| origin.url_to(path)),
        title: language
            .and_then(|it| it.title.as_deref())
            .or(title)
            .or(plan.project.config.title.as_deref())
            .or_else(top_title)
            .unwrap_or_else(|| plan.title(index)),
        home_url: origin.url_to(plan.routes.page_path(front).unwrap_or_default()),
        ..Banner::default()
    };
    let Some(navbar) = navbar else { return banner };
    let folder = if plan.tree.is_folder(node) {
        node
    } else {
        plan.tree.parent(node)
    };
    let target = |link: &Link| target_beside(plan, origin, navbar, folder, link);
    let working_url = |link: &Option<Link>| {
        let link = link.as_ref()?;
        let Href { url, fault: None } = target(link) else {
            return None;
        };
        Some(url.unwrap_or_else(|| link.url.clone()))
    };
    banner.logo_url = working_url(&navbar.parsed.logo).or(banner.logo_url);
    banner.home_url = working_url(&navbar.parsed.home).unwrap_or(banner.home_url);
    navbar.parsed.body.write_html(&mut banner.navbar, target);
    banner
}

pub(super) fn listing<'a>(
    plan: &'a Plan,
    origin: &Origin,
    folder: NodeId,
) -> Vec<ListingEntry<'a>> {
    let entry = |node: NodeId| {
        let path = plan
            .routes
            .any_path(node)
            .filter(|&path| path != origin.path && path != NOT_FOUND_FILE)
            // What stays in a dot-folder is there for programs that know its path.
            .filter(|path| {
                !paths::folders_above(path).any(|folder| paths::name(folder).starts_with('.'))
            })?;
        let page = plan.page(plan.routes.shown_for(node));
        let kind = match page {
            _ if plan.tree.is_folder(node) => ListingKind::Folder,
            Some(_) => ListingKind::Page,
            None => ListingKind::File,
        };
        let title = page.and_then(|page| page.document().title.as_deref());
        Some(ListingEntry {
            name: plan.tree.name(node),
            title,
            url: origin.url_to(path),
            kind,
        })
    };
    let is_in_language = |&node: &NodeId| plan.language_of(node) == origin.language;
    let children = plan.tree.children(folder).filter(is_in_language);
    let mut entries: Vec<_> = children.filter_map(entry).collect();
    entries.sort_by(|a, b| {
        a.kind
            .cmp(&b.kind)
            .then_with(|| paths::natural_order(a.name, b.name))
    });
    entries
}

pub(super) fn describe_document<'a>(view: &mut PageView<'a>, document: &'a Document) {
    let front_matter = &document.front_matter;
    view.lang = front_matter.lang.as_deref().or(view.lang);
    view.template = front_matter.template.as_deref();
    view.description = front_matter
        .description
        .as_deref()
        .or(document.summary.as_deref());
    view.front_matter = Some(&front_matter.values);
    view.has_heading = document.has_title_heading;
    view.has_toc = document.has_toc;
    let headings = document.headings.iter();
    view.outline = headings
        .map(|heading| OutlineEntry {
            level: heading.level,
            id: &heading.id,
            text: &heading.text,
        })
        .collect();
}
