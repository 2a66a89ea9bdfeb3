//! Lists the places of every term, in some successive pages of one language.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::passages::{Passage, SplitPage};
use super::postings::{Field, Postings, heading_weight, text_weight};
use super::run_cache::{PackedRun, RunCache, UNKNOWN};
use super::runs::Runs;
use super::sightings::{Place, Sightings, TermId};
use super::stems::Language;
use super::terms::{Found, Splitter};
use super::vocabulary::sort_key;

/// A longer run is a sentence without spaces, or data, and will not come again.
const MAX_REMEMBERED_RUN_BYTES: usize = 48;

/// The terms of some successive pages of one language, in order.
pub(super) struct Share {
    pub language: Language,
    pub terms: Vec<Term>,
}

pub(super) struct Term {
    pub text: Box<str>,
    /// How a page wrote it, if not in ASCII. Of several ways, the last in order.
    pub spelling: Box<str>,
    pub postings: Postings,
}

/// Few runs are new, so it remembers their terms, and few are ever split.
#[derive(Default)]
pub(super) struct Indexer {
    splitter: Splitter,
    terms: Terms,
    /// For short runs that have one term: nearly all.
    cache: RunCache,
    /// The runs that had to be split, with their ranges of `run_terms`.
    split_runs: HashMap<Box<str>, Range<u32>>,
    run_terms: Vec<TermId>,
    runs: Runs,
    /// The terms of the current passage, with repeats.
    mentions: Vec<TermId>,
    tally: Tally,
    sightings: Sightings,
}

#[derive(Default)]
struct Terms {
    ids: HashMap<Box<str>, TermId>,
    /// By id.
    spellings: Vec<Box<str>>,
}

/// How often each term is in the current passage.
#[derive(Default)]
struct Tally {
    counts: Vec<u32>,
    /// The terms in the order of their first mention, and room for more.
    distinct: Vec<TermId>,
}

impl Indexer {
    pub(super) fn add_page(&mut self, number: usize, page: &SplitPage) {
        for (field, name) in [
            (Field::Title, page.title),
            (Field::FileName, &page.name),
            (Field::Folder, &page.folder),
        ] {
            for (id, length) in self.label_terms(name) {
                let place = Place::Name(field, length);
                self.sightings.add(number, place, [(id, 0)]);
            }
        }
        for (at, passage) in page.passages.iter().enumerate() {
            self.add_passage(number, at + 1, passage);
        }
    }

    fn add_passage(&mut self, page: usize, number: usize, passage: &Passage) {
        self.list_mentions(passage.text);
        let heading = match passage.opens_section {
            true => self.label_terms(passage.heading),
            false => Vec::new(),
        };
        self.tally.counts.resize(self.terms.ids.len(), 0);
        // A passage has one step, and the heading says more than the text. So its terms count as listed.
        for &(id, _) in &heading {
            self.tally.counts[id as usize] = 1;
        }
        let (counts, distinct) = self.tally.count(&self.mentions);
        for &(id, _) in &heading {
            counts[id as usize] = 0;
        }
        let in_heading = (heading.iter()).map(|&(id, length)| (id, heading_weight(length)));
        let take_weight =
            |&id: &TermId| (id, text_weight(std::mem::take(&mut counts[id as usize])));
        let in_text = distinct.iter().map(take_weight);
        let place = Place::Passage(number as u32);
        self.sightings.add(page, place, in_heading.chain(in_text));
    }

    /// The look-ups have a loop of their own, without a branch, so that they wait for memory side by side.
    fn list_mentions(&mut self, text: &str) {
        let mut finder = std::mem::take(&mut self.runs);
        let runs = finder.find(text).iter().map(|&[start, end]| start..end);
        let look_up = |run| self.cache.get(PackedRun::new(text.as_bytes(), &run));
        self.mentions.clear();
        self.mentions.extend(runs.clone().map(look_up));
        for (at, run) in runs.enumerate() {
            if self.mentions[at] == UNKNOWN {
                self.list_other_run(text, run);
            }
        }
        self.mentions.retain(|&id| id != UNKNOWN);
        self.runs = finder;
    }

    fn list_other_run(&mut self, text: &str, range: Range<usize>) {
        let (packed, run) = (PackedRun::new(text.as_bytes(), &range), &text[range]);
        // It may have come before in this very passage.
        let id = self.cache.get(packed);
        if id != UNKNOWN {
            return self.mentions.push(id);
        }
        let mut remember = |ids: &[TermId]| {
            if let &[id] = ids {
                self.cache.insert(packed, id);
            }
        };
        if let Some(term) = Found::as_it_stands(run) {
            let id = self.terms.id(&term, run);
            self.mentions.push(id);
            return remember(&[id]);
        }
        let start = self.run_terms.len() as u32;
        let known = self.split_runs.get(run).cloned().unwrap_or_else(|| {
            let mut push = |found: Found| self.run_terms.push(self.terms.id(&found, run));
            self.splitter.split(run, &mut push);
            start..self.run_terms.len() as u32
        });
        let ids = &self.run_terms[known.start as usize..known.end as usize];
        self.mentions.extend_from_slice(ids);
        remember(ids);
        if run.len() > MAX_REMEMBERED_RUN_BYTES {
            self.run_terms.truncate(start as usize);
        } else if known.start == start {
            self.split_runs.insert(run.into(), known);
        }
    }

    /// The distinct terms of a name or heading, each with the label's length, or 0 for a tail.
    fn label_terms(&mut self, label: &str) -> Vec<(TermId, u32)> {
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

    pub(super) fn finish(self, language: Language) -> Share {
        let Terms { ids, spellings } = self.terms;
        let by_term = self.sightings.by_term(ids.len());
        let mut order: Vec<_> =
            (ids.iter().map(|(text, &id)| (sort_key(text), &**text, id))).collect();
        order.sort_unstable();
        // Copying the texts puts them in memory in the order in which they will be read.
        let term = |(_, text, id): (u64, &str, TermId)| Term {
            text: text.into(),
            spelling: spellings[id as usize].clone(),
            postings: by_term.postings(id),
        };
        let terms = order.into_par_iter().map(term).collect();
        Share { language, terms }
    }
}

impl Terms {
    /// `text` is what the term was found in.
    fn id(&mut self, found: &Found, text: &str) -> TermId {
        let id = self.ids.get(found.text).copied().unwrap_or_else(|| {
            let id = self.ids.len() as TermId;
            self.ids.insert(found.text.into(), id);
            self.spellings.push(Box::default());
            id
        });
        let source = &text[found.source.clone()];
        if !source.is_ascii() {
            let spelling = &mut self.spellings[id as usize];
            if source > &**spelling {
                *spelling = source.into();
            }
        }
        id
    }
}

impl Tally {
    /// Returns the count of every term, which the caller must set back to 0, and the terms that had none.
    fn count(&mut self, mentions: &[TermId]) -> (&mut [u32], &[TermId]) {
        self.distinct
            .resize(mentions.len().max(self.distinct.len()), 0);
        let (counts, distinct) = (&mut self.counts[..], &mut self.distinct[..]);
        let mut kept = 0;
        for &id in mentions {
            // Whether a term is new cannot be predicted, so each is written, and the next may replace it.
            distinct[kept] = id;
            kept += usize::from(counts[id as usize] == 0);
            counts[id as usize] += 1;
        }
        (counts, &distinct[..kept])
    }
}
