//! A project as it was at a commit.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::config::{Config, is_configured_in};
use super::{Overrides, Project, Version, tools};
use crate::diagnostic::{Code, Diagnostic};
use crate::git::{Checkout, Commit, Database, Revision};
use crate::paths;
use crate::store::{Kind, Store, real_place};
use crate::theme::Theme;

/// A project's ties to Git's objects. One on disk opens them only if its settings ask for history.
#[derive(Default)]
pub(super) struct Objects {
    database: OnceLock<Result<Arc<Database>, Diagnostic>>,
    description: OnceLock<Option<Value>>,
    /// Set if the project is read from a commit. The revision is then its store.
    pub at: Option<(Commit, Arc<Revision>)>,
}

/// What a version takes from the project as it is today.
pub(super) struct Today<'a> {
    pub project: &'a Project,
    pub theme: &'a Arc<Theme>,
    version: &'a Version,
    /// Today's docs folder, for a version that names none.
    pub docs: Option<&'a str>,
}

impl Project {
    /// `folder` has to exist in the revision, but not on disk.
    pub(super) fn open_revision(
        folder: &Path,
        name: &str,
        overrides: &Overrides,
    ) -> Result<Project, Diagnostic> {
        let folder = real_place(folder);
        let checkout = Checkout::enclosing_or_bare(&folder).ok_or_else(no_repository)?;
        let database = Database::open(&checkout)?;
        let commit = database.resolve(name)?;
        let objects = Objects::at(&database, commit, &checkout.prefix, name)?;
        let stored = objects.stored_config(&checkout, overrides);
        let overrides = Overrides {
            stored_config: stored,
            ..overrides.clone()
        };
        let top = checkout.top.clone();
        Project::in_store(objects, top, folder, Some(checkout), &overrides, None)
    }

    /// The same folder at another revision, with the configuration of its time.
    ///
    /// If today's site is imported, it has taken the place of that tool's, which is then the earlier one.
    pub(crate) fn earlier(&self, name: &str) -> Result<Project, Diagnostic> {
        let database = self.database()?;
        let objects = Objects::at(&database, database.resolve(name)?, &self.start, name)?;
        let stored = objects
            .stored_config(&database.checkout, &self.overrides)
            .or_else(|| {
                let store = objects.without_config(&self.start)?;
                self.config.imported.as_ref().and(self.importable_in(store))
            });
        let overrides = Overrides {
            stored_config: stored,
            ..self.overrides.clone()
        };
        self.same_folder_in(objects, &overrides, None)
    }

    /// As `earlier`, but with what holds for all versions taken from this project.
    pub(crate) fn version(
        &self,
        version: &Version,
        theme: &Arc<Theme>,
    ) -> Result<Project, Diagnostic> {
        let database = self.database()?;
        let objects = Objects::at(
            &database,
            version.commit.clone(),
            &self.start,
            &version.name,
        )?;
        let mut stored = objects.stored_config(&database.checkout, &self.overrides);
        let mut docs = None;
        // With no settings at all it would be the whole repository, which today's site is not.
        if stored.is_none()
            && (self.config.imported.is_some() || self.prefix() != self.start)
            && let Some(store) = objects.without_config(&self.start)
        {
            stored = self.importable_in(store);
            if stored.is_none() {
                require_folder(store, self.prefix(), &version.name)?;
                docs = Some(self.prefix());
            }
        }
        let overrides = Overrides {
            config_file: None,
            stored_config: stored,
            ..self.overrides.clone()
        };
        let today = Today {
            project: self,
            theme,
            version,
            docs,
        };
        self.same_folder_in(objects, &overrides, Some(today))
    }

    fn same_folder_in(
        &self,
        objects: Objects,
        overrides: &Overrides,
        today: Option<Today>,
    ) -> Result<Project, Diagnostic> {
        let (top, folder) = (self.top.clone(), self.folder.clone());
        Project::in_store(
            objects,
            top,
            folder,
            self.checkout.clone(),
            overrides,
            today,
        )
    }

    /// The file that is imported today, else that of any tool which can be.
    fn importable_in(&self, store: &dyn Store) -> Option<String> {
        let todays = self.config.imported.iter().map(|docs| docs.file.clone());
        let usual = tools::markers().map(|name| paths::join(&self.start, name));
        (todays.chain(usual)).find(|path| tools::is_importable(store, path))
    }

    pub(crate) fn database(&self) -> Result<Arc<Database>, Diagnostic> {
        let open = || Database::open(self.checkout.as_ref().ok_or_else(no_repository)?);
        self.objects.database.get_or_init(open).clone()
    }

    /// The commit that the project is read from, if it is not read from the disk.
    pub(crate) fn revision(&self) -> Option<&Arc<Revision>> {
        self.objects.at.as_ref().map(|(_, revision)| revision)
    }

    pub(crate) fn is_bare(&self) -> bool {
        self.checkout.as_ref().is_some_and(Checkout::is_bare)
    }

    /// The tag, author and so on of the last commit, found when a page first asks.
    pub(crate) fn describe_commit(&self) -> Option<&Value> {
        let describe = || {
            let revision = self.last_commit().ok()?;
            let origin = revision.origin("")?;
            origin.database.describe(origin.commit)
        };
        self.objects.description.get_or_init(describe).as_ref()
    }

    /// Where the history of its files starts.
    pub(crate) fn last_commit(&self) -> Result<Arc<Revision>, Diagnostic> {
        if let Some(revision) = self.revision() {
            return Ok(Arc::clone(revision));
        }
        let database = self.database()?;
        let unborn = |_| Diagnostic::general(Code::Usage, "nothing has been committed yet");
        read(
            &database,
            &database.resolve("HEAD").map_err(unborn)?,
            "HEAD",
        )
    }
}

impl Objects {
    fn at(
        database: &Arc<Database>,
        commit: Commit,
        folder: &str,
        name: &str,
    ) -> Result<Objects, Diagnostic> {
        let revision = read(database, &commit, name)?;
        require_folder(&*revision, folder, name)?;
        Ok(Objects {
            database: OnceLock::from(Ok(Arc::clone(database))),
            description: OnceLock::new(),
            at: Some((commit, revision)),
        })
    }

    /// The commit's files, if the folder has no `mdtiles.yaml` there.
    fn without_config(&self, folder: &str) -> Option<&dyn Store> {
        let store: &dyn Store = &*self.at.as_ref()?.1;
        (!is_configured_in(store, folder)).then_some(store)
    }

    /// The file that `--config` names, if the commit has it. One that is not on disk starts at the folder.
    fn stored_config(&self, checkout: &Checkout, overrides: &Overrides) -> Option<String> {
        let (file, (_, store)) = (overrides.config_file.as_ref()?, self.at.as_ref()?);
        let place = real_place(file.parent()?).join(file.file_name()?);
        let from_folder = || {
            let relative = file
                .to_str()
                .filter(|_| file.is_relative() && !file.exists())?;
            Some(paths::follow(&checkout.prefix, relative).0)
        };
        let path = paths::within(&checkout.top, &place).or_else(from_folder)?;
        store.kind(&path).map(|_| path)
    }
}

impl Today<'_> {
    pub(super) fn impose_on(&self, config: &mut Config) {
        let today = &self.project.config;
        config
            .exclude
            .add_all_of(&today.exclude, &today.docs, &config.docs);
        config.versions.clone_from(&today.versions);
        config.history = today.history.or(config.history);
        config.analytics_id.clone_from(&today.analytics_id);
        config.base_url = today.base_url.clone().map(|mut url| {
            crate::escape::push_url_path(&mut url, &self.version.folder);
            url + "/"
        });
        // The project may have moved to another address since.
        if let Some(repository) = &self.project.repository {
            config.repository.url = Some(repository.url.clone());
            config.repository.forge = Some(repository.forge);
        }
        config.repository.branch = None;
    }
}

fn read(
    database: &Arc<Database>,
    commit: &Commit,
    name: &str,
) -> Result<Arc<Revision>, Diagnostic> {
    let revision = Revision::open(database, commit.id).map_err(|error| {
        Diagnostic::general(Code::Unreadable, format!("cannot read `{name}`: {error}"))
    });
    revision.map(Arc::new)
}

fn require_folder(store: &dyn Store, folder: &str, name: &str) -> Result<(), Diagnostic> {
    if store.kind(folder) == Some(Kind::Folder) {
        return Ok(());
    }
    let message = format!("`{name}` has no folder `{folder}`");
    Err(Diagnostic::general(Code::Usage, message))
}

fn no_repository() -> Diagnostic {
    Diagnostic::general(Code::Usage, "this folder is not in a Git repository")
}
