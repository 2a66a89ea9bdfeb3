//! Lists such as `#id .class key="a value"`, as they follow a fence or stand in braces.

use super::scan::split_quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Item<'t> {
    Id(&'t str),
    Class(&'t str),
    Pair(&'t str, &'t str),
    Word(&'t str),
}

pub(super) fn items(text: &str) -> impl Iterator<Item = Item<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (item, after) = read_item(rest.trim_ascii_start())?;
        rest = after;
        Some(item)
    })
}

/// The value of the first pair with this key.
pub(super) fn value<'t>(text: &'t str, key: &str) -> Option<&'t str> {
    items(text).find_map(|item| match item {
        Item::Pair(name, value) if name == key => Some(value),
        _ => None,
    })
}

pub(super) fn is_name(name: &str) -> bool {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "-_.:".contains(c);
    name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_part)
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find([' ', '\t', '\n']).unwrap_or(text.len()))
}

fn read_item(text: &str) -> Option<(Item<'_>, &str)> {
    let end = text
        .find(|c: char| c.is_ascii_whitespace() || c == '=')
        .unwrap_or(text.len());
    if let Some(value) = text[end..].strip_prefix('=') {
        let (value, rest) = split_quoted(value).unwrap_or_else(|| split_word(value));
        return Some((Item::Pair(&text[..end], value), rest));
    }
    let (word, rest) = text.split_at(end);
    let item = match word.as_bytes() {
        [] => return None,
        [b'#', _, ..] => Item::Id(&word[1..]),
        [b'.', _, ..] => Item::Class(&word[1..]),
        _ => Item::Word(word),
    };
    Some((item, rest))
}

#[cfg(test)]
mod tests {
    use super::Item::*;

    #[test]
    fn values_may_be_quoted() {
        let found: Vec<_> = super::items(" #a .b c d=e f='g \"h' i=\"j").collect();
        let pairs = [Pair("d", "e"), Pair("f", "g \"h"), Pair("i", "\"j")];
        assert_eq!(found, [[Id("a"), Class("b"), Word("c")], pairs].concat());
    }
}
