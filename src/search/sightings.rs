//! Which terms were seen where: noted in the order of the text, and then sorted by term.
//!
//! Adding each to its term's list at once would miss the processor's caches nearly every time.

use super::postings::{Field, Postings, Weight};

pub(super) type TermId = u32;

/// A number with a weight in its lowest bits.
type Weighted = u32;
const WEIGHT_BITS: u32 = 3;

#[derive(Clone, Copy)]
pub(super) enum Place {
    /// With the name's length, as [`Postings::add_name`] takes it.
    Name(Field, u32),
    Passage(u32),
}

#[derive(Default)]
pub(super) struct Sightings {
    /// Each after its page.
    places: Vec<(u32, Place)>,
    /// For each place, where its terms start.
    starts: Vec<usize>,
    terms: Vec<Weighted>,
}

pub(super) struct ByTerm {
    places: Vec<(u32, Place)>,
    /// For each term, where its sightings start, and then where the last one's end.
    starts: Vec<usize>,
    sightings: Vec<Weighted>,
}

fn split(weighted: Weighted) -> (usize, Weight) {
    let weight = weighted & ((1 << WEIGHT_BITS) - 1);
    ((weighted >> WEIGHT_BITS) as usize, weight as Weight)
}

fn join(number: u32, weight: Weight) -> Weighted {
    number << WEIGHT_BITS | u32::from(weight)
}

impl Sightings {
    /// Places must be added in order.
    pub(super) fn add(
        &mut self,
        page: usize,
        place: Place,
        terms: impl IntoIterator<Item = (TermId, Weight)>,
    ) {
        self.places.push((page as u32, place));
        self.starts.push(self.terms.len());
        let terms = terms.into_iter();
        self.terms
            .extend(terms.map(|(id, weight)| join(id, weight)));
    }

    /// A counting sort.
    pub(super) fn by_term(self, term_count: usize) -> ByTerm {
        let mut starts = vec![0; term_count + 1];
        for &term in &self.terms {
            starts[split(term).0] += 1;
        }
        for id in 1..starts.len() {
            starts[id] += starts[id - 1];
        }
        // These are the ends so far. Filling from the back moves each to its start.
        let mut sightings = vec![0; self.terms.len()];
        let mut end = self.terms.len();
        for (place, &start) in self.starts.iter().enumerate().rev() {
            for &term in &self.terms[start..end] {
                let (id, weight) = split(term);
                starts[id] -= 1;
                sightings[starts[id]] = join(place as u32, weight);
            }
            end = start;
        }
        ByTerm {
            places: self.places,
            starts,
            sightings,
        }
    }
}

impl ByTerm {
    pub(super) fn postings(&self, id: TermId) -> Postings {
        let sightings = &self.sightings[self.starts[id as usize]..self.starts[id as usize + 1]];
        let mut postings = Postings::for_places(sightings.len());
        for (place, weight) in sightings.iter().copied().map(split) {
            match self.places[place] {
                (page, Place::Name(field, length)) => postings.add_name(page, field, length),
                (page, Place::Passage(number)) => postings.add_passage(page, number, weight),
            }
        }
        postings
    }
}
