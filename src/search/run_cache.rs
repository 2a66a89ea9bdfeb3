//! The terms of the short runs that were met last. Nearly every word of a site is looked up here, so
//! a look-up reads one slot of a small table and compares integers, without a loop or a pointer.

use std::ops::Range;

use super::shard::GOLDEN_RATIO;

const MAX_RUN_BYTES: usize = 12;
/// 512 KB, which stays in a processor's second cache.
const SLOTS: usize = 1 << 15;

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

/// A slot has a run, and its term in the bytes above. A run that comes to a taken slot takes it over.
pub(super) struct RunCache(Vec<u128>);

/// A run's bytes, padded with zeros, which no run holds.
#[derive(Clone, Copy)]
pub(super) struct PackedRun(u128);

impl Default for RunCache {
    fn default() -> RunCache {
        RunCache(vec![0; SLOTS])
    }
}

impl RunCache {
    #[inline]
    pub(super) fn get(&self, run: PackedRun) -> Option<u32> {
        let slot = self.0[run.slot()];
        (slot & OWN_BYTES[MAX_RUN_BYTES] == run.0).then_some((slot >> (8 * MAX_RUN_BYTES)) as u32)
    }

    pub(super) fn insert(&mut self, run: PackedRun, term: u32) {
        self.0[run.slot()] = run.0 | u128::from(term) << (8 * MAX_RUN_BYTES);
    }
}

impl PackedRun {
    /// `None` for a run that is too long, or too near the text's end to be read in one step.
    #[inline]
    pub(super) fn new(text: &[u8], run: &Range<usize>) -> Option<PackedRun> {
        // Reading past the run and masking is faster than a copy whose length varies.
        let window = u128::from_le_bytes(*text.get(run.start..)?.first_chunk()?);
        Some(PackedRun(window & OWN_BYTES.get(run.end - run.start)?))
    }

    /// Fibonacci hashing: the top bits of the product depend on all the others.
    #[inline]
    fn slot(self) -> usize {
        let folded = self.0 as u64 ^ (self.0 >> u64::BITS) as u64;
        (folded.wrapping_mul(GOLDEN_RATIO) >> (u64::BITS - SLOTS.ilog2())) as usize
    }
}
