//! The costly part of a page, and its form in the cache.

use std::borrow::Cow;
use std::sync::Arc;

use super::included::Included;
use super::page_options::PageOptions;
use crate::cache::{Cache, Fingerprint, Part, Record, fingerprint};
use crate::diagnostic::Code;
use crate::markdown::{Document, Texts};
use crate::store::ContentId;

/// It outlives a site while the file stays the same.
pub(crate) struct Parsed {
    pub document: Document,
    /// Known only when there is a cache.
    pub content_id: Option<ContentId>,
    pub included: Included,
    pub(super) length: u64,
    pub options: PageOptions,
    pub(super) texts: Kept,
}

/// Where the texts are, which are most of a page's size.
pub(super) enum Kept {
    InMemory(Texts),
    InCache(Stored),
}

pub(super) struct Stored {
    cache: Arc<Cache>,
    /// Of the whole record.
    fingerprint: Fingerprint,
    html: Part,
    text: Part,
    expanded: Option<Part>,
}

/// A record's first part, as JSON. The flag says whether the page has an expanded text.
type Head<D, I> = (D, I, bool);

impl Parsed {
    /// Equal for two that show the same, given the same options.
    pub(crate) fn inputs(&self) -> impl PartialEq {
        (self.content_id, &self.included)
    }

    /// Known only in the cache.
    pub(crate) fn fingerprint(&self) -> Option<Fingerprint> {
        match &self.texts {
            Kept::InMemory(_) => None,
            Kept::InCache(stored) => Some(stored.fingerprint),
        }
    }

    /// `None` if the cache is damaged.
    pub(crate) fn html(&self) -> Option<Cow<'_, str>> {
        self.read(|texts| Some(&texts.html), |stored| Some(stored.html))
    }

    pub(crate) fn text(&self) -> Cow<'_, str> {
        let text = self.read(|texts| Some(&texts.text), |stored| Some(stored.text));
        text.unwrap_or_default()
    }

    pub(crate) fn expanded(&self) -> Option<Cow<'_, str>> {
        self.read(|texts| texts.expanded.as_ref(), |stored| stored.expanded)
    }

    pub(crate) fn text_length(&self) -> usize {
        match &self.texts {
            Kept::InMemory(texts) => texts.text.len(),
            Kept::InCache(stored) => stored.text.length as usize,
        }
    }

    fn read(
        &self,
        in_memory: fn(&Texts) -> Option<&String>,
        in_cache: fn(&Stored) -> Option<Part>,
    ) -> Option<Cow<'_, str>> {
        match &self.texts {
            Kept::InMemory(texts) => in_memory(texts).map(Cow::from),
            Kept::InCache(stored) => stored.cache.read(in_cache(stored)?).map(Cow::from),
        }
    }
}

/// A page's place in the cache.
pub(super) struct Slot<'a> {
    pub cache: &'a Arc<Cache>,
    pub key: Fingerprint,
}

impl Slot<'_> {
    /// What the last build parsed, if what it included `is_unchanged`.
    pub(super) fn load(
        &self,
        is_unchanged: impl Fn(&Included) -> bool,
    ) -> Option<(Document, Included, Kept)> {
        let record = self.cache.find(self.key)?;
        let head: Head<_, _> = serde_json::from_str(&self.cache.read(record[0])?).ok()?;
        let (document, included, is_expanded) = Some(head).filter(|it| is_unchanged(&it.1))?;
        self.cache.keep(self.key, record);
        Some((document, included, self.stored(record, is_expanded)))
    }

    pub(super) fn store(
        &self,
        document: &Document,
        included: &Included,
        texts: &Texts,
    ) -> Option<Kept> {
        let head: Head<_, _> = (document, included, texts.expanded.is_some());
        let json = serde_json::to_string(&head).ok()?;
        let expanded = texts.expanded.as_deref().unwrap_or_default();
        let record = self
            .cache
            .append([&json, &texts.html, &texts.text, expanded])?;
        // A drawing may have failed only because the machine was busy.
        let mut codes = document.problems.iter().map(|problem| problem.code);
        if !codes.any(|code| matches!(code, Code::BadDiagram | Code::BadMath)) {
            self.cache.keep(self.key, record);
        }
        Some(self.stored(record, head.2))
    }

    fn stored(&self, record: Record, is_expanded: bool) -> Kept {
        let [_, html, text, expanded] = record;
        Kept::InCache(Stored {
            cache: Arc::clone(self.cache),
            fingerprint: fingerprint(record.map(|part| part.checksum)),
            html,
            text,
            expanded: is_expanded.then_some(expanded),
        })
    }
}
