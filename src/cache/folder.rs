//! Where the cache files are, and how many.

use std::cmp::Reverse;
use std::env;
use std::fs::{self, DirBuilder, DirEntry, File};
use std::io;
use std::path::{Path, PathBuf};

use super::fingerprint;

const MAX_FILES: usize = 10;
/// The folder may be one of the user's, so nothing else in it is deleted.
const EXTENSION: &str = "mdtiles-cache";

/// `None` if the user wants no cache, or has no place for one.
pub(crate) fn user_folder() -> Option<PathBuf> {
    let named = |name| env::var_os(name).filter(|it| !it.is_empty());
    if let Some(folder) = named("MDTILES_CACHE") {
        return (folder != "off").then(|| folder.into());
    }
    let in_home = |folder| Some(env::home_dir()?.join(folder));
    let of_system = || match env::consts::OS {
        "windows" => named("LOCALAPPDATA").map(PathBuf::from),
        "macos" => in_home("Library/Caches"),
        _ => in_home(".cache"),
    };
    let caches = named("XDG_CACHE_HOME").map(PathBuf::from);
    let caches = caches.or_else(of_system).filter(|it| it.is_absolute())?;
    Some(caches.join("mdtiles"))
}

pub(super) fn file_for(folder: &Path, output: &Path) -> PathBuf {
    folder.join(format!("{:016x}.{EXTENSION}", fingerprint(output)))
}

/// A new and locked file, which only this user can read. It takes the place of the oldest.
pub(super) fn create(path: &Path) -> io::Result<File> {
    let folder = path.parent().unwrap_or(path);
    DirBuilder::new().recursive(true).create(folder)?;
    // Emptying a file instead would make ext4 write it to disk on closing.
    drop(fs::remove_file(path));
    make_room(folder)?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.read(true).write(true).create_new(true).open(path)?;
    file.try_lock()?;
    Ok(file)
}

fn make_room(folder: &Path) -> io::Result<()> {
    let is_ours = |entry: &DirEntry| entry.path().extension() == Some(EXTENSION.as_ref());
    let mut files: Vec<_> = fs::read_dir(folder)?.flatten().filter(is_ours).collect();
    files.sort_by_cached_key(|it| Reverse(it.metadata().and_then(|it| it.modified()).ok()));
    for file in files.iter().skip(MAX_FILES - 1) {
        drop(fs::remove_file(file.path()));
    }
    Ok(())
}
