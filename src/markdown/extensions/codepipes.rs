//! A `|` within a code span does not end a table's cell.

use super::{Definition, tables};
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::python_lines::{self, Line, Role};

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["-|", "- |", ":|", ": |"],
        rewrite,
    }),
    ..Definition::new("codepipes", &[Mkdocs])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    let (mut previous, mut is_in_table) = (None, false);
    for line in python_lines::lines(text) {
        let row = line.text.trim_start_matches([' ', '>']);
        is_in_table &= line.role == Role::Text && !row.is_empty();
        if is_in_table {
            escape(&line, text, edits);
        } else if let Some(head) =
            previous.filter(|_| line.role == Role::Text && tables::is_delimiter_row(row))
        {
            escape(&head, text, edits);
            is_in_table = true;
        }
        previous = Some(line).filter(|it| it.role == Role::Text);
    }
}

/// A span that is not closed on its line is no code.
fn escape(row: &Line, text: &str, edits: &mut Edits) {
    let mut done = row.indentation.end;
    let end = done + row.content.len();
    let last = row
        .content
        .matches('`')
        .count()
        .is_multiple_of(2)
        .then_some(end..end);
    for prose in row.outside_code_spans().chain(last) {
        for (at, _) in text[done..prose.start].match_indices('|') {
            let at = done + at;
            if !text[..at].ends_with('\\') {
                edits.replace(at..at, "\\");
            }
        }
        done = prose.end;
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, mkdocs};

    #[test]
    fn only_a_table_changes() {
        assert_eq!(
            mkdocs("`a|b` | c\n--|--\n`d\\|e` | `f|g`\nh` | i\n\n`j|k`"),
            html("`a\\|b` | c\n--|--\n`d\\|e` | `f\\|g`\nh` | i\n\n`j|k`")
        );
    }
}
