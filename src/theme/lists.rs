//! The outline and the listing as HTML.
//!
//! With the sidebar they hold most of a page's links, and writing them here is many times faster than in a template.

use super::{ListingEntry, ListingKind, OutlineEntry};
use crate::escape::{push_attribute, push_text};

/// A guess at the HTML of one entry.
const ENTRY_BYTES: usize = 128;

/// Writes nested `<ul>`s from items that each know their depth.
pub(super) struct NestedList {
    html: String,
    open_lists: usize,
}

impl NestedList {
    pub(super) fn for_items(count: usize) -> NestedList {
        NestedList {
            html: String::with_capacity(count * ENTRY_BYTES),
            open_lists: 0,
        }
    }

    /// Opens an item, at most one level below the last, and returns the place for its content.
    pub(super) fn item(&mut self, depth: usize) -> &mut String {
        if depth >= self.open_lists {
            self.open_lists += 1;
            self.html.push_str("<ul><li>");
        } else {
            self.close_to(depth + 1);
            self.html.push_str("</li><li>");
        }
        &mut self.html
    }

    fn close_to(&mut self, open_lists: usize) {
        for _ in open_lists..self.open_lists {
            self.html.push_str("</li></ul>");
        }
        self.open_lists = open_lists;
    }

    pub(super) fn finish(mut self) -> String {
        self.close_to(0);
        self.html
    }
}

fn push_link(out: &mut String, url: [&str; 2], attributes: &str, text: &str) {
    out.push_str("<a href=\"");
    out.push_str(url[0]);
    push_attribute(out, url[1]);
    out.extend(["\"", attributes, ">"]);
    push_text(out, text);
    out.push_str("</a>");
}

/// The headings that a `[TOC]` lists, or the top two levels if those lie deeper. Empty for fewer than two.
pub(super) fn outline(headings: &[OutlineEntry]) -> String {
    let has_one_title = headings.iter().filter(|entry| entry.level == 1).count() == 1;
    let sections = headings
        .iter()
        .filter(|entry| !(entry.text.trim().is_empty() || has_one_title && entry.level == 1));
    let top = sections.clone().map(|entry| entry.level).min().unwrap_or(1);
    let shown = sections.filter(|entry| entry.level <= (top + 1).max(3));
    if shown.clone().nth(1).is_none() {
        return String::new();
    }

    let mut list = NestedList::for_items(headings.len());
    let mut parents = Vec::new();
    for entry in shown {
        parents.retain(|&level| level < entry.level);
        let out = list.item(parents.len());
        push_link(out, ["#", entry.id], "", entry.text);
        parents.push(entry.level);
    }
    list.finish()
}

pub(super) fn listing(entries: &[ListingEntry]) -> String {
    let mut list = NestedList::for_items(entries.len());
    for entry in entries {
        let out = list.item(0);
        let class = match entry.kind {
            ListingKind::Folder => " class=\"md-folder\"",
            ListingKind::Page => "",
            ListingKind::File => " class=\"md-file\"",
        };
        push_link(out, ["", &entry.url], class, entry.name);
        let stem = entry.name.rsplit_once('.').map(|(stem, _)| stem);
        let adds_to_name = |title: &&str| *title != entry.name && Some(*title) != stem;
        if let Some(title) = entry.title.filter(adds_to_name) {
            out.push_str(" <span>");
            push_text(out, title);
            out.push_str("</span>");
        }
    }
    list.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline_of(levels: &[u8]) -> String {
        let names = ["a", "b", "c", "d", "e"];
        let entries = levels.iter().zip(names);
        let entries = entries.map(|(&level, id)| OutlineEntry {
            level,
            id,
            text: id,
        });
        let mut html = outline(&entries.collect::<Vec<_>>());
        for name in names {
            html = html.replace(&format!("<a href=\"#{name}\">{name}</a>"), name);
        }
        let html = html.replace("<ul>", "(").replace("</ul>", ")");
        html.replace("<li>", "").replace("</li>", ".")
    }

    #[test]
    fn outline_nests_and_leaves_out_a_lone_title() {
        assert_eq!(outline_of(&[1, 2, 3, 4, 2]), "(b(c.).e.)");
        assert_eq!(outline_of(&[1, 3, 1]), "(a(b.).c.)");
        assert_eq!(outline_of(&[3, 2, 3]), "(a.b(c.).)");
        assert_eq!(outline_of(&[4, 5, 6]), "(a(b.).)");
        assert_eq!(outline_of(&[1, 2]), "");
    }

    #[test]
    fn listing_shows_a_title_only_if_it_says_more_than_the_name() {
        let entries = ["a", "Alpha"].map(|title| ListingEntry {
            name: "a.md",
            title: Some(title),
            url: "a.html".to_owned(),
            kind: ListingKind::Page,
        });
        assert_eq!(
            listing(&entries),
            "<ul><li><a href=\"a.html\">a.md</a></li>\
             <li><a href=\"a.html\">a.md</a> <span>Alpha</span></li></ul>"
        );
    }
}
