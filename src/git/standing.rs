//! What Git makes of single files that no walk has met.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use super::{Checkout, IGNORE_FILE, Ignores};
use crate::paths;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Tracked,
    Untracked,
    Ignored,
}

/// Answers for the paths below the top of a checkout, or of a plain folder.
pub(crate) struct Standings {
    top: PathBuf,
    by_folder: Mutex<HashMap<String, Ignores>>,
}

impl Standings {
    pub(crate) fn new(top: &Path) -> Standings {
        Standings {
            top: top.to_owned(),
            by_folder: Mutex::default(),
        }
    }

    /// Under rules that cannot be read, a file counts as ignored.
    pub(crate) fn of(&self, file: &str) -> Standing {
        match self.rules_around(file) {
            Ok(rules) if rules.tracks(file) => Standing::Tracked,
            Ok(rules) if !rules.names(file, false) => Standing::Untracked,
            _ => Standing::Ignored,
        }
    }

    fn rules_around(&self, file: &str) -> io::Result<Ignores> {
        let mut known = (self.by_folder.lock()).unwrap_or_else(PoisonError::into_inner);
        let mut rules = Ignores::default();
        for folder in paths::ancestors(file) {
            if let Some(known) = known.get(folder) {
                rules = known.clone();
                continue;
            }
            let on_disk = self.top.join(folder);
            if folder.is_empty() {
                if let Some(checkout) = Checkout::enclosing(&self.top) {
                    rules = Ignores::above(&checkout, "")?;
                }
            } else if rules.ignore(folder, true) {
                rules = rules.entering(folder);
            } else {
                rules = rules.entering(folder).with_repository(folder, &on_disk)?;
            }
            rules = rules.with_file(folder, &on_disk.join(IGNORE_FILE))?;
            known.insert(folder.to_owned(), rules.clone());
        }
        Ok(rules)
    }
}
