//! The `.gitignore` files that apply in a folder.

use std::io::{self, ErrorKind};
use std::sync::Arc;

use crate::git::Checkout;
use crate::patterns::{Case, Patterns};
use crate::store::{Disk, Store};
use crate::{encoding, paths};

pub(super) const IGNORE_FILE: &str = ".gitignore";

struct Layer {
    /// The file's folder, from the top of the repository.
    folder: String,
    patterns: Patterns,
}

/// Outermost first. Paths start at the top of the repository.
#[derive(Clone, Default)]
pub(super) struct Ignores {
    layers: Arc<[Arc<Layer>]>,
    case: Case,
}

impl Ignores {
    /// What applies in the folder being built, from the part of the checkout above it.
    pub(super) fn above(
        checkout: &Checkout,
        store: &dyn Store,
        prefix: &str,
    ) -> io::Result<Ignores> {
        let case = if checkout.ignores_case() {
            Case::Ignored
        } else {
            Case::Matters
        };
        let none = Ignores {
            case,
            ..Ignores::default()
        };
        let (private, name) = Disk::around(&checkout.private_ignore_file());
        let mut ignores = none.with_file("", &private, &name)?;
        if prefix.is_empty() {
            return Ok(ignores);
        }
        for folder in paths::folders_above(prefix).chain([prefix]) {
            let parent = paths::parent(folder);
            ignores = ignores.with_file(parent, store, &paths::join(parent, IGNORE_FILE))?;
            // An ignored folder that is built on purpose is no part of the repository around it.
            if ignores.ignore(folder, true) {
                return Ok(none);
            }
        }
        Ok(ignores)
    }

    pub(super) fn with_file(
        &self,
        folder: &str,
        store: &dyn Store,
        file: &str,
    ) -> io::Result<Ignores> {
        let text = match store.read(file, u64::MAX) {
            Ok(bytes) => encoding::decode(bytes).text,
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                return Ok(self.clone());
            }
            Err(error) => return Err(error),
        };
        let lines = text
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        let patterns = Patterns::with_case(lines, self.case).map_err(io::Error::other)?;
        let layer = Arc::new(Layer {
            folder: folder.to_owned(),
            patterns,
        });
        Ok(Ignores {
            layers: self.layers.iter().cloned().chain([layer]).collect(),
            case: self.case,
        })
    }

    pub(super) fn ignore(&self, path: &str, is_folder: bool) -> bool {
        let verdict = |layer: &Arc<Layer>| {
            layer
                .patterns
                .verdict(paths::below(&layer.folder, path)?, is_folder)
        };
        self.layers.iter().rev().find_map(verdict) == Some(true)
    }
}
