//! The search index, which `templates/search/search.js` reads in the browser.
//!
//! Pages are cut into passages. Word shards (`w0.js`, …) list the passages of each term, in the
//! order of the terms; text shards (`t0.js`, …) hold the passages, in the order of the pages; and
//! `index.js` says where each shard starts. So a query loads only its own words and its own results.
//! Shards are scripts, because a page opened from `file://` may load nothing else.

mod indexer;
mod passages;
mod postings;
mod runs;
mod shard;
mod terms;
#[cfg(test)]
mod tests;
mod text_shards;
mod word_shards;

use rayon::prelude::*;

use self::passages::SplitPage;
use self::shard::{Shard, path};

const ENGINE: &str = include_str!("../../templates/search/search.js");

pub(crate) struct SearchPage<'a> {
    /// Percent-encoded, from the site's root.
    pub url: &'a str,
    pub title: &'a str,
    /// Prose and code without the headings, with blocks separated by `\n`.
    pub text: &'a str,
    pub headings: Vec<SearchHeading<'a>>,
}

pub(crate) struct SearchHeading<'a> {
    pub id: &'a str,
    pub text: &'a str,
    /// Where the heading's section starts in the page's text.
    pub text_offset: usize,
}

/// Takes a file's path from the site's root, and its content.
type Emit<'a> = &'a (dyn Fn(&str, &[u8]) + Sync);

/// Emits the engine and its index. Of two pages that match equally well, the earlier ranks first.
pub(crate) fn build(pages: &[SearchPage], emit: Emit) {
    let pages: Vec<_> = pages.par_iter().map(SplitPage::new).collect();
    let (words, texts) = rayon::join(
        || word_shards::write(&indexer::index(&pages), emit),
        || text_shards::write(&pages, emit),
    );
    let mut index = Shard::new(0);
    index.push_code(&format!("{{pages:{},words:", pages.len()));
    words.push_to(&mut index);
    index.push_code(",texts:");
    texts.push_to(&mut index);
    index.push_code("}");
    index.finish("index", emit);
    emit(&path("search"), ENGINE.as_bytes());
}
