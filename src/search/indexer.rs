//! Lists the places of every term, with one indexer for each thread's share of a language's pages.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::passages::{Passage, SplitPage};
use super::postings::{Field, Postings, heading_weight, text_weight};
use super::run_cache::{PackedRun, RunCache};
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
    /// For short runs that have one term: nearly all.
    cache: RunCache,
    /// The runs that had to be split, with their ranges of `run_terms`.
    split_runs: HashMap<&'a str, Range<u32>>,
    run_terms: Vec<TermId>,
    /// The terms of the current passage, with repeats.
    mentions: Vec<TermId>,
    tally: Tally,
}

#[derive(Default)]
struct Terms<'a> {
    /// Holds the texts until the share is finished.
    ids: HashMap<Box<str>, TermId>,
    terms: Vec<Term<'a>>,
}

/// How often each term is in the current passage.
#[derive(Default)]
struct Tally {
    counts: Vec<u32>,
    /// The terms in the order of their first mention, and room for more.
    distinct: Vec<TermId>,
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
        self.list_mentions(passage.text);
        let heading = match passage.opens_section {
            true => self.label_terms(passage.heading),
            false => Vec::new(),
        };
        let terms = &mut self.terms.terms[..];
        let (counts, distinct) = self.tally.count(&self.mentions, terms.len());
        for (id, length) in heading {
            // A passage has one step, and the heading says more than the text.
            counts[id as usize] = 0;
            terms[id as usize]
                .postings
                .add_passage(page, number, heading_weight(length));
        }
        for &id in distinct {
            let count = std::mem::take(&mut counts[id as usize]);
            if count > 0 {
                terms[id as usize]
                    .postings
                    .add_passage(page, number, text_weight(count));
            }
        }
    }

    fn list_mentions(&mut self, text: &'a str) {
        self.mentions.clear();
        for_each_run(text, |run| {
            let packed = PackedRun::new(text.as_bytes(), &run);
            match packed.and_then(|packed| self.cache.get(packed)) {
                Some(id) => self.mentions.push(id),
                None => self.list_other_run(text, run),
            }
        });
    }

    /// Kept out of line, so that the loop over cached runs stays small.
    #[inline(never)]
    fn list_other_run(&mut self, text: &'a str, range: Range<usize>) {
        let (packed, run) = (PackedRun::new(text.as_bytes(), &range), &text[range]);
        let mut remember = |ids: &[TermId]| {
            if let (Some(packed), &[id]) = (packed, ids) {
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
            self.split_runs.insert(run, known);
        }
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
}

impl Tally {
    /// Returns the count of every term, which the caller must set back to 0, and the terms that have one.
    fn count(&mut self, mentions: &[TermId], terms: usize) -> (&mut [u32], &[TermId]) {
        self.counts.resize(terms, 0);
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
