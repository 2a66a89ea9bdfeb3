//! `a^b^` as a superscript.

use super::Definition;
use crate::markdown::delimiters::{self, Delimiter};
use crate::markdown::element::Element;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(|nodes, context| delimiters::pair(nodes, context, SUPERSCRIPT)),
    ..Definition::new("superscript", &[])
};

const SUPERSCRIPT: Delimiter = Delimiter {
    signs: "^",
    element: Element::Sup,
    is_script: true,
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn it_holds_no_space() {
        assert_eq!(
            html_enabling("superscript", "a^b^c ^d^ ^e f^"),
            "<p>a<sup>b</sup>c <sup>d</sup> ^e f^</p>"
        );
    }
}
