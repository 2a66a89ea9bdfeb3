//! The files that settings add to a site: the print page, a front page, and an importer's own.

use super::routes::{Item, Routes};
use super::urls::INDEX_FILE;
use crate::content::{Content, Destination};
use crate::diagnostic::{Code, Position, Problem};
use crate::project::Project;
use crate::source::{NodeId, Tree};

const PRINT_FILE: &str = "print.html";

impl Routes {
    /// Where only listed pages are published, the first stands in for a missing front page.
    pub(super) fn assign_front_page(&mut self, content: &Content) {
        let mut links = content
            .outlines
            .values()
            .flat_map(|outline| outline.links());
        let first = links.find_map(|(_, destination)| match destination {
            Destination::Node(file) if content.pages.contains_key(file) => Some(*file),
            _ => None,
        });
        if let Some(first) = first.filter(|_| self.is_free(INDEX_FILE)) {
            self.items.insert(INDEX_FILE.to_owned(), Item::Page(first));
        }
    }

    /// They have the weakest claim, so that no source loses its path to them.
    pub(super) fn assign_added_files(&mut self, project: &Project, tree: &Tree) {
        for (number, (path, _)) in project.extra_files().iter().enumerate() {
            if self.is_free(path) {
                self.items.insert((*path).to_owned(), Item::Extra(number));
            }
        }
        if !project.config.print {
            return;
        }
        let numbered = (2..).map(|number| format!("print-{number}.html"));
        let mut paths = [PRINT_FILE.to_owned()].into_iter().chain(numbered);
        // Some disks ignore letter case.
        let owner = |wanted: &str| {
            self.items
                .iter()
                .find(|(path, _)| path.eq_ignore_ascii_case(wanted))
        };
        let path = paths
            .find(|path| self.is_free(path) && owner(path).is_none())
            .unwrap_or_default();
        if path != PRINT_FILE {
            let message = format!(
                "this has the path `{PRINT_FILE}`, so the print page is published as `{path}`"
            );
            let (file, position) = match owner(PRINT_FILE).map(|(_, item)| *item) {
                Some(Item::Redirect(number)) => {
                    let to = &project.config.redirects[number].to;
                    (to.file.to_string(), to.link.position)
                }
                item => {
                    let node = item.and_then(Item::source).or(tree.find(PRINT_FILE));
                    (tree.shown(node.unwrap_or(NodeId::ROOT)), Position::START)
                }
            };
            let help = "rename it, or set `print: false` in mdtiles.yaml".to_owned();
            let problem = Problem::new(Code::PathConflict, position, message).with_help(help);
            self.warnings.push(problem.warning_in(&file));
        }
        self.items.insert(path.clone(), Item::Print);
        self.print_path = Some(path);
    }
}
