//! Keeping the served site in step with the disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::findings::Findings;
use super::watch::{Batch, Watch};
use super::{Notice, Settings, Shared};
use crate::content::{ParseCache, Reuse};
use crate::diagnostic::{Code, Diagnostic};
use crate::guard::guarded;
use crate::paths;
use crate::plan::Plan;
use crate::progress::Progress;
use crate::project::{Project, root_for_file};
use crate::site::{self, Change};
use crate::source::{self, Rules};
use crate::store::real_place;

pub(super) struct Session {
    settings: Settings,
    root: PathBuf,
    focus: Option<String>,
    shared: Arc<Shared>,
    watch: Watch,
    cache: ParseCache,
    /// The configuration and theme files, which may lie outside the root or be hidden in it.
    setting_paths: Vec<PathBuf>,
    /// What Git's answer to whether a file is ignored depends on, outside the tree.
    ignore_paths: Vec<PathBuf>,
    findings: Findings,
    tell: fn(Notice),
}

impl Session {
    /// Loads the site. A broken configuration is no reason to stop: it is shown until it is mended.
    pub(super) fn start(
        mut settings: Settings,
        shared: Arc<Shared>,
        tell: fn(Notice),
    ) -> Result<Session, Diagnostic> {
        let path = &settings.path;
        let usage = |cause: String| {
            Diagnostic::general(
                Code::Usage,
                format!("cannot serve `{}`: {cause}", path.display()),
            )
        };
        let real = match path.canonicalize() {
            // A revision may have a folder that the disk has not.
            Err(_) if settings.overrides.revision.is_some() => real_place(path),
            real => real.map_err(|error| usage(error.to_string()))?,
        };
        let (root, focus) = if real.is_dir() || !(real.exists() || is_page(&real)) {
            (real, None)
        } else {
            root_for_file(path, None).map(|(root, file)| (root, Some(file)))?
        };
        if focus
            .as_deref()
            .is_some_and(|file| paths::page_stem(file).is_none())
        {
            return Err(usage(
                "it is neither a folder nor a Markdown file".to_owned(),
            ));
        }
        // The current folder may be deleted and made again, and a relative path would stay with the old one.
        if let Some(file) = &mut settings.overrides.config_file
            && let Ok(absolute) = std::path::absolute(&file)
        {
            *file = absolute;
        }
        let watch = Watch::new(&root, settings.poll, tell);
        let mut session = Session {
            settings,
            root,
            focus,
            shared,
            watch,
            cache: ParseCache::default(),
            setting_paths: Vec::new(),
            ignore_paths: Vec::new(),
            findings: Findings::new(tell),
            tell,
        };
        session.reload();
        let mistake = session
            .shared
            .state()
            .error
            .clone()
            .filter(|error| error.code == Code::Usage);
        mistake.map_or(Ok(session), Err)
    }

    /// The path that the browser should open.
    pub(super) fn first_page(&self) -> String {
        let Some(focus) = &self.focus else {
            return String::new();
        };
        let state = self.shared.state();
        state
            .site
            .as_ref()
            .and_then(|site| Some(site.address(site.path_of(site.project.focus.as_ref()?)?)))
            .unwrap_or(focus)
            .to_owned()
    }

    pub(super) fn follow_changes(mut self) {
        for note in self.shared.state().site.iter().flat_map(|site| &site.notes) {
            (self.tell)(Notice::Note(note));
        }
        self.findings.tell_all(&self.shared.state());
        loop {
            let batch = self.watch.next_batch(|path| {
                self.shared
                    .state()
                    .site
                    .as_ref()
                    .is_some_and(|site| is_being_saved(site, path))
            });
            // A fault in one update must not end the watching.
            let applied = guarded(|| {
                self.apply(&batch);
                Ok(())
            });
            if let Err(fault) = applied {
                (self.tell)(Notice::Diagnostics(&[fault.error_in("")]));
            }
        }
    }

    fn apply(&mut self, batch: &Batch) {
        self.cache.prune();
        let judged: Vec<(&PathBuf, Change)> = batch
            .paths
            .iter()
            .map(|path| (path, self.judge(path)))
            .collect();
        let mut change = if batch.has_new_root {
            Change::Assets
        } else if batch.is_incomplete {
            Change::Files
        } else {
            Change::None
        };
        let mut refreshed = Vec::new();
        for &(path, kind) in &judged {
            let kind = match kind {
                Change::Page => self.refresh(path),
                _ => kind,
            };
            refreshed.extend((kind == Change::Page).then_some(path));
            change = change.max(kind);
        }
        let is_different = change > Change::Page && self.reload();
        if !is_different && refreshed.is_empty() && change < Change::Shared {
            return;
        }
        self.shared.version.send_modify(|version| {
            version.pages += 1;
            version.assets += u64::from(change == Change::Assets);
        });
        let cause = judged
            .iter()
            .max_by_key(|(_, kind)| kind)
            .map(|(path, _)| path.strip_prefix(&self.root).unwrap_or(path));
        (self.tell)(Notice::Updated {
            what: &cause.unwrap_or(Path::new("the site")).to_string_lossy(),
        });
        if change > Change::Page {
            self.findings.tell_all(&self.shared.state());
        } else {
            refreshed
                .into_iter()
                .for_each(|path| self.findings.tell_of(&self.shared.state(), path));
        }
    }

    fn refresh(&mut self, page: &Path) -> Change {
        let state = self.shared.state();
        let Some(old) = &state.site else {
            return Change::Files;
        };
        match site::refresh_page(old, page, &self.cache) {
            Ok(new) => {
                self.watch.add(site::included_folders(&new));
                self.shared.swap_in(Some(Arc::new(new)), None);
                Change::Page
            }
            Err(change) => change,
        }
    }

    fn judge(&self, path: &Path) -> Change {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_editor_file = name.starts_with(['.', '#']) || name.ends_with('~');
        let is_setting =
            |setting: &PathBuf| path == setting || (path.starts_with(setting) && !is_editor_file);
        let state = self.shared.state();
        match state
            .site
            .as_ref()
            .map_or(Change::None, |site| site::judge(site, path))
        {
            _ if self.setting_paths.iter().any(is_setting) => Change::Assets,
            Change::None if self.ignore_paths.iter().any(|file| file.starts_with(path)) => {
                Change::Files
            }
            // What would mend the error is not known, so anything is worth another try.
            Change::None | Change::Page if state.error.is_some() => Change::Files,
            change => change,
        }
    }

    /// Says whether the result differs from what was served before.
    fn reload(&mut self) -> bool {
        let old = self.shared.state();
        match self.load() {
            Ok(site) => {
                let is_different = old.error.is_some()
                    || old
                        .site
                        .as_ref()
                        .is_none_or(|old| !site::reads_alike(old, &site));
                self.shared.swap_in(Some(Arc::new(site)), None);
                is_different
            }
            Err(error) => {
                let is_different = old.error.as_ref() != Some(&error);
                self.shared.swap_in(old.site.clone(), Some(error));
                is_different
            }
        }
    }

    /// Folders are watched before their pages are read, so that no save falls between the two.
    fn load(&mut self) -> Result<Plan, Diagnostic> {
        let config_file = self
            .settings
            .overrides
            .config_file
            .as_ref()
            .and_then(|file| file.canonicalize().ok());
        let mut project =
            Project::open(&self.root, &self.settings.overrides).inspect_err(|error| {
                let named = self
                    .root
                    .join(&error.file)
                    .canonicalize()
                    .ok()
                    .filter(|path| path.is_file());
                self.setting_paths
                    .extend(config_file.iter().cloned().chain(named));
                self.setting_paths.sort();
                self.setting_paths.dedup();
                self.watch.add(
                    folders_of(&self.setting_paths)
                        .chain([self.root.clone()])
                        .collect(),
                );
            })?;
        project.focus = self
            .focus
            .as_ref()
            .and_then(|file| paths::within(&project.root, &self.root.join(file)));
        self.setting_paths = project
            .theme_paths()
            .into_iter()
            .chain(config_file)
            .chain(project.setting_paths())
            .collect();
        if project.revision().is_some() {
            self.setting_paths
                .extend(project.database()?.paths_of_names());
        }
        let ignore_sources = project
            .checkout
            .iter()
            .flat_map(|checkout| checkout.ignore_sources(project.prefix()));
        self.ignore_paths = ignore_sources
            .map(|file| file.canonicalize().unwrap_or(file))
            .collect();
        // The docs folder may be deleted, and only a folder above it hears of its return.
        let above_docs = project
            .root
            .ancestors()
            .take_while(|above| above.starts_with(&self.root));
        let above_docs: Vec<PathBuf> = above_docs.map(Path::to_owned).collect();
        let tree = source::scan(&project, Rules::of(&project))?;
        self.watch.only(
            tree.folders()
                .filter_map(|folder| tree.disk_path(folder))
                .chain(folders_of(&self.setting_paths))
                .chain(folders_of(&self.ignore_paths))
                .chain(above_docs)
                .chain(
                    self.shared
                        .state()
                        .site
                        .iter()
                        .flat_map(|old| site::included_folders(old)),
                )
                .collect(),
        );
        let site = site::load(
            project.into(),
            tree,
            Some(Reuse::Loaded(&self.cache)),
            &Progress::default(),
        )?;
        // A folder that is new to the watch causes one more look, so no save is missed here either.
        self.watch.add(site::included_folders(&site));
        Ok(site)
    }
}

/// Editors empty a file, or move it away, a moment before they write it.
fn is_being_saved(site: &Plan, path: &Path) -> bool {
    site::judge(site, path) != Change::None
        && !path
            .metadata()
            .is_ok_and(|metadata| metadata.is_dir() || metadata.len() > 0)
}

/// The folders to watch for these files and folders.
fn folders_of(paths: &[PathBuf]) -> impl Iterator<Item = PathBuf> {
    paths.iter().flat_map(|path| {
        let is_shown = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let below = WalkDir::new(path)
            .into_iter()
            .filter_entry(is_shown)
            .flatten()
            .filter(|entry| entry.file_type().is_dir());
        let above = path.ancestors().skip(1).find(|above| above.is_dir());
        below
            .map(|entry| entry.into_path())
            .chain(above.map(Path::to_owned))
    })
}

fn is_page(path: &Path) -> bool {
    path.to_str().and_then(paths::page_stem).is_some()
}
