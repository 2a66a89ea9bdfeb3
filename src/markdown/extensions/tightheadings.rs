//! `#Heading`, with no space after the signs.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::markers::{Line, Marker, Recognizer};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'#',
        recognize,
    }),
    ..Definition::new("tightheadings", &[Mkdocs])
};

fn recognize(line: &Line) -> Option<Marker> {
    let text = line.content.trim_start_matches('#');
    let level = line.content.len() - text.len();
    // In `- #12` and on a list item's further lines, it is an issue's number.
    let starts_block = line.prefix.is_empty()
        || (line.previous.trim_ascii().is_empty() && line.prefix.trim_ascii().is_empty());
    let is_tight = text.starts_with(|c: char| !c.is_ascii_whitespace());
    (level <= 6 && is_tight && starts_block).then_some(Marker::Heading(level))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, mkdocs};

    #[test]
    fn the_space_may_be_missing() {
        assert_eq!(mkdocs("a\n##*b*\nc"), html("a\n## *b*\nc"));
        let others = "```\n#a\n```\n- #1\n  #2\n\n\\#b";
        assert_eq!(mkdocs(others), html(others));
    }
}
