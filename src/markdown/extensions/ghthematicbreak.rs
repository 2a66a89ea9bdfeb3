//! `--` as a rule.

use super::Definition;
use crate::markdown::Flavor::{Gitiles, Mixed};
use crate::markdown::markers::{Line, Marker, Recognizer};
use crate::markdown::scan::past_quote_signs;

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'-',
        recognize,
    }),
    ..Definition::new("ghthematicbreak", &[Mixed, Gitiles])
};

fn recognize(line: &Line) -> Option<Marker> {
    if line.content != "--" {
        return None;
    }
    let previous = past_quote_signs(line.previous);
    let is_under_text = !previous.is_empty() && !previous.trim_start_matches('#').starts_with(' ');
    let is_whole_item = line.prefix.contains(|c| !" \t>".contains(c));
    (line.flavor == Gitiles || !(is_under_text || is_whole_item)).then_some(Marker::Rule)
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Gitiles;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn under_text_it_is_a_heading_except_in_gitiles() {
        assert_eq!(html("a\n\n--\nb"), "<p>a</p><hr><p>b</p>");
        assert!(html("a\n--").starts_with("<h2"));
        assert_eq!(html_in(Gitiles, "a\n--"), "<p>a</p><hr>");
    }
}
