//! Which files and folders a walk withholds.

use std::borrow::Cow;

use super::tree::Withheld;
use crate::git::Ignores;
use crate::paths::{self, OWN_FOLDER};
use crate::patterns::Patterns;
use crate::project::{Project, Publish};

/// READMEs keep their images and contributing guides in these.
const FORGE_FOLDERS: [&str; 2] = [".github", ".gitlab"];

pub(super) fn is_private(name: &str) -> bool {
    name.starts_with('.') && !FORGE_FOLDERS.contains(&name)
}

pub(crate) struct Rules {
    /// The way from the top of the repository down to the top of the site.
    pub prefix: String,
    /// The way from the folder that the user named to the top of the site.
    shown_prefix: String,
    /// Whether Git's rules are passed over, and symlinks may lead anywhere in the repository.
    pub(super) takes_all: bool,
    pub exclude: Patterns,
    pub copy: Patterns,
    pub copied_dot_paths: Patterns,
    /// The output folder, if it lies among the sources.
    pub output: Option<String>,
    /// A file that the user named, and so may be read whatever the other rules say.
    pub focus: Option<String>,
    /// If set, only the folders that lead to these paths are walked.
    pub only: Option<Vec<String>>,
}

/// How freely an admitted file or folder is published.
#[derive(PartialEq)]
pub(super) enum Admission {
    Open,
    OnRequest,
}

impl Rules {
    pub(crate) fn of(project: &Project) -> Rules {
        Rules {
            prefix: project.prefix().to_owned(),
            shown_prefix: project.shown(project.prefix()),
            takes_all: project.config.publish != Publish::Linked,
            exclude: project.config.exclude.clone(),
            copy: project.config.copy.clone(),
            copied_dot_paths: project.config.copied_dot_paths.clone(),
            output: Some(paths::DEFAULT_OUTPUT.to_owned()),
            focus: project.focus.clone(),
            only: None,
        }
    }

    pub(super) fn shown(&self, path: &str) -> String {
        paths::join(self.shown_prefix.trim_end_matches('/'), path)
    }

    pub(super) fn admit(
        &self,
        path: &str,
        is_folder: bool,
        ignores: &Ignores,
    ) -> Result<Admission, Withheld> {
        let name = paths::name(path);
        let is_hidden = name.starts_with('.');
        let reason = if name == ".git" || self.hides(path, is_folder) {
            Withheld::Hidden
        } else if name == "node_modules" {
            Withheld::Dependencies
        } else if name == OWN_FOLDER || self.output.as_deref() == Some(path) {
            Withheld::Output
        } else if self.exclude.verdict(path, is_folder) == Some(true) {
            Withheld::Excluded
        } else if !self.takes_all && self.is_ignored(path, is_folder, ignores) {
            Withheld::Ignored
        } else if is_hidden {
            return Ok(Admission::OnRequest);
        } else {
            return Ok(Admission::Open);
        };
        if self.leads_to_focus(path) {
            Ok(Admission::OnRequest)
        } else {
            Err(reason)
        }
    }

    fn is_ignored(&self, path: &str, is_folder: bool, ignores: &Ignores) -> bool {
        let from_top = match self.prefix.as_str() {
            "" => Cow::Borrowed(path),
            prefix => Cow::Owned(paths::join(prefix, path)),
        };
        // Git's index can be large, and is not read for what a short walk only passes by.
        let may_be_meant = |wanted: &String| !wanted.is_empty() && path.starts_with(wanted);
        let is_passed_by = || {
            let only = self.only.as_ref();
            only.is_some_and(|only| !self.enters(path) && !only.iter().any(may_be_meant))
        };
        ignores.names(&from_top, is_folder)
            && (is_passed_by() || ignores.ignore(&from_top, is_folder))
    }

    /// A dot-file, or a file in a dot-folder, is private unless `copy` spells out the dot and takes the file.
    fn hides(&self, path: &str, is_folder: bool) -> bool {
        let is_private = |path: &str| is_private(paths::name(path)) && !self.leads_to_focus(path);
        if is_private(path) && self.copied_dot_paths.verdict(path, is_folder) != Some(true) {
            return true;
        }
        let has_dot = path.starts_with('.') || path.contains("/.");
        has_dot
            && !is_folder
            && paths::folders_above(path).chain([path]).any(is_private)
            && !self.copy.covers(path)
    }

    pub(super) fn leads_to_focus(&self, path: &str) -> bool {
        self.focus
            .as_ref()
            .is_some_and(|focus| paths::below(path, focus).is_some())
    }

    pub(super) fn enters(&self, folder: &str) -> bool {
        self.only
            .as_ref()
            .is_none_or(|only| only.iter().any(|path| paths::below(folder, path).is_some()))
    }
}
