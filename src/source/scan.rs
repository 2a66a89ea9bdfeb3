//! The walk.

use std::io;
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::rules::{Admission, Rules, is_private};
use super::tree::{Folder, Kind, Node, NodeId, Tree, Withheld};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::git::{IGNORE_FILE, Ignores};
use crate::paths::{self, OWN_FOLDER};
use crate::project::Project;
use crate::store::{self, Entry, unreadable};

/// Walks one depth at a time, so that folders are read in parallel and nothing recurses.
pub(crate) fn scan(project: &Project, rules: Rules) -> Result<Tree, Diagnostic> {
    let refusal = |error: io::Error| {
        Diagnostic::general(
            Code::Unreadable,
            format!("cannot read `{}`: {error}", project.root.display()),
        )
    };
    let mut top = Box::<Folder>::default();
    top.ignores = project
        .checkout
        .as_ref()
        .filter(|_| project.store.disk_path("").is_some())
        .map(|checkout| Ignores::above(checkout, &rules.prefix))
        .transpose()
        .map_err(refusal)?
        .unwrap_or_default();
    let root = Node {
        path: String::new(),
        parent: NodeId::ROOT,
        kind: Kind::Folder(top),
        on_request: false,
    };
    let mut tree = Tree {
        store: Arc::clone(&project.store),
        nodes: vec![root],
        rules,
        symlinked: Default::default(),
        pages_by_name: Default::default(),
        diagnostics: Vec::new(),
    };

    let mut depth = 0..1;
    while !depth.is_empty() {
        let folders: Vec<NodeId> = depth
            .clone()
            .map(NodeId)
            .filter(|&id| tree.is_folder(id) && tree.rules.enters(tree.path(id)))
            .collect();
        let listings: Vec<_> = folders.par_iter().map(|&id| list(&tree, id)).collect();
        for (id, listing) in folders.into_iter().zip(listings) {
            match listing {
                Err(error) if id == NodeId::ROOT => return Err(refusal(error)),
                listing => attach(&mut tree, id, listing),
            }
        }
        depth = depth.end..tree.nodes.len();
    }
    resolve_symlinks(&mut tree);
    Ok(tree)
}

#[derive(Default)]
struct Listing {
    children: Vec<Node>,
    ignores: Ignores,
    is_output: bool,
    warnings: Vec<Diagnostic>,
}

fn list(tree: &Tree, id: NodeId) -> io::Result<Listing> {
    let (node, rules, folder) = (&tree.nodes[id.0], &tree.rules, tree.store_path(id));
    let ignores = tree
        .folder(id)
        .map(|folder| folder.ignores.clone())
        .unwrap_or_default();
    let mut listing = Listing {
        ignores,
        ..Listing::default()
    };
    let mut entries = Vec::new();
    let found = tree.store.list(&folder)?;
    // All of a revision is tracked, so only the disk has ignored files.
    if let Some(on_disk) = tree.store.disk_path(&folder) {
        listing.ignores = with_own_rules(listing.ignores, &folder, &on_disk, &found)?;
    }
    for entry in found {
        match entry.name.as_str() {
            _ if !entry.is_unicode => {
                listing
                    .warnings
                    .extend(not_unicode(&rules.shown(&node.path), &entry));
                continue;
            }
            OWN_FOLDER => listing.is_output = id != NodeId::ROOT,
            _ => {}
        }
        let kind = match entry.kind {
            store::Kind::Symlink if rules.takes_all => {
                kind_beyond(tree, id, &entry.name).unwrap_or(entry.kind)
            }
            kind => kind,
        };
        entries.push((paths::join(&node.path, &entry.name), kind));
    }
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    listing.children.reserve(entries.len());
    for (path, found) in entries {
        let admission = rules.admit(&path, found == store::Kind::Folder, &listing.ignores);
        let kind = match (&admission, found) {
            (&Err(reason), _) => Kind::Withheld(reason),
            (_, store::Kind::File) => Kind::File,
            (_, store::Kind::Symlink) => Kind::Withheld(Withheld::Symlink),
            (_, store::Kind::Folder) => {
                let mut folder = Box::<Folder>::default();
                // What lies beside a file that the user named is not ignored for its folder's sake.
                folder.ignores = match rules.leads_to_focus(&path) {
                    true => listing.ignores.clone(),
                    false => listing.ignores.entering(&paths::join(&rules.prefix, &path)),
                };
                Kind::Folder(folder)
            }
            (_, store::Kind::Other) => Kind::Withheld(Withheld::Unreadable),
        };
        let on_request = node.on_request || admission == Ok(Admission::OnRequest);
        listing.children.push(Node {
            path,
            parent: id,
            kind,
            on_request,
        });
    }
    Ok(listing)
}

/// If they cannot be read the folder is withheld, since what they protect is unknown.
fn with_own_rules(
    mut ignores: Ignores,
    folder: &str,
    on_disk: &Path,
    entries: &[Entry],
) -> io::Result<Ignores> {
    let holds = |name| entries.iter().any(|entry| entry.name == name);
    if holds(".git") {
        ignores = ignores.with_repository(folder, on_disk)?;
    }
    if holds(IGNORE_FILE) {
        ignores = ignores.with_file(folder, &on_disk.join(IGNORE_FILE))?;
    }
    Ok(ignores)
}

/// What a symlink in `folder` leads to, if that lies in the repository beside the site and is not private.
fn kind_beyond(tree: &Tree, folder: NodeId, name: &str) -> Option<store::Kind> {
    let (store, folder) = (&tree.store, tree.store_path(folder));
    let target = store.link_target(&paths::join(&folder, name))?;
    let site = &tree.rules.prefix;
    let is_beside = paths::below(site, &target)
        .or(paths::below(&target, site))
        .is_none();
    let is_private = target.split('/').any(is_private);
    let kind = store.kind(&target).filter(|_| is_beside && !is_private)?;
    // Only one folder on a path may be reached so, which rules out loops.
    (kind != store::Kind::Folder || store.link_target(&folder)? == folder).then_some(kind)
}

fn not_unicode(folder: &str, entry: &Entry) -> Option<Diagnostic> {
    let message = "the name is not valid Unicode, so this is left out";
    let problem =
        Problem::new(Code::Encoding, Position::START, message).with_help("rename it".to_owned());
    (entry.kind == store::Kind::Folder || paths::markdown_stem(&entry.name).is_some())
        .then(|| problem.warning_in(&paths::join(folder, &entry.name)))
}

fn attach(tree: &mut Tree, id: NodeId, listing: io::Result<Listing>) {
    let first_child = tree.nodes.len();
    let node = &mut tree.nodes[id.0];
    match (listing, &mut node.kind) {
        (Ok(listing), Kind::Folder(folder)) if !listing.is_output => {
            folder.children = first_child..first_child + listing.children.len();
            folder.ignores = listing.ignores;
            tree.nodes.extend(listing.children);
            tree.diagnostics.extend(listing.warnings);
        }
        (Ok(_), kind) => *kind = Kind::Withheld(Withheld::Output),
        (Err(error), kind) => {
            *kind = Kind::Withheld(Withheld::Unreadable);
            tree.diagnostics
                .push(unreadable(error).error_in(&tree.rules.shown(&node.path)));
        }
    }
}

/// A symlink is admitted only if what it finally points at was.
fn resolve_symlinks(tree: &mut Tree) {
    for id in (0..tree.nodes.len()).map(NodeId) {
        if !matches!(tree.nodes[id.0].kind, Kind::Withheld(Withheld::Symlink)) {
            continue;
        }
        let real = tree.store.link_target(&tree.store_path(id));
        let target = real.and_then(|real| tree.find(paths::below(&tree.rules.prefix, &real)?));
        match target {
            Some(target) if tree.is_folder(target) => {
                tree.nodes[id.0].kind = Kind::FolderSymlink(target)
            }
            Some(target) => {
                tree.nodes[id.0].kind = Kind::FileSymlink(target);
                tree.symlinked.extend([id, target]);
            }
            None if paths::markdown_stem(tree.path(id)).is_some() && !tree.is_on_request(id) => {
                let message = format!("this page is left out: {}", Withheld::Symlink.explanation());
                let help = "build a folder that holds its target too".to_owned();
                let problem =
                    Problem::new(Code::UnpublishedFile, Position::START, message).with_help(help);
                tree.diagnostics.push(problem.warning_in(&tree.shown(id)));
            }
            None => {}
        }
    }
}
