//! kramdown's lines in braces: `{: .class #id}` before or after a block, `{:toc}` after a list, and
//! `{::comment}` and its kin. The classes that Jekyll's themes have for callouts make one.

use super::{Definition, callouts};
use crate::markdown::Flavor::Jekyll;
use crate::markdown::attributes::{self, Item};
use crate::markdown::blocks::Callout;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences::Prose;
use crate::markdown::html;
use crate::markdown::markers::{Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Nodes};
use crate::markdown::scan::past_quote_signs;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["{::"],
        rewrite: remove_extensions,
    }),
    marker: Some(Recognizer {
        first: b'{',
        recognize,
    }),
    before_html: Some(attach),
    ..Definition::new("kramdown", &[Jekyll])
};

/// Keeps a heading out of the table of contents.
pub(super) const NO_TOC: &str = "no_toc";

/// `{::options … /}` and `{::nomarkdown}` go, and `{::comment}` with what it holds.
fn remove_extensions(text: &Text, edits: &mut Edits) {
    let prose = Prose::of(text);
    let mut comment = None;
    for (range, inner) in text
        .tags("{:", "}")
        .filter(|(it, _)| prose.contains(it.start))
    {
        if inner == ":comment" {
            comment.get_or_insert(range.start);
        } else if inner.starts_with('/') {
            edits.replace(comment.take().unwrap_or(range.start)..range.end, "");
        } else if inner.starts_with(':') {
            edits.replace(range, "");
        }
    }
}

fn recognize(line: &Line) -> Option<Marker> {
    let list = line.content.strip_prefix("{:")?.strip_suffix('}')?;
    let previous = past_quote_signs(line.previous);
    (!list.contains("{:")).then(|| Marker::Attributes {
        list: list.to_owned(),
        follows_block: !previous.is_empty(),
    })
}

#[derive(Default)]
struct Attacher<'a> {
    out: Nodes<'a>,
    /// Where each open element starts in `out`, and the lists that wait for its end.
    open: Vec<(usize, Vec<String>)>,
    /// Where the block that has just ended starts.
    ended: Option<usize>,
    /// The lists that stand before the next block.
    waiting: Vec<String>,
}

fn attach<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.has_markers() {
        return;
    }
    let mut attacher = Attacher::default();
    for node in std::mem::take(nodes) {
        if let Kind::Marker(marker) = &node.kind
            && let Marker::Attributes {
                list,
                follows_block,
            } = &**marker
        {
            attacher.list(list.clone(), *follows_block, context);
            continue;
        }
        let (start, nesting) = (attacher.out.len(), node.nesting());
        let is_block = matches!(
            node.kind,
            Kind::CodeBlock(_) | Kind::HtmlBlock(_) | Kind::Empty(_)
        ) || matches!(node.kind, Kind::Close(element) if !element.is_inline());
        let waiting = std::mem::take(&mut attacher.waiting);
        attacher.out.push(node);
        let (start, lists) = match nesting {
            1 => {
                attacher.open.push((start, waiting));
                attacher.ended = None;
                continue;
            }
            -1 => attacher.open.pop().unwrap_or_default(),
            _ => (start, waiting),
        };
        attacher.ended = is_block.then_some(start);
        lists
            .iter()
            .for_each(|list| attacher.apply(start, list, context));
    }
    *nodes = attacher.out;
}

impl Attacher<'_> {
    fn list(&mut self, list: String, follows_block: bool, context: &Context) {
        let is_list =
            |start: usize| self.out[start].opens(Element::Ul) || self.out[start].opens(Element::Ol);
        let parent = match &self.open[..] {
            // Indented, it lands in the list's item.
            [.., (outer, _), _] if is_toc(&list) && is_list(*outer) => Some(self.open.len() - 2),
            // The text of a tight list's item is no block.
            [.., (start, _)] if self.ended.is_none() && start + 1 < self.out.len() => {
                Some(self.open.len() - 1)
            }
            _ => None,
        };
        match (parent, self.ended) {
            (Some(parent), _) if follows_block => self.open[parent].1.push(list),
            (None, Some(start)) if follows_block => self.apply(start, &list, context),
            _ if is_toc(&list) => {
                let at = self.out.last().map_or(0, |node| node.end);
                self.out.push(Kind::Toc.at(at..at));
            }
            _ => self.waiting.push(list),
        }
    }

    /// Applies a list to the block from `start` to the end of the output.
    fn apply(&mut self, start: usize, list: &str, context: &Context) {
        let Some(range) = self.out.get(start).map(|node| node.range()) else {
            return;
        };
        let opens = |element| self.out[start].opens(element);
        if is_toc(list) {
            if opens(Element::Ul) || opens(Element::Ol) {
                self.out.truncate(start);
            }
            return self.out.push(Kind::Toc.at(range));
        }
        let (is_quote, is_paragraph) = (opens(Element::Blockquote), opens(Element::P));
        if let Some((callout, has_title)) = callout(list).filter(|_| is_quote || is_paragraph) {
            let mut content = self.out.split_off(start);
            if is_quote {
                content.pop();
                content.remove(0);
            }
            match content
                .first_mut()
                .filter(|it| has_title && it.opens(Element::P))
            {
                Some(title) => title.kind = Kind::Open(callout.title_tag()),
                None => callout.add_title(&mut content),
            }
            self.out.push(Kind::Open(callout.tag()).at(range.clone()));
            self.out.append(&mut content);
            self.out.push(Kind::Close(Element::Div).at(range));
        }
        html::add_attributes(&mut self.out[start], list, context.options);
    }
}

fn is_toc(list: &str) -> bool {
    attributes::items(list).any(|item| item == Item::Word("toc"))
}

/// From a class such as `note`, `prompt-tip` or `notice--info`. With `note-title`, the first paragraph is the title.
fn callout(list: &str) -> Option<(Callout<'_>, bool)> {
    attributes::items(list).find_map(|item| {
        let Item::Class(class) = item else {
            return None;
        };
        let name = class.trim_end_matches("-title");
        let mut themes = ["prompt-", "notice--", "alert-", "block-"].into_iter();
        let kind = themes.find_map(|it| name.strip_prefix(it)).unwrap_or(name);
        let is_known =
            matches!(kind, "highlight" | "new" | "notice") || callouts::is_known_kind(kind);
        is_known.then_some((Callout::of(kind), name != class))
    })
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Jekyll;
    use crate::markdown::tests::html_in;
    use crate::markdown::{Options, parse};

    #[test]
    fn a_list_belongs_to_the_block_that_it_touches() {
        for (text, right) in [
            (
                "a\n{: .b #c}\n\n{:.d}\ne",
                "<p id=\"c\" class=\"b\">a</p><p class=\"d\">e</p>",
            ),
            (
                "- a\n  {: .b}\n- c\n{: .d}",
                "<ul class=\"d\"><li class=\"b\">a</li><li>c</li></ul>",
            ),
            (
                "> a\n{: title='b' onclick=c}",
                "<blockquote title=\"b\"><p>a</p></blockquote>",
            ),
            (
                "{::options a=b /}\na {::comment}b{:/} `{::c}`",
                "<p>a  <code>{::c}</code></p>",
            ),
        ] {
            assert_eq!(html_in(Jekyll, text), right);
        }
    }

    #[test]
    fn a_list_gives_way_to_the_contents() {
        for list in ["1. TOC\n{:toc}", "* TOC\n  {:toc}"] {
            let page = html_in(Jekyll, &format!("## A\n{{: .no_toc }}\n\n{list}\n\n## B"));
            assert!(
                page.contains("Contents\"><ul><li><a href=\"#b\">B</a></li></ul></nav>"),
                "{page}"
            );
            assert!(!page.contains("TOC"));
        }
    }

    #[test]
    fn a_heading_with_an_id_keeps_its_other_anchors() {
        let page = parse("## Low tide\n{: #a}", &Options::new(Jekyll)).unwrap();
        assert_eq!(page.headings[0].id, "a");
        assert!(page.has_anchor("Low-tide") && page.has_anchor("low-tide"));
    }

    #[test]
    fn a_themes_class_makes_a_callout() {
        let page = html_in(Jekyll, "{: .warning }\na\n\n{: .note-title }\n> b\n>\n> c");
        assert_eq!(
            page,
            "<div class=\"alert alert-warning warning\"><p class=\"alert-title\">Warning</p><p>a</p></div>\
             <div class=\"alert alert-note note-title\"><p class=\"alert-title\">b</p><p>c</p></div>"
        );
    }
}
