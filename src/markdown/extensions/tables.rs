//! GFM tables.

use pulldown_cmark::Options;

use super::Definition;
use crate::markdown::Flavor::{Github, Gitiles, Gitlab, Mixed};
use crate::markdown::markers::Setup;
use crate::markdown::position;

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(set_up),
    ..Definition::new("tables", &[Mixed, Gitiles, Github, Gitlab])
};

/// Short rows are filled with empty cells, so a wide header over many rows grows quadratically.
pub(super) const MAX_FILLED_CELLS: usize = 250_000;

fn set_up(source: &str, setup: &mut Setup) {
    if memchr::memchr(b'|', source.as_bytes()).is_none() {
        return;
    }
    setup.options |= Options::ENABLE_TABLES;
    // Most pages with a pipe have no delimiter row.
    if !memchr::memchr_iter(b'|', source.as_bytes()).any(|at| {
        source[at + 1..]
            .trim_start_matches([' ', '\t'])
            .starts_with(['-', ':'])
    }) {
        return;
    }
    let (mut columns, mut filled) = (0usize, 0);
    for (start, line) in position::lines(source) {
        let is_delimiter_row = line.bytes().all(|byte| b"|-: \t>".contains(&byte));
        if columns == 0 && !is_delimiter_row {
            continue;
        }
        let row = line.trim_matches([' ', '\t', '>']);
        let cells = 1 + row.trim_matches('|').matches('|').count()
            - row.trim_matches('|').matches("\\|").count();
        if row.is_empty() {
            columns = 0;
            continue;
        }
        filled += columns.saturating_sub(cells);
        if is_delimiter_row && row.contains('-') && row.contains('|') {
            columns = cells.max(columns);
        }
        if filled > MAX_FILLED_CELLS {
            setup.refusal = Some((start, too_many_cells()));
            return;
        }
    }
}

pub(super) fn is_delimiter_row(line: &str) -> bool {
    line.bytes().all(|byte| b"|-: \t".contains(&byte)) && line.contains('-') && line.contains('|')
}

pub(super) fn too_many_cells() -> String {
    format!("the rows of tables lack more than {MAX_FILLED_CELLS} cells (MAX_FILLED_CELLS)")
}
#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, refusal};

    #[test]
    fn tables_are_wrapped_and_aligned() {
        assert_eq!(
            html("a|b\n-|-:\n`c\\|d`|e\\|f"),
            "<div tabindex=\"0\" class=\"md-table\"><table><thead><tr><th>a</th><th align=\"right\">b</th></tr></thead>\
             <tbody><tr><td><code>c|d</code></td><td align=\"right\">e|f</td></tr></tbody></table></div>"
        );
    }

    #[test]
    fn a_wide_header_over_many_short_rows_is_refused() {
        let table = format!(
            "{}\n{}\n{}\n",
            "|a".repeat(400),
            "|-".repeat(400),
            "b\n".repeat(400)
        );
        assert!(refusal(&table.repeat(2)).contains("MAX_FILLED_CELLS"));
    }
}
