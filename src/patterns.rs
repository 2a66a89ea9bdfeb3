//! Lists of path patterns in gitignore syntax.

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

/// Matches `/`-separated paths, relative to the folder that the list belongs to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns(Option<Gitignore>);

impl Patterns {
    /// Skips lines that are no valid pattern, as Git does.
    pub(crate) fn new<'a>(lines: impl IntoIterator<Item = &'a str>) -> Result<Patterns, String> {
        let mut builder = GitignoreBuilder::new(".");
        let mut is_empty = true;
        for line in lines {
            is_empty &= builder.add_line(None, &with_literal_braces(line)).is_err();
        }
        if is_empty {
            return Ok(Patterns(None));
        }
        let matcher = builder.build().map_err(|error| error.to_string())?;
        Ok(Patterns(Some(matcher)))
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
        match self.0.as_ref()?.matched(path, is_folder) {
            Match::None => None,
            Match::Ignore(_) => Some(true),
            Match::Whitelist(_) => Some(false),
        }
    }

    /// Whether the patterns name this file or a folder above it.
    pub(crate) fn covers(&self, file: &str) -> bool {
        let folders = file.rmatch_indices('/').map(|(at, _)| (&file[..at], true));
        let mut paths = std::iter::once((file, false)).chain(folders);
        self.0.is_some()
            && paths.find_map(|(path, is_folder)| self.verdict(path, is_folder)) == Some(true)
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
