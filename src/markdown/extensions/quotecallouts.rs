//! Quotes that start with `[!kind] Title`, of any kind. `[!kind]-` folds, and `[!kind]+` starts unfolded.

use super::Definition;
use crate::markdown::blocks::{self, Callout, Fold};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes};
use crate::markdown::scan::is_name_part;

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(convert),
    ..Definition::new("quotecallouts", &[])
};

/// The callout whose quote starts with these nodes, its further classes, and where its title starts.
fn recognize<'a>(quote: &[Node<'a>]) -> Option<(Callout<'a>, &'a str, usize)> {
    let [paragraph, first, ..] = quote else {
        return None;
    };
    let Kind::Text(text) = first.kind else {
        return None;
    };
    let (words, rest) = text.strip_prefix("[!")?.split_once(']')?;
    let (kind, classes) = words.split_once('|').unwrap_or((words, ""));
    let (fold, title) = match rest.split_at_checked(1) {
        Some(("-", title)) => (Fold::Closed, title),
        Some(("+", title)) => (Fold::Open, title),
        _ => (Fold::Never, rest),
    };
    let kind = kind.trim();
    let is_word = !kind.is_empty() && kind.chars().all(is_name_part);
    let start = first.end - title.trim_start().len();
    (paragraph.opens(Element::P) && is_word).then_some((Callout { kind, fold }, classes, start))
}

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    blocks::convert_quotes(nodes, context, |rest| {
        let (callout, classes, start) = recognize(rest.as_slice())?;
        let first = Node::text(context.source, start..rest.nth(1)?.end);
        let first = Some(first).filter(|it| it.start < it.end);
        let mut title = blocks::take_first_line(first, rest, start);
        callout.add_title(&mut title);
        Some((callout.tag_with(classes.split(['|', ' '])), title))
    });
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, html_enabling};

    #[test]
    fn they_are_the_usual_callouts() {
        for (quoted, indented) in [
            ("> [!bug]- *a* b\n> c", "??? bug \"*a* b\"\n    c"),
            ("> [!TIP | inline]\n>\n> > a", "!!! tip inline\n    > a"),
        ] {
            assert_eq!(html_enabling("quotecallouts", quoted), html(indented));
        }
    }
}
