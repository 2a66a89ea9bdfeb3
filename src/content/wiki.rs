//! A clone of a GitHub or GitLab wiki: its special files, and links by a page's name.

use super::resolve::{Destination, Resolver};
use super::{LocalUrl, index_rank, percent_decoded};
use crate::forge::Forge;
use crate::markdown::{Flavor, Link, LinkKind, Naming};
use crate::paths;
use crate::project::Publish;
use crate::source::NodeId;

/// As GitHub and as GitLab spell them.
pub(super) const HOME_FILES: [&str; 2] = ["Home.md", "home.md"];
pub(super) const SIDEBAR_FILES: [&str; 2] = ["_Sidebar.md", "_sidebar.md"];
pub(super) const FOOTER_FILE: &str = "_Footer.md";

/// Whether a file of this name may show on every page of a wiki.
pub(crate) fn is_wiki_frame(name: &str) -> bool {
    name == FOOTER_FILE || SIDEBAR_FILES.contains(&name)
}

impl Resolver<'_> {
    /// The top of the wiki that a file or folder lies in.
    pub(super) fn wiki_of(&self, node: NodeId) -> Option<NodeId> {
        let tops = self.tree.ancestry(node).filter(|&it| self.is_wiki(it));
        tops.last()
    }

    fn is_wiki(&self, folder: NodeId) -> bool {
        let Resolver { project, tree, .. } = *self;
        let has = |name| tree.child(folder, name).is_some_and(|it| tree.is_file(it));
        let is_clone = || {
            let repository = project.repository.as_ref();
            folder == NodeId::ROOT && repository.is_some_and(|it| it.wiki_url().is_some())
        };
        let is_led_by_home = || {
            let is_index = |child| index_rank(tree.name(child)).is_some();
            (folder == NodeId::ROOT || tree.name(folder).ends_with("wiki") || has(SIDEBAR_FILES[1]))
                && !tree.children(folder).any(is_index)
        };
        let looks_so = has(SIDEBAR_FILES[0])
            || has(FOOTER_FILE)
            || is_clone()
            || (HOME_FILES.into_iter().any(has) && is_led_by_home());
        looks_so
            && project.config.publish == Publish::Linked
            && self.tools.docs_for(&tree.store_path(folder)).is_none()
    }

    /// Where a link in `file` leads, whether it is a URL or a wiki's name for a page.
    pub(crate) fn resolve_link(&self, file: NodeId, link: &Link) -> Destination {
        let found = self.resolve_in(file, &link.url);
        match link.naming {
            Naming::Url => found,
            _ if self.wiki_of(file).is_some() => found,
            _ if link.kind != LinkKind::Hyperlink => found,
            naming => self.outside_wiki(file, link, found, naming),
        }
    }

    /// Only a page answers to a name, since prose has double brackets too.
    fn outside_wiki(
        &self,
        file: NodeId,
        link: &Link,
        found: Destination,
        naming: Naming,
    ) -> Destination {
        let url = LocalUrl::split(&link.url);
        let is_page = |node| paths::page_stem(self.tree.name(node)).is_some();
        if matches!(found, Destination::Node(node) if is_page(node))
            || (found == Destination::Here && naming == Naming::Wiki)
        {
            return found;
        }
        let name = percent_decoded(url.path);
        if let Some(page) = self.page_named(NodeId::ROOT, file, &name) {
            return Destination::Node(page);
        }
        // In a project's files, GitLab means the project's wiki.
        let is_gitlab = self.project.config.flavor == Some(Flavor::Gitlab);
        let repository = self
            .tree
            .repository_of(self.project, &self.tree.store_path(file))
            .1;
        match repository.filter(|it| is_gitlab && it.forge == Forge::Gitlab) {
            Some(repository) => Destination::Forge(repository.wiki_page_url(&name)),
            None => Destination::Outside,
        }
    }

    /// GitLab starts a bare path at the top of the wiki, and GitHub has no folders at all.
    pub(super) fn in_wiki(&self, folder: NodeId, path: &str) -> Option<Destination> {
        let top = self.wiki_of(folder)?;
        // GitHub shows the front page at `wiki`, one step above the others.
        let bare = path.trim_start_matches(['.', '/']);
        let bare = bare.strip_prefix("wiki/").unwrap_or(bare);
        let from_top = self.locate(paths::follow(&self.tree.store_path(top), bare), false);
        let by_name = || {
            self.page_named(top, folder, paths::name(bare))
                .map(Destination::Node)
        };
        let on_forge = || {
            let repository = self
                .tree
                .repository_of(self.project, &self.tree.store_path(folder))
                .1?;
            repository.url_beside_wiki(bare).map(Destination::Forge)
        };
        Some(from_top)
            .filter(Destination::exists)
            .or_else(by_name)
            .or_else(on_forge)
    }

    /// The page below `top` whose path ends in this name. Of several, one beside `near`, else the first.
    fn page_named(&self, top: NodeId, near: NodeId, name: &str) -> Option<NodeId> {
        let tree = self.tree;
        let name = paths::page_stem(name).unwrap_or(name);
        let (folder, own) = (
            paths::parent(name).trim_start_matches('/'),
            paths::name(name),
        );
        let fits = |&page: &NodeId| {
            tree.ancestry(page).any(|above| above == top)
                && paths::parent(tree.path(page)).ends_with(folder)
        };
        let mut pages = tree.pages_named(own).iter().copied().filter(fits);
        let is_beside = |&page: &NodeId| [near, tree.parent(near)].contains(&tree.parent(page));
        pages.clone().find(is_beside).or_else(|| pages.next())
    }
}
