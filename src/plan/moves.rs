//! Where the pages that Git saw move used to be.

use std::cmp::Reverse;

use crate::paths;
use crate::project::Project;
use crate::source::{NodeId, Pasts, Tree};

/// Each former path from the top of the site, with its page. Of two that left one path, the later is first.
pub(super) fn former_paths<'a>(
    project: &Project,
    tree: &Tree,
    pasts: &'a Pasts,
) -> Vec<(&'a str, NodeId)> {
    if !project.config.history.has_redirects() {
        return Vec::new();
    }
    let mut found = Vec::new();
    for (&page, past) in &pasts.of_pages {
        // A symlink has the past of its target, which leaves the redirects itself.
        if tree.symlink_target(page).is_some() {
            continue;
        }
        let (mut top, mut later) = (project.prefix(), tree.path(page));
        for (former, time) in &past.former_paths {
            if let Some(path) = paths::below(top, former) {
                found.push((Reverse(*time), path, page));
                later = path;
            } else if let Some(former_top) = top_of(former, later) {
                top = former_top;
            }
        }
    }
    found.sort_unstable();
    // What is withheld never had a URL, and its name is private too.
    let was_published = |path: &str| {
        !project.config.exclude.covers(path)
            && !(path.split('/')).any(|name| name.starts_with('.') || name == "node_modules")
    };
    found.retain(|(_, path, _)| was_published(path));
    (found.into_iter().map(|(_, path, page)| (path, page))).collect()
}

/// If the page kept its place within the docs, the whole docs folder has moved, and from here.
fn top_of<'a>(former: &'a str, within_docs: &str) -> Option<&'a str> {
    former.strip_suffix(within_docs)?.strip_suffix('/')
}
