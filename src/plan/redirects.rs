//! The files that answer old URLs.

use super::urls::page_file;
use crate::content::{index_rank, percent_decoded};
use crate::markdown::is_external;
use crate::paths::{self, OWN_FOLDER};
use crate::project::UrlStyle;

/// Within what every common file system allows for one name.
const MAX_REDIRECT_BYTES: usize = 240;

/// The file that answers an old URL, which starts at the top of the site. `None` if it is no such URL.
pub(super) fn redirect_path(style: UrlStyle, old_url: &str) -> Option<String> {
    let path = percent_decoded(old_url.trim());
    let names: Vec<&str> = path
        .split('/')
        .filter(|name| !name.is_empty() && *name != ".")
        .collect();
    let is_odd = |c: char| c.is_control() || "\\:?#*\"<>|".contains(c);
    let is_plain =
        |name: &&str| !name.starts_with('.') && *name != OWN_FOLDER && !name.contains(is_odd);
    if is_external(&path) || path.len() > MAX_REDIRECT_BYTES || !names.iter().all(is_plain) {
        return None;
    }
    let plain = names.join("/");
    Some(match paths::page_stem(&plain) {
        _ if path.ends_with('/') || plain.is_empty() => paths::join(&plain, "index.html"),
        Some(_) if index_rank(paths::name(&plain)).is_some() => {
            paths::join(paths::parent(&plain), "index.html")
        }
        Some(stem) => page_file(style, stem),
        None if paths::strip_extension(&plain, &["html", "htm"]).is_some() => plain,
        None => page_file(style, &plain),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_urls_become_files() {
        for (url, path) in [
            ("/old/page", "old/page.html"),
            ("old/", "old/index.html"),
            ("./a%20b.md", "a b.html"),
            ("v1/README.md", "v1/index.html"),
            ("/v1.2.htm", "v1.2.htm"),
        ] {
            assert_eq!(redirect_path(UrlStyle::Files, url).as_deref(), Some(path));
        }
    }

    #[test]
    fn no_old_url_leaves_the_site_or_enters_its_own_folder() {
        for url in [
            "../x",
            "a/%2e%2e/%2e%2e/x",
            "a\\..\\x",
            "//host/x",
            "https://a.org/",
            "C:/x",
            ".git/x",
            "/_mdtiles/x",
            "a\0",
        ] {
            assert_eq!(redirect_path(UrlStyle::Files, url), None, "{url}");
        }
    }
}
