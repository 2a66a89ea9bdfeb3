//! Makes `merman`'s SVG fit for a page: inert, named, sized, with ids of its own and no unused parts.

use std::borrow::Cow;
use std::collections::HashSet;

use roxmltree::Node;

use super::sheet;
use crate::diagnostic::Code;
use crate::escape::push_attribute;
use crate::markdown::draw::markup::{self, Policy, listed};
use crate::markdown::draw::{Failure, style};
use crate::markdown::is_web;

/// A diagram shrinks to this share of its size to fit the page. Beyond that it scrolls.
const MIN_SCALE: f64 = 0.6;

const SHAPES: &str = "g path rect text tspan line circle ellipse polygon polyline foreignObject \
    switch defs marker linearGradient stop clipPath";
const LABEL_MARKUP: &str = "div span p br b strong i em u s del code small sub sup ul ol li";
/// Elements that show only where something refers to them.
const DEFINITIONS: &str = "marker linearGradient clipPath";

const GEOMETRY: &str = "d transform points x y width height x1 y1 x2 y2 cx cy r rx ry dx dy";
const PRESENTATION: &str = "viewBox refX refY markerUnits markerWidth markerHeight orient \
    stroke-width stroke-dasharray stroke-linecap stroke-linejoin stroke-opacity fill-opacity \
    fill-rule opacity text-anchor dominant-baseline alignment-baseline font-size font-weight \
    font-style font-family transform-origin overflow offset stop-color stop-opacity gradientUnits";
/// Attributes that may refer to a definition by `url(#id)`.
const REFERRING: &str = "fill stroke marker-start marker-end clip-path";

pub(super) fn embed(svg: &str, id: &str, unnamed: &str) -> Result<String, Failure> {
    let document = markup::parse(svg, Code::BadDiagram)?;
    let root = document.root_element();
    let mut out = String::with_capacity(svg.len() / 2);
    push_root_tag(&mut out, root, id, unnamed);

    let attributes = || root.descendants().flat_map(|node| node.attributes());
    let classes = attributes()
        .filter(|attribute| attribute.name() == "class")
        .flat_map(|attribute| attribute.value().split_ascii_whitespace())
        .collect();
    out.push_str("<style>");
    for sheet in root.children().filter(|child| child.has_tag_name("style")) {
        sheet::push_rules(&mut out, sheet.text().unwrap_or_default(), id, &classes);
    }
    out.push_str("</style>");

    let mut policy = SafeSvg {
        prefix: id,
        referenced: attributes()
            .filter_map(|attribute| reference(attribute.value()))
            .collect(),
        ids: HashSet::new(),
    };
    markup::push_content(&mut out, root, &mut policy, Code::BadDiagram)?;
    out.push_str("</svg>");
    Ok(out)
}

fn push_root_tag(out: &mut String, root: Node, id: &str, unnamed: &str) {
    let child_text = |name| {
        root.children()
            .find(|child| child.has_tag_name(name))?
            .text()
    };
    let family = root.attribute("aria-roledescription").unwrap_or("Mermaid");
    let fallback_name = unnamed.replace(
        "{kind}",
        family.trim_end_matches("-v2").trim_end_matches("Diagram"),
    );
    let mut push = |opening: &str, value: &str| {
        out.extend([opening, "=\""]);
        push_attribute(out, value);
        out.push('"');
    };
    push("<svg id", id);
    push(" role", "graphics-document document");
    push(" aria-label", child_text("title").unwrap_or(&fallback_name));
    if let Some(description) = child_text("desc") {
        push(" aria-description", description);
    }
    let numbers = root.attribute("viewBox").unwrap_or_default().split(' ');
    let numbers: Vec<f64> = numbers.filter_map(|number| number.parse().ok()).collect();
    if let [left, top, width, height] = numbers[..] {
        push(
            " viewBox",
            &format!("{left:.1} {top:.1} {width:.1} {height:.1}"),
        );
        push(" width", &format!("{width:.0}"));
        push(" height", &format!("{height:.0}"));
        push(" style", &format!("min-width:{:.0}px", width * MIN_SCALE));
    }
    out.push('>');
}

struct SafeSvg<'a> {
    prefix: &'a str,
    referenced: HashSet<&'a str>,
    ids: HashSet<String>,
}

impl SafeSvg<'_> {
    fn own_id(&self, id: &str) -> String {
        let rest = id
            .strip_prefix(self.prefix)
            .and_then(|rest| rest.strip_prefix(['-', '_']));
        let plain = |c: char| c.is_alphanumeric() || c == '-';
        format!(
            "{}-{}",
            self.prefix,
            rest.unwrap_or(id).replace(|c| !plain(c), "_")
        )
    }

    fn is_referenced(&self, element: Node) -> bool {
        element
            .attribute("id")
            .is_some_and(|id| self.referenced.contains(id))
    }
}

impl Policy for SafeSvg<'_> {
    fn element(&mut self, element: Node) -> Option<&'static str> {
        let name = element.tag_name().name();
        let mut ancestors = element.ancestors().skip(1);
        // HTML's elements anywhere else would end the SVG early.
        let in_label = ancestors.any(|ancestor| ancestor.has_tag_name("foreignObject"));
        // Other links would need the site's resolver, or could run a script.
        let is_link = |attribute: roxmltree::Attribute| {
            attribute.name() == "href" && is_web(attribute.value())
        };
        match name {
            "a" if element.attributes().any(is_link) => Some("a"),
            "style" | "script" | "svg" | "img" => None,
            // An `li` outside a list would close one that holds the diagram.
            "li" if !element
                .parent()
                .is_some_and(|list| list.has_tag_name("ul") || list.has_tag_name("ol")) =>
            {
                in_label.then_some("span")
            }
            _ if in_label => listed(LABEL_MARKUP, name).or(Some("span")),
            "a" => Some("g"),
            _ if listed(DEFINITIONS, name).is_some() && !self.is_referenced(element) => None,
            _ => listed(SHAPES, name),
        }
    }

    fn attribute<'v>(&mut self, element: Node, name: &str, value: &'v str) -> Option<Cow<'v, str>> {
        match name {
            "id" if self.is_referenced(element) => {
                let id = self.own_id(value);
                self.ids.insert(id.clone()).then_some(id.into())
            }
            "class" => {
                // The theme's styles and scripts own the classes that start with `md-`.
                let classes = value
                    .split_ascii_whitespace()
                    .filter(|class| !class.starts_with("md-"));
                Some(classes.collect::<Vec<_>>().join(" ").into())
            }
            "style" => Some(style::declarations(value).into()),
            "href" => (element.has_tag_name("a") && is_web(value)).then_some(value.into()),
            _ if listed(GEOMETRY, name).is_some() => Some(shorten_numbers(value).into()),
            _ if listed(REFERRING, name).is_some() => match reference(value) {
                Some(id) => Some(format!("url(#{})", self.own_id(id)).into()),
                None => style::is_plain(value).then_some(value.into()),
            },
            _ => (listed(PRESENTATION, name).is_some() && style::is_plain(value))
                .then_some(value.into()),
        }
    }
}

fn reference(value: &str) -> Option<&str> {
    value.strip_prefix("url(#")?.strip_suffix(')')
}

/// Cuts every number to three decimals, which can halve a diagram's size.
fn shorten_numbers(value: &str) -> String {
    let mut decimals = None;
    let keep = |&c: &char| {
        decimals = match c {
            '.' => Some(0),
            '0'..='9' => decimals.map(|count: usize| count + 1),
            _ => None,
        };
        decimals.is_none_or(|count| count <= 3)
    };
    value.chars().filter(keep).collect()
}
