//! Which files in the output folder are ours.
//!
//! The list is saved when a build ends. Until then each new path is added to a journal before its file is
//! written, so that the next build can clean up after one that was killed. The journal is also the lock.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::encoding;

pub(super) const LIST_FILE: &str = "files.json";
const JOURNAL_FILE: &str = "journal";
const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct List<Name> {
    format: u32,
    files: Vec<Name>,
}

pub(super) struct Ledger {
    /// One JSON string a line.
    journal: File,
    earlier: HashSet<String>,
    current: HashSet<String>,
}

impl Ledger {
    /// The warning says that the list was damaged.
    pub(super) fn lock(folder: &Path) -> io::Result<(Ledger, Option<Diagnostic>)> {
        let mut journal = open_journal(&folder.join(JOURNAL_FILE))?;
        match journal.lock() {
            Err(error) if error.kind() != ErrorKind::Unsupported => return Err(error),
            _ => {}
        }
        let list_path = folder.join(LIST_FILE);
        let (mut earlier, warning) = match read_list(&list_path) {
            Ok(files) => (files, None),
            Err(cause) => {
                let message = format!(
                    "the list of files written cannot be read, so no old file is deleted: {cause}"
                );
                let problem = Problem::new(Code::Output, Position::START, message);
                (
                    HashSet::default(),
                    Some(problem.warning_in(&list_path.display().to_string())),
                )
            }
        };
        let mut lines = Vec::new();
        journal.read_to_end(&mut lines)?;
        earlier.extend(
            lines
                .split(|&byte| byte == b'\n')
                .filter_map(|line| serde_json::from_slice::<String>(line).ok()),
        );
        Ok((
            Ledger {
                journal,
                earlier,
                current: HashSet::default(),
            },
            warning,
        ))
    }

    pub(super) fn record(&mut self, paths: &[&str]) -> io::Result<()> {
        let mut lines = Vec::new();
        for &path in paths {
            if !self.current.contains(path)
                && self.current.insert(path.to_owned())
                && !self.earlier.contains(path)
            {
                // Leading, so that a line cut short by a killed build cannot spoil the next.
                lines.push(b'\n');
                serde_json::to_writer(&mut lines, path)?;
            }
        }
        self.journal.write_all(&lines)
    }

    pub(super) fn stale(&self) -> impl Iterator<Item = &str> {
        self.earlier.difference(&self.current).map(String::as_str)
    }

    /// The content of [`LIST_FILE`].
    pub(super) fn list(&self, undeleted: &HashSet<String>) -> String {
        let mut files: Vec<&String> = self.current.iter().chain(undeleted).collect();
        files.sort_unstable();
        serde_json::to_string_pretty(&List {
            format: FORMAT,
            files,
        })
        .unwrap_or_default()
            + "\n"
    }

    pub(super) fn clear_journal(&mut self) -> io::Result<()> {
        if self.journal.metadata()?.len() > 0 {
            self.journal.set_len(0)?;
        }
        Ok(())
    }
}

fn open_journal(path: &Path) -> io::Result<File> {
    if fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        fs::remove_file(path)?;
    }
    // Not in append mode, in which Windows could not empty it. Reading it leaves the position at its end.
    File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
}

fn read_list(path: &Path) -> Result<HashSet<String>, String> {
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(HashSet::default()),
        Ok(metadata) if !metadata.is_file() => return Err("it is not a plain file".to_owned()),
        _ => {}
    }
    let text = encoding::decode(fs::read(path).map_err(|error| error.to_string())?).text;
    let list: List<String> = serde_json::from_str(&text).map_err(|error| error.to_string())?;
    if list.format > FORMAT {
        return Err("a newer mdtiles wrote it".to_owned());
    }
    Ok(list.files.into_iter().collect())
}
