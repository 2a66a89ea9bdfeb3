//! Looking into and pruning the folders of the output without following a symlink.

use std::fmt::Display;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use foldhash::HashSet;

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

/// Whether this is a folder, and no symlink to one.
pub(super) fn is_real(folder: &Path) -> bool {
    fs::symlink_metadata(folder).is_ok_and(|metadata| metadata.is_dir())
}

pub(super) fn not_a_folder(name: impl Display) -> io::Error {
    io::Error::other(format!(
        "`{name}` is a symlink or a file, where a folder is needed"
    ))
}

/// The folders of the site in place.
pub(super) struct Folders {
    root: PathBuf,
    known_to_be_real: Mutex<HashSet<String>>,
}

impl Folders {
    pub(super) fn new(root: &Path) -> Folders {
        Folders {
            root: root.to_owned(),
            known_to_be_real: Mutex::default(),
        }
    }

    /// Whether all the folders above a path are real.
    pub(super) fn lead_to(&self, path: &str) -> bool {
        let known = || {
            self.known_to_be_real
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        paths::folders_above(path).all(|folder| {
            if known().contains(folder) {
                return true;
            }
            let is_real = is_real(&self.root.join(folder));
            known().extend(is_real.then(|| folder.to_owned()));
            is_real
        })
    }

    /// Deletes a file if it is there, and then the folders that this leaves empty.
    pub(super) fn remove_file(&self, path: &str) -> io::Result<()> {
        let file = self.root.join(path);
        let is_ours = stays_inside(path)
            && self.lead_to(path)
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
