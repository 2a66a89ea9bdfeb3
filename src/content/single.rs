//! One document on its own, with the settings of the project that it lies in.

use std::path::Path;

use super::included::Includer;
use super::{LocalUrl, percent_decoded};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::guard::guarded;
use crate::markdown::{self, Options, WholeDocument};
use crate::paths;
use crate::project::{Docs, NAVBAR_FILE, Overrides, Project, Toolset, root_for_file};
use crate::source::{self, Rules, Tree};
use crate::store::{self, Disk};

const STANDARD_INPUT: &str = "<stdin>";

/// A parsed document, with the project whose settings apply to it.
pub(crate) struct Single {
    pub project: Project,
    /// From the project's root.
    pub path: String,
    /// As the user gave it.
    name: String,
    pub tools: Toolset,
    pub document: WholeDocument,
}

impl Single {
    /// Without a file, reads standard input as if it stood in the current folder.
    pub(crate) fn read(file: Option<&Path>, overrides: &Overrides) -> Result<Single, Diagnostic> {
        let name = file.map_or(STANDARD_INPUT.to_owned(), |file| file.display().to_string());
        if let Some(file) = file.filter(|file| !file.exists() || file.is_dir()) {
            let cause = if file.is_dir() {
                "is a folder; `mdtiles build` takes those"
            } else {
                "does not exist"
            };
            return Err(Diagnostic::general(
                Code::Usage,
                format!("`{name}` {cause}"),
            ));
        }
        let current = Path::new(".").canonicalize().ok();
        let (root, path) = root_for_file(
            file.unwrap_or(Path::new(STANDARD_INPUT)),
            current.as_deref(),
        )?;
        let project = Project::open(&root, overrides)?;
        let in_store = paths::within(&project.top, &root.join(&path)).unwrap_or(path);
        let tools = Toolset::find(&project, paths::parent(&in_store), Vec::new(), &|_| {
            Vec::new()
        });
        let path = paths::relative(project.prefix(), &in_store);
        let limit = project.config.input_limit;
        let parse = || {
            let decoded = match file {
                Some(file) => {
                    let (folder, name) = Disk::around(file);
                    store::read_text(&folder, &name, limit)?
                }
                None => store::read_standard_input(limit)?,
            };
            let options = options_for(&project, tools.docs_for(&in_store), &path);
            let includer = Includer::new(&project, None, &in_store);
            let (mut document, _) = includer.parse(&decoded.text, &options)?;
            document.problems.extend(decoded.problem);
            Ok(document)
        };
        let document = guarded(parse).map_err(|problem| problem.error_in(&name))?;
        Ok(Single {
            project,
            path,
            name,
            tools,
            document,
        })
    }

    /// The part of the repository that the document's links can reach.
    pub(crate) fn linked_files(&self) -> Result<Tree, Diagnostic> {
        let mut rules = Rules::of(&self.project);
        rules.focus = Some(self.path.clone());
        rules.only = Some(linked_paths(self));
        source::scan(&self.project, rules)
    }

    pub(crate) fn warnings(&self, more: Vec<Problem>) -> Vec<Diagnostic> {
        let config = &self.project.config;
        let problems = self
            .document
            .problems
            .iter()
            .cloned()
            .chain(more)
            .filter(|problem| !config.silences(problem.code, &self.path));
        let mut warnings: Vec<_> = problems
            .map(|problem| problem.warning_in(&self.name))
            .chain(config.warnings.iter().cloned())
            .collect();
        warnings.sort();
        warnings
    }
}

fn options_for(project: &Project, docs: Option<&Docs>, path: &str) -> Options {
    let options = project.markdown_options(docs, &[]);
    let read_navbar = |folder: &str| {
        let path = paths::join(project.prefix(), &paths::join(folder, NAVBAR_FILE));
        store::read_text(&*project.store, &path, project.config.input_limit).ok()
    };
    let nearest = paths::folders_above(path)
        .rev()
        .chain([""])
        .find_map(read_navbar);
    match nearest.and_then(|decoded| markdown::parse_navbar(&decoded.text, &options).ok()) {
        Some(navbar) if !navbar.is_prose => project.markdown_options(docs, &navbar.extensions),
        _ => options,
    }
}

/// All that the document's links could mean, so that the rest of a large repository is not walked.
fn linked_paths(input: &Single) -> Vec<String> {
    let (project, mut found) = (&input.project, Vec::new());
    for link in &input.document.links {
        let written = percent_decoded(LocalUrl::split(&link.url).path);
        let starts = [
            paths::join(project.prefix(), paths::parent(&input.path)),
            project.prefix().to_owned(),
            String::new(),
        ];
        let meant = starts.iter().map(|start| paths::follow(start, &written).0);
        found.extend(
            meant.filter_map(|path| Some(paths::below(project.prefix(), &path)?.to_owned())),
        );
    }
    found.sort_unstable();
    found.dedup();
    let real = |path: &String| {
        let real = project
            .store
            .link_target(&paths::join(project.prefix(), path))?;
        Some(paths::below(project.prefix(), &real)?.to_owned())
    };
    found.extend(found.iter().filter_map(real).collect::<Vec<_>>());
    found
}
