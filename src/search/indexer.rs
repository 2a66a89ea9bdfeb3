//! Lists the places of every term, with one indexer for each thread's share of the pages.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::passages::{Passage, SplitPage};
use super::postings::{Postings, heading_weight, text_weight};
use super::runs::for_each_run;
use super::terms::{Extent, Splitter};

/// Each share learns the common words afresh, which a smaller one would not repay.
const MIN_SHARE_BYTES: usize = 256 << 10;
/// Runs up to this length are remembered, packed into integers.
const KEY_BYTES: usize = 16;

/// The terms of a range of pages, in no order.
pub(super) type Share = Vec<(Box<str>, Postings)>;

/// The shares are in the order of their pages.
pub(super) fn index(pages: &[SplitPage]) -> Vec<Share> {
    let total: usize = pages.iter().map(SplitPage::size).sum();
    let goal = MIN_SHARE_BYTES.max(total / rayon::current_num_threads() + 1);
    let mut ranges = Vec::new();
    let (mut start, mut size) = (0, 0);
    for (number, page) in pages.iter().enumerate() {
        size += page.size();
        if size >= goal || number + 1 == pages.len() {
            ranges.push(start..number + 1);
            (start, size) = (number + 1, 0);
        }
    }
    let share = |range: Range<usize>| {
        let mut indexer = Indexer::default();
        range.for_each(|number| indexer.add_page(number, &pages[number]));
        indexer.finish()
    };
    ranges.into_par_iter().map(share).collect()
}

type TermId = u32;

#[derive(Default)]
struct Indexer {
    splitter: Splitter,
    terms: Terms,
    /// The term of each short run that has just one. Few runs are new, so few are ever split.
    known_runs: HashMap<(u64, u64), TermId>,
}

#[derive(Default)]
struct Terms {
    ids: HashMap<Box<str>, TermId>,
    postings: Vec<Postings>,
    /// How often each term is in the current passage.
    counts: Vec<u32>,
    /// The terms whose count is not 0.
    counted: Vec<TermId>,
}

impl Indexer {
    fn add_page(&mut self, number: usize, page: &SplitPage) {
        for (id, length) in self.label_terms(page.title) {
            self.terms.postings[id as usize].add_title(number, length);
        }
        for (at, passage) in page.passages.iter().enumerate() {
            self.add_passage(number, at + 1, passage);
        }
    }

    fn add_passage(&mut self, page: usize, number: usize, passage: &Passage) {
        self.count_terms(passage.text);
        if passage.opens_section {
            for (id, length) in self.label_terms(passage.heading) {
                self.terms.counts[id as usize] = 0;
                self.terms.postings[id as usize].add_passage(page, number, heading_weight(length));
            }
        }
        for id in self.terms.counted.drain(..) {
            let count = std::mem::take(&mut self.terms.counts[id as usize]);
            if count > 0 {
                self.terms.postings[id as usize].add_passage(page, number, text_weight(count));
            }
        }
    }

    fn count_terms(&mut self, text: &str) {
        for_each_run(text, |run| {
            let key = key(text.as_bytes(), &run);
            match key.and_then(|key| self.known_runs.get(&key)) {
                Some(&id) => self.terms.count(id),
                None => self.count_new_run(&text[run], key),
            }
        });
    }

    #[inline(never)]
    fn count_new_run(&mut self, run: &str, key: Option<(u64, u64)>) {
        let (mut found, mut last) = (0, 0);
        self.splitter.split(run, &mut |term, _| {
            (found, last) = (found + 1, self.terms.id(term));
            self.terms.count(last);
        });
        if let (Some(key), 1) = (key, found) {
            self.known_runs.insert(key, last);
        }
    }

    /// The distinct terms of a title or heading, each with the label's length, or 0 for a tail.
    fn label_terms(&mut self, label: &str) -> Vec<(TermId, usize)> {
        let mut terms = Vec::new();
        self.splitter.split(label, &mut |term, extent| {
            terms.push((self.terms.id(term), usize::from(extent == Extent::Whole)));
        });
        let length: usize = terms.iter().map(|&(_, whole)| whole).sum();
        terms.iter_mut().for_each(|(_, whole)| *whole *= length);
        terms.sort_unstable_by(|a, b| b.cmp(a));
        terms.dedup_by_key(|&mut (id, _)| id);
        terms
    }

    fn finish(self) -> Share {
        drop(self.known_runs);
        let Terms {
            ids, mut postings, ..
        } = self.terms;
        let entry = |(term, id)| (term, std::mem::take(&mut postings[id as usize]));
        ids.into_iter().map(entry).collect()
    }
}

impl Terms {
    fn id(&mut self, term: &str) -> TermId {
        if let Some(&id) = self.ids.get(term) {
            return id;
        }
        let id = self.postings.len() as TermId;
        self.ids.insert(term.into(), id);
        self.postings.push(Postings::default());
        self.counts.push(0);
        id
    }

    #[inline]
    fn count(&mut self, id: TermId) {
        let count = &mut self.counts[id as usize];
        // Pushing and taking back is faster than a branch that cannot be predicted.
        let kept = self.counted.len() + usize::from(*count == 0);
        self.counted.push(id);
        self.counted.truncate(kept);
        *count += 1;
    }
}

/// The run's bytes padded with zeros, which no run holds.
#[inline]
fn key(text: &[u8], run: &Range<usize>) -> Option<(u64, u64)> {
    let unused = KEY_BYTES.checked_sub(run.len())?;
    let bytes = text[run.start..].first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [0; KEY_BYTES];
        padded[..run.len()].copy_from_slice(&text[run.clone()]);
        padded
    });
    let packed = u128::from_le_bytes(bytes) & (u128::MAX >> (8 * unused));
    Some((packed as u64, (packed >> 64) as u64))
}
