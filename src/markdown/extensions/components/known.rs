//! The table of known components: what each is in Markdown and HTML.

use super::imports::Imports;
use super::syntax::{Prop, Tag};
use crate::data::Node;
use crate::markdown::element::Element;

/// The props of an unknown component that readers would have seen.
const SHOWN_PROPS: [&str; 7] = [
    "title",
    "label",
    "header",
    "summary",
    "text",
    "caption",
    "description",
];
const MAX_TAB_VALUES: usize = 100;

pub(super) enum Meaning {
    /// Lines of Markdown before and after the children.
    Lines(String, &'static str),
    /// A start tag, and the name of its element.
    Element(String, &'static str),
    /// HTML or Markdown in the start tag's place. The children follow.
    Inline(String),
    /// The children are code, and this follows its fence.
    Code(String),
    /// Neither it nor its children are for readers.
    Hidden,
}

/// What the items of a `<Tabs>` need to know of it.
#[derive(Default)]
pub(super) struct TabSet {
    values: Option<Node>,
    default: Option<String>,
}

impl TabSet {
    pub(super) fn of(tag: &Tag, imports: &Imports) -> TabSet {
        TabSet {
            values: tag.data("values"),
            default: imports.text(tag, "defaultValue"),
        }
    }

    fn label_of(&self, value: &str) -> Option<String> {
        let mut listed = self.values.as_ref()?.items().iter().take(MAX_TAB_VALUES);
        let item = listed.find(|item| item.text_at("value") == Some(value))?;
        item.text_at("label").map(str::to_owned)
    }
}

pub(super) fn meaning(tag: &Tag, imports: &Imports, tabs: Option<&TabSet>) -> Option<Meaning> {
    let text = |name: &str| imports.text(tag, name);
    let or_empty = |name: &str| text(name).unwrap_or_default();
    let container = |opener: String| Meaning::Lines(format!(":::{opener}"), ":::");
    Some(match tag.name {
        "" | "Fragment" | "React.Fragment" | "Translate" | "ClientOnly" | "template" => {
            Meaning::Inline(String::new())
        }
        "Head" => Meaning::Hidden,
        "Tabs" => container("tabs".to_owned()),
        "TabItem" | "Tab" => {
            let value = text("value");
            let listed = || tabs?.label_of(value.as_ref()?);
            let is_default = tag.is_set("default")
                || (value.is_some() && tabs.is_some_and(|it| it.default == value));
            let label = text("label")
                .or_else(listed)
                .or_else(|| text("title"))
                .or(value);
            let flag = if is_default { "{default}" } else { "" };
            container(format!(
                "tab[{}]{flag}",
                escaped(&label.unwrap_or_default())
            ))
        }
        "Admonition" => {
            let kind =
                text("type").filter(|it| !it.is_empty() && it.chars().all(char::is_alphanumeric));
            container(format!(
                "{}[{}]",
                kind.as_deref().unwrap_or("note"),
                escaped(&or_empty("title"))
            ))
        }
        "Details" => {
            let summary = text("summary").or_else(|| match tag.prop("summary")? {
                Prop::Expression(jsx) => Some(
                    jsx.split_once('>')?
                        .1
                        .rsplit_once('<')?
                        .0
                        .replace('\n', " "),
                ),
                _ => None,
            });
            let summary = summary.map(|it| format!("<summary>{it}</summary>"));
            let open = if tag.is_set("open") { " open" } else { "" };
            Meaning::Element(
                format!("<details{open}>{}", summary.unwrap_or_default()),
                "details",
            )
        }
        "TOCInline" => Meaning::Lines("[TOC]".to_owned(), ""),
        "CodeBlock" => {
            let mut info = format!(
                "{} {}",
                text("language").as_deref().unwrap_or("text"),
                or_empty("metastring")
            );
            info.extend(
                text("title").map(|title| format!(" title=\"{}\"", title.replace('"', "'"))),
            );
            info.extend(tag.is_set("showLineNumbers").then_some(" showLineNumbers"));
            Meaning::Code(info)
        }
        "Link" | "VPLink" => {
            let url = text("to").or_else(|| text("href"));
            Meaning::Element(format!("<a{}>", attribute("href", url)), "a")
        }
        "Image" => Meaning::Inline(image(
            text("img").or_else(|| text("src"))?,
            &or_empty("alt"),
        )),
        "ThemedImage" => {
            let Prop::Expression(sources) = tag.prop("sources")? else {
                return None;
            };
            let themed = |scheme: &str| {
                let (_, rest) = sources.split_once(&format!("{scheme}:"))?;
                let url = imports.value(Prop::Expression(rest.split([',', '}']).next()?))?;
                Some(image(format!("{url}#only-{scheme}"), &or_empty("alt")))
            };
            Meaning::Inline(themed("light")? + &themed("dark")?)
        }
        "Badge" => {
            let kind =
                text("type").filter(|it| ["info", "warning", "danger"].contains(&it.as_str()));
            let kind = kind.as_deref().unwrap_or("tip");
            let label = escaped_html(&or_empty("text"));
            Meaning::Element(
                format!("<span class=\"md-badge md-badge-{kind}\">{label}"),
                "span",
            )
        }
        _ => return None,
    })
}

/// The text that an unknown component has in its props, and the link that goes with it.
pub(super) fn shown_props(tag: &Tag, imports: &Imports) -> String {
    let texts = SHOWN_PROPS
        .iter()
        .filter_map(|name| imports.text(tag, name));
    let mut texts: Vec<_> = texts.map(|text| escaped_html(&text)).collect();
    let url = ["href", "to", "link"]
        .iter()
        .find_map(|name| imports.text(tag, name));
    if let (Some(first), Some(_)) = (texts.first_mut(), &url) {
        *first = format!("<a{}>{first}</a>", attribute("href", url));
    }
    texts.iter().flat_map(|text| [text, " "]).collect()
}

/// The start tag of an element in HTML's spelling, if it has another.
pub(super) fn as_html(tag: &Tag, imports: &Imports) -> Option<String> {
    let is_void = Element::from_name(tag.name).is_some_and(Element::is_void);
    let is_html =
        |(name, prop): &(&str, Prop)| *name != "className" && !matches!(prop, Prop::Expression(_));
    if tag.props.iter().all(is_html) && (is_void || !tag.is_self_closing) {
        return None;
    }
    let mut html = format!("<{}", tag.name);
    for &(name, prop) in &tag.props {
        let name = if name == "className" { "class" } else { name };
        html.push_str(&match prop {
            Prop::Present | Prop::Expression("true") => format!(" {name}"),
            _ => attribute(name, imports.value(prop)),
        });
    }
    html.push('>');
    html.extend((tag.is_self_closing && !is_void).then(|| format!("</{}>", tag.name)));
    Some(html)
}

fn image(url: String, description: &str) -> String {
    format!(
        "<img{}{}>",
        attribute("src", Some(url)),
        attribute("alt", Some(description.to_owned()))
    )
}

fn attribute(name: &str, value: Option<String>) -> String {
    value.map_or_else(String::new, |it| {
        format!(" {name}=\"{}\"", it.replace('"', "&quot;"))
    })
}

/// A prop's text where Markdown is read. Its entities still count.
fn escaped(text: &str) -> String {
    let escape = |c| {
        "\\`*_[]<>{}$~"
            .contains(c)
            .then_some('\\')
            .into_iter()
            .chain([c])
    };
    text.chars().flat_map(escape).collect()
}

/// Likewise, where it may be Markdown or HTML that is read.
pub(super) fn escaped_html(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for c in text.chars() {
        match "\\`*_[]<>{}$~|\n".contains(c) {
            true => html.push_str(&format!("&#{};", u32::from(c))),
            false => html.push(c),
        }
    }
    html
}
