//! Every line end within a paragraph as a line break.

use super::Definition;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Tag};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(|nodes, _| {
        for node in nodes
            .iter_mut()
            .filter(|it| matches!(it.kind, Kind::SoftBreak))
        {
            node.kind = Kind::Empty(Tag::new(Element::Br));
        }
    }),
    ..Definition::new("hardbreaks", &[])
};

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn lines_stay_lines() {
        assert_eq!(html_enabling("hardbreaks", "a\nb"), "<p>a<br>b</p>");
    }
}
