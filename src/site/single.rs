//! One document on its own, as a fragment or as a page that needs no other file.

use std::path::Path;

use super::attachments::{self, MAX_INLINED_BYTES};
use super::documents::{NAVBAR_FILE, guarded};
use super::frame::describe_document;
use super::href::anchor_as_on_github;
use super::resolve::{Destination, LocalUrl, Resolver, percent_decoded};
use super::{Project, root_for_file};
use crate::config::Overrides;
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::markdown::{self, Document, Link, LinkKind, Options, Target};
use crate::theme::{Banner, PageKind, PageView};
use crate::{paths, source};

const STANDARD_INPUT: &str = "<stdin>";

/// A parsed document, with the project whose settings apply to it.
pub(crate) struct Input {
    project: Project,
    /// From the project's root.
    path: String,
    /// As the user gave it.
    name: String,
    document: Document,
}

impl Input {
    /// Without a file, reads standard input as if it stood in the current folder.
    pub(crate) fn read(file: Option<&Path>, overrides: &Overrides) -> Result<Input, Diagnostic> {
        let name = file.map_or(STANDARD_INPUT.to_owned(), |file| file.display().to_string());
        if let Some(file) = file.filter(|file| !file.exists() || file.is_dir()) {
            let cause = if file.is_dir() {
                "is a folder; `mdtiles build` takes those"
            } else {
                "does not exist"
            };
            return Err(Diagnostic::general(
                Code::Usage,
                format!("`{name}` {cause}"),
            ));
        }
        let current = Path::new(".").canonicalize().ok();
        let (root, path) = root_for_file(
            file.unwrap_or(Path::new(STANDARD_INPUT)),
            current.as_deref(),
        )?;
        let project = Project::open(&root, overrides)?;
        let limit = project.config.input_limit;
        let parse = || {
            let decoded = match file {
                Some(file) => source::read_text(file, limit)?.0,
                None => source::read_standard_input(limit)?,
            };
            let mut document = markdown::parse(&decoded.text, &options_for(&project, &path))?;
            document.problems.extend(decoded.problem);
            Ok(document)
        };
        let document = guarded(parse).map_err(|problem| problem.error_in(&name))?;
        Ok(Input {
            project,
            path,
            name,
            document,
        })
    }

    fn warnings(&self, more: Vec<Problem>) -> Vec<Diagnostic> {
        let config = &self.project.config;
        let problems = self
            .document
            .problems
            .iter()
            .cloned()
            .chain(more)
            .filter(|problem| !config.silences(problem.code, &self.path));
        let mut warnings: Vec<_> = problems
            .map(|problem| problem.warning_in(&self.name))
            .chain(config.warnings.iter().cloned())
            .collect();
        warnings.sort();
        warnings
    }
}

/// The HTML and its warnings. Links stay as they were written.
pub(crate) fn render_fragment(input: &Input) -> (Vec<u8>, Vec<Diagnostic>) {
    let mut html = String::new();
    input.document.write_html(&mut html, |_| Target::AsWritten);
    (html.into_bytes(), input.warnings(Vec::new()))
}

/// The HTML and its warnings. Images go inside, and other files are linked on the forge if it is known.
pub(crate) fn render_standalone(input: &Input) -> Result<(Vec<u8>, Vec<Diagnostic>), Diagnostic> {
    let Input {
        project, document, ..
    } = input;
    let mut rules = project.rules();
    rules.focus = Some(input.path.clone());
    rules.only = Some(linked_paths(input));
    let tree = project.scan(rules)?;
    let mut embedder = Embedder {
        resolver: Resolver {
            project,
            tree: &tree,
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
        .or(paths::markdown_stem(name))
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
    project.load_theme()?.render(&view, &mut html)?;
    Ok((html, input.warnings(embedder.problems)))
}

fn options_for(project: &Project, path: &str) -> Options {
    let options = project.markdown_options(&[]);
    let read_navbar = |folder: &str| {
        source::read_text(
            &project.root.join(folder).join(NAVBAR_FILE),
            project.config.input_limit,
        )
        .ok()
    };
    let nearest = paths::folders_above(path)
        .rev()
        .chain([""])
        .find_map(read_navbar);
    match nearest.and_then(|(decoded, _)| markdown::parse_navbar(&decoded.text, &options).ok()) {
        Some(navbar) => project.markdown_options(&navbar.extensions),
        None => options,
    }
}

/// All that the document's links could mean, so that the rest of a large repository is not walked.
fn linked_paths(input: &Input) -> Vec<String> {
    let (project, mut found) = (&input.project, Vec::new());
    for link in &input.document.links {
        let written = percent_decoded(LocalUrl::split(&link.url).path);
        let starts = [
            paths::join(project.prefix(), paths::parent(&input.path)),
            project.prefix().to_owned(),
            String::new(),
        ];
        let meant = starts.iter().map(|start| paths::follow(start, &written).0);
        found.extend(
            meant.filter_map(|path| Some(paths::below(project.prefix(), &path)?.to_owned())),
        );
    }
    found.sort_unstable();
    found.dedup();
    let real =
        |path: &String| paths::within(&project.root, &project.root.join(path).canonicalize().ok()?);
    found.extend(found.iter().filter_map(real).collect::<Vec<_>>());
    found
}

struct Embedder<'a> {
    resolver: Resolver<'a>,
    document: &'a Document,
    folder: &'a str,
    embedded_bytes: u64,
    problems: Vec<Problem>,
}

impl Embedder<'_> {
    fn target(&mut self, link: &Link) -> Target {
        let destination = self.resolver.resolve(self.folder, &link.url);
        if destination == Destination::Here {
            let fragment = percent_decoded(LocalUrl::split(&link.url).fragment);
            let anchor = anchor_as_on_github(self.document, &fragment);
            return anchor.map_or(Target::AsWritten, |anchor| {
                Target::Url(format!("#{anchor}"))
            });
        }
        if link.kind == LinkKind::Hyperlink {
            return self
                .forge_url(link, &destination)
                .map_or(Target::AsWritten, Target::Url);
        }
        self.embed(&destination)
            .map(Target::Url)
            .unwrap_or_else(|(code, cause)| {
                self.problems.push(Problem::new(
                    code,
                    link.position,
                    format!("`{}` {cause}", LocalUrl::split(&link.url).path),
                ));
                Target::Broken
            })
    }

    fn forge_url(&self, link: &Link, destination: &Destination) -> Option<String> {
        let Resolver { project, tree } = self.resolver;
        let repository = project.repository.as_ref()?;
        let url = match destination {
            &Destination::Node(node) => {
                repository.file_url(&paths::join(project.prefix(), tree.path(node)))
            }
            Destination::Withheld { path, .. } => repository.file_url(path),
            Destination::Forge(url) => url.clone(),
            _ => return None,
        };
        Some(url + link.url.find('#').map_or("", |hash| &link.url[hash..]))
    }

    fn embed(&mut self, destination: &Destination) -> Result<String, (Code, String)> {
        let tree = self.resolver.tree;
        let path = match destination {
            &Destination::Node(file) if attachments::is_media(tree.name(file)) => {
                tree.disk_path(file)
            }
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
        let total = self.embedded_bytes + path.metadata().map_or(0, |metadata| metadata.len());
        if total > MAX_INLINED_BYTES {
            return Err((
                Code::Limit,
                format!("would take the page over {MAX_INLINED_BYTES} bytes (MAX_INLINED_BYTES)"),
            ));
        }
        self.embedded_bytes = total;
        attachments::data_url(&path)
            .map_err(|error| (Code::Unreadable, format!("cannot be read: {error}")))
    }
}
