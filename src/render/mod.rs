//! The stage that makes the content of each file of the site.

mod frame;
mod hosting;
mod languages;
mod plain;
mod print;
mod search;
mod sidebar;
mod source_page;
mod standalone;
mod trail;
mod versions;

use std::borrow::Cow;
use std::path::PathBuf;

use self::frame::{describe_page, edit_url, frame, listing};
use self::hosting::{configured_redirect, redirect_to_page, sitemap, sitemap_part};
pub(crate) use self::search::search_index;
pub(crate) use self::standalone::{render_fragment, render_standalone};
pub(crate) use self::versions::{Places, VERSION_LIST, Written, alias_page, shared_files};
use crate::content;
use crate::diagnostic::Diagnostic;
use crate::encoding;
use crate::guard::guarded;
use crate::labels::Label;
use crate::markdown::Link;
use crate::plan::{Href, Item, NOT_FOUND_FILE, Origin, Plan};
use crate::source::NodeId;
use crate::store::unreadable;
use crate::theme::{PageKind, PageView};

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

/// `None` if the site has no such file. The search index is made by [`search_index`].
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
            let mut origin = plan.origin(path);
            origin.language = plan.language_of(item.source().unwrap_or(NodeId::ROOT));
            if path == NOT_FOUND_FILE {
                origin.site_url = site_url
                    .or(plan.project.config.base_url.as_deref())
                    .or(Some("/"));
            }
            let name = item
                .source()
                .map_or(path.to_owned(), |node| plan.tree.shown(node));
            guarded(|| Ok(render_page(plan, origin, item, buffers)))
                .map_err(|problem| problem.error_in(&name))??;
            Body::Page(&buffers.page)
        }
    })
}

fn render_page(
    plan: &Plan,
    origin: Origin,
    item: Item,
    buffers: &mut Buffers,
) -> Result<(), Diagnostic> {
    let Buffers { content, page: out } = buffers;
    content.clear();
    out.clear();
    let node = item.source().unwrap_or(NodeId::ROOT);
    let mut view = frame(plan, &origin, node);
    match (item, plan.page(node)) {
        (Item::Page(_), Some(page)) => {
            write_document(plan, &origin, node, content);
            hosting::push_section_redirects(plan, origin.path, content);
            describe_page(plan, &mut view, &origin, node, page.document());
        }
        (Item::SourcePage(_), _) => {
            let bytes = read(plan, node)?;
            if plan.page(node).is_some() {
                view.title = plan.tree.name(node);
            }
            source_page::write_html(
                view.title,
                &encoding::decode(bytes).text,
                &plan.project.markdown_options(None, &[]),
                content,
            );
            view.kind = PageKind::Source;
            view.raw_url = plan.routes.raw_path(node).map(|path| origin.url_to(path));
            view.edit_url = edit_url(plan, node);
        }
        (Item::Print, _) => {
            (view.kind, view.title, view.has_heading) = (PageKind::Print, view.banner.title, true);
            view.canonical_url = None;
            view.languages.clear();
            print::write_html(plan, &origin, view.title, content);
        }
        (Item::Listing(_), _) => {
            view.kind = PageKind::Listing;
            view.listing = listing(plan, &origin, node);
        }
        _ => {
            view = PageView {
                title: plan.labels(NodeId::ROOT).get(Label::NotFound),
                root: view.root,
                path: view.path,
                banner: view.banner,
                version: view.version,
                ..PageView::default()
            }
        }
    }
    if origin.site_url.is_some() {
        view.kind = PageKind::NotFound;
        view.languages.clear();
        view.canonical_url = None;
    }
    view.content = content;
    plan.theme.render(&view, out)
}

/// The HTML of a page, with its links as they lead from `origin`.
fn write_document(plan: &Plan, origin: &Origin, file: NodeId, out: &mut String) {
    let Some(page) = plan.page(file) else { return };
    let origin = Origin {
        file: Some(file),
        inlines_images: page.inlines_images,
        ..*origin
    };
    let mut destinations = page.destinations.iter();
    page.document().write_html(out, |link: &Link| {
        destinations
            .next()
            .map_or(Href::AS_WRITTEN, |to| plan.href(&origin, link, to))
    });
}

fn read(plan: &Plan, file: NodeId) -> Result<Vec<u8>, Diagnostic> {
    let failure = |error| unreadable(error).error_in(&plan.tree.shown(file));
    content::published_bytes(&plan.project, &plan.tree, file).map_err(failure)
}
