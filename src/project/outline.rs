//! Navigation as an author has listed it, whichever file or tool the list comes from.

use std::sync::Arc;

use crate::data::{Node, Value};
use crate::diagnostic::{Diagnostic, Position};
use crate::markdown::{self, Link, LinkKind, SummaryEntry, SummaryKind};

/// Its links start at the folder that it orders.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// Items follow their parents, so that no depth of nesting needs recursion.
    pub items: Vec<OutlineItem>,
    /// The Markdown file in the store that holds the list, which is then no page.
    pub source: Option<String>,
    /// Whether the pages that it leaves out stay out of the navigation, rather than follow.
    pub is_complete: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OutlineItem {
    /// 0 at the top.
    pub depth: usize,
    pub kind: ItemKind,
    pub title: String,
    /// Whether the page's own title is better, if it has one.
    pub prefers_page_title: bool,
    /// Such as `2.1.`.
    pub number: Option<String>,
    /// Groups and drafts have none. It may lead to another host.
    pub link: Option<Link>,
    /// Where the item is written, as diagnostics name it. With none, a link that leads nowhere is no one's mistake.
    pub file: Option<Arc<str>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ItemKind {
    /// A page, a link, a group, or a chapter that is not written yet.
    #[default]
    Entry,
    /// A heading over the entries that follow it.
    Part,
    Separator,
}

/// A link in a configuration file.
#[derive(Clone, Debug)]
pub(crate) struct SettingLink {
    pub file: Arc<str>,
    pub link: Link,
}

impl SettingLink {
    pub(super) fn new(place: &Node, url: &str, kind: LinkKind) -> SettingLink {
        let link = Link::new(url.to_owned(), kind, place.position);
        SettingLink {
            file: Arc::clone(&place.file),
            link,
        }
    }
}

impl OutlineItem {
    pub(crate) fn group(depth: usize, title: String) -> OutlineItem {
        OutlineItem {
            depth,
            title,
            ..OutlineItem::default()
        }
    }

    /// A page that was found rather than listed. `path` starts at the outline's folder.
    pub(crate) fn found_page(depth: usize, path: &str) -> OutlineItem {
        let url = crate::escape::url_path(path);
        OutlineItem {
            prefers_page_title: true,
            link: Some(Link::new(url, LinkKind::Hyperlink, Position::START)),
            ..OutlineItem::group(depth, title_from_path(path))
        }
    }

    /// A link that stands in a configuration file. One that could run code is left out.
    pub(crate) fn listed(
        depth: usize,
        title: Option<&str>,
        url: &str,
        place: &Node,
    ) -> OutlineItem {
        let SettingLink { file, link } = SettingLink::new(place, url.trim(), LinkKind::Hyperlink);
        let unnamed = || {
            if markdown::is_external(url) {
                url.to_owned()
            } else {
                title_from_path(url)
            }
        };
        OutlineItem {
            prefers_page_title: title.is_none(),
            link: markdown::is_safe(url, link.kind).then_some(link),
            file: Some(file),
            ..OutlineItem::group(depth, title.map_or_else(unnamed, str::to_owned))
        }
    }
}

/// `getting-started.md` gives "Getting started", and an index page is named after its folder.
pub(crate) fn title_from_path(path: &str) -> String {
    use crate::paths::{name, page_stem, parent};
    let stem = match page_stem(name(path)) {
        Some("index" | "README") if parent(path).is_empty() => "Home",
        Some("index" | "README") => name(parent(path)),
        stem => stem.unwrap_or(name(path.trim_end_matches('/'))),
    };
    let words = stem.replace(['-', '_'], " ");
    match words.chars().next() {
        Some(first) if words == words.to_lowercase() => {
            first.to_uppercase().chain(words.chars().skip(1)).collect()
        }
        _ => words,
    }
}

impl Outline {
    /// The list in a `SUMMARY.md`. That of a book has separators, and numbers that go on from part to part.
    pub(crate) fn from_summary(
        entries: Vec<SummaryEntry>,
        file: &Arc<str>,
        is_book: bool,
    ) -> Outline {
        let mut counts: Vec<usize> = Vec::new();
        let item = |entry: SummaryEntry| {
            let kind = match (entry.kind, is_book) {
                (SummaryKind::Separator, false) | (SummaryKind::MinorHeading, true) => return None,
                (SummaryKind::Separator, true) => ItemKind::Separator,
                (SummaryKind::Part | SummaryKind::MinorHeading, _) => ItemKind::Part,
                (SummaryKind::Numbered | SummaryKind::Unnumbered, _) => ItemKind::Entry,
            };
            let number = (is_book && entry.kind == SummaryKind::Numbered).then(|| {
                counts.resize(entry.depth + 1, 0);
                counts[entry.depth] += 1;
                counts.iter().map(|count| format!("{count}.")).collect()
            });
            Some(OutlineItem {
                kind,
                number,
                link: entry.link,
                file: Some(Arc::clone(file)),
                ..OutlineItem::group(entry.depth, entry.title)
            })
        };
        Outline {
            items: entries.into_iter().filter_map(item).collect(),
            ..Outline::default()
        }
    }

    /// Reads the `nav` key: a list of paths, `Title: path` pairs and `Title: [more]` groups.
    pub(crate) fn from_nav(nav: &Node) -> Result<Outline, Diagnostic> {
        let mut items = Vec::new();
        let mut waiting: Vec<_> = members(nav, 0).rev().collect();
        while let Some((depth, title, node)) = waiting.pop() {
            match (title, node.text()) {
                (_, Some(url)) => items.push(OutlineItem::listed(depth, title, url, node)),
                (Some(title), None) => {
                    items.push(OutlineItem::group(depth, title.to_owned()));
                    waiting.extend(members(node, depth + 1).rev());
                }
                (None, None) if matches!(node.value, Value::Map(_)) => {
                    waiting.extend(members(node, depth).rev())
                }
                (None, None) => {
                    return Err(node
                        .mistake("nav: expected a path, `Title: path`, or `Title:` over a list"));
                }
            }
        }
        Ok(Outline {
            items,
            source: None,
            is_complete: true,
        })
    }

    /// The reverse of [`Outline::from_nav`], with every value at `place`.
    pub(crate) fn to_nav(&self, place: &Node) -> Node {
        let items = self
            .items
            .iter()
            .filter(|item| item.kind != ItemKind::Separator);
        let node = |item: &OutlineItem, mut members: Vec<Node>| {
            let url = item.link.as_ref().map(|link| place.with(link.url.as_str()));
            let titled =
                |value| place.with(Value::Map(vec![(place.with(item.title.as_str()), value)]));
            Some(match url {
                Some(url) if members.is_empty() && item.prefers_page_title => url,
                Some(url) if members.is_empty() => titled(url),
                url => {
                    members.splice(0..0, url);
                    titled(place.with(members))
                }
            })
        };
        place.with(nest(items.map(|item| (item.depth, item)), node))
    }

    /// Makes an index page that stands first in a group the group's own page.
    pub(crate) fn fold_indexes(&mut self) {
        let is_index = |link: &Link| {
            crate::paths::page_stem(crate::paths::name(&link.url))
                .is_some_and(crate::paths::is_index_stem)
        };
        let mut items = std::mem::take(&mut self.items).into_iter().peekable();
        while let Some(item) = items.next() {
            let is_leaf = items.peek().is_none_or(|next| next.depth <= item.depth);
            match self.items.last_mut() {
                Some(group)
                    if group.link.is_none()
                        && group.depth + 1 == item.depth
                        && is_leaf
                        && item.link.as_ref().is_some_and(is_index) =>
                {
                    (group.link, group.file) = (item.link, item.file);
                }
                _ => self.items.push(item),
            }
        }
    }
}

/// Makes a tree of items that follow their parents, each with its depth, and returns the top level.
///
/// It goes backwards, so that `make` gets an item's finished children without recursion.
pub(crate) fn nest<Item, Made>(
    items: impl DoubleEndedIterator<Item = (usize, Item)>,
    mut make: impl FnMut(Item, Vec<Made>) -> Option<Made>,
) -> Vec<Made> {
    let mut finished: Vec<(usize, Made)> = Vec::new();
    for (depth, item) in items.rev() {
        let outsider = finished.iter().rposition(|&(other, _)| other <= depth);
        let children = finished.drain(outsider.map_or(0, |at| at + 1)..).rev();
        let children = children.map(|(_, child)| child).collect();
        finished.extend(make(item, children).map(|made| (depth, made)));
    }
    finished.into_iter().rev().map(|(_, made)| made).collect()
}

fn members(
    node: &Node,
    depth: usize,
) -> impl DoubleEndedIterator<Item = (usize, Option<&str>, &Node)> {
    let listed = if matches!(node.value, Value::Map(_)) {
        &[]
    } else {
        node.items()
    };
    let titled = node
        .entries()
        .iter()
        .map(move |(key, value)| (depth, Some(key.text().unwrap_or_default()), value));
    listed
        .iter()
        .map(move |item| (depth, None, item))
        .chain(titled)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAV: &str = "- index.md\n- Use:\n    - use/index.md\n    - Fire: use/a.md\n    - More:\n        - first-steps.md\n- Help: https://example.com\n";

    fn lines(outline: &Outline) -> Vec<String> {
        let line = |item: &OutlineItem| {
            format!(
                "{} {} {}",
                item.depth,
                item.title,
                item.link.as_ref().map_or("-", |link| &link.url)
            )
        };
        outline.items.iter().map(line).collect()
    }

    #[test]
    fn nav_reads_and_writes_back() {
        let nav = Node::from_yaml(NAV, "").unwrap();
        let mut outline = Outline::from_nav(&nav).unwrap();
        assert_eq!(outline.to_nav(&nav).to_yaml(), NAV);
        outline.fold_indexes();
        assert_eq!(
            lines(&outline),
            [
                "0 Home index.md",
                "0 Use use/index.md",
                "1 Fire use/a.md",
                "1 More -",
                "2 First steps first-steps.md",
                "0 Help https://example.com"
            ]
        );
    }

    #[test]
    fn an_entry_that_could_run_code_is_a_label() {
        let nav = Node::from_yaml("- A: javascript:x()", "").unwrap();
        assert_eq!(lines(&Outline::from_nav(&nav).unwrap()), ["0 A -"]);
    }
}
