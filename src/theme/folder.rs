//! Reads a theme folder.

use std::collections::BTreeMap;

use super::{Asset, NAMES};
use crate::diagnostic::{Code, Diagnostic, did_you_mean};
use crate::encoding::decode;
use crate::paths;
use crate::store::{Base, Kind};

/// Texts by their `/`-separated path within the folder.
pub(super) type Texts = BTreeMap<String, String>;

#[derive(Default)]
pub(super) struct Folder {
    pub templates: Texts,
    pub styles: Texts,
    pub scripts: Texts,
    pub assets: Vec<Asset>,
}

impl Folder {
    /// Symlinks, dot-files and files that have no role in a theme are left out.
    pub(super) fn read(base: &Base, theme: &str) -> Result<Folder, Diagnostic> {
        let (store, top) = base.locate(theme);
        if theme.is_empty() || store.list(&top).is_err() {
            let message = format!("the theme `{theme}` is neither built in nor a folder");
            let help = did_you_mean(theme, NAMES.iter().copied())
                .unwrap_or_else(|| format!("the built-in themes are {}", NAMES.join(" and ")));
            return Err(Diagnostic::general(Code::Config, message).with_help(help));
        }
        let unreadable = |path: &str, error: &std::io::Error| {
            let message = format!("cannot read `{theme}/{path}`: {error}");
            Diagnostic::general(Code::Template, message)
        };

        let mut folder = Folder::default();
        let mut waiting = vec![String::new()];
        while let Some(inner) = waiting.pop() {
            let entries = store.list(&paths::join(&top, &inner));
            for entry in entries.map_err(|error| unreadable(&inner, &error))? {
                let path = paths::join(&inner, &entry.name);
                let read = || {
                    store
                        .read(&paths::join(&top, &path), u64::MAX)
                        .map_err(|error| unreadable(&path, &error))
                };
                match entry.kind {
                    _ if entry.is_passed_over() => {}
                    Kind::Folder => waiting.push(path),
                    Kind::File if path.starts_with("assets/") => {
                        folder.assets.push(Asset::new(&path, read()?))
                    }
                    Kind::File => {
                        if let Some(texts) = folder.texts_for(&path) {
                            texts.insert(path.clone(), decode(read()?).text);
                        }
                    }
                    Kind::Symlink | Kind::Other => {}
                }
            }
        }
        folder.assets.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(folder)
    }

    fn texts_for(&mut self, path: &str) -> Option<&mut Texts> {
        match (path.split('/').next()?, path.rsplit_once('.')?.1) {
            ("styles", "css") => Some(&mut self.styles),
            ("scripts", "js") => Some(&mut self.scripts),
            (_, "html") => Some(&mut self.templates),
            _ => None,
        }
    }
}
