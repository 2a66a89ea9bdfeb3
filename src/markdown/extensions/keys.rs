//! Keys of the keyboard: `++ctrl+alt+"My key"++`.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Tag};
use crate::markdown::scan::split_quoted;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"+",
        scope: Scope::Prose,
        find,
    }),
    ..Definition::new("keys", &[])
};

const MAX_CHORD_BYTES: usize = 200;

/// Each label with the names that lead to it. Any other name is its own label, in capitals.
const LABELS: &[(&str, &str)] = &[
    ("Ctrl", "control"),
    ("Cmd", "command"),
    ("Option", "opt"),
    ("Win", "windows"),
    ("AltGr", "alt-graph altgr"),
    ("Fn", "function"),
    ("Esc", "escape"),
    ("Enter", "return"),
    ("Del", "delete"),
    ("Ins", "insert"),
    ("Space", "spc"),
    ("Backspace", "back bksp"),
    ("Menu", "context-menu apps"),
    ("Up", "arrow-up"),
    ("Down", "arrow-down"),
    ("Left", "arrow-left"),
    ("Right", "arrow-right"),
    ("Page Up", "pg-up prior"),
    ("Page Down", "pg-dn page-dn next"),
    ("Print Screen", "prtsc"),
    ("\\", "backslash"),
    ("|", "bar pipe"),
    ("{", "brace-left open-brace"),
    ("}", "brace-right close-brace"),
    ("[", "bracket-left open-bracket"),
    ("]", "bracket-right close-bracket"),
    (":", "colon"),
    (";", "semicolon"),
    (",", "comma"),
    (".", "period"),
    ("\"", "double-quote dblquote"),
    ("'", "single-quote"),
    ("=", "equal"),
    ("!", "exclam exclamation"),
    ("?", "question question-mark"),
    ("`", "grave grave-accent"),
    (">", "greater greater-than gt"),
    ("<", "less less-than lt"),
    ("-", "minus hyphen"),
    ("+", "plus"),
    ("/", "slash"),
    ("~", "tilde"),
    ("_", "underscore"),
];

fn label(name: &str) -> String {
    let name = name.to_ascii_lowercase().replace('_', "-");
    let is_named = |(_, names): &&(&str, &str)| names.split(' ').any(|it| it == name);
    if let Some((label, _)) = LABELS.iter().find(is_named) {
        return (*label).to_owned();
    }
    let capitalize = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        first.to_ascii_uppercase() + rest
    };
    name.split('-')
        .map(capitalize)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The label of the first key, and the text after it.
fn read_key(text: &str) -> Option<(String, &str)> {
    if let Some((own, rest)) = split_quoted(text) {
        return Some((own.to_owned(), rest));
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c));
    let name = &text[..text.len() - rest.len()];
    let is_name = name.starts_with(|c: char| c.is_ascii_alphanumeric());
    is_name.then(|| (label(name), rest))
}

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    let chord = &cursor.rest()[..cursor.rest().floor_char_boundary(MAX_CHORD_BYTES)];
    let mut rest = chord.strip_prefix("++")?;
    // As in `C++/C++`.
    if cursor.char_before(cursor.at).is_ascii_alphanumeric() {
        return None;
    }
    let mut nodes = vec![Kind::Open(Tag::new(Element::Span).with("class", "keys"))];
    loop {
        let (label, after) = read_key(rest)?;
        let label = Kind::Literal(label.into());
        nodes.extend([Kind::open(Element::Kbd), label, Kind::Close(Element::Kbd)]);
        if let Some(after) = after.strip_prefix("++") {
            nodes.push(Kind::Close(Element::Span));
            let range = cursor.at..cursor.at + chord.len() - after.len();
            return Some(Match { range, nodes });
        }
        rest = after.strip_prefix('+')?;
        nodes.push(Kind::Literal("+".into()));
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn names_become_labels() {
        assert_eq!(
            html_enabling("keys", "++control+page-up+\"a+b\"++ C++a++ ++ b++"),
            "<p><span class=\"keys\"><kbd>Ctrl</kbd>+<kbd>Page Up</kbd>+<kbd>a+b</kbd></span> C++a++ ++ b++</p>"
        );
    }
}
