//! The part of the navigation that one page shows. Its size does not grow with the site's.

use std::ops::Range;

use crate::content::Destination;
use crate::plan::{Entry, EntryId, Goal, Href, Origin, Plan};
use crate::source::NodeId;
use crate::theme::{PageLink, SidebarEntry, SidebarKind};

/// A site with no more entries than this shows them all.
const SMALL_SITE: usize = 30;
/// With more siblings than this, only [`WINDOW`] of them are shown.
const MAX_SIBLINGS: usize = 100;
const WINDOW: usize = 20;
/// Between the top and this many innermost levels, a level with more than [`FEW_SIBLINGS`] shows only
/// the way to the page.
const FULL_LEVELS: usize = 2;
const FEW_SIBLINGS: usize = 7;

enum Step {
    Entry {
        id: EntryId,
        depth: usize,
    },
    More {
        count: usize,
        folder: NodeId,
        depth: usize,
    },
}

/// The entries from the top down to the page, or to the nearest folder that has one.
pub(super) fn trail(plan: &Plan, node: NodeId) -> Vec<EntryId> {
    let navigation = &plan.navigation;
    let entry_of = |node| navigation.entry_of(plan.routes.shown_for(node));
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

pub(super) fn sidebar<'a>(
    plan: &'a Plan,
    origin: &Origin,
    node: NodeId,
    trail: &[EntryId],
) -> Vec<SidebarEntry<'a>> {
    let navigation = &plan.navigation;
    let current = navigation.entry_of(node);
    let mut shown = Vec::new();
    let mut steps = Vec::new();
    push_siblings(
        plan,
        &mut steps,
        &navigation.top,
        navigation.top_folder.unwrap_or(NodeId::ROOT),
        0,
        trail,
    );
    while let Some(step) = steps.pop() {
        shown.push(match step {
            Step::More {
                count,
                folder,
                depth,
            } => {
                let url = origin.url_to(plan.routes.page_path(folder).unwrap_or_default())
                    + "#md-listing";
                SidebarEntry {
                    depth,
                    title: "",
                    url,
                    kind: SidebarKind::More { count },
                    is_current: false,
                }
            }
            Step::Entry { id, depth } => {
                let entry = &navigation.entries[id];
                let url = entry_url(plan, origin, entry);
                // An entry without a page cannot be opened by going to it.
                let is_open = navigation.entries.len() <= SMALL_SITE
                    || trail.get(depth) == Some(&id)
                    || (url.is_none() && shown.len() < MAX_SIBLINGS);
                if is_open {
                    push_siblings(
                        plan,
                        &mut steps,
                        &entry.children,
                        entry.folder,
                        depth + 1,
                        trail,
                    );
                }
                let kind = match url {
                    None => SidebarKind::Label,
                    Some(_) if entry.children.is_empty() => SidebarKind::Page,
                    Some(_) => SidebarKind::Section { is_open },
                };
                SidebarEntry {
                    depth,
                    title: &entry.title,
                    url: url.unwrap_or_default(),
                    kind,
                    is_current: current == Some(id),
                }
            }
        });
    }
    shown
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
    if place == NodeId::ROOT {
        return Vec::new();
    }
    let mut links = Vec::from_iter(page_link(plan, origin, NodeId::ROOT));
    if let (Some(_), [above @ .., _]) = (plan.navigation.entry_of(node), trail) {
        let entries = above.iter().map(|&id| &plan.navigation.entries[id]);
        links.extend(entries.filter_map(|entry| {
            Some(PageLink {
                title: &entry.title,
                url: entry_url(plan, origin, entry)?,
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
    let entry = plan.navigation.entry_of(node);
    Some(PageLink {
        title: entry.map_or_else(|| plan.title(node), |id| &plan.navigation.entries[id].title),
        url: origin.url_to(plan.routes.page_path(node)?),
    })
}

/// Pushes in reverse, so that the steps pop in order.
fn push_siblings(
    plan: &Plan,
    steps: &mut Vec<Step>,
    siblings: &[EntryId],
    folder: NodeId,
    depth: usize,
    trail: &[EntryId],
) {
    let rank = trail
        .get(depth)
        .map(|&id| (id, plan.navigation.entries[id].rank));
    let rank = rank
        .filter(|&(id, rank)| siblings.get(rank) == Some(&id))
        .map(|(_, rank)| rank);
    let Range { start, end } = match rank {
        Some(rank)
            if depth > 0 && depth + FULL_LEVELS < trail.len() && siblings.len() > FEW_SIBLINGS =>
        {
            rank..rank + 1
        }
        _ => window(siblings.len(), rank.unwrap_or(0)),
    };
    let more = |count| {
        (count > 0).then_some(Step::More {
            count,
            folder,
            depth,
        })
    };
    steps.extend(more(siblings.len() - end));
    steps.extend(
        siblings[start..end]
            .iter()
            .rev()
            .map(|&id| Step::Entry { id, depth }),
    );
    steps.extend(more(start));
}

fn entry_url(plan: &Plan, origin: &Origin, entry: &Entry) -> Option<String> {
    let url_of = |node| Some(origin.url_to(plan.routes.any_path(node)?));
    match &entry.goal {
        Goal::Nowhere => None,
        Goal::Node(node) | Goal::Folder(node) => url_of(*node),
        Goal::Section(node, link) => match plan.href(origin, link, &Destination::Node(*node)) {
            Href { url, fault: None } => url,
            _ => url_of(*node),
        },
        Goal::External(url) => Some(url.clone()),
    }
}

/// The siblings to show around the one at `rank`.
fn window(count: usize, rank: usize) -> Range<usize> {
    if count <= MAX_SIBLINGS {
        return 0..count;
    }
    let start = rank.saturating_sub(WINDOW / 2).min(count - WINDOW);
    start..start + WINDOW
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_follows_the_page_and_stops_at_the_ends() {
        assert_eq!(
            [
                window(100, 70),
                window(600, 3),
                window(600, 300),
                window(600, 599)
            ],
            [0..100, 0..20, 290..310, 580..600]
        );
    }
}
