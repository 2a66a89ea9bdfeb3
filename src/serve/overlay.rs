//! What the preview adds to a page: its warnings, and the script that keeps it current.

use super::Version;
use crate::diagnostic::{Diagnostic, Severity};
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
            let worst = diagnostics.iter().map(Diagnostic::severity).max();
            let (kind, open) = match worst {
                Some(Severity::Error) => ("problem", " open"),
                Some(Severity::Warning) => ("warning", ""),
                _ => ("note", ""),
            };
            let counts = |it: &&Diagnostic| it.is_note() == (worst == Some(Severity::Note));
            let count = diagnostics.iter().filter(counts).count();
            let plural = if count == 1 { "" } else { "s" };
            added += &format!(
                "<details id=\"md-live-warnings\" dir=\"ltr\"{open}><summary>{count} {kind}{plural}</summary>"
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Code, Position, Problem};

    #[test]
    fn notes_are_not_counted_as_warnings() {
        let overlay = Overlay {
            version: Version {
                pages: 0,
                assets: 0,
            },
            root: "",
        };
        let found = [Code::Unsupported, Code::BrokenLink]
            .map(|code| Problem::new(code, Position::START, "").warning_in("a.md"));
        let shown = |found| String::from_utf8(overlay.add_to(b"", found)).unwrap();
        assert!(shown(&found[..1]).contains("<summary>1 note<"));
        assert!(shown(&found).contains("<summary>1 warning<"));
    }
}
