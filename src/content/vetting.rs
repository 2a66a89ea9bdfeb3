//! What is checked in a file, and taken out of it, before it is published.

use std::io;

use crate::diagnostic::{Code, Position, Problem};
use crate::project::Project;
use crate::source::{NodeId, Tree};
use crate::svg;

/// Git LFS says that a pointer is shorter.
const MAX_POINTER_BYTES: usize = 1024;

/// Whether the file is an SVG that is published without what is active in it.
pub(crate) fn is_cleaned(project: &Project, tree: &Tree, file: NodeId) -> bool {
    svg::is_svg(tree.name(file))
        && !project.trusts_html()
        && !project.config.copy.covers(tree.path(file))
}

/// The file as readers get it.
pub(crate) fn published_bytes(project: &Project, tree: &Tree, file: NodeId) -> io::Result<Vec<u8>> {
    let bytes = tree.read(file)?;
    let cleaned = is_cleaned(project, tree, file).then(|| svg::clean(&bytes));
    Ok(cleaned.flatten().unwrap_or(bytes))
}

/// A warning if a file that starts with these bytes only stands for one in Git LFS.
pub(crate) fn lfs_pointer(start: &[u8]) -> Option<Problem> {
    let text = str::from_utf8(Some(start).filter(|start| start.len() < MAX_POINTER_BYTES)?).ok()?;
    let has_line = |start: &str| text.lines().any(|line| line.starts_with(start));
    let is_pointer =
        text.starts_with("version https://") && has_line("oid sha256:") && has_line("size ");
    is_pointer.then(|| {
        Problem::new(
            Code::LfsPointer,
            Position::START,
            "this is a Git LFS pointer, not the file that it stands for",
        )
        .with_help("run `git lfs pull`; with GitHub's checkout action, set `lfs: true`".to_owned())
    })
}
