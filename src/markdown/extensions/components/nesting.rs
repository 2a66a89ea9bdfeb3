//! The open elements and list items, which decide where a line belongs.
//!
//! Within an element indentation means nothing but which list item a line is part of. So each line
//! is moved to the column at which CommonMark finds that same item, and no code.

use super::known::TabSet;
use crate::markdown::reader::MAX_NESTING;

pub(super) struct Open<'t> {
    pub name: &'t str,
    /// What its end tag becomes.
    pub end: End,
    /// What keeps a new line in the containers of its start tag.
    pub prefix: String,
    pub tabs: Option<TabSet>,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    AsWritten,
    Nothing,
    Line(&'static str),
    Element(&'static str),
}

/// The columns of a list item's content.
#[derive(Clone, Copy, Default)]
pub(super) struct Item {
    pub written: usize,
    pub wanted: usize,
}

#[derive(Default)]
pub(super) struct Nesting<'t> {
    /// Each with the number of items around it.
    elements: Vec<(Open<'t>, usize)>,
    items: Vec<Item>,
}

impl<'t> Nesting<'t> {
    pub(super) fn is_in_element(&self) -> bool {
        !self.elements.is_empty()
    }

    pub(super) fn is_full(&self) -> bool {
        self.elements.len() >= MAX_NESTING
    }

    pub(super) fn find(&self, name: &str) -> Option<&Open<'t>> {
        let mut all = self.elements.iter().map(|(open, _)| open);
        all.rfind(|open| open.name == name)
    }

    pub(super) fn open(&mut self, element: Open<'t>) {
        self.elements.push((element, self.items.len()));
    }

    /// Ends the innermost element, and the items within it.
    pub(super) fn close(&mut self) -> Option<Open<'t>> {
        let (open, items) = self.elements.pop()?;
        self.items.truncate(items);
        Some(open)
    }

    pub(super) fn open_item(&mut self, item: Item) {
        if self.items.len() < MAX_NESTING {
            self.items.push(item);
        }
    }

    /// Ends the items that a line at this column is not in, and gives the one that it is in.
    pub(super) fn item_at(&mut self, column: usize) -> Item {
        let outside = self.elements.last().map_or(0, |(_, items)| *items);
        while self.items.len() > outside && self.items.pop_if(|it| column < it.written).is_some() {}
        self.items.last().copied().unwrap_or_default()
    }
}
