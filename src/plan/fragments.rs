//! The anchor that a link's fragment means.

use unicode_normalization::UnicodeNormalization;

use crate::content::percent_decoded;
use crate::escape::push_url_path;
use crate::markdown::Document;

/// After this, a fragment tells the browser which words to mark.
const TEXT_DIRECTIVE: &str = ":~:";

/// The fragment to write for one that works on a forge. `has_any` answers for a page that is no document.
pub(super) fn working(document: Option<&Document>, written: &str, has_any: bool) -> Option<String> {
    let (name, directive) = written.split_at(written.find(TEXT_DIRECTIVE).unwrap_or(written.len()));
    let decoded = percent_decoded(name);
    let is_known = name.is_empty()
        || name.eq_ignore_ascii_case("top")
        || document.map_or(has_any, |it| it.has_anchor(&decoded) || it.has_anchor(name));
    if is_known {
        return Some(written.to_owned());
    }
    // These are the README and the tabs beside it, on a repository's front page.
    let is_top = decoded == "readme" || decoded.ends_with("-ov-file");
    let anchor = document.and_then(|document| anchor_as_on_github(document, &decoded));
    let mut fragment = String::new();
    push_url_path(
        &mut fragment,
        anchor.as_deref().or(is_top.then_some("top"))?,
    );
    Some(fragment + directive)
}

/// GitHub ignores a fragment's letter case, and accepts the prefix that it gives to every id. A
/// wiki's link may spell a heading out, and editors disagree on how an accent is composed.
pub(crate) fn anchor_as_on_github(document: &Document, fragment: &str) -> Option<String> {
    let bare = fragment.strip_prefix("user-content-").unwrap_or(fragment);
    [bare.to_owned(), bare.to_lowercase().replace(' ', "-")]
        .into_iter()
        .flat_map(|name| [name.nfc().collect(), name.nfd().collect(), name])
        .find(|anchor| document.has_anchor(anchor))
}
