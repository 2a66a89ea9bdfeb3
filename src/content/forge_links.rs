//! Links that were written for a file's address on its forge, such as `../../issues`.

use super::resolve::{Destination, Resolver};
use crate::forge::Repository;
use crate::paths;

/// Whichever is checked out, links to these mean the files that are here.
const USUAL_BRANCHES: [&str; 3] = ["main", "master", "HEAD"];

impl Resolver<'_> {
    /// For a path that names nothing from `folder` of the store.
    pub(super) fn through_forge(&self, folder: &str, path: &str) -> Option<Destination> {
        let (top, repository) = self.tree.repository_of(self.project, folder);
        let repository = repository.as_ref();
        let (rest, steps) = paths::follow(paths::below(top, folder)?, path);
        let url = match steps {
            0 => repository?.upload_url(path)?,
            1 => match on_this_branch(repository, &rest) {
                Some(file) => return Some(self.locate((paths::join(top, file), 0), false)),
                None => {
                    let (branch, _) = rest.split_once('/')?;
                    let checkout = self.project.checkout.as_ref().filter(|_| top.is_empty());
                    // Without the slash, one step too many is far more often a mistake.
                    let is_meant = path.starts_with('/') || checkout?.has_branch(branch);
                    repository.filter(|_| is_meant)?.url_on_branch(&rest)?
                }
            },
            _ => match repository {
                Some(repository) => repository.url_above(steps, &rest)?,
                None => {
                    let (view, rest) = rest.split_once('/')?;
                    let is_file = steps == 2 && matches!(view, "blob" | "raw" | "tree");
                    let file = on_this_branch(None, rest).filter(|_| is_file)?;
                    return Some(self.locate((paths::join(top, file), 0), false));
                }
            },
        };
        Some(Destination::Forge(url))
    }
}

/// The rest of a path that starts with the name of the branch being built.
fn on_this_branch<'p>(repository: Option<&Repository>, path: &'p str) -> Option<&'p str> {
    let own = repository.map(|it| it.branch.as_str());
    own.into_iter()
        .chain(USUAL_BRANCHES)
        .find_map(|branch| paths::below(branch, path))
}
