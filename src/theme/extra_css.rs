//! The style sheets that `extra_css` names, with the fonts and images that they use.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::Asset;
use super::folder::slashed;
use crate::diagnostic::{Code, Diagnostic};
use crate::encoding::decode;

/// What a sheet's `url()` may publish.
const RESOURCE_EXTENSIONS: &[&str] = &[
    "avif", "gif", "jpeg", "jpg", "otf", "png", "svg", "ttf", "webp", "woff", "woff2",
];

pub(super) enum Sheet {
    Remote { url: String },
    Local { path: String, text: String },
}

pub(super) struct ExtraCss {
    pub sheets: Vec<Sheet>,
    pub assets: Vec<Asset>,
}

pub(super) fn read(root: &Path, names: &[String]) -> Result<ExtraCss, Diagnostic> {
    let mut sheets = Vec::new();
    let mut files = BTreeMap::new();
    for name in names {
        let remote = ["https://", "http://", "//"];
        if remote.iter().any(|start| name.starts_with(start)) {
            sheets.push(Sheet::Remote { url: name.clone() });
            continue;
        }
        let (place, bytes) = read_inside(root, Path::new(name)).map_err(|cause| {
            let message = format!("`extra_css` names `{name}`, which {cause}");
            Diagnostic::general(Code::Config, message)
        })?;
        let text = decode(bytes).text;
        for resource in resources(&text) {
            // A browser passes over a missing font or image, and so does the build.
            if let Ok((place, bytes)) = read_inside(root, &place.with_file_name(resource)) {
                files.insert(published_path(&place), bytes);
            }
        }
        let path = published_path(&place);
        files.insert(path.clone(), text.clone().into_bytes());
        sheets.push(Sheet::Local { path, text });
    }
    let assets = files.into_iter().map(|(path, bytes)| Asset { path, bytes });
    Ok(ExtraCss {
        sheets,
        assets: assets.collect(),
    })
}

/// The file's real place within `root` and its bytes, or the end of a sentence that says why not.
fn read_inside(root: &Path, path: &Path) -> Result<(PathBuf, Vec<u8>), String> {
    let unreadable = |error| format!("cannot be read: {error}");
    let root = Path::new(".").join(root).canonicalize();
    let root = root.map_err(unreadable)?;
    // As in a link, a leading slash means the top of the source folder.
    let from_top = path.strip_prefix("/").ok().filter(|_| !path.is_file());
    let real = root.join(from_top.unwrap_or(path)).canonicalize();
    let real = real.map_err(unreadable)?;
    let place = real.strip_prefix(&root);
    let place = place.map_err(|_| "is outside the source folder")?;
    Ok((place.to_owned(), fs::read(&real).map_err(unreadable)?))
}

/// Files keep their places relative to each other. Hosts hide dot-files, so none is made.
fn published_path(place: &Path) -> String {
    format!("_mdtiles/extra/{}", slashed(place)).replace("/.", "/_.")
}

/// The relative paths of fonts and images in `url()`.
fn resources(css: &str) -> impl Iterator<Item = String> {
    css.split("url(").skip(1).filter_map(|rest| {
        let url = rest.split_once(')')?.0.trim().trim_matches(['"', '\'']);
        let path = percent_decode_str(url.split(['?', '#']).next()?).decode_utf8_lossy();
        let extension = path.rsplit_once('.')?.1.to_ascii_lowercase();
        let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
        let is_relative = !path.starts_with('/') && !path.contains(':');
        let is_wanted = RESOURCE_EXTENSIONS.contains(&extension.as_str());
        (is_relative && is_wanted && !path.split('/').any(is_hidden)).then(|| path.into_owned())
    })
}
