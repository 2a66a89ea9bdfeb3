//! The pages of a docs folder with their front matter, for the tools that take URLs and order from it.

use serde_json::{Map, Value};

use crate::project::files::ConfigFiles;
use crate::project::outline::OutlineItem;
use crate::{encoding, markdown, paths};

/// Front matter that is longer does not count here.
const HEAD_BYTES: u64 = 16 << 10;

pub(super) struct Page {
    /// In the store, and from the docs folder.
    pub path: String,
    pub relative: String,
    pub front_matter: Map<String, Value>,
}

impl Page {
    /// The files in a folder and below it that end in one of `extensions`.
    pub(super) fn all_in(files: &ConfigFiles, folder: &str, extensions: &[&str]) -> Vec<Page> {
        let read = |path: String| {
            paths::strip_extension(&path, extensions)?;
            let mut head = files.store.read(&path, HEAD_BYTES).unwrap_or_default();
            // Half a character would make it seem to be in another encoding.
            if head.len() as u64 == HEAD_BYTES {
                head.truncate(memchr::memrchr(b'\n', &head).unwrap_or(0));
            }
            Some(Page {
                relative: paths::below(folder, &path)?.to_owned(),
                front_matter: markdown::front_matter_of(&encoding::decode(head).text),
                path,
            })
        };
        files.in_site(folder).into_iter().filter_map(read).collect()
    }

    /// From the docs folder, without the extension.
    pub(super) fn stem(&self) -> &str {
        self.relative
            .rsplit_once('.')
            .map_or(&self.relative, |(stem, _)| stem)
    }

    /// A number is text too.
    pub(super) fn text(&self, key: &str) -> Option<String> {
        match self.front_matter.get(key)? {
            Value::String(text) => Some(text.clone()),
            Value::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    pub(super) fn number(&self, key: &str) -> Option<f64> {
        self.text(key)?.parse().ok()
    }

    pub(super) fn is(&self, key: &str) -> bool {
        self.front_matter.get(key) == Some(&Value::Bool(true))
    }

    /// Under its own title, unless it has a label.
    pub(super) fn item(&self, depth: usize, label: Option<String>) -> OutlineItem {
        let found = OutlineItem::found_page(depth, &self.relative);
        match label {
            Some(title) => OutlineItem {
                title,
                prefers_page_title: false,
                ..found
            },
            None => found,
        }
    }
}
