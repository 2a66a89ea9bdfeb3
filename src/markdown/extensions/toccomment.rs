//! A table of contents at `<!-- toc -->`, as mdbook-toc makes.

use super::Definition;
use crate::markdown::markers::{Marker, Recognizer};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'<',
        recognize: |line| (line.content == "<!-- toc -->").then_some(Marker::Toc),
    }),
    ..Definition::new("toccomment", &[])
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn the_comment_is_a_marker_outside_code() {
        let page = html_enabling("toccomment", "<!-- toc -->\n## A\n```\n<!-- toc -->\n```");
        assert!(
            page.starts_with("<nav") && page.contains("&lt;!-- toc --&gt;"),
            "{page}"
        );
    }
}
