//! Looking for rare bytes in one short piece of a text after another. One long search serves many of them.

use std::ops::Range;

/// Pieces may come in any order, so searching to the text's end could be quadratic.
const REACH_BYTES: usize = 1024;

pub(super) struct Lookahead<'a> {
    text: &'a [u8],
    /// Holds none of the bytes.
    clear: Range<usize>,
}

impl<'a> Lookahead<'a> {
    pub(super) fn new(text: &'a str) -> Lookahead<'a> {
        Lookahead {
            text: text.as_bytes(),
            clear: 0..0,
        }
    }

    /// Where the first of the bytes is in a range. `find` must be the same in every call.
    #[inline]
    pub(super) fn first_in(
        &mut self,
        range: Range<usize>,
        find: impl Fn(&[u8]) -> Option<usize>,
    ) -> Option<usize> {
        if range.start < self.clear.start || range.end > self.clear.end {
            let window = &self.text[range.start..self.text.len().min(range.end + REACH_BYTES)];
            self.clear = range.start..range.start + find(window).unwrap_or(window.len());
        }
        Some(self.clear.end).filter(|&at| at < range.end)
    }

    /// Whether the piece is borrowed from the text, and holds none of the bytes.
    #[inline]
    pub(super) fn clears(&mut self, piece: &str, find: impl Fn(&[u8]) -> Option<usize>) -> bool {
        let start = piece
            .as_ptr()
            .addr()
            .wrapping_sub(self.text.as_ptr().addr());
        start < self.text.len() && self.first_in(start..start + piece.len(), find).is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(bytes: &[u8]) -> Option<usize> {
        memchr::memchr(b'<', bytes)
    }

    #[test]
    fn agrees_with_a_plain_search_in_any_order() {
        let mut random = fastrand::Rng::with_seed(1);
        let text =
            String::from_iter((0..9000).map(|_| if random.u16(..700) == 0 { '<' } else { 'a' }));
        let mut ahead = Lookahead::new(&text);
        for _ in 0..5000 {
            let start = random.usize(..text.len());
            let range = start..text.len().min(start + random.usize(..300));
            let expected = find(text[range.clone()].as_bytes()).map(|at| start + at);
            assert_eq!(ahead.first_in(range.clone(), find), expected);
            assert_eq!(ahead.clears(&text[range], find), expected.is_none());
        }
        assert!(!ahead.clears("a", find));
    }
}
