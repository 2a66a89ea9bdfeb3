//! The paths of pages and listings. A folder's index has the first claim.

use foldhash::HashSet;

use super::portable::Spare;
use super::routes::{Item, Routes};
use super::urls::{self, INDEX_FILE};
use crate::content::{Content, Destination, index_rank};
use crate::paths;
use crate::project::{Project, Publish, UrlStyle};
use crate::source::{NodeId, Tree};

impl Routes {
    pub(super) fn assign_pages(&mut self, project: &Project, tree: &Tree, content: &Content) {
        let (style, takes_all) = (
            project.config.urls,
            project.config.publish != Publish::Linked,
        );
        // To site generators `readme.md` is a page like any other.
        let is_spelled_right = |name| paths::page_stem(name).is_some_and(paths::is_index_stem);
        let files = content.pages.keys().filter(|&&file| {
            project.config.publish != Publish::All || is_spelled_right(tree.name(file))
        });
        let mut indexes: Vec<_> = files
            .filter_map(|&file| Some((index_rank(tree.name(file))?, file)))
            .collect();
        indexes.retain(|(_, file)| !self.page_paths.contains_key(file));
        indexes.sort_unstable();
        for (_, file) in indexes {
            let mut folder = tree.parent(file);
            if let Some(front) = content.borrowed_front.filter(|front| front.file == file) {
                let spare = Spare {
                    item: Item::Page(file),
                    twin: None,
                };
                self.spares.extend(
                    front
                        .is_linked
                        .then(|| (paths::join(tree.path(folder), INDEX_FILE), spare)),
                );
                self.page_paths.insert(folder, INDEX_FILE.to_owned());
                folder = NodeId::ROOT;
            }
            let path = paths::join(tree.path(folder), INDEX_FILE);
            if self.is_free(&path) {
                self.set_index(folder, file, &path);
                self.claim(tree, path, Item::Page(file));
            }
        }
        self.assign_home_pages(style, tree, content);
        if project.config.publish == Publish::Listed {
            self.assign_front_page(content);
        }
        // With directory URLs `a.md` is the page of the folder `a`, rather than its listing.
        if style == UrlStyle::Directories {
            self.assign_other_pages(style, tree, content);
        }
        // Where languages are folders of the site, a listing would show a folder that no URL has.
        let has_listings = !project.config.languages.has_folder_urls();
        let above_pages: HashSet<NodeId> = match takes_all {
            true => content
                .pages
                .keys()
                .flat_map(|&file| tree.ancestry(file))
                .collect(),
            false => HashSet::default(),
        };
        for folder in self.folders.clone() {
            let path = paths::join(tree.path(folder), INDEX_FILE);
            if self.items.contains_key(&path) {
                self.page_paths.insert(folder, path);
            } else if folder == NodeId::ROOT
                || has_listings && (!takes_all || above_pages.contains(&folder))
            {
                self.claim(tree, path, Item::Listing(folder));
            }
        }
        self.assign_other_pages(style, tree, content);
    }

    /// A wiki's `Home.md` is its index, and keeps the address of its own name too.
    fn assign_home_pages(&mut self, style: UrlStyle, tree: &Tree, content: &Content) {
        for (&wiki, &home) in &content.home_pages {
            let path = paths::join(tree.path(wiki), INDEX_FILE);
            if content.pages.contains_key(&home) && self.is_free(&path) {
                self.set_index(wiki, home, &path);
                self.claim(tree, path, Item::Page(home));
                let stem = paths::page_stem(tree.path(home)).unwrap_or_default();
                let (item, twin) = (Item::Page(home), None);
                let own = Some(urls::page_file(style, stem)).filter(|it| self.is_free(it));
                self.spares.extend(own.map(|it| (it, Spare { item, twin })));
            }
        }
    }

    fn assign_other_pages(&mut self, style: UrlStyle, tree: &Tree, content: &Content) {
        let all = content.pages.keys().copied();
        let mut others: Vec<NodeId> = all
            .filter(|file| !self.page_paths.contains_key(file))
            .collect();
        others.sort_by_key(|&file| !tree.path(file).ends_with(".md"));
        for file in others {
            let stem = paths::page_stem(tree.path(file)).unwrap_or(tree.path(file));
            // A file may have the name that the page's folder would need.
            let is_blocked = style == UrlStyle::Directories && self.items.contains_key(stem);
            let path = urls::page_file(if is_blocked { UrlStyle::Files } else { style }, stem);
            self.folder_paths.insert(paths::parent(&path).to_owned());
            self.claim(tree, path, Item::Page(file));
        }
    }

    /// Where only listed pages are published, the first stands in for a missing front page.
    fn assign_front_page(&mut self, content: &Content) {
        let mut links = content
            .outlines
            .values()
            .flat_map(|outline| outline.links());
        let first = links.find_map(|(_, destination)| match destination {
            Destination::Node(file) if content.pages.contains_key(file) => Some(*file),
            _ => None,
        });
        if let Some(first) = first.filter(|_| self.is_free(INDEX_FILE)) {
            self.items.insert(INDEX_FILE.to_owned(), Item::Page(first));
        }
    }
}
