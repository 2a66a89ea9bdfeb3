//! The URLs of a repository on GitHub, GitLab or Gitiles.

mod wiki;

use serde::Deserialize;

use crate::escape::push_url_path;

/// What GitHub and GitLab serve below a project's address.
const PROJECT_PAGES: &str = "actions activity archive artifacts assets attestations badges blame blob boards branches \
    checks codespaces commit commits commits.atom community compare container_registry \
    contributors delete deployments discussions edit environments files find fork forks generate \
    graphs issues jobs labels merge_requests milestone milestones network new packages pipelines \
    pkgs projects pull pulls pulse raw releases releases.atom rules runs search security \
    settings snippets stargazers starrers subscription tags tags.atom tarball tree upload \
    watchers wiki wikis work_items workflows zipball";

/// Whether a path below a project's address starts with one of its pages. The empty one is its front.
fn is_project_page(path: &str) -> bool {
    let first = path.split('/').next().unwrap_or_default();
    first.is_empty() || PROJECT_PAGES.split(' ').any(|page| page == first)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Forge {
    Github,
    Gitlab,
    Gitiles,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Repository {
    /// The project's web page, with no credentials and no slash at the end.
    pub url: String,
    /// A branch, a tag or a commit.
    pub branch: String,
    pub forge: Forge,
}

impl Repository {
    /// Parsing needs no branch, and without one all versions share a page.
    pub(crate) fn without_branch(self) -> Repository {
        Repository {
            branch: String::new(),
            ..self
        }
    }

    /// The page that shows a file. Paths start at the top of the repository.
    pub(crate) fn file_url(&self, path: &str) -> String {
        self.url_for("blob", path)
    }

    pub(crate) fn folder_url(&self, path: &str) -> String {
        self.url_for("tree", path)
    }

    /// Gitiles has no editor and a commit cannot be edited, so for those this is the file's page.
    pub(crate) fn edit_url(&self, path: &str) -> String {
        let is_commit =
            self.branch.len() >= 40 && self.branch.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_branch = (!is_commit && self.branch != "HEAD") || self.wiki_url().is_some();
        self.url_for(if is_branch { "edit" } else { "blob" }, path)
    }

    /// The commits that changed a file.
    pub(crate) fn history_url(&self, path: &str) -> String {
        let url = self.url_for("commits", path);
        match self.forge {
            Forge::Gitiles => format!("{}/+log{}", self.url, &url[self.url.len() + "/+".len()..]),
            _ => url,
        }
    }

    /// The file itself. Gitiles serves files only in base64.
    pub(crate) fn raw_url(&self, path: &str) -> Option<String> {
        (self.forge != Forge::Gitiles).then(|| self.url_for("raw", path))
    }

    /// The fragment that marks these lines on a file's page. Gitiles marks only one.
    pub(crate) fn line_fragment(&self, first: usize, last: usize) -> String {
        match self.forge {
            Forge::Gitiles => first.to_string(),
            _ if first == last => format!("L{first}"),
            Forge::Github => format!("L{first}-L{last}"),
            Forge::Gitlab => format!("L{first}-{last}"),
        }
    }

    /// Where a link leads that climbs above the top of the repository, as `../../issues` does.
    pub(crate) fn url_above(&self, steps: usize, path: &str) -> Option<String> {
        let top = match self.forge {
            Forge::Github => format!("{}/blob/branch", self.url),
            Forge::Gitlab => format!("{}/-/blob/branch", self.url),
            Forge::Gitiles => return None,
        };
        let names: Vec<&str> = top.split('/').collect();
        // One step leads to another branch, and is far more often a mistake. Three names make the host.
        let kept = names
            .len()
            .checked_sub(steps)
            .filter(|&kept| steps >= 2 && kept >= 3)?;
        // Those who mean the forge name one of its pages, not a file.
        let mut tails = path.match_indices('/').map(|(at, _)| &path[at + 1..]);
        let is_page = match steps {
            2 => is_project_page(path),
            _ => !crate::paths::name(path).contains('.') || tails.any(is_project_page),
        };
        let mut url = names[..kept].join("/") + "/";
        push_url_path(&mut url, path);
        is_page.then_some(url)
    }

    /// The page of a file, by a path that starts with its branch.
    pub(crate) fn url_on_branch(&self, path: &str) -> Option<String> {
        self.url_above(2, &format!("blob/{path}"))
    }

    /// A file that was dropped into GitLab's editor: `/uploads/HASH/a.png`.
    pub(crate) fn upload_url(&self, path: &str) -> Option<String> {
        let (start, rest) = path.split_once("/uploads/")?;
        let hash = rest.split_once('/')?.0;
        let mut url = match start.strip_prefix("/-/project/") {
            _ if self.forge != Forge::Gitlab || !hash.bytes().all(|it| it.is_ascii_hexdigit()) => {
                return None;
            }
            Some(_) => forge_top(&self.url).to_owned(),
            None => start.is_empty().then(|| self.project_url().to_owned())?,
        };
        push_url_path(&mut url, path);
        Some(url)
    }

    fn url_for(&self, action: &str, path: &str) -> String {
        if self.wiki_url().is_some() {
            return self.wiki_url_for(action, path);
        }
        let mut url = match self.forge {
            Forge::Github => format!("{}/{action}/", self.url),
            Forge::Gitlab => format!("{}/-/{action}/", self.url),
            Forge::Gitiles => format!("{}/+/", self.url),
        };
        push_url_path(&mut url, &self.branch);
        url.push('/');
        push_url_path(&mut url, path);
        url
    }
}

/// The top of the forge that a project's page is on. GitLab can be installed below `/gitlab`.
pub(crate) fn forge_top(url: &str) -> &str {
    let ends: Vec<usize> = url.match_indices('/').map(|(at, _)| at).skip(2).collect();
    match ends[..] {
        // A project has a group and a name, and on a host named for GitLab a group may be too.
        [host, first, _, ..]
            if &url[host..first] == "/gitlab" && !url[..host].contains("gitlab") =>
        {
            &url[..first]
        }
        [host, ..] => &url[..host],
        [] => url,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on(forge: Forge) -> Repository {
        Repository {
            url: "https://host/team/kiln".to_owned(),
            branch: "main".to_owned(),
            forge,
        }
    }

    #[test]
    fn each_forge_has_its_own_layout() {
        let url = |forge| {
            format!(
                "{}#{}",
                on(forge).file_url("a b.c"),
                on(forge).line_fragment(3, 9)
            )
        };
        assert_eq!(
            url(Forge::Github),
            "https://host/team/kiln/blob/main/a%20b.c#L3-L9"
        );
        assert_eq!(
            url(Forge::Gitlab),
            "https://host/team/kiln/-/blob/main/a%20b.c#L3-9"
        );
        assert_eq!(
            url(Forge::Gitiles),
            "https://host/team/kiln/+/main/a%20b.c#3"
        );
    }

    #[test]
    fn climbing_reaches_the_pages_of_the_forge_but_no_files() {
        assert_eq!(
            on(Forge::Github).url_above(2, "issues/4").unwrap(),
            "https://host/team/kiln/issues/4"
        );
        assert_eq!(
            on(Forge::Gitlab).url_above(2, "issues").unwrap(),
            "https://host/team/kiln/-/issues"
        );
        assert_eq!(
            on(Forge::Github).url_above(3, "glaze").unwrap(),
            "https://host/team/glaze"
        );
        for (steps, path) in [
            (1, "issues"),
            (2, "guide.md"),
            (3, "guide.md"),
            (4, "a/b/c.md"),
            (5, "x"),
        ] {
            assert_eq!(
                on(Forge::Github).url_above(steps, path),
                None,
                "{steps} {path}"
            );
        }
    }
}
