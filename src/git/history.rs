//! When each page last changed and where it has been, from one walk of the history.
//!
//! The walk carries the set of pages that still have a question open from each commit to its parents.
//! A page goes on to the first parent that has the same content, as in `git log`. The set moves as a
//! whole and only what a commit changed is taken out, so a commit costs no more for many pages than
//! for one, and folders that hold none of them are not read.

use std::collections::{BTreeMap, BinaryHeap};
use std::io;
use std::ops::Bound;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use gix::ObjectId;
use gix::date::Time;
use gix::date::time::format;
use gix::objs::{CommitRef, Kind};

use super::Database;
use super::changes::Trees;
use super::database::damaged;
use super::renames::Renames;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Wanted {
    Dates,
    /// Dates too.
    Moves,
    /// Both, but only as far back as this commit's time.
    MovesSince(ObjectId),
}

/// What the history says about one page.
#[derive(Clone, Default)]
pub(crate) struct Past {
    /// When the last change to its content was written. A move alone is none.
    pub changed: Option<Time>,
    /// Its earlier paths, the latest first, each with the time of the commit that left it.
    pub former_paths: Vec<(String, i64)>,
    /// The clone lacks commits or objects that would have told more.
    pub is_cut_short: bool,
}

impl Past {
    /// As in `2024-09-10T12:00:00+02:00`, in the author's own time zone.
    pub(crate) fn date(&self) -> Option<String> {
        self.changed?.format(format::ISO8601_STRICT).ok()
    }
}

type Answers = HashMap<(ObjectId, Wanted), HashMap<String, Past>>;

/// What earlier walks found, by their first commit. The walk for one version ends at the one before.
#[derive(Default)]
pub(super) struct Traced(Mutex<Answers>);

/// The past of each of these pages, all of which are in `commit`.
pub(crate) fn trace(
    database: &Database,
    commit: ObjectId,
    pages: &[&str],
    wanted: Wanted,
) -> Vec<Past> {
    let traced = &database.traced.0;
    let mut known = traced.lock().unwrap_or_else(PoisonError::into_inner);
    let pasts = database.with_reader(|reader| {
        let mut walk = Walk {
            trees: Trees::new(reader),
            wanted,
            known: &known,
            pasts: vec![Past::default(); pages.len()],
            waiting: HashMap::default(),
            newest_first: BinaryHeap::new(),
        };
        let mut open = Open::default();
        for (page, &path) in pages.iter().enumerate() {
            open.add(path.to_owned(), vec![page]);
        }
        walk.run(commit, open);
        walk.pasts
    });
    let paths = pages.iter().map(|&path| path.to_owned());
    let answers = known.entry((commit, wanted)).or_default();
    answers.extend(paths.zip(pasts.iter().cloned()));
    pasts
}

/// The old path for each new one of the pages that seem to have moved between two commits. This needs
/// none of the history between them.
pub(crate) fn moves_between(
    database: &Database,
    [before, after]: [ObjectId; 2],
) -> io::Result<HashMap<String, String>> {
    database.with_reader(|reader| {
        let (before, after) = (reader.tree_of(&before)?, reader.tree_of(&after)?);
        let changes = Trees::new(reader).changes(before, after, |_| true)?;
        let renames = Renames::unchanged(&changes).with_edited(&changes, reader);
        let moves = renames.found.into_iter();
        Ok(moves.map(|(to, rename)| (to, rename.from)).collect())
    })
}

/// The pages that are still followed, by their path in one commit.
#[derive(Default)]
struct Open(BTreeMap<String, Vec<usize>>);

impl Open {
    fn add(&mut self, path: String, pages: Vec<usize>) {
        self.0.entry(path).or_default().extend(pages);
    }

    fn has_any_in(&self, folder: &str) -> bool {
        let start = format!("{folder}/");
        let from_start = (Bound::Included(start.as_str()), Bound::Unbounded);
        let first = self.0.range::<str, _>(from_start).next();
        first.is_some_and(|(path, _)| path.starts_with(&start))
    }
}

#[derive(Clone)]
struct Step {
    id: ObjectId,
    tree: ObjectId,
    parents: Vec<ObjectId>,
    written: Option<Time>,
    committed: i64,
}

struct Walk<'a> {
    trees: Trees<'a>,
    wanted: Wanted,
    known: &'a Answers,
    pasts: Vec<Past>,
    waiting: HashMap<ObjectId, (Step, Open)>,
    /// The order only saves work: a commit that is reached again is read again.
    newest_first: BinaryHeap<(i64, ObjectId)>,
}

impl Walk<'_> {
    fn run(&mut self, start: ObjectId, open: Open) {
        let earliest = match self.wanted {
            Wanted::MovesSince(commit) => self.step(commit).ok().map(|step| step.committed),
            _ => None,
        };
        match self.step(start) {
            Ok(step) => self.hand_to(&step, open),
            Err(_) => self.give_up(open),
        }
        while let Some((time, id)) = self.newest_first.pop()
            && earliest.is_none_or(|earliest| time >= earliest)
            && let Some((step, mut open)) = self.waiting.remove(&id)
        {
            self.recall(id, &mut open);
            if !open.0.is_empty() && self.visit(&step, &mut open).is_err() {
                self.give_up(open);
            }
        }
    }

    fn recall(&mut self, commit: ObjectId, open: &mut Open) {
        for (path, earlier) in self.known.get(&(commit, self.wanted)).into_iter().flatten() {
            for page in open.0.remove(path).unwrap_or_default() {
                let past = &mut self.pasts[page];
                past.changed = past.changed.or(earlier.changed);
                past.former_paths.extend_from_slice(&earlier.former_paths);
                past.is_cut_short |= earlier.is_cut_short;
            }
        }
    }

    /// Takes from `open` all that it can account for.
    fn visit(&mut self, step: &Step, open: &mut Open) -> io::Result<()> {
        let mut parents = Vec::new();
        // For each page that differs from every parent, the first parent that has its path.
        let mut edited_from: HashMap<String, usize> = HashMap::default();
        for (at, &id) in step.parents.iter().enumerate() {
            let parent = self.step(id)?;
            let enters = |folder: &str| open.has_any_in(folder);
            let mut differing = Open::default();
            for change in self.trees.changes(parent.tree, step.tree, enters)? {
                if let Some(pages) = open.0.remove(&change.path) {
                    if change.before.is_some() {
                        edited_from.entry(change.path.clone()).or_insert(at);
                    }
                    differing.add(change.path, pages);
                }
            }
            self.hand_to(&parent, std::mem::replace(open, differing));
            if open.0.is_empty() {
                return Ok(());
            }
            parents.push(parent);
        }
        for (path, at) in edited_from {
            if let Some(pages) = open.0.remove(&path) {
                self.changed_in(step, &pages);
                self.follow(&parents[at], path, pages);
            }
        }
        for parent in &parents {
            self.follow_moves(step, parent, open)?;
        }
        for pages in std::mem::take(open).0.values() {
            self.changed_in(step, pages);
        }
        Ok(())
    }

    fn follow_moves(&mut self, step: &Step, parent: &Step, new: &mut Open) -> io::Result<()> {
        if new.0.is_empty() {
            return Ok(());
        }
        let changes = self.trees.changes(parent.tree, step.tree, |_| true)?;
        let mut renames = Renames::unchanged(&changes);
        let is_explained = new.0.keys().all(|path| renames.found.contains_key(path));
        if self.wanted != Wanted::Dates && !is_explained {
            renames = renames.with_edited(&changes, self.trees.reader);
        }
        for (path, rename) in renames.found {
            let Some(pages) = new.0.remove(&path) else {
                continue;
            };
            if !rename.is_unchanged {
                self.changed_in(step, &pages);
            }
            for &page in &pages {
                let former = (rename.from.clone(), step.committed);
                self.pasts[page].former_paths.push(former);
            }
            self.follow(parent, rename.from, pages);
        }
        for &page in new.0.values().flatten() {
            self.pasts[page].is_cut_short |= renames.is_incomplete;
        }
        Ok(())
    }

    fn changed_in(&mut self, step: &Step, pages: &[usize]) {
        for &page in pages {
            let changed = &mut self.pasts[page].changed;
            *changed = changed.or(step.written);
        }
    }

    /// Goes on with those of the pages that still have a question open.
    fn follow(&mut self, parent: &Step, path: String, mut pages: Vec<usize>) {
        pages.retain(|&page| self.wanted != Wanted::Dates || self.pasts[page].changed.is_none());
        if !pages.is_empty() {
            self.hand_to(parent, Open(BTreeMap::from([(path, pages)])));
        }
    }

    fn hand_to(&mut self, step: &Step, mut open: Open) {
        if open.0.is_empty() {
            return;
        }
        let (_, waiting) = self.waiting.entry(step.id).or_insert_with(|| {
            self.newest_first.push((step.committed, step.id));
            (step.clone(), Open::default())
        });
        if waiting.0.len() < open.0.len() {
            std::mem::swap(waiting, &mut open);
        }
        for (path, pages) in open.0 {
            waiting.add(path, pages);
        }
    }

    fn give_up(&mut self, open: Open) {
        for page in open.0.into_values().flatten() {
            self.pasts[page].is_cut_short = true;
        }
    }

    fn step(&self, id: ObjectId) -> io::Result<Step> {
        if let Some((step, _)) = self.waiting.get(&id) {
            return Ok(step.clone());
        }
        let bytes = self.trees.reader.read(&id, Kind::Commit)?;
        let commit = CommitRef::from_bytes(&bytes, id.kind()).map_err(damaged)?;
        Ok(Step {
            id,
            tree: commit.tree(),
            parents: commit.parents().collect(),
            written: commit.author().ok().and_then(|author| author.time().ok()),
            committed: commit.committer().map_or(0, |it| it.seconds()),
        })
    }
}
