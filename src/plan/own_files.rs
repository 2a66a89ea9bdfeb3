//! The files that every site gets: the theme's, and those that hosts look for.

use super::routes::{Item, NOT_FOUND_FILE, Routes};
use crate::project::Project;
use crate::source::NodeId;
use crate::theme::Theme;

const NAVIGATION_FILE: &str = "_mdtiles/navigation.js";
/// The limit of the sitemap protocol for one file.
pub(crate) const MAX_SITEMAP_URLS: usize = 50_000;

impl Routes {
    /// A page or a copied file at one of these paths takes the place of ours.
    pub(super) fn assign_own_files(&mut self, project: &Project, theme: &Theme) {
        let sitemap = project
            .config
            .base_url
            .as_ref()
            .map(|_| ("sitemap.xml", Item::Sitemap));
        let assets = theme
            .assets()
            .iter()
            .enumerate()
            .map(|(number, asset)| (asset.path.as_str(), Item::ThemeAsset(number)));
        for (path, item) in [
            (NOT_FOUND_FILE, Item::NotFound),
            (".nojekyll", Item::Empty),
            (NAVIGATION_FILE, Item::Navigation),
        ]
        .into_iter()
        .chain(sitemap)
        .chain(assets)
        {
            if self.is_free(path) {
                self.items.insert(path.to_owned(), item);
            }
        }
        if self.items.get("sitemap.xml") == Some(&Item::Sitemap) {
            self.assign_sitemap_parts();
        }
    }

    fn assign_sitemap_parts(&mut self) {
        let count = self.in_sitemap().count().div_ceil(MAX_SITEMAP_URLS);
        let names = (1..)
            .map(|number| format!("sitemap-{number}.xml"))
            .filter(|name| self.is_free(name));
        let names: Vec<_> = names.take(if count > 1 { count } else { 0 }).collect();
        self.items
            .extend(names.into_iter().zip((0..).map(Item::SitemapPart)));
    }

    pub(crate) fn in_sitemap(&self) -> impl Iterator<Item = (&String, &Item)> {
        let is_listed = |&(path, item): &(&String, &Item)| {
            path != NOT_FOUND_FILE && matches!(item, Item::Page(_) | Item::Listing(NodeId::ROOT))
        };
        self.items.iter().filter(is_listed)
    }
}
