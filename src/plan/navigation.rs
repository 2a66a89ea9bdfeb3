//! The site's tree for readers, and its reading order.

use foldhash::HashMap;

use super::routes::Routes;
use crate::content::Content;
use crate::markdown::Link;
use crate::project::ItemKind;
use crate::source::NodeId;

/// A place in [`Navigation::entries`].
pub(crate) type EntryId = usize;

pub(crate) enum Goal {
    Nowhere,
    /// A page or folder.
    Node(NodeId),
    /// A part of a page, by the link that an outline has to it.
    Section(NodeId, Link),
    /// A folder whose index page has an entry of its own, or whose listing is for another language.
    Folder(NodeId),
    External(String),
}

pub(crate) struct Entry {
    pub title: String,
    pub kind: ItemKind,
    /// Such as `2.1.`.
    pub number: Option<String>,
    /// Whether it comes from an outline, rather than from the folders.
    pub is_listed: bool,
    pub goal: Goal,
    pub children: Vec<EntryId>,
    pub parent: Option<EntryId>,
    /// Its place among its siblings.
    pub rank: usize,
    /// The folder that it stands for, or whose outline lists it.
    pub(super) folder: NodeId,
}

#[derive(Default)]
pub(crate) struct Navigation {
    pub entries: Vec<Entry>,
    pub top: Vec<EntryId>,
    /// By page, or by folder if that has no index page.
    entry_by_node: HashMap<NodeId, EntryId>,
    reading_order: Vec<NodeId>,
    reading_place: HashMap<NodeId, usize>,
}

impl Navigation {
    pub(crate) fn entry_of(&self, node: NodeId) -> Option<EntryId> {
        self.entry_by_node.get(&node).copied()
    }

    pub(crate) fn reading_order(&self) -> &[NodeId] {
        &self.reading_order
    }

    /// The pages before and after one, in reading order.
    pub(crate) fn neighbours(&self, page: NodeId) -> [Option<NodeId>; 2] {
        let place = self.reading_place.get(&page);
        [-1, 1].map(|step| {
            self.reading_order
                .get(place?.checked_add_signed(step)?)
                .copied()
        })
    }

    /// Walks the finished tree to set what is derived from it.
    pub(super) fn index(&mut self, content: &Content, routes: &Routes) {
        let with_places = |siblings: &[EntryId], parent| {
            siblings
                .iter()
                .enumerate()
                .rev()
                .map(move |(rank, &id)| (id, parent, rank))
                .collect::<Vec<_>>()
        };
        let mut stack = with_places(&self.top, None);
        while let Some((id, parent, rank)) = stack.pop() {
            let entry = &mut self.entries[id];
            (entry.parent, entry.rank) = (parent, rank);
            stack.extend(with_places(&entry.children, Some(id)));
            let Goal::Node(node) = entry.goal else {
                continue;
            };
            let node = routes.shown_for(node);
            if *self.entry_by_node.entry(node).or_insert(id) == id
                && content.pages.contains_key(&node)
            {
                self.reading_place.insert(node, self.reading_order.len());
                self.reading_order.push(node);
            }
        }
    }
}
