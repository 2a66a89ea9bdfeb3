//! The versions and aliases whose folders are free.

use std::sync::Arc;

use foldhash::HashMap;

use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::git::Database;
use crate::plan::Plan;
use crate::project::{self, Version};
use crate::render::VERSION_LIST;

pub(crate) struct Versions {
    pub(super) database: Arc<Database>,
    pub(super) chosen: Vec<Version>,
    pub(super) aliases: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

/// What has a name at the top of the site, and the file to say so at.
struct Owner {
    description: String,
    file: String,
}

impl Versions {
    /// `None` if the settings ask for none, or there is no repository to take them from.
    pub(crate) fn of(top: &Plan, notes: &mut Vec<String>) -> Option<Versions> {
        let config = top.project.config.versions.as_ref()?;
        let explain = |cause: &Diagnostic| {
            notes.push(format!("There are no versions: {}.", cause.in_one_line()));
        };
        let database = top.project.database().inspect_err(explain).ok()?;
        let mut owners = owners(top);
        let mut warnings = Vec::new();
        let mut claim = |name: &str, claimant: String| {
            let Some(owner) = owners.get(&name.to_lowercase()) else {
                let (description, file) = (claimant, String::new());
                owners.insert(name.to_lowercase(), Owner { description, file });
                return true;
            };
            let taker = &owner.description;
            let message = format!("{claimant} is left out, since `{name}` is taken by {taker}");
            let problem = Problem::new(Code::PathConflict, Position::START, message);
            warnings.push(problem.warning_in(&owner.file));
            false
        };

        claim(VERSION_LIST, "the list of versions".to_owned());
        let mut chosen = project::versions::choose(config, &database, notes);
        chosen.retain(|it| claim(&it.folder, format!("the version `{}`", it.name)));
        let mut aliases = config.aliases.clone();
        aliases.retain(|alias| claim(alias, format!("the alias `{alias}`")));
        warnings.retain(|it| !top.project.config.silences(it.code, &it.file));
        Some(Versions {
            database,
            chosen,
            aliases,
            warnings,
        })
    }
}

/// In lower case, since the site may be served from a disk that ignores case.
fn owners(top: &Plan) -> HashMap<String, Owner> {
    let mut owners = HashMap::default();
    for (path, item) in &top.routes.items {
        let name = path.split('/').next().unwrap_or_default();
        owners.entry(name.to_lowercase()).or_insert_with(|| Owner {
            description: format!("`{path}`"),
            file: item
                .source()
                .map(|node| top.tree.shown(node))
                .unwrap_or_default(),
        });
    }
    owners
}
