//! Finding changes by looking, for mounts that send no events.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::paths;
use crate::store::ContentId;

/// The coarsest step of a disk's clock. Two saves within it may get the same time.
const CLOCK_STEP: Duration = Duration::from_secs(2);

/// Tells a file or folder from another that has taken its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Identity {
    created: Option<SystemTime>,
    #[cfg(unix)]
    inode: u64,
}

impl Identity {
    pub(super) fn of(metadata: &Metadata) -> Identity {
        Identity {
            created: metadata.created().ok(),
            #[cfg(unix)]
            inode: std::os::unix::fs::MetadataExt::ino(metadata),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stamp {
    Folder,
    File {
        length: u64,
        modified: Option<SystemTime>,
        changed: Option<SystemTime>,
    },
}

struct Seen {
    stamp: Stamp,
    /// Of a page whose stamp might not show the next save.
    content: Option<ContentId>,
}

type Listing = BTreeMap<PathBuf, Seen>;

/// What each folder held when it was last looked at.
#[derive(Default)]
pub(super) struct Poller(BTreeMap<PathBuf, Listing>);

impl Poller {
    pub(super) fn only(&mut self, folders: &BTreeSet<PathBuf>) {
        self.0.retain(|folder, _| folders.contains(folder));
        for folder in folders {
            self.0.entry(folder.clone()).or_insert_with(|| list(folder));
        }
    }

    /// The paths that have come, gone or changed since the last look.
    pub(super) fn changes(&mut self) -> Vec<PathBuf> {
        let mut changed = Vec::new();
        for (folder, listing) in &mut self.0 {
            let mut before = std::mem::replace(listing, list(folder));
            for (path, now) in listing.iter() {
                let is_same = |old: Seen| {
                    let content = || now.content.or_else(|| content_of(path));
                    old.stamp == now.stamp && (old.content.is_none() || old.content == content())
                };
                if !before.remove(path).is_some_and(is_same) {
                    changed.push(path.clone());
                }
            }
            changed.extend(before.into_keys());
        }
        changed
    }
}

/// Empty for a folder that is gone.
fn list(folder: &Path) -> Listing {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let seen = entries.filter_map(|entry| {
        let path = entry.path();
        let seen = look_at(&path, &entry.metadata().ok()?);
        Some((path, seen))
    });
    seen.collect()
}

fn look_at(path: &Path, metadata: &Metadata) -> Seen {
    if metadata.is_dir() {
        return Seen {
            stamp: Stamp::Folder,
            content: None,
        };
    }
    let changed = last_change(metadata);
    let has_settled = changed
        .and_then(|time| time.elapsed().ok())
        .is_some_and(|age| age > CLOCK_STEP);
    let is_page = || metadata.is_file() && path.to_str().and_then(paths::page_stem).is_some();
    Seen {
        stamp: Stamp::File {
            length: metadata.len(),
            modified: metadata.modified().ok(),
            changed,
        },
        content: (!has_settled && is_page())
            .then(|| content_of(path))
            .flatten(),
    }
}

fn content_of(page: &Path) -> Option<ContentId> {
    page.is_file()
        .then(|| fs::read(page).ok())
        .flatten()
        .map(|bytes| ContentId::of(&bytes))
}

/// Unlike the time of modification, no program can set this back.
#[cfg(unix)]
fn last_change(metadata: &Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let seconds = u64::try_from(metadata.ctime()).ok()?;
    let nanoseconds = u32::try_from(metadata.ctime_nsec()).ok()?;
    SystemTime::UNIX_EPOCH.checked_add(Duration::new(seconds, nanoseconds))
}

#[cfg(not(unix))]
fn last_change(_: &Metadata) -> Option<SystemTime> {
    None
}
