//! Which heading, if any, is the page's title.

use super::Options;
use super::headings::Entry;
use super::node::{Kind, Node};

/// The first H1. A page without one may open with a lower heading instead. The entries of a
/// changelog are no titles, and nor are the sections of a wiki's page.
pub(super) fn find<'e>(
    nodes: &[Node],
    outline: &'e [Entry],
    options: &Options,
) -> Option<&'e Entry> {
    let opens_page = |first: &Entry| {
        let is_content = |node: &Node| {
            matches!(node.kind, Kind::CodeBlock(_)) || !node.kind.shown().trim().is_empty()
        };
        !nodes[..first.nodes.start].iter().any(is_content)
    };
    let takes_any = options.flavor.takes_any_opening_heading() && !options.is_wiki;
    let index = (outline.iter().position(|entry| entry.level == 1))
        .or_else(|| (takes_any && opens_page(outline.first()?)).then_some(0))?;
    let title = &outline[index];
    let sibling = outline[index + 1..]
        .iter()
        .find(|it| it.level == title.level);
    let mut neighbours = outline[..index].iter().chain(sibling);
    let is_entry = names_release(title) && neighbours.any(names_release);
    let is_section = options.is_wiki && (sibling.is_some() || !opens_page(title));
    (!is_entry && !is_section).then_some(title)
}

/// Whether the heading holds a version or a date, or says `Unreleased`.
fn names_release(heading: &Entry) -> bool {
    let is_version = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.', b'0'..=b'9']);
    let is_date = |bytes: &[u8]| {
        let shape = bytes
            .iter()
            .map(|it| if it.is_ascii_digit() { &b'0' } else { it });
        shape.eq(b"0000-00-00")
    };
    let text = heading.text.as_bytes();
    text.windows(3).any(is_version)
        || text.windows(10).any(is_date)
        || text
            .windows(10)
            .any(|it| it.eq_ignore_ascii_case(b"unreleased"))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::document;
    use crate::markdown::{Flavor, Options, parse};

    fn title(text: &str) -> Option<String> {
        let page = document(text);
        assert_eq!(page.has_title_heading, page.title.is_some(), "{text}");
        page.document.title
    }

    #[test]
    fn a_lower_heading_is_the_title_only_if_it_opens_the_page() {
        assert_eq!(title("## Tides\n\na\n\n## Moons").unwrap(), "Tides");
        assert_eq!(title("<!-- a -->\n![b](c)\n### Tides").unwrap(), "Tides");
        assert_eq!(title("a\n\n## Tides"), None);
        let in_mkdocs = parse("## Tides", &Options::new(Flavor::Mkdocs)).unwrap();
        assert_eq!(in_mkdocs.title, None);
    }

    #[test]
    fn the_front_matters_title_stands_above_a_lower_heading() {
        let page = document("---\ntitle: Tides\n---\n## Ebb");
        assert_eq!(
            (page.title.as_deref().unwrap(), page.has_title_heading),
            ("Tides", false)
        );
    }

    #[test]
    fn the_entries_of_a_changelog_are_no_titles() {
        for text in [
            "# 2.0.0\n## Added\n# 1.1.0",
            "# [Unreleased]\n# kiln v1.1 (beta)",
            "## 2024-05-01\n## 2024-04-01",
            "## 1.0.1\n# 1.0.0",
        ] {
            assert_eq!(title(text), None, "{text}");
        }
        for text in [
            "# Kiln 2.0\n## From 1.9",
            "# Kiln 2.0\n# Install",
            "# Kiln\n# 2.0\n# 1.0",
        ] {
            assert!(title(text).unwrap().starts_with("Kiln"), "{text}");
        }
    }
}
