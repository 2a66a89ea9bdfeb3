//! The stage that makes the content of each file of the site.

mod banner;
mod frame;
mod languages;
mod listing;
mod page;
mod plain;
mod print;
mod redirects;
mod search;
mod sidebar;
mod sitemap;
mod source_page;
mod standalone;
mod trail;
mod versions;

use std::borrow::Cow;
use std::path::PathBuf;

pub(crate) use self::page::Draft;
use self::redirects::{configured_redirect, redirect_to_page};
pub(crate) use self::search::search_indexes;
use self::sitemap::{sitemap, sitemap_part};
pub(crate) use self::standalone::{render_fragment, render_standalone};
pub(crate) use self::versions::{Places, VERSION_LIST, Written, alias_page, shared_files};
use crate::content;
use crate::diagnostic::Diagnostic;
use crate::plan::{Item, NOT_FOUND_FILE, Plan};
use crate::source::NodeId;
use crate::store::unreadable;

pub(crate) enum Body<'a> {
    /// A page in the theme's frame.
    Page(&'a [u8]),
    Bytes(Cow<'a, [u8]>),
    /// A file on disk, as it is.
    File(PathBuf),
}

/// Memory that one page after another is rendered into.
#[derive(Default)]
pub(crate) struct Buffers {
    content: String,
    page: Vec<u8>,
}

/// `None` if the site has no such file. The search index is made by [`search_indexes`].
pub(crate) fn body<'a>(
    plan: &'a Plan,
    path: &str,
    buffers: &'a mut Buffers,
) -> Option<Result<Body<'a>, Diagnostic>> {
    Some(render(plan, path, plan.routes.item(path)?, None, buffers))
}

/// The page for a path that the site lacks, whose links start at `site_url`.
pub(crate) fn not_found<'a>(
    plan: &'a Plan,
    site_url: &str,
    buffers: &'a mut Buffers,
) -> Option<Result<Body<'a>, Diagnostic>> {
    Some(render(
        plan,
        NOT_FOUND_FILE,
        *plan.routes.items.get(NOT_FOUND_FILE)?,
        Some(site_url),
        buffers,
    ))
}

pub(crate) fn render<'a>(
    plan: &'a Plan,
    path: &str,
    item: Item,
    site_url: Option<&str>,
    buffers: &'a mut Buffers,
) -> Result<Body<'a>, Diagnostic> {
    let text = |text: String| Body::Bytes(text.into_bytes().into());
    Ok(match item {
        Item::Raw(file) => match plan.tree.disk_path(file) {
            Some(path) if !content::is_cleaned(&plan.project, &plan.tree, file) => Body::File(path),
            _ => Body::Bytes(read(plan, file)?.into()),
        },
        Item::ThemeAsset(number) => {
            Body::Bytes(plan.theme.assets()[number].bytes.as_slice().into())
        }
        Item::RedirectTo(page) => text(redirect_to_page(plan, path, page)),
        Item::Redirect(number) => text(configured_redirect(plan, path, number)),
        Item::Extra(number) => Body::Bytes(plan.project.extra_files()[number].1.as_slice().into()),
        Item::Navigation => text(sidebar::shared_lists(plan)),
        Item::Sitemap => text(sitemap(plan)),
        Item::SitemapPart(number) => text(sitemap_part(plan, number)),
        Item::LlmsIndex => text(plain::index(plan, path)),
        Item::LlmsWhole => text(plain::whole(plan, path)?),
        Item::Markdown(file) => text(plain::copy(plan, path, file)?),
        Item::CopyScript => Body::Bytes(
            crate::theme::minified("plain/copy-page.js")
                .as_bytes()
                .into(),
        ),
        Item::Empty => text(String::new()),
        Item::Page(_) | Item::Listing(_) | Item::SourcePage(_) | Item::Print | Item::NotFound => {
            Body::Page(Draft::new(plan, path, item, site_url)?.render(buffers)?)
        }
    })
}

fn read(plan: &Plan, file: NodeId) -> Result<Vec<u8>, Diagnostic> {
    let failure = |error| unreadable(error).error_in(&plan.tree.shown(file));
    content::published_bytes(&plan.project, &plan.tree, file).map_err(failure)
}
