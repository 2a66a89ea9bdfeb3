//! The only way to the user's files, whether they lie on disk or in a Git revision.
//!
//! Paths are separated by `/` and start at the top of the store, which is as far as anything may be read.

mod base;
mod commit;
mod disk;
mod text;

use std::hash::BuildHasher;
use std::io;
use std::path::PathBuf;

pub(crate) use base::Base;
pub(crate) use disk::{Disk, real_place};
pub(crate) use text::{read_bytes, read_standard_input, read_text, unreadable};

use crate::git::{Standing, Submodule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    File,
    Folder,
    Symlink,
    /// A pipe or a device. Reading it might never end.
    Other,
}

pub(crate) struct Entry {
    pub name: String,
    /// If not, `name` is only the nearest text, and no path leads to the entry.
    pub is_unicode: bool,
    pub kind: Kind,
}

impl Entry {
    /// Whether a walk for a theme, a tool or an include leaves it out.
    pub(crate) fn is_passed_over(&self) -> bool {
        self.name.starts_with('.') || self.name == "node_modules" || !self.is_unicode
    }
}

/// Equal for equal content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct ContentId(pub u128);

impl ContentId {
    pub(crate) fn of(bytes: &[u8]) -> ContentId {
        let half = |seed| foldhash::quality::FixedState::with_seed(seed).hash_one(bytes);
        ContentId(u128::from(half(1)) << 64 | u128::from(half(2)))
    }
}

pub(crate) trait Store: Send + Sync {
    /// What a folder holds, in any order.
    fn list(&self, folder: &str) -> io::Result<Vec<Entry>>;

    /// A symlink is itself here. The other methods follow it.
    fn kind(&self, path: &str) -> Option<Kind>;

    fn size(&self, path: &str) -> io::Result<u64>;

    /// The start of a file, or all of it if it has no more than `at_most` bytes.
    fn read(&self, path: &str, at_most: u64) -> io::Result<Vec<u8>>;

    /// Where a path leads once every symlink in it is followed, if that exists and lies in the store.
    fn link_target(&self, path: &str) -> Option<String>;

    /// `None` if the file would have to be read for it.
    fn content_id(&self, path: &str) -> Option<ContentId>;

    /// Where the system can copy or watch the file, if it can.
    fn disk_path(&self, path: &str) -> Option<PathBuf>;

    /// What Git makes of a file. The path has no symlink in it.
    fn standing(&self, path: &str) -> Standing;

    /// Set if this very folder is the top of a repository inside the store's.
    fn submodule(&self, folder: &str) -> Option<Submodule>;
}
