//! Finds the runs of bytes that may hold words, 64 bytes at a time.
//!
//! A loop over single bytes mispredicts a branch at each end of each word, which would cost as
//! much as the rest of indexing.

use std::ops::Range;

const BLOCK: usize = 64;

/// Visits each longest run of ASCII letters, digits, underscores and non-ASCII characters.
#[inline]
pub(super) fn for_each_run(text: &str, mut visit: impl FnMut(Range<usize>)) {
    let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
    // The padding ends the last run.
    let mut last = [b' '; BLOCK];
    last[..rest.len()].copy_from_slice(rest);

    let (mut start, mut carry) = (0, 0);
    for (number, block) in blocks.iter().chain([&last]).enumerate() {
        let inside = word_bits(block);
        let follows_inside = inside << 1 | carry;
        let (mut starts, mut ends) = (inside & !follows_inside, !inside & follows_inside);
        let take_lowest = |bits: &mut u64| {
            let offset = number * BLOCK + bits.trailing_zeros() as usize;
            *bits &= *bits - 1;
            offset
        };
        let mut is_open = carry == 1;
        while ends != 0 {
            if !std::mem::take(&mut is_open) {
                start = take_lowest(&mut starts);
            }
            visit(start..take_lowest(&mut ends));
        }
        if starts != 0 {
            start = take_lowest(&mut starts);
        }
        carry = inside >> (BLOCK - 1);
    }
}

/// One bit for each byte, in a form that the compiler turns into vector instructions.
fn word_bits(block: &[u8; BLOCK]) -> u64 {
    /// Gathers the lowest bits of eight bytes in the top byte of the product.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; BLOCK];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
        *flag = u8::from(is_letter | byte.is_ascii_digit() | (byte == b'_') | (byte >= 0x80));
    }
    flags.as_chunks().0.iter().rev().fold(0, |bits, eight| {
        bits << 8 | u64::from_le_bytes(*eight).wrapping_mul(GATHER) >> 56
    })
}
