//! A CI workflow that fits the repository: its branch, its tool, and how much of it must be fetched.

use std::path::{Path, PathBuf};

use super::args::Service;
use crate::diagnostic::Diagnostic;
use crate::git::Checkout;
use crate::paths;
use crate::project::{self, Overrides, Project};
use crate::site;
use crate::source::{self, Rules, Tree};

const GITHUB_WORKFLOW: &str = include_str!("../../templates/ci/github.yml");
const GITLAB_PIPELINE: &str = include_str!("../../templates/ci/gitlab.yml");
const DOWNLOAD_SCRIPT: &str = include_str!("../../templates/ci/download.sh");
const USUAL_BRANCHES: [&str; 3] = ["main", "master", "trunk"];

pub(super) struct Workflow {
    pub path: PathBuf,
    pub text: String,
    /// What was chosen, and what is left to do.
    pub notes: Vec<String>,
}

impl Workflow {
    pub(super) fn for_current_folder(
        service: Service,
        install_from: &str,
    ) -> Result<Workflow, Diagnostic> {
        let mut project = Project::open(Path::new("."), &Overrides::default())?;
        let tree = source::scan(&project, Rules::of(&project))?;
        let mut notes = Vec::new();
        let import = importable(&project, &tree);
        if let Some(file) = &import {
            notes.push(format!("It builds the site that {file} describes."));
            let config_file = Some(project.top.join(file));
            project = Project::open(
                Path::new("."),
                &Overrides {
                    config_file,
                    ..Overrides::default()
                },
            )?;
        }
        let (branch, reason) = default_branch(project.checkout.as_ref());
        notes.push(match service {
            Service::Github => format!("It publishes the branch `{branch}`, {reason}."),
            Service::Gitlab => "It publishes the project's default branch.".to_owned(),
        });
        if install_from.is_empty() {
            notes.push("It needs the URL of mdtiles' repository: put that in the file, or in a CI variable named MDTILES_GIT.".to_owned());
        }
        let folder = project
            .checkout
            .as_ref()
            .map_or("", |checkout| &checkout.prefix);
        let needs_history = project.config.history.is_read() || project.config.versions.is_some();
        let has_submodules = project.store.kind(".gitmodules").is_some();
        // A JSON string is a YAML string too. Each service would then expand what follows a `$`.
        let quoted = |text: &str| {
            let inert = match service {
                Service::Github => text.replace("${{", "${{ '${{' }}"),
                Service::Gitlab => text.replace('$', "$$"),
            };
            serde_json::Value::from(inert).to_string()
        };
        let (path, template, no_submodules) = match service {
            Service::Github => (".github/workflows/pages.yml", GITHUB_WORKFLOW, "false"),
            Service::Gitlab => (".gitlab-ci.yml", GITLAB_PIPELINE, "none"),
        };
        let values = [
            (
                "BRANCH",
                quoted(&branch.replace('+', "\\+").replace('!', "\\!")),
            ),
            ("SOURCE", quoted(&paths::join(".", folder))),
            (
                "CONFIG",
                quoted(
                    &import
                        .map(|file| paths::join(".", &file))
                        .unwrap_or_default(),
                ),
            ),
            ("INSTALL_URL", quoted(install_from)),
            // The second commit is a pull request's target.
            ("DEPTH", if needs_history { "0" } else { "2" }.to_owned()),
            (
                "SUBMODULES",
                if has_submodules {
                    "recursive"
                } else {
                    no_submodules
                }
                .to_owned(),
            ),
            ("LFS", uses_lfs(&project, &tree).to_string()),
            ("DOWNLOAD", DOWNLOAD_SCRIPT.trim_end().to_owned()),
        ];
        // The services look only at the top of the repository.
        let top = if folder.is_empty() {
            Path::new("")
        } else {
            &project.top
        };
        Ok(Workflow {
            path: top.join(path),
            text: filled(template, &values),
            notes,
        })
    }
}

/// Puts each value in the place of its `@NAME@`, in one pass, so that no value is taken for a name.
fn filled(template: &str, values: &[(&str, String)]) -> String {
    let fill = |line: &str| {
        let found = values
            .iter()
            .find_map(|(name, value)| Some((line.split_once(&format!("@{name}@"))?, value)));
        match found {
            Some(((before, after), value)) => format!(
                "{before}{}{after}\n",
                value.replace('\n', &format!("\n{before}"))
            ),
            None => format!("{line}\n"),
        }
    };
    template.lines().map(fill).collect()
}

/// The branch that is checked out may be a feature's, so it counts only under a usual name.
fn default_branch(checkout: Option<&Checkout>) -> (String, &'static str) {
    if let Some(branch) = checkout.and_then(Checkout::default_branch) {
        return (branch, "which is the default on `origin`");
    }
    match USUAL_BRANCHES
        .into_iter()
        .find(|name| checkout.is_some_and(|checkout| checkout.has_branch(name)))
    {
        Some(name) => (
            name.to_owned(),
            "which looks like the default; change the file if it is not",
        ),
        None => (
            USUAL_BRANCHES[0].to_owned(),
            "since no default was found; change the file if it has another name",
        ),
    }
}

/// The file of the one project that lies in this folder or just below it, unless there are settings of ours.
fn importable(project: &Project, tree: &Tree) -> Option<String> {
    if project::is_configured_in(&*project.store, project.prefix()) {
        return None;
    }
    let tools = site::find_tools(project, tree);
    let is_near = |file: &str| {
        paths::below(project.prefix(), file).is_some_and(|below| below.matches('/').count() <= 1)
    };
    let mut found = tools
        .all
        .iter()
        .filter(|docs| docs.can_be_imported() && is_near(&docs.file));
    let only = found.next().filter(|_| found.next().is_none())?;
    Some(only.file.clone())
}

fn uses_lfs(project: &Project, tree: &Tree) -> bool {
    const ATTRIBUTES: &str = ".gitattributes";
    let above = paths::ancestors(project.prefix()).map(|folder| paths::join(folder, ATTRIBUTES));
    let mut files = above.chain(tree.named(|name| name == ATTRIBUTES));
    files.any(|file| {
        project
            .store
            .read(&file, 1 << 20)
            .is_ok_and(|bytes| memchr::memmem::find(&bytes, b"filter=lfs").is_some())
    })
}
