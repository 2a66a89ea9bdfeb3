//! Writes where each word is. A family, the words with one stem, stays together:
//! `term postings term postings!term postings`, where `!` starts the next family.

use std::ops::Range;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;

use super::postings::Postings;
use super::shard::{Directory, Folder, Shard};
use super::vocabulary::{List, Word};

/// A query loads about one shard for each word. A family is never divided.
const SHARD_BYTES: usize = 7_500;

pub(super) struct Layout<'a> {
    words: &'a [Word<'a>],
    members: Vec<Member>,
    /// Of `members`.
    shards: Vec<Range<usize>>,
}

/// Both are positions among the words. A family is placed by its first word, so the completions of
/// a prefix stay close together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    family: u32,
    word: u32,
}

impl<'a> Layout<'a> {
    pub(super) fn new(words: &'a [Word<'a>]) -> Layout<'a> {
        let members = members(words);
        let mut shards: Vec<Range<usize>> = Vec::new();
        let (mut start, mut size) = (0, 0);
        for family in members.chunk_by(|a, b| a.family == b.family) {
            let bytes: usize = family
                .iter()
                .map(|it| bytes(&words[it.word as usize]))
                .sum();
            let end = start + family.len();
            size += bytes;
            match shards.last_mut() {
                Some(shard) if size <= SHARD_BYTES => shard.end = end,
                _ => {
                    shards.push(start..end);
                    size = bytes;
                }
            }
            start = end;
        }
        Layout {
            words,
            members,
            shards,
        }
    }

    /// For each word.
    pub(super) fn shard_numbers(&self) -> Vec<u32> {
        let mut numbers = vec![0; self.words.len()];
        for (number, shard) in (0..).zip(&self.shards) {
            for member in &self.members[shard.clone()] {
                numbers[member.word as usize] = number;
            }
        }
        numbers
    }

    /// The directory has no starts, since the lexicon names each word's shard.
    pub(super) fn write(&self, folder: Folder) -> Directory {
        let hashes = self.shards.par_iter().enumerate().map(|(number, range)| {
            let mut shard = Shard::new(SHARD_BYTES + 100);
            shard.push_plain_string(|text| self.push_families(&self.members[range.clone()], text));
            shard.finish(&format!("w{number}"), folder)
        });
        Directory {
            starts: String::new(),
            hashes: hashes.collect(),
        }
    }

    fn push_families(&self, members: &[Member], text: &mut Vec<u8>) {
        for (at, member) in members.iter().enumerate() {
            if at > 0 {
                text.push(if member.word == member.family {
                    b'!'
                } else {
                    b' '
                });
            }
            let word = &self.words[member.word as usize];
            text.extend_from_slice(word.text.as_bytes());
            text.push(b' ');
            Postings::join(word.lists.iter().map(List::postings), text);
        }
    }
}

fn members(words: &[Word]) -> Vec<Member> {
    let mut families = HashMap::with_capacity(words.len());
    let mut members = Vec::with_capacity(words.len());
    for (at, word) in (0..).zip(words) {
        let family = |stem| *families.entry((stem, word.language)).or_insert(at);
        members.push(Member {
            family: word.stem.as_deref().map_or(at, family),
            word: at,
        });
    }
    members.sort();
    members
}

fn bytes(word: &Word) -> usize {
    word.text.len() + word.bytes as usize + 2
}
