//! What hosts and crawlers look for: the sitemap, canonical addresses and redirects.

use super::Site;
use super::href::Origin;
use super::resolve::{is_external, percent_decoded};
use super::routes::Item;
use crate::escape::{push_attribute, push_text, push_url_path};
use crate::paths::{self, OWN_FOLDER};
use crate::source::NodeId;

pub(super) const NOT_FOUND_FILE: &str = "404.html";
/// Within what every common file system allows for one name.
const MAX_REDIRECT_BYTES: usize = 240;

impl Site {
    pub(super) fn canonical_url(&self, path: &str) -> Option<String> {
        let mut url = self.project.config.base_url.clone()?;
        let is_index = paths::name(path) == "index.html";
        push_url_path(
            &mut url,
            if is_index {
                path.trim_end_matches("index.html")
            } else {
                path
            },
        );
        Some(url)
    }

    pub(super) fn sitemap(&self) -> String {
        let mut xml = String::from(concat!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
            "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n",
        ));
        let is_listed = |path: &str, item| {
            path != NOT_FOUND_FILE && matches!(item, Item::Page(_) | Item::Listing(NodeId::ROOT))
        };
        let listed = self
            .routes
            .items
            .iter()
            .filter(|&(path, &item)| is_listed(path, item));
        for url in listed.filter_map(|(path, _)| self.canonical_url(path)) {
            xml.push_str("<url><loc>");
            push_text(&mut xml, &url);
            xml.push_str("</loc></url>\n");
        }
        xml + "</urlset>\n"
    }

    pub(super) fn redirect_page(&self, path: &str, page: NodeId) -> String {
        let target = self.routes.page_path(page).unwrap_or_default();
        let url = Origin::page(path).url_to(target);
        let (mut title, mut canonical) = (String::new(), String::new());
        push_text(&mut title, self.title(page));
        push_attribute(
            &mut canonical,
            &self.canonical_url(target).unwrap_or_else(|| url.clone()),
        );
        // The script keeps the fragment, which a refresh would lose.
        format!(
            "<!DOCTYPE html>\n<html lang=\"{lang}\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
             <link rel=\"canonical\" href=\"{canonical}\">\n<meta name=\"robots\" content=\"noindex\">\n\
             <script>location.replace(\"{url}\" + location.hash)</script>\n\
             <meta http-equiv=\"refresh\" content=\"0; url={url}\">\n<p><a href=\"{url}\">{title}</a></p>\n</html>\n",
            lang = self.project.config.lang,
        )
    }
}

/// The file that answers an old URL, which starts at the top of the site. `None` if it is no such URL.
pub(super) fn redirect_path(old_url: &str) -> Option<String> {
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
    Some(match paths::markdown_stem(&plain) {
        _ if path.ends_with('/') || plain.is_empty() => paths::join(&plain, "index.html"),
        Some(_) if super::resolve::index_rank(paths::name(&plain)).is_some() => {
            paths::join(paths::parent(&plain), "index.html")
        }
        Some(stem) => format!("{stem}.html"),
        None if paths::strip_extension(&plain, &["html", "htm"]).is_some() => plain,
        None => format!("{plain}.html"),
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
            assert_eq!(redirect_path(url).as_deref(), Some(path));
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
            assert_eq!(redirect_path(url), None, "{url}");
        }
    }
}
