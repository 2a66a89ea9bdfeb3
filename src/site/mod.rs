//! Runs the stages. `build`, `check` and `serve` all start from the [`Plan`] that [`load`] gives.

mod build;
mod checking;
mod update;
mod versions;

use std::path::Path;
use std::sync::Arc;

pub(crate) use self::build::build;
pub(crate) use self::checking::check;
pub(crate) use self::update::{Change, included_folders, judge, reads_alike, refresh_page};
use crate::content::{Content, ParseCache, Reader};
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::plan::Plan;
use crate::progress::Progress;
use crate::project::{Project, Toolset};
use crate::source::{self, Rules, Tree};

/// What a build or a check has found.
pub(crate) struct Report {
    pub plan: Plan,
    pub diagnostics: Vec<Diagnostic>,
    /// Lines for the terminal.
    pub notes: Vec<String>,
}

/// Loads a site once, leaving out the folder that it is written to.
fn open(
    project: Project,
    output: Option<&Path>,
    cache: Option<&ParseCache>,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let mut rules = Rules::of(&project);
    rules.output = output
        .and_then(|output| paths::within(&project.root, output))
        .or(rules.output);
    let tree = source::scan(&project, rules)?;
    load(project, tree, cache, progress)
}

/// Parses and plans, but renders nothing. Pages that the cache has are not parsed again.
pub(crate) fn load(
    project: Project,
    tree: Tree,
    cache: Option<&ParseCache>,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let markers = tree.named(Toolset::is_marker);
    let tools = Arc::new(Toolset::find(&project, project.prefix(), markers));
    let reader = Reader {
        tools: &tools,
        project: &project,
        tree: &tree,
        cache,
    };
    let (content, theme) = rayon::join(
        || Content::gather(&reader, progress),
        || project.load_theme(),
    );
    let theme = theme?;
    if content.pages.is_empty() && content.unbuilt.is_empty() {
        let message = format!("`{}` holds no Markdown to publish", project.root.display());
        let help = "pages end in .md or .markdown; ignored, excluded and hidden ones are left out";
        return Err(Diagnostic::general(Code::Usage, message).with_help(help.to_owned()));
    }
    Ok(Plan::new(project, tree, content, theme))
}
