//! Writes the terms in order without their places, so that the engine can look through many of them
//! for a completion or a correction. Entries are separated by spaces, and each has:
//!
//! | part | meaning |
//! |---|---|
//! | a symbol | How much of the key before it this key starts with |
//! | a symbol | How much of its stem the term starts with; 0 without a stem |
//! | a symbol | The binary logarithm of the number of its pages |
//! | text | The rest of the key |
//! | `:12` | The term's word shard, unless the entry before it has the same |
//!
//! Lengths are in UTF-16 units. A key is a term, or a word turned round: `-ide-t` for `tide`. That
//! one is found without knowing its first letter.

use rayon::prelude::*;

use super::postings::symbol;
use super::shard::{Directory, Folder, Shard, hash};
use super::terms::is_word;
use super::vocabulary::{Word, sort_key};

/// About 3 KB on average. A query loads one shard for each word, and several for a misspelt one.
const SHARD_ENTRIES: usize = 400;
/// Each query would pay for small shards in `index.js`, and few need these.
const TURNED_SHARD_ENTRIES: usize = 1500;
/// Too many words are one slip away from a shorter one.
const MIN_TURNED_BYTES: usize = 4;
const LARGEST_SYMBOL: usize = 89;

/// The directory's starts are each shard's first key, separated by spaces.
pub(super) fn write(words: &[Word], word_shards: &[u32], folder: Folder) -> Directory {
    let last_shard = word_shards.iter().max().unwrap_or(&0);
    let endings: Vec<_> = (0..=*last_shard).map(|shard| format!(":{shard}")).collect();
    let turned = turned_order(words);
    let straight: Vec<u32> = (0..words.len() as u32).collect();
    let turned = cut(&turned, TURNED_SHARD_ENTRIES, words).map(|it| (it, push_turned as PushKey));
    let straight = cut(&straight, SHARD_ENTRIES, words).map(|it| (it, String::push_str as PushKey));
    let shards: Vec<_> = turned.chain(straight).collect();

    let hashes = shards
        .par_iter()
        .enumerate()
        .map(|(number, &(members, push_key))| {
            let mut shard = Shard::new(16 * members.len());
            let entries = members.iter().map(|&at| {
                (
                    &words[at as usize],
                    &*endings[word_shards[at as usize] as usize],
                )
            });
            shard.push_plain_string(|text| push_entries(entries, push_key, text));
            shard.finish(&format!("l{number}"), folder)
        });
    let mut starts = String::new();
    for (members, push_key) in &shards {
        push_key(&mut starts, words[members[0] as usize].text);
        starts.push(' ');
    }
    starts.pop();
    Directory {
        starts,
        hashes: hashes.collect(),
    }
}

/// Into pieces of about `size`. The words decide where, so that a new one changes its own shard and no other.
fn cut<'a>(mut rest: &'a [u32], size: usize, words: &[Word]) -> impl Iterator<Item = &'a [u32]> {
    std::iter::from_fn(move || {
        let (shortest, longest) = (size - size / 8, size + size / 8);
        let rank = |&at: &usize| hash(words[rest[at] as usize].text.as_bytes());
        let length = (rest.len() > longest).then(|| (shortest..longest).min_by_key(rank));
        let piece;
        (piece, rest) = rest.split_at(length.flatten().unwrap_or(rest.len()));
        (!piece.is_empty()).then_some(piece)
    })
}

type PushKey = fn(&mut String, &str);

fn split_first_letter(text: &str) -> (&str, &str) {
    text.split_at(text.ceil_char_boundary(1))
}

fn push_turned(key: &mut String, text: &str) {
    let (first, rest) = split_first_letter(text);
    key.extend(["-", rest, "-", first]);
}

/// The positions of the words that have a turned key, in the order of those keys.
fn turned_order(words: &[Word]) -> Vec<u32> {
    let rest = |at: u32| split_first_letter(words[at as usize].text).1;
    let is_turned = |text: &str| text.len() >= MIN_TURNED_BYTES && is_word(text);
    let chosen = (0..).zip(words).filter(|(_, word)| is_turned(word.text));
    let mut keys: Vec<_> = chosen.map(|(at, _)| (sort_key(rest(at)), at)).collect();
    keys.sort_unstable_by(|a, b| {
        (a.0.cmp(&b.0)).then_with(|| (rest(a.1), a.1).cmp(&(rest(b.1), b.1)))
    });
    keys.into_iter().map(|(_, at)| at).collect()
}

/// Each entry is a word and the end that names its word shard.
fn push_entries<'a>(
    entries: impl Iterator<Item = (&'a Word<'a>, &'a str)>,
    push_key: PushKey,
    text: &mut Vec<u8>,
) {
    let (mut key, mut last_key, mut last_shard) = (String::new(), String::new(), "");
    for (word, shard) in entries {
        key.clear();
        push_key(&mut key, word.text);
        let shared = common_start(&key, &last_key);
        let root = common_start(word.text, word.stem.as_deref().unwrap_or_default());
        let numbers = [
            utf16_length(shared),
            utf16_length(root),
            word.page_count.ilog2() as usize,
        ];
        text.extend(numbers.map(|number| symbol(number) as u8));
        text.extend_from_slice(&key.as_bytes()[shared.len()..]);
        if std::mem::replace(&mut last_shard, shard) != shard {
            text.extend_from_slice(shard.as_bytes());
        }
        text.push(b' ');
        std::mem::swap(&mut key, &mut last_key);
    }
    text.pop();
}

fn utf16_length(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.encode_utf16().count()
    }
}

/// No longer than a symbol can say.
fn common_start<'a>(text: &'a str, other: &str) -> &'a str {
    let same = text.bytes().zip(other.bytes()).take_while(|(a, b)| a == b);
    &text[..text.floor_char_boundary(same.count().min(LARGEST_SYMBOL))]
}
