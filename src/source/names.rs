//! Finding a page by its name alone, as a wiki does.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::tree::{NodeId, Tree};
use crate::paths;

/// Each link looks at every page of its name, so their number is bounded.
const MAX_NAMESAKES: usize = 100;

/// Letter case does not count, and a space is a hyphen.
fn key(name: &str) -> String {
    name.nfc()
        .flat_map(char::to_lowercase)
        .map(|c| if c == ' ' { '-' } else { c })
        .collect()
}

impl Tree {
    /// The pages of this name, without its extension, in any folder. Higher ones come first.
    pub(crate) fn pages_named(&self, name: &str) -> &[NodeId] {
        let pages = self.pages_by_name.get_or_init(|| {
            let mut pages: HashMap<String, Vec<NodeId>> = HashMap::default();
            for file in self.files().filter(|&file| !self.is_on_request(file)) {
                if let Some(stem) = paths::markdown_stem(self.name(file)) {
                    let namesakes = pages.entry(key(stem)).or_default();
                    namesakes.extend((namesakes.len() < MAX_NAMESAKES).then_some(file));
                }
            }
            pages
        });
        pages.get(&key(name)).map_or(&[], Vec::as_slice)
    }
}
