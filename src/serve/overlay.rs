//! What the preview adds to a page: its warnings, and the script that keeps it current.

use super::Version;
use crate::diagnostic::Diagnostic;
use crate::escape::push_text;

const MAX_SHOWN: usize = 50;

pub(super) struct Overlay<'a> {
    pub version: Version,
    /// The way from the page to the top of the site, in dots and slashes.
    pub root: &'a str,
}

impl Overlay<'_> {
    pub(super) fn add_to(&self, page: &[u8], diagnostics: &[Diagnostic]) -> Vec<u8> {
        let mut added = String::new();
        if !diagnostics.is_empty() {
            let open = if diagnostics.iter().any(Diagnostic::is_error) {
                " open"
            } else {
                ""
            };
            let plural = if diagnostics.len() == 1 { "" } else { "s" };
            let kind = if open.is_empty() {
                "warning"
            } else {
                "problem"
            };
            added += &format!(
                "<details id=\"md-live-warnings\" dir=\"ltr\"{open}><summary>{} {kind}{plural}</summary>",
                diagnostics.len()
            );
            push_diagnostics(&mut added, diagnostics);
            added += "</details>";
        }
        added += &self.live_tags();
        let (before, after) =
            page.split_at(memchr::memmem::rfind(page, b"</body>").unwrap_or(page.len()));
        [before, added.as_bytes(), after].concat()
    }

    /// Needs no theme, since the theme may be what is broken.
    pub(super) fn error_page(&self, errors: &[Diagnostic]) -> Vec<u8> {
        let mut html = String::from(concat!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
            "<title>The site cannot be built</title></head>",
            "<body id=\"md-live-error\"><main><h1>The site cannot be built</h1>",
        ));
        push_diagnostics(&mut html, errors);
        html += "<p>This page comes back when you save the correction.</p></main>";
        (html + &self.live_tags() + "</body></html>\n").into_bytes()
    }

    fn live_tags(&self) -> String {
        let Overlay { version, root } = self;
        format!(
            "<link rel=\"stylesheet\" href=\"{root}_mdtiles/live/live.css\">\
             <script id=\"md-live\" src=\"{root}_mdtiles/live/live.js\" data-version=\"{version}\"></script>"
        )
    }
}

fn push_diagnostics(html: &mut String, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
        html.push_str("<pre>");
        push_text(html, &diagnostic.to_string());
        html.push_str("</pre>");
    }
}
