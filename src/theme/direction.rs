//! Which way a language runs.

const RIGHT_TO_LEFT_LANGUAGES: &[&str] = &[
    "ar", "arc", "ckb", "dv", "fa", "he", "iw", "ks", "nqo", "ps", "sd", "syr", "ug", "ur", "yi",
];
const RIGHT_TO_LEFT_SCRIPTS: &[&str] = &["adlm", "arab", "hebr", "nkoo", "rohg", "syrc", "thaa"];

/// A script subtag, as in `az-Arab`, says more than the language.
pub(super) fn is_right_to_left(lang: &str) -> bool {
    let is_in = |list: &[&str], tag: &str| list.iter().any(|known| known.eq_ignore_ascii_case(tag));
    let mut subtags = lang.split(['-', '_']);
    let language = subtags.next().unwrap_or_default();
    match subtags.next().filter(|subtag| subtag.len() == 4) {
        Some(script) => is_in(RIGHT_TO_LEFT_SCRIPTS, script),
        None => is_in(RIGHT_TO_LEFT_LANGUAGES, language),
    }
}
