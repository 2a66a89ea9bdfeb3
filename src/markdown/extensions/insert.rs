//! `^^inserted^^`.

use super::Definition;
use crate::markdown::delimiters::{self, Delimiter};
use crate::markdown::element::Element;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(|nodes, context| delimiters::pair(nodes, context, INSERT)),
    ..Definition::new("insert", &[])
};

const INSERT: Delimiter = Delimiter {
    signs: "^^",
    element: Element::Ins,
    is_script: false,
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn two_carets_underline() {
        assert_eq!(
            html_enabling("insert", "^^a b^^ ^c^"),
            "<p><ins>a b</ins> ^c^</p>"
        );
    }
}
