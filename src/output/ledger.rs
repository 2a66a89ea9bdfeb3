//! Which files in the output folder are ours.
//!
//! The list is saved when a build ends. Before any new file is moved in, its path is added to a journal, so
//! that the next build can clean up after one that was killed.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::encoding;

pub(super) const LIST_FILE: &str = "files.json";
const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct List<Name> {
    format: u32,
    files: Vec<Name>,
}

pub(super) struct Ledger {
    /// What earlier builds wrote, and whether this one wants it too.
    earlier: HashMap<Box<str>, AtomicBool>,
    added: Mutex<Vec<Box<str>>>,
}

impl Ledger {
    /// The journal has one JSON string a line. The warning says that the list was damaged.
    pub(super) fn read(
        folder: &Path,
        mut journal: &File,
    ) -> io::Result<(Ledger, Option<Diagnostic>)> {
        let list_path = folder.join(LIST_FILE);
        let (listed, warning) = match read_list(&list_path) {
            Ok(files) => (files, None),
            Err(cause) => {
                let message = format!(
                    "the list of files written cannot be read, so no old file is deleted: {cause}"
                );
                let problem = Problem::new(Code::Output, Position::START, message);
                (
                    Vec::new(),
                    Some(problem.warning_in(&list_path.display().to_string())),
                )
            }
        };
        let mut lines = Vec::new();
        journal.read_to_end(&mut lines)?;
        let announced = lines
            .split(|&byte| byte == b'\n')
            .filter_map(|line| serde_json::from_slice(line).ok());
        let earlier = listed.into_iter().chain(announced);
        let ledger = Ledger {
            earlier: earlier.map(|path| (path, AtomicBool::new(false))).collect(),
            added: Mutex::default(),
        };
        Ok((ledger, warning))
    }

    /// Marks a path as still wanted, and says whether an earlier build wrote it.
    pub(super) fn keep(&self, path: &str) -> bool {
        self.earlier
            .get(path)
            .inspect(|is_wanted| is_wanted.store(true, Ordering::Relaxed))
            .is_some()
    }

    /// Records a path that no earlier build wrote.
    pub(super) fn add(&self, path: &str) {
        self.added().push(path.into());
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = &str> {
        self.earlier_where(true)
    }

    pub(super) fn unwanted(&self) -> impl Iterator<Item = &str> {
        self.earlier_where(false)
    }

    /// Writes the added paths to the journal.
    pub(super) fn announce(&self, mut journal: &File) -> io::Result<()> {
        let mut lines = Vec::new();
        for path in self.added().iter() {
            // Leading, so that a line cut short by a killed build cannot spoil the next.
            lines.push(b'\n');
            serde_json::to_writer(&mut lines, path)?;
        }
        journal.write_all(&lines)
    }

    /// The content of [`LIST_FILE`].
    pub(super) fn list(&self, undeleted: &[&str]) -> String {
        let added = self.added();
        let mut files: Vec<&str> = self.kept().chain(added.iter().map(AsRef::as_ref)).collect();
        files.extend(undeleted);
        files.sort_unstable();
        files.dedup();
        let list = List {
            format: FORMAT,
            files,
        };
        serde_json::to_string_pretty(&list).unwrap_or_default() + "\n"
    }

    fn earlier_where(&self, wanted: bool) -> impl Iterator<Item = &str> {
        self.earlier
            .iter()
            .filter(move |(_, is_wanted)| is_wanted.load(Ordering::Relaxed) == wanted)
            .map(|(path, _)| path.as_ref())
    }

    fn added(&self) -> MutexGuard<'_, Vec<Box<str>>> {
        self.added.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) fn clear(journal: &File) -> io::Result<()> {
    if journal.metadata()?.len() > 0 {
        journal.set_len(0)?;
    }
    Ok(())
}

fn read_list(path: &Path) -> Result<Vec<Box<str>>, String> {
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        Ok(metadata) if !metadata.is_file() => return Err("it is not a plain file".to_owned()),
        _ => {}
    }
    let text = encoding::decode(fs::read(path).map_err(|error| error.to_string())?).text;
    let list: List<Box<str>> = serde_json::from_str(&text).map_err(|error| error.to_string())?;
    if list.format > FORMAT {
        return Err("a newer mdtiles wrote it".to_owned());
    }
    Ok(list.files)
}
