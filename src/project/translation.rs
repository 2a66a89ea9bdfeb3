//! Another tool's settings written out as an `mdtiles.yaml`.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::config::usable;
use super::{Docs, ItemKind, Overrides, Project};
use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic};
use crate::markdown::{Extension, Options, Scheme};
use crate::paths;

pub(crate) struct Translation {
    /// For the folder of the tool's own file.
    pub yaml: String,
    /// What was passed over.
    pub notes: Vec<Diagnostic>,
    /// Whether the tool's file says something that no key does, and so is still imported.
    pub needs_original: bool,
}

pub(crate) fn translate(file: &Path) -> Result<Translation, Diagnostic> {
    let overrides = Overrides {
        config_file: Some(file.to_owned()),
        ..Overrides::default()
    };
    let folder = file.parent().filter(|folder| *folder != Path::new(""));
    let unknown = || {
        let message = format!("`{}` is no other tool's configuration", file.display());
        Diagnostic::general(Code::Usage, message)
            .with_help("`--from` takes files such as mkdocs.yml and book.toml".to_owned())
    };
    let project = Project::open(folder.unwrap_or(Path::new(".")), &overrides)?;
    let docs = project.config.imported.as_deref().ok_or_else(unknown)?;
    let (mut settings, _) = usable(&docs.settings);
    let from_file = |path: &str| match paths::relative(paths::parent(&docs.file), path) {
        way if way.is_empty() => ".".to_owned(),
        way => way,
    };
    settings.set("docs", settings.with(from_file(&docs.folder)));
    if let Some(output) = &docs.output {
        settings.set("output", settings.with(from_file(output)));
    }
    let has_all_markdown = add_markdown(&mut settings, &docs.options, from_file);
    let needs_original =
        !(add_nav(&mut settings, docs) && has_all_markdown && docs.extra_files.is_empty());
    if needs_original {
        settings.set("import", settings.with(paths::name(&docs.file)));
    }
    Ok(Translation {
        yaml: settings.to_yaml(),
        notes: [&docs.notes[..], &project.config.warnings].concat(),
        needs_original,
    })
}

/// Says whether the keys can hold the outline.
fn add_nav(settings: &mut Node, docs: &Docs) -> bool {
    let Some(outline) = &docs.outline else {
        return true;
    };
    // A book's `SUMMARY.md` is read where it lies.
    if settings.text_at("publish") == Some("listed") {
        return settings.truth_at("sidebar.numbers") == Some(true);
    }
    let fits = outline.source.is_none()
        && outline
            .items
            .iter()
            .all(|item| item.kind == ItemKind::Entry && item.number.is_none());
    if fits {
        settings.set("nav", outline.to_nav(settings));
    }
    fits
}

/// Says whether the keys hold all of the options.
fn add_markdown(
    settings: &mut Node,
    options: &Options,
    from_file: impl Fn(&str) -> String,
) -> bool {
    let plain = Options::new(options.flavor);
    let switched = |on: bool| -> Json {
        let differs = |&extension: &Extension| {
            options.extensions.contains(extension) == on
                && plain.extensions.contains(extension) != on
        };
        Extension::names()
            .filter(|name| Extension::from_name(name).filter(differs).is_some())
            .collect()
    };
    let includes = &options.includes;
    for (key, value) in [
        (
            "flavor",
            json!(format!("{:?}", options.flavor).to_lowercase()),
        ),
        ("enable", switched(true)),
        ("disable", switched(false)),
        (
            "snippet_folders",
            includes
                .snippet_folders
                .iter()
                .map(|it| from_file(it))
                .collect(),
        ),
        ("append", json!(includes.auto_append)),
        ("variables", json!(options.variables)),
    ] {
        if value != json!([]) && value != json!({}) {
            settings.set(&format!("markdown.{key}"), settings.with_json(&value));
        }
    }
    let mut written = plain;
    (written.extensions, written.variables) = (options.extensions, options.variables.clone());
    written.includes.project.clone_from(&includes.project);
    written.includes.docs.clone_from(&includes.docs);
    written
        .includes
        .snippet_folders
        .clone_from(&includes.snippet_folders);
    written
        .includes
        .auto_append
        .clone_from(&includes.auto_append);
    // Either way the anchor that spells an emoji's code is there, as one of those that `mixed` gives.
    if let (Some(Scheme::Python(ours)), Some(Scheme::Python(theirs))) =
        (&mut written.scheme, &options.scheme)
    {
        ours.spells_emoji = theirs.spells_emoji;
    }
    written == *options
}
