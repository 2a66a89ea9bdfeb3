//! The navigation: `nav`, else the order of the files, and what three plug-ins make of both.
//!
//! `awesome-pages`, `awesome-nav` and `literate-nav` all let a folder list its own entries, name a folder
//! in place of its pages, and fill in the rest by a pattern. One walk serves the three.

mod folder;
mod rest;

use foldhash::HashSet;

use self::folder::{Dialect, Listing, Rules};
use self::rest::Rest;
use super::{Named, lines, look};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown::is_external;
use crate::paths;
use crate::patterns::Patterns;
use crate::project::files::ConfigFiles;
use crate::project::outline::{Outline, OutlineItem, title_from_path};
use crate::project::tools::{Docs, Level};
use crate::store::Kind;

/// Whether the project says in which order its pages come.
pub(super) fn is_ordered(config: &Node, plugins: &[Named]) -> bool {
    let orders = |it: &Named| ["awesome-pages", "awesome-nav", "literate-nav"].contains(&it.name);
    config.get("nav").is_some() || plugins.iter().any(orders)
}

pub(super) fn outline(
    files: &ConfigFiles,
    config: &Node,
    plugins: &[Named],
    level: Level,
    docs: &mut Docs,
) -> Result<Outline, Diagnostic> {
    let (dialect, rules) = Dialect::of(plugins);
    let unlisted = config.get("not_in_nav").into_iter().flat_map(lines);
    let mut walk = Walk {
        files,
        docs: &docs.folder,
        dialect,
        unlisted: Patterns::new(unlisted).unwrap_or_default(),
        placed: HashSet::default(),
        steps: Vec::new(),
        items: Vec::new(),
        notes: &mut docs.notes,
    };
    let mut top = walk.listing("", rules);
    let nav = config.get("nav").map(Outline::from_nav).transpose()?;
    if let Some(nav) = nav.filter(|_| !walk.dialect.replaces_nav(&top)) {
        top.items = Some(nav.items);
    }
    walk.plan("", 0, top);
    let mut outline = Outline {
        items: walk.finish(),
        is_complete: level == Level::Imported,
        ..Outline::default()
    };
    if look::has_feature(config, "navigation.indexes")
        || plugins.iter().any(|it| it.name == "section-index")
    {
        outline.fold_indexes();
    }
    Ok(outline)
}

/// Paths start at the docs folder.
struct Walk<'a> {
    files: &'a ConfigFiles<'a>,
    docs: &'a str,
    dialect: Dialect<'a>,
    unlisted: Patterns,
    /// Pages and folders that no pattern may take again. That also ends a folder that lists itself.
    placed: HashSet<String>,
    /// What is left to do, last first.
    steps: Vec<Step>,
    items: Vec<OutlineItem>,
    notes: &'a mut Vec<Diagnostic>,
}

enum Step {
    Add(OutlineItem),
    Enter {
        folder: String,
        depth: usize,
        title: Option<String>,
        rules: Rules,
    },
    /// The group at this place in `items` is complete.
    Leave {
        group: usize,
        collapses: bool,
    },
}

impl Walk<'_> {
    fn finish(mut self) -> Vec<OutlineItem> {
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Add(item) => self.items.push(item),
                Step::Enter {
                    folder,
                    depth,
                    title,
                    rules,
                } => self.enter(&folder, depth, title, rules),
                Step::Leave { group, collapses } => self.leave(group, collapses),
            }
        }
        self.items
    }

    fn enter(&mut self, folder: &str, depth: usize, title: Option<String>, rules: Rules) {
        let mut listing = self.listing(folder, rules);
        if listing.is_hidden && title.is_none() {
            return;
        }
        let title = title
            .or(listing.title.take())
            .unwrap_or_else(|| title_from_path(folder));
        self.steps.push(Step::Leave {
            group: self.items.len(),
            collapses: listing.collapses,
        });
        self.items.push(OutlineItem::group(depth, title));
        self.plan(folder, depth + 1, listing);
    }

    fn leave(&mut self, group: usize, collapses: bool) {
        let depth = self.items[group].depth;
        let members = self.items[group + 1..]
            .iter()
            .filter(|item| item.depth == depth + 1)
            .count();
        if members == 0 || (members == 1 && collapses) {
            self.items.remove(group);
            self.items[group..]
                .iter_mut()
                .for_each(|item| item.depth -= 1);
        }
    }

    /// Named entries choose first, then patterns, and then whatever takes all the rest.
    fn plan(&mut self, folder: &str, depth: usize, listing: Listing) {
        let Listing { items, rules, .. } = listing;
        let mut planned: Vec<Vec<Step>> = Vec::new();
        let mut rests = Vec::new();
        let appended =
            (items.is_none() || rules.appends_unmatched).then(|| (Rest::everything(), depth));
        for mut item in items.unwrap_or_default() {
            item.depth += depth;
            match self.rest_of(&item) {
                Some(rest) => {
                    let group = (!item.prefers_page_title && item.link.is_some())
                        .then(|| OutlineItem::group(item.depth, item.title.clone()));
                    rests.push((
                        planned.len(),
                        rest,
                        item.depth + usize::from(group.is_some()),
                    ));
                    planned.push(Vec::from_iter(group.map(Step::Add)));
                }
                None => planned.push(vec![self.named(folder, item, rules)]),
            }
        }
        if let Some((rest, depth)) = appended {
            rests.push((planned.len(), rest, depth));
            planned.push(Vec::new());
        }
        rests.sort_by_key(|(_, rest, _)| rest.takes_everything());
        for (place, rest, depth) in rests {
            planned[place].extend(self.take_rest(folder, &rest, depth, rules));
        }
        self.steps.extend(planned.into_iter().flatten().rev());
    }

    fn named(&mut self, folder: &str, mut item: OutlineItem, rules: Rules) -> Step {
        let is_relative = |url: &str| !is_external(url) && !url.starts_with('/');
        if let Some(link) = item.link.as_mut().filter(|link| is_relative(&link.url)) {
            let path = paths::follow(folder, &link.url).0;
            let is_folder = self.dialect != Dialect::Plain
                && self.files.store.kind(&paths::join(self.docs, &path)) == Some(Kind::Folder);
            if self.placed.insert(path.clone()) && is_folder && !path.is_empty() {
                let title = (!item.prefers_page_title).then_some(item.title);
                return Step::Enter {
                    folder: path,
                    depth: item.depth,
                    title,
                    rules,
                };
            }
            if item.prefers_page_title {
                item.title = title_from_path(&path);
            }
            if !folder.is_empty() {
                link.url = path;
            }
        }
        Step::Add(item)
    }
}
