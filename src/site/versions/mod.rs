//! Writing a folder for each version, one after another, so that only two are ever in memory.

mod catalogue;
mod folders;

use std::sync::Arc;

use rayon::prelude::*;

use self::catalogue::Catalogue;
pub(super) use self::folders::Versions;
use super::build::{self, write_site};
use crate::content::ParseCache;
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

struct Writer<'a> {
    top: &'a Plan,
    versions: &'a Versions,
    cache: &'a ParseCache,
    output: &'a Output,
    progress: &'a Progress,
    /// Keeps the pages of the version before in the cache.
    previous: Option<Plan>,
    /// Each with its place in `versions`.
    written: Vec<(usize, Written)>,
    catalogue: Catalogue,
    failures: Vec<Diagnostic>,
    notes: Vec<String>,
}

pub(super) fn write(
    top: &Plan,
    versions: &Versions,
    cache: &ParseCache,
    output: &Output,
    progress: &Progress,
) -> Outcome {
    let mut writer = Writer {
        top,
        versions,
        cache,
        output,
        progress,
        previous: None,
        written: Vec::new(),
        catalogue: Catalogue::default(),
        failures: Vec::new(),
        notes: Vec::new(),
    };
    // Which is the newest shows only once it has docs, and the others have to know.
    let mut waiting: Vec<usize> = (0..versions.chosen.len()).collect();
    waiting.sort_by_key(|&at| !versions.chosen[at].is_release);
    let newest = waiting.iter().position(|&at| writer.write(at, None));
    let Some(tried) = newest else {
        return writer.outcome(None);
    };
    let newest = waiting[tried];
    let mut waiting = waiting.split_off(tried + 1);
    // Each walk of the history can then end at the version before.
    if top.project.config.history.is_read() {
        waiting.sort_by_key(|&at| std::cmp::Reverse(at));
    }
    for at in waiting {
        writer.write(at, Some(newest));
    }
    writer.outcome(Some(newest))
}

impl Writer<'_> {
    /// Says whether the version had docs. Without a `newest`, it is that itself.
    fn write(&mut self, at: usize, newest: Option<usize>) -> bool {
        let version = &self.versions.chosen[at];
        let mut plan = match self.load(version) {
            Ok(plan) => plan,
            Err(cause) => {
                let (name, cause) = (&version.name, cause.in_one_line());
                self.notes.push(format!("`{name}` is skipped: {cause}."));
                return false;
            }
        };
        self.previous = None;
        self.cache.prune();
        let is_after_release =
            |newest: usize| at > newest && self.versions.chosen[newest].is_release;
        plan.edition = Some(Arc::new(Edition::Version {
            version: version.clone(),
            is_old: newest.is_some_and(is_after_release),
        }));
        let aliases = match newest {
            None => self.versions.aliases.clone(),
            Some(_) => Vec::new(),
        };

        let mut failures = write_site(&plan, self.output, &version.folder, self.progress);
        for alias in &aliases {
            failures.extend(write_alias(&plan, self.output, &version.folder, alias));
        }
        self.report(version, &plan, failures);
        self.notes.extend_from_slice(&plan.notes);
        self.catalogue.add(at + 1, Some(version.commit.id), &plan);
        let written = Written {
            version: version.clone(),
            aliases,
            has_folder_urls: plan.has_folder_urls(),
        };
        self.written.push((at, written));
        self.previous = Some(plan);
        true
    }

    fn load(&self, version: &Version) -> Result<Plan, Diagnostic> {
        let project = self.top.project.version(version, &self.top.theme)?;
        let tree = source::scan(&project, Rules::of(&project))?;
        super::load(project, tree, Some(self.cache), self.progress)
    }

    /// Nobody can mend an old commit, so only what lies with this clone, disk or theme is an error.
    fn report(&mut self, version: &Version, plan: &Plan, mut found: Vec<Diagnostic>) {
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
        if !own.is_empty() || has_pointers {
            let name = &version.name;
            let note = format!("`{name}` lacks some files; `mdtiles check --rev` names them.");
            self.notes.push(note);
        }
    }

    fn outcome(mut self, newest: Option<usize>) -> Outcome {
        self.previous = None;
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
            notes: self.notes,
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
            Item::Raw(_) if !path.ends_with(".html") => {
                render::render(plan, path, item, None, buffers)
                    .and_then(|body| build::write(plan, output, &target, item, body))
            }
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
