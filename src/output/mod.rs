//! Writing into a folder that belongs to the user.
//!
//! What differs from the site in place is first written aside, and [`Output::finish`] moves it in. So a build
//! that stops before then changes nothing, a file appears whole or not at all, and an unchanged file is not
//! touched. Only what an earlier build wrote is deleted, and no symlink is followed.

mod folders;
mod ledger;
mod lock;
mod place;
mod staging;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use self::folders::Folders;
use self::ledger::Ledger;
use self::lock::Lock;
pub(crate) use self::place::Place;
use self::staging::Staging;
use crate::cache::{Cache, Fingerprint, fingerprint};
use crate::diagnostic::{Code, Diagnostic};
use crate::folding::Folding;
use crate::paths::OWN_FOLDER;

const COMPARED_CHUNK_BYTES: usize = 64 << 10;

/// An output folder, locked against other builds while this value lives. Any number of threads may write.
///
/// Dropped without [`Output::finish`], it leaves the folder as it found it.
pub(crate) struct Output {
    root: PathBuf,
    folders: Folders,
    ledger: Ledger,
    folding: OnceLock<Folding>,
    /// Has a receipt for each file that the last build wrote, which spares reading it.
    cache: Option<Arc<Cache>>,
    /// Dropped before the lock, which must outlast it.
    staging: Staging,
    lock: Lock,
}

impl Output {
    /// Waits for any other build that is writing there. The warning says that the list of files was damaged.
    pub(crate) fn open(
        place: &Place,
        cache: Option<Arc<Cache>>,
    ) -> Result<(Output, Option<Diagnostic>), Diagnostic> {
        let root = place.path();
        let open = || {
            let own_folder = root.join(OWN_FOLDER);
            let lock = Lock::take(&own_folder)?;
            let (ledger, warning) = Ledger::read(&own_folder, lock.journal())?;
            let output = Output {
                root: root.to_owned(),
                folders: Folders::new(root),
                ledger,
                folding: OnceLock::new(),
                cache,
                staging: Staging::begin(&own_folder)?,
                lock,
            };
            Ok((output, warning))
        };
        open().map_err(|error: io::Error| failure("write to", root, &error))
    }

    /// Leaves in place what an earlier build wrote at a path that this one has failed to make.
    pub(crate) fn spare(&self, path: &str) {
        self.ledger.keep(path);
    }

    pub(crate) fn write(&self, path: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        let inputs = self.cache.as_ref().map(|_| fingerprint(bytes));
        self.make(path, inputs, || Ok(bytes))
    }

    /// Asks for the content only if the last build did not leave a file that was made from the same `inputs`.
    pub(crate) fn make<'a>(
        &self,
        path: &str,
        inputs: Option<Fingerprint>,
        content: impl FnOnce() -> Result<&'a [u8], Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let cached = self.cache.as_ref().zip(inputs);
        if let Some((cache, inputs)) = cached.filter(|(cache, _)| cache.has_facts())
            && let Some(receipt) = receipt(path, inputs, &self.root.join(path))
            && cache.knows(receipt)
            && self.folders.lead_to(path)
            && self.ledger.keep(path)
        {
            cache.note(receipt);
            return Ok(());
        }
        let bytes = content()?;
        let file = self.place(
            path,
            |old| holds(old, bytes.len() as u64, bytes),
            |new| fs::write(new, bytes),
        )?;
        if let Some((cache, inputs)) = cached
            && let Some(receipt) = receipt(path, inputs, &file)
        {
            cache.note(receipt);
        }
        Ok(())
    }

    /// A file that this build has written without an error.
    pub(crate) fn reopen(&self, path: &str) -> io::Result<File> {
        match self.staging.open(path) {
            // It was the same as the one in place.
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                File::open(self.root.join(path))
            }
            staged => staged,
        }
    }

    pub(crate) fn copy(&self, path: &str, from: File) -> Result<(), Diagnostic> {
        self.place(
            path,
            |old| from.metadata().is_ok_and(|it| holds(old, it.len(), &from)),
            |new| {
                io::Seek::rewind(&mut &from)?;
                io::copy(&mut &from, &mut File::create(new)?).map(drop)
            },
        )
        .map(drop)
    }

    /// Whether this disk takes two paths for one, as it may if they differ only in case or normalization.
    pub(crate) fn confuses(&self, one: &str, other: &str) -> bool {
        self.folding().key(one) == self.folding().key(other)
    }

    /// Puts the new site in the place of the old one, and saves the list of files.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        if let Err(error) = self.ledger.announce(self.lock.journal()) {
            return vec![failure("write to", &self.root, &error)];
        }
        self.lock.keep_folders();
        let mut failures = Vec::new();
        let mut undeleted = Vec::new();
        // Deleting comes first, since an old name may be in the way of a new one, or another spelling of it.
        for path in self.stale() {
            if let Err(error) = self.folders.remove_file(path) {
                failures.push(failure("delete", &self.root.join(path), &error));
                undeleted.push(path);
            }
        }
        failures.extend(self.staging.move_into(&self.root));
        let list_path = self.root.join(OWN_FOLDER).join(ledger::LIST_FILE);
        if let Err(error) = self.save_list(&list_path, &undeleted) {
            failures.push(failure("write", &list_path, &error));
        }
        failures
    }

    /// Returns where the file is for now.
    fn place(
        &self,
        path: &str,
        is_same: impl FnOnce(&Path) -> bool,
        fill: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<PathBuf, Diagnostic> {
        let place = || {
            if !folders::stays_inside(path) {
                return Err(io::Error::other("the path leads out of the output folder"));
            }
            // Only a listed path is compared. Another may find a file that is about to go, under another spelling.
            if !self.ledger.keep(path) {
                return (self.staging.add(path, fill)).inspect(|_| self.ledger.add(path));
            }
            let old = self.root.join(path);
            match self.folders.lead_to(path) && is_same(&old) {
                true => Ok(old),
                false => self.staging.add(path, fill),
            }
        };
        place().map_err(|error| failure("write", &self.root.join(path), &error))
    }

    /// What earlier builds wrote and this one did not.
    fn stale(&self) -> Vec<&str> {
        let mut stale: Vec<&str> = self.ledger.unwanted().collect();
        // A list that was made on another disk may name one file twice.
        if !stale.is_empty() && self.folding() != Folding::NONE {
            let key = |path| self.folding().key(path);
            let kept: HashSet<_> = self.ledger.kept().map(key).collect();
            stale.retain(|path| !kept.contains(&key(path)));
        }
        stale
    }

    /// Asks the disk, the first time.
    fn folding(&self) -> Folding {
        let scratch = self.staging.scratch();
        let finds = |made: &str, sought: &str| {
            File::create(scratch.join(made)).is_ok() && scratch.join(sought).exists()
        };
        *self.folding.get_or_init(|| Folding {
            ignores_case: finds("Probe", "probe"),
            ignores_normalization: finds("\u{e9}", "e\u{301}"),
        })
    }

    fn save_list(&self, path: &Path, undeleted: &[&str]) -> io::Result<()> {
        let list = self.ledger.list(undeleted);
        if !holds(path, list.len() as u64, list.as_bytes()) {
            let incomplete = self.staging.scratch().join(ledger::LIST_FILE);
            put_in_place(&incomplete, path, list.as_bytes())?;
        }
        ledger::clear(self.lock.journal())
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
        put_in_place(&incomplete, path, bytes)
    };
    write().map_err(|error| failure("write", path, &error))
}

fn put_in_place(incomplete: &Path, target: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::write(incomplete, bytes)
        .and_then(|()| fs::rename(incomplete, target))
        .inspect_err(|_| drop(fs::remove_file(incomplete)))
}

/// Stands for "this file, as it is now, was made from these inputs". Moving the file keeps it true.
fn receipt(path: &str, inputs: Fingerprint, file: &Path) -> Option<Fingerprint> {
    let metadata = fs::symlink_metadata(file).ok().filter(|it| it.is_file())?;
    let state = (metadata.len(), metadata.modified().ok()?);
    Some(fingerprint((path, inputs, state)))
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

fn failure(action: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::general(
        Code::Output,
        format!("cannot {action} `{}`: {error}", path.display()),
    )
}
