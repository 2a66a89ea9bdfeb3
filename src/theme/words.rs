//! The words that scripts show. They hold none themselves, and read these from the page.

use crate::escape::push_attribute;

/// Each name is an attribute after `data-`.
const WORDS: &[(&str, &str)] = &[
    ("copy", "Copy"),
    ("copied", "Copied"),
    ("hidden-lines", "Show hidden lines"),
    ("search-results", "Results for “{query}”: {count}"),
    ("search-none", "No results for “{query}”"),
    ("search-corrected", "Showing results for “{query}” instead"),
    ("search-also", "Also showing results for “{query}”"),
    ("search-missing", "Without “{query}”"),
    ("search-more", "More results"),
    ("search-failed", "The search index could not be loaded."),
];

/// An element for the page's head, whose `dataset` has the words.
pub(super) fn for_scripts() -> String {
    let mut html = String::from("<template id=\"md-words\"");
    for (name, word) in WORDS {
        html.extend([" data-", name, "=\""]);
        push_attribute(&mut html, word);
        html.push('"');
    }
    html + "></template>\n"
}
