//! Reading configuration files, ours and other tools'.

use std::cell::RefCell;
use std::io::ErrorKind;

use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::store::{Kind, Store};
use crate::{encoding, paths};

pub(super) const MAX_CONFIG_BYTES: u64 = 1 << 20;

/// Gives the files of the site being built that lie in a folder of the store or below it.
pub(crate) type Listing<'a> = &'a dyn Fn(&str) -> Vec<String>;

pub(crate) struct ConfigFiles<'a> {
    pub store: &'a dyn Store,
    /// The folder that the user named. Diagnostics name files from here.
    pub folder: &'a str,
    in_site: Listing<'a>,
    warnings: RefCell<Vec<Diagnostic>>,
    read: RefCell<Vec<String>>,
}

impl<'a> ConfigFiles<'a> {
    pub(crate) fn new(store: &'a dyn Store, folder: &'a str) -> ConfigFiles<'a> {
        ConfigFiles {
            store,
            folder,
            in_site: &|_| Vec::new(),
            warnings: RefCell::default(),
            read: RefCell::default(),
        }
    }

    pub(crate) fn with_listing(self, in_site: Listing<'a>) -> ConfigFiles<'a> {
        ConfigFiles { in_site, ..self }
    }

    /// Unlike [`ConfigFiles::list`], this leaves out what is ignored or excluded, and walks nothing.
    pub(crate) fn in_site(&self, folder: &str) -> Vec<String> {
        (self.in_site)(folder)
    }

    /// A path of the store as diagnostics name it.
    pub(crate) fn shown(&self, path: &str) -> String {
        paths::relative(self.folder, path)
    }

    pub(crate) fn exists(&self, path: &str) -> bool {
        self.store.kind(path).is_some()
    }

    /// `None` if there is no such file.
    pub(crate) fn text(&self, path: &str) -> Result<Option<String>, Diagnostic> {
        let text = self.text_in(self.store, path, &self.shown(path));
        if text != Ok(None) {
            self.read.borrow_mut().push(path.to_owned());
        }
        text
    }

    /// A TOML file by its name, and any other as YAML, which JSON is too.
    pub(crate) fn tree(&self, path: &str) -> Result<Option<Node>, Diagnostic> {
        let parse = if path.ends_with(".toml") {
            Node::from_toml
        } else {
            Node::from_yaml
        };
        self.text(path)?
            .map(|text| parse(&text, &self.shown(path)))
            .transpose()
    }

    /// Where a setting's path leads from a folder. It may not leave the store.
    pub(crate) fn follow(&self, start: &str, setting: &Node) -> Result<String, Diagnostic> {
        let written = setting
            .text()
            .ok_or_else(|| setting.mistake("expected a path"))?;
        match paths::follow(start, &written.replace('\\', "/")) {
            (path, 0) if !written.starts_with('/') => Ok(path),
            _ => Err(setting.mistake(format!("`{written}` lies outside the repository"))),
        }
    }

    /// The names of a folder's files and of its folders, each sorted, without dot-files.
    /// Symlinks count as files, so that no walk can loop.
    pub(crate) fn list(&self, folder: &str) -> (Vec<String>, Vec<String>) {
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for entry in self.store.list(folder).unwrap_or_default() {
            match entry.kind {
                _ if entry.is_passed_over() => {}
                Kind::Folder => folders.push(entry.name),
                Kind::File | Kind::Symlink => files.push(entry.name),
                Kind::Other => {}
            }
        }
        files.sort_unstable();
        folders.sort_unstable();
        (files, folders)
    }

    /// Likewise the files in a folder and below it, by their paths from there.
    pub(crate) fn walk(&self, top: &str) -> Vec<String> {
        let (mut waiting, mut found) = (vec![String::new()], Vec::new());
        while let Some(folder) = waiting.pop() {
            let (names, folders) = self.list(&paths::join(top, &folder));
            waiting.extend(folders.iter().map(|name| paths::join(&folder, name)));
            found.extend(names.iter().map(|name| paths::join(&folder, name)));
        }
        found
    }

    pub(super) fn text_in(
        &self,
        store: &dyn Store,
        path: &str,
        shown: &str,
    ) -> Result<Option<String>, Diagnostic> {
        let mistake =
            |code, message: String| Problem::new(code, Position::START, message).error_in(shown);
        match store.read(path, MAX_CONFIG_BYTES + 1) {
            Ok(bytes) if bytes.len() as u64 > MAX_CONFIG_BYTES => Err(mistake(
                Code::Limit,
                format!("the file is over {MAX_CONFIG_BYTES} bytes (MAX_CONFIG_BYTES)"),
            )),
            Ok(bytes) => {
                let decoded = encoding::decode(bytes);
                self.warnings
                    .borrow_mut()
                    .extend(decoded.problem.map(|problem| problem.warning_in(shown)));
                Ok(Some(decoded.text))
            }
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(None)
            }
            Err(error) => Err(mistake(
                Code::Config,
                format!("cannot read the file: {error}"),
            )),
        }
    }

    /// What was doubtful in the files read so far.
    pub(crate) fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.take()
    }

    /// The files read so far, which a preview has to watch.
    pub(crate) fn take_paths(&self) -> Vec<String> {
        self.read.take()
    }
}
