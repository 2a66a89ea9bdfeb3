//! Spaces in a link's URL, as in `[a](my notes.md)`.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::python_lines;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["]("],
        rewrite,
    }),
    ..Definition::new("spacedlinks", &[Mkdocs])
};

/// The URL at the start of a text, if it has spaces and nothing else that needs care.
fn spaced_url(text: &str) -> Option<&str> {
    let (url, rest) = text.split_at(text.find(['(', ')', '<', '>', '"', '\'', '[', '\n'])?);
    let is_whole = rest.starts_with(')') || (rest.starts_with(['"', '\'']) && url.ends_with(' '));
    let url = url.trim_end();
    (is_whole && url.contains(' ') && !url.starts_with(' ')).then_some(url)
}

fn spaced_urls(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let starts = memchr::memmem::find_iter(text.as_bytes(), "](").map(|at| at + 2);
    starts.filter_map(|start| Some((start, spaced_url(&text[start..])?)))
}

fn rewrite(text: &Text, edits: &mut Edits) {
    if spaced_urls(text).next().is_none() {
        return;
    }
    for prose in python_lines::prose(text) {
        for (at, url) in spaced_urls(&text[prose.clone()]) {
            let (start, end) = (prose.start + at, prose.start + at + url.len());
            edits.replace(start..start, "<");
            edits.replace(end..end, ">");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn a_url_may_have_spaces_and_a_title() {
        assert_eq!(
            mkdocs("[a](b c.md \"d\") `[e](f g)`"),
            "<p><a href=\"b%20c.md\" title=\"d\">a</a> <code>[e](f g)</code></p>"
        );
    }
}
