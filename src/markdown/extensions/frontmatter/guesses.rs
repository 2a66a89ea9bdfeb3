//! What a block that may not parse looks like: prose, a mapping, or that of a draft.

use crate::markdown::front_matter::makes_a_draft;

/// The key and the value on each line of a block that may not parse.
fn loose_pairs(block: &str) -> impl Iterator<Item = (&str, &str)> {
    fn bare(text: &str) -> &str {
        text.trim_matches(|c: char| c.is_whitespace() || "\"',{}".contains(c))
    }
    let pairs = block
        .lines()
        .filter_map(|line| line.split('#').next()?.split_once([':', '=']));
    pairs.map(|(key, value)| (bare(key), bare(value)))
}

/// Whether a block has a line that would make its page a draft.
pub(super) fn names_a_draft(block: &str) -> bool {
    loose_pairs(block).any(|(key, value)| makes_a_draft(key, value))
}

/// Whether a block has a line that would set something.
fn names_a_key(block: &str) -> bool {
    const KEYS: [&str; 6] = [
        "title",
        "description",
        "order",
        "draft",
        "template",
        "redirect_from",
    ];
    loose_pairs(block).any(|(key, value)| KEYS.contains(&key) || makes_a_draft(key, value))
}

fn first_line(block: &str) -> &str {
    block
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default()
}

/// A sentence with a colon, set apart from its rules, is valid YAML only by chance.
pub(super) fn is_prose(block: &str) -> bool {
    block.starts_with('\n')
        && block.ends_with("\n\n")
        && first_line(block).starts_with(char::is_uppercase)
        && !names_a_key(block)
}

pub(super) fn starts_like_mapping(block: &str) -> bool {
    let line = first_line(block);
    let after_key = line.trim_start_matches(|c: char| c.is_alphanumeric() || "_-\"'".contains(c));
    let has_key = after_key.len() < line.len()
        && after_key.trim_start().starts_with([':', '='])
        && !after_key.starts_with("://");
    let is_table = line.starts_with('[') && line.ends_with(']') && block.contains('=');
    has_key || is_table || line.starts_with('{')
}
