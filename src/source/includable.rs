//! Which files a page may include. Unlike those that are published, they may lie anywhere in the repository.

use super::rules::is_private;
use super::tree::{Tree, Withheld};
use crate::git::Standing;
use crate::markdown::Unread;
use crate::paths;
use crate::project::{Project, Publish};
use crate::store::Kind;

/// Where the file at a path of the store really is, if it may be included.
pub(crate) fn locate(project: &Project, tree: Option<&Tree>, path: &str) -> Result<String, Unread> {
    let refusal = |cause: &str| Unread::Refused(cause.to_owned());
    let Some(real) = project.store.link_target(path) else {
        return Err(match project.store.kind(path) {
            Some(_) => refusal("a symlink leads it out of the repository, or nowhere"),
            None => Unread::Missing,
        });
    };
    if project.store.kind(&real) != Some(Kind::File) {
        return Err(refusal("it is not a file"));
    }
    objection(project, tree, path, &real).map_or(Ok(real), |cause| Err(refusal(cause)))
}

/// The files in a folder and below it, but for dot-files and what symlinks to folders lead to.
pub(crate) fn list(project: &Project, folder: &str) -> Vec<String> {
    let is_inside = project.store.link_target(folder).is_some();
    let mut waiting = Vec::from_iter(is_inside.then(|| folder.to_owned()));
    let mut files = Vec::new();
    while let Some(folder) = waiting.pop() {
        for entry in project.store.list(&folder).unwrap_or_default() {
            let path = paths::join(&folder, &entry.name);
            match entry.kind {
                _ if entry.is_passed_over() => {}
                Kind::Folder => waiting.push(path),
                _ => files.push(path),
            }
        }
    }
    files.sort_unstable();
    files
}

fn objection(
    project: &Project,
    tree: Option<&Tree>,
    path: &str,
    real: &str,
) -> Option<&'static str> {
    // The top of the site may be a dot-folder or an ignored one itself.
    let names = || {
        paths::below(project.prefix(), real)
            .unwrap_or(real)
            .split('/')
    };
    let standing = |path| project.store.standing(path);
    if names().any(|name| name.eq_ignore_ascii_case(".git")) {
        return Some("it is one of Git's own files");
    }
    if names().any(is_private) && standing(real) != Standing::Tracked {
        return Some("dot-files are private unless Git tracks them");
    }
    // A site generator reads what a script has made, and the snippets that it does not publish.
    if project.config.publish != Publish::Linked {
        return None;
    }
    let is_excluded = |path| {
        paths::below(project.prefix(), path).is_some_and(|it| project.config.exclude.covers(it))
    };
    if is_excluded(path) || is_excluded(real) {
        return Some(Withheld::Excluded.explanation());
    }
    let is_walked = || tree?.find(paths::below(project.prefix(), real)?);
    (is_walked().is_none() && standing(real) == Standing::Ignored)
        .then(|| Withheld::Ignored.explanation())
}
