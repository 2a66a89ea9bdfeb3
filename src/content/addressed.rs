//! Links that were written for the URLs of another tool's site, rather than for files.

use super::resolve::{Destination, Resolver};
use super::{LocalUrl, percent_decoded};
use crate::paths;
use crate::project::Docs;
use crate::source::NodeId;

impl Resolver<'_> {
    /// The page at that URL, or else what `as_file` finds, or else what the tool would find.
    /// The link stands in the page or the outline of `holder`.
    pub(super) fn by_address(
        &self,
        holder: NodeId,
        url: &str,
        as_file: impl FnOnce() -> Destination,
    ) -> Destination {
        let written = LocalUrl::split(url).path;
        if self.tools.all.is_empty() || written.is_empty() {
            return as_file();
        }
        let (page, path) = (self.tree.store_path(holder), &*percent_decoded(written));
        let docs = self.tools.docs_for(&page);
        let Some((docs, addresses)) = docs.and_then(|it| Some((it, it.addresses.as_ref()?))) else {
            return as_file();
        };
        let urls = addresses.meanings(&page, path);
        let page_at =
            |url: &String| Some(self.find(addresses.page_at(url)?)).filter(Destination::exists);
        if let Some(found) = urls.first().and_then(page_at) {
            return found;
        }
        let found = as_file();
        // A folder may only happen to have the name of a URL.
        let is_file = match found {
            Destination::Node(id) => self.tree.is_file(id),
            Destination::Withheld { is_folder, .. } => !is_folder,
            _ => false,
        };
        let is_template = paths::strip_extension(path, &["html"]).is_some();
        let generated = || urls.iter().find_map(|url| addresses.generated_at(url));
        let other = || urls.iter().skip(1).find_map(page_at);
        let in_roots = || {
            // A link that spells out its folder means no other.
            let bare = Some(path).filter(|it| !it.starts_with('.'));
            urls.iter()
                .map(String::as_str)
                .chain(bare)
                .find_map(|url| self.in_roots(docs, url))
        };
        let instead = match is_file {
            true => generated().filter(|_| is_template).map(Destination::Forge),
            false => other().or_else(|| generated().map(Destination::Forge)),
        };
        instead
            .or_else(|| (!found.exists()).then(in_roots)?)
            .unwrap_or(found)
    }

    fn in_roots(&self, docs: &Docs, url: &str) -> Option<Destination> {
        let mut tried = docs
            .link_roots
            .iter()
            .map(|root| self.locate(paths::follow(root, url), false));
        tried.find(|it| matches!(it, Destination::Node(_) | Destination::Withheld { .. }))
    }
}
