//! The front page, the sidebar and the footer of each wiki.

use std::sync::Arc;

use super::Gatherer;
use crate::content::outline::Outline;
use crate::content::wiki::{self, FOOTER_FILE, SIDEBAR_FILES};
use crate::diagnostic::Problem;
use crate::source::NodeId;

impl Gatherer<'_> {
    pub(super) fn take_wikis(&mut self) {
        let (tree, resolver) = (self.reader.tree, self.reader.resolver());
        for file in tree.files().filter(|&file| !tree.is_on_request(file)) {
            let (name, folder) = (tree.name(file), tree.parent(file));
            if !wiki::is_wiki_frame(name) && !wiki::HOME_FILES.contains(&name) {
                continue;
            }
            let taken = match resolver.wiki_of(folder) {
                None => continue,
                Some(_) if name == FOOTER_FILE => self.take_footer(file),
                Some(_) if SIDEBAR_FILES.contains(&name) => self.take_sidebar(file),
                Some(top) => {
                    if top == folder {
                        self.content.home_pages.entry(top).or_insert(file);
                    }
                    continue;
                }
            };
            if let Err(problem) = taken {
                self.fail(file, problem);
            }
        }
    }

    /// The sidebar of a folder within a wiki mostly repeats the outer one, which then has the say.
    fn take_sidebar(&mut self, file: NodeId) -> Result<(), Problem> {
        let tree = self.reader.tree;
        if let Some(outline) = Outline::from_sidebar(self.reader, file)? {
            self.content.frames.insert(file);
            let outlines = &mut self.content.outlines;
            if !tree
                .ancestry(file)
                .any(|above| outlines.contains_key(&above))
            {
                outlines.insert(tree.parent(file), Arc::new(outline));
            }
        }
        Ok(())
    }

    fn take_footer(&mut self, file: NodeId) -> Result<(), Problem> {
        let footer = self.reader.footer(file, &self.options_for(file))?;
        self.content.frames.insert(file);
        let folder = self.reader.tree.parent(file);
        for link in footer.links() {
            if let Some(destination) = footer.destination(link, folder) {
                self.request(link, destination, false);
            }
        }
        self.content.footers.insert(folder, Arc::new(footer));
        Ok(())
    }
}
