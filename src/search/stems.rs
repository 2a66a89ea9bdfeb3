//! Which stemmer a language has, and how a term gets to its stem.

use snowball_stemmers_rs::{Algorithm, Stemmer};
use unicode_normalization::UnicodeNormalization;

use super::terms::{Splitter, is_ignored_in_spelling, is_word};

/// Snowball's stemmer for a language. Languages without one are all alike to the index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Language(Option<u8>);

pub(super) const STEMMERS: [(&[&str], Algorithm); 35] = [
    (&["ar"], Algorithm::Arabic),
    (&["ca"], Algorithm::Catalan),
    (&["cs"], Algorithm::Czech),
    (&["da"], Algorithm::Danish),
    (&["de"], Algorithm::German),
    (&["el"], Algorithm::Greek),
    (&["en"], Algorithm::English),
    (&["eo"], Algorithm::Esperanto),
    (&["es"], Algorithm::Spanish),
    (&["et"], Algorithm::Estonian),
    (&["eu"], Algorithm::Basque),
    (&["fa"], Algorithm::Persian),
    (&["fi"], Algorithm::Finnish),
    (&["fr"], Algorithm::French),
    (&["ga"], Algorithm::Irish),
    (&["hi"], Algorithm::Hindi),
    (&["hu"], Algorithm::Hungarian),
    (&["hy"], Algorithm::Armenian),
    (&["id"], Algorithm::Indonesian),
    (&["it"], Algorithm::Italian),
    (&["lt"], Algorithm::Lithuanian),
    (&["ne"], Algorithm::Nepali),
    (&["nl"], Algorithm::Dutch),
    (&["no", "nb", "nn"], Algorithm::Norwegian),
    (&["pl"], Algorithm::Polish),
    (&["pt"], Algorithm::Portuguese),
    (&["ro"], Algorithm::Romanian),
    (&["ru"], Algorithm::Russian),
    (&["sr", "hr", "bs"], Algorithm::Serbian),
    (&["st"], Algorithm::Sesotho),
    (&["sv"], Algorithm::Swedish),
    (&["ta"], Algorithm::Tamil),
    (&["tr"], Algorithm::Turkish),
    (&["uk"], Algorithm::Ukrainian),
    (&["yi"], Algorithm::Yiddish),
];

impl Language {
    pub(super) fn from_tag(tag: &str) -> Language {
        let code = tag.split(['-', '_']).next().unwrap_or(tag);
        let is_named = |codes: &[&str]| codes.iter().any(|it| it.eq_ignore_ascii_case(code));
        let found = STEMMERS.iter().position(|(codes, _)| is_named(codes));
        Language(found.map(|at| at as u8))
    }

    /// The stem, folded like a term. `None` for what is no word, and without a stemmer.
    ///
    /// Stemmers know endings with their accents (`-ção`, `-ée`), so they are given `spelling`, the
    /// word as a page wrote it. That is empty for a word in ASCII.
    pub(super) fn stem<'a>(self, term: &'a str, spelling: &str) -> Option<Stem<'a>> {
        let algorithm = STEMMERS[usize::from(self.0?)].1;
        if !is_word(term) {
            return None;
        }
        let stemmer = Stemmer::create(algorithm);
        if spelling.is_empty() {
            let stem = stemmer.stem(term);
            return Some(if stem.is_ascii() { stem } else { fold(&stem) });
        }
        let letters = spelling.chars().flat_map(char::to_lowercase).nfkc();
        let word: String = letters.filter(|&c| !is_ignored_in_spelling(c)).collect();
        Some(fold(&stemmer.stem(&word)))
    }
}

pub(super) type Stem<'a> = std::borrow::Cow<'a, str>;

fn fold(stem: &str) -> Stem<'static> {
    let mut folded = String::new();
    Splitter::default().split(stem, &mut |term| folded.push_str(term.text));
    folded.into()
}
