//! Merges the indexers' shares into the site's words, in order, each with its stem.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::indexer::Share;
use super::postings::Postings;
use super::stems::{Language, Stem};

/// What one share knows of one term.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    order: u64,
    share: &'a Share,
    term: u32,
}

/// A term in the pages of one language.
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub language: Language,
    pub stem: Option<Stem<'a>>,
    pub page_count: u32,
    /// Of its postings, once they are joined.
    pub bytes: u32,
    /// In the order of their pages.
    pub lists: &'a [List<'a>],
}

/// Sorts as the text does, and settles most comparisons without following a pointer.
pub(super) fn sort_key(text: &str) -> u64 {
    if let Some(first_eight) = text.as_bytes().first_chunk() {
        return u64::from_be_bytes(*first_eight);
    }
    let first_eight = text.bytes().zip((0..8).rev());
    first_eight.fold(0, |key, (byte, place)| key | u64::from(byte) << (8 * place))
}

pub(super) fn sorted_lists<'a>(shares: impl Iterator<Item = &'a Share> + Clone) -> Vec<List<'a>> {
    let mut lists =
        Vec::with_capacity(shares.clone().map(|share| share.terms.len() as usize).sum());
    for share in shares {
        lists.extend((0..share.terms.len()).map(|term| List {
            order: sort_key(share.terms.get(term)),
            share,
            term,
        }));
    }
    // This sort merges what is in order already, and keeps a word's lists in the order of their pages.
    lists.sort_by(List::compare);
    lists
}

pub(super) fn words<'a>(lists: &'a [List<'a>]) -> Vec<Word<'a>> {
    let groups: Vec<_> = lists.chunk_by(|a, b| a.compare(b).is_eq()).collect();
    groups.into_par_iter().map(Word::new).collect()
}

impl<'a> List<'a> {
    pub(super) fn postings(&self) -> Postings<'a> {
        self.share.postings(self.term)
    }

    fn word(&self) -> (&'a str, Language) {
        (self.share.terms.get(self.term), self.share.language)
    }

    fn compare(&self, other: &List<'a>) -> Ordering {
        (self.order.cmp(&other.order)).then_with(|| self.word().cmp(&other.word()))
    }
}

impl<'a> Word<'a> {
    fn new(lists: &'a [List<'a>]) -> Word<'a> {
        let (text, language) = lists[0].word();
        let spelling = lists
            .iter()
            .map(|list| list.share.spellings.get(list.term))
            .max();
        let postings = || lists.iter().map(List::postings);
        Word {
            page_count: postings().map(Postings::page_count).sum(),
            bytes: Postings::joined_length(postings()) as u32,
            text,
            language,
            stem: language.stem(text, spelling.unwrap_or_default()),
            lists,
        }
    }
}
