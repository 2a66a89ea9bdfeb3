//! Which spellings of a name a disk takes for the same.

use std::borrow::Cow;
use std::fs::File;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Folding {
    ignores_case: bool,
    ignores_normalization: bool,
}

impl Folding {
    pub(super) const NONE: Folding = Folding {
        ignores_case: false,
        ignores_normalization: false,
    };
    /// As on macOS. A site may be copied to such a disk, wherever it was built.
    #[cfg(test)]
    pub(crate) const ALL: Folding = Folding {
        ignores_case: true,
        ignores_normalization: true,
    };

    /// Asks the disk, by making files in `scratch`.
    pub(super) fn probe(scratch: &Path) -> Folding {
        let finds = |made: &str, sought: &str| {
            File::create(scratch.join(made)).is_ok() && scratch.join(sought).exists()
        };
        Folding {
            ignores_case: finds("Probe", "probe"),
            ignores_normalization: finds("\u{e9}", "e\u{301}"),
        }
    }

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
