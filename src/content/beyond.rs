//! Links that leave a book on purpose, for the sites that its host serves beside it.

use super::resolve::{Destination, Resolver};
use crate::paths;
use crate::project::OutsideLinks;

impl Resolver<'_> {
    /// `found`, unless the path that was written in `folder` is to stay as it is.
    pub(super) fn or_beyond(&self, found: Destination, folder: &str, path: &str) -> Destination {
        let is_missing = !found.exists() || matches!(found, Destination::Forge(_));
        // The way down from the top of the book. In a site of ours, the repository's files come first.
        let in_book = match (&found, self.project.config.outside_links) {
            (Destination::Node(_), _) => None,
            (_, Some(OutsideLinks::Keep)) => Some(folder.to_owned()),
            (_, None) if is_missing => {
                let folder = paths::join(self.project.prefix(), folder);
                let book = self
                    .tools
                    .docs_for(&folder)
                    .filter(|docs| docs.has_outside_links);
                book.and_then(|book| Some(paths::below(&book.folder, &folder)?.to_owned()))
            }
            _ => None,
        };
        let leaves = |way: String| match path.starts_with('/') {
            true => is_missing,
            false => paths::follow(&way, path).1 > 0,
        };
        match in_book.is_some_and(leaves) {
            true => Destination::Beyond {
                folder: folder.to_owned(),
            },
            false => found,
        }
    }
}
