//! A note, a warning or the like, which may fold.

use super::{set_title, set_title_or};
use crate::labels::Label;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Tag};

const MODIFIERS: [&str; 3] = ["inline", "end", "annotate"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::markdown) enum Fold {
    #[default]
    Never,
    Closed,
    Open,
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::markdown) struct Callout<'k> {
    /// One word, such as `note`.
    pub kind: &'k str,
    pub fold: Fold,
}

impl<'k> Callout<'k> {
    /// One that does not fold.
    pub(in crate::markdown) fn of(kind: &'k str) -> Callout<'k> {
        Callout {
            kind,
            fold: Fold::Never,
        }
    }

    /// The element around the title and the body.
    pub(in crate::markdown) fn tag(&self) -> Tag<'static> {
        let class = format!("alert alert-{}", self.kind.to_lowercase());
        match self.fold {
            Fold::Never => Tag::new(Element::Div),
            Fold::Closed => Tag::new(Element::Details),
            Fold::Open => Tag::new(Element::Details).with("open", ""),
        }
        .with("class", class)
    }

    /// Likewise, with a class for each further word that has a meaning here.
    pub(in crate::markdown) fn tag_with<'w>(
        &self,
        words: impl Iterator<Item = &'w str>,
    ) -> Tag<'static> {
        let mut tag = self.tag();
        for word in words.filter(|word| MODIFIERS.contains(word)) {
            tag.add_class(&format!("alert-{word}"));
        }
        tag
    }

    pub(in crate::markdown) fn title_tag(&self) -> Tag<'static> {
        let element = match self.fold {
            Fold::Never => Element::P,
            Fold::Closed | Fold::Open => Element::Summary,
        };
        Tag::new(element).with("class", "alert-title")
    }

    /// Heads the content with its marker's title, or else with the kind.
    pub(in crate::markdown) fn add_title(&self, content: &mut Nodes) {
        if let Some(label) = Label::of_callout(self.kind) {
            return set_title_or(content, self.title_tag(), Kind::Label(label));
        }
        let mut letters = self.kind.chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        let kind: String = first.chain(letters.flat_map(char::to_lowercase)).collect();
        set_title(content, self.title_tag(), &kind);
    }
}
