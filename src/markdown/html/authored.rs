//! The attributes that an author gives to Markdown's own elements, under the page's HTML policy.

use super::allowed::allows_attribute;
use super::token::StartTag;
use crate::markdown::attributes::{self, Item};
use crate::markdown::node::{Kind, Node};
use crate::markdown::{HtmlPolicy, Options};

/// Other classes that start like this would let a page pose as the theme.
const THEME_PREFIX: &str = "md-";
const BUTTON: &str = "md-button";

fn unescape(value: &str) -> String {
    let mut rest = value.chars().peekable();
    let next = || match rest.next()? {
        '\\' => rest.next_if(char::is_ascii_punctuation).or(Some('\\')),
        c => Some(c),
    };
    std::iter::from_fn(next).collect()
}

/// Adds a list such as `#id .class key=value` to a node that opens an element.
pub(in crate::markdown) fn add_attributes(node: &mut Node, list: &str, options: &Options) {
    let (Kind::Open(tag) | Kind::Empty(tag)) = &mut node.kind else {
        return;
    };
    let is_trusted = options.html == HtmlPolicy::Trusted;
    let mut own = StartTag {
        name: tag.element.name().to_owned(),
        ..StartTag::default()
    };
    for item in attributes::items(list) {
        let (name, value) = match item {
            Item::Id(id) => ("id", id),
            Item::Class(class) => ("class", class),
            Item::Pair(name, value) => (name, value),
            Item::Word(name) => (name, name),
        };
        let name = name.to_ascii_lowercase();
        if name == "class" {
            let is_own = |it: &&str| !it.starts_with(THEME_PREFIX) || it.starts_with(BUTTON);
            let classes = value
                .split_whitespace()
                .filter(|it| is_trusted || is_own(it));
            classes.for_each(|class| tag.add_class(class));
        } else if attributes::is_name(&name) && (is_trusted || allows_attribute(tag.element, &name))
        {
            tag.attributes.retain(|it| it.name != name);
            own.attributes.retain(|(other, _)| *other != name);
            own.attributes.push((name, unescape(value)));
        }
    }
    tag.attributes.extend(own.attributes_where(|_| true));
}
