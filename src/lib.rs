//! Turns a repository's Markdown into a documentation site.
//!
//! This is the library behind the `mdtiles` command. It offers [`build`] and [`BuildOptions`] for a whole
//! site, [`render`] for one document, [`highlight`] for a piece of code, and [`run`] for all that the command does.
//!
//! ```
//! let html = mdtiles::render("*** note\nMind the **tide**.\n***\n")?;
//! assert!(html.contains("<div class=\"note\">"));
//! # Ok::<(), mdtiles::Diagnostic>(())
//! ```

#![warn(missing_docs)]

mod cache;
mod check;
mod cli;
mod content;
mod data;
mod diagnostic;
mod encoding;
mod escape;
mod folding;
mod forge;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod git;
mod guard;
mod highlight;
mod labels;
mod markdown;
mod options;
mod output;
mod paths;
mod patterns;
mod plan;
mod progress;
mod project;
mod render;
mod search;
mod serve;
mod site;
mod source;
mod store;
mod svg;
mod theme;

use std::path::Path;

pub use cli::run;
pub use diagnostic::{Diagnostic, Severity};
pub use options::BuildOptions;

/// Builds the site of the folder `source` into the folder `output`, as `mdtiles build` does.
///
/// Returns the warnings, and an error for each file that could not be built while the others were.
///
/// ```no_run
/// for diagnostic in mdtiles::build("docs", "public")? {
///     eprintln!("{diagnostic}");
/// }
/// # Ok::<(), mdtiles::Diagnostic>(())
/// ```
///
/// # Errors
///
/// If the configuration or the theme is wrong, `source` holds no Markdown, or `output` holds files that
/// mdtiles did not write. `output` is then as it was.
pub fn build(
    source: impl AsRef<Path>,
    output: impl AsRef<Path>,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    BuildOptions::new().build(source, output)
}

/// Renders Markdown as an HTML fragment, in the `mixed` flavor, with raw HTML sanitized and links as written.
///
/// # Errors
///
/// If the text is past one of the documented limits.
pub fn render(markdown: &str) -> Result<String, Diagnostic> {
    let mut options = markdown::Options::new(markdown::Flavor::Mixed);
    let base = store::Base::on_disk(Path::new(""));
    options.code_classes = theme::code::CodeThemes::load(&base, None, None)?.classes();
    let text = encoding::decode(markdown.into()).text;
    let document =
        markdown::parse(&text, &options).map_err(|problem| problem.error_in("<text>"))?;
    let mut html = String::new();
    document.write_html(&mut html, |_| <markdown::Href>::AS_WRITTEN);
    Ok(html)
}

/// Colours code as HTML, with CodeMirror's classes. An unknown language gives escaped plain text.
///
/// ```
/// assert_eq!(mdtiles::highlight("return", "c"), "<span class=\"cm-keyword\">return</span>");
/// ```
pub fn highlight(code: &str, language: &str) -> String {
    let mut html = String::with_capacity(code.len() * 3);
    match highlight::Mode::find(language) {
        Some(mode) => mode.write_html(code, &mut html),
        None => escape::push_text(&mut html, code),
    }
    html
}
