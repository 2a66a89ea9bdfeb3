//! How each forge makes an anchor of a heading's text.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

fn without_accents(text: &str) -> impl Iterator<Item = char> {
    text.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c))
}

pub(super) fn gitiles(text: &str) -> String {
    let mut slug = String::with_capacity(text.len());
    let mut separator = None;
    let push = |c: char| {
        if c.is_ascii_alphanumeric() {
            slug.extend(separator.take().filter(|_| !slug.is_empty()));
            slug.push(c);
        } else {
            separator.get_or_insert(if c == ' ' { '-' } else { '_' });
        }
    };
    match text.is_ascii() {
        true => text.chars().for_each(push),
        false => without_accents(text).for_each(push),
    }
    slug
}

/// Whether Gitiles' anchor would leave out letters or digits.
pub(super) fn gitiles_loses_letters(text: &str) -> bool {
    !text.is_ascii() && without_accents(text).any(|c| !c.is_ascii() && c.is_alphanumeric())
}

/// Unlike GitLab, GitHub drops numbers that are not digits, such as `²`, and keeps joiners.
pub(super) fn github(text: &str) -> String {
    let is_other_number = |c| {
        matches!(c,
            '²' | '³' | '¹' | '¼'..='¾' | '⁰' | '⁴'..='⁹' | '₀'..='₉' | '⅐'..='⅟' | '↉' | '①'..='⒛'
            | '⓪'..='⓿' | '❶'..='➓' | '㈠'..='㊿' | '🄀'..='🄌')
    };
    let is_joiner = |c| matches!(c, '\u{200c}' | '\u{200d}' | '‿' | '⁀' | '＿');
    lower_case(text, |c| {
        (c.is_alphanumeric() && !is_other_number(c)) || is_joiner(c)
    })
}

pub(super) fn gitlab(text: &str) -> String {
    lower_case(text, char::is_alphanumeric)
}

/// Before version 17, GitLab collapsed runs of `-`.
pub(super) fn older_gitlab(text: &str) -> String {
    let mut slug = gitlab(text);
    let mut previous = ' ';
    slug.retain(|c| std::mem::replace(&mut previous, c) != '-' || c != '-');
    slug
}

/// `keeps` judges the characters outside ASCII.
fn lower_case(text: &str, keeps: impl Fn(char) -> bool) -> String {
    let mut slug = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            ' ' => slug.push('-'),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => slug.push(c.to_ascii_lowercase()),
            ..='\u{7f}' => {}
            _ if keeps(c) || is_combining_mark(c) => slug.extend(c.to_lowercase()),
            _ => {}
        }
    }
    slug
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_forge_has_its_rule() {
        let text = "(Ébb) & flow-rate";
        assert_eq!(gitiles(text), "Ebb_flow_rate");
        assert_eq!(github(text), "ébb--flow-rate");
        assert_eq!(older_gitlab(text), "ébb-flow-rate");
        assert_eq!(
            (github("½ n²"), gitlab("½ n²")),
            ("-n".into(), "½-n²".into())
        );
        assert!(!gitiles_loses_letters(text) && gitiles_loses_letters("Größe"));
    }
}
