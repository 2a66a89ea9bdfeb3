//! mdBook's anchors.

use crate::markdown::anchors::Twins;
use crate::markdown::headings::Entry;
use crate::markdown::scan::is_name_part;

#[derive(Default)]
pub(in crate::markdown) struct MdbookNames(Twins);

impl MdbookNames {
    pub(in crate::markdown) fn next(&mut self, text: &str) -> String {
        let kept = |c: char| match c {
            _ if c.is_whitespace() => Some('-'),
            _ => is_name_part(c).then_some(c),
        };
        let lower_case = text.trim().to_lowercase();
        self.0.name(lower_case.chars().filter_map(kept).collect())
    }
}

/// A heading in raw HTML, or with an id of its own, is not counted.
pub(super) fn names(outline: &[Entry], has_smart_dashes: bool) -> Vec<String> {
    let mut names = MdbookNames::default();
    let name = |entry: &Entry| match &entry.gitlab_text {
        _ if entry.is_raw || !entry.id.is_empty() => entry.id.clone(),
        _ if has_smart_dashes && !entry.has_code => names.next(&with_dashes(&entry.github_text)),
        Some(shown) if has_smart_dashes && shown.contains(['–', '—']) => names.next(shown),
        _ => names.next(&entry.github_text),
    };
    outline.iter().map(name).collect()
}

/// Each run of hyphens is a dash, which no anchor keeps.
fn with_dashes(text: &str) -> String {
    text.replace("--", "–").replace("–-", "–")
}

#[cfg(test)]
mod tests {
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn anchors_are_those_of_mdbook() {
        let text = "# Über `Vec<T>` & Co\n<h2>Tide</h2>\n\n## Tide {#own}\n## Tide\n## Tide\n\
                    ## A --- b --force\n## `--c` :owl:\n";
        let page = parse(text, &Options::new(Flavor::Mdbook)).unwrap();
        let ids: Vec<_> = page.headings.iter().map(|it| it.id.as_str()).collect();
        assert_eq!(ids[0], "über-vect--co");
        assert_eq!(ids[2..], ["own", "tide", "tide-1", "a--b-force", "--c-owl"]);
    }
}
