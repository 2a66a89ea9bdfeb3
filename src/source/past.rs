//! What Git's history says about the pages of a tree.

use std::collections::BTreeMap;

use super::{NodeId, Tree};
use crate::git::{self, EntryKind, Past, Wanted};
use crate::paths;
use crate::project::Project;

#[derive(Default)]
pub(crate) struct Pasts {
    /// A page that was never committed has none. Former paths start at the top of the store.
    pub of_pages: BTreeMap<NodeId, Past>,
    /// Why some or all are missing.
    pub note: Option<String>,
}

/// Walks the history once, and once more for each submodule, if the settings ask for it at all.
pub(crate) fn pasts(project: &Project, tree: &Tree, pages: impl Iterator<Item = NodeId>) -> Pasts {
    let history = project.config.history;
    let (wanted, what) = match (history.has_dates(), history.has_redirects()) {
        (false, false) => return Pasts::default(),
        (true, false) => (Wanted::Dates, "dates"),
        (false, true) => (Wanted::Moves, "redirects"),
        (true, true) => (Wanted::Moves, "dates and redirects"),
    };
    walk(project, tree, pages, wanted, what)
}

/// When these pages last changed, whatever the settings ask.
pub(crate) fn dates(project: &Project, tree: &Tree, pages: impl Iterator<Item = NodeId>) -> Pasts {
    walk(project, tree, pages, Wanted::Dates, "dates")
}

fn walk(
    project: &Project,
    tree: &Tree,
    pages: impl Iterator<Item = NodeId>,
    wanted: Wanted,
    what: &str,
) -> Pasts {
    let mut pasts = Pasts::default();
    let revision = match project.last_commit() {
        Ok(revision) => revision,
        Err(failure) => {
            pasts.note = Some(format!("There are no {what}: {}.", failure.in_one_line()));
            return pasts;
        }
    };

    let mut by_repository = BTreeMap::new();
    for page in pages {
        let path = tree.store_path(tree.symlink_target(page).unwrap_or(page));
        let is_committed = (revision.entry(&path)).is_ok_and(|it| it.kind == EntryKind::File);
        if is_committed && let Some(origin) = revision.origin(paths::parent(&path)) {
            let (_, found) = (by_repository.entry(&origin.top)).or_insert((origin, Vec::new()));
            found.push((page, path));
        }
    }
    for (top, (origin, found)) in by_repository {
        let within = found.iter().filter_map(|(_, path)| paths::below(top, path));
        let within: Vec<&str> = within.collect();
        let traced = git::trace(&origin.database, origin.commit, &within, wanted);
        if traced.iter().any(|past| past.is_cut_short) {
            let cause = origin.database.how_to_fetch_more().unwrap_or_else(|| {
                "this clone lacks part of the history: clone without `--filter`".to_owned()
            });
            pasts.note = Some(format!("Some {what} are left out, since {cause}."));
        }
        for ((page, _), mut past) in found.into_iter().zip(traced) {
            for (path, _) in &mut past.former_paths {
                *path = paths::join(top, path);
            }
            pasts.of_pages.insert(page, past);
        }
    }
    pasts
}

/// A note for each submodule of a revision that is empty because this clone lacks its commit.
pub(crate) fn unfetched_submodules(project: &Project, tree: &Tree) -> Vec<String> {
    let Some(revision) = project.revision() else {
        return Vec::new();
    };
    let is_unfetched = |path: &String| {
        let is_submodule = (revision.entry(path)).is_ok_and(|it| it.kind == EntryKind::Submodule);
        is_submodule && revision.origin(path).is_none()
    };
    let note = |path| {
        format!("The submodule `{path}` is left out where this clone has not fetched its commit.")
    };
    let folders = tree.folders().map(|folder| tree.store_path(folder));
    folders.filter(is_unfetched).map(note).collect()
}
