//! Texts, numbered in the order of their arrival. They lie in one string, so the common ones stay close together.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

#[derive(Default)]
pub(super) struct Dictionary {
    texts: Texts,
    /// Each with some bits of its text's hash, so that growing reads no text.
    numbers: HashTable<(u32, u32)>,
    hasher: RandomState,
}

/// A list of texts, without a look-up.
#[derive(Default)]
pub(super) struct Texts {
    joined: String,
    ends: Vec<u32>,
}

impl Dictionary {
    /// A new text gets the next number.
    pub(super) fn number(&mut self, text: &str) -> u32 {
        let hash = self.hasher.hash_one(text) as u32;
        let widened = |hash: u32| u64::from(hash) << u32::BITS | u64::from(hash);
        let is_it = |&(number, other): &_| other == hash && self.texts.get(number) == text;
        let entry = (self.numbers).entry(widened(hash), is_it, |&(_, hash)| widened(hash));
        entry
            .or_insert_with(|| (self.texts.push(text), hash))
            .get()
            .0
    }

    pub(super) fn texts(&self) -> &Texts {
        &self.texts
    }
}

impl Texts {
    /// Returns its number.
    pub(super) fn push(&mut self, text: &str) -> u32 {
        self.joined.push_str(text);
        self.ends.push(self.joined.len() as u32);
        self.len() - 1
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |it| self.ends[it as usize]);
        &self.joined[start as usize..self.ends[number as usize] as usize]
    }

    pub(super) fn len(&self) -> u32 {
        self.ends.len() as u32
    }
}
