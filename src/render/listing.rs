//! What a folder holds.

use crate::paths;
use crate::plan::{NOT_FOUND_FILE, Origin, Plan};
use crate::source::NodeId;
use crate::theme::{ListingEntry, ListingKind};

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
