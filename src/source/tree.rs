//! The files and folders that a walk found, and finding one by its path.

use std::io;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::rules::Rules;
use crate::diagnostic::Diagnostic;
use crate::forge::Repository;
use crate::git::Ignores;
use crate::paths;
use crate::store::Store;

/// A file or folder of one [`Tree`]. Parents come before their children, and siblings sort by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(super) usize);

impl NodeId {
    pub(crate) const ROOT: NodeId = NodeId(0);
}

/// Why a file or folder may not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Withheld {
    Hidden,
    Ignored,
    Excluded,
    Dependencies,
    Output,
    Outside,
    Symlink,
    Unreadable,
}

impl Withheld {
    pub(crate) fn explanation(self) -> &'static str {
        match self {
            Withheld::Hidden => "dot-files are private",
            Withheld::Ignored => "Git ignores it",
            Withheld::Excluded => "`exclude` names it",
            Withheld::Dependencies => "`node_modules` is left out",
            Withheld::Output => "it is the output of a build",
            Withheld::Outside => "it lies outside the folder being built",
            Withheld::Symlink => "it is a symlink to something that is not published",
            Withheld::Unreadable => "it cannot be read",
        }
    }
}

pub(super) struct Node {
    pub path: String,
    pub parent: NodeId,
    pub kind: Kind,
    /// Published only if a link or `copy` asks for it, even if it is Markdown.
    pub on_request: bool,
}

pub(super) enum Kind {
    File,
    Folder(Box<Folder>),
    FileSymlink(NodeId),
    /// Not walked, so loops cannot arise. Paths through it lead to the folder itself.
    FolderSymlink(NodeId),
    Withheld(Withheld),
}

#[derive(Default)]
pub(super) struct Folder {
    pub children: Range<usize>,
    pub ignores: Ignores,
    /// Whether it is the top of a repository, and then whether that is on a forge.
    pub submodule: OnceLock<Option<Option<Repository>>>,
    /// The children whose names are not ASCII, by their composed form.
    composed_names: OnceLock<HashMap<String, NodeId>>,
}

pub(crate) enum Lookup<'a> {
    Found(NodeId),
    /// The path is, or would lie in, something withheld.
    Withheld(Withheld),
    /// `folder` exists, and holds no `name`.
    Missing {
        folder: NodeId,
        name: &'a str,
    },
}

pub(crate) struct Tree {
    pub(super) store: Arc<dyn Store>,
    pub(super) nodes: Vec<Node>,
    pub(super) rules: Rules,
    pub(super) symlinked: HashSet<NodeId>,
    pub(super) pages_by_name: OnceLock<HashMap<String, Vec<NodeId>>>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Tree {
    pub(crate) fn path(&self, id: NodeId) -> &str {
        &self.nodes[id.0].path
    }

    pub(crate) fn name(&self, id: NodeId) -> &str {
        paths::name(self.path(id))
    }

    /// The path from the top of the repository.
    pub(crate) fn store_path(&self, id: NodeId) -> String {
        paths::join(&self.rules.prefix, self.path(id))
    }

    /// The path as diagnostics name it.
    pub(crate) fn shown(&self, id: NodeId) -> String {
        self.rules.shown(self.path(id))
    }

    /// The paths in the store of all that has a wanted name, dot-files too.
    pub(crate) fn named(&self, is_wanted: fn(&str) -> bool) -> Vec<String> {
        let is_visible = |id: &NodeId| !matches!(self.nodes[id.0].kind, Kind::Withheld(reason) if reason != Withheld::Hidden);
        let all = (0..self.nodes.len()).map(NodeId);
        all.filter(|&id| is_wanted(self.name(id)))
            .filter(is_visible)
            .map(|id| self.store_path(id))
            .collect()
    }

    /// The files in a folder of the store and below it, likewise, without those on request.
    pub(crate) fn files_in(&self, folder: &str) -> Vec<String> {
        let top = self.store_path(NodeId::ROOT);
        let start = match paths::below(&top, folder) {
            Some(inside) => self.find(inside),
            None => paths::below(folder, &top).map(|_| NodeId::ROOT),
        };
        let (mut waiting, mut found) = (Vec::from_iter(start), Vec::new());
        while let Some(id) = waiting.pop() {
            match self.is_file(id) {
                _ if self.is_on_request(id) => {}
                true => found.push(self.store_path(id)),
                false => waiting.extend(self.children(id)),
            }
        }
        found.sort_unstable();
        found
    }

    pub(crate) fn disk_path(&self, id: NodeId) -> Option<PathBuf> {
        self.store.disk_path(&self.store_path(id))
    }

    pub(crate) fn size(&self, file: NodeId) -> io::Result<u64> {
        self.store.size(&self.store_path(file))
    }

    pub(crate) fn read(&self, file: NodeId) -> io::Result<Vec<u8>> {
        self.read_start(file, u64::MAX)
    }

    pub(crate) fn read_start(&self, file: NodeId, at_most: u64) -> io::Result<Vec<u8>> {
        self.store.read(&self.store_path(file), at_most)
    }

    /// The root is its own parent.
    pub(crate) fn parent(&self, id: NodeId) -> NodeId {
        self.nodes[id.0].parent
    }

    /// `id`, then each folder above it up to the root.
    pub(crate) fn ancestry(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| {
            (id != NodeId::ROOT).then(|| self.parent(id))
        })
    }

    pub(crate) fn is_folder(&self, id: NodeId) -> bool {
        self.folder(id).is_some()
    }

    pub(crate) fn is_file(&self, id: NodeId) -> bool {
        matches!(self.nodes[id.0].kind, Kind::File | Kind::FileSymlink(_))
    }

    pub(crate) fn is_on_request(&self, id: NodeId) -> bool {
        self.nodes[id.0].on_request
    }

    pub(crate) fn symlink_target(&self, id: NodeId) -> Option<NodeId> {
        match self.nodes[id.0].kind {
            Kind::FileSymlink(target) => Some(target),
            _ => None,
        }
    }

    /// Whether a file is a symlink, or one points at it.
    pub(crate) fn has_symlink(&self, id: NodeId) -> bool {
        self.symlinked.contains(&id)
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len())
            .map(NodeId)
            .filter(|&id| self.is_file(id))
    }

    pub(crate) fn folders(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len())
            .map(NodeId)
            .filter(|&id| self.is_folder(id))
    }

    /// All that a folder holds, withheld or not.
    pub(crate) fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<> {
        self.folder(id)
            .map_or(0..0, |folder| folder.children.clone())
            .map(NodeId)
    }

    /// Names match in any Unicode normalization, since macOS and editors disagree about it.
    pub(crate) fn child(&self, id: NodeId, name: &str) -> Option<NodeId> {
        let folder = self.folder(id)?;
        let siblings = &self.nodes[folder.children.clone()];
        let name_start = if id == NodeId::ROOT {
            0
        } else {
            self.path(id).len() + 1
        };
        if let Ok(at) = siblings.binary_search_by(|node| node.path[name_start..].cmp(name)) {
            return Some(NodeId(folder.children.start + at));
        }
        if name.is_ascii() {
            return None;
        }
        let composed_names = folder.composed_names.get_or_init(|| {
            let children = self
                .children(id)
                .filter(|&child| !self.name(child).is_ascii());
            children
                .map(|child| (self.name(child).nfc().collect(), child))
                .collect()
        });
        composed_names.get(&name.nfc().collect::<String>()).copied()
    }

    pub(crate) fn lookup<'a>(&self, path: &'a str) -> Lookup<'a> {
        let mut id = NodeId::ROOT;
        for name in path.split('/').filter(|name| !name.is_empty()) {
            let Some(child) = self.child(id, name) else {
                return Lookup::Missing { folder: id, name };
            };
            id = match self.nodes[child.0].kind {
                Kind::Withheld(reason) => return Lookup::Withheld(reason),
                Kind::FolderSymlink(target) => target,
                _ => child,
            };
        }
        Lookup::Found(id)
    }

    pub(crate) fn find(&self, path: &str) -> Option<NodeId> {
        match self.lookup(path) {
            Lookup::Found(id) => Some(id),
            _ => None,
        }
    }

    /// Whether a walk would now see this path, which was not there before.
    pub(crate) fn would_admit(&self, path: &str, is_folder: bool) -> bool {
        let folder = self
            .find(paths::parent(path))
            .and_then(|id| self.folder(id));
        folder.is_some_and(|folder| self.rules.admit(path, is_folder, &folder.ignores).is_ok())
    }

    pub(super) fn folder(&self, id: NodeId) -> Option<&Folder> {
        match &self.nodes[id.0].kind {
            Kind::Folder(folder) => Some(folder),
            _ => None,
        }
    }
}
