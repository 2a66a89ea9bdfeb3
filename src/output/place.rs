//! Whether a folder may take a site.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::failure;
use crate::diagnostic::{Code, Diagnostic};
use crate::paths::{DEFAULT_OUTPUT, OWN_FOLDER};
use crate::store::real_place;

/// The real path of a folder that may be written to. It may not exist yet.
pub(crate) struct Place(PathBuf);

impl Place {
    /// `source` is canonical. With `force`, a folder that holds other files is accepted.
    pub(crate) fn choose(
        source: &Path,
        wanted: Option<&Path>,
        force: bool,
    ) -> Result<Place, Diagnostic> {
        let default = source.join(DEFAULT_OUTPUT);
        let path = wanted.unwrap_or(&default);
        let refusal = |reason: &str, help: &str| {
            let message = format!("will not write to `{}`: {reason}", path.display());
            Err(Diagnostic::general(Code::Output, message).with_help(help.to_owned()))
        };
        // A repository must not be able to choose where its build writes.
        if wanted.is_none() && default.is_symlink() {
            return refusal("it is a symlink", "name the output folder with `-o`");
        }
        let real = real_place(path);
        if source.starts_with(&real) {
            return refusal("it holds the source", "name another folder with `-o`");
        }
        let is_foreign =
            holds_foreign_files(&real).map_err(|error| failure("write to", path, &error))?;
        if is_foreign && !force {
            return refusal(
                "it holds files that mdtiles did not write",
                "name an empty folder with `-o`, or pass `--force` to write among them",
            );
        }
        Ok(Place(real))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }
}

fn holds_foreign_files(folder: &Path) -> io::Result<bool> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
        entries => entries?,
    };
    let mut is_foreign = false;
    for entry in entries {
        let name = entry?.file_name();
        is_foreign |=
            name != "CNAME" && name != "lost+found" && !name.as_encoded_bytes().starts_with(b".");
    }
    // Looked at last: a build that has just begun there makes this folder before any other file.
    Ok(is_foreign && !folder.join(OWN_FOLDER).is_dir())
}
