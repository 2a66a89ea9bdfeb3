//! The style sheets that `extra_css` names, with the sheets, fonts and images that they use.

use std::collections::{BTreeMap, BTreeSet};

use percent_encoding::percent_decode_str;

use super::css_urls::urls;
use super::{Asset, ThemeSettings};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::encoding::decode;
use crate::store::Kind;
use crate::{paths, svg};

/// What a sheet may publish.
const RESOURCE_EXTENSIONS: &[&str] = &[
    "avif", "css", "gif", "jpeg", "jpg", "otf", "png", "svg", "ttf", "webp", "woff", "woff2",
];

pub(super) enum Sheet {
    Remote { url: String },
    Local { path: String, text: String },
}

pub(super) struct ExtraCss {
    pub sheets: Vec<Sheet>,
    pub assets: Vec<Asset>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn read(settings: &ThemeSettings) -> Result<ExtraCss, Diagnostic> {
    let mut reader = Reader {
        settings,
        files: BTreeMap::new(),
        seen: BTreeSet::new(),
        warnings: Vec::new(),
    };
    let mut sheets = Vec::new();
    for name in settings.extra_css {
        let remote = ["https://", "http://", "//"];
        if remote.iter().any(|start| name.starts_with(start)) {
            sheets.push(Sheet::Remote { url: name.clone() });
        } else {
            sheets.extend(reader.named_sheet(name)?);
        }
    }
    let assets = reader
        .files
        .into_iter()
        .map(|(path, bytes)| Asset { path, bytes });
    Ok(ExtraCss {
        sheets,
        assets: assets.collect(),
        warnings: reader.warnings,
    })
}

/// Its paths start at the folder of the configuration, which no style may leave.
struct Reader<'a> {
    settings: &'a ThemeSettings<'a>,
    /// By their paths in the site.
    files: BTreeMap<String, Vec<u8>>,
    seen: BTreeSet<String>,
    warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    /// `None` if it is withheld.
    fn named_sheet(&mut self, name: &str) -> Result<Option<Sheet>, Diagnostic> {
        let mistake = |cause: &str| {
            Diagnostic::general(
                Code::Config,
                format!("`extra_css` names `{name}`, which {cause}"),
            )
        };
        let base = self.settings.base;
        let in_store = base.inner_path(name);
        let written = in_store
            .as_deref()
            .and_then(|path| paths::below(&base.folder, path));
        let written = written.ok_or_else(|| mistake("is outside the source folder"))?;
        let real = self.real_file(written).map_err(mistake)?;
        // To name a style sheet is to spell out the dot-folders that it lies in, as a `copy` pattern may.
        let opened = paths::strip_extension(&real, &["css"]).map_or("", |_| paths::parent(written));
        if let Some(reason) = self.reason_to_withhold(written, &real, opened) {
            let message = format!("`extra_css` names this, but it is not published: {reason}");
            self.warnings.push(
                Problem::new(Code::UnpublishedFile, Position::START, message).warning_in(written),
            );
            return Ok(None);
        }
        let bytes = self
            .bytes(&real)
            .map_err(|error| mistake(&format!("cannot be read: {error}")))?;
        let text = decode(bytes).text;
        let path = published_path(&real);
        let mut waiting = vec![(real, text.clone())];
        while let Some((sheet, text)) = waiting.pop() {
            for (position, url) in urls(&text) {
                waiting.extend(self.take_resource(&sheet, position, &url, opened));
            }
            self.files.insert(published_path(&sheet), text.into_bytes());
        }
        Ok(Some(Sheet::Local { path, text }))
    }

    /// Returns another sheet, with its text, for the caller to look through.
    fn take_resource(
        &mut self,
        sheet: &str,
        position: Position,
        url: &str,
        opened: &str,
    ) -> Option<(String, String)> {
        let relative = percent_decode_str(url.split(['?', '#']).next()?).decode_utf8_lossy();
        let (path, steps_above) = paths::follow(paths::parent(sheet), &relative);
        if steps_above > 0 || relative.starts_with('/') || relative.contains([':', '\\']) {
            return None;
        }
        paths::strip_extension(&path, RESOURCE_EXTENSIONS)?;
        // A browser passes over a missing font or image, and so does the build.
        let real = self.real_file(&path).ok()?;
        if let Some(reason) = self.reason_to_withhold(&path, &real, opened) {
            let message = format!("`{relative}` is not published: {reason}");
            self.warnings
                .push(Problem::new(Code::UnpublishedFile, position, message).warning_in(sheet));
            return None;
        }
        if !self.seen.insert(real.clone()) && path.ends_with(".css") {
            return None;
        }
        let bytes = self.bytes(&real).ok()?;
        if paths::strip_extension(&path, &["css"]).is_some() {
            return Some((path, decode(bytes).text));
        }
        let cleaned = (self.settings.cleans_svg && svg::is_svg(&path)).then(|| svg::clean(&bytes));
        self.files
            .insert(published_path(&path), cleaned.flatten().unwrap_or(bytes));
        None
    }

    /// Where a path leads through any symlinks, or the end of a sentence that says why it is of no use.
    fn real_file(&self, path: &str) -> Result<String, &'static str> {
        let base = self.settings.base;
        let in_store = paths::join(&base.folder, path);
        base.store.kind(&in_store).ok_or("does not exist")?;
        let real = base.store.link_target(&in_store);
        let inner = real
            .as_deref()
            .and_then(|real| paths::below(&base.folder, real));
        let inner = inner.ok_or("is outside the source folder")?;
        match base.store.kind(&paths::join(&base.folder, inner)) {
            Some(Kind::File) => Ok(inner.to_owned()),
            _ => Err("is no file"),
        }
    }

    fn reason_to_withhold(&self, written: &str, real: &str, opened: &str) -> Option<&'static str> {
        [written, real]
            .into_iter()
            .find_map(|path| (self.settings.withholds)(path, opened))
    }

    fn bytes(&self, path: &str) -> std::io::Result<Vec<u8>> {
        let base = self.settings.base;
        base.store.read(&paths::join(&base.folder, path), u64::MAX)
    }
}

/// Files keep their places relative to each other. Hosts hide dot-files, so none is made.
fn published_path(path: &str) -> String {
    format!("_mdtiles/extra/{path}").replace("/.", "/_.")
}
