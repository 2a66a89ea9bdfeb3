//! The files that a page includes, and whether they are still what they were.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::diagnostic::{Code, Problem};
use crate::encoding;
use crate::markdown::{self, Files, Options, Place, Unread, WholeDocument};
use crate::project::Project;
use crate::source::{Tree, includable};
use crate::store::{self, ContentId};

/// What a document depends on besides its own text and options. Paths are those of the store.
#[derive(Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Included {
    /// Where the page was, if that mattered.
    page: Option<String>,
    reads: Vec<(String, Result<Read, Unread>)>,
    listings: Vec<(String, Vec<String>)>,
    /// The answer as JSON, if the page asked about the commit.
    commit: Option<String>,
}

#[derive(PartialEq, Eq, Serialize, Deserialize)]
struct Read {
    /// With symlinks followed.
    real: String,
    content: ContentId,
}

impl Included {
    /// The files whose change would change the page. They need not exist.
    pub(crate) fn files(&self) -> impl Iterator<Item = &str> {
        self.reads.iter().flat_map(|(path, read)| {
            let real = read.as_ref().ok().map(|read| read.real.as_str());
            [path.as_str()].into_iter().chain(real)
        })
    }

    /// Likewise, the folders in which any new file might.
    pub(crate) fn folders(&self) -> impl Iterator<Item = &str> {
        self.listings.iter().map(|(folder, _)| folder.as_str())
    }
}

/// Reads for one page.
pub(super) struct Includer<'a> {
    project: &'a Project,
    tree: Option<&'a Tree>,
    page: &'a str,
    included: RefCell<Included>,
    problems: RefCell<Vec<Problem>>,
}

impl<'a> Includer<'a> {
    pub(super) fn new(project: &'a Project, tree: Option<&'a Tree>, page: &'a str) -> Self {
        Includer {
            project,
            tree,
            page,
            included: RefCell::default(),
            problems: RefCell::default(),
        }
    }

    pub(super) fn parse(
        self,
        text: &str,
        options: &Options,
    ) -> Result<(WholeDocument, Included), Problem> {
        let place = Place {
            path: self.page,
            files: &self,
        };
        let rename = |file: &mut Option<Arc<str>>| {
            *file = file.take().map(|path| self.project.shown(&path).into());
        };
        let mut document = markdown::parse_at(text, place, options).map_err(|mut refusal| {
            rename(&mut refusal.file);
            refusal
        })?;
        document.problems.append(&mut self.problems.borrow_mut());
        document
            .problems
            .iter_mut()
            .for_each(|it| rename(&mut it.file));
        document
            .links
            .iter_mut()
            .for_each(|it| rename(&mut it.file));
        let mut included = self.included.take();
        let is_placed = document.texts.expanded.is_some() || !document.included.is_empty();
        included.page = is_placed.then(|| self.page.to_owned());
        Ok((document, included))
    }

    /// Whether parsing the same text here would include the same again.
    pub(super) fn would_repeat(&self, included: &Included) -> bool {
        included.page.as_ref().is_none_or(|page| page == self.page)
            && included
                .commit
                .as_ref()
                .is_none_or(|it| *it == self.commit_as_json())
            && (included.reads.iter()).all(|(path, read)| self.load(path).map(|it| it.0) == *read)
            && (included.listings.iter())
                .all(|(folder, files)| includable::list(self.project, folder) == *files)
    }

    fn commit_as_json(&self) -> String {
        Value::from(self.project.describe_commit().cloned()).to_string()
    }

    fn load(&self, path: &str) -> Result<(Read, Vec<u8>), Unread> {
        let real = includable::locate(self.project, self.tree, path)?;
        let limit = self.project.config.input_limit;
        let bytes = store::read_bytes(&*self.project.store, &real, limit).map_err(|problem| {
            Unread::Refused(match problem.code {
                Code::Limit => format!("it is larger than `input_limit`, {limit} bytes"),
                _ => format!("it {}", problem.message),
            })
        })?;
        let content = ContentId::of(&bytes);
        Ok((Read { real, content }, bytes))
    }
}

impl Files for Includer<'_> {
    fn read(&self, path: &str) -> Result<Arc<str>, Unread> {
        let (read, bytes) = match self.load(path) {
            Ok((read, bytes)) => (Ok(read), Ok(bytes)),
            Err(unread) => (Err(unread.clone()), Err(unread)),
        };
        self.included
            .borrow_mut()
            .reads
            .push((path.to_owned(), read));
        let decoded = encoding::decode(bytes?);
        if decoded.text.contains('\0') {
            return Err(Unread::Refused("it is not text".to_owned()));
        }
        self.problems
            .borrow_mut()
            .extend(decoded.problem.map(|problem| Problem {
                file: Some(path.into()),
                ..problem
            }));
        Ok(decoded.text.into())
    }

    fn commit(&self) -> Option<Value> {
        self.included.borrow_mut().commit = Some(self.commit_as_json());
        self.project.describe_commit().cloned()
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let listings = &mut self.included.borrow_mut().listings;
        if let Some((_, files)) = listings.iter().find(|(known, _)| known == folder) {
            return files.clone();
        }
        let files = includable::list(self.project, folder);
        listings.push((folder.to_owned(), files.clone()));
        files
    }
}
