//! What an extension may do to a text before the parser reads it.

use std::ops::Range;

use serde_json::{Map, Value};

use super::Text;
use super::sources::Sources;
use super::text::Origin;
use crate::diagnostic::Code;
use crate::markdown::Options;
use crate::markdown::context::excerpt;
use crate::paths;

const MAX_INDENTATION_BYTES: usize = 1000;

/// An extension's hook.
#[derive(Clone, Copy)]
pub(in crate::markdown) struct Rewriter {
    /// Only a text that holds one of these is looked at. With none, every text is.
    pub signs: &'static [&'static str],
    pub rewrite: fn(&Text, &mut Edits),
}

/// Changes an included text once its own directives are carried out.
pub(in crate::markdown) type Finish = Box<dyn FnOnce(Text) -> Text>;

pub(super) struct Edit {
    pub range: Range<usize>,
    pub text: Text,
    /// Whether the rewriter looks at `text` in its turn.
    pub is_nested: bool,
    pub finish: Option<Finish>,
}

/// The changes to one text. They may be made in any order; of two that overlap, the earlier in
/// the text holds.
pub(in crate::markdown) struct Edits<'a, 's> {
    pub options: &'a Options,
    /// The page's.
    pub front_matter: &'a Map<String, Value>,
    /// 0 for the page, 1 for a text that it includes, and so on.
    pub depth: usize,
    pub(super) text: &'a Text,
    pub(super) sources: &'a mut Sources<'s>,
    pub(super) list: Vec<Edit>,
}

impl Edits<'_, '_> {
    /// The folder of the file in which the text at `at` was written.
    pub(in crate::markdown) fn folder_at(&self, at: usize) -> String {
        paths::parent(self.sources.path(self.origin(at).file)).to_owned()
    }

    fn origin(&self, at: usize) -> Origin {
        self.text.origin(at).unwrap_or_default()
    }

    /// Puts made-up text in the place of `range`, which may be empty.
    pub(in crate::markdown) fn replace(&mut self, range: Range<usize>, with: &str) {
        let mut text = Text::default();
        text.push_at(with, self.origin(range.start));
        self.splice(range, text);
    }

    /// Puts text that has positions of its own in the place of `range`.
    pub(in crate::markdown) fn splice(&mut self, range: Range<usize>, text: Text) {
        self.add(Edit {
            range,
            text,
            is_nested: false,
            finish: None,
        });
    }

    /// Like `splice`, and this rewriter then runs on `text` too. Later rewriters see it either way.
    pub(in crate::markdown) fn include(&mut self, range: Range<usize>, text: Text) {
        self.include_then(range, text, None);
    }

    /// Likewise, with `prefix` before each further line.
    pub(in crate::markdown) fn include_indented(
        &mut self,
        range: Range<usize>,
        text: Text,
        prefix: &str,
    ) {
        // Each directive on a line keeps a copy.
        let prefix = &prefix[..prefix.floor_char_boundary(MAX_INDENTATION_BYTES)];
        let prefix = (!prefix.is_empty() && !text.is_empty()).then(|| prefix.to_owned());
        let finish =
            prefix.map(|prefix| Box::new(move |text: Text| text.indented(&prefix)) as Finish);
        self.include_then(range, text, finish);
    }

    pub(in crate::markdown) fn include_then(
        &mut self,
        range: Range<usize>,
        text: Text,
        finish: Option<Finish>,
    ) {
        self.add(Edit {
            range,
            text,
            is_nested: true,
            finish,
        });
    }

    fn add(&mut self, mut edit: Edit) {
        let added = edit.text.len().saturating_sub(edit.range.len());
        if !self.sources.may_add(added, self.origin(edit.range.start)) {
            edit.text = Text::default();
        }
        self.list.push(edit);
    }

    /// The file that the directive at `at` names, from the first of `folders` that has it. If
    /// there is none to be read, the directive gets a warning.
    pub(in crate::markdown) fn read(
        &mut self,
        at: usize,
        folders: &[impl AsRef<str>],
        name: &str,
    ) -> Option<Text> {
        let origin = self.origin(at);
        match self.sources.read(origin, folders, name) {
            Ok(text) => text,
            Err(cause) => {
                self.refuse(at, name, &cause);
                None
            }
        }
    }

    /// Whether `read` would find the file.
    pub(in crate::markdown) fn exists(&mut self, at: usize, folder: &str, name: &str) -> bool {
        let origin = self.origin(at);
        matches!(self.sources.read(origin, &[folder], name), Ok(Some(_)))
    }

    /// The files in a folder and below it, for the directive at `at`. `None` once a limit is passed.
    pub(in crate::markdown) fn list(&mut self, at: usize, folder: &str) -> Option<Vec<String>> {
        self.sources.list(self.origin(at), folder)
    }

    /// The tag, author and so on of the commit that is built. A page that asks is parsed again for each.
    pub(in crate::markdown) fn commit(&self) -> Option<Value> {
        self.sources.reader.commit()
    }

    /// Counts work that adds no text against the page's limit, and says whether it may be done.
    pub(in crate::markdown) fn may_look_at(&mut self, at: usize, bytes: usize) -> bool {
        self.sources.may_look_at(self.origin(at), bytes)
    }

    /// Names the page, in place of its front matter and its first heading.
    pub(in crate::markdown) fn set_title(&mut self, title: &str) {
        self.sources.title = Some(title.to_owned());
    }

    /// Makes the relative links of an included text lead from its own file, not from the page.
    pub(in crate::markdown) fn keep_link_targets(&mut self, included: &Text) {
        if let Some(origin) = included.origin(0) {
            self.sources.keep_link_targets(origin.file);
        }
    }

    /// Reports that a template's tag is taken out.
    pub(in crate::markdown) fn pass_over_tag(&mut self, at: usize, name: &str) {
        let message = format!("the tag `{}` is not run; its text is shown", excerpt(name));
        self.warn(Code::Unsupported, at, message, "");
    }

    /// Reports why `name` is not included.
    pub(in crate::markdown) fn refuse(&mut self, at: usize, name: &str, cause: &str) {
        let message = format!("cannot include `{}`: {cause}", excerpt(name));
        self.warn(Code::BadInclude, at, message, "");
    }

    pub(in crate::markdown) fn warn(
        &mut self,
        code: Code,
        at: usize,
        message: impl Into<String>,
        help: &str,
    ) {
        self.sources
            .warn(code, self.origin(at), message.into(), help);
    }
}
