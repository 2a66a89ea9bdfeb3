//! Writing a folder for each version, one after another. The next is read while one is written.

mod catalogue;
mod folders;

use std::collections::VecDeque;
use std::sync::Arc;

use rayon::prelude::*;

use self::catalogue::Catalogue;
pub(super) use self::folders::Versions;
use super::writing::{self, write_site};
use crate::content::{ParseCache, Reuse};
use crate::diagnostic::{Code, Diagnostic};
use crate::output::Output;
use crate::paths;
use crate::plan::{Edition, Item, Plan};
use crate::progress::Progress;
use crate::project::Version;
use crate::render::{self, Buffers, Written};
use crate::source::{self, Rules};

pub(super) struct Outcome {
    /// What the top's pages are to know. `None` if no version could be built.
    pub edition: Option<Edition>,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<String>,
}

struct Loader<'a> {
    top: &'a Plan,
    versions: &'a Versions,
    cache: &'a ParseCache,
    progress: &'a Progress,
    /// Places in `versions`.
    waiting: VecDeque<usize>,
    notes: Vec<String>,
}

struct Writer<'a> {
    top: &'a Plan,
    versions: &'a Versions,
    output: &'a Output,
    progress: &'a Progress,
    /// The version before, if all of it was written.
    previous: Option<Plan>,
    /// Each with its place in `versions`.
    written: Vec<(usize, Written)>,
    catalogue: Catalogue,
    failures: Vec<Diagnostic>,
}

pub(super) fn write(
    top: &Plan,
    versions: &Versions,
    cache: &ParseCache,
    output: &Output,
    progress: &Progress,
) -> Outcome {
    // Which release is the newest shows only once it has docs, and the others have to know.
    let mut waiting: Vec<usize> = (0..versions.chosen.len()).collect();
    waiting.sort_by_key(|&at| !versions.chosen[at].is_release);
    let mut loader = Loader {
        top,
        versions,
        cache,
        progress,
        waiting: waiting.into(),
        notes: Vec::new(),
    };
    let mut writer = Writer {
        top,
        versions,
        output,
        progress,
        previous: None,
        written: Vec::new(),
        catalogue: Catalogue::default(),
        failures: Vec::new(),
    };
    let mut next = loader.load_next();
    let newest = next.as_ref().map(|&(at, _)| at);
    // From the oldest, each walk of the history can end at the version before.
    if top.project.config.history.is_read() {
        loader.waiting.make_contiguous().sort_by(|a, b| b.cmp(a));
    }
    while let Some(((at, plan), newest)) = next.zip(newest) {
        // The next finds the pages of this one in the cache for as long as it is held.
        let (note, loaded) = rayon::join(|| writer.write(at, &plan, newest), || loader.load_next());
        loader.notes.extend(note);
        next = loaded;
    }
    writer.outcome(newest, loader.notes)
}

impl Loader<'_> {
    /// The next version that has docs, and its place.
    fn load_next(&mut self) -> Option<(usize, Plan)> {
        self.cache.prune();
        while let Some(at) = self.waiting.pop_front() {
            let version = &self.versions.chosen[at];
            match self.load(version) {
                Ok(plan) => {
                    self.notes.extend_from_slice(&plan.notes);
                    return Some((at, plan));
                }
                Err(cause) => {
                    let (name, cause) = (&version.name, cause.in_one_line());
                    self.notes.push(format!("`{name}` is skipped: {cause}."));
                }
            }
        }
        None
    }

    fn load(&self, version: &Version) -> Result<Plan, Diagnostic> {
        let project = self.top.project.version(version, &self.top.theme)?;
        let tree = source::scan(&project, Rules::of(&project))?;
        super::load(
            project.into(),
            tree,
            Some(Reuse::Loaded(self.cache)),
            self.progress,
        )
    }
}

impl Writer<'_> {
    /// Returns a note if the version lacks files.
    fn write(&mut self, at: usize, plan: &Plan, newest: usize) -> Option<String> {
        let version = &self.versions.chosen[at];
        let mut plan = plan.clone();
        plan.edition = Some(Arc::new(Edition::Version {
            version: version.clone(),
            is_old: at > newest && self.versions.chosen[newest].is_release,
        }));
        let aliases = match at == newest {
            true => self.versions.aliases.clone(),
            false => Vec::new(),
        };

        let (output, folder, previous) = (self.output, &version.folder, self.previous.take());
        let mut failures = write_site(&plan, output, folder, previous.as_ref(), self.progress);
        for alias in &aliases {
            failures.extend(write_alias(&plan, output, folder, alias));
        }
        self.catalogue.add(at + 1, Some(version.commit.id), &plan);
        let written = Written {
            version: version.clone(),
            aliases,
            has_folder_urls: plan.has_folder_urls(),
        };
        self.written.push((at, written));
        let is_whole = failures.is_empty();
        let note = self.report(version, &plan, failures);
        self.previous = is_whole.then_some(plan);
        note
    }

    /// Nobody can mend an old commit, so only what lies with this clone, disk or theme is an error.
    fn report(
        &mut self,
        version: &Version,
        plan: &Plan,
        mut found: Vec<Diagnostic>,
    ) -> Option<String> {
        let earlier = plan
            .tree
            .diagnostics
            .iter()
            .chain(&plan.content.diagnostics);
        found.extend(earlier.filter(|it| it.is_error()).cloned());
        found.sort();
        found.dedup();
        let (failures, own): (Vec<_>, Vec<_>) = found
            .into_iter()
            .partition(|it| it.is_fatal() || matches!(it.code, Code::Unreadable | Code::Output));
        self.failures.extend(failures.into_iter().map(|mut it| {
            if it.code == Code::Unreadable {
                it.file = format!("{}:{}", version.name, it.file);
            }
            it
        }));
        let mut attachments = plan.content.attachments.values();
        let has_pointers =
            attachments.any(|it| it.problem.iter().any(|it| it.code == Code::LfsPointer));
        let name = &version.name;
        (!own.is_empty() || has_pointers)
            .then(|| format!("`{name}` lacks some files; `mdtiles check --rev` names them."))
    }

    fn outcome(mut self, newest: Option<usize>, notes: Vec<String>) -> Outcome {
        self.written.sort_by_key(|&(at, _)| at);
        let newest = self.written.iter().position(|&(at, _)| Some(at) == newest);
        let written: Vec<Written> = self.written.into_iter().map(|it| it.1).collect();
        if let Some(newest) = newest {
            let last_commit = self.top.project.last_commit().ok();
            let commit = last_commit.and_then(|revision| Some(revision.origin("")?.commit));
            self.catalogue.add(0, commit, self.top);
            let pages = self.catalogue.places(&self.versions.database);
            for (path, text) in render::shared_files(self.top, &written, newest, &pages) {
                if !self.top.publishes(path) {
                    let result = self.output.write(path, text.as_bytes());
                    self.failures.extend(result.err());
                }
            }
        }
        let others = written.into_iter().map(|it| it.version).collect();
        Outcome {
            edition: newest.map(|_| Edition::Top { others }),
            diagnostics: self.failures,
            notes,
        }
    }
}

/// A page leads on to the version's own. Nothing else can redirect, and so is copied.
fn write_alias(plan: &Plan, output: &Output, folder: &str, alias: &str) -> Vec<Diagnostic> {
    let write = |buffers: &mut Buffers, (path, &item): (&String, &Item)| {
        let target = paths::join(alias, path);
        let written = match item {
            Item::ThemeAsset(_) => Ok(()),
            _ if !plan.writes(item) => Ok(()),
            _ if !path.ends_with(".html") => render::render(plan, path, item, None, buffers)
                .and_then(|body| writing::write(plan, output, &target, item, body)),
            _ => {
                let page = render::alias_page(plan, folder, &target, path);
                output.write(&target, page.as_bytes())
            }
        };
        written.err()
    };
    let items = plan.routes.items.par_iter();
    items.map_init(Buffers::default, write).flatten().collect()
}
