//! The settings that take over the versions which another tool has deployed.

use serde::Deserialize;

use super::folder_name;
use crate::git::Revision;
use crate::project::Project;
use crate::store::{self, Store};

const MAX_LIST_BYTES: u64 = 1 << 20;

/// Where an imported project keeps its built versions.
pub(crate) struct Deployment {
    pub tool: &'static str,
    pub branch: String,
    /// The path of `versions.json` in that branch.
    pub list: String,
}

#[derive(Deserialize)]
struct Deployed {
    version: String,
    #[serde(default)]
    aliases: Vec<String>,
}

/// One line, for an imported project that has versions and has not been given ours.
pub(crate) fn advice(project: &Project) -> Option<String> {
    let docs = project.config.imported.as_ref()?;
    let deployment = docs.deployment.as_ref()?;
    if project.config.versions.is_some() {
        return None;
    }
    let database = project.database().ok();
    let tags = database.iter().flat_map(|database| database.tag_names());
    let (with_v, bare): (Vec<_>, Vec<_>) = tags
        .filter(|tag| tag.trim_start_matches('v').starts_with(is_digit))
        .partition(|tag| tag.starts_with('v'));
    let tags = if bare.len() > with_v.len() {
        "[0-9]*"
    } else {
        "v*"
    };

    let deployed = deployed(project, deployment).unwrap_or_default();
    let is_release = |it: &&Deployed| it.version.trim_start_matches('v').starts_with(is_digit);
    let newest = deployed.iter().find(is_release);
    let keep = match newest.map(|it| it.version.matches('.').count()) {
        Some(0) => "major",
        Some(1) | None => "minor",
        Some(_) => "all",
    };
    let aliases = newest.map_or("latest".to_owned(), |it| {
        let names: Vec<String> = it.aliases.iter().map(|name| folder_name(name)).collect();
        names.join(", ")
    });
    Some(format!(
        "This project uses {}. To keep its versions' URLs, put `import: {}` and \
        `versions: {{tags: \"{tags}\", keep: {keep}, aliases: [{aliases}]}}` in mdtiles.yaml.",
        deployment.tool,
        project.shown(&docs.file),
    ))
}

fn deployed(project: &Project, deployment: &Deployment) -> Option<Vec<Deployed>> {
    let database = project.database().ok()?;
    let commit = database.branch(&deployment.branch)?;
    let revision: &dyn Store = &Revision::open(&database, commit.id).ok()?;
    let list = store::read_bytes(revision, &deployment.list, MAX_LIST_BYTES).ok()?;
    serde_json::from_slice(&list).ok()
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}
