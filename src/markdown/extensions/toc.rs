//! A table of contents at `[TOC]` or `[[_TOC_]]`, and outside Gitiles in any letter case.

use std::ops::RangeInclusive;

use super::Definition;
use crate::diagnostic::Code;
use crate::escape::push_text;
use crate::labels::Label;
use crate::markdown::Flavor::{Gitiles, Gitlab, Mixed, Vitepress};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::headings::{Entry, without_footnote_marks};
use crate::markdown::markers::{Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Node, Nodes, end_of};
use crate::markdown::url;

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'[',
        recognize,
    }),
    before_html: Some(convert_paragraphs),
    after_anchors: Some(|nodes, outline, context| context.has_toc = fill(nodes, outline, context)),
    ..Definition::new("toc", &[Mixed, Gitiles, Gitlab])
};

/// Each one repeats every heading, which would make the page quadratic.
const MAX_TOCS: usize = 10;
/// Where Gitiles' table stops. All others list every level.
const GITILES_LEVELS: u8 = 3;

fn recognize(line: &Line) -> Option<Marker> {
    let is_marker =
        line.content == "[TOC]" || (line.content == "[[_TOC_]]" && line.flavor != Gitiles);
    is_marker.then_some(Marker::Toc)
}

/// The other spellings could be prose or a link, so they count only as a whole paragraph of text.
fn convert_paragraphs(nodes: &mut Nodes, context: &mut Context) {
    let flavor = context.options.flavor;
    let is_marker = |text: &str| {
        let is = |marker: &str| text.trim_ascii_end().eq_ignore_ascii_case(marker);
        is("[toc]") || is("[[_toc_]]") || (flavor == Vitepress && is("[[toc]]"))
    };
    if flavor == Gitiles {
        return;
    }
    for index in 0..nodes.len() {
        let paragraph = &nodes[index];
        if paragraph.opens(Element::P)
            && is_marker(&context.source[paragraph.range()])
            && let Some(end) = end_of(nodes, index)
            && !nodes[index..end].iter().any(|node| node.opens(Element::A))
        {
            nodes[index..=end]
                .iter_mut()
                .for_each(|node| node.kind = Kind::Nothing);
            nodes[index].kind = Kind::Toc;
        }
    }
}

/// Replaces the markers, once headings have their ids, and says whether the page shows a table.
fn fill(nodes: &mut [Node], outline: &[Entry], context: &mut Context) -> bool {
    let Some(first) = nodes.iter().find(|node| matches!(node.kind, Kind::Toc)) else {
        return false;
    };
    let flavor = context.options.flavor;
    let is_gitiles = matches!(flavor, Mixed | Gitiles)
        && context
            .written_from(first.start)
            .trim_ascii_start()
            .starts_with("[TOC]");
    let has_lone_h1 = outline.iter().filter(|entry| entry.level == 1).count() == 1;
    let levels =
        1 + u8::from(has_lone_h1 && flavor != Gitlab)..=if is_gitiles { GITILES_LEVELS } else { 6 };
    let list = list(nodes, outline, levels);
    if list.is_empty() {
        return false;
    }
    for (number, node) in (1..).zip(
        nodes
            .iter_mut()
            .filter(|node| matches!(node.kind, Kind::Toc)),
    ) {
        if number > MAX_TOCS {
            let message = format!(
                "only the first {MAX_TOCS} tables of contents on a page are shown (MAX_TOCS)"
            );
            context.warn(Code::Limit, node.start, message, "");
            break;
        }
        let mut name = String::new();
        crate::escape::push_attribute(&mut name, context.labels.get(Label::Contents));
        let suffix = if number == 1 {
            String::new()
        } else {
            format!(" {number}")
        };
        node.kind = Kind::block_markup(
            format!("<nav class=\"toc\" aria-label=\"{name}{suffix}\">{list}</nav>\n"),
            "",
        );
    }
    true
}

fn list(nodes: &[Node], outline: &[Entry], levels: RangeInclusive<u8>) -> String {
    let mut html = String::new();
    // The level of the open item in each open list.
    let mut open: Vec<u8> = Vec::new();
    for entry in outline
        .iter()
        .filter(|entry| levels.contains(&entry.level) && !entry.text.is_empty())
        .filter(|entry| !is_left_out(&nodes[entry.nodes.start]))
    {
        while matches!(open[..], [.., parent, _] if parent >= entry.level) {
            html.push_str("</li></ul>");
            open.pop();
        }
        html.push_str(if open.pop_if(|level| *level >= entry.level).is_some() {
            "</li>"
        } else {
            "<ul>"
        });
        open.push(entry.level);
        html.push_str("<li><a href=\"#");
        url::push_fragment(&mut html, &entry.id);
        html.push_str("\">");
        push_label(&mut html, &nodes[entry.nodes.clone()], entry);
        html.push_str("</a>");
    }
    html + &"</li></ul>".repeat(open.len())
}

fn is_left_out(heading: &Node) -> bool {
    let has_class = |classes: &str| classes.split(' ').any(|it| it == super::kramdown::NO_TOC);
    matches!(&heading.kind, Kind::Open(tag) if tag.get("class").is_some_and(has_class))
}

fn push_label(html: &mut String, heading: &[Node], entry: &Entry) {
    if !entry.has_code {
        return push_text(html, &entry.text);
    }
    for node in without_footnote_marks(heading) {
        let is_code = matches!(node.kind, Kind::Code(_));
        html.push_str(if is_code { "<code>" } else { "" });
        push_text(html, node.kind.shown());
        html.push_str(if is_code { "</code>" } else { "" });
    }
}

#[cfg(test)]
mod tests {
    use super::{Gitiles, Gitlab, Mixed, Vitepress};
    use crate::markdown::tests::{document, html, html_in, problems};

    #[test]
    fn lists_nest_whatever_the_levels() {
        let page = html("[TOC]\n# T\n### a\n## `b`\n### c\n#### x\n## d");
        assert!(page.starts_with(
            "<nav class=\"toc\" aria-label=\"Contents\"><ul><li><a href=\"#a\">a</a></li><li><a href=\"#b\"><code>b</code></a>\
             <ul><li><a href=\"#c\">c</a></li></ul></li><li><a href=\"#d\">d</a></li></ul></nav>"
        ), "{page}");
    }

    #[test]
    fn only_gitiles_spelling_stops_at_three_levels() {
        for (flavor, marker, entries) in [
            (Mixed, "[TOC]", 1),
            (Mixed, "[[_TOC_]]", 2),
            (Mixed, "[toc]", 2),
            (Mixed, "[[_toc_]]", 2),
            (Gitlab, "[TOC]", 3),
            (Vitepress, "[[toc]]", 2),
            (Gitiles, "[toc]", 0),
            (Mixed, "see the\n[toc]", 0),
            (Mixed, "[toc]\n\n[toc]: //a", 0),
        ] {
            let page = html_in(flavor, &format!("{marker}\n# a\n## b\n###### c"));
            assert_eq!(page.matches("<li>").count(), entries, "{page}");
        }
    }

    #[test]
    fn an_empty_table_is_left_out_and_many_are_limited() {
        assert!(!document("# T\n[TOC]").has_toc);
        let text = "[TOC]\n".repeat(12) + "## a";
        assert_eq!(html(&text).matches("<nav").count(), 10);
        assert_eq!(problems(&text), ["11:1 limit"]);
    }
}
