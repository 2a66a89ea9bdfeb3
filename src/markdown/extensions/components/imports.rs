//! MDX's `import` and `export` statements, and the files that they give names to.

use foldhash::HashMap;

use super::syntax::{Prop, Tag, expression_length, literal};

/// The calls that only make a URL of a path.
const URL_CALLS: [&str; 3] = ["require(", "useBaseUrl(", "withBase("];

/// By the name of each default import, its path as written.
#[derive(Default)]
pub(super) struct Imports<'t>(HashMap<&'t str, &'t str>);

/// Whether a line opens a statement, rather than a sentence with the same first word.
pub(super) fn opens_statement(line: &str) -> bool {
    const EXPORTED: [&str; 9] = [
        "const ", "let ", "var ", "function", "async ", "class ", "default ", "{", "*",
    ];
    match line.split_once(' ') {
        Some(("import", rest)) => {
            rest.contains('{')
                || rest.starts_with(['"', '\''])
                || rest.contains(" from '")
                || rest.contains(" from \"")
        }
        Some(("export", rest)) => EXPORTED.iter().any(|it| rest.starts_with(it)),
        _ => false,
    }
}

/// The length of the statement that a text starts with, up to a line end.
pub(super) fn statement_length(text: &str) -> Option<usize> {
    let mut at = 0;
    while let Some(next) = text[at..].find(['{', '(', '[', '`', '\n']) {
        at += next;
        at += match text.as_bytes()[at] {
            b'`' => text[at + 1..].find('`')? + 2,
            b'\n' if text[at + 1..].starts_with([' ', '\t']) => 1,
            b'\n' => return Some(at),
            _ => expression_length(&text[at..])?,
        };
    }
    Some(text.len())
}

impl<'t> Imports<'t> {
    pub(super) fn add(&mut self, statement: &'t str) {
        let imported = statement.strip_prefix("import ").and_then(|rest| {
            let name = rest.trim_start().split([' ', ',']).next()?;
            Some((name, rest.split(['"', '\'']).nth(1)?))
        });
        self.0.extend(imported);
    }

    pub(super) fn path(&self, name: &str) -> Option<&'t str> {
        self.0.get(name).copied()
    }

    /// A prop as HTML text, if it is a literal or only names a file.
    pub(super) fn text(&self, tag: &Tag, name: &str) -> Option<String> {
        self.value(tag.prop(name)?)
    }

    pub(super) fn value(&self, prop: Prop) -> Option<String> {
        let expression = match prop {
            Prop::Present => return None,
            Prop::Quoted(text) => return Some(text.replace('\n', " ")),
            Prop::Expression(expression) => expression.trim(),
        };
        let argument = URL_CALLS
            .iter()
            .find_map(|call| expression.strip_prefix(call));
        let argument = argument.and_then(|it| Some(it.rsplit_once(')')?.0));
        let text = literal(argument.unwrap_or(expression));
        let text = text.or_else(|| self.path(expression).map(str::to_owned))?;
        Some(text.replace('&', "&amp;").replace('\n', " "))
    }
}
