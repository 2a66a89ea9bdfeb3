//! Numbering equal slugs: those after the first get `-1`, `-2` and so on, skipping the names in use.

use foldhash::HashMap;

/// Each name that is in use, with the last number that its twins were given.
#[derive(Default)]
pub(in crate::markdown) struct Twins(HashMap<String, usize>);

impl Twins {
    pub(in crate::markdown) fn name(&mut self, slug: String) -> String {
        let mut name = slug.clone();
        while self.0.contains_key(&name) {
            let number = self.0.entry(slug.clone()).or_default();
            *number += 1;
            name = format!("{slug}-{number}");
        }
        self.0.insert(name.clone(), 0);
        name
    }
}

/// An empty slug stays empty.
pub(in crate::markdown) fn number_twins(
    slugs: impl ExactSizeIterator<Item = String>,
) -> Vec<String> {
    let mut twins = Twins::default();
    twins.0.reserve(slugs.len());
    let name = |slug: String| {
        if slug.is_empty() {
            slug
        } else {
            twins.name(slug)
        }
    };
    slugs.map(name).collect()
}
