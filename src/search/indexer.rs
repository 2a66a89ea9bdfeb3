//! Lists the places of every term, with one indexer for each thread's share of a language's pages.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::passages::{Passage, SplitPage};
use super::postings::{Field, Postings, heading_weight, text_weight};
use super::runs::for_each_run;
use super::stems::Language;
use super::terms::{Found, Splitter};

/// Each share learns the common words afresh, which a smaller one would not repay.
const MIN_SHARE_BYTES: usize = 256 << 10;
/// A longer run is a sentence without spaces, or data, and will not come again.
const MAX_REMEMBERED_RUN_BYTES: usize = 48;

/// The terms of some successive pages of one language, in no order.
pub(super) struct Share<'a> {
    pub language: Language,
    pub terms: Vec<Term<'a>>,
}

#[derive(Default)]
pub(super) struct Term<'a> {
    pub text: Box<str>,
    /// How a page wrote it, if not in ASCII. Of several ways, the last in order.
    pub spelling: &'a str,
    pub postings: Postings,
}

pub(super) fn index<'a>(pages: &'a [SplitPage]) -> Vec<Share<'a>> {
    let total: usize = pages.iter().map(SplitPage::size).sum();
    let goal = MIN_SHARE_BYTES.max(total / rayon::current_num_threads() + 1);
    let mut numbered: Vec<_> = pages.iter().enumerate().collect();
    numbered.sort_by_key(|(_, page)| page.language);
    let mut size = 0;
    let shares = numbered.chunk_by(|(_, page), (_, next)| {
        size += page.size();
        let goes_on = size < goal && page.language == next.language;
        size = if goes_on { size } else { 0 };
        goes_on
    });
    let share = |pages: &[(usize, &'a SplitPage)]| {
        let mut indexer = Indexer::default();
        for &(number, page) in pages {
            indexer.add_page(number, page);
        }
        Share {
            language: pages[0].1.language,
            terms: indexer.finish(),
        }
    };
    shares
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(share)
        .collect()
}

type TermId = u32;

/// Few runs are new, so it remembers their terms, and few are ever split.
#[derive(Default)]
struct Indexer<'a> {
    splitter: Splitter,
    terms: Terms<'a>,
    /// The short runs that have one term: nearly all.
    simple_runs: HashMap<PackedRun, TermId>,
    /// The others, as ranges of `run_terms`.
    other_runs: HashMap<&'a str, Range<u32>>,
    run_terms: Vec<TermId>,
}

#[derive(Default)]
struct Terms<'a> {
    /// Holds the texts until the share is finished.
    ids: HashMap<Box<str>, TermId>,
    terms: Vec<Term<'a>>,
    /// How often each term is in the current passage.
    counts: Vec<u32>,
    /// The terms whose count is not 0.
    counted: Vec<TermId>,
}

impl<'a> Indexer<'a> {
    fn add_page(&mut self, number: usize, page: &'a SplitPage) {
        for (field, name) in [
            (Field::Title, page.title),
            (Field::FileName, &page.name),
            (Field::Folder, &page.folder),
        ] {
            for (id, length) in self.label_terms(name) {
                self.terms.postings(id).add_name(number, field, length);
            }
        }
        for (at, passage) in page.passages.iter().enumerate() {
            self.add_passage(number, at + 1, passage);
        }
    }

    fn add_passage(&mut self, page: usize, number: usize, passage: &Passage<'a>) {
        self.count_terms(passage.text);
        if passage.opens_section {
            for (id, length) in self.label_terms(passage.heading) {
                // A passage has one step, and the heading says more than the text.
                self.terms.counts[id as usize] = 0;
                self.terms
                    .postings(id)
                    .add_passage(page, number, heading_weight(length));
            }
        }
        let Terms {
            terms,
            counts,
            counted,
            ..
        } = &mut self.terms;
        for id in counted.drain(..) {
            let count = std::mem::take(&mut counts[id as usize]);
            if count > 0 {
                terms[id as usize]
                    .postings
                    .add_passage(page, number, text_weight(count));
            }
        }
    }

    fn count_terms(&mut self, text: &'a str) {
        for_each_run(text, |run| {
            let packed = PackedRun::new(text.as_bytes(), &run);
            match packed.and_then(|packed| self.simple_runs.get(&packed)) {
                Some(&id) => self.terms.count(id),
                None => self.count_other_run(&text[run], packed),
            }
        });
    }

    /// Kept out of line, so that the loop over simple runs stays small.
    #[inline(never)]
    fn count_other_run(&mut self, run: &'a str, packed: Option<PackedRun>) {
        if let Some(known) = self.other_runs.get(run) {
            let ids = &self.run_terms[known.start as usize..known.end as usize];
            return ids.iter().for_each(|&id| self.terms.count(id));
        }
        let start = self.run_terms.len();
        self.splitter.split(run, &mut |found| {
            let id = self.terms.id(&found, run);
            self.terms.count(id);
            self.run_terms.push(id);
        });
        if let (Some(packed), &[id]) = (packed, &self.run_terms[start..]) {
            self.simple_runs.insert(packed, id);
        } else if run.len() <= MAX_REMEMBERED_RUN_BYTES {
            self.other_runs
                .insert(run, start as u32..self.run_terms.len() as u32);
            return;
        }
        self.run_terms.truncate(start);
    }

    /// The distinct terms of a name or heading, each with the label's length, or 0 for a tail.
    fn label_terms(&mut self, label: &'a str) -> Vec<(TermId, usize)> {
        let mut terms = Vec::new();
        self.splitter.split(label, &mut |found| {
            terms.push((self.terms.id(&found, label), found.is_tail));
        });
        let length = terms.iter().filter(|(_, is_tail)| !is_tail).count();
        terms.sort_unstable();
        terms.dedup_by_key(|&mut (id, _)| id);
        let with_length = |(id, is_tail)| (id, if is_tail { 0 } else { length });
        terms.into_iter().map(with_length).collect()
    }

    fn finish(self) -> Vec<Term<'a>> {
        let Terms { ids, mut terms, .. } = self.terms;
        for (text, id) in ids {
            terms[id as usize].text = text;
        }
        terms
    }
}

impl<'a> Terms<'a> {
    /// `text` is what the term was found in.
    fn id(&mut self, found: &Found, text: &'a str) -> TermId {
        let id = self.ids.get(found.text).copied().unwrap_or_else(|| {
            let id = self.terms.len() as TermId;
            self.ids.insert(found.text.into(), id);
            self.terms.push(Term::default());
            self.counts.push(0);
            id
        });
        let source = &text[found.source.clone()];
        if !source.is_ascii() {
            let spelling = &mut self.terms[id as usize].spelling;
            *spelling = source.max(spelling);
        }
        id
    }

    fn postings(&mut self, id: TermId) -> &mut Postings {
        &mut self.terms[id as usize].postings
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

/// A short run as two integers, which are hashed and compared without a loop or a pointer.
///
/// It is padded with zeros, which no run holds. A `u128` would be aligned, and widen the table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PackedRun(u64, u64);

impl PackedRun {
    const BYTES: usize = size_of::<PackedRun>();

    #[inline]
    fn new(text: &[u8], run: &Range<usize>) -> Option<PackedRun> {
        let spare_bytes = Self::BYTES.checked_sub(run.len())?;
        // Reading past the run and masking is faster than a copy whose length varies.
        let window = text[run.start..].first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; Self::BYTES];
            padded[..run.len()].copy_from_slice(&text[run.clone()]);
            padded
        });
        let own_bytes = u128::MAX >> (8 * spare_bytes);
        let packed = u128::from_le_bytes(window) & own_bytes;
        Some(PackedRun(packed as u64, (packed >> u64::BITS) as u64))
    }
}
