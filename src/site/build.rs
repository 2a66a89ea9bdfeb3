//! Writing a whole site into an output folder.

use std::fs::File;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::check;
use crate::diagnostic::Diagnostic;
use crate::output::{Output, Place};
use crate::plan::{Item, Plan};
use crate::progress::Progress;
use crate::render::{self, Body, Buffers};
use crate::store;

/// Writes what it can, and returns the site's diagnostics, of which the first `with_suggestions` get those.
pub(crate) fn build(
    plan: &Plan,
    place: &Place,
    progress: &Progress,
    with_suggestions: usize,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    // A mistake that every page would meet stops the build before the old site is touched.
    if let Some(Err(mistake)) = render::body(plan, "index.html", &mut Buffers::default())
        && mistake.is_fatal()
    {
        return Err(mistake);
    }
    let (output, warning) = Output::open(place)?;
    let items: Vec<(&str, Item)> = plan
        .routes
        .items
        .iter()
        .map(|(path, &item)| (path.as_str(), item))
        .collect();
    output.prepare(&items.iter().map(|&(path, _)| path).collect::<Vec<_>>())?;
    progress.expect(items.len().saturating_sub(plan.page_count()));

    let failures = Mutex::new(Vec::from_iter(warning));
    let note = |result: Result<(), Diagnostic>| {
        if let Err(failure) = result {
            failures
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(failure);
        }
    };
    let (diagnostics, ()) = rayon::join(
        || {
            render::search_index(plan, &|path, bytes| note(output.write(path, bytes)));
            check::diagnostics(plan, with_suggestions)
        },
        || {
            items
                .par_iter()
                .for_each_init(Buffers::default, |buffers, &(path, item)| {
                    note(write(plan, &output, path, item, buffers));
                    progress.step();
                });
        },
    );
    let mut failures = failures
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    failures.extend(output.finish());
    Ok(merged(diagnostics, failures))
}

fn write(
    plan: &Plan,
    output: &Output,
    path: &str,
    item: Item,
    buffers: &mut Buffers,
) -> Result<(), Diagnostic> {
    match render::render(plan, path, item, None, buffers)? {
        Body::Page(bytes) => output.write(path, bytes),
        Body::Bytes(bytes) => output.write(path, &bytes),
        Body::File { path: from, .. } => {
            let name = item.source().map_or(path, |file| plan.tree.path(file));
            output.copy(
                path,
                File::open(from).map_err(|error| store::unreadable(error).error_in(name))?,
            )
        }
    }
}

/// All that a build would report. Every page is rendered, for mistakes in templates, and none is kept.
pub(crate) fn rehearse(plan: &Plan) -> Vec<Diagnostic> {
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
