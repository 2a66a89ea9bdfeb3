//! Tabs, and the sets that runs of them become.

use super::set_title;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag};

/// On a tab that does not join the one before it, until [`group_tabs`].
const STARTS_SET: &str = "data-starts-set";

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::markdown) struct Tab {
    pub is_default: bool,
    pub starts_set: bool,
}

impl Tab {
    pub(in crate::markdown) const CLASS: &str = "md-tab";
    pub(in crate::markdown) const SET_CLASS: &str = "md-tabs";

    /// The element around the label and the panel. [`group_tabs`] makes sets of these.
    pub(in crate::markdown) fn tag(&self) -> Tag<'static> {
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
    pub(in crate::markdown) fn around(label: String, node: Node<'_>) -> Nodes<'_> {
        let range = node.range();
        let mut tab = vec![node];
        set_title(&mut tab, Tab::label_tag(), &label);
        tab.insert(0, Kind::Open(Tab::default().tag()).at(range.clone()));
        tab.push(Kind::Close(Element::Div).at(range));
        tab
    }

    pub(in crate::markdown) fn label_tag() -> Tag<'static> {
        Tag::new(Element::P).with("class", "md-tab-label")
    }

    pub(in crate::markdown) fn set_tag() -> Tag<'static> {
        Tag::new(Element::Div).with("class", Tab::SET_CLASS)
    }
}

/// Makes a set of each run of tabs that is not in one yet.
pub(in crate::markdown) fn group_tabs(nodes: &mut Nodes, context: &mut Context) {
    #[derive(Clone, Copy, PartialEq)]
    enum Open {
        Set,
        /// A set that is being made here.
        NewSet,
        Other,
    }
    if !context.has_markers() || !nodes.iter().any(|node| node.opens_class(Tab::CLASS)) {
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
