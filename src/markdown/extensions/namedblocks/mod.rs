//! Blocks from `/// name | argument` to `///`. Options may be indented under the first line.

mod captions;

use serde_json::Value;

use super::Definition;
use crate::data::yaml_as_json;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::blocks::{self, Callout, Fold, Tab};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::html;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Nodes, Tag, end_of};
use crate::markdown::scan::{indentation, is_name_part};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'/',
        recognize,
    }),
    after_inline: Some(finish),
    ..Definition::new("namedblocks", &[Mkdocs])
};

const MAX_OPTION_LINES: usize = 20;
const MAX_OPTION_BYTES: usize = 500;
/// Holds the author's attributes until the HTML policy is at hand.
const ATTRIBUTES: &str = "data-attributes";

const BLOCK: Container = Container {
    name: "block",
    closer: "///",
    closing: Closing::End,
    tag: |header| Header::read(header).tag(),
    arrange: Some(|header, content| Header::read(header).arrange(content)),
};

fn recognize(line: &Line) -> Option<Marker> {
    let rest = line.content.strip_prefix("///")?.trim_start_matches('/');
    if rest.is_empty() {
        return Some(Marker::End(BLOCK.closer));
    }
    let (name, argument) = rest.split_once('|').unwrap_or((rest, ""));
    let (name, argument) = (name.trim(), argument.trim_start());
    if name.is_empty() || !name.chars().all(is_name_part) {
        return None;
    }
    let is_option = |it: &&str| {
        indentation(it).len() >= line.prefix.len() + 4
            && it.len() <= MAX_OPTION_BYTES
            && it.contains(':')
    };
    let options = line
        .following
        .lines()
        .take(MAX_OPTION_LINES)
        .take_while(is_option);
    let header: Vec<_> = [name, argument].into_iter().chain(options).collect();
    let end = line.content.len();
    Some(Marker::Titled(
        &BLOCK,
        header.join("\n"),
        end - argument.len()..end,
    ))
}

struct Header<'h> {
    name: &'h str,
    argument: &'h str,
    options: Value,
}

impl<'h> Header<'h> {
    fn read(header: &'h str) -> Header<'h> {
        let mut parts = header.splitn(3, '\n');
        let (name, argument) = (parts.next().unwrap_or(""), parts.next().unwrap_or(""));
        // An alias could multiply the size of what it names.
        let options = parts.next().filter(|yaml| !yaml.contains('&'));
        let options = options.and_then(|yaml| yaml_as_json(yaml).ok());
        Header {
            name,
            argument,
            options: options.filter(Value::is_object).unwrap_or_default(),
        }
    }

    fn is_set(&self, option: &str) -> bool {
        self.options[option].as_bool() == Some(true)
    }

    fn is_caption(&self) -> bool {
        self.name.ends_with("caption")
    }

    /// Any block that is nothing else is a callout of its name's kind.
    fn callout(&self) -> Callout<'_> {
        let is_general = matches!(self.name, "admonition" | "details");
        let named = self.options["type"]
            .as_str()
            .and_then(|it| it.split_whitespace().next());
        Callout {
            kind: named.unwrap_or(if is_general { "note" } else { self.name }),
            fold: match self.name {
                _ if self.is_set("open") => Fold::Open,
                "details" => Fold::Closed,
                _ => Fold::Never,
            },
        }
    }

    fn tag(&self) -> Tag<'static> {
        let mut list = String::new();
        let tag = match self.name {
            "define" => Tag::new(Element::Dl),
            "tab" => Tab {
                is_default: self.is_set("select"),
                starts_set: self.is_set("new"),
            }
            .tag(),
            "html" => Tag::new(read_selector(self.argument, &mut list)),
            _ if self.is_caption() => {
                let selector = self.argument.find(['#', '[']).or(self.argument.find(" ."));
                read_selector(selector.map_or("", |at| &self.argument[at..]), &mut list);
                captions::tag(self.name, self.argument)
            }
            _ => self.callout().tag(),
        };
        // A tab is known by its one class.
        let attributes = self.options["attrs"]
            .as_object()
            .filter(|_| self.name != "tab");
        for (name, value) in attributes.into_iter().flatten() {
            let value = value
                .as_str()
                .map(str::to_owned)
                .or(value.as_i64().map(|it| it.to_string()));
            if let Some(value) = value {
                let quote = if value.contains('"') { "'" } else { "\"" };
                list.extend([" ", name, "=", quote, &value, quote]);
            }
        }
        match list.is_empty() {
            true => tag,
            false => tag.with(ATTRIBUTES, list),
        }
    }

    fn arrange(&self, content: &mut Nodes) {
        // The parser took the options for indented code.
        if let Some(end) = end_of(content, 0).filter(|_| self.options.is_object())
            && content
                .get(end + 1)
                .is_some_and(|it| matches!(it.kind, Kind::CodeBlock(_)))
        {
            content.remove(end + 1);
        }
        let is_untitled =
            self.name == "admonition" && self.argument.is_empty() && self.options["type"].is_null();
        match self.name {
            "tab" => blocks::set_title(content, Tab::label_tag(), ""),
            "define" => define(content),
            _ if self.name == "html" || self.is_caption() || is_untitled => {
                blocks::take_title(content);
            }
            _ => self.callout().add_title(content),
        }
    }
}

/// The element of `div#a.b[c="d"]`, with the rest added to an attribute list.
fn read_selector(selector: &str, list: &mut String) -> Element {
    let (simple, bracketed) = selector.split_once('[').unwrap_or((selector, ""));
    let (name, marks) = simple.split_at(simple.find(['#', '.']).unwrap_or(simple.len()));
    list.push_str(&marks.replace('.', " .").replace('#', " #"));
    list.extend([" ", &bracketed.trim_end_matches(']').replace("][", " ")]);
    use Element::*;
    let holds_blocks = |it: &Element| {
        matches!(
            it,
            Blockquote | Center | Details | Figcaption | Figure | Summary
        )
    };
    Element::from_name(name.trim())
        .filter(holds_blocks)
        .unwrap_or(Div)
}

/// Paragraphs are terms, and the items of lists are their definitions.
fn define(content: &mut Nodes) {
    blocks::take_title(content);
    let (mut depth, mut is_in_list) = (0, false);
    for node in content {
        let is_opening = node.nesting() > 0;
        let level = depth + node.nesting().min(0);
        depth += node.nesting();
        let is = |element| node.opens(element) || node.closes(element);
        let element = match level {
            0 if is(Element::Ul) || is(Element::Ol) => {
                (node.kind, is_in_list) = (Kind::Nothing, is_opening);
                continue;
            }
            0 if is(Element::P) => Element::Dt,
            1 if is_in_list && is(Element::Li) => Element::Dd,
            _ => continue,
        };
        node.kind = match is_opening {
            true => Kind::open(element),
            false => Kind::Close(element),
        };
    }
}

fn finish<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.has_markers() {
        return;
    }
    for node in nodes.iter_mut().filter(|it| it.nesting() > 0) {
        if let Some(list) = node.take_attribute(ATTRIBUTES) {
            html::add_attributes(node, &list, context.options);
        }
    }
    if nodes.iter().any(|it| it.opens(Element::Figcaption)) {
        captions::attach(nodes, &context.labels);
    }
    blocks::group_tabs(nodes, context);
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn callouts_and_tabs_are_the_usual_ones() {
        for (named, indented) in [
            ("/// tip\na\n///", "!!! tip\n    a"),
            (
                "/// details | *a*\n    type: bug\n    open: true\n\nb\n///",
                "???+ bug \"*a*\"\n    b",
            ),
            (
                "//// tab | a\n/// note\nb\n///\n////\n\n/// tab | c\n    select: true\nd\n///",
                "=== \"a\"\n    !!! note\n        b\n===+ \"c\"\n    d",
            ),
        ] {
            assert_eq!(mkdocs(named), mkdocs(indented));
        }
    }

    #[test]
    fn elements_and_definitions() {
        assert_eq!(
            mkdocs("/// html | script#a.b[onclick='c' title='d e']\n    attrs: {lang: sv}\nf\n///"),
            "<div id=\"a\" title=\"d e\" lang=\"sv\" class=\"b\"><p>f</p></div>"
        );
        assert_eq!(
            mkdocs("/// define\na\n\n- b\n    - c\n///"),
            "<dl><dt>a</dt><dd>b<ul><li>c</li></ul></dd></dl>"
        );
    }

    #[test]
    fn comments_and_stray_ends_are_text() {
        assert_eq!(
            mkdocs("/// Does a thing\n///"),
            "<p>/// Does a thing///</p>"
        );
    }
}
