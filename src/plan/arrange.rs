//! Making the navigation from the folders and the outlines.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::layout::Layout;
use super::navigation::{Entry, EntryId, Goal, Navigation};
use super::routes::Routes;
use crate::content::{Content, Destination, LocalUrl, Outline};
use crate::paths;
use crate::project::{DEFAULT_LANGUAGE, ItemKind, OutlineItem, Project, nest};
use crate::source::{NodeId, Tree};

impl Navigation {
    pub(super) fn arrange(
        project: &Project,
        tree: &Tree,
        content: &Content,
        routes: &Routes,
        layout: &Layout,
    ) -> Navigation {
        let linked = layout
            .outlines
            .values()
            .flat_map(|(outline, _)| outline.links());
        let summarized = linked.filter_map(|(_, destination)| match destination {
            &Destination::Node(node) => Some(routes.shown_for(layout.shown(node)?)),
            _ => None,
        });
        let left_out = content
            .tools
            .all
            .iter()
            .flat_map(|docs| &docs.out_of_navigation);
        let left_out = left_out
            .filter_map(|path| tree.find(paths::below(project.prefix(), path)?))
            .chain(content.frames.iter().copied());
        let mut arranger = Arranger {
            project,
            tree,
            content,
            routes,
            layout,
            summarized: summarized
                .chain(left_out.filter_map(|it| layout.shown(it)))
                .collect(),
            navigation: Navigation::default(),
        };
        arranger.arrange_folders();
        let mut navigation = arranger.navigation;
        navigation.index(content, routes);
        navigation
    }
}

struct Arranger<'a> {
    project: &'a Project,
    tree: &'a Tree,
    content: &'a Content,
    routes: &'a Routes,
    layout: &'a Layout<'a>,
    /// The pages that some outline places, or that a tool keeps out of the navigation.
    summarized: HashSet<NodeId>,
    navigation: Navigation,
}

impl Arranger<'_> {
    fn arrange_folders(&mut self) {
        let (tree, routes, layout) = (self.tree, self.routes, self.layout);
        let mut members: BTreeMap<NodeId, Vec<(NodeId, EntryId)>> = BTreeMap::new();
        for file in layout.pages() {
            if !layout.is_index(file) && !self.is_placed(file) && !layout.is_not_found_page(file) {
                let entry = self.add_node(file, Vec::new());
                let siblings = members.entry(layout.parent(file)).or_default();
                siblings.push((layout.original(file), entry));
            }
        }
        // An outline in a folder that has no page of the site belongs to the nearest that has.
        let mut outlines: BTreeMap<NodeId, Vec<(&Outline, bool)>> = BTreeMap::new();
        for (&folder, &outline) in &layout.outlines {
            let shown = tree
                .ancestry(folder)
                .find(|above| routes.folders.contains(above));
            outlines
                .entry(layout.stand_in(shown.unwrap_or(NodeId::ROOT)))
                .or_default()
                .push(outline);
        }
        for &folder in &layout.folders {
            let mut own = members.remove(&folder).unwrap_or_default();
            own.sort_by(|a, b| self.compare(a.0, b.0));
            self.rename_twins(&own);
            let lone_folder = match own[..] {
                [(node, entry)] if tree.is_folder(node) && !outlines.contains_key(&folder) => {
                    Some((node, entry))
                }
                _ => None,
            };
            let own_outlines = outlines.get(&folder).into_iter().flatten();
            let mut children: Vec<_> = own_outlines
                .flat_map(|&(outline, is_own)| self.add_outline(folder, outline, is_own))
                .collect();
            children.extend(own.iter().map(|&(_, entry)| entry));
            let index = layout
                .index_of(folder)
                .filter(|&index| !self.is_placed(index));
            if folder == NodeId::ROOT {
                self.set_top(index, children, lone_folder);
            } else if let Some(entry) = self.add_folder(folder, index, children, lone_folder) {
                members
                    .entry(layout.parent(folder))
                    .or_default()
                    .push((folder, entry));
            }
        }
    }

    /// Whether an outline lists the page, or leaves it out on purpose.
    fn is_placed(&self, file: NodeId) -> bool {
        let outlines = &self.layout.outlines;
        let is_complete = |folder| {
            let outline = outlines.get(&self.layout.stand_in(folder));
            outline.is_some_and(|(outline, _)| outline.is_complete)
        };
        self.summarized.contains(&file)
            || (!outlines.is_empty() && self.tree.ancestry(file).any(is_complete))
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
            let (tree, name) = (self.tree, self.tree.name(node));
            // `en.md` keeps its extension beside a folder `en`.
            let is_free = |stem: &&str| tree.child(tree.parent(node), stem).is_none();
            let stem = paths::page_stem(name).filter(is_free);
            self.navigation.entries[entry].title = stem.unwrap_or(name).to_owned();
        }
    }

    /// By `order`, then pages before folders, then by name.
    fn compare(&self, a: NodeId, b: NodeId) -> std::cmp::Ordering {
        let own_order = |node| self.content.page(node)?.document().front_matter.order;
        let order = |node| {
            let shown = self
                .routes
                .shown_for(self.layout.shown(node).unwrap_or(node));
            let original = Some(self.layout.original(shown)).filter(|&it| it != shown);
            (own_order(shown).or_else(|| own_order(original?))).unwrap_or(f64::INFINITY)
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
                    .layout
                    .index_of(inner.folder)
                    .and_then(|index| self.content.pages.get(&index)?.document().title.as_ref());
                if has_title.is_none() {
                    inner.title = paths::join(self.tree.name(folder), &inner.title);
                }
                Some(entry)
            }
            // The index page has its place among the children.
            (None, None) if self.layout.index_of(folder).is_some() => Some(self.add(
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
            if self.layout.index_of(inner.folder).is_none() {
                children = std::mem::take(&mut inner.children);
            }
        }
        let front_page = index.map(|index| self.add_node(index, Vec::new()));
        self.navigation.top = front_page.into_iter().chain(children).collect();
    }

    fn add_outline(&mut self, folder: NodeId, outline: &Outline, is_own: bool) -> Vec<EntryId> {
        let entries = outline.entries.iter().map(|entry| (entry.0.depth, entry));
        nest(entries, |(item, destination), children| {
            let goal = self.goal_of(item, destination.as_ref(), is_own);
            // A label that an author wrote stands on its own. That of a draft or of a missing page does not.
            let is_label =
                item.link.is_none() && (item.file.is_some() || item.kind != ItemKind::Entry);
            if matches!(goal, Goal::Nowhere) && children.is_empty() && !is_label {
                return None;
            }
            // A label in the default language says less than a translation's own title.
            let is_translated = |node| !is_own && self.layout.language_of(node) != DEFAULT_LANGUAGE;
            let page_title = match goal {
                Goal::Node(node) if item.prefers_page_title || is_translated(node) => self
                    .content
                    .page(self.routes.shown_for(node))
                    .and_then(|page| page.document().title.as_ref()),
                _ => None,
            };
            let title = self
                .translated(&item.title)
                .unwrap_or_else(|| page_title.unwrap_or(&item.title).clone());
            let id = self.add(title, goal, children, folder);
            let entry = &mut self.navigation.entries[id];
            (entry.kind, entry.number, entry.is_listed) = (item.kind, item.number.clone(), true);
            Some(id)
        })
    }

    fn goal_of(&self, item: &OutlineItem, destination: Option<&Destination>, is_own: bool) -> Goal {
        let (link, node) = match (&item.link, destination) {
            (Some(link), None) => return Goal::External(link.url.clone()),
            (Some(link), Some(&Destination::Node(node))) => (link, node),
            _ => return Goal::Nowhere,
        };
        // An outline may list every language's files, and each page is to be there once.
        let language = self.layout.language_of(node);
        let is_stranger = language != DEFAULT_LANGUAGE
            && (language != self.layout.language || !is_own && self.layout.original(node) != node);
        let shown = self.layout.shown(node);
        match shown.filter(|&it| !is_stranger && self.routes.any_path(it).is_some()) {
            None => Goal::Nowhere,
            Some(shown) if LocalUrl::split(&link.url).fragment.is_empty() => Goal::Node(shown),
            Some(shown) => Goal::Section(shown, link.clone()),
        }
    }

    fn translated(&self, title: &str) -> Option<String> {
        let language = self
            .project
            .config
            .languages
            .all
            .get(self.layout.language)?;
        language.nav_titles.get(title).cloned()
    }

    fn add_node(&mut self, node: NodeId, children: Vec<EntryId>) -> EntryId {
        let shown = self.layout.shown(node).unwrap_or(node);
        let title = super::title(self.project, self.tree, self.content, self.routes, shown);
        let title = self.translated(title).unwrap_or_else(|| title.to_owned());
        // The listing of another language's folder would lead the reader out of this one.
        let is_foreign = self.layout.language_of(shown) != self.layout.language;
        let goal = match self.tree.is_folder(shown) && is_foreign {
            true => Goal::Folder(shown),
            false => Goal::Node(shown),
        };
        self.add(title, goal, children, node)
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
            kind: ItemKind::Entry,
            number: None,
            is_listed: false,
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
    let stem = |node| paths::page_stem(tree.name(node)).unwrap_or(tree.name(node));
    tree.is_folder(a)
        .cmp(&tree.is_folder(b))
        .then_with(|| paths::natural_order(stem(a), stem(b)))
}
