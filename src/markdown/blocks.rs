//! Callouts and tabs, whichever syntax spells them.

use super::element::Element;
use super::node::{Kind, Node, Nodes, Tag, end_of};
use crate::labels::{Label, Labels};

const MODIFIERS: [&str; 3] = ["inline", "end", "annotate"];
const TITLE: &str = "md-block-title";
/// On a tab that does not join the one before it, until [`group_tabs`].
const STARTS_SET: &str = "data-starts-set";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Fold {
    #[default]
    Never,
    Closed,
    Open,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Callout<'k> {
    /// One word, such as `note`.
    pub kind: &'k str,
    pub fold: Fold,
}

impl Callout<'_> {
    /// The element around the title and the body.
    pub(super) fn tag(&self) -> Tag<'static> {
        let class = format!("alert alert-{}", self.kind.to_lowercase());
        match self.fold {
            Fold::Never => Tag::new(Element::Div),
            Fold::Closed => Tag::new(Element::Details),
            Fold::Open => Tag::new(Element::Details).with("open", ""),
        }
        .with("class", class)
    }

    /// Likewise, with a class for each further word that has a meaning here.
    pub(super) fn tag_with<'w>(&self, words: impl Iterator<Item = &'w str>) -> Tag<'static> {
        let mut tag = self.tag();
        for word in words.filter(|word| MODIFIERS.contains(word)) {
            tag.add_class(&format!("alert-{word}"));
        }
        tag
    }

    pub(super) fn title_tag(&self) -> Tag<'static> {
        let element = match self.fold {
            Fold::Never => Element::P,
            Fold::Closed | Fold::Open => Element::Summary,
        };
        Tag::new(element).with("class", "alert-title")
    }

    /// Heads the content with its marker's title, or else with the kind.
    pub(super) fn add_title(&self, content: &mut Nodes) {
        if let Some(label) = Label::of_callout(self.kind) {
            return set_title_or(content, self.title_tag(), Kind::Label(label));
        }
        let mut letters = self.kind.chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        let kind: String = first.chain(letters.flat_map(char::to_lowercase)).collect();
        set_title(content, self.title_tag(), &kind);
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tab {
    pub is_default: bool,
    pub starts_set: bool,
}

impl Tab {
    pub(super) const CLASS: &str = "md-tab";
    pub(super) const SET_CLASS: &str = "md-tabs";

    /// The element around the label and the panel. [`group_tabs`] makes sets of these.
    pub(super) fn tag(&self) -> Tag<'static> {
        let mut tag = Tag::new(Element::Div).with("class", Tab::CLASS);
        if self.is_default {
            tag = tag.with("data-default", "");
        }
        if self.starts_set {
            tag = tag.with(STARTS_SET, "");
        }
        tag
    }

    /// A whole tab, whose panel is one node.
    pub(super) fn around(label: String, node: Node<'_>) -> Nodes<'_> {
        let range = node.range();
        let mut tab = vec![node];
        set_title(&mut tab, Tab::label_tag(), &label);
        tab.insert(0, Kind::Open(Tab::default().tag()).at(range.clone()));
        tab.push(Kind::Close(Element::Div).at(range));
        tab
    }

    pub(super) fn label_tag() -> Tag<'static> {
        Tag::new(Element::P).with("class", "md-tab-label")
    }

    pub(super) fn set_tag() -> Tag<'static> {
        Tag::new(Element::Div).with("class", Tab::SET_CLASS)
    }
}

/// What the reader puts around a marker's title, at the start of its container's content.
pub(super) fn title_tag() -> Tag<'static> {
    Tag::new(Element::P).with("class", TITLE)
}

/// Moves the rest of a paragraph's line to `out`, and says whether the paragraph goes on. The line
/// break, or the paragraph's end, is dropped.
pub(super) fn take_line<'a>(
    rest: &mut impl Iterator<Item = Node<'a>>,
    out: &mut Nodes<'a>,
) -> bool {
    let mut depth = 0;
    for node in rest {
        depth += node.nesting();
        if depth < 0 || (depth == 0 && node.is_line_break()) {
            return depth == 0;
        }
        out.push(node);
    }
    false
}

/// Takes a marker's title off a container's content.
pub(super) fn take_title<'a>(content: &mut Nodes<'a>) -> Nodes<'a> {
    let has_title = content.first().is_some_and(|it| it.opens_class(TITLE));
    let Some(end) = has_title.then(|| end_of(content, 0)).flatten() else {
        return Vec::new();
    };
    let mut title: Nodes = content.drain(..=end).skip(1).collect();
    title.pop();
    title
}

/// Heads the content with its marker's title, or else with `default`, within `tag`.
pub(super) fn set_title<'a>(content: &mut Nodes<'a>, tag: Tag<'a>, default: &str) {
    set_title_or(content, tag, Kind::Literal(default.to_owned().into()));
}

/// Likewise, with any node as the default.
pub(super) fn set_title_or<'a>(content: &mut Nodes<'a>, tag: Tag<'a>, default: Kind<'a>) {
    let at = content.first().map_or(0, |node| node.start);
    let mut title = take_title(content);
    if title.is_empty() {
        title.push(default.at(at..at));
    }
    let close = Kind::Close(tag.element).at(at..at);
    let open = Kind::Open(tag).at(at..at);
    content.splice(..0, [open].into_iter().chain(title).chain([close]));
}

/// Makes a set of each run of tabs that is not in one yet.
pub(super) fn group_tabs(nodes: &mut Nodes) {
    #[derive(Clone, Copy, PartialEq)]
    enum Open {
        Set,
        /// A set that is being made here.
        NewSet,
        Other,
    }
    if !nodes.iter().any(|node| node.opens_class(Tab::CLASS)) {
        return;
    }
    let mut open = Vec::new();
    for mut node in std::mem::replace(nodes, Vec::with_capacity(nodes.len() + 8)) {
        let (is_tab, at) = (node.opens_class(Tab::CLASS), node.start);
        let starts_set = is_tab && node.take_attribute(STARTS_SET).is_some();
        if matches!(node.kind, Kind::Nothing) {
            continue;
        }
        if (!is_tab || starts_set) && open.pop_if(|it| *it == Open::NewSet).is_some() {
            nodes.push(Kind::Close(Element::Div).at(at..at));
        }
        if is_tab && matches!(open.last(), None | Some(Open::Other)) {
            open.push(Open::NewSet);
            nodes.push(Kind::Open(Tab::set_tag()).at(at..at));
        }
        match node.nesting() {
            1 if node.opens_class(Tab::SET_CLASS) => open.push(Open::Set),
            1 => open.push(Open::Other),
            -1 => drop(open.pop()),
            _ => {}
        }
        nodes.push(node);
    }
    if open.last() == Some(&Open::NewSet) {
        nodes.push(Kind::Close(Element::Div).at(0..0));
    }
}

/// Puts each label into the page's language.
pub(super) fn word_labels<'a>(nodes: &mut Nodes<'a>, labels: &Labels<'a>) {
    for node in nodes {
        if let Kind::Label(label) = node.kind {
            node.kind = Kind::Literal(labels.get(label).into());
        }
    }
}
