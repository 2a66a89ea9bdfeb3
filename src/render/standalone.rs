//! One document on its own, as a fragment or as a page that needs no other file.

use super::frame::describe_document;
use crate::content::{
    self, Destination, LocalUrl, MAX_INLINED_BYTES, Resolver, Single, percent_decoded,
};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::markdown::{Document, Href, Link, LinkKind, Naming};
use crate::paths;
use crate::plan::anchor_as_on_github;
use crate::source;
use crate::theme::{Banner, PageKind, PageView};

/// The HTML and its warnings. Links stay as they were written.
pub(crate) fn render_fragment(input: &Single) -> (Vec<u8>, Vec<Diagnostic>) {
    let mut html = String::new();
    input.document.write_html(&mut html, |_| <Href>::AS_WRITTEN);
    (html.into_bytes(), input.warnings(Vec::new()))
}

/// The HTML and its warnings. Images go inside, and other files are linked on the forge if it is known.
pub(crate) fn render_standalone(input: &Single) -> Result<(Vec<u8>, Vec<Diagnostic>), Diagnostic> {
    let Single {
        project, document, ..
    } = input;
    let tree = input.linked_files()?;
    let mut embedder = Embedder {
        resolver: Resolver {
            project,
            tree: &tree,
            tools: &input.tools,
        },
        document,
        folder: paths::parent(&input.path),
        embedded_bytes: 0,
        problems: Vec::new(),
    };
    let mut content = String::new();
    document.write_html(&mut content, |link| embedder.target(link));

    let name = paths::name(&input.path);
    let title = document
        .title
        .as_deref()
        .or(paths::page_stem(name))
        .unwrap_or(project.name());
    let banner = Banner {
        title,
        home_url: "#top".to_owned(),
        ..Banner::default()
    };
    let mut view = PageView {
        kind: PageKind::Standalone,
        source_path: &input.path,
        title,
        content: &content,
        banner,
        ..PageView::default()
    };
    describe_document(&mut view, document);
    let mut html = Vec::new();
    let theme = source::load_theme(project, &tree)?;
    theme.render(&view, &mut html)?;
    Ok((
        html,
        [input.warnings(embedder.problems), theme.warnings].concat(),
    ))
}

struct Embedder<'a> {
    resolver: Resolver<'a>,
    document: &'a Document,
    folder: &'a str,
    embedded_bytes: u64,
    problems: Vec<Problem>,
}

impl Embedder<'_> {
    fn target(&mut self, link: &Link) -> Href {
        let destination = self.resolver.resolve(self.folder, &link.url);
        let is_image = link.kind != LinkKind::Hyperlink && destination.exists();
        if link.naming == Naming::WikiOrText && !is_image {
            return Href::AS_WRITTEN;
        }
        if destination == Destination::Here {
            let fragment = percent_decoded(LocalUrl::split(&link.url).fragment);
            let anchor = anchor_as_on_github(self.document, &fragment);
            return anchor.map_or(Href::AS_WRITTEN, |anchor| Href::url(format!("#{anchor}")));
        }
        if link.kind == LinkKind::Hyperlink {
            return self
                .forge_url(link, &destination)
                .map_or(Href::AS_WRITTEN, Href::url);
        }
        if let Destination::Forge(url) = &destination {
            return Href::url(url.replacen("/blob/", "/raw/", 1));
        }
        self.embed(link, &destination)
            .map(Href::url)
            .unwrap_or_else(|(code, cause)| {
                self.problems.push(link.problem(
                    code,
                    format!("`{}` {cause}", LocalUrl::split(&link.url).path),
                ));
                Href::broken(())
            })
    }

    fn forge_url(&self, link: &Link, destination: &Destination) -> Option<String> {
        let Resolver { project, tree, .. } = self.resolver;
        let file_url = |path: &str| {
            let (repository, path) = tree.on_forge(project, path)?;
            Some(repository.file_url(path))
        };
        let url = match destination {
            &Destination::Node(node) => file_url(&tree.store_path(node))?,
            Destination::Withheld { path, .. } => file_url(path)?,
            Destination::Forge(url) => url.clone(),
            _ => return None,
        };
        Some(url + link.url.find('#').map_or("", |hash| &link.url[hash..]))
    }

    fn embed(&mut self, link: &Link, destination: &Destination) -> Result<String, (Code, String)> {
        let tree = self.resolver.tree;
        let file = match destination {
            &Destination::Node(file) if content::is_media(tree.name(file)) => file,
            Destination::Node(_) => {
                return Err((
                    Code::UnpublishedFile,
                    "is no image, video or sound".to_owned(),
                ));
            }
            Destination::Withheld { reason, .. } => {
                return Err((
                    Code::UnpublishedFile,
                    format!("is left out: {}", reason.explanation()),
                ));
            }
            _ => return Err((Code::MissingImage, "does not exist".to_owned())),
        };
        let total = self.embedded_bytes + tree.size(file).unwrap_or(0);
        if total > MAX_INLINED_BYTES {
            return Err((
                Code::Limit,
                format!("would take the page over {MAX_INLINED_BYTES} bytes (MAX_INLINED_BYTES)"),
            ));
        }
        self.embedded_bytes = total;
        let bytes = content::published_bytes(self.resolver.project, tree, file)
            .map_err(|error| (Code::Unreadable, format!("cannot be read: {error}")))?;
        let position = link.position;
        let pointer = content::lfs_pointer(&bytes);
        self.problems.extend(pointer.map(|problem| Problem {
            position,
            ..problem
        }));
        Ok(content::data_url(tree.name(file), &bytes))
    }
}
