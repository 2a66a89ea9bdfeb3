//! Text to terms. `terms.js` must do exactly the same.
//!
//! A word loses its case, accents and underscores. An identifier also yields its tail from each
//! part on (`max_retryCount` gives `maxretrycount`, `retrycount` and `count`), so that a search by
//! prefix finds any run of parts. Scripts without spaces yield each pair of neighbours.

use std::ops::Range;

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

const MAX_TERM_LETTERS: usize = 48;
/// Longer terms are identifiers or data, which have no stem and which nobody types from memory.
const MAX_WORD_LETTERS: usize = 32;
/// Hashes and base64 would otherwise fill the index with their tails.
const MAX_TAILS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Upper,
    Lower,
    Digit,
    Unspaced,
}

struct Letter {
    /// In `Splitter::word`.
    offset: usize,
    kind: Kind,
    follows_underscore: bool,
}

pub(super) struct Found<'a> {
    pub text: &'a str,
    /// Whether it starts inside an identifier.
    pub is_tail: bool,
    /// Where a whole word is in the text. Empty where its spelling adds nothing to the term.
    pub source: Range<usize>,
}

impl<'a> Found<'a> {
    /// The one term of a text that splitting would leave as it is.
    pub(super) fn as_it_stands(text: &'a str) -> Option<Found<'a>> {
        let is_plain =
            text.len() <= MAX_TERM_LETTERS && text.bytes().all(|it| it.is_ascii_lowercase());
        is_plain.then_some(Found {
            text,
            is_tail: false,
            source: 0..0,
        })
    }
}

/// Keeps its buffers between calls.
#[derive(Default)]
pub(super) struct Splitter {
    word: String,
    letters: Vec<Letter>,
    follows_underscore: bool,
    /// Where the current character and the current word are in the text.
    character: Range<usize>,
    source: Range<usize>,
}

impl Splitter {
    pub(super) fn split(&mut self, text: &str, found: &mut impl FnMut(Found)) {
        for (at, c) in text.char_indices() {
            self.character = at..at + c.len_utf8();
            if c.is_ascii() {
                self.take_ascii(c, found);
            } else {
                decompose_compatible(c, |c| self.take(c, found));
            }
        }
        self.end_word(found);
    }

    #[inline]
    fn take_ascii(&mut self, c: char, found: &mut impl FnMut(Found)) {
        match c {
            'a'..='z' => self.push(c, Kind::Lower, found),
            'A'..='Z' => self.push(c.to_ascii_lowercase(), Kind::Upper, found),
            '0'..='9' => self.push(c, Kind::Digit, found),
            '_' => self.follows_underscore = true,
            _ => self.end_word(found),
        }
    }

    fn take(&mut self, c: char, found: &mut impl FnMut(Found)) {
        match c {
            _ if c.is_ascii() => self.take_ascii(c, found),
            // The commonest Han characters, without a look at Unicode's tables.
            '\u{4e00}'..='\u{9fff}' => self.push(c, Kind::Unspaced, found),
            // Likewise the letters that Korean syllables are made of.
            '\u{1100}'..='\u{11ff}' => self.push(c, Kind::Lower, found),
            // Likewise dashes and quotes, arrows, and the lines of drawings.
            '\u{2010}'..='\u{205f}' | '\u{2190}'..='\u{22ff}' | '\u{2500}'..='\u{25ff}' => {
                self.end_word(found)
            }
            _ if is_ignored(c) => self.source.end = self.character.end,
            _ if !is_in_words(c) => self.end_word(found),
            _ if is_unspaced(c) => self.push(c, Kind::Unspaced, found),
            _ => {
                let is_upper = c.is_uppercase();
                let mut kind = if is_upper { Kind::Upper } else { Kind::Lower };
                for lower in c.to_lowercase() {
                    let mut buffer = [0; 4];
                    for plain in plain_form(lower, &mut buffer).chars() {
                        self.push(plain, kind, found);
                        kind = Kind::Lower;
                    }
                }
            }
        }
    }

    #[inline]
    fn push(&mut self, c: char, kind: Kind, found: &mut impl FnMut(Found)) {
        let changes_script =
            |last: &Letter| (last.kind == Kind::Unspaced) != (kind == Kind::Unspaced);
        if self.letters.last().is_some_and(changes_script) {
            self.end_word(found);
        }
        if self.letters.is_empty() {
            self.source.start = self.character.start;
        }
        self.source.end = self.character.end;
        self.letters.push(Letter {
            offset: self.word.len(),
            kind,
            follows_underscore: std::mem::take(&mut self.follows_underscore),
        });
        self.word.push(c);
    }

    fn end_word(&mut self, found: &mut impl FnMut(Found)) {
        let count = self.letters.len();
        match self.letters.first().map(|letter| letter.kind) {
            None => {}
            Some(Kind::Unspaced) => (0..count).for_each(|at| found(self.term(at, 2))),
            Some(_) => {
                found(Found {
                    source: self.source.clone(),
                    ..self.term(0, MAX_TERM_LETTERS)
                });
                let parts = (1..count - 1).filter(|&at| self.starts_part(at));
                for at in parts.take(MAX_TAILS) {
                    found(Found {
                        is_tail: true,
                        ..self.term(at, MAX_TERM_LETTERS)
                    });
                }
            }
        }
        self.word.clear();
        self.letters.clear();
    }

    fn term(&self, at: usize, letters: usize) -> Found<'_> {
        let end = self.letters.get(at + letters);
        let end = end.map_or(self.word.len(), |end| end.offset);
        Found {
            text: &self.word[self.letters[at].offset..end],
            is_tail: false,
            source: 0..0,
        }
    }

    fn starts_part(&self, at: usize) -> bool {
        let is_lower = |at: usize| self.letters.get(at).is_some_and(|l| l.kind == Kind::Lower);
        self.letters[at].follows_underscore
            || match (self.letters[at - 1].kind, self.letters[at].kind) {
                (Kind::Upper, Kind::Lower) => false,
                // `HTTPServer` has two parts, and `URLs` has one.
                (Kind::Upper, Kind::Upper) => is_lower(at + 1) && is_lower(at + 2),
                (before, here) => before != here,
            }
    }
}

/// Whether a term may be a word of a language, with other forms and with misspellings.
pub(super) fn is_word(term: &str) -> bool {
    if term.is_ascii() {
        return term.len() <= MAX_WORD_LETTERS && term.bytes().all(|it| it.is_ascii_lowercase());
    }
    let is_letter = |c: char| !c.is_ascii_digit() && !is_unspaced(c);
    term.chars().all(is_letter) && term.chars().nth(MAX_WORD_LETTERS).is_none()
}

/// What is left of these after composing belongs to no letter that a stemmer knows.
pub(super) fn is_ignored_in_spelling(c: char) -> bool {
    c == '_' || is_ignored(c)
}

/// The tables of cases are much faster than that of all letters.
fn is_in_words(c: char) -> bool {
    let is_kana = matches!(c, '\u{3041}'..='\u{3096}' | '\u{30a1}'..='\u{30fa}');
    is_kana || c.is_lowercase() || c.is_uppercase() || is_combining_mark(c) || c.is_alphanumeric()
}

/// Accents, Hebrew and Arabic vowel marks, soft hyphens, joiners and variation selectors.
fn is_ignored(c: char) -> bool {
    matches!(u32::from(c),
        0xad | 0x300..=0x36f | 0x591..=0x5bd | 0x5c1 | 0x5c2 | 0x640 | 0x64b..=0x65f
        | 0x200c | 0x200d | 0xfe00..=0xfe0f)
}

/// Thai, Lao, Myanmar, Khmer, kana and Han.
fn is_unspaced(c: char) -> bool {
    matches!(u32::from(c),
        0xe00..=0xeff | 0x1000..=0x109f | 0x1780..=0x17ff | 0x3005..=0x312f | 0x31f0..=0x9fff
        | 0xf900..=0xfaff | 0x20000..=0x3ffff)
}

/// For letters that Unicode does not decompose.
fn plain_form(c: char, buffer: &mut [u8; 4]) -> &str {
    match c {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'ł' => "l",
        'đ' => "d",
        'ı' => "i",
        'ς' => "σ",
        _ => c.encode_utf8(buffer),
    }
}
