//! A Git commit as a store.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use super::{ContentId, Entry, Kind, Store};
use crate::git::{EntryKind, Revision, Standing, Submodule};
use crate::paths;

/// As many as Linux follows in one path.
const MAX_SYMLINKS: usize = 40;

impl Store for Revision {
    fn list(&self, folder: &str) -> io::Result<Vec<Entry>> {
        let folder = real_path(self, folder)?;
        let named = self.entries(&folder)?.iter().map(|entry| Entry {
            name: entry.name.clone(),
            is_unicode: true,
            kind: kind_of(entry.kind),
        });
        let unnamed = self.unnamed(&folder)?.iter().map(|(name, kind)| Entry {
            name: name.clone(),
            is_unicode: false,
            kind: kind_of(*kind),
        });
        Ok(named.chain(unnamed).collect())
    }

    fn kind(&self, path: &str) -> Option<Kind> {
        if matches!(paths::name(path), "" | "." | "..") {
            return self.list(path).ok().map(|_| Kind::Folder);
        }
        let folder = real_path(self, paths::parent(path)).ok()?;
        let entry = self.entry(&paths::join(&folder, paths::name(path)));
        Some(kind_of(entry.ok()?.kind))
    }

    fn size(&self, path: &str) -> io::Result<u64> {
        self.content_size(&real_path(self, path)?)
    }

    fn read(&self, path: &str, at_most: u64) -> io::Result<Vec<u8>> {
        if at_most == 0 {
            return self.size(path).map(|_| Vec::new());
        }
        let mut bytes = self.content(&real_path(self, path)?)?;
        bytes.truncate(usize::try_from(at_most).unwrap_or(usize::MAX));
        Ok(bytes)
    }

    fn link_target(&self, path: &str) -> Option<String> {
        real_path(self, path).ok()
    }

    fn content_id(&self, path: &str) -> Option<ContentId> {
        let id = self.entry(&real_path(self, path).ok()?).ok()?.id;
        Some(ContentId(u128::from_be_bytes(
            *id.as_bytes().first_chunk()?,
        )))
    }

    fn disk_path(&self, _: &str) -> Option<PathBuf> {
        None
    }

    fn standing(&self, _: &str) -> Standing {
        Standing::Tracked
    }

    fn submodule(&self, folder: &str) -> Option<Submodule> {
        let entry = self.entry(folder).ok()?;
        (entry.kind == EntryKind::Submodule).then(|| Submodule {
            origin: (self.origin(folder)).and_then(|origin| origin.database.checkout.origin()),
            branch: Some(entry.id.to_string()),
        })
    }
}

/// Follows every symlink in a path as the system would. What lies outside the commit does not exist.
fn real_path(revision: &Revision, path: &str) -> io::Result<String> {
    if revision
        .entry(path)
        .is_ok_and(|entry| entry.kind != EntryKind::Symlink && !path.starts_with('/'))
    {
        return Ok(path.to_owned());
    }
    let steps_of = |path: &str| path.rsplit('/').map(str::to_owned).collect::<Vec<_>>();
    let (mut real, mut steps, mut symlinks) = (String::new(), steps_of(path), 0);
    while let Some(step) = steps.pop() {
        match step.as_str() {
            "" | "." => {}
            ".." if real.is_empty() => return Err(ErrorKind::NotFound.into()),
            ".." => real.truncate(paths::parent(&real).len()),
            name => {
                let next = paths::join(&real, name);
                if revision.entry(&next)?.kind != EntryKind::Symlink {
                    real = next;
                    continue;
                }
                symlinks += 1;
                match String::from_utf8(revision.content(&next)?) {
                    Ok(target) if symlinks <= MAX_SYMLINKS && !target.starts_with('/') => {
                        steps.extend(steps_of(&target));
                    }
                    _ => return Err(ErrorKind::NotFound.into()),
                }
            }
        }
    }
    Ok(real)
}

fn kind_of(kind: EntryKind) -> Kind {
    match kind {
        EntryKind::File => Kind::File,
        EntryKind::Symlink => Kind::Symlink,
        EntryKind::Folder | EntryKind::Submodule => Kind::Folder,
    }
}
