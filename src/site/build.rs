//! Writing a whole site into an output folder.

use std::fs::File;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::Report;
use super::versions::{self, Versions};
use crate::cache::{Cache, fingerprint};
use crate::check;
use crate::content::{self, ParseCache, Reuse};
use crate::diagnostic::Diagnostic;
use crate::output::{Output, Place};
use crate::paths;
use crate::plan::{Item, Plan};
use crate::progress::Progress;
use crate::project::{Project, real_place};
use crate::render::{self, Body, Buffers, Draft};
use crate::source::{NodeId, Tree};
use crate::store;

/// A smaller site is built in about the time that a program takes to start.
const MIN_CACHED_PAGES: usize = 50;

/// Writes what it can, and returns the site's diagnostics, of which the first `with_suggestions` get those.
///
/// After an error the output folder is as it was.
pub(crate) fn build(
    project: Arc<Project>,
    place: &Place,
    cache_folder: Option<&Path>,
    progress: &Progress,
    with_suggestions: usize,
) -> Result<Report, Diagnostic> {
    let tree = super::scan(&project, Some(place.path()))?;
    let loaded = (project.config.versions.as_ref()).map(|_| ParseCache::default());
    // Versions share their pages in memory, which is quicker than reading them back for each.
    let cache_folder = cache_folder.filter(|_| loaded.is_none());
    let saved = cache_folder.and_then(|folder| open_cache(folder, &project, &tree, place));
    let reuse = match (&loaded, &saved) {
        (Some(loaded), _) => Some(Reuse::Loaded(loaded)),
        (None, saved) => saved.as_ref().map(Reuse::Saved),
    };
    let mut plan = super::load(project, tree, reuse, progress)?;
    let mut notes = plan.notes.clone();
    let (output, warning) = Output::open(place, saved.clone())?;
    let mut of_versions = Vec::new();
    // The top comes last, since its pages list the versions that could be built.
    if let Some((cache, versions)) = loaded.as_ref().zip(Versions::of(&plan, &mut notes)) {
        let outcome = versions::write(&plan, &versions, cache, &output, progress);
        plan.edition = outcome.edition.map(Arc::new);
        of_versions = [outcome.diagnostics, versions.warnings].concat();
        for note in outcome.notes {
            notes.extend((!notes.contains(&note)).then_some(note));
        }
    }
    let (diagnostics, failures) = rayon::join(
        || check::diagnostics(&plan, with_suggestions),
        || write_site(&plan, &output, "", None, progress),
    );
    let mut diagnostics = merged(diagnostics, [failures, of_versions].concat());
    if saved.as_ref().is_some_and(|cache| cache.is_damaged()) {
        drop(output);
        return build(plan.project, place, None, progress, with_suggestions);
    }
    if let Some(mistake) = diagnostics.iter().position(Diagnostic::is_fatal) {
        return Err(diagnostics.swap_remove(mistake));
    }
    if let Some(cache) = &saved {
        cache.save();
    }
    diagnostics.extend(warning);
    Ok(Report {
        plan,
        diagnostics: merged(diagnostics, output.finish()),
        notes,
    })
}

/// Deleting the output folder is the way to start afresh.
fn open_cache(folder: &Path, project: &Project, tree: &Tree, place: &Place) -> Option<Arc<Cache>> {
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

/// Writes a site into one folder of the output, and returns what failed.
///
/// Files that are the same in the `earlier` version, which has been written whole, are copied from there.
pub(super) fn write_site(
    plan: &Plan,
    output: &Output,
    folder: &str,
    earlier: Option<&Plan>,
    progress: &Progress,
) -> Vec<Diagnostic> {
    let spares = plan.routes.spares.iter();
    let spares = spares.filter(|(path, spare)| {
        spare
            .twin
            .as_ref()
            .is_none_or(|twin| !output.confuses(path, twin))
    });
    let items = plan
        .routes
        .items
        .iter()
        .chain(spares.map(|(path, spare)| (path, &spare.item)));
    let items: Vec<(&String, &Item)> = items.filter(|it| plan.writes(*it.1)).collect();
    progress.expect(items.len().saturating_sub(plan.page_count()));
    let failures = Mutex::new(Vec::new());
    let note = |result: Result<(), Diagnostic>| {
        if let Err(failure) = result {
            failures
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(failure);
        }
    };
    let theme = plan.theme.fingerprint();
    let write_item = |buffers: &mut Buffers, &(path, &item): &(&String, &Item)| {
        let target = paths::join(folder, path);
        let written = match earlier.and_then(|it| same_file(plan, path, it, output)) {
            Some(file) => output.copy(&target, file),
            None if matches!(item, Item::Page(_)) => {
                Draft::new(plan, path, item, None).and_then(|draft| {
                    let inputs = draft.fingerprint().map(|page| fingerprint((page, theme)));
                    output.make(&target, inputs, || draft.render(buffers))
                })
            }
            None => render::render(plan, path, item, None, buffers)
                .and_then(|body| write(plan, output, &target, item, body)),
        };
        note(written.inspect_err(|_| output.spare(&target)));
        progress.step();
    };
    let emit = |path: &str, bytes: &[u8]| note(output.write(&paths::join(folder, path), bytes));
    // Reading keeps every thread busy, and the pages fill the gaps in what follows.
    let indexes = render::search_indexes(plan, &emit);
    rayon::join(
        || indexes.into_iter().for_each(|index| index.finish()),
        || {
            items
                .par_iter()
                .with_max_len(16)
                .for_each_init(Buffers::default, write_item)
        },
    );
    failures
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
}

/// Copying it is far quicker than unpacking it from Git again.
fn same_file(plan: &Plan, path: &str, earlier: &Plan, output: &Output) -> Option<File> {
    let content = |plan: &Plan| {
        let Item::Raw(file) = plan.routes.item(path)? else {
            return None;
        };
        let id = plan.project.store.content_id(&plan.tree.store_path(file))?;
        Some((id, content::is_cleaned(&plan.project, &plan.tree, file)))
    };
    let is_same = content(plan)? == content(earlier)?;
    let written = paths::join(earlier.edition.as_ref()?.folder(), path);
    is_same.then(|| output.reopen(&written).ok())?
}

pub(super) fn write(
    plan: &Plan,
    output: &Output,
    path: &str,
    item: Item,
    body: Body,
) -> Result<(), Diagnostic> {
    match body {
        Body::Page(bytes) => output.write(path, bytes),
        Body::Bytes(bytes) => output.write(path, &bytes),
        Body::File(from) => {
            let name = item.source().map_or(path, |file| plan.tree.path(file));
            let from = File::open(from).map_err(|error| store::unreadable(error).error_in(name))?;
            output.copy(path, from)
        }
    }
}

/// All that a build would report. Every page is rendered, for mistakes in templates, and none is kept.
pub(super) fn rehearse(plan: &Plan) -> Vec<Diagnostic> {
    let failure = |buffers: &mut Buffers, (path, &item): (&String, &Item)| {
        render::render(plan, path, item, None, buffers).err()
    };
    let failures = plan
        .routes
        .items
        .par_iter()
        .map_init(Buffers::default, failure)
        .flatten()
        .collect();
    merged(check::diagnostics(plan, usize::MAX), failures)
}

fn merged(mut diagnostics: Vec<Diagnostic>, failures: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.extend(failures);
    diagnostics.sort();
    diagnostics.dedup();
    diagnostics
}
