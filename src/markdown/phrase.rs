//! Markdown that is not in the page's source as it stands, such as a string within JSON.

use std::borrow::Cow;

use super::context::Context;
use super::element::Element;
use super::markers::Source;
use super::node::{Attribute, Kind, Tag, TrustedTag};
use super::{html, inline, reader};

/// The text's nodes, without paragraphs around them. Its problems are reported at `at` in the page.
pub(super) fn read(text: &str, at: usize, page: &mut Context) -> Vec<Kind<'static>> {
    let source = Source::new(text, page.options);
    let mut context = Context::new(&source, 1, page.options);
    let Ok(mut nodes) = reader::read(&source, &mut context) else {
        return vec![Kind::Literal(text.to_owned().into())];
    };
    html::apply_policy(&mut nodes, &mut context);
    inline::apply(&mut nodes, &mut context);
    page.needs_balancing |= context.needs_balancing;
    for mut problem in context.into_problems() {
        problem.position.line = 1;
        page.report(at, problem);
    }
    nodes.retain(|node| !node.opens(Element::P) && !node.closes(Element::P));
    nodes.into_iter().map(|node| owned(node.kind)).collect()
}

fn owned(kind: Kind) -> Kind<'static> {
    let text = |text: Cow<str>| Cow::Owned(text.into_owned());
    let attributes = |attributes: Vec<Attribute>| -> Vec<Attribute<'static>> {
        let own = |it: Attribute| Attribute {
            value: text(it.value),
            ..it
        };
        attributes.into_iter().map(own).collect()
    };
    let tag = |tag: Tag| Tag {
        attributes: attributes(tag.attributes),
        ..tag
    };
    match kind {
        Kind::Open(open) => Kind::Open(tag(open)),
        Kind::Empty(empty) => Kind::Empty(tag(empty)),
        Kind::Close(element) => Kind::Close(element),
        Kind::RawClose(element) => Kind::RawClose(element),
        Kind::Footnote(_) => Kind::open(Element::Section),
        Kind::Code(code) => Kind::Code(text(code)),
        Kind::CodeBlock(block) => Kind::Code(text(block.code)),
        Kind::Markup(markup) => Kind::markup(text(markup.html), text(markup.text)),
        Kind::TrustedTag(trusted) => Kind::TrustedTag(Box::new(TrustedTag {
            attributes: attributes(trusted.attributes),
            ..*trusted
        })),
        other => Kind::Literal(other.shown().to_owned().into()),
    }
}
