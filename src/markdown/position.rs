//! Byte offsets to lines and columns.

use crate::diagnostic::Position;

/// The position of each offset, found in one sweep over a text that starts on `first_line`.
pub(super) fn locate(text: &str, first_line: usize, offsets: &[usize]) -> Vec<Position> {
    let mut order: Vec<usize> = (0..offsets.len()).collect();
    order.sort_by_key(|&index| offsets[index]);
    let mut positions = vec![Position::START; offsets.len()];
    let (mut done, mut line, mut column) = (0, first_line, 1);
    for index in order {
        let offset = text.floor_char_boundary(offsets[index]);
        let mut passed = &text[done..offset];
        if let Some(last) = memchr::memrchr(b'\n', passed.as_bytes()) {
            line += memchr::memchr_iter(b'\n', passed.as_bytes()).count();
            (passed, column) = (&passed[last + 1..], 1);
        }
        column += passed.chars().count();
        positions[index] = Position::new(line, column);
        done = offset;
    }
    positions
}

/// The column, from 0, after ASCII text that starts at `start`. Tab stops are four apart.
pub(super) fn column_after(text: &str, start: usize) -> usize {
    text.bytes().fold(start, |column, byte| match byte {
        b'\t' => column / 4 * 4 + 4,
        _ => column + 1,
    })
}

/// Each line without its end, and the offset where it starts.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| {
        let start = std::mem::replace(&mut next, end + 1);
        (start, &text[start..end])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_whatever_the_order() {
        let found = locate("aé b\nc", 3, &[6, 4, 0]);
        assert_eq!(
            found,
            [
                Position::new(4, 1),
                Position::new(3, 4),
                Position::new(3, 1)
            ]
        );
    }
}
