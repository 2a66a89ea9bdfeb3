//! The anchors of VitePress and docsify, which put `_` before a digit.

use unicode_normalization::UnicodeNormalization;

use crate::markdown::anchors::number_twins;
use crate::markdown::headings::Entry;

/// Twins get `-1`, `-2` and so on. A heading in raw HTML, or with an id of its own, is not counted.
pub(super) fn names(outline: &[Entry], slug: fn(&Entry) -> String) -> Vec<String> {
    number_twins(
        outline
            .iter()
            .map(|entry| match entry.is_raw || !entry.id.is_empty() {
                true => String::new(),
                false => slug(entry),
            }),
    )
}

fn is_emoji(c: char) -> bool {
    !c.is_ascii() && (c == '\u{fe0f}' || emojis::get(c.encode_utf8(&mut [0; 4])).is_some())
}

fn guard_digit(slug: String) -> String {
    match slug.starts_with(|c: char| c.is_ascii_digit()) {
        true => format!("_{slug}"),
        false => slug,
    }
}

/// An emoji counts only if it is written as itself.
pub(super) fn vitepress(entry: &Entry) -> String {
    let is_code = |c: char| is_emoji(c) && !entry.github_text.contains(c);
    match entry.gitlab_text {
        Some(_) => vitepress_slug(&entry.words().replace(is_code, "")),
        None => vitepress_slug(entry.words()),
    }
}

pub(in crate::markdown) fn vitepress_slug(text: &str) -> String {
    let is_dropped = |c: &char| matches!(c, '\u{300}'..='\u{36f}' | ..='\u{1f}');
    let plain: String = text.nfkd().filter(|c| !is_dropped(c)).collect();
    let is_gap = |c: char| c.is_whitespace() || c.is_ascii_punctuation() || "“”‘’".contains(c);
    let words: Vec<_> = plain
        .split(is_gap)
        .filter(|word| !word.is_empty())
        .collect();
    guard_digit(words.join("-").to_lowercase())
}

pub(super) fn docsify(entry: &Entry) -> String {
    let kept = entry.github_text.trim().nfc().filter_map(|c| match c {
        '-' | '_' => Some(c),
        '\u{2000}'..='\u{206f}' | '\u{2e00}'..='\u{2e7f}' => None,
        _ if c.is_ascii_punctuation() || is_emoji(c) => None,
        _ if c.is_whitespace() => Some('-'),
        _ => Some(c.to_ascii_lowercase()),
    });
    guard_digit(kept.collect())
}

#[cfg(test)]
mod tests {
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn each_tool_has_its_rule() {
        let text = "# 2. Steps\n# Über `a.b_c()` & Co\n# A {#own}\n# A\n# A\n# :tada: It's";
        for (flavor, right) in [
            (Flavor::Vitepress, "_2-steps uber-a-b-c-co own a a-1 it-s"),
            (Flavor::Docsify, "_2-steps Über-ab_c--co own a a-1 tada-its"),
            (
                Flavor::Docusaurus,
                "2-steps über-ab_c--co own a a-1 tada-its",
            ),
            (Flavor::Jekyll, "2-steps über-ab_c--co own a a-1 tada-its"),
        ] {
            let page = parse(text, &Options::new(flavor)).unwrap();
            let ids: Vec<_> = page.headings.iter().map(|it| it.id.as_str()).collect();
            assert_eq!(ids.join(" "), right);
            assert!(page.has_anchor("2-steps") && page.has_anchor("2_Steps"));
        }
    }
}
