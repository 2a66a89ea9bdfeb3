//! Writes out the ends that Docusaurus and VitePress imply.
//!
//! There an end closes the outermost container whose opener is no longer than it, with all that
//! this holds, and the page's end closes the rest.

use super::{Opener, SIGNS, is_end};
use crate::markdown::Flavor::{Docusaurus, Vitepress};
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::extensions::Definition;
use crate::markdown::fences;
use crate::markdown::markers::prefix::continuation;
use crate::markdown::reader::MAX_NESTING;

pub(in crate::markdown::extensions) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[SIGNS],
        rewrite,
    }),
    ..Definition::new("impliedends", &[Docusaurus, Vitepress])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    let lines = fences::unfenced_lines(text).filter(|line| line.content.starts_with(SIGNS));
    let lines: Vec<_> = lines.collect();
    let openers = lines.iter().filter_map(|line| Opener::read(line.content));
    let ends = lines.iter().filter(|line| is_end(line.content));
    // While each container has an end of its own, they nest as they were meant to.
    let mut missing = openers.count().saturating_sub(ends.count());
    let mut open: Vec<(usize, &str)> = Vec::new();
    for line in &lines {
        if missing == 0 || open.len() > MAX_NESTING {
            return;
        }
        if let Some(opener) = Opener::read(line.content) {
            open.push((opener.colons, line.prefix));
        } else if is_end(line.content) {
            let is_closed = |(colons, prefix): &(usize, &str)| {
                *colons <= line.content.len() && prefix.len() >= line.prefix.len()
            };
            let outermost = open.iter().position(is_closed).unwrap_or(open.len());
            while missing > 0 && open.len() > outermost + 1 {
                let prefix = continuation(open.pop().unwrap_or_default().1);
                edits.replace(line.start..line.start, &format!("{prefix}{SIGNS}\n"));
                missing -= 1;
            }
            open.pop();
        }
    }
    for _ in open.iter().filter(|(_, prefix)| prefix.is_empty()) {
        edits.replace(text.len()..text.len(), &format!("\n{SIGNS}"));
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Vitepress;
    use crate::markdown::tests::html_in;

    #[test]
    fn one_end_may_close_several() {
        for (implied, written) in [
            (
                "::: tip\n::: info\na\n:::\nb",
                "::: tip\n::: info\na\n:::\n:::\nb",
            ),
            (
                ":::: tip\n::: info\na\n:::\nb",
                ":::: tip\n::: info\na\n:::\nb\n:::",
            ),
        ] {
            assert_eq!(html_in(Vitepress, implied), html_in(Vitepress, written));
        }
    }
}
