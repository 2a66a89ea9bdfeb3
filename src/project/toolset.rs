//! The folders of a site that belong to other tools.

use std::sync::Arc;

use foldhash::HashMap;

use super::files::{ConfigFiles, Listing};
use super::tools::{self, Level};
use super::{Docs, Project};
use crate::diagnostic::Diagnostic;
use crate::paths;

/// Where a project often lies whose docs are beside it.
const SITE_FOLDER: &str = "website";
/// Where a common marker is looked for below the folder being built.
const DOCS_FOLDER: &str = "docs";

#[derive(Default)]
pub(crate) struct Toolset {
    pub all: Vec<Arc<Docs>>,
    pub notes: Vec<Diagnostic>,
    /// The files in the store that all this came from.
    pub files: Vec<String>,
    /// A line that tells of a project that is only recognised, and could be imported.
    pub hint: Option<String>,
    by_folder: HashMap<String, usize>,
}

impl Toolset {
    /// Whether a file or folder of this name may show that a tool is in use.
    pub(crate) fn is_marker(name: &str) -> bool {
        tools::markers().any(|marker| marker == name) && !tools::COMMON_MARKERS.contains(&name)
    }

    /// Reads these markers, and any in `folder`, above it or in a `website` beside it. All are paths in the store.
    pub(crate) fn find(
        project: &Project,
        folder: &str,
        mut markers: Vec<String>,
        in_site: Listing,
    ) -> Toolset {
        let mut toolset = Toolset::default();
        if let Some(imported) = &project.config.imported {
            toolset.all.push(Arc::clone(imported));
            toolset.by_folder.insert(project.prefix().to_owned(), 0);
        } else if project.config.flavor.is_none() {
            let beside = paths::ancestors(folder)
                .filter(|it| *it != folder)
                .flat_map(|it| ["", SITE_FOLDER].map(|name| paths::join(it, name)));
            for place in beside.chain([folder.to_owned()]) {
                let possible = tools::markers().map(|name| paths::join(&place, name));
                markers.extend(possible.filter(|path| project.store.kind(path).is_some()));
            }
            let in_docs = tools::COMMON_MARKERS
                .map(|name| paths::join(&paths::join(folder, DOCS_FOLDER), name));
            markers.extend(
                in_docs
                    .into_iter()
                    .filter(|path| project.store.kind(path).is_some()),
            );
            markers.sort_unstable();
            markers.dedup();
            let files = ConfigFiles::new(&*project.store, &project.start).with_listing(in_site);
            let level = match project.overrides.is_for_one_document {
                true => Level::Located,
                false => Level::Recognised,
            };
            let (found, notes) = tools::recognise(&files, &markers, level);
            toolset.by_folder = found
                .iter()
                .map(|docs| docs.folder.clone())
                .zip(0..)
                .collect();
            toolset.all = found.into_iter().map(Arc::new).collect();
            (toolset.notes, toolset.files) = (notes, files.take_paths());
        }
        // A project above the site whose docs lie beside it is no concern of this build.
        let overlaps = |docs: &&Arc<Docs>| {
            let site = project.prefix();
            project.config.imported.is_some()
                || paths::below(site, &docs.folder)
                    .or(paths::below(&docs.folder, site))
                    .is_some()
        };
        let notes: Vec<_> = toolset
            .all
            .iter()
            .filter(overlaps)
            .flat_map(|docs| docs.notes.clone())
            .collect();
        let first = toolset
            .all
            .iter()
            .filter(overlaps)
            .find(|docs| docs.can_be_imported() && project.config.imported.is_none());
        toolset.hint = first.map(|docs| hint(project, docs));
        toolset.notes.extend(notes);
        toolset
    }

    /// The innermost docs folder that is or holds a path of the store.
    pub(crate) fn docs_for(&self, path: &str) -> Option<&Docs> {
        Some(&self.all[self.number_for(path)?])
    }

    pub(crate) fn is_mdx_page(&self, path: &str) -> bool {
        let is_page = |docs: &Docs| paths::below(&docs.folder, path).is_some_and(docs.is_mdx_page);
        self.docs_for(path).is_some_and(is_page)
    }

    /// Its place in `all`.
    pub(crate) fn number_for(&self, path: &str) -> Option<usize> {
        if self.all.is_empty() {
            return None;
        }
        let mut folders = [path].into_iter().chain(paths::ancestors(path).rev());
        folders.find_map(|folder| self.by_folder.get(folder).copied())
    }
}

fn hint(project: &Project, docs: &Docs) -> String {
    let file = project.top.join(&docs.file);
    let here = std::path::Path::new(".").canonicalize().unwrap_or_default();
    let file = file.strip_prefix(here).unwrap_or(&file).display();
    format!(
        "This is a project for {}. `--config {file}` gives its own site, at its own URLs.",
        docs.tool.name
    )
}
