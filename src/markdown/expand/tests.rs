//! Tests of the mechanism, and the helper that each spelling's tests use.

use std::sync::Arc;

use super::{Files, Place, Unread};
use crate::markdown::tests::html_of;
use crate::markdown::{Document, Flavor, Options, parse_at};

struct Listed<'a>(&'a [(&'a str, &'a str)]);

impl Files for Listed<'_> {
    fn read(&self, path: &str) -> Result<Arc<str>, Unread> {
        let found = self.0.iter().find(|(name, _)| *name == path);
        found.map(|(_, text)| (*text).into()).ok_or(Unread::Missing)
    }
}

/// The first of `files`, as a page that may include the others.
pub(in crate::markdown) fn page_among(options: &Options, files: &[(&str, &str)]) -> Document {
    let (path, text) = files[0];
    let files = &Listed(files);
    parse_at(text, Place { path, files }, options).unwrap()
}

/// Each problem as `file:line:column message`, with no file for the page.
pub(in crate::markdown) fn messages(document: &Document) -> Vec<String> {
    let problems = document.problems.iter();
    problems
        .map(|it| {
            let (file, at) = (it.file.as_deref().unwrap_or_default(), it.position);
            format!("{file}:{}:{} {}", at.line, at.column, it.message)
        })
        .collect()
}

fn page(files: &[(&str, &str)]) -> Document {
    page_among(&Options::new(Flavor::Gitlab), files)
}

#[test]
fn links_and_problems_name_the_place_where_they_were_written() {
    let page = page(&[
        (
            "d/a.md",
            "---\nb: 1\n---\n::include{file=p/b.md}\n\né [x](x.md)\n",
        ),
        ("d/p/b.md", "One\n\nSee [y](y.md) <blink>\n"),
    ]);
    let links = page.links.iter();
    let links: Vec<_> = links
        .map(|it| (it.file.as_deref(), it.position.line, it.position.column))
        .collect();
    assert_eq!(links, [(Some("d/p/b.md"), 3, 5), (None, 6, 3)]);
    assert!(messages(&page)[0].starts_with("d/p/b.md:3:15 "));
    assert_eq!(page.included, ["d/p/b.md"]);
}

#[test]
fn what_cannot_be_read_is_reported_and_the_rest_stays() {
    let text =
        "A\n\n::include{file=b.md}\n::include{file=../b.md}\n::include{file=https://a.b/c}\n\nZ";
    let page = page(&[("a.md", text)]);
    assert_eq!(html_of(&page), "<p>A</p><p>Z</p>");
    assert_eq!(
        messages(&page),
        [
            ":3:1 cannot include `b.md`: there is no file `b.md`",
            ":4:1 cannot include `../b.md`: it lies outside the repository",
            ":5:1 cannot include `https://a.b/c`: mdtiles never fetches a URL",
        ]
    );
    assert_eq!(page.included, ["b.md"]);
}
