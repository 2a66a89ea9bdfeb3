//! A fuzzer's bytes as a line of settings, a page, and other files in memory.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::json;

use super::Verdict;
use crate::diagnostic::Position;
use crate::forge::{Forge, Repository};
use crate::git::{Standing, Submodule};
use crate::markdown::{Extension, Files, Options, Unread};
use crate::store::{ContentId, Entry, Kind, Store};
use crate::{encoding, paths};

pub(super) const PAGE: &str = "docs/page.md";
/// A path follows, up to the end of the line.
const NEXT_FILE: &str = "\n==> ";

#[derive(Default)]
pub(super) struct Sample {
    settings: String,
    /// Decoding one of these again changes nothing.
    files: BTreeMap<String, String>,
}

impl Sample {
    pub(super) fn new(input: &[u8]) -> Sample {
        let text = String::from_utf8_lossy(input).replace('\r', "\n");
        let mut parts = text.split(NEXT_FILE).map(|part| {
            let (first_line, rest) = part.split_once('\n').unwrap_or((part, ""));
            let rest = rest.trim_start_matches('\u{feff}');
            let is_utf8 = encoding::decode(rest.into()).problem.is_none();
            (first_line, if is_utf8 { rest } else { "" })
        });
        let (settings, page) = parts.next().unwrap_or_default();
        let mut sample = Sample::default().with_page(page);
        sample.settings = settings.to_owned();
        for (name, text) in parts {
            let path = paths::follow("", name).0;
            let is_in_file = paths::folders_above(&path).any(|it| sample.files.contains_key(it));
            if !is_in_file && sample.kind(&path).is_none() {
                sample.files.insert(path, text.to_owned());
            }
        }
        sample
    }

    pub(super) fn with_page(mut self, text: &str) -> Sample {
        self.files.insert(PAGE.to_owned(), text.to_owned());
        self
    }

    pub(super) fn page(&self) -> &str {
        &self.files[PAGE]
    }

    pub(super) fn paths(&self) -> Vec<String> {
        self.files.keys().cloned().collect()
    }

    /// The settings name a flavor, a policy, and extensions that are on besides these, or `all`.
    pub(super) fn options(&self, extensions: &str) -> Options {
        let mut options = Options::new(self.setting().unwrap_or_default());
        options.html = self.setting().unwrap_or(options.html);
        let words = self.settings.split(' ').chain(extensions.split(' '));
        let words = match self.settings.ends_with("all") {
            true => Extension::NAMES.to_vec(),
            false => words.collect(),
        };
        for extension in words.into_iter().filter_map(Extension::from_name) {
            options.extensions.set(extension, true);
        }
        options.includes.docs = paths::parent(PAGE).to_owned();
        let site = json!({"title": "É *a*\n[b](c)", "list": [1, "<b>"]});
        options.variables.insert("site".to_owned(), site);
        options.repository = Some(Repository {
            url: "https://h.example/g/p".into(),
            branch: "main".into(),
            forge: Forge::Gitlab,
        });
        options
    }

    fn setting<T: DeserializeOwned>(&self) -> Option<T> {
        let mut words = self.settings.split(' ');
        words.find_map(|word| serde_json::from_value(word.into()).ok())
    }

    /// The end of a line is inside it. What is no file, such as a folder, has only a start.
    pub(super) fn check_place(&self, path: &str, Position { line, column }: Position) -> Verdict {
        let text = self.file(path).unwrap_or_default();
        let found = (line as usize).checked_sub(1);
        match found.and_then(|index| text.split('\n').nth(index)) {
            Some(found) if (1..=found.chars().count() + 1).contains(&(column as usize)) => Ok(()),
            _ => Err(format!("a place outside its file, {path}:{line}:{column}")),
        }
    }

    fn file(&self, path: &str) -> io::Result<&str> {
        let found = self.files.get(&paths::follow("", path).0);
        Ok(found.ok_or(ErrorKind::NotFound)?)
    }
}

impl Files for Sample {
    fn read(&self, path: &str) -> Result<Arc<str>, Unread> {
        let text = self.file(path).or(Err(Unread::Missing))?;
        Ok(text.replace('\0', "\u{fffd}").into())
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let mut all = self.paths();
        all.retain(|path| paths::below(folder, path).is_some());
        all
    }
}

impl Store for Sample {
    fn list(&self, folder: &str) -> io::Result<Vec<Entry>> {
        let folder = paths::follow("", folder).0;
        let inside = self.files.keys().filter_map(|it| paths::below(&folder, it));
        let kinds: BTreeMap<_, _> = inside
            .filter(|rest| !rest.is_empty())
            .map(|rest| match rest.split_once('/') {
                Some((name, _)) => (name, Kind::Folder),
                None => (rest, Kind::File),
            })
            .collect();
        let entries = kinds.into_iter().map(|(name, kind)| Entry {
            name: name.to_owned(),
            is_unicode: true,
            kind,
        });
        Ok(entries.collect())
    }

    fn kind(&self, path: &str) -> Option<Kind> {
        let path = paths::follow("", path).0;
        let rest = self.files.keys().find_map(|it| paths::below(&path, it))?;
        Some(if rest.is_empty() {
            Kind::File
        } else {
            Kind::Folder
        })
    }

    fn size(&self, path: &str) -> io::Result<u64> {
        Ok(self.file(path)?.len() as u64)
    }

    fn read(&self, path: &str, at_most: u64) -> io::Result<Vec<u8>> {
        let bytes = self.file(path)?.as_bytes();
        Ok(bytes[..at_most.min(bytes.len() as u64) as usize].to_vec())
    }

    fn link_target(&self, path: &str) -> Option<String> {
        self.kind(path).map(|_| paths::follow("", path).0)
    }

    fn content_id(&self, _: &str) -> Option<ContentId> {
        None
    }

    fn disk_path(&self, _: &str) -> Option<PathBuf> {
        None
    }

    fn standing(&self, _: &str) -> Standing {
        Standing::Tracked
    }

    fn submodule(&self, _: &str) -> Option<Submodule> {
        None
    }
}
