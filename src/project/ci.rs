//! What a CI service says of the repository. Its own word is surer than a guess from the remote.

use std::path::Path;

use crate::forge::Forge;
use crate::git::remote;

pub(super) struct Job {
    pub url: String,
    pub forge: Forge,
    pub branch: Option<String>,
}

impl Job {
    /// `None` outside CI, and for any repository but the one that the job checked out.
    pub(super) fn of(top: &Path, environment: impl Fn(&str) -> Option<String>) -> Option<Job> {
        let variable = |name: &str| environment(name).filter(|value| !value.is_empty());
        // A request's own branch may be in a fork, so its target stands for it.
        let (forge, url, checkout, branches) =
            match variable("GITHUB_SERVER_URL").zip(variable("GITHUB_REPOSITORY")) {
                Some((server, path)) => (
                    Forge::Github,
                    format!("{server}/{path}"),
                    "GITHUB_WORKSPACE",
                    &["GITHUB_BASE_REF", "GITHUB_REF_NAME"][..],
                ),
                None => (
                    Forge::Gitlab,
                    variable("CI_PROJECT_URL")?,
                    "CI_PROJECT_DIR",
                    &[
                        "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
                        "CI_COMMIT_BRANCH",
                        "CI_COMMIT_REF_NAME",
                        "CI_DEFAULT_BRANCH",
                    ][..],
                ),
            };
        let is_this = |folder: String| {
            Path::new(&folder)
                .canonicalize()
                .is_ok_and(|folder| folder == top)
        };
        variable(checkout).is_none_or(is_this).then_some(())?;
        Some(Job {
            url: remote::web_url(&url)?,
            forge,
            branch: branches.iter().find_map(|name| variable(name)),
        })
    }
}
