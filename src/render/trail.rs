//! The way from the top of the navigation to a page.

use crate::content::Destination;
use crate::plan::{EntryId, Goal, Href, Menu, Origin, Plan};
use crate::source::NodeId;
use crate::theme::PageLink;

/// The page's own entry.
pub(super) fn place_of(plan: &Plan, node: NodeId) -> Option<EntryId> {
    let page = plan.routes.shown_for(node);
    let Menu {
        navigation, groups, ..
    } = plan.menu_of(node);
    groups.place_of(navigation, page)
}

/// The entries from the top down to the page, or to the nearest folder that has one.
pub(super) fn trail(plan: &Plan, node: NodeId) -> Vec<EntryId> {
    let navigation = &plan.menu_of(node).navigation;
    let entry_of = |node| place_of(plan, node);
    let folders = plan
        .tree
        .ancestry(node)
        .filter(|&above| above != NodeId::ROOT);
    let nearest = entry_of(node).or_else(|| folders.filter_map(entry_of).next());
    let mut trail: Vec<EntryId> =
        std::iter::successors(nearest, |&id| navigation.entries[id].parent).collect();
    trail.reverse();
    trail
}

/// The front page, then what stands above the page: its entries, or else its folders.
pub(super) fn breadcrumbs<'a>(
    plan: &'a Plan,
    origin: &Origin,
    node: NodeId,
    trail: &[EntryId],
) -> Vec<PageLink<'a>> {
    let is_index = plan.routes.is_index(&plan.tree, node);
    let place = if is_index {
        plan.tree.parent(node)
    } else {
        node
    };
    let menu = &plan.menus[origin.language];
    if place == NodeId::ROOT || menu.front == Some(node) {
        return Vec::new();
    }
    let mut links = Vec::from_iter(page_link(plan, origin, menu.front.unwrap_or(NodeId::ROOT)));
    if let (Some(_), [above @ .., _]) = (place_of(plan, node), trail) {
        links.extend(above.iter().filter_map(|&id| {
            let home = || entry_url(plan, origin, menu.groups.of(Some(id)).home?);
            Some(PageLink {
                title: &menu.navigation.entries[id].title,
                url: entry_url(plan, origin, id).or_else(home)?,
            })
        }));
    } else {
        let folders = plan
            .tree
            .ancestry(plan.tree.parent(place))
            .filter(|&folder| folder != NodeId::ROOT);
        let named = |folder| {
            Some(PageLink {
                title: plan.tree.name(folder),
                ..page_link(plan, origin, folder)?
            })
        };
        links.extend(
            folders
                .filter_map(named)
                .collect::<Vec<_>>()
                .into_iter()
                .rev(),
        );
    }
    links
}

pub(super) fn page_link<'a>(plan: &'a Plan, origin: &Origin, node: NodeId) -> Option<PageLink<'a>> {
    let navigation = &plan.menus[origin.language].navigation;
    let entry = navigation.entry_of(node);
    Some(PageLink {
        title: entry.map_or_else(|| plan.title(node), |id| &navigation.entries[id].title),
        url: origin.url_to(plan.routes.page_path(node)?),
    })
}

pub(super) fn entry_url(plan: &Plan, origin: &Origin, id: EntryId) -> Option<String> {
    let url_of = |node| Some(origin.url_to(plan.routes.any_path(node)?));
    match &plan.menus[origin.language].navigation.entries[id].goal {
        Goal::Nowhere => None,
        Goal::Node(node) | Goal::Folder(node) => url_of(*node),
        Goal::Section(node, link) => match plan.href(origin, link, &Destination::Node(*node)) {
            Href { url, fault: None } => url,
            _ => url_of(*node),
        },
        Goal::External(url) => Some(url.clone()),
    }
}
