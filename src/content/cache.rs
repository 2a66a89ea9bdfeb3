//! Parsed documents by their content, for a caller that loads one site after another.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use foldhash::HashMap;

use super::parsed::Parsed;
use crate::cache::Cache;
use crate::store::ContentId;

/// Where a page may be found parsed.
#[derive(Clone, Copy)]
pub(crate) enum Reuse<'a> {
    /// Among the other sites that are loaded.
    Loaded(&'a ParseCache),
    /// In what the last build left, where this one leaves its pages too.
    Saved(&'a Arc<Cache>),
}

/// It keeps no document alive: one is found for as long as some site still holds it.
#[derive(Default)]
pub(crate) struct ParseCache(Mutex<HashMap<ContentId, Vec<Weak<Parsed>>>>);

impl ParseCache {
    /// Forgets the documents that are gone.
    pub(crate) fn prune(&self) {
        self.lock().retain(|_, documents| {
            documents.retain(|parsed| parsed.strong_count() > 0);
            !documents.is_empty()
        });
    }

    /// A document with this content, which `fits` the way that it is to be read now.
    pub(super) fn find(
        &self,
        id: ContentId,
        fits: impl Fn(&Parsed) -> bool,
    ) -> Option<Arc<Parsed>> {
        let candidates = self.lock().get(&id)?.clone();
        let mut alive = candidates.iter().filter_map(Weak::upgrade);
        alive.find(|parsed| fits(parsed))
    }

    pub(super) fn insert(&self, id: ContentId, parsed: &Arc<Parsed>) {
        self.lock()
            .entry(id)
            .or_default()
            .push(Arc::downgrade(parsed));
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<ContentId, Vec<Weak<Parsed>>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
