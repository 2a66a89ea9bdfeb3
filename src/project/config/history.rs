//! The `versions` and `history` keys.

use serde::Deserialize;

use super::values::{FromText, List};
use crate::project::versions::folder_name;

/// Which tags and branches get a folder of their own.
#[derive(Clone, Default, Deserialize)]
#[serde(from = "VersionsSection")]
pub(crate) struct VersionsConfig {
    /// Patterns, as `git tag --list` takes them.
    pub tags: Vec<String>,
    pub keep: Keep,
    pub branches: Vec<String>,
    pub limit: Option<usize>,
    pub aliases: Vec<String>,
}

/// Of the tags that agree up to this number, the newest is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Keep {
    Major,
    #[default]
    Minor,
    All,
}

/// What is taken from the history of each page.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "`{dates: …, redirects: …}`")]
pub(crate) struct HistoryConfig {
    pub dates: Option<bool>,
    pub redirects: Option<bool>,
}

impl HistoryConfig {
    /// These settings, and where they are silent the others.
    pub(crate) fn or(self, others: HistoryConfig) -> HistoryConfig {
        HistoryConfig {
            dates: self.dates.or(others.dates),
            redirects: self.redirects.or(others.redirects),
        }
    }

    pub(crate) fn has_dates(self) -> bool {
        self.dates == Some(true)
    }

    pub(crate) fn has_redirects(self) -> bool {
        self.redirects == Some(true)
    }

    pub(crate) fn is_read(self) -> bool {
        self.has_dates() || self.has_redirects()
    }
}

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "settings such as `tags: \"v*\"`"
)]
struct VersionsSection {
    tags: Option<List<String>>,
    keep: Option<Keep>,
    branches: List<String>,
    limit: Option<usize>,
    aliases: List<Alias>,
}

impl From<VersionsSection> for VersionsConfig {
    fn from(section: VersionsSection) -> VersionsConfig {
        let every_tag = section.branches.0.is_empty().then(|| "*".to_owned());
        VersionsConfig {
            tags: (section.tags).map_or(Vec::from_iter(every_tag), |patterns| patterns.0),
            keep: section.keep.unwrap_or_default(),
            branches: section.branches.0,
            limit: section.limit,
            aliases: section.aliases.0.into_iter().map(|it| it.0).collect(),
        }
    }
}

struct Alias(String);

impl FromText for Alias {
    fn from_text(text: &str) -> Result<Self, String> {
        if folder_name(text) != text {
            return Err(format!("`{text}` is not a plain name, such as `latest`"));
        }
        Ok(Alias(text.to_owned()))
    }
}
