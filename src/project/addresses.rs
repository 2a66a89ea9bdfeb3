//! The URLs that another tool gives to pages, so that links which were written for them resolve.

use foldhash::HashMap;

use crate::markdown::is_web;
use crate::paths;

/// URLs are paths from the top of that tool's site, without escapes. Pages are paths in the store.
#[derive(Default)]
pub(crate) struct Addresses {
    /// The site's scheme and host, if they are known, and its place on that host.
    origin: String,
    base: String,
    /// `None` for what the tool makes from code or a template.
    targets: HashMap<String, Option<String>>,
    /// The tool makes all that lies below these.
    generated_folders: Vec<String>,
    by_page: HashMap<String, String>,
}

/// `a/b`, `/a/b/`, `a/b.html` and `a/b/index.html` are one address.
fn key(url: &str) -> &str {
    let url = url.trim_matches('/');
    let url = url.strip_suffix(".html").unwrap_or(url);
    if paths::name(url) == "index" {
        paths::parent(url)
    } else {
        url
    }
}

impl Addresses {
    pub(crate) fn new(origin: Option<&str>, base: Option<&str>) -> Addresses {
        Addresses {
            origin: origin
                .filter(|url| is_web(url))
                .unwrap_or_default()
                .trim_end_matches('/')
                .to_owned(),
            base: base.unwrap_or_default().trim_matches('/').to_owned(),
            ..Addresses::default()
        }
    }

    /// A page's own URL, from which its relative links start. It ends in `/` if the tool's does.
    pub(crate) fn add_page(&mut self, url: &str, page: &str) {
        self.add_alias(url, page);
        self.by_page
            .insert(page.to_owned(), url.trim_start_matches('/').to_owned());
    }

    pub(crate) fn start_links_at_top(&mut self, page: &str) {
        self.by_page.insert(page.to_owned(), String::new());
    }

    /// A further URL of a page or folder. Of two claims to one, the first holds.
    pub(crate) fn add_alias(&mut self, url: &str, page: &str) {
        self.targets
            .entry(key(url).to_owned())
            .or_insert_with(|| Some(page.to_owned()));
    }

    pub(crate) fn add_generated(&mut self, url: &str) {
        self.targets.entry(key(url).to_owned()).or_default();
    }

    pub(crate) fn add_generated_folder(&mut self, url: &str) {
        self.generated_folders.push(key(url).to_owned());
    }

    /// The URLs that a link in a page may mean, the likeliest first. Hosts differ on whether a
    /// page's URL ends in `/`, and authors on whether a link spells out the site's place.
    pub(crate) fn meanings(&self, page: &str, link: &str) -> Vec<String> {
        if link.starts_with('/') {
            let url = paths::follow("", link).0;
            let bare = paths::below(&self.base, &url).filter(|_| !self.base.is_empty());
            return bare
                .map(str::to_owned)
                .into_iter()
                .chain([url.clone()])
                .collect();
        }
        let starts = self
            .by_page
            .get(page)
            .into_iter()
            .flat_map(|url| [paths::parent(url), key(url)]);
        starts.map(|start| paths::follow(start, link).0).collect()
    }

    pub(crate) fn page_at(&self, url: &str) -> Option<&str> {
        self.targets.get(key(url))?.as_deref()
    }

    /// Where the tool's own site has what we cannot make.
    pub(crate) fn generated_at(&self, url: &str) -> Option<String> {
        let is_below = |folder: &String| paths::below(folder, url).is_some();
        let is_generated = self.targets.get(key(url)) == Some(&None)
            || self.generated_folders.iter().any(is_below);
        is_generated.then(|| {
            let mut whole = format!("{}/", self.origin);
            crate::escape::push_url_path(&mut whole, &paths::join(&self.base, url));
            whole
        })
    }
}
