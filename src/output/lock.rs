//! Taking turns at an output folder. The lock is held on its journal.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::folders;
use crate::paths::OWN_FOLDER;

const JOURNAL_FILE: &str = "journal";
/// Written into a journal once it is deleted, for any build that is still waiting on it.
const WITHDRAWN: &[u8] = b"withdrawn";
/// A try fails only if another build gives up the folder at that moment.
const MAX_TRIES: usize = 16;

pub(super) struct Lock {
    journal: File,
    path: PathBuf,
    /// Dropped after the journal, which keeps a network folder from being empty while it is open.
    made: MadeFolders,
}

/// The folders made for the lock, outermost first. Left behind, they would pass for a site.
struct MadeFolders(Vec<PathBuf>);

impl Drop for MadeFolders {
    fn drop(&mut self) {
        // Only empty ones go.
        for folder in self.0.iter().rev() {
            drop(fs::remove_dir(folder));
        }
    }
}

impl Lock {
    /// Waits for its turn.
    pub(super) fn take(own_folder: &Path) -> io::Result<Lock> {
        let path = own_folder.join(JOURNAL_FILE);
        let mut made = MadeFolders(Vec::new());
        let mut try_once = || {
            make_folders(own_folder, &mut made.0)?;
            lock_journal(&path)
        };
        let mut outcome = try_once();
        for _ in 1..MAX_TRIES {
            match &outcome {
                Err(error) if error.kind() == ErrorKind::NotFound => outcome = try_once(),
                _ => break,
            }
        }
        Ok(Lock {
            journal: outcome?,
            path,
            made,
        })
    }

    pub(super) fn journal(&self) -> &File {
        &self.journal
    }

    /// From here on the folder holds a site.
    pub(super) fn keep_folders(&mut self) {
        self.made.0.clear();
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Another build may have had its turn between the making of the folder and ours.
        let is_unused = || {
            let entries = self.path.parent().and_then(|folder| folder.read_dir().ok());
            entries.is_some_and(|entries| entries.count() == 1)
        };
        if !self.made.0.is_empty() && is_unused() && fs::remove_file(&self.path).is_ok() {
            drop(
                self.journal
                    .rewind()
                    .and_then(|()| self.journal.write_all(WITHDRAWN)),
            );
        }
    }
}

fn make_folders(own_folder: &Path, made: &mut Vec<PathBuf>) -> io::Result<()> {
    let is_missing = |folder: &&Path| folder.symlink_metadata().is_err();
    let missing: Vec<&Path> = own_folder.ancestors().take_while(is_missing).collect();
    for folder in missing.into_iter().rev() {
        match fs::create_dir(folder) {
            Ok(()) => made.push(folder.to_owned()),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(error),
        }
    }
    if own_folder.symlink_metadata()?.is_dir() {
        Ok(())
    } else {
        Err(folders::not_a_folder(OWN_FOLDER))
    }
}

fn lock_journal(path: &Path) -> io::Result<File> {
    if fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        fs::remove_file(path)?;
    }
    // Not in append mode, in which Windows could not empty it. Reading it leaves the position at its end.
    let mut journal = File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)?;
    match journal.lock() {
        Err(error) if error.kind() != ErrorKind::Unsupported => return Err(error),
        _ => {}
    }
    let mut start = [0; WITHDRAWN.len()];
    if journal.read_exact(&mut start).is_ok() && start == WITHDRAWN {
        return Err(ErrorKind::NotFound.into());
    }
    journal.rewind()?;
    Ok(journal)
}
