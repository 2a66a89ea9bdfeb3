//! The writing systems that need more than CommonMark gives.

/// Whether the text has such a character, which no ASCII one may be. It is quick on text that is mostly ASCII.
pub(super) fn has_any(text: &str, is_wanted: fn(char) -> bool) -> bool {
    const BLOCK: usize = 64;
    let mut blocks = (0..).step_by(BLOCK).zip(text.as_bytes().chunks(BLOCK));
    blocks.any(|(at, block)| {
        let whole = || text.floor_char_boundary(at)..text.floor_char_boundary(at + BLOCK);
        !block.is_ascii() && text[whole()].contains(is_wanted)
    })
}

/// Whether the character is Chinese or Japanese, or their punctuation. These have no spaces between words.
pub(super) fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{3001}'..='\u{312f}' | '\u{3190}'..='\u{31ff}' | '\u{3400}'..='\u{4dbf}'
        | '\u{4e00}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{fe30}'..='\u{fe4f}'
        | '\u{ff01}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

/// Whether the character is Chinese, Japanese or Korean.
pub(super) fn is_cjk(c: char) -> bool {
    is_unspaced(c)
        || matches!(c, '\u{1100}'..='\u{11ff}' | '\u{3130}'..='\u{318f}' | '\u{ac00}'..='\u{d7ff}')
}

/// Whether the character is in the blocks of Hebrew, Arabic and the other scripts that run right to left.
pub(super) fn is_right_to_left(c: char) -> bool {
    matches!(c,
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}
