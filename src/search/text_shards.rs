//! Writes the passages that results quote, each with its page's address and title.
//!
//! A shard is a list of `[page, first passage, url, title, [[anchor, heading, text], …]]`.

use std::ops::Range;

use rayon::prelude::*;

use super::passages::SplitPage;
use super::postings::Postings;
use super::shard::{Directory, Folder, Shard};

/// A query loads one shard for each of its ten results, and a build pays for each file.
const SHARD_BYTES: usize = 8_700;
/// About what the brackets, quotes and numbers of a page or a passage take.
const PUNCTUATION_BYTES: usize = 14;

/// Successive passages of one page.
struct Piece {
    page: usize,
    passages: Range<usize>,
}

/// The directory's starts are the postings of each shard's first passage.
pub(super) fn write(pages: &[SplitPage], folder: Folder) -> Directory {
    let shards = plan(pages);
    let mut first_passages = Postings::default();
    for pieces in &shards {
        first_passages.add_passage(pieces[0].page, pieces[0].passages.start + 1, 0);
    }
    let mut starts = Vec::new();
    Postings::join([&first_passages], &mut starts);
    let starts = starts.into_iter().map(char::from).collect();

    let hashes = shards.par_iter().enumerate().map(|(number, pieces)| {
        let mut shard = Shard::new(SHARD_BYTES + SHARD_BYTES / 8);
        shard.push_code("[");
        for piece in pieces {
            push_piece(&mut shard, piece, &pages[piece.page]);
        }
        shard.push_code("]");
        shard.finish(&format!("t{number}"), folder)
    });
    let hashes = hashes.collect();
    Directory { starts, hashes }
}

fn plan(pages: &[SplitPage]) -> Vec<Vec<Piece>> {
    let mut shards = Vec::new();
    let mut pieces = Vec::<Piece>::new();
    let mut size = 0;
    for (number, page) in pages.iter().enumerate() {
        for (at, passage) in page.passages.iter().enumerate() {
            if size + passage.size() > SHARD_BYTES && !pieces.is_empty() {
                shards.push(std::mem::take(&mut pieces));
                size = 0;
            }
            size += passage.size() + PUNCTUATION_BYTES;
            match pieces.last_mut() {
                Some(piece) if piece.page == number => piece.passages.end += 1,
                _ => {
                    size += page.url.len() + page.title.len() + PUNCTUATION_BYTES;
                    let passages = at..at + 1;
                    pieces.push(Piece {
                        page: number,
                        passages,
                    });
                }
            }
        }
    }
    shards.extend((!pieces.is_empty()).then_some(pieces));
    shards
}

fn push_piece(shard: &mut Shard, piece: &Piece, page: &SplitPage) {
    let push_strings = |shard: &mut Shard, strings: &[&str]| {
        for string in strings {
            shard.push_string(string);
            shard.push_code(",");
        }
    };
    shard.push_code(&format!("[{},{},", piece.page, piece.passages.start + 1));
    push_strings(shard, &[page.url, page.title]);
    shard.push_code("[");
    for passage in &page.passages[piece.passages.clone()] {
        shard.push_code("[");
        push_strings(shard, &[passage.anchor, passage.heading, passage.text]);
        shard.push_code("],");
    }
    shard.push_code("]],");
}
