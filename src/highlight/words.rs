//! Word lists, hashed at compile time so that a mode needs no set-up.

/// What a listed word means to a tokenizer.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Keywords,
    /// Keywords that the name of a new thing follows, such as `fn`.
    Definers,
    /// Keywords that end an expression, such as `this`, so that a `/` after one divides.
    Values,
    /// Keywords only when an operand follows, such as Python's `match`.
    Contextual,
    Types,
    Atoms,
    Builtins,
}

/// Where a word is in the lists. An empty slot has length 0.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    list: u8,
    length: u8,
    offset: u16,
}

/// Maps each word of some lists to its list's value. The first list with the word wins.
#[derive(Clone, Copy)]
pub(super) struct Table<T: 'static> {
    pub(super) lists: &'static [(T, &'static str)],
    pub(super) slots: &'static [Slot],
}

pub(super) type Words = Table<Role>;

/// Builds [`Words`] from pairs of a [`Role`] and words separated by white space.
macro_rules! words {
    ($($role:ident: $list:expr),* $(,)?) => {{
        use $crate::highlight::words::{Role, Slot, Table, fill, slot_count};
        const LISTS: &[(Role, &str)] = &[$((Role::$role, $list)),*];
        const SLOTS: [Slot; slot_count(LISTS)] = fill(LISTS);
        Table { lists: LISTS, slots: &SLOTS }
    }};
}
pub(super) use words;

impl<T: Copy> Table<T> {
    #[inline]
    pub(super) fn get(&self, word: &[u8]) -> Option<T> {
        self.find(word, |listed| listed == word)
    }

    pub(super) fn get_any_case(&self, word: &[u8]) -> Option<T> {
        self.find(word, |listed| listed.eq_ignore_ascii_case(word))
    }

    #[inline]
    fn find(&self, word: &[u8], is_match: impl Fn(&[u8]) -> bool) -> Option<T> {
        let mut index = hash(word);
        loop {
            let slot = self.slots[index & (self.slots.len() - 1)];
            if slot.length == 0 {
                return None;
            }
            if usize::from(slot.length) == word.len() {
                let (value, list) = self.lists[usize::from(slot.list)];
                if is_match(&list.as_bytes()[usize::from(slot.offset)..][..word.len()]) {
                    return Some(value);
                }
            }
            index += 1;
        }
    }
}

/// Samples three bytes, blind to ASCII case.
#[inline]
const fn hash(word: &[u8]) -> usize {
    let ([first, ..], [.., last]) = (word, word) else {
        return 0;
    };
    let sample = u32::from_le_bytes([
        *first | 32,
        word[word.len() / 2] | 32,
        *last | 32,
        word.len() as u8,
    ]);
    (sample.wrapping_mul(0x9E37_79B1) >> 18) as usize
}

/// A power of two above the lists' length in words, by enough to keep probes short.
pub(super) const fn slot_count<T>(lists: &[(T, &str)]) -> usize {
    let (mut bytes, mut list) = (0, 0);
    while list < lists.len() {
        bytes += lists[list].1.len() + 1;
        list += 1;
    }
    (bytes / 2 + 1).next_power_of_two()
}

pub(super) const fn fill<T, const N: usize>(lists: &[(T, &str)]) -> [Slot; N] {
    let mut slots = [Slot {
        list: 0,
        length: 0,
        offset: 0,
    }; N];
    let mut list = 0;
    while list < lists.len() {
        let text = lists[list].1.as_bytes();
        assert!(list <= u8::MAX as usize && text.len() <= u16::MAX as usize);
        let mut start = 0;
        while start < text.len() {
            let mut end = start;
            while end < text.len() && text[end] > b' ' {
                end += 1;
            }
            if end > start {
                let mut index = hash(text.split_at(end).0.split_at(start).1);
                while slots[index % N].length != 0 {
                    index += 1;
                }
                slots[index % N] = Slot {
                    list: list as u8,
                    length: (end - start) as u8,
                    offset: start as u16,
                };
            }
            start = end + 1;
        }
        list += 1;
    }
    slots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_whole_words_in_the_first_list_that_has_them() {
        let words = words! { Keywords: "if\n  else x", Types: "x int" };
        assert!(words.get(b"else") == Some(Role::Keywords));
        assert!(words.get(b"x") == Some(Role::Keywords));
        assert!(words.get_any_case(b"INT") == Some(Role::Types));
        for missing in ["INT", "els", "elsewhere", ""] {
            assert!(words.get(missing.as_bytes()).is_none(), "{missing}");
        }
    }
}
