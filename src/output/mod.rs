//! Writing into a folder that belongs to the user.
//!
//! A file appears whole or not at all, an unchanged file is not touched, only what an earlier build wrote
//! is deleted, and no symlink is followed.

mod folders;
mod ledger;
mod place;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use foldhash::HashSet;

use self::folders::Folders;
use self::ledger::Ledger;
pub(crate) use self::place::Place;
use crate::diagnostic::{Code, Diagnostic};
use crate::paths::{self, OWN_FOLDER};

const COMPARED_CHUNK_BYTES: usize = 64 << 10;

/// An output folder, locked against other builds while this value lives.
pub(crate) struct Output {
    root: PathBuf,
    folders: Folders,
    ledger: Mutex<Ledger>,
    /// Holds files while they are incomplete.
    scratch: PathBuf,
    scratch_count: AtomicUsize,
}

impl Output {
    /// Waits for any other build that is writing there.
    pub(crate) fn open(place: &Place) -> Result<(Output, Option<Diagnostic>), Diagnostic> {
        let root = place.path().to_owned();
        let open = || {
            fs::create_dir_all(&root)?;
            let folders = Folders::new(&root);
            folders.ensure(OWN_FOLDER)?;
            let (ledger, warning) = Ledger::lock(&root.join(OWN_FOLDER))?;
            let scratch = root.join(OWN_FOLDER).join("incomplete");
            remove_scratch(&scratch)?;
            fs::create_dir(&scratch)?;
            let ledger = Mutex::new(ledger);
            Ok((
                Output {
                    root: root.clone(),
                    folders,
                    ledger,
                    scratch,
                    scratch_count: AtomicUsize::new(0),
                },
                warning,
            ))
        };
        open().map_err(|error: io::Error| failure("write to", &root, &error))
    }

    /// Records the files to come, and deletes earlier ones that are not among them and may be in their way.
    pub(crate) fn prepare(&self, planned: &[&str]) -> Result<(), Diagnostic> {
        let mut ledger = self.ledger();
        ledger
            .record(planned)
            .map_err(|error| failure("write to", &self.root, &error))?;
        let stale = ledger
            .stale()
            .filter(|path| paths::below(OWN_FOLDER, path).is_none());
        // `finish` tries again, and reports what still fails.
        stale.for_each(|path| drop(self.folders.remove_file(path)));
        Ok(())
    }

    pub(crate) fn write(&self, path: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        self.place(
            path,
            |old| holds(old, bytes.len() as u64, bytes),
            |new| fs::write(new, bytes),
        )
    }

    pub(crate) fn copy(&self, path: &str, from: File) -> Result<(), Diagnostic> {
        let length = from.metadata().map_or(0, |metadata| metadata.len());
        self.place(
            path,
            |old| holds(old, length, &from),
            |new| {
                io::Seek::rewind(&mut &from)?;
                io::copy(&mut &from, &mut File::create(new)?).map(drop)
            },
        )
    }

    /// Deletes what earlier builds wrote and this one did not, and saves the list of files.
    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        let mut failures = Vec::new();
        let mut ledger = self.ledger();
        let mut undeleted = HashSet::default();
        for path in ledger.stale() {
            if let Err(error) = self.folders.remove_file(path) {
                failures.push(failure("delete", &self.root.join(path), &error));
                undeleted.insert(path.to_owned());
            }
        }
        let list = ledger.list(&undeleted);
        let list_path = paths::join(OWN_FOLDER, ledger::LIST_FILE);
        let is_same = |old: &Path| holds(old, list.len() as u64, list.as_bytes());
        let saved = self.replace(&list_path, is_same, |new| fs::write(new, &list));
        let closed = saved
            .and_then(|()| ledger.clear_journal())
            .and_then(|()| remove_scratch(&self.scratch));
        failures.extend(
            closed
                .err()
                .map(|error| failure("write", &self.root.join(list_path), &error)),
        );
        failures
    }

    fn place(
        &self,
        path: &str,
        is_same: impl FnOnce(&Path) -> bool,
        fill: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let recorded = self.ledger().record(&[path]);
        recorded
            .and_then(|()| self.replace(path, is_same, fill))
            .map_err(|error| failure("write", &self.root.join(path), &error))
    }

    fn replace(
        &self,
        path: &str,
        is_same: impl FnOnce(&Path) -> bool,
        fill: impl FnOnce(&Path) -> io::Result<()>,
    ) -> io::Result<()> {
        if !folders::stays_inside(path) {
            return Err(io::Error::other("the path leads out of the output folder"));
        }
        let is_new_folder = self.folders.ensure(paths::parent(path))?;
        let target = self.root.join(path);
        if !is_new_folder && is_same(&target) {
            return Ok(());
        }
        let incomplete = self.scratch.join(
            self.scratch_count
                .fetch_add(1, Ordering::Relaxed)
                .to_string(),
        );
        put_in_place(&incomplete, &target, fill)
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Writes one file that the user named, whole or not at all.
pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let write = || {
        // A device or a symlink is written through, as a shell's `>` would.
        if fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return fs::write(path, bytes);
        }
        let incomplete = path.with_added_extension(format!("{}.incomplete", std::process::id()));
        put_in_place(&incomplete, path, |new| fs::write(new, bytes))
    };
    write().map_err(|error| failure("write", path, &error))
}

fn put_in_place(
    incomplete: &Path,
    target: &Path,
    fill: impl FnOnce(&Path) -> io::Result<()>,
) -> io::Result<()> {
    fill(incomplete)
        .and_then(|()| fs::rename(incomplete, target))
        .inspect_err(|_| drop(fs::remove_file(incomplete)))
}

/// Whether `path` is a plain file with exactly this content.
fn holds(path: &Path, length: u64, mut content: impl Read) -> bool {
    let mut compare = || -> io::Result<bool> {
        let metadata = fs::symlink_metadata(path)?;
        if !metadata.is_file() || metadata.len() != length {
            return Ok(false);
        }
        let mut file = File::open(path)?;
        let mut remaining = length;
        let chunk = |remaining: u64| remaining.min(COMPARED_CHUNK_BYTES as u64) as usize;
        let (mut old, mut new) = (vec![0; chunk(length)], vec![0; chunk(length)]);
        while remaining > 0 {
            let size = chunk(remaining);
            file.read_exact(&mut old[..size])?;
            content.read_exact(&mut new[..size])?;
            if old[..size] != new[..size] {
                return Ok(false);
            }
            remaining -= size as u64;
        }
        Ok(true)
    };
    compare().unwrap_or(false)
}

fn remove_scratch(scratch: &Path) -> io::Result<()> {
    match fs::remove_dir_all(scratch) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result,
    }
}

fn failure(action: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::general(
        Code::Output,
        format!("cannot {action} `{}`: {error}", path.display()),
    )
}
