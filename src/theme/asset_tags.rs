//! The tags that give a page its styles and its script.

use std::fmt;

use super::assets::{Bundle, SCRIPT, STYLESHEET};
use super::extra_css::Sheet;
use crate::cache::fingerprint;
use crate::escape::{push_attribute, push_url_path};

#[derive(Clone)]
pub(super) struct AssetTags {
    /// Split where the page's `root` goes.
    linked: Vec<String>,
    inline: String,
}

/// Escaping all of it would be slow.
impl fmt::Debug for AssetTags {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fingerprint((&self.linked, &self.inline)).fmt(out)
    }
}

impl AssetTags {
    pub(super) fn new(bundle: &Bundle, sheets: &[Sheet]) -> AssetTags {
        AssetTags {
            linked: linked_assets(sheets),
            inline: inline_assets(bundle, sheets),
        }
    }

    /// `root` leads from the page to the top of the site.
    pub(super) fn linked_from(&self, root: &str) -> String {
        let mut escaped = String::new();
        push_attribute(&mut escaped, root);
        self.linked.join(&escaped)
    }

    /// For a page that can load nothing beside it.
    pub(super) fn inline(&self) -> &str {
        &self.inline
    }
}

const LINK_START: &str = "<link rel=\"stylesheet\" href=\"";

fn push_remote_sheet(out: &mut String, url: &str) {
    out.push_str(LINK_START);
    push_attribute(out, url);
    out.push_str("\">\n");
}

fn linked_assets(sheets: &[Sheet]) -> Vec<String> {
    let mut pieces = vec![LINK_START.to_owned()];
    let mut piece = format!("{STYLESHEET}\">\n");
    for sheet in sheets {
        match sheet {
            Sheet::Remote { url } => push_remote_sheet(&mut piece, url),
            Sheet::Local { path, .. } => {
                pieces.push(std::mem::take(&mut piece) + LINK_START);
                push_url_path(&mut piece, path);
                piece.push_str("\">\n");
            }
        }
    }
    pieces.push(piece + "<script defer src=\"");
    pieces.push(format!("{SCRIPT}\"></script>"));
    pieces
}

fn inline_assets(bundle: &Bundle, sheets: &[Sheet]) -> String {
    let mut html = String::new();
    push_raw_element(&mut html, "style", "", &bundle.css);
    for sheet in sheets {
        match sheet {
            Sheet::Remote { url } => push_remote_sheet(&mut html, url),
            Sheet::Local { text, .. } => push_raw_element(&mut html, "style", "", text),
        }
    }
    // A module waits for the page, as the linked script does.
    push_raw_element(&mut html, "script", " type=\"module\"", &bundle.js);
    html
}

/// In both CSS and JavaScript `<\/` reads as `</`, but does not end the element.
fn push_raw_element(out: &mut String, tag: &str, attributes: &str, text: &str) {
    out.extend(["<", tag, attributes, ">"]);
    let mut done = 0;
    for at in memchr::memmem::find_iter(text.as_bytes(), "</") {
        let name = text.get(at + 2..at + 2 + tag.len());
        if name.is_some_and(|name| name.eq_ignore_ascii_case(tag)) {
            out.extend([&text[done..=at], "\\"]);
            done = at + 1;
        }
    }
    out.extend([&text[done..], "</", tag, ">\n"]);
}
