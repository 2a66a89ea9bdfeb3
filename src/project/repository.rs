//! Where a project is on its forge: by its settings, else by the CI service, else by its remote.

use std::path::Path;

use super::{Config, Project, ci};
use crate::forge::{Forge, Repository, forge_top};
use crate::git::{Checkout, Commit, Submodule, remote};

/// All three forges take this for the default branch.
const UNKNOWN_BRANCH: &str = "HEAD";

pub(super) fn find(
    config: &Config,
    top: &Path,
    checkout: Option<&Checkout>,
    commit: Option<&Commit>,
) -> Option<Repository> {
    let wanted = &config.repository;
    let job = ci::Job::of(top, |name| std::env::var(name).ok());
    let job = job.filter(|job| wanted.url.as_ref().is_none_or(|url| *url == job.url));
    let url = (wanted.url.clone())
        .or_else(|| Some(job.as_ref()?.url.clone()))
        .or_else(|| checkout?.origin())?;
    // An unknown remote may have no web pages at all, but an address in the configuration does.
    let assumed = wanted.url.as_ref().map(|_| Forge::Github);
    let forge = wanted
        .forge
        .or(job.as_ref().map(|job| job.forge))
        .or_else(|| remote::guess_forge(&url))
        .or(assumed)?;
    let branch = (wanted.branch.clone())
        .or_else(|| commit.map(Commit::name_on_forge))
        .or_else(|| job?.branch)
        .or_else(|| checkout?.branch());
    Some(Repository {
        url,
        forge,
        branch: branch.unwrap_or_else(|| UNKNOWN_BRANCH.to_owned()),
    })
}

impl Project {
    /// Where a submodule is on its forge. One on the project's own host is on the same kind.
    pub(crate) fn repository_of(&self, submodule: Submodule) -> Option<Repository> {
        let url = submodule.origin?;
        let beside = (self.repository.as_ref()).filter(|it| forge_top(&it.url) == forge_top(&url));
        Some(Repository {
            forge: beside
                .map(|it| it.forge)
                .or_else(|| remote::guess_forge(&url))?,
            branch: submodule
                .branch
                .unwrap_or_else(|| UNKNOWN_BRANCH.to_owned()),
            url,
        })
    }
}
