//! A project's wiki, which is a repository of its own whose name ends in `.wiki`.

use super::{Forge, Repository, is_project_page};
use crate::escape::push_url_path;
use crate::paths;

impl Repository {
    /// The project's web page, also if this is its wiki.
    pub(crate) fn project_url(&self) -> &str {
        match self.forge {
            Forge::Gitiles => &self.url,
            _ => self.url.strip_suffix(".wiki").unwrap_or(&self.url),
        }
    }

    /// Where the forge shows this repository, if it is a wiki.
    pub(crate) fn wiki_url(&self) -> Option<String> {
        (self.project_url() != self.url).then(|| self.project_wiki())
    }

    fn project_wiki(&self) -> String {
        let wiki = if self.forge == Forge::Gitlab {
            "-/wikis"
        } else {
            "wiki"
        };
        format!("{}/{wiki}", self.project_url())
    }

    /// A page or a file of the project's wiki.
    pub(crate) fn wiki_page_url(&self, path: &str) -> String {
        let mut url = self.project_wiki() + "/";
        match paths::markdown_stem(path) {
            // GitHub's pages have no folders.
            Some(page) if self.forge == Forge::Github => push_url_path(&mut url, paths::name(page)),
            page => push_url_path(&mut url, page.unwrap_or(path)),
        }
        url
    }

    /// What [`Repository::url_for`] is to a wiki.
    pub(super) fn wiki_url_for(&self, action: &str, path: &str) -> String {
        let page = self.wiki_page_url(path);
        match (action, self.forge) {
            ("tree", _) => self.project_wiki(),
            _ if paths::markdown_stem(path).is_none() => page,
            ("edit", Forge::Github) => page + "/_edit",
            ("edit", _) => page + "/edit",
            ("commits", Forge::Github) => page + "/_history",
            ("commits", _) => page + "/history",
            _ => page,
        }
    }

    /// The path from the top of this wiki, if the URL is that of one of its pages.
    pub(crate) fn own_wiki_page(&self, url: &str) -> Option<String> {
        let rest = url.strip_prefix(&self.wiki_url()?)?;
        let path = rest.split('#').next().unwrap_or_default();
        let is_action = path.contains("/_")
            || path.contains(['?', '.'])
            || ["/edit", "/history", "/pages", "/new"]
                .iter()
                .any(|it| path.ends_with(it));
        match path {
            "" => Some(format!("/{rest}")),
            _ => (path.starts_with('/') && !is_action).then(|| rest.to_owned()),
        }
    }

    /// One of the project's pages, as in `../issues` from its wiki.
    pub(crate) fn url_beside_wiki(&self, path: &str) -> Option<String> {
        let infix = if self.forge == Forge::Gitlab {
            "/-/"
        } else {
            "/"
        };
        let mut url = format!("{}{infix}", self.project_url());
        push_url_path(&mut url, path);
        (self.wiki_url().is_some() && is_project_page(path)).then_some(url)
    }
}
