//! Numbers the terms of a text. Few of its runs are new, so their terms are remembered, and few are ever split.

use std::ops::Range;

use foldhash::HashMap;

use super::run_cache::{PackedRun, RunCache, UNKNOWN};
use super::runs::Runs;
use super::sightings::TermId;
use super::terms::{Found, Splitter};
use super::texts::Texts;
use crate::cache::{Fingerprint, fingerprint};

/// A longer run is a sentence without spaces, or data, and will not come again.
const MAX_REMEMBERED_RUN_BYTES: usize = 48;

/// A run's only term, or else [`LISTED`] and where its terms are in `RunTerms::lists`.
type Meaning = u32;
const LISTED: Meaning = 1 << 31;

#[derive(Default)]
pub(super) struct RunTerms {
    splitter: Splitter,
    terms: Terms,
    runs: Runs,
    /// For short runs: nearly all.
    cache: RunCache,
    /// The runs that had to be split.
    split_runs: HashMap<Fingerprint, Meaning>,
    /// Each list's length, and then its terms.
    lists: Vec<TermId>,
}

#[derive(Default)]
struct Terms {
    /// By fingerprint alone, since comparing the texts would mean more waits for memory.
    ids: HashMap<Fingerprint, TermId>,
    texts: Texts,
    spellings: HashMap<TermId, Box<str>>,
}

impl RunTerms {
    /// Replaces `mentions` with the terms of the text, with repeats and in no fixed order.
    pub(super) fn of_text(&mut self, text: &str, mentions: &mut Vec<TermId>) {
        let mut finder = std::mem::take(&mut self.runs);
        let runs = finder.find(text);
        // The look-ups have a loop of their own, without a branch, so that they wait for memory side by side.
        let look_up = |&[start, end]: &[usize; 2]| {
            self.cache
                .get(PackedRun::new(text.as_bytes(), &(start..end)))
        };
        mentions.clear();
        mentions.extend(runs.iter().map(look_up));
        for (at, &[start, end]) in runs.iter().enumerate().rev() {
            let meaning = mentions[at];
            if meaning >= LISTED {
                mentions.swap_remove(at);
                self.add_other(text, start..end, meaning, mentions);
            }
        }
        self.runs = finder;
    }

    fn add_other(
        &mut self,
        text: &str,
        range: Range<usize>,
        mut meaning: Meaning,
        mentions: &mut Vec<TermId>,
    ) {
        if meaning == UNKNOWN {
            let (packed, run) = (PackedRun::new(text.as_bytes(), &range), &text[range]);
            if run.len() > MAX_REMEMBERED_RUN_BYTES {
                let mut add = |found: Found| mentions.push(self.terms.id(&found, run));
                return self.splitter.split(run, &mut add);
            }
            // It may have been met since the look-ups.
            meaning = self.cache.get(packed);
            if meaning == UNKNOWN {
                meaning = self.meaning(run);
                self.cache.insert(packed, meaning);
            }
        }
        match meaning.checked_sub(LISTED) {
            None => mentions.push(meaning),
            Some(at) => {
                let list = &self.lists[at as usize..];
                mentions.extend(&list[1..=list[0] as usize]);
            }
        }
    }

    fn meaning(&mut self, run: &str) -> Meaning {
        if let Some(term) = Found::as_it_stands(run) {
            return self.terms.id(&term, run);
        }
        let key = fingerprint(run);
        if let Some(&known) = self.split_runs.get(&key) {
            return known;
        }
        let start = self.lists.len();
        self.lists.push(0);
        let mut add = |found: Found| self.lists.push(self.terms.id(&found, run));
        self.splitter.split(run, &mut add);
        self.lists[start] = (self.lists.len() - start - 1) as u32;
        let meaning = match self.lists[start..] {
            [_, only] => {
                self.lists.truncate(start);
                only
            }
            _ => LISTED + start as u32,
        };
        self.split_runs.insert(key, meaning);
        meaning
    }

    /// The distinct terms of a name or heading, each with the label's length, or 0 for a tail.
    pub(super) fn of_label(&mut self, label: &str) -> Vec<(TermId, u32)> {
        let mut terms = Vec::new();
        self.splitter.split(label, &mut |found| {
            terms.push((self.terms.id(&found, label), found.is_tail));
        });
        let length = terms.iter().filter(|(_, is_tail)| !is_tail).count() as u32;
        terms.sort_unstable();
        terms.dedup_by_key(|&mut (id, _)| id);
        let with_length = |(id, is_tail)| (id, if is_tail { 0 } else { length });
        terms.into_iter().map(with_length).collect()
    }

    /// By id.
    pub(super) fn texts(&self) -> &Texts {
        &self.terms.texts
    }

    /// How a page wrote a term, if not in ASCII. Of several ways, the last in order.
    pub(super) fn spelling(&self, id: TermId) -> &str {
        self.terms.spellings.get(&id).map_or("", |it| it)
    }
}

impl Terms {
    /// `text` is what the term was found in.
    fn id(&mut self, found: &Found, text: &str) -> TermId {
        let known = self.ids.entry(fingerprint(found.text));
        let id = *known.or_insert_with(|| self.texts.push(found.text));
        let source = &text[found.source.clone()];
        if !source.is_ascii() {
            let spelling = self.spellings.entry(id).or_default();
            if source > &**spelling {
                *spelling = source.into();
            }
        }
        id
    }
}
