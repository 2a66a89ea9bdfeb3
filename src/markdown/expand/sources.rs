//! The files that one page is made of, and what reading them has cost.

use std::sync::Arc;

use foldhash::HashMap;

use super::text::Origin;
use super::{Files, MAX_ADDED_BYTES, MAX_INCLUDES, MAX_READ_BYTES, Place, Text, Unread};
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::{position, url};
use crate::paths;

struct File {
    path: Arc<str>,
    text: Arc<str>,
    keeps_link_targets: bool,
}

pub(super) struct Sources<'a> {
    pub reader: &'a dyn Files,
    /// The page, then one for each directive that read a file.
    files: Vec<File>,
    pub asked: HashMap<String, Result<Arc<str>, Unread>>,
    pub problems: Vec<(Origin, Problem)>,
    pub title: Option<String>,
    includes: usize,
    read_bytes: usize,
    added_bytes: usize,
    is_past_limit: bool,
}

impl<'a> Sources<'a> {
    pub(super) fn new(text: &str, place: Place<'a>) -> Sources<'a> {
        let page = File {
            path: place.path.into(),
            text: text.into(),
            keeps_link_targets: false,
        };
        Sources {
            reader: place.files,
            files: vec![page],
            asked: HashMap::default(),
            problems: Vec::new(),
            title: None,
            includes: 0,
            read_bytes: 0,
            added_bytes: 0,
            is_past_limit: false,
        }
    }

    pub(super) fn path(&self, file: usize) -> &Arc<str> {
        &self.files[file].path
    }

    pub(super) fn keep_link_targets(&mut self, file: usize) {
        self.files[file].keeps_link_targets = true;
    }

    pub(super) fn keeps_link_targets(&self, file: usize) -> bool {
        self.files[file].keeps_link_targets
    }

    pub(super) fn warn(&mut self, code: Code, origin: Origin, message: String, help: &str) {
        let help = (!help.is_empty()).then(|| help.to_owned());
        let problem = Problem::new(code, Position::START, message).with_help(help);
        self.problems.push((origin, problem));
    }

    /// Says once that nothing more is included.
    fn stop(&mut self, origin: Origin, cause: String) {
        if !std::mem::replace(&mut self.is_past_limit, true) {
            let message =
                format!("this and all further includes and variables are left out: {cause}");
            self.warn(Code::BadInclude, origin, message, "");
        }
    }

    pub(super) fn may_add(&mut self, bytes: usize, origin: Origin) -> bool {
        self.added_bytes += bytes;
        let fits = bytes == 0 || self.added_bytes <= MAX_ADDED_BYTES;
        if !fits {
            let cause =
                format!("they add over {MAX_ADDED_BYTES} bytes to a page (MAX_ADDED_BYTES)");
            self.stop(origin, cause);
        }
        fits
    }

    fn may_read(&mut self, origin: Origin) -> bool {
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            let cause = format!("a page has over {MAX_INCLUDES} of them (MAX_INCLUDES)");
            self.stop(origin, cause);
        }
        self.may_look_at(origin, 0)
    }

    pub(super) fn may_look_at(&mut self, origin: Origin, bytes: usize) -> bool {
        self.read_bytes = self.read_bytes.saturating_add(bytes);
        if self.read_bytes > MAX_READ_BYTES {
            let cause =
                format!("they read over {MAX_READ_BYTES} bytes for a page (MAX_READ_BYTES)");
            self.stop(origin, cause);
        }
        !self.is_past_limit
    }

    pub(super) fn list(&mut self, origin: Origin, folder: &str) -> Option<Vec<String>> {
        if !self.may_read(origin) {
            return None;
        }
        let paths = self.reader.list(folder);
        self.read_bytes += paths.iter().map(String::len).sum::<usize>();
        Some(paths)
    }

    /// Fails with the cause. `None` once a limit is passed.
    pub(super) fn read(
        &mut self,
        origin: Origin,
        folders: &[impl AsRef<str>],
        name: &str,
    ) -> Result<Option<Text>, String> {
        if !self.may_read(origin) {
            return Ok(None);
        }
        let (path, text) = self.find(folders, name)?;
        let start = Origin {
            file: self.files.len(),
            offset: 0,
        };
        let copy = Text::copied(&text, start);
        self.read_bytes += text.len();
        self.files.push(File {
            path: path.into(),
            text,
            keeps_link_targets: false,
        });
        Ok(Some(copy))
    }

    fn find(
        &mut self,
        folders: &[impl AsRef<str>],
        name: &str,
    ) -> Result<(String, Arc<str>), String> {
        if name.is_empty() {
            return Err("the directive names no file".to_owned());
        } else if name.contains("//") && !url::is_local(name) {
            return Err("mdtiles never fetches a URL".to_owned());
        }
        let mut tried = Vec::new();
        for folder in folders {
            let (path, steps_above) = paths::follow(folder.as_ref(), name);
            if steps_above > 0 {
                continue;
            }
            let found = self.asked.entry(path.clone());
            match found.or_insert_with(|| self.reader.read(&path)) {
                Ok(text) => return Ok((path, Arc::clone(text))),
                Err(Unread::Refused(cause)) => return Err(cause.clone()),
                Err(Unread::Missing) => tried.push(path),
            }
        }
        Err(match tried.is_empty() {
            true => "it lies outside the repository".to_owned(),
            false => format!("there is no file `{}`", tried.join("` or `")),
        })
    }

    /// Whether `text` has a copy of that byte, from whichever reading of its file.
    pub(super) fn is_in(&self, text: &Text, Origin { file, offset }: Origin) -> bool {
        text.copies().any(|(other, offsets)| {
            offsets.contains(&offset) && self.path(other) == self.path(file)
        })
    }

    /// The position of each origin, and its file unless that is the page.
    pub(super) fn locate(&self, origins: &[Origin]) -> Vec<(Option<Arc<str>>, Position)> {
        let mut order: Vec<usize> = (0..origins.len()).collect();
        order.sort_by_key(|&index| origins[index].file);
        let mut places = vec![(None, Position::START); origins.len()];
        for group in order.chunk_by(|&a, &b| origins[a].file == origins[b].file) {
            let File { path, text, .. } = &self.files[origins[group[0]].file];
            let offsets: Vec<usize> = group.iter().map(|&index| origins[index].offset).collect();
            for (&index, position) in group.iter().zip(position::locate(text, 1, &offsets)) {
                places[index] = ((path != self.path(0)).then(|| Arc::clone(path)), position);
            }
        }
        places
    }
}
