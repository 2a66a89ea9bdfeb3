//! Hearing of changes in a set of folders, by events or else by polling.
//!
//! Each folder is watched on its own, never recursively, so ignored ones use up no watches.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use notify::{Config, ErrorKind, Event, EventKindMask, PathOp, RecommendedWatcher, Watcher};

use super::Notice;
use super::poll::{Identity, Poller};

/// The events of one save come closer together than this.
const QUIET: Duration = Duration::from_millis(10);
/// How long a file that is gone or empty may take to come back.
const GRACE: Duration = Duration::from_millis(80);
/// A steady stream of events still gives updates.
const LONGEST_WAIT: Duration = Duration::from_millis(300);
const POLL_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(super) struct Batch {
    pub paths: BTreeSet<PathBuf>,
    /// Other paths may have changed too.
    pub is_incomplete: bool,
    /// The top folder has gone, or another has taken its place.
    pub has_new_root: bool,
}

pub(super) struct Watch {
    root: PathBuf,
    /// No event tells of it when a folder above the root is moved, nor when a folder that is in use is deleted.
    root_identity: Option<Identity>,
    /// `None` until there is something to watch, and after a failure.
    watcher: Option<RecommendedWatcher>,
    /// Takes the place of the watcher.
    poller: Option<Poller>,
    folders: BTreeSet<PathBuf>,
    /// A file may have appeared in a new folder after it was listed and before it was watched.
    has_new_folders: bool,
    sender: Sender<notify::Result<Event>>,
    receiver: Receiver<notify::Result<Event>>,
    tell: fn(Notice),
}

impl Watch {
    pub(super) fn new(root: &Path, is_polling: bool, tell: fn(Notice)) -> Watch {
        let (sender, receiver) = channel();
        Watch {
            root: root.to_owned(),
            root_identity: identity_of(root),
            watcher: None,
            poller: is_polling.then(Poller::default),
            folders: BTreeSet::new(),
            has_new_folders: false,
            sender,
            receiver,
            tell,
        }
    }

    pub(super) fn add(&mut self, mut folders: BTreeSet<PathBuf>) {
        folders.extend(self.folders.iter().cloned());
        self.only(folders);
    }

    pub(super) fn only(&mut self, wanted: BTreeSet<PathBuf>) {
        if let Err(error) = self.update(&wanted) {
            self.turn_to_polling(&error, &wanted);
        }
    }

    /// Waits for something to happen, and then for it to be over.
    pub(super) fn next_batch(&mut self, is_unfinished: impl Fn(&Path) -> bool) -> Batch {
        let mut batch = Batch {
            is_incomplete: std::mem::take(&mut self.has_new_folders),
            ..Batch::default()
        };
        while !batch.is_incomplete && batch.paths.is_empty() {
            match self.receiver.recv_timeout(POLL_INTERVAL) {
                Ok(event) => self.note(event, &mut batch),
                Err(_) => batch
                    .paths
                    .extend(self.poller.iter_mut().flat_map(Poller::changes)),
            }
            self.look_at_root(&mut batch);
        }
        let started = Instant::now();
        while started.elapsed() < LONGEST_WAIT {
            let is_waiting = || batch.paths.iter().any(|path| is_unfinished(path));
            match self.receiver.recv_timeout(QUIET) {
                Ok(event) => self.note(event, &mut batch),
                Err(_) if started.elapsed() < GRACE && is_waiting() => {}
                Err(_) => break,
            }
        }
        batch
    }

    fn look_at_root(&mut self, batch: &mut Batch) {
        let identity = identity_of(&self.root);
        if std::mem::replace(&mut self.root_identity, identity) != identity {
            // Every watch is on a folder that is now elsewhere.
            self.watcher = None;
            self.folders.clear();
            (batch.has_new_root, batch.is_incomplete) = (true, true);
        }
    }

    fn note(&mut self, event: notify::Result<Event>, batch: &mut Batch) {
        match event {
            Ok(event) if event.kind.is_access() => {}
            Ok(event) => {
                batch.is_incomplete |= event.need_rescan();
                let is_gone = event.kind.is_remove()
                    || matches!(
                        event.kind,
                        notify::EventKind::Modify(notify::event::ModifyKind::Name(_))
                    );
                if is_gone {
                    event.paths.iter().for_each(|path| self.forget(path));
                }
                batch.paths.extend(event.paths);
            }
            Err(error) if self.poller.is_some() || is_about_one_folder(&error) => {}
            Err(error) => {
                self.turn_to_polling(&error, &self.folders.clone());
                batch.is_incomplete = true;
            }
        }
    }

    /// A folder that comes back under the same name needs a new watch.
    fn forget(&mut self, path: &Path) {
        let below = self
            .folders
            .range(path.to_owned()..)
            .take_while(|folder| folder.starts_with(path));
        for folder in below.cloned().collect::<Vec<_>>() {
            self.folders.remove(&folder);
            // The system may have dropped the watch already.
            drop(
                self.watcher
                    .as_mut()
                    .map(|watcher| watcher.unwatch(&folder)),
            );
        }
    }

    fn update(&mut self, wanted: &BTreeSet<PathBuf>) -> notify::Result<()> {
        self.has_new_folders |= !wanted.is_subset(&self.folders);
        match &mut self.poller {
            Some(poller) => poller.only(wanted),
            None => self.update_watcher(wanted)?,
        }
        self.folders.clone_from(wanted);
        Ok(())
    }

    fn update_watcher(&mut self, wanted: &BTreeSet<PathBuf>) -> notify::Result<()> {
        let config = Config::default()
            .with_event_kinds(EventKindMask::CORE)
            .with_follow_symlinks(false);
        let watcher = match &mut self.watcher {
            Some(watcher) => watcher,
            empty => empty.insert(RecommendedWatcher::new(self.sender.clone(), config)?),
        };
        let mut steps: Vec<PathOp> = self
            .folders
            .difference(wanted)
            .map(PathOp::unwatch)
            .collect();
        steps.extend(
            wanted
                .difference(&self.folders)
                .map(PathOp::watch_non_recursive),
        );
        while !steps.is_empty() {
            steps = match watcher.update_paths(steps) {
                Ok(()) => Vec::new(),
                Err(failure) if is_about_one_folder(&failure.source) => failure.remaining,
                Err(failure) => return Err(failure.source),
            };
        }
        Ok(())
    }

    fn turn_to_polling(&mut self, error: &notify::Error, wanted: &BTreeSet<PathBuf>) {
        if self.poller.is_none() {
            (self.tell)(Notice::Polling {
                cause: &error.to_string(),
            });
            (self.watcher, self.poller) = (None, Some(Poller::default()));
            self.folders.clear();
            self.only(wanted.clone());
        }
    }
}

fn identity_of(folder: &Path) -> Option<Identity> {
    folder.metadata().ok().as_ref().map(Identity::of)
}

/// A folder that has just gone, or may not be read, is no reason to give up on events.
fn is_about_one_folder(error: &notify::Error) -> bool {
    match &error.kind {
        ErrorKind::PathNotFound | ErrorKind::WatchNotFound => true,
        ErrorKind::Io(error) => {
            use std::io::ErrorKind::{InvalidInput, NotFound, PermissionDenied};
            matches!(error.kind(), NotFound | PermissionDenied | InvalidInput)
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polling_takes_over_when_watching_fails() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().canonicalize().unwrap();
        let mut watch = Watch::new(&folder, false, |_| {});
        watch.only(BTreeSet::from([folder.clone()]));
        watch
            .sender
            .send(Err(notify::Error::new(ErrorKind::MaxFilesWatch)))
            .unwrap();
        while watch.poller.is_none() {
            assert!(watch.next_batch(|_| false).is_incomplete);
        }
        std::fs::write(folder.join("a.md"), "new").unwrap();
        assert!((0..3).any(|_| {
            watch
                .next_batch(|_| false)
                .paths
                .contains(&folder.join("a.md"))
        }));
    }
}
