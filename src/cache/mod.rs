//! A file in the user's cache folder, in which one build leaves its work for the next.
//!
//! It also keeps what a build would otherwise hold in memory. It is not in the output folder, since it has text
//! that the site does not show. Records are appended, and a table of those in use ends the file. A file that is
//! damaged, in use, or from another program is passed over, so the cache can cost time but never change a site.

mod folder;
mod positioned;
mod table;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use self::folder::user_folder;
use self::table::Table;

/// A hash of all that something depends on.
pub(crate) type Fingerprint = u64;

pub(crate) fn fingerprint(value: impl Hash) -> Fingerprint {
    foldhash::quality::FixedState::default().hash_one(value)
}

const PARTS: usize = 4;

/// Texts that are stored together, and read one by one.
pub(crate) type Record = [Part; PARTS];

#[derive(Clone, Copy)]
pub(crate) struct Part {
    start: u64,
    pub length: u64,
    pub checksum: Fingerprint,
}

/// Any number of threads may use it. What a build neither asks for nor adds is forgotten.
pub(crate) struct Cache {
    path: PathBuf,
    file: File,
    /// Of the program and whatever else every record depends on.
    identity: Fingerprint,
    end: AtomicU64,
    earlier: Table,
    used: Mutex<Table>,
    is_damaged: AtomicBool,
}

impl Cache {
    /// The cache for one output folder. Unless it is to `resume`, it starts empty.
    pub(crate) fn open(
        folder: &Path,
        output: &Path,
        circumstances: impl Hash,
        resume: bool,
    ) -> Option<Cache> {
        let program = std::env::current_exe().and_then(fs::metadata).ok()?;
        let identity = fingerprint((program.len(), program.modified().ok()?, circumstances));
        let path = folder::file_for(folder, output);
        let old = File::options().read(true).write(true).open(&path).ok();
        if let Some(file) = &old {
            file.try_lock().ok()?;
        }
        let resumed = old.filter(|_| resume).and_then(|file| {
            let end = file.metadata().ok()?.len();
            Some((Table::read(&file, end, identity)?, file, end))
        });
        let afresh = || Some((Table::default(), folder::create(&path).ok()?, 0));
        let (earlier, file, end) = resumed.or_else(afresh)?;
        Some(Cache {
            path,
            file,
            identity,
            end: AtomicU64::new(end),
            earlier,
            used: Mutex::default(),
            is_damaged: AtomicBool::new(false),
        })
    }

    /// What the last build kept under this key.
    pub(crate) fn find(&self, key: Fingerprint) -> Option<Record> {
        self.earlier.records.get(&key).copied()
    }

    /// `None` if the disk is full, say. The next build finds it only if it is kept.
    pub(crate) fn append(&self, texts: [&str; PARTS]) -> Option<Record> {
        let mut end = self.write(texts.concat().as_bytes())?;
        Some(texts.map(|text| {
            let length = text.len() as u64;
            end += length;
            Part {
                start: end - length,
                length,
                checksum: fingerprint(text.as_bytes()),
            }
        }))
    }

    pub(crate) fn keep(&self, key: Fingerprint, record: Record) {
        self.used().records.insert(key, record);
    }

    /// After `None`, the cache [is damaged](Cache::is_damaged).
    pub(crate) fn read(&self, part: Part) -> Option<String> {
        let bytes = positioned::read(&self.file, part.start, part.length).ok();
        let whole = bytes.filter(|bytes| fingerprint(&bytes[..]) == part.checksum);
        let text = whole.and_then(|bytes| String::from_utf8(bytes).ok());
        if text.is_none() && !self.is_damaged.swap(true, Ordering::Relaxed) {
            drop(fs::remove_file(&self.path));
        }
        text
    }

    /// If so, what has been made with it is not to be used.
    pub(crate) fn is_damaged(&self) -> bool {
        self.is_damaged.load(Ordering::Relaxed)
    }

    pub(crate) fn has_facts(&self) -> bool {
        !self.earlier.facts.is_empty()
    }

    /// Whether the last build noted this.
    pub(crate) fn knows(&self, fact: Fingerprint) -> bool {
        self.earlier.facts.contains(&fact)
    }

    pub(crate) fn note(&self, fact: Fingerprint) {
        self.used().facts.insert(fact);
    }

    /// Without this, or if it fails, the next build starts afresh.
    pub(crate) fn save(&self) {
        self.write(&self.used().to_bytes(self.identity));
    }

    /// Returns where the bytes start.
    fn write(&self, bytes: &[u8]) -> Option<u64> {
        let start = self.end.fetch_add(bytes.len() as u64, Ordering::Relaxed);
        positioned::write(&self.file, start, bytes).ok()?;
        Some(start)
    }

    fn used(&self) -> MutexGuard<'_, Table> {
        self.used.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
