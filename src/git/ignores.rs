//! What Git ignores: whatever a pattern names, unless it is tracked.

use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use gix::glob::pattern::Case;
use gix::glob::{Pattern, wildmatch};
use unicode_normalization::UnicodeNormalization;

use super::Checkout;
use super::index::Index;
use crate::{encoding, paths};

pub(crate) const IGNORE_FILE: &str = ".gitignore";

/// The rules that hold in one folder. Paths start at the top of the outermost repository.
#[derive(Clone, Default)]
pub(crate) struct Ignores {
    /// The innermost repository. Without one, `.gitignore` files still hold and nothing is tracked.
    repository: Option<Arc<Tracking>>,
    /// The weakest first.
    layers: Arc<[Arc<Layer>]>,
    /// A pattern names this folder or one above it, so only what is tracked remains.
    is_in_ignored_folder: bool,
}

struct Layer {
    /// The folder that the patterns start in.
    folder: String,
    /// Each with the byte that a path must end in, if there is one. That rules most out at a glance.
    patterns: Vec<(Option<u8>, Pattern)>,
}

struct Tracking {
    top: String,
    checkout: Checkout,
    case: Case,
    /// On macOS, Git composes the names that the disk gives it.
    composes_names: bool,
    /// It can be large, and is read only once a pattern has matched.
    index: OnceLock<Option<Index>>,
}

impl Checkout {
    /// The files that decide what is ignored in `folder`, other than the `.gitignore` files in it.
    pub(crate) fn ignore_sources(&self, folder: &str) -> Vec<PathBuf> {
        let of_folders =
            paths::ancestors(folder).map(|above| self.top.join(above).join(IGNORE_FILE));
        let index = self.git_folder.join("index");
        self.exclude_files()
            .chain(of_folders)
            .chain([index])
            .collect()
    }

    /// The user's if there is one, then this clone's.
    fn exclude_files(&self) -> impl Iterator<Item = PathBuf> {
        let of_user = self
            .settings()
            .excludes_file()
            .map(|file| self.top.join(file));
        let of_clone = self.common_folder.join("info").join("exclude");
        of_user
            .filter(|file| file.is_file())
            .into_iter()
            .chain([of_clone])
    }
}

impl Ignores {
    /// What holds in `folder` of a checkout, before that folder's own `.gitignore` is read.
    pub(crate) fn above(checkout: &Checkout, folder: &str) -> io::Result<Ignores> {
        let mut ignores = Ignores::at_top("", checkout)?;
        if folder.is_empty() {
            return Ok(ignores);
        }
        for step in paths::folders_above(folder).chain([folder]) {
            let parent = paths::parent(step);
            ignores = ignores.with_file(parent, &checkout.top.join(parent).join(IGNORE_FILE))?;
            ignores = ignores.entering(step);
        }
        // An ignored folder that is built on purpose is no part of the repository around it, unless
        // that has pages there.
        if ignores.is_in_ignored_folder && !ignores.tracks_a_page_in(folder) {
            return Ok(Ignores::default());
        }
        Ok(ignores)
    }

    fn at_top(top: &str, checkout: &Checkout) -> io::Result<Ignores> {
        let settings = checkout.settings();
        let tracking = Tracking {
            top: top.to_owned(),
            checkout: checkout.clone(),
            case: match settings.is_on("core.ignoreCase") {
                true => Case::Fold,
                false => Case::Sensitive,
            },
            composes_names: cfg!(target_os = "macos") && settings.is_on("core.precomposeUnicode"),
            index: OnceLock::new(),
        };
        let mut ignores = Ignores {
            repository: Some(Arc::new(tracking)),
            ..Ignores::default()
        };
        for file in checkout.exclude_files() {
            if file.is_file() {
                ignores = ignores.with_patterns(top, read(&file)?);
            }
        }
        Ok(ignores)
    }

    /// The rules for a folder that lies directly in this one.
    pub(crate) fn entering(&self, folder: &str) -> Ignores {
        Ignores {
            is_in_ignored_folder: self.names(folder, true),
            ..self.clone()
        }
    }

    /// The rules for a folder that holds a `.git`. A repository there answers for itself alone.
    pub(crate) fn with_repository(&self, folder: &str, on_disk: &Path) -> io::Result<Ignores> {
        let is_new = |outer: &Tracking| {
            outer.top != folder && !outer.ask(folder, |index, path| index.has_any_in(path))
        };
        match Checkout::nested_at(on_disk) {
            Some(nested) if self.repository.as_deref().is_none_or(is_new) => {
                Ignores::at_top(folder, &nested)
            }
            _ => Ok(self.clone()),
        }
    }

    /// Adds the `.gitignore` of `folder`, if there is one that Git would read.
    pub(crate) fn with_file(&self, folder: &str, file: &Path) -> io::Result<Ignores> {
        let is_unfollowed = self.repository.is_some() && file.is_symlink();
        if self.is_in_ignored_folder || is_unfollowed || !file.is_file() {
            return Ok(self.clone());
        }
        Ok(self.with_patterns(folder, read(file)?))
    }

    fn with_patterns(&self, folder: &str, bytes: Vec<u8>) -> Ignores {
        let text = encoding::decode(bytes).text;
        let has_precious_files = false;
        let patterns = gix::ignore::parse(text.as_bytes(), has_precious_files);
        let layer = Arc::new(Layer {
            folder: self.spelled_as_git_does(folder).into_owned(),
            patterns: patterns.map(|(it, ..)| (last_byte(&it), it)).collect(),
        });
        Ignores {
            layers: self.layers.iter().cloned().chain([layer]).collect(),
            ..self.clone()
        }
    }

    /// Whether Git ignores a file in this folder, or all of a folder in it.
    pub(crate) fn ignore(&self, path: &str, is_folder: bool) -> bool {
        let is_tracked =
            |index: &Index, path: &str| index.has(path) || (is_folder && index.has_any_in(path));
        self.names(path, is_folder)
            && !self
                .repository
                .as_ref()
                .is_some_and(|repository| repository.ask(path, is_tracked))
    }

    pub(super) fn tracks(&self, file: &str) -> bool {
        let repository = self.repository.as_ref();
        repository.is_some_and(|repository| repository.ask(file, Index::has))
    }

    /// Whether the patterns name a path, tracked or not. This never reads the index.
    pub(crate) fn names(&self, path: &str, is_folder: bool) -> bool {
        let case = self.repository.as_ref().map(|repository| repository.case);
        let path = self.spelled_as_git_does(path);
        let end = path.bytes().last().map(|byte| byte.to_ascii_lowercase());
        let verdict = |layer: &Arc<Layer>| {
            let path = paths::below(&layer.folder, &path)?;
            let name_start = path.rfind('/').map(|slash| slash + 1);
            let last_match = layer.patterns.iter().rfind(|(last, pattern)| {
                (last.is_none() || *last == end)
                    && pattern.matches_repo_relative_path(
                        path.into(),
                        name_start,
                        Some(is_folder),
                        case.unwrap_or_default(),
                        wildmatch::Mode::NO_MATCH_SLASH_LITERAL,
                    )
            });
            last_match.map(|(_, pattern)| !pattern.is_negative())
        };
        self.is_in_ignored_folder || self.layers.iter().rev().find_map(verdict) == Some(true)
    }

    fn tracks_a_page_in(&self, folder: &str) -> bool {
        self.repository.as_ref().is_some_and(|repository| {
            repository.ask(folder, |index, folder| {
                let mut tracked = index.paths_in(folder);
                tracked.any(|path| paths::page_stem(path).is_some())
            })
        })
    }

    fn spelled_as_git_does<'a>(&self, path: &'a str) -> Cow<'a, str> {
        match &self.repository {
            Some(repository) => repository.spelled(path),
            None => Cow::Borrowed(path),
        }
    }
}

impl Tracking {
    /// Puts a question about a path to the index, whose own paths start at its repository's top.
    fn ask(&self, path: &str, question: impl Fn(&Index, &str) -> bool) -> bool {
        let load = || Index::load(&self.checkout, self.case == Case::Fold);
        match (paths::below(&self.top, path), self.index.get_or_init(load)) {
            (Some(path), Some(index)) => question(index, &self.spelled(path)),
            _ => false,
        }
    }

    fn spelled<'a>(&self, path: &'a str) -> Cow<'a, str> {
        if self.composes_names && !path.is_ascii() {
            Cow::Owned(path.nfc().collect())
        } else {
            Cow::Borrowed(path)
        }
    }
}

/// In lower case. `None` if the pattern ends in a wildcard or a class.
fn last_byte(pattern: &Pattern) -> Option<u8> {
    let last = pattern.text.last().filter(|last| !b"*?]/".contains(last));
    last.map(u8::to_ascii_lowercase)
}

fn read(file: &Path) -> io::Result<Vec<u8>> {
    std::fs::read(file).map_err(|error| {
        let name = file.file_name().unwrap_or_default().display();
        io::Error::new(error.kind(), format!("Git's `{name}` file: {error}"))
    })
}
