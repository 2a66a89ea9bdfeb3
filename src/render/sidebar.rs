//! The part of the navigation that one page shows.
//!
//! Its size does not grow with the site's, except that a group's home shows all of the group. Each group
//! has one home, so the output is linear, and links alone lead from any page to any other.

use std::ops::Range;

use super::trail::entry_url;
use crate::labels::{Label, Labels};
use crate::plan::{EntryId, Goal, Menu, Origin, Plan};
use crate::project::ItemKind;
use crate::theme::{self, Fold, SidebarEntry, SidebarGroup, SidebarKind, Untranslated};

/// A site with no more entries than this starts with every group open.
const SMALL_SITE: usize = 30;
/// With more siblings than this, only [`WINDOW`] of them are shown.
const MAX_SIBLINGS: usize = 100;
const WINDOW: usize = 20;
/// Once a page has this many entries, further groups that start open are left to the script.
const MAX_SHOWN: usize = 120;
/// Between the top and this many innermost levels, a level with more than [`FEW_SIBLINGS`] shows only
/// the way to the page.
const FULL_LEVELS: usize = 2;
const FEW_SIBLINGS: usize = 7;
/// A longer top level stays in the sidebar.
const MAX_TABS: usize = 30;

enum Step {
    Entry(EntryId),
    More {
        count: usize,
        parent: Option<EntryId>,
    },
}

/// A sidebar in the making.
pub(super) struct Sidebar<'a, 'p> {
    pub plan: &'a Plan,
    pub origin: &'p Origin<'p>,
    /// The entries from the top down to the page, or to the nearest folder that has one.
    pub trail: &'p [EntryId],
    /// The page's own entry.
    pub current: Option<EntryId>,
}

pub(super) fn has_tabs(plan: &Plan, origin: &Origin) -> bool {
    let top = &plan.menus[origin.language].navigation.top;
    plan.project.config.sidebar.tabs && (2..=MAX_TABS).contains(&top.len())
}

/// The file that has the children of every group, with links from the top of the site.
pub(super) fn shared_lists<'a>(plan: &'a Plan) -> String {
    let of_language = |(language, menu): (usize, &'a Menu)| {
        menu.groups.all().map(move |parent| {
            let sidebar = Sidebar {
                plan,
                origin: &Origin {
                    language,
                    ..plan.origin("")
                },
                trail: &[],
                current: None,
            };
            let entries = sidebar.children(parent).iter().map(|&id| SidebarEntry {
                depth: 0,
                ..sidebar.entry(id, false)
            });
            (menu.groups.of(parent).key, entries.collect())
        })
    };
    theme::shared_lists(plan.menus.iter().enumerate().flat_map(of_language))
}

impl<'a> Sidebar<'a, '_> {
    pub(super) fn entries(&self) -> Vec<SidebarEntry<'a>> {
        let mut shown = Vec::new();
        let mut steps = Vec::new();
        self.push_children(&mut steps, None, self.window(None));
        while let Some(step) = steps.pop() {
            let id = match step {
                Step::Entry(id) => id,
                Step::More { count, parent } => {
                    shown.push(self.more(count, parent));
                    continue;
                }
            };
            let mut entry = self.entry(id, shown.len() + steps.len() < MAX_SHOWN);
            if let SidebarKind::Group(group) = &mut entry.kind {
                if group.fold == Fold::Open {
                    self.push_children(&mut steps, Some(id), self.window(Some(id)));
                } else if group.has_page && self.menu().groups.of(Some(id)).home != Some(id) {
                    // Its link leads elsewhere, so it needs another that leads in.
                    group.fold = Fold::Open;
                    self.push_children(&mut steps, Some(id), 0..0);
                }
            }
            shown.push(entry);
        }
        shown
    }

    fn menu(&self) -> &'a Menu {
        &self.plan.menus[self.origin.language]
    }

    fn untranslated(&self, goal: &Goal) -> Option<Untranslated<'a>> {
        let (&Goal::Node(node) | &Goal::Section(node, _)) = goal else {
            return None;
        };
        let is_foreign = self.plan.language_of(node) != self.origin.language;
        (is_foreign && self.plan.page(node).is_some()).then(|| {
            let config = &self.plan.project.config;
            let own = &config.languages.all[self.origin.language].tag;
            Untranslated {
                lang: self.plan.lang_of(node),
                label: Labels::new(own, &config.own_labels).get(Label::NotTranslated),
            }
        })
    }

    fn entry(&self, id: EntryId, has_room: bool) -> SidebarEntry<'a> {
        let entry = &self.menu().navigation.entries[id];
        let depth = self.menu().groups.of(entry.parent).depth;
        let mut url = entry_url(self.plan, self.origin, id);
        let kind = match entry.kind {
            ItemKind::Separator => SidebarKind::Separator,
            _ if !entry.children.is_empty() => {
                let has_page = url.is_some() && !matches!(entry.goal, Goal::Folder(_));
                if !has_page {
                    url = self.way_into(Some(id));
                }
                SidebarKind::Group(self.group(id, depth, has_page, has_room))
            }
            ItemKind::Part => SidebarKind::Part,
            ItemKind::Entry if url.is_none() => SidebarKind::Draft,
            ItemKind::Entry => SidebarKind::Page,
        };
        SidebarEntry {
            depth,
            title: &entry.title,
            number: entry.number.as_deref(),
            url: url.unwrap_or_default(),
            kind,
            untranslated: self.untranslated(&entry.goal),
            is_current: self.current == Some(id),
        }
    }

    fn group(&self, id: EntryId, depth: usize, has_page: bool, has_room: bool) -> SidebarGroup {
        let Menu {
            navigation, groups, ..
        } = self.menu();
        let settings = self.plan.project.config.sidebar;
        let group = groups.of(Some(id));
        // Under tabs, the sidebar starts one level down.
        let level = depth.checked_sub(usize::from(has_tabs(self.plan, self.origin)));
        let is_part = navigation.entries[id].kind == ItemKind::Part;
        let is_heading = level.is_some_and(|level| is_part || settings.sections && level == 0);
        let expands = settings
            .expand
            .unwrap_or(navigation.entries.len() <= SMALL_SITE);
        let starts_open = is_heading || expands && level.is_some();
        let holds_page = self.trail.get(depth) == Some(&id);
        // No page would show a group open that holds only links to elsewhere.
        let needs_opening = starts_open || group.home.is_none();
        SidebarGroup {
            key: group.key,
            fold: match () {
                () if holds_page || needs_opening && has_room => Fold::Open,
                () if starts_open => Fold::OpenedByScript,
                () => Fold::Closed,
            },
            has_page,
            is_heading,
            holds_page,
        }
    }

    fn more(&self, count: usize, parent: Option<EntryId>) -> SidebarEntry<'a> {
        let group = self.menu().groups.of(parent);
        SidebarEntry {
            depth: group.depth,
            title: "",
            number: None,
            url: self.way_into(parent).unwrap_or_default(),
            kind: SidebarKind::More {
                count,
                key: group.key,
            },
            untranslated: None,
            is_current: false,
        }
    }

    fn way_into(&self, parent: Option<EntryId>) -> Option<String> {
        let first = || self.children(parent).first().copied();
        let entry = self.menu().groups.of(parent).home.or_else(first)?;
        entry_url(self.plan, self.origin, entry)
    }

    fn children(&self, parent: Option<EntryId>) -> &'a [EntryId] {
        let navigation = &self.menu().navigation;
        parent.map_or(&navigation.top, |id| &navigation.entries[id].children)
    }

    /// Which of an open group's children are shown.
    fn window(&self, parent: Option<EntryId>) -> Range<usize> {
        let count = self.children(parent).len();
        let group = self.menu().groups.of(parent);
        if group.home.is_some() && group.home == self.current {
            return 0..count;
        }
        let next = self.trail.get(group.depth);
        let next = next.map(|&id| &self.menu().navigation.entries[id]);
        match next.filter(|next| next.parent == parent) {
            Some(next) if self.is_passed_through(group.depth) && count > FEW_SIBLINGS => {
                next.rank..next.rank + 1
            }
            next => window(count, next.map_or(0, |next| next.rank)),
        }
    }

    /// Whether a level lies far above the page. What an author has made a tab's or a heading's list never does.
    fn is_passed_through(&self, depth: usize) -> bool {
        let settings = self.plan.project.config.sidebar;
        let outermost = usize::from(settings.tabs) + usize::from(settings.sections);
        depth > outermost && depth + FULL_LEVELS < self.trail.len()
    }

    /// Pushes in reverse, so that the steps pop in order.
    fn push_children(&self, steps: &mut Vec<Step>, parent: Option<EntryId>, shown: Range<usize>) {
        let children = self.children(parent);
        let more = |count| (count > 0).then_some(Step::More { count, parent });
        steps.extend(more(children.len() - shown.end));
        steps.extend(
            children[shown.clone()]
                .iter()
                .rev()
                .copied()
                .map(Step::Entry),
        );
        steps.extend(more(shown.start));
    }
}

/// The siblings to show around the one at `rank`.
fn window(count: usize, rank: usize) -> Range<usize> {
    if count <= MAX_SIBLINGS {
        return 0..count;
    }
    let start = rank.saturating_sub(WINDOW / 2).min(count - WINDOW);
    start..start + WINDOW
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_follows_the_page_and_stops_at_the_ends() {
        assert_eq!(
            [
                window(100, 70),
                window(600, 3),
                window(600, 300),
                window(600, 599)
            ],
            [0..100, 0..20, 290..310, 580..600]
        );
    }
}
