//! The version that a tag names.

use std::cmp::Ordering;

use crate::paths::natural_order;
use crate::project::config::Keep;

/// What may follow the numbers of a finished release.
const RELEASE_SUFFIXES: [&str; 5] = ["post", "final", "release", "stable", "lts"];

#[derive(Debug)]
pub(super) struct Number<'a> {
    /// As written, from the first digit on.
    text: &'a str,
    parts: Vec<&'a str>,
    /// What follows the numbers, without a build's `+…`.
    suffix: &'a str,
}

impl<'a> Number<'a> {
    /// Reads `v1.2.3`, `kiln-2.0rc1`, `k8s/v1.2`, `REL_16_1` or `2024-01-15`.
    pub(super) fn in_tag(tag: &'a str) -> Option<Number<'a>> {
        let is_digit = |c: char| c.is_ascii_digit();
        let digits = || tag.match_indices(is_digit).map(|(at, _)| at);
        let starts_word = |&at: &usize| {
            let before = tag[..at].strip_suffix(['v', 'V']).unwrap_or(&tag[..at]);
            let is_later_part = before.strip_suffix(['.', '_']);
            !before.ends_with(char::is_alphanumeric)
                && !is_later_part.is_some_and(|rest| rest.ends_with(is_digit))
        };
        // A number that is joined to a name, as in `go1.21`, is second choice.
        let is_dotted = |&at: &usize| tag[at..].trim_start_matches(is_digit).starts_with('.');
        let start = digits().find(starts_word);
        let text = &tag[start.or_else(|| digits().find(is_dotted))?..];

        let (mut parts, mut rest) = (Vec::new(), text);
        loop {
            let after = rest.trim_start_matches(is_digit);
            parts.push(&rest[..rest.len() - after.len()]);
            let is_date = parts[0].len() == 4 && text[4..].starts_with('-');
            let separators: &[char] = if is_date { &['-', '.'] } else { &['.', '_'] };
            match after.strip_prefix(separators) {
                Some(next) if next.starts_with(is_digit) => rest = next,
                _ => {
                    let suffix = after.split('+').next().unwrap_or_default();
                    return Some(Number {
                        text,
                        parts,
                        suffix,
                    });
                }
            }
        }
    }

    pub(super) fn is_prerelease(&self) -> bool {
        let word = self.suffix.trim_matches(|c: char| !c.is_alphabetic());
        let marks_release = |known: &&str| known.eq_ignore_ascii_case(word);
        !self.suffix.is_empty() && !RELEASE_SUFFIXES.iter().any(marks_release)
    }

    /// What the versions share that only one is kept of.
    pub(super) fn shortened(&self, keep: Keep) -> String {
        match keep {
            Keep::Major => self.parts[0].to_owned(),
            Keep::Minor => format!("{}.{}", self.parts[0], self.part(1)),
            Keep::All => self.text.to_owned(),
        }
    }

    pub(super) fn compare(&self, other: &Number) -> Ordering {
        let by_value = |at| {
            let [a, b] = [self, other].map(|number| number.part(at).trim_start_matches('0'));
            (a.len(), a).cmp(&(b.len(), b))
        };
        let longer = self.parts.len().max(other.parts.len());
        let difference = (0..longer).map(by_value).find(|order| order.is_ne());
        difference
            .unwrap_or_else(|| other.is_prerelease().cmp(&self.is_prerelease()))
            .then_with(|| other.is_development().cmp(&self.is_development()))
            .then_with(|| natural_order(self.suffix, other.suffix))
    }

    /// Python's `.dev1` comes before `a1`, against the alphabet.
    fn is_development(&self) -> bool {
        self.suffix
            .trim_start_matches(['.', '-'])
            .starts_with("dev")
    }

    fn part(&self, at: usize) -> &'a str {
        self.parts.get(at).unwrap_or(&"0")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_is_found_in_every_common_form() {
        for (tag, minor, whole) in [
            ("v1.2.3", "1.2", "1.2.3"),
            ("7", "7.0", "7"),
            ("k8s/v1.20.1+build.5", "1.20", "1.20.1+build.5"),
            ("s3-sync@0.4.0", "0.4", "0.4.0"),
            ("go1.21.0", "1.21", "1.21.0"),
            ("REL_16_1", "16.1", "16_1"),
            ("2024-01-15", "2024.01", "2024-01-15"),
        ] {
            let number = Number::in_tag(tag).unwrap();
            assert!(!number.is_prerelease(), "{tag}");
            let shortened = [Keep::Minor, Keep::All].map(|keep| number.shortened(keep));
            assert_eq!(shortened, [minor, whole]);
        }
        for tag in ["vnext", "verified-on-arm64", ""] {
            assert!(Number::in_tag(tag).is_none(), "{tag}");
        }
    }

    #[test]
    fn versions_sort_by_value_and_prereleases_come_before_their_release() {
        let tags = "v1.9 v1.9.1 v1.10.dev1 v1.10.0-beta.2 v1.10.0-beta.10 v1.10.0-rc1 v1.10 \
            v1.10.0.post1 v1.99999999999999999999999 v2";
        let numbers: Vec<_> = tags.split(' ').flat_map(Number::in_tag).collect();
        assert_eq!(numbers.len(), 10);
        for pair in numbers.windows(2) {
            assert!(pair[0].compare(&pair[1]).is_lt(), "{pair:?}");
        }
    }
}
