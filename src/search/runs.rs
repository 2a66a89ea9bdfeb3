//! Finds the runs of bytes that may hold words, 64 bytes at a time.
//!
//! A loop over single bytes mispredicts a branch at each end of each word, which would cost as
//! much as the rest of indexing.

use std::ops::Range;

/// One bit for each byte of a block, the first byte's lowest.
type Mask = u64;
const BLOCK: usize = Mask::BITS as usize;

/// Visits each longest run of ASCII letters, digits, underscores and non-ASCII characters.
#[inline]
pub(super) fn for_each_run(text: &str, mut visit: impl FnMut(Range<usize>)) {
    let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
    // The padding ends the last run.
    let mut last = [b' '; BLOCK];
    last[..rest.len()].copy_from_slice(rest);

    // The start of a run that has not ended yet.
    let mut open = None;
    for (number, block) in blocks.iter().chain([&last]).enumerate() {
        let inside = word_mask(block);
        let follows_inside = inside << 1 | Mask::from(open.is_some());
        // A run starts or ends wherever a byte differs from the one before it.
        let mut edges = set_bits(inside ^ follows_inside).map(|at| number * BLOCK + at);
        while let Some(start) = open.take().or_else(|| edges.next()) {
            let Some(end) = edges.next() else {
                open = Some(start);
                break;
            };
            visit(start..end);
        }
    }
}

/// The positions of a mask's ones, from the lowest.
#[inline]
fn set_bits(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        // Subtracting one borrows from the lowest one, so this clears it.
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// Has no branch, so that the compiler turns it into vector instructions.
fn word_mask(block: &[u8; BLOCK]) -> Mask {
    let mut flags = [0; BLOCK];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        let is_in_word = byte.is_ascii_alphanumeric() | (byte == b'_') | !byte.is_ascii();
        *flag = u8::from(is_in_word);
    }
    let (eights, _) = flags.as_chunks();
    Mask::from_le_bytes(std::array::from_fn(|at| pack_flags(eights[at])))
}

/// Eight bytes that are each 0 or 1, as the bits of one byte.
fn pack_flags(flags: [u8; 8]) -> u8 {
    /// Has bit `56 - 7n` for each `n`, so the product has flag `n`, which was bit `8n`, at bit
    /// `56 + n`. No two partial products share a bit, so nothing carries.
    const GATHER_IN_TOP_BYTE: u64 = 0x0102_0408_1020_4080;
    (u64::from_le_bytes(flags).wrapping_mul(GATHER_IN_TOP_BYTE) >> 56) as u8
}
