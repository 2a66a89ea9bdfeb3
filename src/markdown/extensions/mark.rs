//! `==marked==`.

use super::Definition;
use crate::markdown::delimiters::{self, Delimiter};
use crate::markdown::element::Element;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(|nodes, context| delimiters::pair(nodes, context, MARK)),
    ..Definition::new("mark", &[])
};

const MARK: Delimiter = Delimiter {
    signs: "==",
    element: Element::Mark,
    is_script: false,
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn marks_hold_markup_and_comparisons_are_text() {
        assert_eq!(
            html_enabling("mark", "==a *b*\nc== d"),
            "<p><mark>a <em>b</em>c</mark> d</p>"
        );
        for text in ["a == b == c", "a==b==c", "===a==="] {
            assert_eq!(html_enabling("mark", text), format!("<p>{text}</p>"));
        }
        assert!(!html_enabling("mark", "==a *b== c*\n\nd== `==e==`").contains("<mark>"));
    }
}
