//! The pages that differ between two trees.

use std::cmp::Ordering;
use std::io;
use std::rc::Rc;

use foldhash::HashMap;
use gix::ObjectId;
use gix::bstr::ByteSlice;
use gix::objs::tree::{EntryRef, name_order};
use gix::objs::{Kind, TreeRefIter};

use super::database::{Reader, damaged};
use crate::paths;

/// The trees of one commit are needed again for its parent, and seldom long after.
const TREE_CACHE_BYTES: usize = 4 << 20;
/// A few trees that name each other many times can describe more folders than any disk holds.
const MAX_FOLDERS: usize = 1_000_000;

pub(super) struct Change {
    pub path: String,
    pub before: Option<ObjectId>,
    pub after: Option<ObjectId>,
}

pub(super) struct Trees<'a> {
    pub reader: &'a Reader,
    recent: HashMap<ObjectId, Rc<[u8]>>,
    recent_bytes: usize,
    older: HashMap<ObjectId, Rc<[u8]>>,
}

impl<'a> Trees<'a> {
    pub(super) fn new(reader: &'a Reader) -> Trees<'a> {
        Trees {
            reader,
            recent: HashMap::default(),
            recent_bytes: 0,
            older: HashMap::default(),
        }
    }

    /// Looks only in the folders that `enters` accepts, and never in one that is the same in both.
    pub(super) fn changes(
        &mut self,
        before: ObjectId,
        after: ObjectId,
        enters: impl Fn(&str) -> bool,
    ) -> io::Result<Vec<Change>> {
        let hash = after.kind();
        let mut changes = Vec::new();
        let mut folders = vec![(String::new(), Some(before), Some(after))];
        for _ in 0..MAX_FOLDERS {
            let Some((folder, before, after)) = folders.pop() else {
                return Ok(changes);
            };
            let (before, after) = (self.read(before)?, self.read(after)?);
            let same = equal_start(&before, &after, hash);
            let [before, after] =
                [&before, &after].map(|tree| TreeRefIter::from_bytes(&tree[same..], hash));
            each_difference(before, after, |entry, before, after| {
                let Ok(name) = entry.filename.to_str() else {
                    return;
                };
                if entry.mode.is_tree() {
                    let path = paths::join(&folder, name);
                    folders.extend(enters(&path).then_some((path, before, after)));
                } else if !entry.mode.is_commit() && paths::page_stem(name).is_some() {
                    changes.push(Change {
                        path: paths::join(&folder, name),
                        before,
                        after,
                    });
                }
            })?;
        }
        Err(io::Error::other("a commit changes too many folders"))
    }

    fn read(&mut self, id: Option<ObjectId>) -> io::Result<Rc<[u8]>> {
        let Some(id) = id.filter(|id| !id.is_empty_tree()) else {
            return Ok(Rc::default());
        };
        if let Some(tree) = self.recent.get(&id) {
            return Ok(tree.clone());
        }
        let tree = match self.older.remove(&id) {
            Some(tree) => tree,
            None => self.reader.read(&id, Kind::Tree)?.into(),
        };
        if self.recent_bytes > TREE_CACHE_BYTES {
            self.older = std::mem::take(&mut self.recent);
            self.recent_bytes = 0;
        }
        self.recent_bytes += tree.len();
        self.recent.insert(id, tree.clone());
        Ok(tree)
    }
}

/// The length of the whole entries that both trees start with.
fn equal_start(before: &[u8], after: &[u8], hash: gix::hash::Kind) -> usize {
    const STRIDE: usize = 32;
    let strides = before.chunks_exact(STRIDE).zip(after.chunks_exact(STRIDE));
    let equal = &before[..strides.take_while(|(a, b)| a == b).count() * STRIDE];
    let mut length = 0;
    // An entry is a mode and a name, a zero, and an id.
    while let Some(zero) = memchr::memchr(0, &equal[length..])
        && let end = length + zero + 1 + hash.len_in_bytes()
        && end <= equal.len()
    {
        length = end;
    }
    length
}

/// Tells of each name whose content differs, with its id on either side. A mode is no content.
fn each_difference<'a>(
    mut before: TreeRefIter<'a>,
    mut after: TreeRefIter<'a>,
    mut tell: impl FnMut(EntryRef<'a>, Option<ObjectId>, Option<ObjectId>),
) -> io::Result<()> {
    let next = |entries: &mut TreeRefIter<'a>| entries.next().transpose().map_err(damaged);
    let (mut old, mut new) = (next(&mut before)?, next(&mut after)?);
    loop {
        let order = match (old, new) {
            (None, None) => return Ok(()),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (Some(a), Some(b)) => {
                name_order(a.filename, a.mode.is_tree(), b.filename, b.mode.is_tree())
            }
        };
        let (left, right) = (old.filter(|_| order.is_le()), new.filter(|_| order.is_ge()));
        let [left_id, right_id] = [left, right].map(|entry| entry.map(|entry| entry.oid));
        if let Some(entry) = right.or(left).filter(|_| left_id != right_id) {
            tell(entry, left_id.map(Into::into), right_id.map(Into::into));
            // Most commits change one entry of a tree.
            if order.is_eq() && before.remaining_bytes() == after.remaining_bytes() {
                return Ok(());
            }
        }
        if order.is_le() {
            old = next(&mut before)?;
        }
        if order.is_ge() {
            new = next(&mut after)?;
        }
    }
}
