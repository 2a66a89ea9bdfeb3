//! The files that answer old URLs.

use super::routes::{Item, Routes};
use super::urls::{INDEX_FILE, page_file, source_page_file};
use crate::content::{Content, Destination, LocalUrl, index_rank, percent_decoded};
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::is_external;
use crate::paths::{self, OWN_FOLDER};
use crate::project::{Project, UrlStyle};
use crate::source::{NodeId, Tree};

/// Within what every common file system allows for one name.
const MAX_REDIRECT_BYTES: usize = 240;

impl Routes {
    pub(super) fn assign_redirects(&mut self, project: &Project, tree: &Tree, content: &Content) {
        let style = project.config.urls;
        for (&file, page) in &content.pages {
            for old_url in &page.document().front_matter.redirect_from {
                if let Err((code, cause)) =
                    self.claim_redirect(style, old_url, Item::RedirectTo(file))
                {
                    let problem = Problem::new(
                        code.unwrap_or(Code::FrontMatter),
                        Position::START,
                        format!("`redirect_from: {old_url}` {cause}"),
                    );
                    self.warnings.push(problem.warning_in(&tree.shown(file)));
                }
            }
        }
        // Where an MDX file is no page it is shown as source, so links to that URL may be about.
        let pages = content
            .pages
            .values()
            .filter(|_| !content.tools.all.is_empty());
        for (link, destination) in pages.flat_map(|page| page.links()) {
            if let &Destination::Node(file) = destination
                && paths::mdx_stem(LocalUrl::split(&link.url).path).is_some()
                && content.pages.contains_key(&file)
            {
                self.redirect_if_free(style, &source_page_file(tree.path(file)), file);
            }
        }
        for (number, redirect) in project.config.redirects.iter().enumerate() {
            if let Some((page, _)) = redirect.from.split_once('#')
                && let Some(path) = redirect_path(style, page)
            {
                self.moved_sections.entry(path).or_default().push(number);
                continue;
            }
            if let Err((code, cause)) =
                self.claim_redirect(style, &redirect.from, Item::Redirect(number))
            {
                let message = format!("the redirect from `{}` {cause}", redirect.from);
                let problem = Problem::new(
                    code.unwrap_or(Code::BrokenLink),
                    redirect.to.link.position,
                    message,
                );
                self.warnings.push(problem.warning_in(&redirect.to.file));
            }
        }
    }

    /// Leads the URL that a source at this path would have to a page, unless something else has it.
    pub(super) fn redirect_if_free(&mut self, style: UrlStyle, source: &str, page: NodeId) {
        let old_url = source.replace('%', "%25");
        let _ = self.claim_redirect(style, &old_url, Item::RedirectTo(page));
    }

    /// A refusal has its cause, and a code unless the old URL itself is at fault.
    fn claim_redirect(
        &mut self,
        style: UrlStyle,
        old_url: &str,
        item: Item,
    ) -> Result<(), (Option<Code>, String)> {
        let path = redirect_path(style, old_url)
            .ok_or_else(|| (None, "is not a path within the site".to_owned()))?;
        let is_free = match self.items.get(&path) {
            Some(&known) if known == item => return Ok(()),
            // A folder that had a page, and has only our listing now.
            Some(&Item::Listing(folder)) => {
                folder != NodeId::ROOT && matches!(item, Item::Redirect(_))
            }
            _ => self.is_free(&path),
        };
        if !is_free || paths::folders_above(&path).any(|folder| self.items.contains_key(folder)) {
            return Err((
                Some(Code::PathConflict),
                format!("is left out, since `{path}` is taken"),
            ));
        }
        self.folder_paths
            .extend(paths::folders_above(&path).map(str::to_owned));
        self.items.insert(path, item);
        Ok(())
    }
}

/// The file that answers an old URL, which starts at the top of the site. `None` if it is no such URL.
fn redirect_path(style: UrlStyle, old_url: &str) -> Option<String> {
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
        _ if path.ends_with('/') || plain.is_empty() => paths::join(&plain, INDEX_FILE),
        Some(_) if index_rank(paths::name(&plain)).is_some() => {
            paths::join(paths::parent(&plain), INDEX_FILE)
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
