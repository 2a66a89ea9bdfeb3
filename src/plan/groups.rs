//! What a sidebar needs to open any group of the navigation, with scripts and without.

use std::hash::{DefaultHasher, Hash, Hasher};

use foldhash::{HashMap, HashSet};

use super::navigation::{EntryId, Goal, Navigation};
use super::routes::Routes;
use crate::project::LanguageId;
use crate::source::NodeId;

/// The top level, or an entry with children.
#[derive(Clone, Copy, Default)]
pub(crate) struct Group {
    /// Made from the titles that lead to it, so that it outlasts changes elsewhere in the site.
    pub key: u32,
    /// The depth of its children.
    pub depth: usize,
    /// The first entry in it, or itself, whose page shows it open. That page shows all its children.
    pub home: Option<EntryId>,
}

#[derive(Default)]
pub(crate) struct Groups {
    /// Parents before their children. `None` is the top level.
    order: Vec<Option<EntryId>>,
    by_entry: HashMap<Option<EntryId>, Group>,
    /// The pages that are listed only by links to their sections.
    by_section: HashMap<NodeId, EntryId>,
}

impl Groups {
    /// `keys` are those that any language has taken.
    pub(super) fn find(
        navigation: &Navigation,
        routes: &Routes,
        language: LanguageId,
        keys: &mut HashSet<u32>,
    ) -> Groups {
        let mut groups = Groups::default();
        groups.order.push(None);
        let key = (language as u32..).find(|&key| keys.insert(key));
        let top = Group {
            key: key.unwrap_or_default(),
            ..Group::default()
        };
        groups.by_entry.insert(None, top);
        let mut waiting: Vec<EntryId> = navigation.top.iter().rev().copied().collect();
        while let Some(id) = waiting.pop() {
            let entry = &navigation.entries[id];
            if !entry.children.is_empty() {
                let parent = groups.of(entry.parent);
                let mut key = hash((parent.key, &entry.title));
                while !keys.insert(key) {
                    key = hash((key, entry.rank));
                }
                let group = Group {
                    key,
                    depth: parent.depth + 1,
                    home: None,
                };
                groups.order.push(Some(id));
                groups.by_entry.insert(Some(id), group);
                waiting.extend(entry.children.iter().rev());
            }
            let (Goal::Node(node) | Goal::Section(node, _)) = entry.goal else {
                continue;
            };
            let page = routes.shown_for(node);
            let place = navigation.entry_of(page);
            let place = place.unwrap_or_else(|| *groups.by_section.entry(page).or_insert(id));
            if place == id && routes.page_path(page).is_some() {
                groups.settle(navigation, id);
            }
        }
        groups
    }

    /// The group of an entry's children.
    pub(crate) fn of(&self, entry: Option<EntryId>) -> Group {
        self.by_entry.get(&entry).copied().unwrap_or_default()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Option<EntryId>> {
        self.order.iter().copied()
    }

    /// The entry that a page's sidebar opens to.
    pub(crate) fn place_of(&self, navigation: &Navigation, page: NodeId) -> Option<EntryId> {
        let by_section = || self.by_section.get(&page).copied();
        navigation.entry_of(page).or_else(by_section)
    }

    /// Makes an entry the home of the groups around it that have none yet.
    fn settle(&mut self, navigation: &Navigation, id: EntryId) {
        let parent = |entry: &Option<EntryId>| Some(navigation.entries[(*entry)?].parent);
        for around in std::iter::successors(Some(Some(id)), parent) {
            match self.by_entry.get_mut(&around) {
                Some(Group { home: Some(_), .. }) => break,
                Some(group) => group.home = Some(id),
                None => {}
            }
        }
    }
}

fn hash(value: impl Hash) -> u32 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() as u32
}
