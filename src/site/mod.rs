//! Runs the stages. `build`, `check` and `serve` all start from the [`Plan`] that [`load`] gives.

mod build;
mod caching;
mod checking;
mod update;
mod versions;
mod writing;

use std::path::Path;
use std::sync::Arc;

pub(crate) use self::build::build;
pub(crate) use self::checking::check;
pub(crate) use self::update::{Change, included_folders, judge, reads_alike, refresh_page};
use crate::content::{Content, Reader, Reuse};
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::plan::Plan;
use crate::progress::Progress;
use crate::project::{Project, Toolset};
use crate::source::{self, NodeId, Rules, Tree};

/// What a build or a check has found.
pub(crate) struct Report {
    pub plan: Plan,
    pub diagnostics: Vec<Diagnostic>,
    /// Lines for the terminal.
    pub notes: Vec<String>,
}

/// Loads a site once.
fn open(project: Project, reuse: Option<Reuse>, progress: &Progress) -> Result<Plan, Diagnostic> {
    let tree = scan(&project, None)?;
    load(project.into(), tree, reuse, progress)
}

/// Leaves out the folder that the site is written to.
fn scan(project: &Project, output: Option<&Path>) -> Result<Tree, Diagnostic> {
    if let Some(output) = output {
        refuse_pages_in(output, project)?;
    }
    let mut rules = Rules::of(project);
    rules.output = output
        .and_then(|output| paths::within(&project.root, output))
        .or(rules.output);
    source::scan(project, rules)
}

/// An output folder is left out of every later build, and so would be the pages in it.
fn refuse_pages_in(output: &Path, project: &Project) -> Result<(), Diagnostic> {
    let refusal = |what: String| {
        let message = format!("will not write to `{}`: it holds {what}", output.display());
        Err(Diagnostic::general(Code::Output, message)
            .with_help("name another folder with `-o`".to_owned()))
    };
    if project.root.starts_with(output) {
        return refusal("the source".to_owned());
    }
    let is_of_a_tool = project
        .config
        .imported
        .as_ref()
        .and_then(|docs| docs.output.as_ref())
        .is_some_and(|own| project.top.join(own) == output);
    let is_foreign = !is_of_a_tool && output.is_dir() && !output.join(paths::OWN_FOLDER).is_dir();
    let Some(folder) = paths::within(&project.root, output).filter(|_| is_foreign) else {
        return Ok(());
    };
    let tree = source::scan(project, Rules::of(project))?;
    let is_page = |&file: &NodeId| {
        !tree.is_on_request(file)
            && paths::below(&folder, tree.path(file))
                .and_then(paths::page_stem)
                .is_some()
    };
    match tree.files().find(is_page) {
        Some(page) => refusal(format!("pages, such as `{}`", tree.shown(page))),
        None => Ok(()),
    }
}

/// Parses and plans, but renders nothing. Pages that a cache has are not parsed again.
pub(crate) fn load(
    project: Arc<Project>,
    tree: Tree,
    reuse: Option<Reuse>,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let tools = Arc::new(find_tools(&project, &tree));
    let reader = Reader {
        tools: &tools,
        project: &project,
        tree: &tree,
        reuse,
    };
    let (content, theme) = rayon::join(
        || Content::gather(&reader, progress),
        || source::load_theme(&project, &tree),
    );
    let theme = theme?;
    if content.pages.is_empty() && content.unbuilt.is_empty() {
        let message = format!("`{}` holds no Markdown to publish", project.root.display());
        let help = "pages end in .md or .markdown; ignored, excluded and hidden ones are left out";
        return Err(Diagnostic::general(Code::Usage, message).with_help(help.to_owned()));
    }
    Ok(Plan::new(project, tree, content, theme))
}

/// The other tools' projects that the tree lies in or holds.
pub(crate) fn find_tools(project: &Project, tree: &Tree) -> Toolset {
    let markers = tree.named(Toolset::is_marker);
    Toolset::find(project, project.prefix(), markers, &|folder| {
        tree.files_in(folder)
    })
}
