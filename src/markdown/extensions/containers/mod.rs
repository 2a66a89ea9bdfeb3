//! Blocks between `::: kind Title` or `:::kind[Title]{#id}` and `:::`, which may nest.

mod ends;

use std::ops::Range;

use super::{Definition, callouts};
use crate::labels::Label;
use crate::markdown::Flavor::{self, Docusaurus, Mixed, Vitepress};
use crate::markdown::attributes::{self, Item};
use crate::markdown::blocks::{self, Callout, Fold, Tab};
use crate::markdown::element::Element;
use crate::markdown::markers::{Closing, Container, Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Nodes, Role, Tag};
use crate::markdown::scan::is_name_part;

pub(super) use ends::DEFINITION as ENDS;

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b':',
        recognize,
    }),
    after_inline: Some(blocks::group_tabs),
    ..Definition::new("containers", &[Mixed])
};

const SIGNS: &str = ":::";
/// After a fence, the label that a block has in a group if it has no title.
pub(super) const TAB_KEY: &str = "tab-label";

const FLAGS: [&str; 3] = ["open", "default", "no-title"];

const CONTAINER: Container = Container {
    name: "container",
    closer: SIGNS,
    closing: Closing::End,
    tag,
    arrange: Some(arrange),
};

struct Opener<'l> {
    colons: usize,
    kind: &'l str,
    /// Within the line.
    title: Range<usize>,
    attributes: &'l str,
}

enum Form<'l> {
    Callout(Callout<'l>),
    Tabs,
    Tab,
    CodeGroup,
    /// It only tells the other tool to leave the content alone.
    Plain,
}

impl<'l> Opener<'l> {
    fn read(line: &'l str) -> Option<Opener<'l>> {
        let after_colons = line.strip_prefix(SIGNS)?.trim_start_matches(':');
        let named = after_colons.trim_ascii_start();
        let rest = named.trim_start_matches(is_name_part);
        let kind = &named[..named.len() - rest.len()];
        if kind.is_empty() || !(rest.is_empty() || rest.starts_with([' ', '\t', '[', '{'])) {
            return None;
        }
        // A formatter has joined its lines, and what follows is no part of it.
        if rest.ends_with(SIGNS) {
            return None;
        }
        let is_attribute = |item| !matches!(item, Item::Word(it) if !FLAGS.contains(&it));
        let braced = rest.strip_suffix('}').and_then(|it| it.rsplit_once('{'));
        let (rest, attributes) = braced
            .filter(|(_, list)| !list.is_empty() && attributes::items(list).all(is_attribute))
            .unwrap_or((rest, ""));
        let start = line.len() - named.len() + kind.len();
        let title = match rest.trim_ascii_end().strip_prefix('[') {
            Some(label) if label.ends_with(']') => start + 1..start + label.len(),
            _ => {
                let start = start + rest.len() - rest.trim_ascii_start().len();
                start..start + rest.trim_ascii().len()
            }
        };
        Some(Opener {
            colons: line.len() - after_colons.len(),
            kind,
            title,
            attributes,
        })
    }

    fn has(&self, word: &str) -> bool {
        attributes::items(self.attributes).any(|item| item == Item::Word(word))
    }

    fn form(&self) -> Form<'l> {
        let fold = match self.kind {
            "tabs" => return Form::Tabs,
            "tab" => return Form::Tab,
            "code-group" => return Form::CodeGroup,
            "raw" | "v-pre" => return Form::Plain,
            "details" if self.has("open") => Fold::Open,
            "details" => Fold::Closed,
            _ => Fold::Never,
        };
        let kind = self.kind;
        Form::Callout(Callout { kind, fold })
    }

    fn is_known(&self) -> bool {
        match self.form() {
            Form::Callout(Callout { kind, .. }) => {
                matches!(kind, "details" | "secondary") || callouts::is_known_kind(kind)
            }
            _ => true,
        }
    }
}

/// Whether no such line can be prose.
fn takes_any_kind(flavor: Flavor) -> bool {
    matches!(flavor, Docusaurus | Vitepress)
}

fn is_end(line: &str) -> bool {
    line.starts_with(SIGNS) && line.bytes().all(|byte| byte == b':')
}

/// Whether an end is among the next lines that have the signs.
fn has_end(following: &str) -> bool {
    /// Keeps a page of openers linear.
    const MAX_LOOKS: usize = 20;
    let mut found = following.match_indices(SIGNS).take(MAX_LOOKS);
    found.any(|(at, _)| {
        matches!(
            following[at..]
                .trim_start_matches(':')
                .trim_start_matches([' ', '\t'])
                .bytes()
                .next(),
            None | Some(b'\n')
        )
    })
}

fn recognize(line: &Line) -> Option<Marker> {
    if is_end(line.content) {
        return Some(Marker::End(SIGNS));
    }
    let opener = Opener::read(line.content)?;
    (takes_any_kind(line.flavor) || (opener.is_known() && has_end(line.following)))
        .then(|| Marker::Titled(&CONTAINER, line.content.into(), opener.title))
}

fn tag(line: &str) -> Tag<'static> {
    let Some(opener) = Opener::read(line) else {
        return Tag::new(Element::Div);
    };
    let tag = match opener.form() {
        Form::Callout(callout) => callout.tag(),
        Form::Tab => Tab {
            is_default: opener.has("default"),
            starts_set: false,
        }
        .tag(),
        // Its tabs become a set within it, so that any other content stays in sight.
        Form::Tabs | Form::CodeGroup | Form::Plain => Tag::new(Element::Div),
    };
    match attributes::items(opener.attributes).find(|item| matches!(item, Item::Id(_))) {
        Some(Item::Id(id)) => tag.with_role("id", id.to_owned(), Role::Anchor),
        _ => tag,
    }
}

fn arrange(line: &str, content: &mut Nodes) {
    let titled = Opener::read(line).filter(|opener| !opener.has("no-title"));
    match titled.map_or(Form::Plain, |opener| opener.form()) {
        Form::Callout(callout) => callout.add_title(content),
        Form::Tab => blocks::set_title_or(content, Tab::label_tag(), Kind::Label(Label::Tab)),
        Form::Tabs | Form::Plain => drop(blocks::take_title(content)),
        Form::CodeGroup => {
            blocks::take_title(content);
            make_tabs_of_code(content);
        }
    }
}

fn make_tabs_of_code(content: &mut Nodes) {
    let mut depth = 0;
    for mut node in std::mem::take(content) {
        depth += node.nesting();
        let (Kind::CodeBlock(block), 0) = (&mut node.kind, depth) else {
            content.push(node);
            continue;
        };
        let usual = attributes::value(&block.info, TAB_KEY).unwrap_or(&block.language);
        let usual = if usual.is_empty() { "txt" } else { usual }.to_owned();
        let label = block.title.take().unwrap_or(usual);
        content.extend(Tab::around(label, node));
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::{Commonmark, Vitepress};
    use crate::markdown::tests::{html, html_in, problems};

    #[test]
    fn both_spellings_nest() {
        assert_eq!(
            html("::::tip[*a*]{#b}\n- c\n::: details d {open}\ne\n:::\n::::"),
            "<div id=\"b\" class=\"alert alert-tip\"><p class=\"alert-title\"><em>a</em></p><ul><li>c</li></ul>\
             <details open=\"\" class=\"alert alert-details\"><summary class=\"alert-title\">d</summary><p>e</p></details></div>"
        );
        assert!(html("::: info Use {a}\nb\n:::").contains(">Use {a}</p>"));
    }

    #[test]
    fn mixed_takes_only_known_kinds_that_are_closed() {
        for text in [
            "::: ebb\na\n:::",
            ":::note\na\n::: a.b",
            ":::note a :::\nb\n:::",
            ":::note: a\n:::",
            "```\n:::tip\n:::\n```",
        ] {
            assert_eq!(html(text), html_in(Commonmark, text));
            assert!(problems(text).is_empty());
        }
        assert!(html_in(Vitepress, "::: ebb\na\n:::").contains("alert-ebb"));
    }

    #[test]
    fn a_group_has_a_tab_for_each_block() {
        let page = html("::: code-group\n```sh [a b]\nc\n```\n```js\nd\n```\n:::");
        assert_eq!(page.matches("\"md-tabs\"").count(), 1);
        assert!(page.contains("label\">a b</p><pre") && page.contains("label\">js</p><pre"));
    }
}
