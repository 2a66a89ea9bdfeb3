//! Lists of path patterns in gitignore syntax.

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::paths;

/// Matches `/`-separated paths, relative to the folder that the list belongs to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns {
    own: Option<Gitignore>,
    added: Option<Box<Added>>,
}

/// Another list, which no `!` of ours can take back. Both folders are paths from one top.
#[derive(Clone, Debug)]
struct Added {
    patterns: Patterns,
    its_folder: String,
    our_folder: String,
}

impl Patterns {
    /// Skips lines that are no valid pattern, as Git does.
    pub(crate) fn new<'a>(lines: impl IntoIterator<Item = &'a str>) -> Result<Patterns, String> {
        let mut builder = GitignoreBuilder::new(".");
        let mut is_empty = true;
        for line in lines {
            is_empty &= builder.add_line(None, &with_literal_braces(line)).is_err();
        }
        if is_empty {
            return Ok(Patterns::default());
        }
        let matcher = builder.build().map_err(|error| error.to_string())?;
        Ok(Patterns {
            own: Some(matcher),
            added: None,
        })
    }

    /// Adds the list of another folder. It names the same places within ours, and the same files.
    pub(crate) fn add_all_of(&mut self, other: &Patterns, its_folder: &str, our_folder: &str) {
        self.added = Some(Box::new(Added {
            patterns: other.clone(),
            its_folder: its_folder.to_owned(),
            our_folder: our_folder.to_owned(),
        }));
    }

    pub(crate) fn validate(line: &str) -> Result<(), String> {
        let mut builder = GitignoreBuilder::new(".");
        builder
            .add_line(None, &with_literal_braces(line))
            .map(drop)
            .map_err(|error| error.to_string())
    }

    /// Whether the last pattern that matches `path` itself is a plain or a `!` one.
    pub(crate) fn verdict(&self, path: &str, is_folder: bool) -> Option<bool> {
        if (self.added.as_ref()).is_some_and(|added| added.names(path, is_folder)) {
            return Some(true);
        }
        match self.own.as_ref()?.matched(path, is_folder) {
            Match::None => None,
            Match::Ignore(_) => Some(true),
            Match::Whitelist(_) => Some(false),
        }
    }

    /// Whether the patterns name this file or a folder above it.
    pub(crate) fn covers(&self, file: &str) -> bool {
        self.covers_path(file, false)
    }

    fn covers_path(&self, path: &str, is_folder: bool) -> bool {
        let folders = paths::folders_above(path).rev().map(|above| (above, true));
        let mut paths = std::iter::once((path, is_folder)).chain(folders);
        (self.own.is_some() || self.added.is_some())
            && paths.find_map(|(path, is_folder)| self.verdict(path, is_folder)) == Some(true)
    }
}

impl Added {
    fn names(&self, path: &str, is_folder: bool) -> bool {
        let covers = |path: &str| !path.is_empty() && self.patterns.covers_path(path, is_folder);
        covers(path)
            || (self.its_folder != self.our_folder
                && paths::below(&self.its_folder, &paths::join(&self.our_folder, path))
                    .is_some_and(covers))
    }
}

/// The matcher would read `{a,b}` as a choice, which Git does not.
fn with_literal_braces(line: &str) -> String {
    let mut literal = String::with_capacity(line.len());
    let mut is_escaped = false;
    for character in line.chars() {
        if matches!(character, '{' | '}') && !is_escaped {
            literal.push('\\');
        }
        literal.push(character);
        is_escaped = character == '\\' && !is_escaped;
    }
    literal
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_added_list_names_the_same_places_and_the_same_files() {
        let mut patterns = Patterns::new(["!*.md"]).unwrap();
        let other = Patterns::new(["/a.md", "/docs/private/"]).unwrap();
        patterns.add_all_of(&other, "", "docs");
        assert!(patterns.covers("a.md") && patterns.covers("private/b.md"));
        assert!(!patterns.covers("b.md"));
    }

    #[test]
    fn braces_are_plain_characters() {
        let patterns = Patterns::new(["{{name}}/a.md", "{b,c}", r"\{d"]).unwrap();
        assert!(
            patterns.covers("{{name}}/a.md") && patterns.covers("{b,c}/x") && patterns.covers("{d")
        );
        assert!(!patterns.covers("b"));
    }

    #[test]
    fn a_folder_covers_its_files_unless_they_are_taken_back() {
        let patterns = Patterns::new(["demo/", "!demo/raw.psd", "/CNAME"]).unwrap();
        assert!(patterns.covers("demo/a/b.js") && patterns.covers("CNAME"));
        assert!(!patterns.covers("demo/raw.psd") && !patterns.covers("docs/CNAME"));
    }
}
