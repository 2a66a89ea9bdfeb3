//! Which files may be the index of their folder.

use crate::paths;
use crate::source::{NodeId, Tree};

/// How well a file's name suits a folder's index, where lower is better.
pub(crate) fn index_rank(name: &str) -> Option<(usize, bool)> {
    let stem = paths::page_stem(name)?;
    let rank = ["index", "readme"]
        .iter()
        .position(|index| index.eq_ignore_ascii_case(stem))?;
    // MDX comes last, since it is a page only to some tools.
    let rank = rank + 2 * usize::from(paths::mdx_stem(name).is_some());
    Some((rank, !name.ends_with(".md")))
}

pub(super) fn index_files(tree: &Tree, folder: NodeId) -> impl Iterator<Item = NodeId> {
    let is_index = |&child: &NodeId| tree.is_file(child) && index_rank(tree.name(child)).is_some();
    tree.children(folder).filter(is_index)
}
