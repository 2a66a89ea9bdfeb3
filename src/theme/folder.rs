//! Reads a theme folder.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use super::{Asset, NAMES};
use crate::diagnostic::{Code, Diagnostic, did_you_mean};
use crate::encoding::decode;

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
    pub(super) fn read(root: &Path, theme: &str) -> Result<Folder, Diagnostic> {
        let top = root.join(theme);
        if theme.is_empty() || !top.is_dir() {
            let message = format!("the theme `{theme}` is neither built in nor a folder");
            let help = did_you_mean(theme, NAMES.iter().copied())
                .unwrap_or_else(|| format!("the built-in themes are {}", NAMES.join(" and ")));
            return Err(Diagnostic::general(Code::Config, message).with_help(help));
        }
        let unreadable = |path: &str, error: &dyn Display| {
            let message = format!("cannot read `{theme}/{path}`: {error}");
            Diagnostic::general(Code::Template, message)
        };

        let mut folder = Folder::default();
        let walk = WalkDir::new(&top).min_depth(1).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_wanted) {
            let entry = entry.map_err(|error| unreadable("", &error))?;
            if !entry.file_type().is_file() {
                continue;
            }
            let path = slashed(entry.path().strip_prefix(&top).unwrap_or(entry.path()));
            let read = || fs::read(entry.path()).map_err(|error| unreadable(&path, &error));
            if path.starts_with("assets/") {
                folder.assets.push(Asset::new(&path, read()?));
            } else if let Some(texts) = folder.texts_for(&path) {
                let text = decode(read()?).text;
                texts.insert(path, text);
            }
        }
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

fn is_wanted(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    !name.as_encoded_bytes().starts_with(b".") && name != "node_modules"
}

/// A relative path with `/` between its parts on every system.
pub(super) fn slashed(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}
