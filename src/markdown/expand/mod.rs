//! The step before the parser: includes, variables and whatever else rewrites a page's text.
//!
//! Each extension's [`Rewriter`] runs over the whole text in turn. The result is a [`Text`], which
//! knows the file and the offset of every byte, so that what the parser finds can be traced back.

mod edits;
mod sources;
#[cfg(test)]
pub(super) mod tests;
mod text;
mod trace;

use std::sync::Arc;

use serde_json::{Map, Value};

pub(super) use edits::{Edits, Finish, Rewriter};
pub(super) use text::Text;

use super::Options;
use super::head;
use crate::diagnostic::Code;
use edits::Edit;
use sources::Sources;
use text::Origin;

const MAX_INCLUDE_DEPTH: usize = 16;
/// These three count for one page, with all that it includes.
const MAX_INCLUDES: usize = 5000;
const MAX_ADDED_BYTES: usize = 8 << 20;
const MAX_READ_BYTES: usize = 128 << 20;

/// The files that a page may include.
pub(crate) trait Files {
    /// The text at a path from the top of the repository. Its lines end in `\n`, and it has no NUL.
    fn read(&self, path: &str) -> Result<Arc<str>, Unread>;

    /// The paths of the files in a folder and below it.
    fn list(&self, folder: &str) -> Vec<String>;

    /// The tag, author and so on of the commit that the files belong to.
    fn commit(&self) -> Option<Value> {
        None
    }
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Unread {
    Missing,
    /// With the cause, such as "Git ignores it".
    Refused(String),
}

/// Where a page is.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    /// From the top of the repository.
    pub path: &'a str,
    pub files: &'a dyn Files,
}

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &str) -> Result<Arc<str>, Unread> {
        Err(Unread::Refused("only a page can include files".to_owned()))
    }

    fn list(&self, _: &str) -> Vec<String> {
        Vec::new()
    }
}

impl Place<'_> {
    pub(super) const NOWHERE: Place<'static> = Place {
        path: "",
        files: &NoFiles,
    };
}

/// A page's body after the step.
pub(super) struct Expansion<'a> {
    pub text: Text,
    sources: Sources<'a>,
}

/// Rewrites what follows the front matter, which ends at `start`. `None` if nothing applies.
pub(super) fn expand<'a>(
    page: &str,
    start: usize,
    front_matter: &Map<String, Value>,
    place: Place<'a>,
    options: &Options,
) -> Option<Expansion<'a>> {
    let mut expansion: Option<Expansion> = None;
    for rewriter in options.extensions.hooks(|it| it.rewrite) {
        let body = expansion.as_ref().map_or(&page[start..], |it| &it.text);
        if !rewriter.applies_to(body) {
            continue;
        }
        let Expansion { text, sources } = expansion.get_or_insert_with(|| Expansion {
            text: Text::copied(
                &page[start..],
                Origin {
                    file: 0,
                    offset: start,
                },
            ),
            sources: Sources::new(page, place),
        });
        let mut run = Run {
            rewriter,
            options,
            front_matter,
            sources,
        };
        *text = run.apply(std::mem::take(text));
    }
    expansion
}

impl Rewriter {
    fn applies_to(&self, text: &str) -> bool {
        let is_there =
            |sign: &&str| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
        self.signs.is_empty() || self.signs.iter().any(is_there)
    }
}

impl Text {
    pub(super) fn without_front_matter(&self, options: &Options) -> Text {
        self.slice(head::split(self, options).length..self.len())
    }
}

/// One rewriter at work on one page.
struct Run<'r, 'a> {
    rewriter: Rewriter,
    options: &'r Options,
    front_matter: &'r Map<String, Value>,
    sources: &'r mut Sources<'a>,
}

/// A text whose edits are being applied.
struct Frame {
    text: Text,
    edits: std::vec::IntoIter<Edit>,
    done: usize,
    /// The directive in this text that is being carried out.
    directive: Option<Origin>,
    /// With the place where this text starts in the output.
    finish: Option<(Finish, usize)>,
}

impl Run<'_, '_> {
    fn apply(&mut self, text: Text) -> Text {
        let page = self.scan(text, 0);
        if page.edits.len() == 0 {
            return page.text;
        }
        let (mut stack, mut out) = (vec![page], Text::default());
        while let Some(frame) = stack.last_mut() {
            let Some(edit) = frame.edits.next() else {
                out.push_from(&frame.text, frame.done..frame.text.len());
                if let Some((finish, start)) = frame.finish.take() {
                    self.finish(&mut out, finish, start);
                }
                stack.pop();
                continue;
            };
            if edit.range.start < frame.done {
                continue;
            }
            out.push_from(&frame.text, frame.done..edit.range.start);
            frame.done = edit.range.end;
            let origin = frame.text.origin(edit.range.start).unwrap_or_default();
            frame.directive = (!edit.range.is_empty()).then_some(origin);
            if !edit.is_nested {
                out.push(&edit.text);
            } else if let Some(message) = self.obstacle(&stack, &edit.text) {
                self.sources.warn(Code::BadInclude, origin, message, "");
            } else {
                let mut inner = self.scan(edit.text, stack.len());
                inner.finish = edit.finish.map(|finish| (finish, out.len()));
                stack.push(inner);
            }
        }
        out
    }

    fn finish(&mut self, out: &mut Text, finish: Finish, start: usize) {
        let included = out.split_off(start);
        let (length, origin) = (included.len(), included.origin(0).unwrap_or_default());
        let finished = finish(included);
        if self
            .sources
            .may_add(finished.len().saturating_sub(length), origin)
        {
            out.push(&finished);
        }
    }

    fn scan(&mut self, text: Text, depth: usize) -> Frame {
        let mut edits = Edits {
            options: self.options,
            front_matter: self.front_matter,
            depth,
            text: &text,
            sources: self.sources,
            list: Vec::new(),
        };
        if self.rewriter.applies_to(&text) {
            (self.rewriter.rewrite)(&text, &mut edits);
        }
        let mut list = edits.list;
        list.sort_by_key(|edit| (edit.range.start, !edit.range.is_empty()));
        Frame {
            text,
            edits: list.into_iter(),
            done: 0,
            directive: None,
            finish: None,
        }
    }

    /// Why a text cannot be included here. A file may include a part of itself, so a cycle is a
    /// text that holds one of the directives that led to it.
    fn obstacle(&self, stack: &[Frame], text: &Text) -> Option<String> {
        let mut directives = stack.iter().filter_map(|frame| frame.directive);
        if let Some(again) = directives.find(|&origin| self.sources.is_in(text, origin)) {
            let path = self.sources.path(again.file);
            return Some(format!("cannot include `{path}`: it would include itself"));
        }
        (stack.len() > MAX_INCLUDE_DEPTH).then(|| {
            format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep (MAX_INCLUDE_DEPTH)")
        })
    }
}
