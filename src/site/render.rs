//! The content of each file of the site.

use std::borrow::Cow;
use std::path::PathBuf;

use super::attachments::Raw;
use super::documents::{Page, guarded};
use super::hosting::NOT_FOUND_FILE;
use super::href::Origin;
use super::routes::Item;
use super::{Site, source_page};
use crate::diagnostic::Diagnostic;
use crate::encoding;
use crate::escape::push_url_path;
use crate::markdown::{Link, Target};
use crate::search::{self, SearchHeading, SearchPage};
use crate::source::{self, NodeId};
use crate::theme::{PageKind, PageView};

pub(crate) enum Body<'a> {
    /// A page in the theme's frame.
    Page(&'a [u8]),
    Bytes(Cow<'a, [u8]>),
    /// A file of the repository, as it is.
    File {
        path: PathBuf,
        is_source_text: bool,
    },
}

/// Memory that one page after another is rendered into.
#[derive(Default)]
pub(crate) struct Buffers {
    content: String,
    page: Vec<u8>,
}

impl Site {
    /// `None` if the site has no such file. The search index is made by [`Site::search_index`].
    pub(crate) fn body<'a>(
        &'a self,
        path: &str,
        buffers: &'a mut Buffers,
    ) -> Option<Result<Body<'a>, Diagnostic>> {
        Some(self.render(path, *self.routes.items.get(path)?, None, buffers))
    }

    /// The page for a path that the site lacks, when it is served at the top of a host.
    pub(crate) fn local_not_found<'a>(
        &'a self,
        buffers: &'a mut Buffers,
    ) -> Option<Result<Body<'a>, Diagnostic>> {
        Some(self.render(
            NOT_FOUND_FILE,
            *self.routes.items.get(NOT_FOUND_FILE)?,
            Some("/"),
            buffers,
        ))
    }

    pub(crate) fn search_index(&self, emit: &(dyn Fn(&str, &[u8]) + Sync)) {
        if !self.project.config.search {
            return;
        }
        let with_url = |(&file, page)| {
            let mut url = String::new();
            push_url_path(
                &mut url,
                self.routes
                    .page_path(file)
                    .filter(|&path| path != NOT_FOUND_FILE)?,
            );
            Some((file, page, url))
        };
        let listed: Vec<(NodeId, &Page, String)> =
            self.content.pages.iter().filter_map(with_url).collect();
        let pages = listed.iter().map(|(file, page, url)| {
            let document = page.document();
            let headings = document.headings.iter();
            let headings = headings.map(|heading| SearchHeading {
                id: &heading.id,
                text: &heading.text,
                text_offset: heading.text_offset,
            });
            SearchPage {
                url,
                title: self.title(*file),
                text: &document.text,
                headings: headings.collect(),
            }
        });
        search::build(&pages.collect::<Vec<_>>(), emit);
    }

    pub(super) fn render<'a>(
        &'a self,
        path: &str,
        item: Item,
        site_url: Option<&str>,
        buffers: &'a mut Buffers,
    ) -> Result<Body<'a>, Diagnostic> {
        let text = |text: String| Body::Bytes(text.into_bytes().into());
        Ok(match item {
            Item::Raw(file) => {
                let attachment = self.content.attachments.get(&file);
                let is_source_text = attachment.is_some_and(|attachment| {
                    attachment.line_count.is_some() || attachment.raw == Raw::Defused
                });
                Body::File {
                    path: self.tree.disk_path(file),
                    is_source_text,
                }
            }
            Item::ThemeAsset(number) => {
                Body::Bytes(self.theme.assets()[number].bytes.as_slice().into())
            }
            Item::RedirectTo(page) => text(self.redirect_page(path, page)),
            Item::Sitemap => text(self.sitemap()),
            Item::Empty => text(String::new()),
            Item::Page(_) | Item::Listing(_) | Item::SourcePage(_) | Item::NotFound => {
                let mut origin = Origin::page(path);
                if path == NOT_FOUND_FILE {
                    origin.site_url = site_url
                        .or(self.project.config.base_url.as_deref())
                        .or(Some("/"));
                }
                let name = item.source().map_or(path, |node| self.tree.path(node));
                guarded(|| Ok(self.render_page(origin, item, buffers)))
                    .map_err(|problem| problem.error_in(name))??;
                Body::Page(&buffers.page)
            }
        })
    }

    fn render_page(
        &self,
        origin: Origin,
        item: Item,
        buffers: &mut Buffers,
    ) -> Result<(), Diagnostic> {
        let Buffers { content, page: out } = buffers;
        content.clear();
        out.clear();
        let node = item.source().unwrap_or(NodeId::ROOT);
        let mut view = self.frame(&origin, node);
        match (item, self.page(node)) {
            (Item::Page(_), Some(page)) => {
                let origin = Origin {
                    file: Some(node),
                    inlines_images: page.inlines_images,
                    ..origin
                };
                let mut destinations = page.destinations.iter();
                let target = |link: &Link| {
                    destinations.next().map_or(Target::AsWritten, |to| {
                        self.href(&origin, link, to).into_target()
                    })
                };
                page.document().write_html(content, target);
                self.describe_page(&mut view, &origin, node, page.document());
            }
            (Item::SourcePage(_), _) => {
                let bytes = std::fs::read(self.tree.disk_path(node))
                    .map_err(|error| source::unreadable(error).error_in(view.source_path))?;
                source_page::write_html(
                    view.title,
                    &encoding::decode(bytes).text,
                    &self.project.markdown_options(&[]),
                    content,
                );
                view.kind = PageKind::Source;
                view.raw_url = self.routes.raw_path(node).map(|path| origin.url_to(path));
                view.edit_url = self.edit_url(node);
            }
            (Item::Listing(_), _) => {
                view.kind = PageKind::Listing;
                view.listing = self.listing(&origin, node);
            }
            _ => {
                view = PageView {
                    title: "Page not found",
                    root: view.root,
                    path: view.path,
                    banner: view.banner,
                    ..PageView::default()
                }
            }
        }
        if origin.site_url.is_some() {
            view.kind = PageKind::NotFound;
            view.canonical_url = None;
        }
        view.content = content;
        self.theme.render(&view, out)
    }
}
