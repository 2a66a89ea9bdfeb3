//! Whether a build gets a cache.

use std::path::Path;
use std::sync::Arc;

use crate::cache::Cache;
use crate::output::Place;
use crate::paths;
use crate::project::Project;
use crate::source::{NodeId, Tree};
use crate::store::real_place;

/// A smaller site is built in about the time that a program takes to start.
const MIN_CACHED_PAGES: usize = 50;

/// Deleting the output folder is the way to start afresh.
pub(super) fn open_cache(
    folder: &Path,
    project: &Project,
    tree: &Tree,
    place: &Place,
) -> Option<Arc<Cache>> {
    let is_page = |&file: &NodeId| paths::page_stem(tree.name(file)).is_some();
    tree.files().filter(is_page).nth(MIN_CACHED_PAGES - 1)?;
    // It has drafts in it, so it must not lie where it could be published.
    let real = real_place(folder);
    let is_admitted = |path: String| {
        let mut steps = paths::folders_above(&path).chain([&*path]);
        let first_unknown = steps.find(|step| tree.find(step).is_none());
        first_unknown.is_none_or(|step| tree.would_admit(step, true))
    };
    if real.starts_with(place.path())
        || paths::within(&project.root, &real).is_some_and(is_admitted)
    {
        return None;
    }
    let has_site = place.path().join(paths::OWN_FOLDER).is_dir();
    // Messages name included files by their way from these.
    let circumstances = (&project.root, &project.top, &project.folder);
    Cache::open(folder, place.path(), circumstances, has_site).map(Arc::new)
}
