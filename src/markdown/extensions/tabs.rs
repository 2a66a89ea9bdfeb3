//! `=== "Label"` above an indented body. `===!` starts a new set, and `===+` is shown first.

use super::Definition;
use crate::markdown::Flavor::{Mixed, Mkdocs};
use crate::markdown::blocks::{self, Tab};
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'=',
        recognize,
    }),
    after_inline: Some(blocks::group_tabs),
    ..Definition::new("tabs", &[Mixed])
};

const TAB: Container = Container {
    name: "tab",
    closer: "",
    closing: Closing::Indentation,
    tag: |signs| {
        let (is_default, starts_set) = (signs.contains('+'), signs.contains('!'));
        Tab {
            is_default,
            starts_set,
        }
        .tag()
    },
    arrange: Some(|_, content| blocks::set_title(content, Tab::label_tag(), "")),
};

fn recognize(line: &Line) -> Option<Marker> {
    let (signs, rest) = line.content.strip_prefix("===")?.split_once(' ')?;
    let label = rest.trim_start().strip_prefix('"')?.strip_suffix('"')?;
    let is_tab = matches!(signs, "" | "!" | "+" | "!+" | "+!")
        && (line.flavor == Mkdocs || line.has_indented_body());
    let end = line.content.len() - 1;
    is_tab.then(|| Marker::Titled(&TAB, signs.into(), end - label.len()..end))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn neighbours_make_a_set() {
        assert_eq!(
            html("=== \"`a`\"\n    b\n===+ \"c\"\n\n    d\n\n===! \"e\"\n    f\n\ng"),
            "<div class=\"md-tabs\"><div class=\"md-tab\"><p class=\"md-tab-label\"><code>a</code></p><p>b</p></div>\
             <div data-default=\"\" class=\"md-tab\"><p class=\"md-tab-label\">c</p><p>d</p></div></div>\
             <div class=\"md-tabs\"><div class=\"md-tab\"><p class=\"md-tab-label\">e</p><p>f</p></div></div><p>g</p>"
        );
    }

    #[test]
    fn a_label_needs_quotes_and_a_body() {
        assert!(!html("=== RUN a\n    b\n\n=== \"c\"\n\nd").contains("md-tab"));
    }
}
