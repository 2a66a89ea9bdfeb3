//! Writing the files of one plan.

use std::fs::File;
use std::sync::{LazyLock, Mutex, PoisonError};

use crate::cache::fingerprint;
use crate::diagnostic::Diagnostic;
use crate::output::Output;
use crate::plan::{Item, Plan};
use crate::progress::Progress;
use crate::render::{self, Body, Buffers, Draft};
use crate::{content, paths, store};

/// Few enough that the index never waits long for a thread.
const BATCH_ITEMS: usize = 8;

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
    let theme = LazyLock::new(|| plan.theme.fingerprint());
    let write_item = &|buffers: &mut Buffers, &(path, &item): &(&String, &Item)| {
        let target = paths::join(folder, path);
        let written = match earlier.and_then(|it| same_file(plan, path, it, output)) {
            Some(file) => output.copy(&target, file),
            None if matches!(item, Item::Page(_)) => {
                Draft::new(plan, path, item, None).and_then(|draft| {
                    let inputs = draft.fingerprint().map(|page| fingerprint((page, *theme)));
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
    // The index has steps that few threads can share, so it comes first, and the pages fill its gaps.
    rayon::in_place_scope_fifo(|scope| {
        scope.spawn_fifo(|_| render::search_indexes(plan, &emit));
        for batch in items.chunks(BATCH_ITEMS) {
            scope.spawn_fifo(move |_| {
                let mut buffers = Buffers::default();
                batch.iter().for_each(|item| write_item(&mut buffers, item));
            });
        }
    });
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
