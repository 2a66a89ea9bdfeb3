//! Reading a configuration that is a program, and telling once of what only running it would show.

use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::paths;
use crate::project::files::ConfigFiles;

pub(super) struct Program<'f> {
    pub files: &'f ConfigFiles<'f>,
    /// About the first thing that could not be read.
    pub note: Option<Diagnostic>,
}

impl Program<'_> {
    /// What a file exports. `None` if it is missing, and with a note if it cannot be read.
    pub(super) fn export(&mut self, path: &str) -> Option<Node> {
        let files = self.files;
        if let Err(mistake) = files.text(path).transpose()? {
            self.note.get_or_insert(super::as_note(mistake));
            return None;
        }
        let load = |path: &str| Some((files.text(path).ok()??, files.shown(path)));
        let exported = Node::from_script(path, &load);
        if exported.is_none() {
            self.pass_over(&files.shown(path), Position::START);
        }
        exported.filter(|node| self.is_literal(node))
    }

    /// The first of the files with this stem that exists.
    pub(super) fn find(&self, folder: &str, stem: &str) -> Option<String> {
        let mut names = Node::SCRIPT_EXTENSIONS
            .iter()
            .map(|it| paths::join(folder, &format!("{stem}.{it}")));
        names.find(|path| self.files.exists(path))
    }

    pub(super) fn is_literal(&mut self, node: &Node) -> bool {
        if node.is_computed() {
            self.pass_over(&node.file, node.position);
        }
        !node.is_computed()
    }

    /// The value at a path of keys, if it is there and all on the way is a literal.
    pub(super) fn get<'n>(&mut self, node: &'n Node, path: &str) -> Option<&'n Node> {
        path.split('.').try_fold(node, |node, key| {
            node.get(key).filter(|it| self.is_literal(it))
        })
    }

    fn pass_over(&mut self, file: &str, position: Position) {
        let message = "this is no literal, and the file is never run; folders and front matter stand in for what it would give";
        self.note.get_or_insert_with(|| {
            Problem::new(Code::Unsupported, position, message).warning_in(file)
        });
    }
}
