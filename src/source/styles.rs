//! Whether a file that a style names may be published. It need not lie below the top of the site.

use super::{Lookup, Tree, Withheld};
use crate::diagnostic::Diagnostic;
use crate::git::Standing;
use crate::paths;
use crate::project::Project;
use crate::theme::Theme;

/// The project's theme, with none of the files that are withheld.
pub(crate) fn load_theme(project: &Project, tree: &Tree) -> Result<Theme, Diagnostic> {
    project.load_theme(&|path, opened| {
        withheld(project, tree, path, opened).map(Withheld::explanation)
    })
}

/// Both paths start at the folder of the configuration. The folders down to `opened` may be dot-folders.
fn withheld(project: &Project, tree: &Tree, path: &str, opened: &str) -> Option<Withheld> {
    for step in paths::folders_above(path).chain([path]) {
        match paths::name(step) {
            ".git" => return Some(Withheld::Hidden),
            "node_modules" => return Some(Withheld::Dependencies),
            name if name.starts_with('.') && paths::below(step, opened).is_none() => {
                return Some(Withheld::Hidden);
            }
            _ => {}
        }
    }
    let base = &project.base;
    let in_store = paths::join(&base.folder, path);
    let is_in_project = std::sync::Arc::ptr_eq(&base.store, &project.store);
    if let Some(in_site) = paths::below(project.prefix(), &in_store).filter(|_| is_in_project) {
        match tree.lookup(in_site) {
            Lookup::Found(_) => return None,
            // The walk has not looked there, or only the symlink's target can tell.
            Lookup::Missing { .. } | Lookup::Withheld(Withheld::Hidden | Withheld::Symlink) => {}
            Lookup::Withheld(reason) => return Some(reason),
        }
        if project.config.exclude.covers(in_site) {
            return Some(Withheld::Excluded);
        }
    }
    (base.store.standing(&in_store) == Standing::Ignored).then_some(Withheld::Ignored)
}
