//! What a document type may declare, and what references then stand for.

use foldhash::HashMap;

/// Each reference to an entity is read at its length. Drawing programs declare only namespaces and styles.
const MAX_ENTITY_BYTES: usize = 1024;

/// The entities that stand for plain text.
#[derive(Default)]
pub(super) struct Entities<'a>(HashMap<&'a str, String>);

impl<'a> Entities<'a> {
    /// Says whether the declaration may stay. One that could bring in markup or attributes may not.
    pub(super) fn declare(&mut self, declaration: &'a str) -> bool {
        if let Some(entity) = declaration.strip_prefix("ENTITY") {
            return self.declare_text(entity).is_some();
        }
        // A quoted value in a list of attributes is a default, which elements get unseen.
        // In any other declaration, parsers differ on whether it hides a `>`.
        !declaration.contains(['"', '\''])
    }

    fn declare_text(&mut self, entity: &'a str) -> Option<()> {
        let (name, quoted) = entity
            .trim_ascii()
            .split_once(|c: char| c.is_ascii_whitespace())?;
        let quoted = quoted.trim_ascii_start();
        let written = ['"', '\'']
            .into_iter()
            .find_map(|quote| quoted.strip_prefix(quote)?.strip_suffix(quote))?;
        if name.starts_with('%') || written.len() > MAX_ENTITY_BYTES {
            return None;
        }
        let text: String = Entities::default().characters(written).collect();
        // The first declaration of a name is the one that counts.
        (!text.contains(['<', '&'])).then(|| {
            self.0.entry(name).or_insert(text);
        })
    }

    /// The characters that a value stands for. An unknown reference is an `&`.
    pub(super) fn characters(&self, value: &str) -> impl Iterator<Item = char> {
        let mut pieces = value.split('&');
        let first = pieces.next().unwrap_or_default();
        first.chars().chain(pieces.flat_map(|piece| {
            let (name, after) = piece.split_once(';').unwrap_or(("", piece));
            let text = self.0.get(name);
            let character = text.is_none().then(|| numbered(name).unwrap_or('&'));
            let text = text.map_or("", String::as_str);
            character
                .into_iter()
                .chain(text.chars())
                .chain(after.chars())
        }))
    }
}

fn numbered(reference: &str) -> Option<char> {
    let digits = reference.strip_prefix('#')?;
    let number = match digits.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => digits.parse(),
    };
    char::from_u32(number.ok()?)
}
