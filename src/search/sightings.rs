//! Which terms were seen where: noted in the order of the text, and then sorted by term.
//!
//! Adding each to its term's list at once would miss the processor's caches nearly every time.

use super::postings::{Field, Lists, Span, Weight};

pub(super) type TermId = u32;

/// A number with a weight in its lowest bits.
type Weighted = u32;
const WEIGHT_BITS: u32 = 3;
/// A guess at the text for one sighting, on the low side.
const TEXT_BYTES_EACH: usize = 8;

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
    /// For each place, where its terms end.
    ends: Vec<usize>,
    terms: Vec<Weighted>,
}

fn split(weighted: Weighted) -> (usize, Weight) {
    let weight = weighted & ((1 << WEIGHT_BITS) - 1);
    ((weighted >> WEIGHT_BITS) as usize, weight as Weight)
}

fn join(number: u32, weight: Weight) -> Weighted {
    number << WEIGHT_BITS | u32::from(weight)
}

impl Sightings {
    /// Growing would touch twice the memory. Room that stays unused costs nothing.
    pub(super) fn for_text(bytes: usize) -> Sightings {
        Sightings {
            terms: Vec::with_capacity(bytes / TEXT_BYTES_EACH),
            ..Sightings::default()
        }
    }

    /// Places must be added in order.
    pub(super) fn add(
        &mut self,
        page: usize,
        place: Place,
        terms: impl IntoIterator<Item = (TermId, Weight)>,
    ) {
        self.places.push((page as u32, place));
        let terms = terms.into_iter();
        self.terms
            .extend(terms.map(|(id, weight)| join(id, weight)));
        self.ends.push(self.terms.len());
    }

    /// A list for each term, in the `order` of all their ids.
    pub(super) fn into_postings(self, order: &[TermId]) -> (Lists, Vec<Span>) {
        let (sightings, ends) = self.sorted(order);
        drop(self.terms);
        let (mut lists, mut start) = (Lists::for_places(sightings.len()), 0);
        let spans = order.iter().map(|&id| {
            let end = ends[id as usize] as usize;
            let mut list = lists.start();
            for (place, weight) in sightings[start..end].iter().copied().map(split) {
                match self.places[place] {
                    (page, Place::Name(field, length)) => list.add_name(page, field, length),
                    (page, Place::Passage(number)) => list.add_passage(page, number, weight),
                }
            }
            start = end;
            list.finish()
        });
        let spans = spans.collect();
        (lists, spans)
    }

    /// A counting sort. Returns the places, and by id where each term's end.
    fn sorted(&self, order: &[TermId]) -> (Vec<Weighted>, Vec<u32>) {
        let mut next = vec![0u32; order.len()];
        for &term in &self.terms {
            next[split(term).0] += 1;
        }
        let mut before = 0;
        for &id in order {
            before += std::mem::replace(&mut next[id as usize], before);
        }
        let (mut sightings, mut start) = (vec![0; self.terms.len()], 0);
        for (place, &end) in (0..).zip(&self.ends) {
            for (id, weight) in self.terms[start..end].iter().copied().map(split) {
                sightings[next[id] as usize] = join(place, weight);
                next[id] += 1;
            }
            start = end;
        }
        (sightings, next)
    }
}
