//! Lists the places of every term, in some successive pages of one language.

use super::passages::{Passage, SplitPage};
use super::postings::{self, Field, Postings, Span, heading_weight, text_weight};
use super::run_terms::RunTerms;
use super::sightings::{Place, Sightings, TermId};
use super::stems::Language;
use super::texts::Texts;
use super::vocabulary::sort_key;

/// The terms of some successive pages of one language, numbered in their order.
pub(super) struct Share {
    pub language: Language,
    pub terms: Texts,
    /// How a page wrote each, if not in ASCII.
    pub spellings: Texts,
    lists: postings::Lists,
    spans: Vec<Span>,
}

#[derive(Default)]
pub(super) struct Indexer {
    terms: RunTerms,
    /// The terms of the current passage, with repeats.
    mentions: Vec<TermId>,
    tally: Tally,
    sightings: Sightings,
}

/// How often each term is in the current passage.
#[derive(Default)]
struct Tally {
    counts: Vec<u32>,
    /// The terms in the order of their first mention, and room for more.
    distinct: Vec<TermId>,
}

impl Indexer {
    pub(super) fn for_text(bytes: usize) -> Indexer {
        Indexer {
            sightings: Sightings::for_text(bytes),
            ..Indexer::default()
        }
    }

    pub(super) fn add_page(&mut self, number: usize, page: &SplitPage) {
        for (field, name) in [
            (Field::Title, page.title),
            (Field::FileName, &page.name),
            (Field::Folder, &page.folder),
        ] {
            for (id, length) in self.terms.of_label(name) {
                let place = Place::Name(field, length);
                self.sightings.add(number, place, [(id, 0)]);
            }
        }
        for (at, passage) in page.passages.iter().enumerate() {
            self.add_passage(number, at + 1, passage);
        }
    }

    fn add_passage(&mut self, page: usize, number: usize, passage: &Passage) {
        self.terms.of_text(passage.text, &mut self.mentions);
        let heading = match passage.opens_section {
            true => self.terms.of_label(passage.heading),
            false => Vec::new(),
        };
        self.tally
            .counts
            .resize(self.terms.texts().len() as usize, 0);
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

    pub(super) fn finish(self, language: Language) -> Share {
        let texts = self.terms.texts();
        let mut order = Vec::from_iter((0..texts.len()).map(|id| (sort_key(texts.get(id)), id)));
        order.sort_unstable_by(|a, b| {
            (a.0.cmp(&b.0)).then_with(|| texts.get(a.1).cmp(texts.get(b.1)))
        });
        let order = Vec::from_iter(order.into_iter().map(|(_, id)| id));
        let (mut terms, mut spellings) = (Texts::default(), Texts::default());
        for &id in &order {
            terms.push(texts.get(id));
            spellings.push(self.terms.spelling(id));
        }
        drop(self.terms);
        let (lists, spans) = self.sightings.into_postings(&order);
        Share {
            language,
            terms,
            spellings,
            lists,
            spans,
        }
    }
}

impl Share {
    pub(super) fn postings(&self, term: u32) -> Postings<'_> {
        self.lists.get(&self.spans[term as usize])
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
