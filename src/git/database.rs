//! A repository's objects, and the names that lead to its commits.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use gix::bstr::ByteSlice;
use gix::objs::{CommitRefIter, Find, FindHeader, Kind};
use gix::{ObjectId, oid};

use super::history::Traced;
use super::{BRANCHES, Checkout, ORIGIN_BRANCHES};
use crate::diagnostic::{Code, Diagnostic, did_you_mean};

const TAGS: &str = "refs/tags/";

/// Packed objects are stored as changes to others, which are kept for reuse within this size.
const DELTA_CACHE_BYTES: usize = 16 << 20;

pub(crate) struct Database {
    pub(super) shared: gix::ThreadSafeRepository,
    /// Each has caches of its own, and serves one thread at a time.
    idle_readers: Mutex<Vec<Reader>>,
    pub checkout: Checkout,
    pub(super) traced: Traced,
}

/// A commit that was asked for by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Commit {
    pub id: ObjectId,
    /// The branch, if the name was one.
    pub branch: Option<String>,
}

impl Commit {
    /// What the forge's links name. A tag would do for reading, but gives edit links that fail.
    pub(crate) fn name_on_forge(&self) -> String {
        self.branch.clone().unwrap_or_else(|| self.id.to_string())
    }
}

impl Database {
    pub(crate) fn open(checkout: &Checkout) -> Result<Arc<Database>, Diagnostic> {
        let refusal = |cause: String| {
            let place = checkout.top.display();
            let message = format!("cannot read the Git repository at `{place}`: {cause}");
            Diagnostic::general(Code::Usage, message)
        };
        let settings = checkout.settings();
        if let Some(format) = settings
            .text("extensions.refStorage")
            .filter(|format| format != "files")
        {
            let help = "`git refs migrate --ref-format=files` converts it, or a clone of it";
            let cause = format!("its branches and tags are in the `{format}` format");
            return Err(refusal(cause).with_help(help.to_owned()));
        }
        // The user's own settings do not bear on objects, and nothing here is ever run.
        let options = gix::open::Options::isolated()
            .with_trust(gix::sec::Trust::Full)
            .open_path_as_is(true);
        let shared = gix::ThreadSafeRepository::open_opts(&checkout.git_folder, options)
            .map_err(|error| refusal(cause_of(&error)))?;
        Ok(Arc::new(Database {
            shared,
            idle_readers: Mutex::default(),
            checkout: checkout.clone(),
            traced: Traced::default(),
        }))
    }

    /// The commit that `git rev-parse` would find, else `origin`'s branch of that name.
    pub(crate) fn resolve(&self, name: &str) -> Result<Commit, Diagnostic> {
        let repository = self.shared.to_thread_local();
        let Ok(object) = repository.rev_parse_single(name) else {
            return self.branch(name).ok_or_else(|| self.unknown(name));
        };
        let id = commit_behind(object).ok_or_else(|| {
            let message = format!("the revision `{name}` leads to no commit that is in this clone");
            Diagnostic::general(Code::Usage, message).with_help(self.how_to_fetch_more())
        })?;
        let short_name = [BRANCHES, ORIGIN_BRANCHES, "origin/"]
            .iter()
            .find_map(|prefix| name.strip_prefix(prefix));
        let branch = match short_name.unwrap_or(name) {
            "HEAD" if short_name.is_some() => self.checkout.default_branch(),
            "HEAD" => self.checkout.current_branch(),
            name => {
                let is_here = |prefix| self.commit_of(prefix, name) == Some(id);
                (is_here(BRANCHES) || is_here(ORIGIN_BRANCHES)).then(|| name.to_owned())
            }
        };
        Ok(Commit { id, branch })
    }

    /// A branch of this clone, else of `origin`, which is where a CI job has them.
    pub(crate) fn branch(&self, name: &str) -> Option<Commit> {
        let id = self
            .commit_of(BRANCHES, name)
            .or_else(|| self.commit_of(ORIGIN_BRANCHES, name))?;
        let branch = Some(name.to_owned());
        Some(Commit { id, branch })
    }

    /// `None` for a tag that names something else than a commit.
    pub(crate) fn tag(&self, name: &str) -> Option<Commit> {
        let id = self.commit_of(TAGS, name)?;
        Some(Commit { id, branch: None })
    }

    pub(crate) fn tag_names(&self) -> Vec<String> {
        self.names_below(TAGS)
    }

    /// In a shallow clone, the advice for whatever is missing.
    pub(crate) fn how_to_fetch_more(&self) -> Option<String> {
        let advice = "this clone is shallow: run `git fetch --unshallow --tags`, or set \
            `fetch-depth: 0` in GitHub Actions or `GIT_DEPTH: 0` in GitLab CI";
        let boundary = self.checkout.common_folder.join("shallow").metadata();
        let is_shallow = boundary.is_ok_and(|file| file.len() > 0);
        is_shallow.then(|| advice.to_owned())
    }

    /// The files and folders that change when a name comes to mean another commit.
    pub(crate) fn paths_of_names(&self) -> [PathBuf; 3] {
        let (own, common) = (&self.checkout.git_folder, &self.checkout.common_folder);
        [
            own.join("HEAD"),
            common.join("refs"),
            common.join("packed-refs"),
        ]
    }

    /// Where Git LFS keeps the content that this pointer stands for, if it has been fetched.
    pub(super) fn large_file(&self, pointer: &[u8]) -> Option<PathBuf> {
        let pointer = pointer.strip_prefix(b"version https://git-lfs.github.com/spec/v1\n")?;
        let mut lines = pointer.to_str().ok()?.lines();
        let id = lines
            .find_map(|line| line.strip_prefix("oid sha256:"))
            .filter(|id| id.len() == 64 && id.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        let mut file = self.checkout.common_folder.clone();
        file.extend(["lfs", "objects", &id[..2], &id[2..4], id]);
        file.symlink_metadata().ok()?.is_file().then_some(file)
    }

    /// The repository of a submodule, if this clone has fetched it.
    pub(super) fn submodule(&self, name: Option<&Path>, path: &str) -> Option<Arc<Database>> {
        let checkout = &self.checkout;
        let top = checkout.top.join(path);
        let stored = [&checkout.git_folder, &checkout.common_folder]
            .into_iter()
            .filter_map(|folder| Some(folder.join("modules").join(name?)))
            .find(|folder| super::is_git_folder(folder));
        let nested = match stored {
            Some(git_folder) => Checkout::new(&top, &top, git_folder),
            None => Checkout::nested_at(&top),
        };
        Database::open(&nested?).ok()
    }

    pub(super) fn with_reader<T>(&self, work: impl FnOnce(&Reader) -> T) -> T {
        let idle = || {
            self.idle_readers
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let reader = idle().pop();
        let reader = reader.unwrap_or_else(|| {
            let mut objects = self.shared.to_thread_local().objects.into_inner();
            objects.set_pack_cache(|| {
                use gix::odb::pack::cache::lru::StaticLinkedList;
                Box::new(StaticLinkedList::<64>::new(DELTA_CACHE_BYTES))
            });
            Reader(objects)
        });
        let result = work(&reader);
        idle().push(reader);
        result
    }

    fn commit_of(&self, prefix: &str, name: &str) -> Option<ObjectId> {
        let repository = self.shared.to_thread_local();
        let full_name = format!("{prefix}{name}");
        let mut reference = repository.find_reference(full_name.as_str()).ok()?;
        commit_behind(reference.peel_to_id().ok()?)
    }

    fn names_below(&self, prefix: &str) -> Vec<String> {
        let repository = self.shared.to_thread_local();
        let Ok(references) = repository.references() else {
            return Vec::new();
        };
        let short_name = |reference: gix::Reference| {
            let name = reference.name().as_bstr().to_str().ok()?;
            name.strip_prefix(prefix).map(str::to_owned)
        };
        let found = references.prefixed(prefix).into_iter().flatten();
        found.flatten().filter_map(short_name).collect()
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let names = [TAGS, BRANCHES, ORIGIN_BRANCHES].map(|prefix| self.names_below(prefix));
        let help = self
            .how_to_fetch_more()
            .or_else(|| did_you_mean(name, names.iter().flatten().map(String::as_str)));
        let message = format!("this repository has no revision `{name}`");
        Diagnostic::general(Code::Usage, message).with_help(help)
    }
}

fn commit_behind(object: gix::Id) -> Option<ObjectId> {
    let peeled = object.object().ok()?.peel_tags_to_end().ok()?;
    (peeled.kind == Kind::Commit).then_some(peeled.id)
}

pub(super) struct Reader(gix::odb::Handle);

impl Reader {
    pub(super) fn read(&self, id: &oid, kind: Kind) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let found = self.0.try_find(id, &mut bytes).map_err(damaged)?;
        let found = found.ok_or_else(|| missing(id))?;
        if found.kind != kind {
            return Err(io::Error::other(format!("Git object {id} is no {kind}")));
        }
        let length = found.data.len();
        bytes.truncate(length);
        Ok(bytes)
    }

    pub(super) fn tree_of(&self, commit: &oid) -> io::Result<ObjectId> {
        let bytes = self.read(commit, Kind::Commit)?;
        let tree = CommitRefIter::from_bytes(&bytes, commit.kind()).tree_id();
        tree.map_err(damaged)
    }

    pub(super) fn size(&self, id: &oid) -> io::Result<u64> {
        let header = self.0.try_header(id).map_err(damaged)?;
        Ok(header.ok_or_else(|| missing(id))?.size)
    }
}

fn missing(id: &oid) -> io::Error {
    io::Error::other(format!(
        "Git object {id} is not in this clone, and mdtiles never fetches; \
        clone without `--filter`, or check the revision out once"
    ))
}

pub(super) fn damaged(error: gix::Error) -> io::Error {
    io::Error::other(format!("Git's data is damaged: {}", cause_of(&error)))
}

fn cause_of(error: &gix::Error) -> String {
    error.probable_cause().to_string()
}
