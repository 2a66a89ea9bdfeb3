//! `::: a.b`, where a plug-in would run the project's code to describe it. A placeholder stands there.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::element::Element;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Nodes, Role, Tag};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b':',
        recognize,
    }),
    ..Definition::new("apiblocks", &[Mkdocs])
};

const PLACEHOLDER: Container = Container {
    name: "API block",
    closer: "",
    closing: Closing::Indentation,
    tag: |name| {
        let tag = Tag::new(Element::Div).with("class", "md-placeholder");
        tag.with_role("id", name.to_owned(), Role::SpareAnchor)
    },
    arrange: Some(name_only),
};

fn recognize(line: &Line) -> Option<Marker> {
    let name = line.content.strip_prefix(":::")?.trim_ascii_start();
    let is_part = |c: char| c.is_alphanumeric() || "._-:/".contains(c);
    let is_name = name.contains(char::is_alphanumeric) && name.chars().all(is_part);
    is_name.then(|| Marker::Titled(&PLACEHOLDER, name.into(), 0..0))
}

/// The body holds the plug-in's options.
fn name_only(name: &str, content: &mut Nodes) {
    let at = content.first().map_or(0, |node| node.start);
    *content = vec![Kind::Code(name.to_owned().into()).at(at..at)];
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn options_are_left_out_and_the_name_is_an_anchor_once() {
        assert_eq!(
            mkdocs("::: a.b\n    options:\n      c: <d>\n\n::: a.b\ne"),
            "<div id=\"a.b\" class=\"md-placeholder\"><code>a.b</code></div>\
             <div class=\"md-placeholder\"><code>a.b</code></div><p>e</p>"
        );
    }
}
