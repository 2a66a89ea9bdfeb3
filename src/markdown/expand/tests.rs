//! Tests of the mechanism, and the helper that each spelling's tests use.

use std::sync::Arc;

use super::{Files, Place, Unread, head};
use crate::diagnostic::Code;
use crate::markdown::tests::html_of;
use crate::markdown::{Extension, Flavor, Options, WholeDocument, parse_at};

struct Listed<'a>(&'a [(&'a str, &'a str)]);

impl Files for Listed<'_> {
    fn read(&self, path: &str) -> Result<Arc<str>, Unread> {
        let found = self.0.iter().find(|(name, _)| *name == path);
        found.map(|(_, text)| (*text).into()).ok_or(Unread::Missing)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let all = self.0.iter().map(|(name, _)| (*name).to_owned());
        all.filter(|path| crate::paths::below(folder, path).is_some())
            .collect()
    }
}

/// The first of `files`, as a page that may include the others.
pub(in crate::markdown) fn page_among(options: &Options, files: &[(&str, &str)]) -> WholeDocument {
    let (path, text) = files[0];
    let files = &Listed(files);
    parse_at(text, Place { path, files }, options).unwrap()
}

/// The text after the step, which must have had nothing to report.
pub(in crate::markdown) fn expanded(options: &Options, files: &[(&str, &str)]) -> String {
    let page = page_among(options, files);
    assert!(
        page.problems.iter().all(|it| it.code != Code::BadInclude),
        "{:?}",
        page.problems
    );
    let written = files[0].1;
    page.texts
        .expanded
        .unwrap_or_else(|| written[head::split(written, options).length..].to_owned())
}

pub(in crate::markdown) fn options_with(extension: &str) -> Options {
    let mut options = Options::new(Flavor::Mixed);
    options
        .extensions
        .set(Extension::from_name(extension).unwrap(), true);
    options
}

/// Each problem as `file:line:column message`, with no file for the page.
pub(in crate::markdown) fn messages(document: &WholeDocument) -> Vec<String> {
    let problems = document.problems.iter();
    problems
        .map(|it| {
            let (file, at) = (it.file.as_deref().unwrap_or_default(), it.position);
            format!("{file}:{}:{} {}", at.line, at.column, it.message)
        })
        .collect()
}

fn page(files: &[(&str, &str)]) -> WholeDocument {
    page_among(&Options::new(Flavor::Gitlab), files)
}

#[test]
fn links_and_problems_name_the_place_where_they_were_written() {
    let page = page(&[
        (
            "d/a.md",
            "---\nb: 1\n---\n::include{file=p/b.md}\n\né [x](x.md)\n",
        ),
        (
            "d/p/b.md",
            "One\n\nSee [y](y.md) <a href=\"javascript:a\">b</a>\n",
        ),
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

/// Each of `depth` files includes the next one `times` times.
fn chain(depth: usize, times: usize, last: &str) -> Vec<String> {
    let directives = |next: usize| format!("{{{{#include {next}}}}}\n").repeat(times);
    let texts = (1..=depth).map(directives).chain([last.to_owned()]);
    let files: Vec<_> = texts
        .enumerate()
        .map(|(it, text)| (it.to_string(), text))
        .collect();
    let files: Vec<_> = files
        .iter()
        .map(|(path, text)| (&**path, &**text))
        .collect();
    messages(&page_among(&Options::new(Flavor::Mdbook), &files))
}

#[test]
fn each_limit_is_named_once() {
    assert!(chain(super::MAX_INCLUDE_DEPTH, 1, "a").is_empty());
    for (found, limit) in [
        (
            chain(super::MAX_INCLUDE_DEPTH + 1, 1, "a"),
            "(MAX_INCLUDE_DEPTH)",
        ),
        (chain(12, 10, "a"), "(MAX_INCLUDES)"),
        (
            chain(1, 2, &"a".repeat(super::MAX_ADDED_BYTES + 100)),
            "(MAX_ADDED_BYTES)",
        ),
    ] {
        assert!(found.len() == 1 && found[0].ends_with(limit), "{found:?}");
    }
}

#[test]
fn columns_survive_indentation_and_variables() {
    let mut options = options_with("snippets");
    options
        .extensions
        .set(Extension::from_name("macros").unwrap(), true);
    options.variables.insert("v".into(), "two\nlines".into());
    let files = [
        ("a.md", "- {{ v }} [a](a)\n\n  --8<-- 'b'\n\n[c](c)"),
        ("b", "é\né [b](b)"),
    ];
    let links = page_among(&options, &files).document.links.into_iter();
    let places: Vec<_> = links
        .map(|it| (it.position.line, it.position.column))
        .collect();
    assert_eq!(places, [(1, 11), (2, 3), (5, 1)]);
}
