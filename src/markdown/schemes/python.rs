//! The anchors of Python-Markdown's `toc`, and of the slug functions that it can be given.

use foldhash::{HashMap, HashSetExt};
use unicode_normalization::UnicodeNormalization;

use crate::escape::url_path;
use crate::markdown::anchors::Anchors;
use crate::markdown::headings::Entry;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PythonSlugs {
    pub rule: SlugRule,
    pub separator: String,
    /// Whether the tool knows no emoji, so that their codes are words to it.
    pub spells_emoji: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SlugRule {
    /// `toc.slugify`
    Ascii,
    /// `toc.slugify_unicode`
    Unicode,
    /// `pymdownx.slugs.slugify`
    Pymdownx { case: SlugCase, is_encoded: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SlugCase {
    Kept,
    Lower,
    LowerAscii,
}

/// How tabs get their ids from their labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TabSlugs {
    pub slugs: PythonSlugs,
    /// Whether the slug of the heading above comes first.
    pub with_heading: bool,
}

impl TabSlugs {
    pub(in crate::markdown) fn slug(&self, heading: &str, label: &str) -> String {
        let label = self.slugs.slug(label.trim());
        match self.with_heading && !heading.is_empty() {
            true => self.slugs.slug(heading.trim()) + &self.slugs.separator + &label,
            false => label,
        }
    }
}

impl Default for PythonSlugs {
    fn default() -> Self {
        PythonSlugs {
            rule: SlugRule::Ascii,
            separator: "-".into(),
            spells_emoji: false,
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c) || c == '_'
}

fn next_twin(name: &str) -> String {
    let numbered = name
        .rsplit_once('_')
        .and_then(|(stem, number)| Some((stem, number.parse::<u64>().ok()?.checked_add(1)?)));
    let (stem, number) = numbered.unwrap_or((name, 1));
    format!("{stem}_{number}")
}

impl PythonSlugs {
    /// A twin, and a heading with no slug, gets `_1`, or the next number if it ends in one.
    pub(super) fn names(&self, outline: &[Entry], taken: &Anchors) -> Vec<String> {
        let mut used = Anchors::with_capacity(taken.len() + outline.len());
        used.extend(taken.iter().cloned());
        // From a name that is used to a later one, so that no run of twins is passed twice.
        let mut skips: HashMap<String, String> = HashMap::default();
        let name = |entry: &Entry| {
            if !entry.id.is_empty() {
                return entry.id.clone();
            }
            let slug = self.slug(match self.spells_emoji && entry.gitlab_text.is_some() {
                true => &entry.github_text,
                false => entry.words(),
            });
            let (mut name, mut passed) = (slug, Vec::new());
            while name.is_empty() || used.contains(&name) {
                let next = skips.remove(&name).unwrap_or_else(|| next_twin(&name));
                passed.push(std::mem::replace(&mut name, next));
            }
            skips.extend(passed.into_iter().map(|it| (it, name.clone())));
            used.insert(name.clone());
            name
        };
        outline.iter().map(name).collect()
    }

    fn slug(&self, text: &str) -> String {
        match self.rule {
            SlugRule::Ascii => self.join_words(text.nfkd().filter(char::is_ascii)),
            SlugRule::Unicode => self.join_words(text.chars()),
            SlugRule::Pymdownx { case, is_encoded } => {
                let mut text: String = text.nfc().collect();
                match case {
                    SlugCase::Kept => {}
                    SlugCase::Lower => text = text.to_lowercase(),
                    SlugCase::LowerAscii => text.make_ascii_lowercase(),
                }
                text.retain(|c| is_word(c) || c == '-' || c == ' ');
                let slug = text.replace(' ', &self.separator);
                match is_encoded {
                    true => url_path(&slug),
                    false => slug,
                }
            }
        }
    }

    /// Each run of spaces and separators becomes one separator.
    fn join_words(&self, text: impl Iterator<Item = char>) -> String {
        let kept: String = text
            .filter(|&c| is_word(c) || c.is_whitespace() || c == '-')
            .collect();
        let (mut slug, mut follows_gap) = (String::with_capacity(kept.len()), false);
        for c in kept.trim().to_lowercase().chars() {
            let is_gap = c.is_whitespace() || self.separator.contains(c);
            if !is_gap {
                slug.push(c);
            } else if !follows_gap {
                slug.push_str(&self.separator);
            }
            follows_gap = is_gap;
        }
        slug
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn twins_are_numbered_and_other_anchors_stay() {
        let text = "# Über `x`\n## Tide\n## Tide\n## Tide_1\n## 語\n## B {#own}\n## Own";
        let page = parse(text, &Options::new(Flavor::Mkdocs)).unwrap();
        let ids: Vec<_> = page.headings.iter().map(|it| it.id.as_str()).collect();
        assert_eq!(
            ids,
            ["uber-x", "tide", "tide_1", "tide_2", "_1", "own", "own_1"]
        );
        let mixed = parse(text, &Options::new(Flavor::Mixed)).unwrap();
        assert!(mixed.anchors().all(|name| page.has_anchor(name)));
    }

    #[test]
    fn each_slug_function_has_its_rule() {
        let slug = |rule, separator: &str| {
            let separator = separator.into();
            PythonSlugs {
                rule,
                separator,
                ..PythonSlugs::default()
            }
            .slug("Ébb - & Flow")
        };
        let pymdownx = |case, is_encoded| SlugRule::Pymdownx { case, is_encoded };
        assert_eq!(slug(SlugRule::Ascii, "-"), "ebb-flow");
        assert_eq!(slug(SlugRule::Unicode, "_"), "ébb_-_flow");
        assert_eq!(slug(pymdownx(SlugCase::Kept, false), "-"), "Ébb----Flow");
        assert_eq!(
            slug(pymdownx(SlugCase::LowerAscii, true), "-"),
            "%C3%89bb----flow"
        );
    }
}
