//! Writes the passages that results quote, each with its page's address and title.
//!
//! A shard is a list of `[page, first passage, url, title, [[anchor, heading, text], …]]`. It is named
//! after the first two numbers in it, so that an edit renames no shard of another page.

use super::passages::SplitPage;
use super::postings::{Lists, Postings};
use super::shard::{Directory, Folder, Shard};

/// A query loads one shard for each of its ten results, and a build pays for each file.
const SHARD_BYTES: usize = 8_700;
/// No shard has pages of two groups. So threads can share the work, and an edit changes one group's shards.
pub(super) const GROUP_PAGES: usize = 16;

/// Threads wait for each other when they make files in one folder. `results.js` has this number too.
const FOLDER_PAGES: usize = 64;

#[derive(Default)]
pub(super) struct TextShards {
    /// The page and the passage that each starts with.
    starts: Vec<(usize, usize)>,
    hashes: String,
}

pub(super) struct Writer<'a> {
    folder: Folder<'a>,
    written: TextShards,
    open: Option<Shard>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(folder: Folder<'a>) -> Writer<'a> {
        Writer {
            folder,
            written: TextShards::default(),
            open: None,
        }
    }

    pub(super) fn add_page(&mut self, number: usize, page: &SplitPage) {
        if number.is_multiple_of(GROUP_PAGES) {
            self.close();
        }
        for (at, passage) in (1..).zip(&page.passages) {
            if (self.open.as_ref()).is_some_and(|it| it.len() + passage.size() > SHARD_BYTES) {
                self.close();
            }
            let opening = match self.open {
                None => Some("["),
                Some(_) => (at == 1).then_some("]],"),
            };
            let shard = self.open.get_or_insert_with(|| {
                self.written.starts.push((number, at));
                Shard::new(SHARD_BYTES + SHARD_BYTES / 8)
            });
            if let Some(opening) = opening {
                shard.push_code(&format!("{opening}[{number},{at},"));
                push_strings(shard, &[page.url, page.title]);
                shard.push_code("[");
            }
            shard.push_code("[");
            push_strings(shard, &[passage.anchor, passage.heading, passage.text]);
            shard.push_code("],");
        }
    }

    pub(super) fn finish(mut self) -> TextShards {
        self.close();
        self.written
    }

    fn close(&mut self) {
        if let Some((mut shard, (page, passage))) = self.open.take().zip(self.written.starts.last())
        {
            shard.push_code("]]]");
            self.written.hashes += &shard.finish(
                &format!("t{}/{page}-{passage}", page / FOLDER_PAGES),
                self.folder,
            );
        }
    }
}

/// Its starts are the postings of each shard's first passage.
pub(super) fn directory<'a>(parts: impl Iterator<Item = &'a TextShards>) -> Directory {
    let (mut lists, mut hashes) = (Lists::default(), String::new());
    let mut first_passages = lists.start();
    for part in parts {
        for &(page, passage) in &part.starts {
            first_passages.add_passage(page as u32, passage as u32, 0);
        }
        hashes += &part.hashes;
    }
    let (span, mut starts) = (first_passages.finish(), Vec::new());
    Postings::join([lists.get(&span)], &mut starts);
    let starts = starts.into_iter().map(char::from).collect();
    Directory { starts, hashes }
}

fn push_strings(shard: &mut Shard, strings: &[&str]) {
    for string in strings {
        shard.push_string(string);
        shard.push_code(",");
    }
}
