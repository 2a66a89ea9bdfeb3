//! A repository as a site: what is published, at which path, and how it all links up.
//!
//! [`Site::load`] parses and plans but renders nothing. `build`, `check` and `serve` all start from that
//! value, and each then asks it for what it needs.

mod attachments;
mod build;
mod content;
mod documents;
mod frame;
mod hosting;
mod href;
mod navigation;
mod project;
mod render;
mod report;
mod resolve;
mod routes;
mod sidebar;
mod single;
mod source_page;
mod update;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) use self::build::{build, rehearse};
use self::content::Content;
pub(crate) use self::documents::guarded;
use self::documents::{Page, Reader};
use self::navigation::Navigation;
pub(crate) use self::project::{Project, root_for_file};
pub(crate) use self::render::{Body, Buffers};
use self::routes::Routes;
pub(crate) use self::single::{Input, render_fragment, render_standalone};
pub(crate) use self::update::Change;
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::source::{NodeId, Tree};
use crate::theme::Theme;

pub(crate) struct Site {
    project: Project,
    theme: Theme,
    tree: Tree,
    content: Content,
    routes: Routes,
    navigation: Navigation,
}

/// Counts steps of work, for whoever wants to show them.
#[derive(Default)]
pub(crate) struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    /// Steps done, and steps known so far.
    pub(crate) fn read(&self) -> (usize, usize) {
        (
            self.done.load(Ordering::Relaxed),
            self.total.load(Ordering::Relaxed),
        )
    }

    fn expect(&self, steps: usize) {
        self.total.fetch_add(steps, Ordering::Relaxed);
    }

    fn step(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }
}

impl Site {
    /// Pages that have not changed since `earlier` was loaded are not parsed again.
    pub(crate) fn load(
        project: Project,
        tree: Tree,
        earlier: Option<&Site>,
        progress: &Progress,
    ) -> Result<Site, Diagnostic> {
        let reader = Reader {
            project: &project,
            tree: &tree,
            earlier,
        };
        let (content, theme) = rayon::join(
            || Content::gather(&reader, progress),
            || project.load_theme(),
        );
        let theme = theme?;
        if content.pages.is_empty() && content.unbuilt.is_empty() {
            let message = format!("`{}` holds no Markdown to publish", project.root.display());
            let help =
                "pages end in .md or .markdown; ignored, excluded and hidden ones are left out";
            return Err(Diagnostic::general(Code::Usage, message).with_help(help.to_owned()));
        }
        let routes = Routes::assign(&project, &tree, &content, &theme);
        let navigation = Navigation::arrange(&project, &tree, &content, &routes);
        Ok(Site {
            project,
            theme,
            tree,
            content,
            routes,
            navigation,
        })
    }

    /// Loads a site once, leaving out the folder that it is written to.
    pub(crate) fn open(
        project: Project,
        output: Option<&Path>,
        progress: &Progress,
    ) -> Result<Site, Diagnostic> {
        let mut rules = project.rules();
        rules.output = output
            .and_then(|output| paths::within(&project.root, output))
            .or(rules.output);
        let tree = project.scan(rules)?;
        Site::load(project, tree, None, progress)
    }

    pub(crate) fn page_count(&self) -> usize {
        self.content.pages.len()
    }

    /// Where a source file's page lies in the site.
    pub(crate) fn path_of(&self, source: &str) -> Option<&str> {
        self.routes.page_path(self.tree.find(source)?)
    }

    pub(crate) fn publishes(&self, path: &str) -> bool {
        self.routes.items.contains_key(path)
    }

    fn page(&self, file: NodeId) -> Option<&Page> {
        self.content.pages.get(&file)
    }

    /// The title of a page, or else the name of the file or folder.
    fn title(&self, node: NodeId) -> &str {
        title(&self.project, &self.tree, &self.content, &self.routes, node)
    }
}

fn title<'a>(
    project: &'a Project,
    tree: &'a Tree,
    content: &'a Content,
    routes: &Routes,
    node: NodeId,
) -> &'a str {
    let file = routes.shown_for(node);
    let page = content.pages.get(&file);
    if let Some(title) = page.and_then(|page| page.document().title.as_deref()) {
        return title;
    }
    let named = if routes.is_index(tree, file) {
        tree.parent(file)
    } else {
        node
    };
    match tree.name(named) {
        "" => project.name(),
        name if named == file && page.is_some() => paths::markdown_stem(name).unwrap_or(name),
        name => name,
    }
}
