//! Finding the files that settings name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Disk, Store};
use crate::paths;

/// The folder that the paths in settings start at.
#[derive(Clone)]
pub(crate) struct Base {
    pub store: Arc<dyn Store>,
    /// Within `store`.
    pub folder: String,
    on_disk: PathBuf,
}

impl Base {
    /// A folder in a store whose top is `top`, or else anywhere on disk.
    pub(crate) fn new(store: &Arc<dyn Store>, top: &Path, folder: &Path) -> Base {
        let on_disk = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        match paths::within(top, &on_disk) {
            Some(folder) => Base {
                store: Arc::clone(store),
                folder,
                on_disk,
            },
            None => Base::on_disk(&on_disk),
        }
    }

    pub(crate) fn on_disk(folder: &Path) -> Base {
        let on_disk = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        Base {
            store: Arc::new(Disk::new(&on_disk)),
            folder: String::new(),
            on_disk,
        }
    }

    /// A store that holds what a setting names, and its path there. It may lie anywhere.
    pub(crate) fn locate(&self, written: &str) -> (Arc<dyn Store>, String) {
        match self.follow(written) {
            Some(path) => (Arc::clone(&self.store), path),
            None => {
                let named = self.on_disk.join(written);
                let (around, name) = Disk::around(&named.canonicalize().unwrap_or(named));
                (Arc::new(around), name)
            }
        }
    }

    /// The path in `store` of a file in this folder. As in a link, a leading slash may mean the folder itself.
    pub(crate) fn inner_path(&self, written: &str) -> Option<String> {
        let in_full = || paths::within(&self.on_disk, &Path::new(written).canonicalize().ok()?);
        let relative = Path::new(written).has_root().then(in_full).flatten();
        self.follow(
            relative
                .as_deref()
                .unwrap_or(written.trim_start_matches('/')),
        )
    }

    /// `None` for a path that is absolute or leaves the store.
    fn follow(&self, written: &str) -> Option<String> {
        let (path, steps_above) = paths::follow(
            &self.folder,
            &written.replace(std::path::MAIN_SEPARATOR, "/"),
        );
        (steps_above == 0 && !Path::new(written).has_root()).then_some(path)
    }
}
