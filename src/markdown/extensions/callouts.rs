//! `!!! note "Title"` above an indented body. `???` folds it, and `???+` starts unfolded.

use super::Definition;
use crate::markdown::Flavor::{Mixed, Mkdocs};
use crate::markdown::blocks::{self, Callout, Fold};
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::{Nodes, Tag};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'!',
        recognize,
    }),
    second_marker: Some(Recognizer {
        first: b'?',
        recognize,
    }),
    ..Definition::new("callouts", &[Mixed])
};

/// The kinds that no sentence after a row of signs is likely to be.
const KNOWN_KINDS: &str = "abstract attention bug caution check cite danger done error example fail \
    failure faq help hint important info missing note question quote seealso success summary tip \
    tldr todo warning";

pub(super) fn is_known_kind(word: &str) -> bool {
    KNOWN_KINDS
        .split(' ')
        .any(|it| it.eq_ignore_ascii_case(word))
}

const CALLOUT: Container = Container {
    name: "callout",
    closer: "",
    closing: Closing::Indentation,
    tag,
    arrange: Some(arrange),
};

struct Opener<'l> {
    callout: Callout<'l>,
    /// The kind, and further classes.
    words: &'l str,
    title: Option<&'l str>,
}

fn read(line: &str) -> Option<Opener<'_>> {
    let signs = [
        ("!!!", Fold::Never),
        ("???+", Fold::Open),
        ("???", Fold::Closed),
    ];
    let (rest, fold) = signs
        .into_iter()
        .find_map(|(sign, fold)| Some((line.strip_prefix(sign)?, fold)))?;
    let (words, title) = match rest.split_once('"') {
        Some((words, title)) => (words, Some(title.strip_suffix('"')?)),
        None => (rest, None),
    };
    let is_part = |c: char| c.is_alphanumeric() || "-_ ".contains(c);
    let kind = words.split_whitespace().next();
    let kind = kind.or((fold != Fold::Never && title.is_some()).then_some("note"))?;
    words.chars().all(is_part).then_some(Opener {
        callout: Callout { kind, fold },
        words,
        title,
    })
}

fn recognize(line: &Line) -> Option<Marker> {
    let opener = read(line.content)?;
    let is_known = |word: &str| is_known_kind(word) || matches!(word, "inline" | "end");
    let is_certain = line.flavor == Mkdocs
        || ((opener.title.is_some() || opener.words.split_whitespace().all(is_known))
            && line.has_indented_body());
    let title = opener.title.unwrap_or_default();
    let end = line.content.len() - usize::from(opener.title.is_some());
    is_certain.then(|| Marker::Titled(&CALLOUT, line.content.into(), end - title.len()..end))
}

fn tag(line: &str) -> Tag<'static> {
    let Some(Opener { callout, words, .. }) = read(line) else {
        return Callout::default().tag();
    };
    callout.tag_with(words.split_whitespace().skip(1))
}

fn arrange(line: &str, content: &mut Nodes) {
    match read(line) {
        Some(Opener { callout, title, .. }) if title != Some("") || callout.fold != Fold::Never => {
            callout.add_title(content);
        }
        _ => drop(blocks::take_title(content)),
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::{Commonmark, Mkdocs};
    use crate::markdown::tests::{document, html, html_in};

    #[test]
    fn a_title_is_markdown_or_the_kind_or_nothing() {
        assert_eq!(
            html("a\n!!! Tip inline \"*b* #\"\n    c\n\nd"),
            "<p>a</p><div class=\"alert alert-tip alert-inline\"><p class=\"alert-title\"><em>b</em> #</p><p>c</p></div><p>d</p>"
        );
        assert_eq!(
            html("???+ faq warning\n\n    a"),
            "<details open=\"\" class=\"alert alert-faq\"><summary class=\"alert-title\">Faq</summary><p>a</p></details>"
        );
        assert_eq!(
            html("> !!! note \"\"\n>     a"),
            "<blockquote><div class=\"alert alert-note\"><p>a</p></div></blockquote>"
        );
    }

    #[test]
    fn lists_beside_a_callout_keep_their_numbers() {
        let page = html("3) a\n\n!!! bug \"\"\n    1. b\n\n4) c");
        assert_eq!(
            page,
            "<ol start=\"3\"><li><p>a</p></li></ol><div class=\"alert alert-bug\"><ol><li>b</li></ol></div>\
             <ol start=\"4\"><li><p>c</p></li></ol>"
        );
    }

    #[test]
    fn prose_and_code_are_no_callouts() {
        for text in [
            "!!! Stop !!!\n\n    a",
            "??? What now\n\n    a",
            "!!! note\n\na",
            "```\n!!! note\n    a\n```",
        ] {
            assert_eq!(html(text), html_in(Commonmark, text));
        }
        assert!(html_in(Mkdocs, "!!!ebb").contains("alert-ebb\"><p class=\"alert-title\">Ebb<"));
    }

    #[test]
    fn positions_are_the_authors() {
        let page = document("- ??? tip \"[a](a)\"\n      !!! note\n          b [c](c)\n\n[d](d)");
        let places = page.links.iter().map(|it| it.position);
        let places: Vec<_> = places.map(|it| (it.line, it.column)).collect();
        assert_eq!(places, [(1, 12), (3, 13), (5, 1)]);
    }
}
