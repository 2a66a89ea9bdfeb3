//! Definition lists: a term, then lines that start with `: `.

use pulldown_cmark::Options;

use super::{Definition, tables};
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::markers::Setup;
use crate::markdown::position;
use crate::markdown::scan::past_quote_signs;

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(set_up),
    ..Definition::new("deflist", &[Mixed, Gitlab])
};

/// pulldown-cmark takes any colon at the start of a line, even that of `:smile:` or `::path`.
fn set_up(source: &str, setup: &mut Setup) {
    let bytes = source.as_bytes();
    let starts_line =
        |at: usize| bytes[..at].iter().rfind(|byte| !b" \t>".contains(byte)) == Some(&b'\n');
    if !memchr::memchr_iter(b':', bytes).any(starts_line) {
        return;
    }
    let (mut has_definitions, mut others, mut is_in_table) = (false, Vec::new(), false);
    for (start, whole) in position::lines(source) {
        let line = past_quote_signs(whole);
        let is_delimiter_row = tables::is_delimiter_row(line);
        let is_row = line.starts_with('|') && line.trim_ascii_end().ends_with('|');
        is_in_table = is_delimiter_row || is_row || (is_in_table && !line.is_empty());
        let Some(rest) = line.strip_prefix(':').filter(|_| !is_delimiter_row) else {
            continue;
        };
        // A table's row is no term.
        if rest.starts_with([' ', '\t']) && !rest.trim().is_empty() && !is_in_table {
            has_definitions = true;
        } else {
            others.push(start + whole.len() - line.len());
        }
    }
    if has_definitions {
        setup.options |= Options::ENABLE_DEFINITION_LIST;
        setup.hidden_colons = others;
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn a_definition_needs_the_space() {
        assert_eq!(html("a\n:bug: b"), "<p>a🐛 b</p>");
        assert_eq!(
            html("a\n: b\n\nc\n:bug: `d\n::e`"),
            "<dl><dt>a</dt><dd>b</dd></dl><p>c🐛 <code>d ::e</code></p>"
        );
    }

    #[test]
    fn tables_and_code_keep_their_colons() {
        assert!(!html("|a|b|\n|-|-|\n|c|d|\n: e : f :\n: g").contains("<dl>"));
        assert!(!html("|a|b|\n: c : d :\n|-|-|").contains("<dl>"));
        let page = html("a\n: b\n\nc|d\n:-|-\n\n```\n:e\n```");
        assert!(
            page.contains("<th align=\"left\">c") && page.contains("<code>:e"),
            "{page}"
        );
    }
}
