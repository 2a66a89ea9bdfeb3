//! Finding the folder that a run is about.

use std::path::{Path, PathBuf};

use super::files::ConfigFiles;
use super::tools::{self, Level};
use super::{NAVBAR_FILE, config};
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::store::{Disk, Store};

/// The folder whose site a single file belongs to, and the file's path in it.
///
/// That is the nearest configured folder in its repository, else the repository's top, else that of a tool's
/// project, else the nearest folder that has a `navbar.md`, else `fallback` if the file lies in it, else the file's own folder.
pub(crate) fn root_for_file(
    file: &Path,
    fallback: Option<&Path>,
) -> Result<(PathBuf, String), Diagnostic> {
    // The file itself may be a symlink, whose links start where it stands.
    let folder = canonical(
        file.parent()
            .filter(|parent| *parent != Path::new(""))
            .unwrap_or(Path::new(".")),
    )?;
    let nearest = |is_root: &dyn Fn(&Path) -> bool| folder.ancestors().find(|above| is_root(above));
    let top = nearest(&|above| above.join(".git").exists());
    let is_within_top = |above: &&Path| top.is_none_or(|top| above.starts_with(top));
    let root = nearest(&config::is_configured)
        .filter(is_within_top)
        .or(top)
        .or_else(|| project_around(&folder))
        .or_else(|| nearest(&|above| above.join(NAVBAR_FILE).is_file()))
        .or(fallback.filter(|fallback| folder.starts_with(fallback)))
        .unwrap_or(&folder);
    let path = paths::within(root, &folder.join(file.file_name().unwrap_or_default()));
    let not_unicode = || {
        Diagnostic::general(
            Code::Encoding,
            format!("the name `{}` is not valid Unicode", file.display()),
        )
    };
    Ok((root.to_owned(), path.ok_or_else(not_unicode)?))
}

/// Outside a repository, the nearest folder with another tool's project whose docs hold `folder`.
fn project_around(folder: &Path) -> Option<&Path> {
    folder
        .ancestors()
        .find(|above| has_docs_around(above, folder))
}

/// Outside a repository, the boundary of what may be read: the project around `folder`, else that itself.
pub(super) fn boundary_of(folder: &Path) -> &Path {
    // Mostly nothing lies above, and then the folder's own project need not be read to know it.
    let outer = (folder.ancestors().skip(1)).find(|above| has_docs_around(above, folder));
    outer
        .filter(|_| !has_docs_around(folder, folder))
        .unwrap_or(folder)
}

fn has_docs_around(project: &Path, folder: &Path) -> bool {
    let store = Disk::new(project);
    let markers = tools::markers().filter(|name| store.kind(name).is_some());
    let markers: Vec<String> = markers.map(str::to_owned).collect();
    let (found, _) = tools::recognise(&ConfigFiles::new(&store, ""), &markers, Level::Located);
    let path = paths::within(project, folder).unwrap_or_default();
    found
        .iter()
        .any(|docs| paths::below(&docs.folder, &path).is_some())
}

pub(super) fn canonical(path: &Path) -> Result<PathBuf, Diagnostic> {
    path.canonicalize().map_err(|error| {
        Diagnostic::general(
            Code::Usage,
            format!("cannot open `{}`: {error}", path.display()),
        )
    })
}
