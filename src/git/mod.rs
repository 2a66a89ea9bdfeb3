//! What a Git checkout says about itself. Its files are read directly, so Git need not be installed.

pub(crate) mod config;
pub(crate) mod remote;

use std::fs;
use std::path::{Path, PathBuf};

use crate::{encoding, paths};

const ORIGIN_BRANCHES: &str = "refs/remotes/origin/";

pub(crate) struct Checkout {
    pub top: PathBuf,
    /// The way from `top` down to the folder that the search began in.
    pub prefix: String,
    /// Holds `HEAD`.
    git_folder: PathBuf,
    /// Holds the configuration and the references. Linked work trees share it.
    common_folder: PathBuf,
}

impl Checkout {
    /// The checkout that encloses a folder, whose path must be canonical.
    pub(crate) fn enclosing(folder: &Path) -> Option<Checkout> {
        let top = folder
            .ancestors()
            .find(|above| above.join(".git").exists())?;
        let dot_git = top.join(".git");
        let pointer =
            read(&dot_git).and_then(|text| Some(top.join(text.strip_prefix("gitdir:")?.trim())));
        let git_folder = pointer.unwrap_or(dot_git);
        let common = read(&git_folder.join("commondir")).unwrap_or_default();
        Some(Checkout {
            top: top.to_owned(),
            prefix: paths::within(top, folder)?,
            common_folder: git_folder.join(common),
            git_folder,
        })
    }

    /// The web page of the `origin` remote.
    pub(crate) fn origin(&self) -> Option<String> {
        remote::web_url(&self.setting("remote.origin.url")?)
    }

    /// Git sets this on the file systems of macOS and Windows, and then matches ignore patterns so.
    pub(crate) fn ignores_case(&self) -> bool {
        self.setting("core.ignorecase")
            .is_some_and(|value| value == "true")
    }

    /// The branch that is checked out. When none is, the best name that the forge will know.
    pub(crate) fn branch(&self) -> Option<String> {
        if let Some(branch) = self.current_branch() {
            return Some(branch);
        }
        let head = read(&self.git_folder.join("HEAD"))?;
        let is_commit = !head.is_empty() && head.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_commit.then(|| {
            self.default_branch()
                .or_else(|| self.branch_at(&head))
                .unwrap_or(head)
        })
    }

    pub(crate) fn current_branch(&self) -> Option<String> {
        let head = read(&self.git_folder.join("HEAD"))?;
        // The reftable format keeps this placeholder in `HEAD`.
        head.strip_prefix("ref: refs/heads/")
            .filter(|&branch| branch != ".invalid")
            .map(str::to_owned)
    }

    /// The branch that `origin` shows first.
    pub(crate) fn default_branch(&self) -> Option<String> {
        let head = read(&self.common_folder.join(ORIGIN_BRANCHES).join("HEAD"))?;
        Some(
            head.strip_prefix("ref: ")?
                .strip_prefix(ORIGIN_BRANCHES)?
                .to_owned(),
        )
    }

    /// The ignore patterns that are private to this clone.
    pub(crate) fn private_ignore_file(&self) -> PathBuf {
        self.common_folder.join("info").join("exclude")
    }

    fn setting(&self, name: &str) -> Option<String> {
        let entries = config::parse(&read(&self.common_folder.join("config"))?).ok()?;
        entries
            .into_iter()
            .find(|entry| entry.name == name)
            .map(|entry| entry.value)
    }

    fn branch_at(&self, commit: &str) -> Option<String> {
        let folder = self.common_folder.join(ORIGIN_BRANCHES);
        let loose = walkdir::WalkDir::new(&folder)
            .into_iter()
            .flatten()
            .filter(|file| read(file.path()).as_deref() == Some(commit))
            .filter_map(|file| paths::within(&folder, file.path()));
        let packed = read(&self.common_folder.join("packed-refs")).unwrap_or_default();
        let packed = packed
            .lines()
            .filter_map(|line| {
                line.strip_prefix(commit)?
                    .trim()
                    .strip_prefix(ORIGIN_BRANCHES)
            })
            .map(str::to_owned);
        loose.chain(packed).min()
    }
}

fn read(path: &Path) -> Option<String> {
    Some(
        encoding::decode(fs::read(path).ok()?)
            .text
            .trim()
            .to_owned(),
    )
}
