//! Making and pruning the folders of the output without following a symlink.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::paths;

/// Whether a path is made of plain names only, on this system, and keeps out of Git's files.
pub(super) fn stays_inside(path: &str) -> bool {
    path.split('/').all(|name| {
        let mut parts = Path::new(name).components();
        matches!(
            (parts.next(), parts.next()),
            (Some(Component::Normal(_)), None)
        ) && !name.eq_ignore_ascii_case(".git")
    })
}

pub(super) struct Folders {
    root: PathBuf,
    /// The folders known to be real, and whether this build made them.
    checked: Mutex<HashMap<String, bool>>,
}

impl Folders {
    pub(super) fn new(root: &Path) -> Folders {
        Folders {
            root: root.to_owned(),
            checked: Mutex::default(),
        }
    }

    /// Makes a folder and those above it. Says whether this build made it, so that it holds nothing older.
    pub(super) fn ensure(&self, folder: &str) -> io::Result<bool> {
        let checked = || self.checked.lock().unwrap_or_else(PoisonError::into_inner);
        if folder.is_empty() {
            return Ok(false);
        }
        if let Some(&is_new) = checked().get(folder) {
            return Ok(is_new);
        }
        let mut is_new = false;
        for step in paths::folders_above(folder).chain([folder]) {
            let known = checked().get(step).copied();
            is_new = match known {
                Some(is_new) => is_new,
                None => self.make(step)?,
            };
            checked().entry(step.to_owned()).or_insert(is_new);
        }
        Ok(is_new)
    }

    /// Deletes a file if it is there, and then the folders that this leaves empty.
    pub(super) fn remove_file(&self, path: &str) -> io::Result<()> {
        let file = self.root.join(path);
        let is_ours = stays_inside(path)
            && paths::folders_above(path).all(|folder| self.is_real(folder))
            && fs::symlink_metadata(&file).is_ok_and(|metadata| metadata.is_file());
        if is_ours {
            fs::remove_file(file)?;
            for folder in paths::folders_above(path).rev() {
                if fs::remove_dir(self.root.join(folder)).is_err() {
                    break;
                }
            }
        }
        Ok(())
    }

    fn make(&self, folder: &str) -> io::Result<bool> {
        match fs::create_dir(self.root.join(folder)) {
            Ok(()) => Ok(true),
            Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
            Err(_) if self.is_real(folder) => Ok(false),
            Err(_) => Err(io::Error::other(format!(
                "`{folder}` is a symlink or a file, where a folder is needed"
            ))),
        }
    }

    fn is_real(&self, folder: &str) -> bool {
        fs::symlink_metadata(self.root.join(folder)).is_ok_and(|metadata| metadata.is_dir())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_names_stay_inside() {
        assert!(stays_inside("a/.github/b c.html"));
        for path in [
            "",
            "/etc/x",
            "../x",
            "a/../../x",
            "a//b",
            "./a",
            ".git/config",
        ] {
            assert!(!stays_inside(path), "{path}");
        }
    }
}
