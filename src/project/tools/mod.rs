//! Projects written for other site generators. Each tool is one importer, and one name in [`TOOLS`].
//!
//! An importer only translates: it reads the tool's files as data and describes a docs folder in our terms.

mod docsify;
mod docusaurus;
mod jekyll;
mod mdbook;
mod mkdocs;
mod pages;
mod program;
mod vitepress;

use std::sync::Arc;

use super::addresses::Addresses;
use super::files::ConfigFiles;
use super::outline::Outline;
use super::versions::Deployment;
use crate::data::{Node, Value};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::markdown::{Extension, Flavor, Options};
use crate::paths;
use crate::store::Store;

/// Of two that claim one folder, the first has it.
const TOOLS: &[&Tool] = &[
    &mkdocs::TOOL,
    &mdbook::TOOL,
    &docusaurus::TOOL,
    &vitepress::TOOL,
    &docsify::TOOL,
    &jekyll::TOOL,
];

/// Markers whose names are too common to be worth reading in every folder.
pub(super) const COMMON_MARKERS: [&str; 1] = [docsify::SHELL];

/// The first of these among a project's extra files is its favicon.
pub(crate) const FAVICONS: [&str; 2] = ["favicon.svg", "favicon.png"];

pub(crate) struct Tool {
    pub name: &'static str,
    /// The names of the files or folders that it is found by.
    markers: &'static [&'static str],
    /// Set if it can be imported. Says whether a file of any name is its configuration, by name and text.
    claims: Option<fn(&str, &str) -> bool>,
    /// Reads the project of a marker, by its path in the store. It may have several docs folders, or none.
    read: fn(&ConfigFiles, &str, Level) -> Result<Vec<Docs>, Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    /// Only where its pages lie and how they are read matters, and not their order.
    Located,
    /// Its pages are read as it reads them, in a site of ours.
    Recognised,
    /// The site takes its place.
    Imported,
}

/// A folder of pages that were written for another tool. Paths are those of the store.
pub(crate) struct Docs {
    pub tool: &'static Tool,
    /// The marker.
    pub file: String,
    pub folder: String,
    /// How its pages are read. The user's own settings are laid over these.
    pub options: Options,
    pub outline: Option<Outline>,
    /// Where a link that starts with `/` is tried first, in order.
    pub link_roots: Vec<String>,
    /// Whether links may have been written from a page's URL `a/b/`, rather than from its file `a/b.md`.
    pub has_directory_links: bool,
    /// Whether a link that leaves the folder may be meant for another site on the same host.
    pub has_outside_links: bool,
    /// Set if links may have been written for URLs that the files' names do not give.
    pub addresses: Option<Arc<Addresses>>,
    /// Pages that have no entry, with or without an outline.
    pub out_of_navigation: Vec<String>,
    /// Says whether an `.mdx` file is a page, by its path from the folder.
    pub is_mdx_page: fn(&str) -> bool,
    /// Keys of `mdtiles.yaml`, and the default output folder. They count only when it is imported.
    pub settings: Node,
    pub output: Option<String>,
    pub deployment: Option<Deployment>,
    /// If it is imported, files for the top of the site that do not lie in the folder.
    pub extra_files: Vec<(&'static str, Vec<u8>)>,
    /// What is passed over, and any other finding in the tool's files.
    pub notes: Vec<Diagnostic>,
}

impl Docs {
    fn new(tool: &'static Tool, flavor: Flavor, file: &str, folder: &str) -> Docs {
        let mut options = Options::new(flavor);
        options.includes.project = paths::parent(file).to_owned();
        options.includes.docs = folder.to_owned();
        Docs {
            tool,
            file: file.to_owned(),
            folder: folder.to_owned(),
            options,
            outline: None,
            link_roots: vec![folder.to_owned()],
            has_directory_links: false,
            addresses: None,
            out_of_navigation: Vec::new(),
            is_mdx_page: |_| false,
            has_outside_links: false,
            extra_files: Vec::new(),
            settings: Node {
                value: Value::Map(Vec::new()),
                tag: None,
                file: file.into(),
                position: Position::START,
            },
            output: None,
            deployment: None,
            notes: Vec::new(),
        }
    }

    /// Carries a value of the tool's over to one of our keys, if it is there.
    fn carry(&mut self, key: &str, value: Option<&Node>) {
        if let Some(value) = value {
            self.settings.set(key, value.clone());
        }
    }

    /// Likewise, for a locale such as `pt_BR`.
    fn carry_lang(&mut self, locale: Option<&Node>) {
        let tag = locale.and_then(|it| Some(it.with(it.text()?.replace('_', "-"))));
        self.carry("lang", tag.as_ref());
    }

    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.settings.set(key, self.settings.with(value));
    }

    fn switch(&mut self, extension: &str, is_on: bool) {
        if let Some(extension) = Extension::from_name(extension) {
            self.options.extensions.set(extension, is_on);
        }
    }

    pub(crate) fn can_be_imported(&self) -> bool {
        self.tool.claims.is_some()
    }
}

/// The names that some tool is found by.
pub(crate) fn markers() -> impl Iterator<Item = &'static str> {
    TOOLS.iter().flat_map(|tool| tool.markers).copied()
}

/// The docs folders of these markers, and a note for each that cannot be read.
pub(super) fn recognise(
    files: &ConfigFiles,
    markers: &[String],
    level: Level,
) -> (Vec<Docs>, Vec<Diagnostic>) {
    let (mut found, mut notes) = (Vec::<Docs>::new(), Vec::new());
    let mut folders = foldhash::HashSet::default();
    for tool in TOOLS {
        for name in tool.markers {
            for marker in markers.iter().filter(|marker| paths::name(marker) == *name) {
                match (tool.read)(files, marker, level) {
                    Ok(all) => found.extend(
                        all.into_iter()
                            .filter(|docs| folders.insert(docs.folder.clone())),
                    ),
                    Err(mistake) => notes.push(as_note(mistake).with_help(format!(
                        "until it can be read, its pages are not read as {}'s",
                        tool.name
                    ))),
                }
            }
        }
    }
    (found, notes)
}

pub(super) fn is_importable(store: &dyn Store, path: &str) -> bool {
    importer_of(store, path).is_some()
}

fn importer_of(store: &dyn Store, path: &str) -> Option<&'static Tool> {
    let text = crate::store::read_text(store, path, super::files::MAX_CONFIG_BYTES)
        .ok()?
        .text;
    let claims = |tool: &&Tool| {
        tool.claims
            .is_some_and(|claims| claims(paths::name(path), &text))
    };
    TOOLS.iter().copied().find(claims)
}

/// The mistake of asking to import a file of a tool that is only ever recognised.
pub(super) fn refusal_to_import(shown: &str) -> Option<Diagnostic> {
    let mut names = shown.rsplit(['/', '\\']);
    let (name, folder) = (names.next(), names.next());
    let is_marker = |marker: &&str| [name, folder].contains(&Some(*marker));
    let tool = (TOOLS.iter()).find(|it| it.claims.is_none() && it.markers.iter().any(is_marker))?;
    let message = format!(
        "cannot import `{shown}`: a {} project is only recognised",
        tool.name
    );
    let help = "build its folder without `--config` or `import`, and it is found by itself";
    Some(Diagnostic::general(Code::Config, message).with_help(help.to_owned()))
}

pub(super) fn import(files: &ConfigFiles, path: &str) -> Result<Docs, Diagnostic> {
    let refusal = |cause: &str| {
        Diagnostic::general(
            Code::Config,
            format!("cannot import `{}`: {cause}", files.shown(path)),
        )
    };
    let Some(tool) = importer_of(files.store, path) else {
        if let Some(refusal) = refusal_to_import(&files.shown(path)) {
            return Err(refusal);
        }
        let importable = TOOLS.iter().filter(|tool| tool.claims.is_some());
        let names: Vec<_> = importable.flat_map(|tool| tool.markers).copied().collect();
        let cause = if files.exists(path) {
            "it is no configuration that mdtiles knows"
        } else {
            "it does not exist"
        };
        return Err(
            refusal(cause).with_help(format!("these can be imported: {}", names.join(", ")))
        );
    };
    let first = (tool.read)(files, path, Level::Imported)?
        .into_iter()
        .next();
    first.ok_or_else(|| refusal("it names no docs folder"))
}

/// A mistake in another tool's file that does not stop our build.
pub(super) fn as_note(mistake: Diagnostic) -> Diagnostic {
    Problem::new(Code::Unsupported, mistake.position, mistake.message)
        .with_help(mistake.help)
        .warning_in(&mistake.file)
}

/// What readers miss without each of some add-ons.
type Missed = [(&'static [&'static str], &'static str)];

/// The note for an add-on of some kind, such as a plug-in, whose name stands at `place`.
fn not_run(place: &Node, kind: &str, name: &str, known: &Missed) -> Diagnostic {
    let known = known.iter().find(|(names, _)| names.contains(&name));
    let missed = known.map_or("whatever it adds or changes is missing", |it| it.1);
    place.unsupported(format!("the {kind} `{name}` is not run, so {missed}"))
}
