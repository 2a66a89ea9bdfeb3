//! Which of the texts that went became which of those that came.
//!
//! Git records no moves. As it does, we take a file for moved if at least half of it is the same.

use std::cmp::{Ordering, Reverse};
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};

use crate::paths;

const MIN_PERCENT_ALIKE: usize = 50;
/// Texts are compared by lines, and long lines by pieces of this size.
const PIECE_BYTES: usize = 64;
/// Beyond this, only files of the same name are compared.
const MAX_COMPARISONS: usize = 1_000_000;

/// The old path for each new one that has one. The most alike are paired first, and each file once.
pub(crate) fn pair_by_likeness<'a>(
    gone: &[(&'a str, Pieces)],
    new: &[(&'a str, Pieces)],
) -> HashMap<&'a str, &'a str> {
    let compares_all = gone.len().saturating_mul(new.len()) <= MAX_COMPARISONS;
    let group_of = |path| if compares_all { "" } else { paths::name(path) };
    let mut groups: HashMap<&str, Vec<&(&str, Pieces)>> = HashMap::default();
    for file in gone {
        groups.entry(group_of(file.0)).or_default().push(file);
    }
    let candidates = new.iter().flat_map(|to| {
        let group = groups.get(group_of(to.0)).into_iter().flatten();
        group.map(move |from| (from, to))
    });
    let mut ranked: Vec<_> = candidates
        .take(MAX_COMPARISONS)
        .filter_map(|((from, before), (to, after))| {
            let percent = before.percent_alike(after);
            let is_renamed = paths::name(from) != paths::name(to);
            (percent >= MIN_PERCENT_ALIKE).then_some((Reverse(percent), is_renamed, *from, *to))
        })
        .collect();
    ranked.sort_unstable();
    let (mut pairs, mut taken) = (HashMap::default(), HashSet::default());
    for (_, _, from, to) in ranked {
        if !pairs.contains_key(to) && taken.insert(from) {
            pairs.insert(to, from);
        }
    }
    pairs
}

/// A text as its pieces in no order.
pub(crate) struct Pieces {
    /// Each one's hash and length, sorted.
    sorted: Vec<(u64, usize)>,
    bytes: usize,
}

impl Pieces {
    pub(crate) fn of(text: &[u8]) -> Pieces {
        let without_returns: Vec<u8> = text.iter().copied().filter(|&it| it != b'\r').collect();
        let mut sorted: Vec<_> = without_returns
            .split_inclusive(|&byte| byte == b'\n')
            .flat_map(|line| line.chunks(PIECE_BYTES))
            .map(|piece| (FixedState::default().hash_one(piece), piece.len()))
            .collect();
        sorted.sort_unstable();
        let bytes = without_returns.len();
        Pieces { sorted, bytes }
    }

    /// How much of the longer text is in both.
    fn percent_alike(&self, other: &Pieces) -> usize {
        let longer = self.bytes.max(other.bytes).max(1);
        if self.bytes.min(other.bytes) * 100 / longer < MIN_PERCENT_ALIKE {
            return 0;
        }
        let (mut left, mut right, mut shared) = (&self.sorted[..], &other.sorted[..], 0);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            match a.cmp(b) {
                Ordering::Less => left = left_rest,
                Ordering::Greater => right = right_rest,
                Ordering::Equal => (left, right, shared) = (left_rest, right_rest, shared + a.1),
            }
        }
        shared * 100 / longer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn likeness_is_the_shared_part_of_the_longer_text() {
        let alike =
            |a: &str, b: &str| Pieces::of(a.as_bytes()).percent_alike(&Pieces::of(b.as_bytes()));
        assert_eq!(alike("a\nb\n", "b\r\na\r\n"), 100);
        assert_eq!(alike("a\nb\nc\n", "a\nb\nc\nd\n"), 75);
        assert_eq!(alike("a\na\na\na\n", "a\nb\nc\nd\n"), 25);
        assert_eq!(alike("", ""), 0);
    }
}
