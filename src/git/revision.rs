//! The files and folders of one commit, its submodules' included.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use gix::ObjectId;
use gix::bstr::ByteSlice;
use gix::objs::tree::EntryKind as Mode;
use gix::objs::{Kind, TreeRefIter};

use super::Database;
use super::database::damaged;
use crate::paths;

/// A few trees that name each other many times can describe more files than any disk holds.
const MAX_ENTRIES: usize = 4_000_000;
/// No checkout can have a longer path.
const MAX_PATH_BYTES: usize = 4096;
/// What Git LFS allows for the file that stands in for a large one.
const MAX_POINTER_BYTES: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    File,
    Symlink,
    Folder,
    Submodule,
}

pub(crate) struct Entry {
    pub name: String,
    pub kind: EntryKind,
    pub id: ObjectId,
    /// What a folder or a submodule holds, once it has been asked for.
    inside: OnceLock<Box<Folder>>,
}

struct Folder {
    /// Sorted by name.
    entries: Vec<Entry>,
    /// Names that are not Unicode, as nearly as they can be shown.
    unnamed: Vec<(String, EntryKind)>,
    /// `None` for a submodule that this clone has not fetched.
    origin: Option<Arc<Origin>>,
}

/// The commit that a folder belongs to: the revision's own, or a submodule's.
pub(crate) struct Origin {
    pub database: Arc<Database>,
    pub commit: ObjectId,
    /// The path of the repository's top in the revision.
    pub top: String,
}

pub(crate) struct Revision {
    top: Folder,
    entries_read: AtomicUsize,
}

impl Revision {
    pub(crate) fn open(database: &Arc<Database>, commit: ObjectId) -> io::Result<Revision> {
        Ok(Revision {
            top: Folder::at_top(Origin {
                database: database.clone(),
                commit,
                top: String::new(),
            })?,
            entries_read: AtomicUsize::new(0),
        })
    }

    /// Symlinks are not followed, here or on the way.
    pub(crate) fn entry(&self, path: &str) -> io::Result<&Entry> {
        self.folder(paths::parent(path))?.entry(paths::name(path))
    }

    pub(crate) fn entries(&self, folder: &str) -> io::Result<&[Entry]> {
        Ok(&self.folder(folder)?.entries)
    }

    /// The names in a folder that are not Unicode.
    pub(crate) fn unnamed(&self, folder: &str) -> io::Result<&[(String, EntryKind)]> {
        Ok(&self.folder(folder)?.unnamed)
    }

    /// `None` in a submodule that this clone has not fetched. That is empty, as in a checkout.
    pub(crate) fn origin(&self, folder: &str) -> Option<&Origin> {
        self.folder(folder).ok()?.origin.as_deref()
    }

    /// A file's content or a symlink's target.
    pub(crate) fn content(&self, path: &str) -> io::Result<Vec<u8>> {
        let (database, id) = self.blob(path)?;
        let bytes = database.with_reader(|reader| reader.read(&id, Kind::Blob))?;
        database.large_file(&bytes).map_or(Ok(bytes), std::fs::read)
    }

    pub(crate) fn content_size(&self, path: &str) -> io::Result<u64> {
        let (database, id) = self.blob(path)?;
        match database.with_reader(|reader| reader.size(&id))? {
            0..=MAX_POINTER_BYTES => Ok(self.content(path)?.len() as u64),
            size => Ok(size),
        }
    }

    fn blob(&self, path: &str) -> io::Result<(&Database, ObjectId)> {
        let folder = self.folder(paths::parent(path))?;
        let entry = folder.entry(paths::name(path))?;
        match (entry.kind, &folder.origin) {
            (EntryKind::File | EntryKind::Symlink, Some(origin)) => {
                Ok((&origin.database, entry.id))
            }
            _ => Err(ErrorKind::IsADirectory.into()),
        }
    }

    fn folder(&self, path: &str) -> io::Result<&Folder> {
        if path.len() > MAX_PATH_BYTES {
            return Err(io::Error::other("its path is too long"));
        }
        let mut folder = &self.top;
        let steps = paths::folders_above(path).chain([path]);
        for step in steps.filter(|step| !step.is_empty()) {
            let entry = folder.entry(paths::name(step))?;
            folder = match entry.inside.get() {
                Some(inside) => inside,
                None => {
                    let inside = self.read_folder(folder, entry, step)?;
                    entry.inside.get_or_init(|| Box::new(inside))
                }
            };
        }
        Ok(folder)
    }

    fn read_folder(&self, parent: &Folder, entry: &Entry, path: &str) -> io::Result<Folder> {
        let folder = match (entry.kind, &parent.origin) {
            (EntryKind::Folder, Some(origin)) => Folder::read(origin.clone(), entry.id)?,
            (EntryKind::Submodule, Some(outer)) => {
                let fetched = self.submodule(outer, path).and_then(|database| {
                    let (commit, top) = (entry.id, path.to_owned());
                    Folder::at_top(Origin {
                        database,
                        commit,
                        top,
                    })
                    .ok()
                });
                fetched.unwrap_or(Folder {
                    entries: Vec::new(),
                    unnamed: Vec::new(),
                    origin: None,
                })
            }
            _ => return Err(ErrorKind::NotADirectory.into()),
        };
        let count = folder.entries.len();
        if self.entries_read.fetch_add(count, Ordering::Relaxed) > MAX_ENTRIES {
            let message = format!("the revision has more than {MAX_ENTRIES} files");
            return Err(io::Error::other(message));
        }
        Ok(folder)
    }

    fn submodule(&self, outer: &Origin, path: &str) -> Option<Arc<Database>> {
        let within_outer = paths::below(&outer.top, path)?;
        let list = self.content(&paths::join(&outer.top, ".gitmodules")).ok();
        let name = list.and_then(|list| submodule_name(&list, within_outer));
        outer.database.submodule(name.as_deref(), within_outer)
    }
}

/// A submodule's repository is stored under its name, which stays when it is moved or removed.
fn submodule_name(list: &[u8], path: &str) -> Option<PathBuf> {
    let origin = gix::config::file::Metadata::api();
    let list = gix::config::File::from_bytes_no_includes(list, origin, Default::default()).ok()?;
    let section = list
        .sections_by_name("submodule")?
        .find(|section| section.value("path").is_some_and(|value| value == path))?;
    let name = Path::new(section.header().subsection_name()?.to_str().ok()?);
    let stays_inside = name
        .components()
        .all(|step| matches!(step, Component::Normal(_)));
    stays_inside.then(|| name.to_owned())
}

impl Folder {
    fn at_top(origin: Origin) -> io::Result<Folder> {
        let database = &origin.database;
        let tree = database.with_reader(|reader| reader.tree_of(&origin.commit))?;
        Folder::read(Arc::new(origin), tree)
    }

    fn read(origin: Arc<Origin>, id: ObjectId) -> io::Result<Folder> {
        let tree = match id.is_empty_tree() {
            true => Vec::new(),
            false => origin
                .database
                .with_reader(|reader| reader.read(&id, Kind::Tree))?,
        };
        let (mut entries, mut unnamed) = (Vec::new(), Vec::new());
        for entry in TreeRefIter::from_bytes(&tree, id.kind()) {
            let entry = entry.map_err(damaged)?;
            let kind = match entry.mode.kind() {
                Mode::Blob | Mode::BlobExecutable => EntryKind::File,
                Mode::Link => EntryKind::Symlink,
                Mode::Tree => EntryKind::Folder,
                Mode::Commit => EntryKind::Submodule,
            };
            match entry.filename.to_str() {
                Ok(name) if is_one_step(name) => entries.push(Entry {
                    name: name.to_owned(),
                    kind,
                    id: entry.oid.to_owned(),
                    inside: OnceLock::new(),
                }),
                Ok(_) => {}
                Err(_) => unnamed.push((entry.filename.to_string(), kind)),
            }
        }
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        entries.dedup_by(|a, b| a.name == b.name);
        Ok(Folder {
            entries,
            unnamed,
            origin: Some(origin),
        })
    }

    fn entry(&self, name: &str) -> io::Result<&Entry> {
        let found = self.entries.binary_search_by(|it| it.name[..].cmp(name));
        Ok(&self.entries[found.map_err(|_| ErrorKind::NotFound)?])
    }
}

/// A tree can hold any bytes as a name. Git refuses to check out `..` or `a/b`, and so do we.
fn is_one_step(name: &str) -> bool {
    let first = Path::new(name).components().next();
    first == Some(Component::Normal(name.as_ref())) && !name.eq_ignore_ascii_case(".git")
}
