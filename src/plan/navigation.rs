//! The site's tree for readers, from the folders or a `SUMMARY.md`, and its reading order.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::routes::{NOT_FOUND_FILE, Routes};
use crate::content::{Content, Destination, LocalUrl, Outline};
use crate::markdown::Link;
use crate::paths;
use crate::project::Project;
use crate::source::{NodeId, Tree};

/// A place in [`Navigation::entries`].
pub(crate) type EntryId = usize;

pub(crate) enum Goal {
    Nowhere,
    /// A page or folder.
    Node(NodeId),
    /// A part of a page, by the link that `SUMMARY.md` has to it.
    Section(NodeId, Link),
    /// A folder whose index page has an entry of its own.
    Folder(NodeId),
    External(String),
}

pub(crate) struct Entry {
    pub title: String,
    pub goal: Goal,
    pub children: Vec<EntryId>,
    pub parent: Option<EntryId>,
    /// Its place among its siblings.
    pub rank: usize,
    /// The folder whose listing shows the children, when there are too many for a sidebar.
    pub folder: NodeId,
}

#[derive(Default)]
pub(crate) struct Navigation {
    pub entries: Vec<Entry>,
    pub top: Vec<EntryId>,
    /// The folder that lists `top`.
    pub top_folder: Option<NodeId>,
    /// By page, or by folder if that has no index page.
    entry_by_node: HashMap<NodeId, EntryId>,
    reading_order: Vec<NodeId>,
    reading_place: HashMap<NodeId, usize>,
}

impl Navigation {
    pub(crate) fn arrange(
        project: &Project,
        tree: &Tree,
        content: &Content,
        routes: &Routes,
    ) -> Navigation {
        let linked = content
            .outlines
            .values()
            .flat_map(|outline| outline.links());
        let summarized = linked.filter_map(|(_, destination)| match destination {
            &Destination::Node(node) => Some(routes.shown_for(node)),
            _ => None,
        });
        let mut arranger = Arranger {
            project,
            tree,
            content,
            routes,
            summarized: summarized.collect(),
            navigation: Navigation::default(),
        };
        arranger.arrange_folders();
        let mut navigation = arranger.navigation;
        navigation.index(content, routes);
        navigation
    }

    pub(crate) fn entry_of(&self, node: NodeId) -> Option<EntryId> {
        self.entry_by_node.get(&node).copied()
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
    fn index(&mut self, content: &Content, routes: &Routes) {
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

struct Arranger<'a> {
    project: &'a Project,
    tree: &'a Tree,
    content: &'a Content,
    routes: &'a Routes,
    /// The pages that some `SUMMARY.md` places.
    summarized: HashSet<NodeId>,
    navigation: Navigation,
}

impl Arranger<'_> {
    fn arrange_folders(&mut self) {
        let (tree, routes) = (self.tree, self.routes);
        let mut members: BTreeMap<NodeId, Vec<(NodeId, EntryId)>> = BTreeMap::new();
        for &file in self.content.pages.keys() {
            let is_index = routes.is_index(tree, file);
            if !is_index
                && !self.summarized.contains(&file)
                && routes.page_path(file) != Some(NOT_FOUND_FILE)
            {
                let entry = self.add_node(file, Vec::new());
                members
                    .entry(tree.parent(file))
                    .or_default()
                    .push((file, entry));
            }
        }
        // Children come after their parents, so each folder is finished before the one that holds it.
        for &folder in routes.folders.iter().rev() {
            let mut own = members.remove(&folder).unwrap_or_default();
            own.sort_by(|a, b| self.compare(a.0, b.0));
            self.rename_twins(&own);
            let lone_folder = match own[..] {
                [(node, entry)]
                    if tree.is_folder(node) && !self.content.outlines.contains_key(&folder) =>
                {
                    Some((node, entry))
                }
                _ => None,
            };
            let mut children = self
                .content
                .outlines
                .get(&folder)
                .map(|summary| self.add_summary(folder, summary))
                .unwrap_or_default();
            children.extend(own.iter().map(|&(_, entry)| entry));
            let index = routes
                .index_of(folder)
                .filter(|index| !self.summarized.contains(index));
            if folder == NodeId::ROOT {
                self.set_top(index, children, lone_folder);
            } else if let Some(entry) = self.add_folder(folder, index, children, lone_folder) {
                members
                    .entry(tree.parent(folder))
                    .or_default()
                    .push((folder, entry));
            }
        }
    }

    /// Some projects head every page with their own name. The files' names then tell the pages apart.
    fn rename_twins(&mut self, siblings: &[(NodeId, EntryId)]) {
        let mut counts: HashMap<&str, usize> = HashMap::default();
        let title = |entry: EntryId| self.navigation.entries[entry].title.as_str();
        for &(_, entry) in siblings {
            *counts.entry(title(entry)).or_default() += 1;
        }
        let twins: Vec<_> = siblings
            .iter()
            .filter(|&&(_, entry)| counts[title(entry)] > 1)
            .collect();
        for &(node, entry) in twins {
            let name = self.tree.name(node);
            self.navigation.entries[entry].title =
                paths::markdown_stem(name).unwrap_or(name).to_owned();
        }
    }

    /// By `order`, then pages before folders, then by name.
    fn compare(&self, a: NodeId, b: NodeId) -> std::cmp::Ordering {
        let order = |node| {
            let page = self.content.pages.get(&self.routes.shown_for(node));
            page.and_then(|page| page.document().front_matter.order)
                .unwrap_or(f64::INFINITY)
        };
        order(a)
            .total_cmp(&order(b))
            .then_with(|| by_kind_and_name(self.tree, a, b))
    }

    fn add_folder(
        &mut self,
        folder: NodeId,
        index: Option<NodeId>,
        children: Vec<EntryId>,
        lone_folder: Option<(NodeId, EntryId)>,
    ) -> Option<EntryId> {
        match (index, lone_folder) {
            (None, _) if children.is_empty() => None,
            // A chain of single folders becomes one entry.
            (None, Some((_, entry))) => {
                let inner = &mut self.navigation.entries[entry];
                let has_title = self
                    .routes
                    .index_of(inner.folder)
                    .and_then(|index| self.content.pages.get(&index)?.document().title.as_ref());
                if has_title.is_none() {
                    inner.title = paths::join(self.tree.name(folder), &inner.title);
                }
                Some(entry)
            }
            // The index page has its place among the children.
            (None, None) if self.routes.index_of(folder).is_some() => Some(self.add(
                self.tree.name(folder).to_owned(),
                Goal::Folder(folder),
                children,
                folder,
            )),
            _ => Some(self.add_node(folder, children)),
        }
    }

    fn set_top(
        &mut self,
        index: Option<NodeId>,
        mut children: Vec<EntryId>,
        lone_folder: Option<(NodeId, EntryId)>,
    ) {
        // A folder such as `docs`, which holds all the pages and has none of its own, needs no entry.
        if let Some((_, entry)) = lone_folder {
            let inner = &mut self.navigation.entries[entry];
            if self.routes.index_of(inner.folder).is_none() {
                children = std::mem::take(&mut inner.children);
                self.navigation.top_folder = Some(inner.folder);
            }
        }
        let front_page = index.map(|index| self.add_node(index, Vec::new()));
        self.navigation.top = front_page.into_iter().chain(children).collect();
    }

    fn add_summary(&mut self, folder: NodeId, summary: &Outline) -> Vec<EntryId> {
        let mut top = Vec::new();
        let mut open: Vec<EntryId> = Vec::new();
        for (item, destination) in &summary.entries {
            let goal = match (&item.link, destination) {
                (Some(link), None) => Goal::External(link.url.clone()),
                (Some(link), &Some(Destination::Node(node))) => {
                    match LocalUrl::split(&link.url).fragment {
                        _ if self.routes.any_path(node).is_none() => {
                            continue;
                        }
                        "" => Goal::Node(node),
                        _ => Goal::Section(node, link.clone()),
                    }
                }
                _ => Goal::Nowhere,
            };
            let entry = self.add(item.title.clone(), goal, Vec::new(), folder);
            open.truncate(item.depth);
            open.last()
                .map_or(&mut top, |&parent| {
                    &mut self.navigation.entries[parent].children
                })
                .push(entry);
            open.push(entry);
        }
        top
    }

    fn add_node(&mut self, node: NodeId, children: Vec<EntryId>) -> EntryId {
        let title =
            super::title(self.project, self.tree, self.content, self.routes, node).to_owned();
        self.add(title, Goal::Node(node), children, node)
    }

    fn add(
        &mut self,
        title: String,
        goal: Goal,
        children: Vec<EntryId>,
        folder: NodeId,
    ) -> EntryId {
        self.navigation.entries.push(Entry {
            title,
            goal,
            children,
            parent: None,
            rank: 0,
            folder,
        });
        self.navigation.entries.len() - 1
    }
}

fn by_kind_and_name(tree: &Tree, a: NodeId, b: NodeId) -> std::cmp::Ordering {
    let stem = |node| paths::markdown_stem(tree.name(node)).unwrap_or(tree.name(node));
    tree.is_folder(a)
        .cmp(&tree.is_folder(b))
        .then_with(|| paths::natural_order(stem(a), stem(b)))
}
