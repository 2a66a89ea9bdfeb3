//! What a theme is told besides a page's content: banner, outline, listing and the ways onward.

use super::Site;
use super::documents::Navbar;
use super::hosting::NOT_FOUND_FILE;
use super::href::Origin;
use crate::markdown::{Document, Link, Target};
use crate::paths;
use crate::source::NodeId;
use crate::theme::{Banner, ListingEntry, ListingKind, OutlineEntry, PageView};

impl Site {
    /// What every kind of page has around its content.
    pub(super) fn frame<'a>(&'a self, origin: &Origin<'a>, node: NodeId) -> PageView<'a> {
        let trail = self.trail(node);
        PageView {
            root: origin.url_to(""),
            path: origin.path,
            source_path: self.tree.path(node),
            title: self.title(node),
            banner: self.banner(origin, node),
            sidebar: self.sidebar(origin, node, &trail),
            breadcrumbs: self.breadcrumbs(origin, node, &trail),
            canonical_url: self.canonical_url(origin.path),
            ..PageView::default()
        }
    }

    pub(super) fn describe_page<'a>(
        &'a self,
        view: &mut PageView<'a>,
        origin: &Origin,
        file: NodeId,
        document: &'a Document,
    ) {
        describe_document(view, document);
        [view.previous, view.next] = self
            .navigation
            .neighbours(file)
            .map(|page| self.page_link(origin, page?));
        view.edit_url = self.edit_url(file);
        if self.routes.is_index(&self.tree, file) {
            view.listing = self.listing(origin, self.tree.parent(file));
        }
    }

    pub(super) fn edit_url(&self, file: NodeId) -> Option<String> {
        let real_path = self
            .tree
            .path(self.tree.symlink_target(file).unwrap_or(file));
        Some(
            self.project
                .repository
                .as_ref()?
                .edit_url(&paths::join(self.project.prefix(), real_path)),
        )
    }

    fn banner(&self, origin: &Origin, node: NodeId) -> Banner<'_> {
        let navbar = self.content.navbar_for(&self.tree, node);
        let own_title = |navbar: &&Navbar| {
            self.project.config.title.is_none() || self.tree.parent(navbar.file) != NodeId::ROOT
        };
        let title = navbar
            .filter(own_title)
            .and_then(|navbar| navbar.parsed.title.as_deref());
        let top_title = || {
            self.content
                .navbars
                .get(&NodeId::ROOT)?
                .parsed
                .title
                .as_deref()
        };
        let mut banner = Banner {
            title: title
                .or(self.project.config.title.as_deref())
                .or_else(top_title)
                .unwrap_or_else(|| self.title(NodeId::ROOT)),
            home_url: origin.url_to(self.routes.page_path(NodeId::ROOT).unwrap_or_default()),
            ..Banner::default()
        };
        let Some(navbar) = navbar else { return banner };
        let folder = if self.tree.is_folder(node) {
            node
        } else {
            self.tree.parent(node)
        };
        let target = |link: &Link| {
            navbar
                .destination(link, folder)
                .map_or(Target::AsWritten, |to| {
                    self.href(origin, link, to).into_target()
                })
        };
        let working_url = |link: &Option<Link>| match target(link.as_ref()?) {
            Target::AsWritten => link.as_ref().map(|link| link.url.clone()),
            Target::Url(url) => Some(url),
            Target::Broken | Target::BrokenUrl(_) => None,
        };
        banner.logo_url = working_url(&navbar.parsed.logo);
        banner.home_url = working_url(&navbar.parsed.home).unwrap_or(banner.home_url);
        navbar.parsed.body.write_html(&mut banner.navbar, target);
        banner
    }

    pub(super) fn listing(&self, origin: &Origin, folder: NodeId) -> Vec<ListingEntry<'_>> {
        let entry = |node: NodeId| {
            let path = self
                .routes
                .any_path(node)
                .filter(|&path| path != origin.path && path != NOT_FOUND_FILE)?;
            let page = self.page(self.routes.shown_for(node));
            let kind = match page {
                _ if self.tree.is_folder(node) => ListingKind::Folder,
                Some(_) => ListingKind::Page,
                None => ListingKind::File,
            };
            let title = page.and_then(|page| page.document().title.as_deref());
            Some(ListingEntry {
                name: self.tree.name(node),
                title,
                url: origin.url_to(path),
                kind,
            })
        };
        let mut entries: Vec<_> = self.tree.children(folder).filter_map(entry).collect();
        entries.sort_by(|a, b| {
            a.kind
                .cmp(&b.kind)
                .then_with(|| paths::natural_order(a.name, b.name))
        });
        entries
    }
}

pub(super) fn describe_document<'a>(view: &mut PageView<'a>, document: &'a Document) {
    let front_matter = &document.front_matter;
    view.template = front_matter.template.as_deref();
    view.description = front_matter
        .description
        .as_deref()
        .or(document.summary.as_deref());
    view.front_matter = Some(&front_matter.values);
    view.has_heading = document.has_h1;
    view.has_toc = document.has_toc;
    let headings = document.headings.iter();
    view.outline = headings
        .map(|heading| OutlineEntry {
            level: heading.level,
            id: &heading.id,
            text: &heading.text,
        })
        .collect();
}
