//! Containers whose body is indented. The parser reads each as a list item, which is undone here.

use super::{Closing, Container, Marker};
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag, take_all};

enum Open {
    /// A numbered list, and whether it is open in the output.
    List(bool),
    /// A container with its arguments, its element, and where its content starts in the output.
    Block(&'static Container, String, Element, usize),
    Other,
}

fn container_of<'n>(node: Option<&'n Node>) -> Option<(&'static Container, &'n str)> {
    let Kind::Marker(marker) = &node?.kind else {
        return None;
    };
    match &**marker {
        Marker::Titled(it, arguments, _) if it.closing == Closing::Indentation => {
            Some((it, arguments))
        }
        _ => None,
    }
}

pub(in crate::markdown) fn unlist(nodes: &mut Nodes, source: &str) {
    if !nodes.iter().any(|node| container_of(Some(node)).is_some()) {
        return;
    }
    let mut rest = take_all(nodes).into_iter();
    let mut open = Vec::new();
    // The range of each open list, which each of its parts keeps.
    let mut lists = Vec::new();
    while let Some(node) = rest.next() {
        if node.opens(Element::Ol) {
            open.push(Open::List(false));
            lists.push(node.range());
            continue;
        }
        if let (Some(Open::List(is_open)), Some(list)) = (open.last_mut(), lists.last()) {
            let container = container_of(rest.as_slice().first());
            let container = container.filter(|_| node.opens(Element::Li));
            let is_item = node.opens(Element::Li) && container.is_none();
            match (std::mem::replace(is_open, is_item), is_item) {
                (false, true) => nodes.push(list_from(&source[node.start..]).at(list.clone())),
                (true, false) => nodes.push(Kind::Close(Element::Ol).at(list.clone())),
                _ => {}
            }
            if let Some((container, arguments)) = container {
                let tag = (container.tag)(arguments);
                let content = nodes.len() + 1;
                open.push(Open::Block(
                    container,
                    arguments.into(),
                    tag.element,
                    content,
                ));
                nodes.push(Kind::Open(tag).at(node.range()));
                rest.next();
                continue;
            }
        }
        match node.nesting() {
            1 => open.push(Open::Other),
            -1 => match open.pop() {
                Some(Open::List(_)) => {
                    lists.pop();
                    continue;
                }
                Some(Open::Block(container, arguments, element, content)) => {
                    container.arrange(&arguments, nodes, content);
                    nodes.push(Kind::Close(element).at(node.range()));
                    continue;
                }
                _ => {}
            },
            _ => {}
        }
        nodes.push(node);
    }
}

/// Opens a list that counts on from the item that the text starts with.
fn list_from(item: &str) -> Kind<'static> {
    let item = item.trim_start_matches(|c: char| !c.is_ascii_digit());
    let digits = item.bytes().take_while(u8::is_ascii_digit).count();
    Kind::Open(match item[..digits].parse::<u64>() {
        Ok(1) | Err(_) => Tag::new(Element::Ol),
        Ok(first) => Tag::new(Element::Ol).with("start", first.to_string()),
    })
}
