//! `a~b~` as a subscript.

use super::Definition;
use crate::markdown::delimiters::{self, Delimiter};
use crate::markdown::element::Element;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(|nodes, context| delimiters::pair(nodes, context, SUBSCRIPT)),
    ..Definition::new("subscript", &[])
};

const SUBSCRIPT: Delimiter = Delimiter {
    signs: "~",
    element: Element::Sub,
    is_script: true,
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn it_holds_no_space() {
        assert_eq!(
            html_enabling("subscript", "a~b~c ~d~ ~e f~"),
            "<p>a<sub>b</sub>c <sub>d</sub> ~e f~</p>"
        );
    }
}
