//! Gitiles' `*** note`, `*** aside` and `*** promo` blocks.

use super::Definition;
use crate::markdown::Flavor::{Gitiles, Mixed};
use crate::markdown::element::Element;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::Tag;

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'*',
        recognize,
    }),
    ..Definition::new("blocknote", &[Mixed, Gitiles])
};

pub(super) const STYLES: [&str; 3] = ["note", "aside", "promo"];

const NOTE: Container = Container {
    name: "note",
    closer: "***",
    closing: Closing::Rule,
    tag: |style| Tag::new(Element::Div).with("class", style.to_owned()),
    arrange: None,
};

fn recognize(line: &Line) -> Option<Marker> {
    let style = line.content.strip_prefix("***")?.trim_ascii_start();
    STYLES
        .contains(&style)
        .then(|| Marker::Container(&NOTE, style.to_owned()))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, problems};

    #[test]
    fn markers_interrupt_and_nest() {
        assert_eq!(
            html("a\n***note \n* b\n  *** promo\n  c\n  ***\n***\n***"),
            "<p>a</p><div class=\"note\"><ul><li>b<div class=\"promo\">c</div></li></ul></div><hr>"
        );
    }

    #[test]
    fn stars_within_a_list_are_a_rule() {
        assert_eq!(
            html("*** note\n* a\n  ***\n  b\n***\nc"),
            "<div class=\"note\"><ul><li>a<hr>b</li></ul></div><p>c</p>"
        );
    }

    #[test]
    fn markers_in_code_and_continuations_are_text() {
        assert!(
            html("*** note\n```\n*** aside\n***\n```\n***").contains("<code>*** aside***</code>")
        );
        assert_eq!(html("a\n      *** note"), "<p>a*** note</p>");
    }

    #[test]
    fn an_open_note_ends_with_its_container() {
        let text = "> *** aside\n> a\n\n***";
        assert_eq!(
            html(text),
            "<blockquote><div class=\"aside\"><p>a</p></div></blockquote><hr>"
        );
        assert_eq!(problems(text), ["1:3 unclosed-block"]);
    }
}
