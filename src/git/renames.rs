//! Which of the pages that a change removed became which of those that it added.

use foldhash::{HashMap, HashSet};
use gix::ObjectId;
use gix::objs::Kind;

use super::changes::Change;
use super::database::Reader;
use super::likeness::{Pieces, pair_by_likeness};
use crate::paths;

/// Larger files are followed only if they moved unchanged.
const MAX_COMPARED_BYTES: u64 = 8 << 20;

pub(super) struct Rename {
    pub from: String,
    pub is_unchanged: bool,
}

#[derive(Default)]
pub(super) struct Renames {
    /// By the new path.
    pub found: HashMap<String, Rename>,
    /// A content was needed that this clone does not have.
    pub is_incomplete: bool,
}

type File<'a> = (&'a str, ObjectId);

impl Renames {
    pub(super) fn unchanged(changes: &[Change]) -> Renames {
        let mut renames = Renames::default();
        let (removed, added) = renames.unpaired(changes);
        let mut by_name: HashMap<(ObjectId, &str), Vec<&str>> = HashMap::default();
        let mut taken = HashSet::default();
        // Of equal files, the one with the same name is the likeliest.
        for name_of in [paths::name, |_| ""] as [fn(&str) -> &str; 2] {
            by_name.clear();
            for &(path, id) in removed.iter().rev().filter(|it| !taken.contains(it.0)) {
                by_name.entry((id, name_of(path))).or_default().push(path);
            }
            for &(path, id) in &added {
                if !renames.found.contains_key(path)
                    && let Some(from) = by_name.get_mut(&(id, name_of(path))).and_then(Vec::pop)
                {
                    taken.insert(from);
                    renames.add(from, path, true);
                }
            }
        }
        renames
    }

    pub(super) fn with_edited(mut self, changes: &[Change], reader: &Reader) -> Renames {
        let (removed, added) = self.unpaired(changes);
        if removed.is_empty() || added.is_empty() {
            return self;
        }
        let [removed, added] = [removed, added].map(|files| {
            let with_text = |(path, id)| (path, self.pieces_of(&id, reader));
            files.into_iter().map(with_text).collect::<Vec<_>>()
        });
        for (to, from) in pair_by_likeness(&removed, &added) {
            self.add(from, to, false);
        }
        self
    }

    fn add(&mut self, from: &str, to: &str, is_unchanged: bool) {
        let from = from.to_owned();
        self.found
            .insert(to.to_owned(), Rename { from, is_unchanged });
    }

    /// The removed and the added files that are left. Empty ones are all alike, and so tell nothing.
    fn unpaired<'a>(&self, changes: &'a [Change]) -> (Vec<File<'a>>, Vec<File<'a>>) {
        let sources: HashSet<&str> = self.found.values().map(|it| &it.from[..]).collect();
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for change in changes {
            let path = change.path.as_str();
            match (change.before, change.after) {
                (Some(id), None) | (None, Some(id)) if id.is_empty_blob() => {}
                (Some(id), None) if !sources.contains(path) => removed.push((path, id)),
                (None, Some(id)) if !self.found.contains_key(path) => added.push((path, id)),
                _ => {}
            }
        }
        (removed, added)
    }

    fn pieces_of(&mut self, id: &ObjectId, reader: &Reader) -> Pieces {
        let text = reader.size(id).and_then(|size| match size {
            0..=MAX_COMPARED_BYTES => reader.read(id, Kind::Blob),
            _ => Ok(Vec::new()),
        });
        self.is_incomplete |= text.is_err();
        Pieces::of(&text.unwrap_or_default())
    }
}
