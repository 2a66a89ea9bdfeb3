//! Critic Markup: `{++added++}`, `{--removed--}`, `{~~old~>new~~}`, `{==marked==}`, `{>>comment<<}`.
//!
//! A mark may span blocks, so it is rewritten as the HTML that it stands for.

use super::Definition;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::python_lines;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["{++", "{--", "{~~", "{==", "{>>"],
        rewrite,
    }),
    ..Definition::new("critic", &[])
};

struct Mark {
    opener: &'static str,
    closer: &'static str,
    start_tag: &'static str,
    end_tag: &'static str,
}

const fn mark([opener, closer, start_tag, end_tag]: [&'static str; 4]) -> Mark {
    Mark {
        opener,
        closer,
        start_tag,
        end_tag,
    }
}

const MARKS: [Mark; 5] = [
    mark(["{++", "++}", "<ins class=critic>", "</ins>"]),
    mark(["{--", "--}", "<del class=critic>", "</del>"]),
    mark(["{~~", "~~}", "<del class=critic>", "</ins>"]),
    mark(["{==", "==}", "<mark class=critic>", "</mark>"]),
    mark(["{>>", "<<}", "<span class='critic comment'>", "</span>"]),
];
const ARROW: &str = "~>";

fn rewrite(text: &Text, edits: &mut Edits) {
    let (mut open, mut arrow, mut done) = (None::<(&Mark, usize)>, None, 0);
    for at in python_lines::prose(text).flatten() {
        let is_here = |sign: &str| at >= done && text.as_bytes()[at..].starts_with(sign.as_bytes());
        if let Some(mark) = MARKS.iter().find(|it| is_here(it.opener)) {
            (open, arrow, done) = (Some((mark, at)), None, at + mark.opener.len());
        } else if let Some((mark, start)) = open.take_if(|(it, _)| is_here(it.closer)) {
            match arrow {
                Some(at) => edits.replace(at..at + ARROW.len(), "</del><ins class=critic>"),
                None if mark.opener == "{~~" => continue,
                None => {}
            }
            edits.replace(start..start + mark.opener.len(), mark.start_tag);
            edits.replace(at..at + mark.closer.len(), mark.end_tag);
        } else if open.is_some_and(|(it, _)| it.opener == "{~~") && is_here(ARROW) {
            arrow.get_or_insert(at);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs_enabling;

    #[test]
    fn marks_are_elements_outside_code() {
        assert_eq!(
            mkdocs_enabling("critic", "{~~*a*~>b~~} {>>c<<} `{++d++}` {--e"),
            "<p><del class=\"critic\"><em>a</em></del><ins class=\"critic\">b</ins> \
             <span class=\"critic comment\">c</span> <code>{++d++}</code> {--e</p>"
        );
        assert_eq!(
            mkdocs_enabling("critic", "{==\n\na\n\n==}"),
            "<mark class=\"critic\"><p>a</p></mark>"
        );
    }
}
