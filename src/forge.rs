//! The URLs of a repository on GitHub, GitLab or Gitiles.

use serde::Deserialize;

use crate::escape::push_url_path;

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
    /// The page that shows a file. Paths start at the top of the repository.
    pub(crate) fn file_url(&self, path: &str) -> String {
        self.url_for("blob", path)
    }

    pub(crate) fn folder_url(&self, path: &str) -> String {
        self.url_for("tree", path)
    }

    /// Gitiles has no editor, so there this is the page that shows the file.
    pub(crate) fn edit_url(&self, path: &str) -> String {
        self.url_for("edit", path)
    }

    fn url_for(&self, action: &str, path: &str) -> String {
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
