//! The new files of a build, laid out as in the site until they are moved into it.
//!
//! A folder that the site lacks is moved in one step, so its files cost no more than creating them.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use foldhash::HashSet;
use rayon::prelude::*;

use super::{failure, folders};
use crate::diagnostic::Diagnostic;
use crate::paths;

pub(super) struct Staging {
    scratch: PathBuf,
    site: PathBuf,
    made_folders: Mutex<HashSet<String>>,
}

impl Staging {
    /// Clears away what a killed build left.
    pub(super) fn begin(own_folder: &Path) -> io::Result<Staging> {
        let scratch = own_folder.join("incomplete");
        match fs::remove_dir_all(&scratch) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => fs::create_dir(&scratch)?,
        }
        let staging = Staging {
            site: scratch.join("site"),
            scratch,
            made_folders: Mutex::default(),
        };
        fs::create_dir(&staging.site)?;
        Ok(staging)
    }

    /// A folder for files that are no part of the site.
    pub(super) fn scratch(&self) -> &Path {
        &self.scratch
    }

    /// Returns where the file is.
    pub(super) fn add(
        &self,
        path: &str,
        fill: impl FnOnce(&Path) -> io::Result<()>,
    ) -> io::Result<PathBuf> {
        let made = || {
            self.made_folders
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let folder = paths::parent(path);
        if !folder.is_empty() && !made().contains(folder) {
            fs::create_dir_all(self.site.join(folder))?;
            made().insert(folder.to_owned());
        }
        let file = self.site.join(path);
        fill(&file).inspect_err(|_| drop(fs::remove_file(&file)))?;
        Ok(file)
    }

    pub(super) fn open(&self, path: &str) -> io::Result<fs::File> {
        fs::File::open(self.site.join(path))
    }

    /// Moves all that it can, and returns an error for each file or folder that stayed behind.
    pub(super) fn move_into(&self, root: &Path) -> Vec<Diagnostic> {
        let (mut failures, mut moves) = (Vec::new(), Vec::new());
        let mut shared_folders = vec![PathBuf::new()];
        while let Some(folder) = shared_folders.pop() {
            let entries = self.entries(&folder).unwrap_or_else(|error| {
                failures.push(failure("write to", &root.join(&folder), &error));
                Vec::new()
            });
            for (path, is_folder) in entries {
                let target = root.join(&path);
                if !is_folder || target.symlink_metadata().is_err() {
                    moves.push(path);
                } else if folders::is_real(&target) {
                    shared_folders.push(path);
                } else {
                    failures.push(failure(
                        "write to",
                        &target,
                        &folders::not_a_folder(path.display()),
                    ));
                }
            }
        }
        failures.par_extend(moves.par_iter().filter_map(|path| {
            let target = root.join(path);
            let error = fs::rename(self.site.join(path), &target).err()?;
            Some(failure("write", &target, &error))
        }));
        failures
    }

    /// Each path in a folder, and whether it is a folder too.
    fn entries(&self, folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
        let describe = |entry: io::Result<fs::DirEntry>| {
            let entry = entry?;
            Ok((folder.join(entry.file_name()), entry.file_type()?.is_dir()))
        };
        fs::read_dir(self.site.join(folder))?
            .map(describe)
            .collect()
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        // The next build tries again.
        drop(fs::remove_dir_all(&self.scratch));
    }
}
