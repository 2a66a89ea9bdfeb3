//! Where one site stands among the versions that are published together.

use super::{Item, Plan};
use crate::project::{UrlStyle, Version};

/// What a version's pages know. Only the top's know the others, so a new version changes no old page.
pub(crate) enum Edition {
    Top { others: Vec<Version> },
    Version { version: Version, is_old: bool },
}

impl Edition {
    /// Empty for the top.
    pub(crate) fn folder(&self) -> &str {
        match self {
            Edition::Top { .. } => "",
            Edition::Version { version, .. } => &version.folder,
        }
    }
}

impl Plan {
    /// Hosts look for their files at the top of the site only.
    pub(crate) fn writes(&self, item: Item) -> bool {
        !matches!(
            item,
            Item::NotFound | Item::Sitemap | Item::SitemapPart(_) | Item::Empty
        ) || !matches!(self.edition.as_deref(), Some(Edition::Version { .. }))
    }

    pub(crate) fn has_folder_urls(&self) -> bool {
        self.project.config.urls == UrlStyle::Directories
    }
}
