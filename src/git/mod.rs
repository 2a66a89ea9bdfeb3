//! What a Git repository says about itself. It is read with `gix`: Git need not be installed,
//! nothing is run or fetched, and nothing is written.
//!
//! A [`Checkout`] reads the settings, the references and the index one by one, each when it is first
//! needed. So a plain build pays for no more than it uses, and goes on where a part is missing or
//! in an unknown format. Only revisions and the history need the whole [`Database`].

mod changes;
mod database;
mod description;
mod history;
mod ignores;
mod index;
mod likeness;
pub(crate) mod remote;
mod renames;
mod revision;
mod settings;
mod standing;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use gix::bstr::ByteSlice;
use gix::refs::{Reference, Target};

pub(crate) use self::database::{Commit, Database};
pub(crate) use self::history::{Past, Wanted, moves_between, trace};
pub(crate) use self::ignores::{IGNORE_FILE, Ignores};
pub(crate) use self::likeness::{Pieces, pair_by_likeness};
pub(crate) use self::revision::{EntryKind, Revision};
use self::settings::Settings;
pub(crate) use self::standing::{Standing, Standings};
use crate::paths;

const BRANCHES: &str = "refs/heads/";
const ORIGIN_BRANCHES: &str = "refs/remotes/origin/";

#[derive(Clone)]
pub(crate) struct Checkout {
    pub top: PathBuf,
    /// The way from `top` down to the folder that the search began in.
    pub prefix: String,
    /// Holds `HEAD` and the index.
    git_folder: PathBuf,
    /// Holds the configuration, the references and the objects. Linked work trees share it.
    common_folder: PathBuf,
    settings: OnceLock<Settings>,
}

/// Where the files of a submodule, or of any repository inside another, are on the forge.
pub(crate) struct Submodule {
    /// The web page of its `origin` remote.
    pub origin: Option<String>,
    /// A branch or a commit.
    pub branch: Option<String>,
}

impl Checkout {
    /// The checkout that encloses a folder, whose path must be canonical.
    pub(crate) fn enclosing(folder: &Path) -> Option<Checkout> {
        let top = folder
            .ancestors()
            .find(|above| above.join(".git").exists())?;
        Checkout::with_work_tree(top, folder)
    }

    /// As `enclosing`, but a bare repository counts too. It is then its own `top`.
    pub(crate) fn enclosing_or_bare(folder: &Path) -> Option<Checkout> {
        let top = folder
            .ancestors()
            .find(|above| above.join(".git").exists() || is_git_folder(above))?;
        if top.join(".git").exists() {
            return Checkout::with_work_tree(top, folder);
        }
        Checkout::new(top, folder, top.to_owned())
    }

    /// The submodule or other checkout whose top is this very folder.
    pub(crate) fn nested_at(top: &Path) -> Option<Checkout> {
        top.join(".git").symlink_metadata().ok()?;
        Checkout::with_work_tree(top, top).filter(|nested| nested.git_folder.join("HEAD").is_file())
    }

    fn with_work_tree(top: &Path, folder: &Path) -> Option<Checkout> {
        let dot_git = top.join(".git");
        let pointer = dot_git
            .is_file()
            .then(|| gix::discover::path::from_gitdir_file(&dot_git).ok());
        Checkout::new(top, folder, pointer.flatten().unwrap_or(dot_git))
    }

    fn new(top: &Path, folder: &Path, git_folder: PathBuf) -> Option<Checkout> {
        let common = gix::discover::path::from_plain_file(&git_folder.join("commondir"));
        Some(Checkout {
            top: top.to_owned(),
            prefix: paths::within(top, folder)?,
            common_folder: match common {
                Some(Ok(common)) => git_folder.join(common),
                _ => git_folder.clone(),
            },
            git_folder,
            settings: OnceLock::new(),
        })
    }

    pub(crate) fn is_bare(&self) -> bool {
        self.top == self.git_folder
    }

    /// The web page of the `origin` remote.
    pub(crate) fn origin(&self) -> Option<String> {
        let written = self.settings().first_text("remote.origin.url")?;
        remote::page_of(&written, &self.settings().rewritten_url(&written))
    }

    /// The branch that is checked out. When none is, the best name that the forge will know.
    pub(crate) fn branch(&self) -> Option<String> {
        let Target::Object(commit) = self.reference("HEAD")?.target else {
            return self.current_branch();
        };
        let branch = self.default_branch().or_else(|| self.branch_at(commit));
        Some(branch.unwrap_or_else(|| commit.to_string()))
    }

    pub(crate) fn current_branch(&self) -> Option<String> {
        // The reftable format keeps this placeholder in `HEAD`.
        self.followed("HEAD", BRANCHES)
            .filter(|branch| branch != ".invalid")
    }

    /// The branch that `origin` shows first.
    pub(crate) fn default_branch(&self) -> Option<String> {
        self.followed(&format!("{ORIGIN_BRANCHES}HEAD"), ORIGIN_BRANCHES)
    }

    /// Whether there is such a branch, here or on `origin`.
    pub(crate) fn has_branch(&self, name: &str) -> bool {
        let references = self.references(self.settings().hash().unwrap_or_default());
        let exists = |prefix| {
            matches!(
                references.try_find(format!("{prefix}{name}").as_str()),
                Ok(Some(_))
            )
        };
        self.current_branch().as_deref() == Some(name)
            || exists(ORIGIN_BRANCHES)
            || exists(BRANCHES)
    }

    fn settings(&self) -> &Settings {
        self.settings.get_or_init(|| {
            // The format of object ids is itself a setting, and a branch's name needs none.
            let head = self.references(Default::default()).try_find_loose("HEAD");
            let head = head.ok().flatten();
            let branch = head.as_ref().and_then(|head| head.target.try_name());
            Settings::load(&self.git_folder, &self.common_folder, branch)
        })
    }

    fn references(&self, hash: gix::hash::Kind) -> gix::RefStore {
        let (own, common) = (self.git_folder.clone(), self.common_folder.clone());
        gix::RefStore::for_linked_worktree(own, common, hash)
    }

    /// A symbolic reference or `HEAD`, neither of which is ever packed.
    fn reference(&self, name: &str) -> Option<Reference> {
        let references = self.references(self.settings().hash().unwrap_or_default());
        Some(references.try_find_loose(name).ok()??.into())
    }

    /// The name that a symbolic reference leads to, after `prefix`.
    fn followed(&self, name: &str, prefix: &str) -> Option<String> {
        let reference = self.reference(name)?;
        let target = reference.target.try_name()?.as_bstr().to_str().ok()?;
        target.strip_prefix(prefix).map(str::to_owned)
    }

    fn branch_at(&self, commit: gix::ObjectId) -> Option<String> {
        let references = self.references(commit.kind());
        let references = references.iter().ok()?;
        let branches = references.prefixed(ORIGIN_BRANCHES.try_into().ok()?).ok()?;
        branches
            .flatten()
            .filter(|branch| branch.target == Target::Object(commit))
            .filter_map(|branch| {
                let name = branch.name.as_bstr().to_str().ok()?;
                name.strip_prefix(ORIGIN_BRANCHES).map(str::to_owned)
            })
            .min()
    }
}

fn is_git_folder(folder: &Path) -> bool {
    folder.join("HEAD").is_file() && folder.join("objects").is_dir()
}
