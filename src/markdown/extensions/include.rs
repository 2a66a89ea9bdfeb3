//! GitLab's `::include{file=chapter.md}`, on a line of its own.

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences;
use crate::paths;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[OPENER],
        rewrite,
    }),
    ..Definition::new("include", &[Mixed, Gitlab])
};

const OPENER: &str = "::include{file=";

/// As in GitLab, it works in code blocks too, but not in a file that is included.
fn rewrite(text: &Text, edits: &mut Edits) {
    let prose: Vec<usize> = fences::unfenced_lines(text).map(|it| it.start).collect();
    for line in text.line_ranges() {
        let directive = text[line.clone()].trim_ascii_end();
        let Some(name) = directive
            .strip_prefix(OPENER)
            .and_then(|it| it.strip_suffix('}'))
        else {
            continue;
        };
        let folder = match name.starts_with('/') {
            true => String::new(),
            false => edits.folder_at(line.start),
        };
        let mut file = edits.read(line.start, &[folder], name).unwrap_or_default();
        if paths::markdown_stem(name).is_some() && prose.binary_search(&line.start).is_ok() {
            file = file.without_front_matter(edits.options);
        }
        let range = line.start..line.start + directive.len();
        edits.splice(range, file.without_last_line_end());
    }
}
