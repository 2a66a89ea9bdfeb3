//! Definition lists: a term, then lines that start with `: `.

use pulldown_cmark::Options;

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::markers::Setup;

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(set_up),
    ..Definition::new("deflist", &[Mixed, Gitlab])
};

/// pulldown-cmark takes any colon at the start of a line, even that of `:smile:` or `::path`.
fn set_up(source: &str, setup: &mut Setup) {
    let bytes = source.as_bytes();
    let starts_line =
        |&at: &usize| bytes[..at].iter().rfind(|byte| !b" \t>".contains(byte)) == Some(&b'\n');
    let (mut has_definitions, mut others) = (false, Vec::new());
    for at in memchr::memchr_iter(b':', bytes).filter(starts_line) {
        let line = source[at + 1..].lines().next().unwrap_or_default();
        let is_table_row = line.contains('|') && line.bytes().all(|byte| b"|-: \t".contains(&byte));
        // Some tables continue a row on lines that have colons for pipes.
        let previous = source[..at].rsplit('\n').nth(1).unwrap_or_default().trim();
        let continues_row = line.trim_end().ends_with(':')
            && ['|', ':']
                .iter()
                .any(|&sign| previous.starts_with(sign) && previous.ends_with(sign));
        if line.starts_with([' ', '\t']) && !line.trim().is_empty() && !continues_row {
            has_definitions = true;
        } else if !is_table_row {
            others.push(at);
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
        assert!(!html("|a|b|\n: c : d :\n: e : f :").contains("<dl>"));
        let page = html("a\n: b\n\nc|d\n:-|-\n\n```\n:e\n```");
        assert!(
            page.contains("<th align=\"left\">c") && page.contains("<code>:e"),
            "{page}"
        );
    }
}
