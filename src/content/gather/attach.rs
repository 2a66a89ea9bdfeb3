//! The last step: which of the files that were asked for are published, and how.

use std::sync::Arc;

use rayon::prelude::*;

use super::Gatherer;
use crate::content::{Attachment, Content, Destination, wants_source};

impl Gatherer<'_> {
    pub(super) fn attach(mut self) -> Content {
        let (reader, content) = (self.reader, &self.content);
        let mut uses = std::mem::take(&mut self.uses);
        // Neither `copy` nor a symlink under another name gives a draft away.
        let is_unbuilt = |file| content.unbuilt.contains_key(&file);
        uses.retain(|&file, used| {
            let is_copied_page = used.is_copied || !content.pages.contains_key(&file);
            is_copied_page
                && !is_unbuilt(file)
                && !reader.tree.symlink_target(file).is_some_and(is_unbuilt)
        });
        for (&file, page) in &content.pages {
            for (link, destination) in page
                .links()
                .filter(|(link, _)| link.url.contains(['?', 'L']))
            {
                let node = match *destination {
                    Destination::Here => file,
                    Destination::Node(node) => node,
                    _ => continue,
                };
                if content
                    .page(node)
                    .is_some_and(|it| wants_source(link, it.document()))
                {
                    uses.entry(node).or_default().is_linked = true;
                }
            }
        }
        let examined: Vec<_> = uses
            .par_iter()
            .map(|(&file, used)| (file, Attachment::examine(reader, file, used)))
            .collect();
        for (file, attachment) in examined {
            match attachment {
                Ok(attachment) => self
                    .content
                    .attachments
                    .extend(attachment.map(|attachment| (file, Arc::new(attachment)))),
                Err(problem) => self.fail(file, problem),
            }
        }
        self.content
    }
}
