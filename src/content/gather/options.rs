//! The options that a page is read with. Pages in the same surroundings share them.

use super::Gatherer;
use crate::content::Reader;
use crate::content::page_options::PageOptions;
use crate::forge::Repository;
use crate::markdown::Options;
use crate::source::NodeId;

/// All that a page's options depend on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Surroundings {
    docs: Option<usize>,
    navbar: Option<NodeId>,
    /// The top of its repository.
    top: String,
    is_wiki: bool,
    lang: Option<String>,
}

impl Gatherer<'_> {
    pub(super) fn options_for(&mut self, file: NodeId) -> PageOptions {
        let Reader {
            project,
            tree,
            tools,
            ..
        } = *self.reader;
        let (path, navbar) = (tree.store_path(file), self.content.navbar_for(tree, file));
        let (top, repository) = tree.repository_of(project, &path);
        let surroundings = Surroundings {
            lang: (self.content.translations.variant(file)).map(|it| it.tag.clone()),
            docs: tools.number_for(&path),
            navbar: navbar.map(|navbar| navbar.file),
            top: top.to_owned(),
            is_wiki: self.reader.resolver().wiki_of(tree.parent(file)).is_some(),
        };
        let options = self
            .options
            .entry(surroundings)
            .or_insert_with_key(|around| {
                let extensions = navbar.map_or(&[][..], |navbar| &navbar.parsed.extensions);
                PageOptions::new(Options {
                    is_wiki: around.is_wiki,
                    lang: around.lang.as_ref().unwrap_or(&project.config.lang).clone(),
                    repository: repository.map(Repository::without_branch),
                    ..project.markdown_options(around.docs.map(|it| &*tools.all[it]), extensions)
                })
            });
        options.clone()
    }
}
