//! What a change on disk means for a loaded site, and applying the commonest kind.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::content::{
    Destination, Page, ParseCache, Reader, Reuse, SUMMARY_FILE, is_wiki_frame, wants_source,
};
use crate::markdown::LinkKind;
use crate::paths;
use crate::plan::Plan;
use crate::project::{self, Images, NAVBAR_FILE, Toolset};
use crate::source::NodeId;

/// In order of how much has to be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    None,
    /// The text of a page.
    Page,
    /// Which files there are. The site may or may not show it.
    Files,
    /// A file that is no page, but shows in pages or their warnings.
    Shared,
    /// A file that browsers have loaded besides the page, or the settings.
    Assets,
}

/// Judges a path at which something has happened.
pub(crate) fn judge(plan: &Plan, changed: &Path) -> Change {
    if plan.project.revision().is_some() {
        return Change::None;
    }
    let is_setting = |path: String| {
        Toolset::is_marker(paths::name(&path)) || plan.content.tools.files.contains(&path)
    };
    if paths::within(&plan.project.top, changed).is_some_and(is_setting) {
        return Change::Assets;
    }
    let of_itself = judge_in_site(plan, changed);
    match paths::within(&plan.project.top, changed) {
        Some(path) if is_included(plan, &path) => of_itself.max(Change::Shared),
        _ => of_itself,
    }
}

/// Whether a page includes this file, or would include what is in this folder.
fn is_included(plan: &Plan, path: &str) -> bool {
    plan.content.included().any(|included| {
        included
            .files()
            .any(|file| paths::below(path, file).is_some())
            || included
                .folders()
                .any(|folder| paths::below(folder, path).is_some())
    })
}

/// The folders to watch for the sake of includes.
pub(crate) fn included_folders(plan: &Plan) -> BTreeSet<PathBuf> {
    let mut folders = BTreeSet::new();
    for included in plan.content.included() {
        folders.extend(
            included
                .files()
                .map(paths::parent)
                .chain(included.folders()),
        );
    }
    let nearest = |folder| {
        let on_disk = plan.project.store.disk_path(folder)?;
        Some(on_disk.ancestors().find(|above| above.is_dir())?.to_owned())
    };
    folders.into_iter().filter_map(nearest).collect()
}

fn judge_in_site(plan: &Plan, changed: &Path) -> Change {
    let Some(path) = paths::within(&plan.project.root, changed) else {
        return Change::None;
    };
    let name = paths::name(&path);
    if project::is_config_file(&path) {
        return Change::Assets;
    }
    let marked = plan.project.config.languages.of_file(name);
    let is_navigation = [NAVBAR_FILE, SUMMARY_FILE].contains(&name)
        || is_wiki_frame(name)
        || marked.is_some_and(|it| it.bare == SUMMARY_FILE);
    let now = changed
        .symlink_metadata()
        .ok()
        .map(|metadata| metadata.file_type());
    let Some(node) = plan.tree.find(&path) else {
        let is_admitted = now.is_some_and(|kind| plan.tree.would_admit(&path, kind.is_dir()));
        return if is_admitted && is_navigation {
            Change::Shared
        } else if is_admitted || name == ".gitignore" {
            Change::Files
        } else {
            Change::None
        };
    };
    let is_plain_file = now.is_some_and(|kind| kind.is_file())
        && plan.tree.is_file(node)
        && !plan.tree.has_symlink(node);
    if plan.content.attachments.contains_key(&node) {
        Change::Assets
    } else if plan.content.unbuilt.contains_key(&node) || is_navigation {
        Change::Shared
    } else if !is_plain_file {
        Change::Files
    } else if plan.page(node).is_some() {
        Change::Page
    } else {
        Change::None
    }
}

/// The plan with one page read again. There is none if nothing has changed, or more than the page.
pub(crate) fn refresh_page(
    plan: &Plan,
    changed: &Path,
    cache: &ParseCache,
) -> Result<Plan, Change> {
    let file = paths::within(&plan.project.root, changed).and_then(|path| plan.tree.find(&path));
    let Some((file, old)) = file.and_then(|file| Some((file, plan.page(file)?))) else {
        return Err(Change::Files);
    };
    let reader = Reader {
        project: &plan.project,
        tree: &plan.tree,
        tools: &plan.content.tools,
        reuse: Some(Reuse::Loaded(cache)),
    };
    match reader.page(file, &old.parsed.options) {
        Ok(new) if new.parsed.inputs() == old.parsed.inputs() => Err(Change::None),
        Ok(new)
            if plan.project.config.images == Images::Copy
                && outward_view(plan, old) == outward_view(plan, &new) =>
        {
            Ok(plan.with_page(file, new))
        }
        _ => Err(Change::Shared),
    }
}

/// Whether the two publish the same files, with the same text in their pages and the same broken links.
pub(crate) fn reads_alike(plan: &Plan, other: &Plan) -> bool {
    fn pages(site: &Plan) -> impl Iterator<Item = impl PartialEq> {
        site.content.pages.values().map(|page| page.parsed.inputs())
    }
    fn links(site: &Plan) -> impl Iterator<Item = bool> {
        site.content
            .pages
            .values()
            .flat_map(|page| &page.destinations)
            .map(Destination::exists)
    }
    plan.routes.items.keys().eq(other.routes.items.keys())
        && pages(plan).eq(pages(other))
        && links(plan).eq(links(other))
}

/// All that the site's files and routes depend on. Links between pages are judged when they are rendered.
fn outward_view<'a>(plan: &Plan, page: &'a Page) -> impl PartialEq + use<'a> {
    let publishes = |node: NodeId| {
        plan.tree.is_on_request(node) || !(plan.tree.is_folder(node) || plan.page(node).is_some())
    };
    let requests = page
        .links()
        .filter_map(|(link, destination)| match *destination {
            Destination::Node(node) if publishes(node) => {
                Some((node, link.kind == LinkKind::Hyperlink))
            }
            Destination::Node(node)
                if plan
                    .page(node)
                    .is_some_and(|it| wants_source(link, it.document())) =>
            {
                Some((node, true))
            }
            _ => None,
        });
    let matter = &page.document().front_matter;
    (
        matter.draft,
        &matter.lang,
        &matter.redirect_from,
        // Some tools take URLs and navigation from it.
        Some(&matter.values).filter(|_| !plan.content.tools.all.is_empty()),
        requests.collect::<Vec<_>>(),
    )
}
