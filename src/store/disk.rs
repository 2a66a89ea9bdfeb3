//! A folder on disk as a store.

use std::fs::{self, File, FileType};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use super::{ContentId, Entry, Kind, Store};
use crate::git::{Checkout, Standing, Standings, Submodule};
use crate::paths;

pub(crate) struct Disk {
    top: PathBuf,
    standings: Standings,
}

impl Disk {
    /// `top` is canonical, or else no symlink has a target.
    pub(crate) fn new(top: &Path) -> Disk {
        Disk {
            top: top.to_owned(),
            standings: Standings::new(top),
        }
    }

    /// For a file that the user named, which may lie anywhere: its folder, and its name there.
    pub(crate) fn around(file: &Path) -> (Disk, String) {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let folder = file.parent().unwrap_or(file);
        (Disk::new(folder), name.into_owned())
    }
}

impl Store for Disk {
    fn list(&self, folder: &str) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(self.top.join(folder))? {
            let entry = entry?;
            // It has gone since the folder was opened.
            let Ok(file_type) = entry.file_type() else {
                continue;
            };
            let name = entry.file_name().into_string();
            entries.push(Entry {
                is_unicode: name.is_ok(),
                name: name.unwrap_or_else(|name| name.to_string_lossy().into_owned()),
                kind: kind_of(file_type),
            });
        }
        Ok(entries)
    }

    fn kind(&self, path: &str) -> Option<Kind> {
        let metadata = self.top.join(path).symlink_metadata().ok()?;
        Some(kind_of(metadata.file_type()))
    }

    fn size(&self, path: &str) -> io::Result<u64> {
        Ok(fs::metadata(self.top.join(path))?.len())
    }

    fn read(&self, path: &str, at_most: u64) -> io::Result<Vec<u8>> {
        let file = File::open(self.top.join(path))?;
        let expected = file.metadata()?.len().min(at_most);
        let mut bytes = Vec::new();
        // One byte more lets the end be seen without growing.
        bytes.try_reserve_exact(usize::try_from(expected).unwrap_or(0).saturating_add(1))?;
        file.take(at_most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn link_target(&self, path: &str) -> Option<String> {
        paths::within(&self.top, &self.top.join(path).canonicalize().ok()?)
    }

    // Size and time do not tell: a save can keep both.
    fn content_id(&self, _: &str) -> Option<ContentId> {
        None
    }

    fn disk_path(&self, path: &str) -> Option<PathBuf> {
        Some(self.top.join(path))
    }

    fn standing(&self, path: &str) -> Standing {
        self.standings.of(path)
    }

    fn submodule(&self, folder: &str) -> Option<Submodule> {
        let nested = Checkout::nested_at(&self.top.join(folder)).filter(|_| !folder.is_empty())?;
        Some(Submodule {
            origin: nested.origin(),
            branch: nested.branch(),
        })
    }
}

/// Like `canonicalize`, for a path whose end need not exist.
pub(crate) fn real_place(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let mut real = PathBuf::new();
    for part in std::path::absolute(&path).unwrap_or(path).components() {
        match part {
            Component::ParentDir => drop(real.pop()),
            Component::Normal(name) => {
                real.push(name);
                real = real.canonicalize().unwrap_or(real);
            }
            other => real.push(other),
        }
    }
    real
}

fn kind_of(file_type: FileType) -> Kind {
    if file_type.is_file() {
        Kind::File
    } else if file_type.is_dir() {
        Kind::Folder
    } else if file_type.is_symlink() {
        Kind::Symlink
    } else {
        Kind::Other
    }
}
