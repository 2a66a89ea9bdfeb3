//! Finds the runs of bytes that may hold words, 64 bytes at a time.
//!
//! A loop over single bytes mispredicts a branch at each end of each word, which would cost as
//! much as the rest of indexing.

/// One bit for each byte of a block, the first byte's lowest.
type Mask = u64;
const BLOCK: usize = Mask::BITS as usize;

/// Finds each longest run of ASCII letters, digits, underscores and non-ASCII characters. It keeps its
/// buffer between calls.
#[derive(Default)]
pub(super) struct Runs {
    /// Where runs start and end, by turns, and room for more.
    edges: Vec<usize>,
}

impl Runs {
    pub(super) fn find(&mut self, text: &str) -> &[[usize; 2]] {
        let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
        // The padding ends the last run.
        let mut last = [b' '; BLOCK];
        last[..rest.len()].copy_from_slice(rest);
        let room = (blocks.len() + 1) * BLOCK;
        self.edges.resize(room.max(self.edges.len()), 0);

        let mut count = 0;
        for (number, block) in blocks.iter().chain([&last]).enumerate() {
            let inside = word_mask(block);
            let is_open = count % 2 == 1;
            // A run starts or ends wherever a byte differs from the one before it.
            let mut edges = inside ^ (inside << 1 | Mask::from(is_open));
            let found = edges.count_ones() as usize;
            // Writing a few too many makes the number of rounds easier to predict.
            let rounds = self.edges[count..count + BLOCK].as_chunks_mut::<8>().0;
            for round in &mut rounds[..found.div_ceil(8)] {
                for edge in round {
                    *edge = number * BLOCK + edges.trailing_zeros() as usize;
                    // Subtracting one borrows from the lowest one, so this clears it.
                    edges &= edges.wrapping_sub(1);
                }
            }
            count += found;
        }
        self.edges[..count].as_chunks().0
    }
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
