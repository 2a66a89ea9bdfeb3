//! The outlines that a language has by its settings or by a suffix.

use std::sync::Arc;

use super::Gatherer;
use crate::content::outline::{Outline, SUMMARY_FILE};
use crate::source::NodeId;

impl Gatherer<'_> {
    pub(super) fn take_language_outlines(&mut self) {
        let (config, tree) = (&self.reader.project.config, self.reader.tree);
        if config.languages.all.is_empty() {
            return;
        }
        for file in tree.files().filter(|&file| !tree.is_on_request(file)) {
            let marked = config.languages.of_file(tree.name(file));
            let Some(marked) = marked.filter(|it| it.bare == SUMMARY_FILE) else {
                continue;
            };
            if let Some(outline) = self.read_summary(file) {
                let place = (marked.language, tree.parent(file));
                self.content.language_outlines.insert(place, outline);
            }
        }
        for (id, language) in config.languages.all.iter().enumerate() {
            let Some(mut nav) = language.nav.clone() else {
                continue;
            };
            if config.sidebar.indexes {
                nav.fold_indexes();
            }
            let outline = Outline::resolve(self.reader, NodeId::ROOT, nav);
            self.content
                .language_outlines
                .insert((id, NodeId::ROOT), Arc::new(outline));
        }
    }
}
