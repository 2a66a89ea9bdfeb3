//! Which version has which page, under any of its names. It is all that is kept of a written version.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use gix::ObjectId;

use crate::git::{self, Database, Wanted};
use crate::plan::{Item, NOT_FOUND_FILE, Plan};
use crate::render::Places;

#[derive(Default)]
pub(super) struct Catalogue {
    /// By source, and then by file of the site: the versions that have it, by their rank from the newest.
    pages: BTreeMap<String, BTreeMap<String, Vec<usize>>>,
    /// Each version's commit, by its rank. A top that was never committed has none.
    commits: BTreeMap<usize, Option<ObjectId>>,
}

impl Catalogue {
    pub(super) fn add(&mut self, rank: usize, commit: Option<ObjectId>, plan: &Plan) {
        self.commits.insert(rank, commit);
        for (file, &item) in &plan.routes.items {
            let source = match item {
                _ if file == NOT_FOUND_FILE => continue,
                Item::SourcePage(node) if plan.page(node).is_some() => format!("/{file}"),
                Item::Page(node) | Item::Listing(node) | Item::SourcePage(node) => {
                    plan.tree.store_path(node)
                }
                // It has no source, and no source starts with a slash.
                Item::RedirectTo(_) | Item::Redirect(_) | Item::Print => format!("/{file}"),
                _ => continue,
            };
            let files = self.pages.entry(source).or_default();
            match files.get_mut(file) {
                Some(ranks) => ranks.push(rank),
                None => drop(files.insert(file.clone(), vec![rank])),
            }
        }
    }

    /// Each page's files, and the versions that have them, now counted without those that were skipped.
    pub(super) fn places(&self, database: &Database) -> Vec<Places<'_>> {
        let numbers: HashMap<usize, usize> = self.commits.keys().copied().zip(0..).collect();
        let heirs = self.heirs(database);
        let mut pages: BTreeMap<&str, Places> = BTreeMap::new();
        for (source, files) in &self.pages {
            let places = pages.entry(last_heir(&heirs, source)).or_default();
            places.extend(files.iter().map(|(file, ranks)| {
                let mut versions: Vec<usize> = ranks.iter().map(|rank| numbers[rank]).collect();
                versions.sort_unstable();
                (file.as_str(), versions)
            }));
        }
        pages.into_values().collect()
    }

    /// For each source that moved between two versions, the one that stands for it. There are no cycles.
    fn heirs(&self, database: &Database) -> HashMap<&str, &str> {
        let mut heirs = HashMap::default();
        let newer = self.commits.iter();
        for ((&new, new_commit), (&old, old_commit)) in newer.zip(self.commits.iter().skip(1)) {
            let (gone, added) = (self.only_in(old, new), self.only_in(new, old));
            if let (Some(before), Some(after)) = (*old_commit, *new_commit)
                && !gone.is_empty()
                && !added.is_empty()
            {
                for (from, to) in moves(database, [before, after], gone, added) {
                    let (from, to) = (last_heir(&heirs, from), last_heir(&heirs, to));
                    heirs.extend((from != to).then_some((from, to)));
                }
            }
        }
        heirs
    }

    fn only_in(&self, rank: usize, other: usize) -> Vec<&str> {
        let pages = self.pages.iter().filter(|(source, files)| {
            let has = |rank| files.values().any(|ranks| ranks.contains(&rank));
            crate::paths::page_stem(source).is_some() && has(rank) && !has(other)
        });
        pages.map(|(source, _)| source.as_str()).collect()
    }
}

fn last_heir<'a>(heirs: &HashMap<&'a str, &'a str>, mut source: &'a str) -> &'a str {
    while let Some(heir) = heirs.get(source) {
        source = heir;
    }
    source
}

/// The two trees tell most moves. The commits between them tell of a page that was also rewritten.
fn moves<'a>(
    database: &Database,
    [before, after]: [ObjectId; 2],
    gone: Vec<&'a str>,
    mut added: Vec<&'a str>,
) -> Vec<(&'a str, &'a str)> {
    let mut gone: HashSet<&str> = gone.into_iter().collect();
    let mut found = Vec::new();
    let evident = git::moves_between(database, [before, after]).unwrap_or_default();
    added.retain(|&to| {
        let from = evident.get(to).and_then(|from| gone.take(from.as_str()));
        found.extend(from.map(|from| (from, to)));
        from.is_none()
    });
    if !gone.is_empty() && !added.is_empty() {
        let pasts = git::trace(database, after, &added, Wanted::MovesSince(before));
        for (to, past) in added.into_iter().zip(pasts) {
            let mut former = past.former_paths.iter();
            let from = former.find_map(|(from, _)| gone.take(from.as_str()));
            found.extend(from.map(|from| (from, to)));
        }
    }
    found
}
