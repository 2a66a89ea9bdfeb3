//! Which repository a file belongs to: the project's, or that of a submodule.

use super::tree::Tree;
use crate::forge::Repository;
use crate::paths;
use crate::project::Project;

impl Tree {
    /// The top of the innermost repository that is or holds a path of the store, and where it is on its forge.
    pub(crate) fn repository_of<'p>(
        &self,
        project: &Project,
        path: &'p str,
    ) -> (&'p str, Option<Repository>) {
        let mut tops = [path].into_iter().chain(paths::folders_above(path).rev());
        let submodule = tops.find_map(|top| {
            let open = || Some(project.repository_of(self.store.submodule(top)?));
            let node = paths::below(project.prefix(), top).and_then(|it| self.find(it));
            let repository = match node {
                Some(node) => self.folder(node)?.submodule.get_or_init(open).clone(),
                None => open(),
            };
            Some((top, repository?))
        });
        submodule.unwrap_or_else(|| ("", project.repository.clone()))
    }

    /// The repository of a file or folder of the store, and its path within that.
    pub(crate) fn on_forge<'p>(
        &self,
        project: &Project,
        path: &'p str,
    ) -> Option<(Repository, &'p str)> {
        let (top, repository) = self.repository_of(project, path);
        Some((repository?, paths::below(top, path)?))
    }
}
