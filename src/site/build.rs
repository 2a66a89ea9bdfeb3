//! A build from its start to its end, and its rehearsal.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::Report;
use super::caching::open_cache;
use super::versions::{self, Versions};
use super::writing::write_site;
use crate::check;
use crate::content::{ParseCache, Reuse};
use crate::diagnostic::Diagnostic;
use crate::output::{Output, Place};
use crate::plan::{Item, Plan};
use crate::progress::Progress;
use crate::project::Project;
use crate::render::{self, Buffers};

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
    let mut diagnostics = Vec::new();
    let failures = rayon::in_place_scope(|scope| {
        scope.spawn(|_| diagnostics = check::diagnostics(&plan, with_suggestions));
        write_site(&plan, &output, "", None, progress)
    });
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
