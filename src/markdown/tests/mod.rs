//! Tests of whole documents, and the helpers that each extension's tests use.

mod finds;
mod forges;
mod inert;
mod mkdocs;
mod pages;
mod properties;
mod raw_html;

use super::{Extension, Flavor, Href, Options, WholeDocument, parse};

pub(super) fn document(text: &str) -> WholeDocument {
    parse(text, &Options::new(Flavor::Mixed)).unwrap()
}

/// Without line ends, so that expectations fit on a line.
pub(super) fn html_of(document: &WholeDocument) -> String {
    let mut html = String::new();
    document.write_html(&mut html, |_| <Href>::AS_WRITTEN);
    html.replace('\n', "")
}

pub(super) fn html_with(options: &Options, text: &str) -> String {
    html_of(&parse(text, options).unwrap())
}

pub(super) fn html_in(flavor: Flavor, text: &str) -> String {
    html_with(&Options::new(flavor), text)
}

pub(super) fn html(text: &str) -> String {
    html_in(Flavor::Mixed, text)
}

pub(super) fn html_enabling(extension: &str, text: &str) -> String {
    html_in_enabling(Flavor::Mixed, extension, text)
}

pub(super) fn mkdocs(text: &str) -> String {
    html_in(Flavor::Mkdocs, text)
}

pub(super) fn mkdocs_enabling(extension: &str, text: &str) -> String {
    html_in_enabling(Flavor::Mkdocs, extension, text)
}

fn html_in_enabling(flavor: Flavor, extension: &str, text: &str) -> String {
    let mut options = Options::new(flavor);
    options
        .extensions
        .set(Extension::from_name(extension).unwrap(), true);
    html_with(&options, text)
}

/// Each as `line:column code`.
pub(super) fn problems_of(document: &WholeDocument) -> Vec<String> {
    let problems = document.problems.iter();
    problems
        .map(|it| {
            format!(
                "{}:{} {}",
                it.position.line,
                it.position.column,
                it.code.name()
            )
        })
        .collect()
}

pub(super) fn problems(text: &str) -> Vec<String> {
    problems_of(&document(text))
}

pub(super) fn refusal(text: &str) -> String {
    parse(text, &Options::new(Flavor::Mixed))
        .unwrap_err()
        .message
}
