//! What a URL looks like: the file that a page is written to, and how it is addressed.

use crate::escape::push_url_path;
use crate::paths;
use crate::project::{DEFAULT_LANGUAGE, LanguageId, UrlStyle};
use crate::source::NodeId;

pub(super) const INDEX_FILE: &str = "index.html";

/// The file for a page that is no folder's index, from its source's path without the extension.
pub(super) fn page_file(style: UrlStyle, stem: &str) -> String {
    match style {
        UrlStyle::Files => format!("{stem}.html"),
        UrlStyle::Directories => paths::join(stem, INDEX_FILE),
    }
}

/// The file for a page that shows a text file.
pub(super) fn source_page_file(path: &str) -> String {
    format!("{path}.html")
}

/// Hosts answer a folder's address with its index, and that is the address to pass on.
pub(super) fn canonical(site_url: &str, path: &str) -> String {
    let mut url = site_url.to_owned();
    push_url_path(&mut url, without_index(path));
    url
}

/// The address of a file from the top of the site, not yet percent-encoded.
pub(super) fn address(style: UrlStyle, path: &str) -> &str {
    match style {
        UrlStyle::Files => path,
        UrlStyle::Directories => without_index(path),
    }
}

fn without_index(path: &str) -> &str {
    let folder = path.strip_suffix(INDEX_FILE);
    folder
        .filter(|folder| folder.is_empty() || folder.ends_with('/'))
        .unwrap_or(path)
}

/// The page that URLs are written into.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub path: &'a str,
    /// Set for a page that is served at any depth, so that relative URLs would not work.
    pub site_url: Option<&'a str>,
    /// The Markdown file that the links stand in, if they belong to one page.
    pub file: Option<NodeId>,
    pub inlines_images: bool,
    pub style: UrlStyle,
    /// Whose navigation it shows.
    pub language: LanguageId,
}

impl<'a> Origin<'a> {
    pub(super) fn page(style: UrlStyle, path: &'a str) -> Origin<'a> {
        Origin {
            path,
            site_url: None,
            file: None,
            inlines_images: false,
            style,
            language: DEFAULT_LANGUAGE,
        }
    }

    /// With no `file`, what leads to the top of the site: nothing, or a URL that ends with a slash.
    pub(crate) fn url_to(&self, file: &str) -> String {
        let target = address(self.style, file);
        let mut url = String::with_capacity(target.len() + 16);
        let mut rest = target;
        if let Some(site_url) = self.site_url {
            url.push_str(site_url);
        } else {
            let common = self
                .path
                .bytes()
                .zip(target.bytes())
                .take_while(|(a, b)| a == b)
                .count();
            let shared =
                memchr::memrchr(b'/', &target.as_bytes()[..common]).map_or(0, |slash| slash + 1);
            url.extend(self.path[shared..].matches('/').map(|_| "../"));
            rest = &target[shared..];
        }
        push_url_path(&mut url, rest);
        if url.is_empty() && !file.is_empty() {
            url.push_str("./");
        }
        url
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_are_relative_to_the_page() {
        let url = |from, to| Origin::page(UrlStyle::Files, from).url_to(to);
        assert_eq!(url("a/b/c.html", "a/x y.html"), "../x%20y.html");
        assert_eq!(url("doc/a.html", "docs/a.html"), "../docs/a.html");
        assert_eq!(url("é/a.html", "è/a.html"), "../%C3%A8/a.html");
        assert_eq!(url("a/b.html", "a/b.html"), "b.html");
        assert_eq!(url("a/b.html", ""), "../");
    }

    #[test]
    fn directory_urls_end_with_a_slash() {
        let url = |from, to| Origin::page(UrlStyle::Directories, from).url_to(to);
        assert_eq!(url("a/b/index.html", "a/c/index.html"), "../c/");
        assert_eq!(url("a/index.html", "a/index.html"), "./");
        assert_eq!(url("a/index.html", "index.html"), "../");
        assert_eq!(url("index.html", "my-index.html"), "my-index.html");
    }
}
