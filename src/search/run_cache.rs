//! The terms of the short runs that were met last. Nearly every word of a site is looked up here, so
//! a look-up reads two slots of a small table and compares integers, without a loop or a pointer.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::shard::GOLDEN_RATIO;

const MAX_RUN_BYTES: usize = 12;
/// In place of a term.
pub(super) const UNKNOWN: u32 = u32::MAX;
const NO_RUN: u128 = u128::MAX;
/// 256 KB, which stays in a processor's second cache.
const PAIRS: usize = 1 << 13;

/// For each length of a run, ones in as many bytes.
static OWN_BYTES: [u128; MAX_RUN_BYTES + 1] = {
    let mut masks = [0; _];
    let mut length = 0;
    while length <= MAX_RUN_BYTES {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// A slot has a run, and its term in the bytes above. A new run takes the place of the older of a pair.
pub(super) struct RunCache(Box<[[u128; 2]; PAIRS]>);

/// A run's bytes, padded with zeros, which no run holds.
#[derive(Clone, Copy)]
pub(super) struct PackedRun(u128);

impl Default for RunCache {
    fn default() -> RunCache {
        RunCache(vec![[0; 2]; PAIRS].try_into().expect("it has that length"))
    }
}

impl RunCache {
    #[inline]
    pub(super) fn get(&self, run: PackedRun) -> u32 {
        self.0[run.pair()].iter().fold(UNKNOWN, |term, slot| {
            let is_here = slot & OWN_BYTES[MAX_RUN_BYTES] == run.0;
            select_unpredictable(is_here, (slot >> (8 * MAX_RUN_BYTES)) as u32, term)
        })
    }

    pub(super) fn insert(&mut self, run: PackedRun, term: u32) {
        if run.0 != NO_RUN {
            let pair = &mut self.0[run.pair()];
            *pair = [run.0 | u128::from(term) << (8 * MAX_RUN_BYTES), pair[0]];
        }
    }
}

impl PackedRun {
    /// A run that is too long, or too near the text's end to be read in one step, will never be known.
    #[inline]
    pub(super) fn new(text: &[u8], run: &Range<usize>) -> PackedRun {
        // Reading past the run and masking is faster than a copy whose length varies.
        let window = text.get(run.start..).and_then(|it| it.first_chunk());
        match window.zip(OWN_BYTES.get(run.end - run.start)) {
            Some((window, own)) => PackedRun(u128::from_le_bytes(*window) & own),
            None => PackedRun(NO_RUN),
        }
    }

    /// Fibonacci hashing: the top bits of the product depend on all the others.
    #[inline]
    fn pair(self) -> usize {
        let folded = self.0 as u64 ^ (self.0 >> u64::BITS) as u64;
        (folded.wrapping_mul(GOLDEN_RATIO) >> (u64::BITS - PAIRS.ilog2())) as usize
    }
}
