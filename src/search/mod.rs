//! The search index, which `templates/search` reads in the browser.
//!
//! Pages are cut into passages. The lexicon (`l0.js`, …) lists the terms in order, and says which
//! word shard has each. Word shards (`w0.js`, …) list the passages of each term, beside those of
//! the terms with the same stem. Text shards (`t0.js`, …) hold the passages, in the order of the
//! pages. `index.js` says where each shard starts. So a query loads only its own words and its own
//! results. Shards are scripts, because a page opened from `file://` may load nothing else.

mod engine;
mod indexer;
mod lexicon;
mod passages;
mod postings;
mod run_cache;
mod runs;
mod shard;
mod stems;
mod terms;
#[cfg(test)]
mod tests;
mod text_shards;
mod vocabulary;
mod word_shards;

use rayon::prelude::*;

use self::passages::SplitPage;
use self::shard::{Directory, Folder, Shard};

/// Where the search box looks for its index, unless the page names another folder.
pub(crate) const FOLDER: &str = "_mdtiles/search";

pub(crate) struct SearchPage<'a> {
    /// Percent-encoded, from the site's root. It may end in `/`, or be empty.
    pub url: &'a str,
    pub title: &'a str,
    /// A tag such as `en` or `pt-BR`. It chooses the stemmer.
    pub lang: &'a str,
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

/// Emits an index and its engine into `folder`, so a site can have several, each in a folder of its
/// own. Of two pages that match equally well, the earlier ranks first.
pub(crate) fn build(folder: &str, pages: &[SearchPage], emit: Emit) {
    let folder = Folder { path: folder, emit };
    let pages: Vec<_> = pages.par_iter().map(SplitPage::new).collect();
    let ((lexicon, words), texts) = rayon::join(
        || write_words(&pages, folder),
        || text_shards::write(&pages, folder),
    );
    let sizes = pages.iter().map(|page| postings::size_symbol(page.size()));
    let mut index = Shard::new(0);
    index.push_code("{sizes:");
    index.push_string(&sizes.collect::<String>());
    for (name, directory) in [("l", lexicon), ("w", words), ("t", texts)] {
        index.push_code(&format!(",{name}:"));
        directory.push_to(&mut index);
    }
    index.push_code("}");
    index.finish("index", folder);
    folder.write("search", engine::script().as_bytes());
}

/// Returns the directories of the lexicon and of the word shards.
fn write_words(pages: &[SplitPage], folder: Folder) -> (Directory, Directory) {
    let shares = indexer::index(pages);
    let lists = vocabulary::sorted_lists(&shares);
    let words = vocabulary::words(&lists);
    let layout = word_shards::Layout::new(&words);
    rayon::join(
        || lexicon::write(&words, &layout.shard_numbers(), folder),
        || layout.write(folder),
    )
}
