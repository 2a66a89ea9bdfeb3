//! Joins a theme's styles into one sheet and its scripts into one script.

use super::built_in::{self, File};
use super::folder::{Folder, Texts};

pub(super) const STYLESHEET: &str = "_mdtiles/theme.css";
pub(super) const SCRIPT: &str = "_mdtiles/theme.js";

/// A file to publish.
#[derive(Clone)]
pub(crate) struct Asset {
    /// From the top of the site. Not percent-encoded.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl Asset {
    pub(super) fn new(path_in_mdtiles: &str, bytes: Vec<u8>) -> Asset {
        let path = format!("_mdtiles/{path_in_mdtiles}");
        Asset { path, bytes }
    }
}

pub(super) struct Bundle {
    pub css: String,
    pub js: String,
}

impl Bundle {
    pub(super) fn new(folder: &Folder, settings_css: &str) -> Bundle {
        let mut css = String::new();
        for part in layered(built_in::STYLES, &folder.styles) {
            css.extend([part, "\n"]);
        }
        css.push_str(settings_css);

        let mut js = String::new();
        for part in layered(built_in::SCRIPTS, &folder.scripts) {
            // A function keeps each file's names to itself.
            js.extend(["(()=>{", part, "\n})();\n"]);
        }
        Bundle { css, js }
    }

    pub(super) fn into_assets(self) -> Vec<Asset> {
        let asset = |(path, text): (&str, String)| Asset {
            path: path.to_owned(),
            bytes: text.into_bytes(),
        };
        [(STYLESHEET, self.css), (SCRIPT, self.js)]
            .map(asset)
            .into()
    }
}

/// The built-in files, each replaced by the folder's of the same name, and then the folder's others.
fn layered<'a>(built_in: &'a [File], own: &'a Texts) -> impl Iterator<Item = &'a str> {
    let replaced = built_in.iter().map(|&(path, text)| match own.get(path) {
        Some(own) if own != text => own,
        _ => built_in::minified(path),
    });
    let added = own
        .iter()
        .filter(|(path, _)| built_in.iter().all(|(known, _)| known != path));
    replaced.chain(added.map(|(_, text)| text.as_str()))
}
