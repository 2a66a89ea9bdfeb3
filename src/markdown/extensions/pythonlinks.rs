//! Links as Python-Markdown reads them: a URL may hold spaces, as in `[a](my notes.md)`; a
//! definition may follow a paragraph's last line; and of two definitions the last holds.

use foldhash::HashMap;

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::python_lines::{self, Role};

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["](", "]:"],
        rewrite,
    }),
    ..Definition::new("pythonlinks", &[Mkdocs])
};

/// The URL at the start of a text, if it has spaces and nothing else that needs care.
fn spaced_url(text: &str) -> Option<&str> {
    let (url, rest) = text.split_at(text.find(['(', ')', '<', '>', '"', '\'', '[', '\n'])?);
    let is_whole = rest.starts_with(')') || (rest.starts_with(['"', '\'']) && url.ends_with(' '));
    let url = url.trim_end();
    (is_whole && url.contains(' ') && !url.starts_with(' ')).then_some(url)
}

fn spaced_urls(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let starts = memchr::memmem::find_iter(text.as_bytes(), "](").map(|at| at + 2);
    starts.filter_map(|start| Some((start, spaced_url(&text[start..])?)))
}

/// The label of a line that is a whole definition.
fn defined_label(line: &str) -> Option<&str> {
    let (label, rest) = line.strip_prefix('[')?.split_once("]:")?;
    let (url, title) = rest.trim().split_once(' ').unwrap_or((rest.trim(), ""));
    let is_title = |it: &str| it.starts_with(['"', '\'', '(']) && it.ends_with(['"', '\'', ')']);
    let is_whole = !url.is_empty() && (title.is_empty() || is_title(title.trim_start()));
    (is_whole && !label.starts_with('^') && !label.contains(['[', ']'])).then_some(label)
}

fn rewrite(text: &Text, edits: &mut Edits) {
    bracket_urls(text, edits);
    if !text.contains("]:") {
        return;
    }
    let (mut definitions, mut follows_text) = (HashMap::default(), false);
    for line in python_lines::lines(text) {
        let label = defined_label(line.content).filter(|_| line.role == Role::Text);
        if let Some(label) = label {
            let (start, content) = (line.indentation.start, line.indentation.end);
            if follows_text {
                edits.replace(start..start, "\n");
            }
            let range = content..content + line.content.len();
            if let Some(earlier) = definitions.insert(label.to_lowercase(), range) {
                edits.replace(earlier, "");
            }
        }
        follows_text = line.role == Role::Text && label.is_none();
    }
}

fn bracket_urls(text: &Text, edits: &mut Edits) {
    if spaced_urls(text).next().is_none() {
        return;
    }
    for prose in python_lines::prose(text) {
        for (at, url) in spaced_urls(&text[prose.clone()]) {
            let (start, end) = (prose.start + at, prose.start + at + url.len());
            edits.replace(start..start, "<");
            edits.replace(end..end, ">");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn a_url_may_have_spaces_and_a_title() {
        assert_eq!(
            mkdocs("[a](b c.md \"d\") `[e](f g)`"),
            "<p><a href=\"b%20c.md\" title=\"d\">a</a> <code>[e](f g)</code></p>"
        );
    }

    #[test]
    fn a_definition_needs_no_blank_line_and_the_last_holds() {
        assert_eq!(
            mkdocs("[a]\n[a]: //b\n[A]: //c 'd'\n\ne\n[f]: g h"),
            "<p><a href=\"//c\" title=\"d\">a</a></p><p>e[f]: g h</p>"
        );
    }
}
