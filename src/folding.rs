//! Which spellings of a name a disk takes for the same.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Folding {
    pub ignores_case: bool,
    pub ignores_normalization: bool,
}

impl Folding {
    pub(crate) const NONE: Folding = Folding {
        ignores_case: false,
        ignores_normalization: false,
    };
    /// As on macOS. A site may be copied to such a disk, wherever it was built.
    pub(crate) const ALL: Folding = Folding {
        ignores_case: true,
        ignores_normalization: true,
    };

    /// Equal for the paths that name one file.
    pub(crate) fn key(self, path: &str) -> Cow<'_, str> {
        let mut key = Cow::Borrowed(path);
        if path.is_ascii() {
            if self.ignores_case && path.bytes().any(|byte| byte.is_ascii_uppercase()) {
                key.to_mut().make_ascii_lowercase();
            }
            return key;
        }
        if self.ignores_normalization {
            key = key.nfd().collect();
        }
        if self.ignores_case {
            // By way of capitals, since some letters have two small forms.
            key = key
                .chars()
                .flat_map(char::to_uppercase)
                .flat_map(char::to_lowercase)
                .collect();
        }
        key
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_normalization_are_folded_apart() {
        let case_only = Folding {
            ignores_case: true,
            ..Folding::NONE
        };
        let folds = |one, other| {
            [Folding::NONE, case_only, Folding::ALL].map(|it| it.key(one) == it.key(other))
        };
        assert_eq!(folds("A/b", "a/B"), [false, true, true]);
        assert_eq!(folds("ΟΔΟΣ", "οδος"), [false, true, true]);
        assert_eq!(folds("Caf\u{e9}", "cafe\u{301}"), [false, false, true]);
        assert_eq!(folds("caf\u{e9}", "cafe"), [false, false, false]);
    }
}
