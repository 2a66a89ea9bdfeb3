//! Moving what some hosts or disks would lose to paths that all of them keep.
//!
//! Links lead to the new path. The old one stays as a [`Spare`], since others may have linked to it.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::routes::{Item, Routes, numbered};
use super::urls::INDEX_FILE;
use crate::content::Content;
use crate::diagnostic::{Code, Position, Problem};
use crate::folding::Folding;
use crate::paths;
use crate::source::Tree;

/// A second place for a file of the site. Nothing in the site links to it.
pub(crate) struct Spare {
    pub item: Item,
    /// The path that some disks take this one for. On those the spare is left out.
    pub twin: Option<String>,
}

/// GitHub's upload leaves out `.github/`, and many servers refuse any such folder.
pub(super) fn leave_dot_folders(routes: &mut Routes, content: &Content) {
    // What `copy` alone puts in a folder such as `.well-known` is there for its path.
    let is_linked = |item: Item| match item {
        Item::Page(_) | Item::SourcePage(_) => true,
        Item::Raw(file) => content
            .attachments
            .get(&file)
            .is_some_and(|it| it.is_linked),
        _ => false,
    };
    let in_dot_folders = || {
        routes
            .items
            .iter()
            .filter_map(|(path, &item)| Some((dot_folder(path)?, path, item)))
    };
    let linked: HashSet<&str> = in_dot_folders()
        .filter(|it| is_linked(it.2))
        .map(|it| it.0)
        .collect();
    // All of such a folder moves, since a copied page or style may name its neighbours.
    let leaving: Vec<String> = in_dot_folders()
        .filter(|&(folder, _, item)| linked.contains(folder) && is_movable(item))
        .map(|(_, path, _)| path.clone())
        .collect();
    if leaving.is_empty() {
        return;
    }
    let mut taken = Taken::by(routes);
    let moves = leaving.into_iter().map(|old| {
        let new = taken.claim(&without_dots(&old, &taken));
        (old, (new, None))
    });
    routes.relocate(moves.collect());
}

/// Of paths that differ only in case or normalization, one stays.
pub(super) fn separate_twins(routes: &mut Routes, tree: &Tree) {
    let twins = find_twins(routes);
    if twins.is_empty() {
        return;
    }
    let mut taken = Taken::by(routes);
    let mut moves = HashMap::default();
    for (path, item, twin) in twins {
        let new = is_movable(item).then(|| taken.claim(&path));
        // A redirect from a page's old spelling is needed only where the two differ.
        let is_respelling =
            matches!(item, Item::RedirectTo(page) if routes.page_path(page) == Some(&twin));
        if let Some(source) = item.source().filter(|_| !is_respelling) {
            let outcome = match &new {
                Some(new) => format!("links lead to `{new}`"),
                None => "some disks cannot hold this redirect".to_owned(),
            };
            let message = format!(
                "`{path}` differs from `{twin}` only in letter case or Unicode normalization, so {outcome}"
            );
            let problem = Problem::new(Code::PathConflict, Position::START, message);
            routes.warnings.push(
                problem
                    .with_help("rename one of the two".to_owned())
                    .warning_in(&tree.shown(source)),
            );
        }
        match new {
            Some(new) => drop(moves.insert(path, (new, Some(twin)))),
            None => routes.set_aside(path, Some(twin)),
        }
    }
    routes.relocate(moves);
}

/// Each path that has to give way, with its item and the path or folder that it gives way to.
fn find_twins(routes: &Routes) -> Vec<(String, Item, String)> {
    let mut owners: HashMap<Cow<str>, &str> = HashMap::default();
    let mut last_parent = "";
    for path in routes.items.keys() {
        if std::mem::replace(&mut last_parent, paths::parent(path)) != paths::parent(path) {
            for folder in paths::folders_above(path) {
                owners.entry(Folding::ALL.key(folder)).or_insert(folder);
            }
        }
    }
    let mut items: Vec<(&String, &Item)> = routes.items.iter().collect();
    items.sort_by_cached_key(|&(path, &item)| precedence(path, item));
    let twins = items.into_iter().filter_map(|(path, &item)| {
        let owner = *owners.entry(Folding::ALL.key(path)).or_insert(path);
        (owner != path).then(|| (path.clone(), item, owner.to_owned()))
    });
    twins.collect()
}

/// The least stays. Hosts look for an index and for our own files by name.
fn precedence(path: &str, item: Item) -> u8 {
    match item {
        Item::RedirectTo(_) | Item::Redirect(_) => 5,
        _ if !is_movable(item) => 0,
        Item::Listing(_) => 1,
        _ if paths::name(path) == INDEX_FILE => 0,
        Item::Page(_) => 2,
        Item::Raw(_) => 3,
        _ => 4,
    }
}

fn is_movable(item: Item) -> bool {
    matches!(
        item,
        Item::Page(_) | Item::Listing(_) | Item::SourcePage(_) | Item::Raw(_)
    )
}

/// The outermost one above a path.
fn dot_folder(path: &str) -> Option<&str> {
    paths::folders_above(path).find(|folder| paths::name(folder).starts_with('.'))
}

/// `_github/a.png` for `.github/a.png`.
fn without_dots(path: &str, taken: &Taken) -> String {
    let mut folder = String::new();
    for name in paths::parent(path).split('/') {
        folder = match name.strip_prefix('.') {
            Some(rest) => paths::join(&folder, &format!("_{rest}")),
            None => paths::join(&folder, name),
        };
        while taken.files.contains(&*Folding::ALL.key(&folder))
            || paths::name(&folder) == paths::OWN_FOLDER
        {
            folder.push('_');
        }
    }
    paths::join(&folder, paths::name(path))
}

/// The paths in use, in a form that is equal for all their spellings.
struct Taken {
    files: HashSet<String>,
    folders: HashSet<String>,
}

impl Taken {
    fn by(routes: &Routes) -> Taken {
        let used = || routes.items.keys().chain(routes.spares.keys());
        let key = |path: &str| Folding::ALL.key(path).into_owned();
        Taken {
            files: used().map(|path| key(path)).collect(),
            folders: used()
                .flat_map(|path| paths::folders_above(path))
                .map(key)
                .collect(),
        }
    }

    /// The wanted path, or else the first free one like it.
    fn claim(&mut self, wanted: &str) -> String {
        let mut candidates = std::iter::once(wanted.to_owned()).chain(numbered(wanted));
        let take = |path: &String| {
            let key = Folding::ALL.key(path).into_owned();
            !self.folders.contains(&key) && self.files.insert(key)
        };
        candidates.find(take).unwrap_or_default()
    }
}
