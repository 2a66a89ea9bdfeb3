//! Reading every configuration in a store, for the checks in [`crate::fuzzing`].

use std::path::Path;
use std::sync::Arc;

use super::files::ConfigFiles;
use super::{Config, Docs, Outline, Overrides, tools};
use crate::diagnostic::{Diagnostic, Position};
use crate::markdown::Options;
use crate::paths;
use crate::store::Store;

#[derive(Default)]
pub(crate) struct Reading {
    pub diagnostics: Vec<Diagnostic>,
    /// Where each link is said to be written.
    pub links: Vec<(Arc<str>, Position)>,
    /// For the pages of each docs folder.
    pub options: Vec<Options>,
}

/// Recognises each tool among `all` the files, imports those that can be, and loads our own files.
pub(crate) fn read(store: &dyn Store, all: &[String]) -> Reading {
    let in_site = |folder: &str| {
        let inside = all.iter().filter(|it| paths::below(folder, it).is_some());
        inside.cloned().collect()
    };
    let files = ConfigFiles::new(store, "").with_listing(&in_site);
    let mut markers: Vec<_> = (all.iter())
        .flat_map(|path| paths::folders_above(path).chain([path.as_str()]))
        .filter(|path| tools::markers().any(|name| name == paths::name(path)))
        .map(str::to_owned)
        .collect();
    markers.dedup();

    let mut reading = Reading::default();
    let (found, notes) = tools::recognise(&files, &markers, tools::Level::Recognised);
    reading.diagnostics = notes;
    found.iter().for_each(|docs| reading.add_docs(docs));
    markers.retain(|path| tools::is_importable(store, path));
    for stored_config in markers.into_iter().map(Some).chain([None]) {
        let overrides = Overrides {
            stored_config,
            ..Overrides::default()
        };
        match Config::load(&files, Path::new(""), &overrides) {
            Ok(config) => reading.add_config(&config),
            Err(mistake) => reading.diagnostics.push(mistake),
        }
    }
    reading
}

impl Reading {
    fn add_config(&mut self, config: &Config) {
        self.diagnostics.extend_from_slice(&config.warnings);
        let links = config.links().map(|it| (it.file.clone(), it.link.position));
        self.links.extend(links);
        self.add_outline(config.nav.as_ref());
        config.imported.iter().for_each(|docs| self.add_docs(docs));
        self.add_options(config.markdown_options(config.imported.as_deref(), &[]));
    }

    fn add_docs(&mut self, docs: &Docs) {
        self.diagnostics.extend_from_slice(&docs.notes);
        self.add_outline(docs.outline.as_ref());
        self.add_options(docs.options.clone());
    }

    fn add_outline(&mut self, outline: Option<&Outline>) {
        let items = outline.iter().flat_map(|it| &it.items);
        let places = items.filter_map(|it| Some((it.file.clone()?, it.link.as_ref()?.position)));
        self.links.extend(places);
    }

    fn add_options(&mut self, options: Options) {
        if !self.options.contains(&options) {
            self.options.push(options);
        }
    }
}
