//! The literals in JavaScript, TypeScript and JSON. Nothing is run.
//!
//! Some tools' configuration is a program, but mostly one large literal, whose parts may have
//! names or lie in other files. Whatever takes more than following a name is marked as computed.
//! A full parser would be slow to compile, and would refuse a file for syntax that is skipped here.

mod module;
mod reader;
#[cfg(test)]
mod tests;
mod tokens;

use super::Node;
use reader::Reader;

/// The tag of an empty map that stands for what only running the program would tell.
const COMPUTED: &str = "computed";

/// Gives the text at a path, and the file's name in diagnostics.
type Load<'l> = &'l dyn Fn(&str) -> Option<(String, String)>;

impl Node {
    /// What a module's name may leave out, in the order that they are tried.
    pub(crate) const SCRIPT_EXTENSIONS: [&str; 7] =
        ["ts", "mts", "cts", "js", "mjs", "cjs", "json"];

    /// What a file exports by default, or all of a JSON file. In a map, what is spread or named by
    /// a computation has an empty key.
    pub(crate) fn from_script(path: &str, load: Load) -> Option<Node> {
        Reader::new(load).default_export(path)
    }

    /// One expression that stands alone.
    pub(crate) fn from_expression(text: &str) -> Node {
        Reader::new(&|_| None).lone_expression(text)
    }

    pub(crate) fn is_computed(&self) -> bool {
        self.tag.as_deref() == Some(COMPUTED)
    }
}
