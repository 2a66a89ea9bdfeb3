//! From a link as it is written to the file or folder that it means.

use super::{LocalUrl, index_rank, percent_decoded};
use crate::paths;
use crate::project::{Project, Toolset, UrlStyle};
use crate::source::{Lookup, NodeId, Tree, Withheld};
use crate::store::Kind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    /// The page that holds the link.
    Here,
    Node(NodeId),
    /// It exists, but may not be read. The path starts at the top of the repository.
    Withheld {
        path: String,
        is_folder: bool,
        reason: Withheld,
    },
    /// A page of the forge, reached as in `../../issues`, or one that only another tool can make.
    Forge(String),
    /// `folder` exists, and holds no `name`.
    Missing {
        folder: NodeId,
        name: String,
    },
    /// Nothing there, and outside the folder being built.
    Outside,
    /// Another site on the same host, by a link that was written in this folder of ours.
    Beyond {
        folder: String,
    },
}

impl Destination {
    pub(crate) fn exists(&self) -> bool {
        !matches!(self, Destination::Missing { .. } | Destination::Outside)
    }
}

pub(crate) struct Resolver<'a> {
    pub project: &'a Project,
    pub tree: &'a Tree,
    pub tools: &'a Toolset,
}

impl Resolver<'_> {
    pub(crate) fn resolve_in(&self, file: NodeId, url: &str) -> Destination {
        let found = self.by_address(file, url, || self.resolve_from_file(file, url));
        self.in_language(file, url, found)
    }

    /// A symlinked page's links may have been written for either of its places.
    fn resolve_from_file(&self, file: NodeId, url: &str) -> Destination {
        let from = |file| self.resolve(self.tree.path(self.tree.parent(file)), url);
        let from_file = || or_else(from(file), || self.tree.symlink_target(file).map(from));
        match self.url_folder(file) {
            None => from_file(),
            // Only a URL ends so, and from the file it could name another page.
            Some(folder) if LocalUrl::split(url).path.ends_with('/') => {
                Some(self.resolve(folder, url))
                    .filter(Destination::exists)
                    .unwrap_or_else(from_file)
            }
            Some(folder) => or_else(from_file(), || Some(self.resolve(folder, url))),
        }
    }

    /// The folder that a page's URL names, if its author may have written links from there.
    fn url_folder(&self, file: NodeId) -> Option<&str> {
        let is_directory = self.project.config.urls == UrlStyle::Directories
            || (!self.tools.all.is_empty()
                && self
                    .tools
                    .docs_for(&self.tree.store_path(file))
                    .is_some_and(|docs| docs.has_directory_links));
        paths::markdown_stem(self.tree.path(file))
            .filter(|_| is_directory && index_rank(self.tree.name(file)).is_none())
    }

    pub(crate) fn resolve(&self, folder: &str, url: &str) -> Destination {
        let written = LocalUrl::split(url).path;
        if written.is_empty() {
            return Destination::Here;
        }
        let decoded = percent_decoded(written);
        // A file's name may itself hold something like `%20`.
        let found = or_else(self.follow(folder, &decoded), || {
            (decoded != written).then(|| self.follow(folder, written))
        });
        let found = or_else(found, || self.in_wiki(self.tree.find(folder)?, &decoded));
        let found = or_else(found, || {
            self.through_forge(&paths::join(self.project.prefix(), folder), &decoded)
        });
        self.or_beyond(found, folder, written)
    }

    fn follow(&self, folder: &str, path: &str) -> Destination {
        let prefix = self.project.prefix();
        let from =
            |start: &str, path: &str| self.locate(paths::follow(start, path), path.ends_with('/'));
        let folder = paths::join(prefix, folder);
        if !path.starts_with('/') {
            return from(&folder, path);
        }
        let docs = self.tools.docs_for(&folder);
        let roots = docs
            .iter()
            .flat_map(|docs| &docs.link_roots)
            .map(String::as_str);
        let submodule =
            Some(self.tree.repository_of(self.project, &folder).0).filter(|top| !top.is_empty());
        let tried = roots
            .chain(submodule)
            .chain([prefix, ""])
            .map(|root| from(root, path));
        let on_host = self.below_base_url(path).map(|rest| from(prefix, rest));
        tried
            .chain(on_host)
            .find(Destination::exists)
            .unwrap_or_else(|| from(prefix, path))
    }

    /// The rest of a path that spells out the site's place on its host.
    fn below_base_url<'a>(&self, path: &'a str) -> Option<&'a str> {
        let place = self
            .project
            .config
            .base_url
            .as_deref()?
            .splitn(4, '/')
            .nth(3)?;
        path[1..].strip_prefix(place)
    }

    /// `path` starts at the top of the repository.
    pub(super) fn locate(
        &self,
        (path, steps_above): (String, usize),
        wants_folder: bool,
    ) -> Destination {
        if steps_above > 0 {
            return Destination::Outside;
        }
        let exact = self.find(&path);
        // `guide` beside `guide.md` is often only the folder of its images.
        let is_bare_folder =
            matches!(exact, Destination::Node(id) if !wants_folder && self.lacks_index(id, &path));
        if exact.exists() && !is_bare_folder {
            return exact;
        }
        let page = paths::strip_extension(&path, &["html"]).unwrap_or(&path);
        let as_markdown = ["md", "markdown", "MD"]
            .iter()
            .map(|extension| self.find(&format!("{page}.{extension}")));
        let as_index =
            (paths::name(&path) == "index.html").then(|| self.find(paths::parent(&path)));
        as_markdown
            .chain(as_index)
            .find(Destination::exists)
            .unwrap_or(exact)
    }

    fn lacks_index(&self, id: NodeId, path: &str) -> bool {
        self.tree.is_folder(id)
            && self.find(&format!("{path}.md")).exists()
            && ["README.md", "readme.md", "index.md"]
                .iter()
                .all(|name| self.tree.child(id, name).is_none())
    }

    pub(super) fn find(&self, path: &str) -> Destination {
        let reason = match paths::below(self.project.prefix(), path)
            .map(|inside| self.tree.lookup(inside))
        {
            Some(Lookup::Found(id)) => return Destination::Node(id),
            Some(Lookup::Missing { folder, name }) => {
                return Destination::Missing {
                    folder,
                    name: name.to_owned(),
                };
            }
            Some(Lookup::Withheld(reason)) => reason,
            None => Withheld::Outside,
        };
        match self.project.store.kind(path) {
            Some(kind) => Destination::Withheld {
                path: path.to_owned(),
                is_folder: kind == Kind::Folder,
                reason,
            },
            None => Destination::Outside,
        }
    }
}

/// The first destination, unless only the second exists.
fn or_else(first: Destination, second: impl FnOnce() -> Option<Destination>) -> Destination {
    if first.exists() {
        first
    } else {
        second().filter(Destination::exists).unwrap_or(first)
    }
}
