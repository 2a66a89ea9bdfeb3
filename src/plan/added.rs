//! The files that settings add to a site: the print page, plain text, and an importer's own.

use super::routes::{Item, NOT_FOUND_FILE, Routes, numbered};
use crate::diagnostic::{Code, Position, Problem};
use crate::project::{Project, UrlStyle};
use crate::source::{NodeId, Tree};

const PRINT_FILE: &str = "print.html";
const COPY_SCRIPT: &str = "_mdtiles/copy-page.js";

impl Routes {
    /// They have the weakest claim, so that no source loses its path to them.
    pub(super) fn assign_added_files(&mut self, project: &Project, tree: &Tree) {
        for (number, (path, _)) in project.extra_files().iter().enumerate() {
            if self.is_free(path) {
                self.items.insert((*path).to_owned(), Item::Extra(number));
            }
        }
        if project.config.print {
            self.print_path = Some(self.add_file(project, tree, PRINT_FILE, "print", Item::Print));
        }
        if project.config.llms {
            self.add_file(project, tree, "llms.txt", "llms", Item::LlmsIndex);
            self.add_file(project, tree, "llms-full.txt", "llms", Item::LlmsWhole);
            self.items.insert(COPY_SCRIPT.to_owned(), Item::CopyScript);
            self.assign_markdown_copies(project);
        }
    }

    pub(crate) fn markdown_copy(&self, page: NodeId) -> Option<&str> {
        self.copy_paths.get(&page).map(String::as_str)
    }

    /// At a page's path with `.md` added, as llmstxt.org has it. Under directory URLs MkDocs has `index.md`.
    fn assign_markdown_copies(&mut self, project: &Project) {
        let is_page = |(path, item): (&String, &Item)| match *item {
            Item::Page(file) if self.page_path(file) == Some(path) && path != NOT_FOUND_FILE => {
                Some((path.clone(), file))
            }
            _ => None,
        };
        for (page, file) in self.items.iter().filter_map(is_page).collect::<Vec<_>>() {
            let stem = page
                .strip_suffix(".html")
                .filter(|_| project.config.urls == UrlStyle::Directories);
            let mut paths = stem
                .into_iter()
                .chain([page.as_str()])
                .map(|stem| format!("{stem}.md"));
            if let Some(path) = paths.find(|path| self.is_free(path)) {
                self.items.insert(path.clone(), Item::Markdown(file));
                self.copy_paths.insert(file, path);
            }
        }
    }

    /// Gives the file that the setting `key` asks for its path, or a numbered one with a warning.
    fn add_file(
        &mut self,
        project: &Project,
        tree: &Tree,
        wanted: &str,
        key: &str,
        item: Item,
    ) -> String {
        let mut paths = [wanted.to_owned()].into_iter().chain(numbered(wanted));
        // Some disks ignore letter case.
        let owner = |wanted: &str| {
            self.items
                .iter()
                .find(|(path, _)| path.eq_ignore_ascii_case(wanted))
        };
        let path = paths
            .find(|path| self.is_free(path) && owner(path).is_none())
            .unwrap_or_default();
        if path != wanted {
            let message = format!(
                "this has the path `{wanted}`, so the file that `{key}` asks for is published as `{path}`"
            );
            let (file, position) = match owner(wanted).map(|(_, item)| *item) {
                Some(Item::Redirect(number)) => {
                    let to = &project.config.redirects[number].to;
                    (to.file.to_string(), to.link.position)
                }
                item => {
                    let node = item.and_then(Item::source).or(tree.find(wanted));
                    (tree.shown(node.unwrap_or(NodeId::ROOT)), Position::START)
                }
            };
            let help = format!("rename it, or set `{key}: false` in mdtiles.yaml");
            let problem = Problem::new(Code::PathConflict, position, message).with_help(help);
            self.warnings.push(problem.warning_in(&file));
        }
        self.items.insert(path.clone(), item);
        path
    }
}
