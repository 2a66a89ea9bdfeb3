//! GitLab's quotes between two lines of `>>>`.

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::element::Element;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::Tag;

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'>',
        recognize,
    }),
    ..Definition::new("fencedquote", &[Mixed, Gitlab])
};

const QUOTE: Container = Container {
    name: "quote",
    closer: ">>>",
    closing: Closing::Pair,
    tag: |_| Tag::new(Element::Blockquote),
    arrange: None,
};

fn recognize(line: &Line) -> Option<Marker> {
    // Beside `>>> text` it is an empty prompt, or the blank line of a threefold quote.
    let is_prompt = |other: &str| {
        other
            .trim_ascii()
            .strip_prefix(QUOTE.closer)
            .is_some_and(|rest| !rest.is_empty())
    };
    let is_marker = line.content == QUOTE.closer && !line.prefix.ends_with('>');
    (is_marker && !is_prompt(line.previous) && !is_prompt(line.next))
        .then(|| Marker::Container(&QUOTE, String::new()))
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Commonmark;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn a_pair_makes_a_quote() {
        assert_eq!(
            html(">>>\na\n\n* b\n>>>\nc"),
            "<blockquote><p>a</p><ul><li>b</li></ul></blockquote><p>c</p>"
        );
    }

    #[test]
    fn prompts_and_lone_markers_are_commonmark() {
        for text in [
            ">>> a\n>>>\n>>> b\n>>>\n>>> c",
            ">>>\na",
            "```\n>>>\na\n>>>\n```",
        ] {
            assert_eq!(html(text), html_in(Commonmark, text));
        }
    }
}
