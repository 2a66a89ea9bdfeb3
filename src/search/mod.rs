//! The search index, which `templates/search` reads in the browser.
//!
//! Pages are cut into passages. The lexicon (`l0.js`, …) lists the terms in order, and says which
//! word shard has each. Word shards (`w0.js`, …) list the passages of each term, beside those of
//! the terms with the same stem. Text shards (`t0/0-1.js`, …) hold the passages, in the order of the
//! pages. `index.js` says where each shard starts. So a query loads only its own words and its own
//! results. Shards are scripts, because a page opened from `file://` may load nothing else.

mod engine;
mod indexer;
mod lexicon;
mod passages;
mod postings;
mod run_cache;
mod run_terms;
mod runs;
mod shard;
mod sightings;
mod stems;
mod terms;
#[cfg(test)]
mod tests;
mod text_shards;
mod texts;
mod vocabulary;
mod word_shards;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use self::indexer::{Indexer, Share};
use self::passages::SplitPage;
use self::shard::{Directory, Folder, Shard};
use self::text_shards::{GROUP_PAGES, TextShards};

/// Where the search box looks for its index, unless the page names another folder.
pub(crate) const FOLDER: &str = "_mdtiles/search";

/// Each part learns the common words afresh, which a smaller one would not repay.
const MIN_PART_BYTES: usize = 64 << 10;
/// How many pages' texts a thread holds at a time.
const TURN_PAGES: usize = 48;

pub(crate) struct SearchPage<'a> {
    /// Percent-encoded, from the site's root. It may end in `/`, or be empty.
    pub url: &'a str,
    pub title: &'a str,
    /// A tag such as `en` or `pt-BR`. It chooses the stemmer.
    pub lang: &'a str,
    /// Prose and code without the headings, with blocks separated by `\n`. It is asked for once.
    pub text: Box<dyn Fn() -> Cow<'a, str> + Sync + 'a>,
    pub text_length: usize,
    pub headings: Vec<SearchHeading<'a>>,
}

pub(crate) struct SearchHeading<'a> {
    pub id: &'a str,
    pub text: &'a str,
    /// Where the heading's section starts in the page's text.
    pub text_offset: usize,
}

/// Takes a file's path from the site's root, and its content.
pub(crate) type Emit<'a> = &'a (dyn Fn(&str, &[u8]) + Sync);

/// What one thread has made of some successive pages.
struct Part {
    shares: Vec<Share>,
    texts: TextShards,
    sizes: String,
}

/// Emits the index and the engine. A site can have several, each in a folder of its own.
///
/// Of two pages that match equally well, the earlier ranks first.
pub(crate) fn write_index(path: &str, pages: &[SearchPage], emit: Emit) {
    let folder = Folder { path, emit };
    let read = |range| Part::read(pages, range, folder);
    let parts: Vec<Part> = divide(pages).into_par_iter().map(read).collect();
    let lists = vocabulary::sorted_lists(parts.iter().flat_map(|part| &part.shares));
    let words = vocabulary::words(&lists);
    let layout = word_shards::Layout::new(&words);
    let (lexicon, words) = rayon::join(
        || lexicon::write(&words, &layout.shard_numbers(), folder),
        || layout.write(folder),
    );
    let texts: Directory = text_shards::directory(parts.iter().map(|part| &part.texts));

    let mut index = Shard::new(0);
    index.push_code("{sizes:");
    index.push_string(&String::from_iter(parts.iter().map(|part| &*part.sizes)));
    for (name, directory) in [("l", lexicon), ("w", words), ("t", texts)] {
        index.push_code(&format!(",{name}:"));
        directory.push_to(&mut index);
    }
    index.push_code("}");
    index.finish("index", folder);
    folder.write("search", engine::script().as_bytes());
}

impl Part {
    /// Making files would push the indexer's tables out of the processor's caches, so the two take long turns.
    fn read(pages: &[SearchPage], range: Range<usize>, folder: Folder) -> Part {
        let (mut indexers, bytes) = (BTreeMap::new(), text_bytes(&pages[range.clone()]));
        let (mut texts, mut sizes) = (text_shards::Writer::new(folder), String::new());
        for first in range.clone().step_by(TURN_PAGES) {
            let turn = &pages[first..range.end.min(first + TURN_PAGES)];
            let held = Vec::from_iter(turn.iter().map(|page| (page.text)()));
            let split = turn
                .iter()
                .zip(&held)
                .map(|(page, text)| SplitPage::new(page, text));
            let split = Vec::from_iter((first..).zip(split));
            for (number, page) in &split {
                let indexer = indexers
                    .entry(page.language)
                    .or_insert_with(|| Indexer::for_text(bytes));
                indexer.add_page(*number, page);
            }
            for (number, page) in &split {
                texts.add_page(*number, page);
                sizes.push(postings::size_symbol(page.size()));
            }
        }
        let shares = indexers.into_iter();
        Part {
            shares: shares.map(|(language, it)| it.finish(language)).collect(),
            texts: texts.finish(),
            sizes,
        }
    }
}

fn text_bytes(pages: &[SearchPage]) -> usize {
    pages.iter().map(|page| page.text_length).sum()
}

/// Into whole groups of pages, with about as much text for each thread.
fn divide(pages: &[SearchPage]) -> Vec<Range<usize>> {
    let total = text_bytes(pages);
    let count = (total / MIN_PART_BYTES).clamp(1, rayon::current_num_threads());
    let (mut parts, mut before) = (Vec::<Range<usize>>::new(), 0);
    for (group, start) in pages.chunks(GROUP_PAGES).zip((0..).step_by(GROUP_PAGES)) {
        let wanted = 1 + (before + text_bytes(group) / 2) / (total / count + 1);
        let (is_due, end) = (parts.len() < wanted, start + group.len());
        match parts.last_mut() {
            Some(last) if !is_due => last.end = end,
            _ => parts.push(start..end),
        }
        before += text_bytes(group);
    }
    parts
}
