//! GitLab's quotes between two lines of `>>>`. A longer fence holds a shorter one, and the first
//! line may make an alert of the quote.

use super::{Definition, alerts};
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::blocks::Callout;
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

static QUOTES: [Container; 4] = [quote(">>>"), quote(">>>>"), quote(">>>>>"), quote(">>>>>>")];

/// Its arguments are the kind of alert, if it is one.
const fn quote(fence: &'static str) -> Container {
    Container {
        name: "quote",
        closer: fence,
        closing: Closing::Pair,
        tag: |kind| alert(kind).map_or(Tag::new(Element::Blockquote), |it| it.tag()),
        arrange: Some(|kind, content| alert(kind).into_iter().for_each(|it| it.add_title(content))),
    }
}

fn alert(kind: &str) -> Option<Callout<'_>> {
    (!kind.is_empty()).then(|| Callout::of(kind))
}

fn recognize(line: &Line) -> Option<Marker> {
    // Beside `>>> text` it is an empty prompt, or the blank line of a threefold quote.
    let is_prompt =
        |other: &str| other.trim_ascii().starts_with(">>>") && read(other.trim_ascii()).is_none();
    let is_marker =
        !line.prefix.ends_with('>') && !is_prompt(line.previous) && !is_prompt(line.next);
    read(line.content).filter(|_| is_marker)
}

fn read(line: &str) -> Option<Marker> {
    let rest = line.trim_start_matches('>');
    let quote = QUOTES
        .iter()
        .find(|it| it.closer.len() == line.len() - rest.len())?;
    if rest.is_empty() {
        return Some(Marker::Container(quote, String::new()));
    }
    let (kind, title) = alerts::split_marker(rest.trim_ascii_start())?;
    let title = line.len() - title.trim_ascii_start().len()..line.len();
    Some(Marker::Titled(quote, kind.to_owned(), title))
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
    fn a_longer_fence_holds_a_shorter_one() {
        assert_eq!(
            html(">>>>\n>>>\na\n>>>\nb\n>>>>"),
            "<blockquote><blockquote><p>a</p></blockquote><p>b</p></blockquote>"
        );
    }

    #[test]
    fn the_first_line_may_make_an_alert() {
        let alert = |title, body| {
            format!(
                "<div class=\"alert alert-tip\"><p class=\"alert-title\">{title}</p>{body}</div>"
            )
        };
        assert_eq!(
            html(">>> [!TIP]\na\n>>>\n>>>> [!tip] Low *tide*\n>>>\nb\n>>>\n>>>>"),
            alert("Tip", "<p>a</p>")
                + &alert("Low <em>tide</em>", "<blockquote><p>b</p></blockquote>")
        );
    }

    #[test]
    fn prompts_and_lone_markers_are_commonmark() {
        for text in [
            ">>> a\n>>>\n>>> b\n>>>\n>>> c",
            ">>>\na",
            ">>>>\na\n>>>",
            ">>> [!a]\nb\n>>>",
            "```\n>>>\na\n>>>\n```",
        ] {
            assert_eq!(html(text), html_in(Commonmark, text));
        }
    }
}
