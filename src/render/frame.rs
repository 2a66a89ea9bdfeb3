//! What a theme is told besides a page's content.

use super::banner::{banner, footer};
use super::listing::listing;
use super::sidebar::{Sidebar, has_tabs};
use super::trail::{breadcrumbs, page_link, place_of, trail};
use crate::markdown::Document;
use crate::paths;
use crate::plan::{Origin, Plan};
use crate::project::Publish;
use crate::source::NodeId;
use crate::theme::{OutlineEntry, PageView};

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
            let path = crate::escape::url_path(plan.tree.path(real));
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
