//! A page in the theme's frame, in two steps: what is known without its text, and then the page.

use super::frame::{describe_page, edit_url, frame};
use super::listing::listing;
use super::{Buffers, print, read, redirects, source_page};
use crate::cache::{Fingerprint, fingerprint};
use crate::content::Page;
use crate::diagnostic::Diagnostic;
use crate::encoding;
use crate::guard::guarded;
use crate::labels::Label;
use crate::markdown::Link;
use crate::plan::{Href, Item, NOT_FOUND_FILE, Origin, Plan};
use crate::source::NodeId;
use crate::theme::{PageKind, PageView};

pub(crate) struct Draft<'a> {
    plan: &'a Plan,
    origin: Origin<'a>,
    item: Item,
    view: PageView<'a>,
    /// Where a document's links lead.
    hrefs: Vec<Href>,
    /// What follows a document.
    script: String,
}

impl<'a> Draft<'a> {
    /// `site_url` is where the links of `404.html` start, if not at the site's address.
    pub(crate) fn new(
        plan: &'a Plan,
        path: &'a str,
        item: Item,
        site_url: Option<&'a str>,
    ) -> Result<Draft<'a>, Diagnostic> {
        let node = item.source().unwrap_or(NodeId::ROOT);
        let mut origin = plan.origin(path);
        origin.language = plan.language_of(node);
        if path == NOT_FOUND_FILE {
            origin.site_url = site_url
                .or(plan.project.config.base_url.as_deref())
                .or(Some("/"));
        }
        let mut script = String::new();
        let (view, hrefs) = guarded_for(plan, path, item, || {
            redirects::push_section_redirects(plan, path, &mut script);
            let page = plan.page(node).filter(|_| matches!(item, Item::Page(_)));
            let hrefs = page.map(|page| hrefs(plan, &origin, node, page));
            (
                describe(plan, &origin, item, node),
                hrefs.unwrap_or_default(),
            )
        })?;
        Ok(Draft {
            plan,
            origin,
            item,
            view,
            hrefs,
            script,
        })
    }

    /// Of all that a document's page depends on but the theme. `None` for other pages, and without a cache.
    pub(crate) fn fingerprint(&self) -> Option<Fingerprint> {
        let Item::Page(file) = self.item else {
            return None;
        };
        let document = self.plan.page(file)?.parsed.fingerprint()?;
        let hrefs = Vec::from_iter(self.hrefs.iter().map(|it| (&it.url, it.fault.is_some())));
        Some(fingerprint((document, hrefs, &self.view, &self.script)))
    }

    pub(crate) fn render(mut self, buffers: &mut Buffers) -> Result<&[u8], Diagnostic> {
        let Buffers { content, page } = buffers;
        content.clear();
        page.clear();
        guarded_for(self.plan, self.origin.path, self.item, || {
            self.write_content(content)?;
            let view = PageView {
                content,
                ..self.view
            };
            self.plan.theme.render(&view, page)
        })??;
        Ok(page)
    }

    fn write_content(&mut self, out: &mut String) -> Result<(), Diagnostic> {
        let (plan, origin, title) = (self.plan, &self.origin, self.view.title);
        match self.item {
            Item::Page(file) => {
                if let Some(page) = plan.page(file) {
                    write_with(page, std::mem::take(&mut self.hrefs), out);
                }
                out.push_str(&self.script);
            }
            Item::SourcePage(file) => {
                let text = encoding::decode(read(plan, file)?).text;
                let options = plan.project.markdown_options(None, &[]);
                source_page::write_html(title, &text, &options, out);
            }
            Item::Print => print::write_html(plan, origin, title, out),
            _ => {}
        }
        Ok(())
    }
}

fn guarded_for<T>(
    plan: &Plan,
    path: &str,
    item: Item,
    work: impl FnOnce() -> T,
) -> Result<T, Diagnostic> {
    guarded(|| Ok(work())).map_err(|problem| {
        let source = item.source().map(|node| plan.tree.shown(node));
        problem.error_in(source.as_deref().unwrap_or(path))
    })
}

fn describe<'a>(plan: &'a Plan, origin: &Origin<'a>, item: Item, node: NodeId) -> PageView<'a> {
    let mut view = frame(plan, origin, node);
    match (item, plan.page(node)) {
        (Item::Page(_), Some(page)) => {
            describe_page(plan, &mut view, origin, node, page.document())
        }
        (Item::SourcePage(_), page) => {
            if page.is_some() {
                view.title = plan.tree.name(node);
            }
            view.kind = PageKind::Source;
            view.raw_url = plan.routes.raw_path(node).map(|path| origin.url_to(path));
            view.edit_url = edit_url(plan, node);
        }
        (Item::Print, _) => {
            (view.kind, view.title, view.has_heading) = (PageKind::Print, view.banner.title, true);
            view.canonical_url = None;
            view.languages.clear();
        }
        (Item::Listing(_), _) => {
            view.kind = PageKind::Listing;
            view.listing = listing(plan, origin, node);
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
    view
}

/// The HTML of a page, with its links as they lead from `origin`.
pub(super) fn write_document(plan: &Plan, origin: &Origin, file: NodeId, out: &mut String) {
    if let Some(page) = plan.page(file) {
        write_with(page, hrefs(plan, origin, file, page), out);
    }
}

fn write_with(page: &Page, hrefs: Vec<Href>, out: &mut String) {
    let mut hrefs = hrefs.into_iter();
    let next = |_: &Link| hrefs.next().unwrap_or(Href::AS_WRITTEN);
    if let Some(html) = page.parsed.html() {
        page.document().fill_slots(&html, out, next);
    }
}

fn hrefs(plan: &Plan, origin: &Origin, file: NodeId, page: &Page) -> Vec<Href> {
    let origin = Origin {
        file: Some(file),
        inlines_images: page.inlines_images,
        ..*origin
    };
    let href = |(link, to)| plan.href(&origin, link, to);
    page.links().map(href).collect()
}
