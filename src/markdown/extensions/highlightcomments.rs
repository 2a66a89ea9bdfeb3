//! Docusaurus' comments in code: `highlight-next-line`, `highlight-start` and `highlight-end`.

use super::Definition;
use crate::markdown::Flavor::Docusaurus;
use crate::markdown::code_block::{CodeBlock, Mark, comment_text};
use crate::markdown::context::Context;

pub(super) const DEFINITION: Definition = Definition {
    code: Some(read),
    ..Definition::new("highlightcomments", &[Docusaurus])
};

fn read(block: &mut CodeBlock, _: &Context) {
    if !block.code.contains("highlight-") {
        return;
    }
    let (mut is_next, mut is_within) = (false, false);
    block.edit_lines(|line, marks| {
        match comment_text(line) {
            Some("highlight-next-line") => is_next = true,
            Some("highlight-start") => is_within = true,
            Some("highlight-end") => is_within = false,
            _ => {
                if std::mem::take(&mut is_next) || is_within {
                    marks.add(Mark::Marked);
                }
                return Some(line.into());
            }
        }
        None
    });
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Docusaurus;
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn comments_mark_lines_and_go() {
        let text = "```\n # highlight-next-line\na\nb\n{/* highlight-start */}\nc\nd\n<!-- highlight-end -->\nhighlight-end\n```";
        let marked = "```{1,3-4}\na\nb\nc\nd\nhighlight-end\n```";
        assert_eq!(html_in(Docusaurus, text), html(marked));
        assert!(html(text).contains("highlight-next-line"));
    }
}
