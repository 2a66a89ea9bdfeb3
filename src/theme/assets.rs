//! Joins a theme's styles into one sheet and its scripts into one script.

use super::built_in::{self, File};
use super::folder::{Folder, Texts};

pub(super) const STYLESHEET: &str = "_mdtiles/theme.css";
pub(super) const SCRIPT: &str = "_mdtiles/theme.js";

/// A file to publish.
pub(crate) struct Asset {
    /// From the top of the site. Not percent-encoded.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl Asset {
    pub(super) fn new(path_in_mdtiles: &str, bytes: Vec<u8>) -> Asset {
        let path = format!("_mdtiles/{path_in_mdtiles}");
        Asset { path, bytes }
    }
}

pub(super) struct Bundle {
    pub css: String,
    pub js: String,
}

impl Bundle {
    pub(super) fn new(folder: &Folder, code_css: &str) -> Bundle {
        let mut css = String::new();
        for part in layered(built_in::STYLES, &folder.styles) {
            match part {
                Part::BuiltIn(text) => push_compact_css(&mut css, text),
                Part::Own(text) => css.push_str(text),
            }
            css.push('\n');
        }
        css.push_str(code_css);

        let mut js = String::new();
        for part in layered(built_in::SCRIPTS, &folder.scripts) {
            // A function keeps each file's names to itself.
            js.push_str("(()=>{\n");
            match part {
                Part::BuiltIn(text) => js.extend(code_lines(text).flat_map(|line| [line, "\n"])),
                Part::Own(text) => js.push_str(text),
            }
            js.push_str("\n})();\n");
        }
        Bundle { css, js }
    }

    pub(super) fn into_assets(self) -> Vec<Asset> {
        let asset = |(path, text): (&str, String)| Asset {
            path: path.to_owned(),
            bytes: text.into_bytes(),
        };
        [(STYLESHEET, self.css), (SCRIPT, self.js)]
            .map(asset)
            .into()
    }
}

enum Part<'a> {
    /// Written so that its comments and indentation can be dropped line by line.
    BuiltIn(&'a str),
    Own(&'a str),
}

/// The built-in files, each replaced by the folder's of the same name, and then the folder's others.
fn layered<'a>(built_in: &'a [File], own: &'a Texts) -> impl Iterator<Item = Part<'a>> {
    let replaced = built_in.iter().map(|&(path, text)| match own.get(path) {
        Some(own) if own != text => Part::Own(own),
        _ => Part::BuiltIn(text),
    });
    let added = own
        .iter()
        .filter(|(path, _)| built_in.iter().all(|(known, _)| known != path));
    replaced.chain(added.map(|(_, text)| Part::Own(text)))
}

/// The trimmed lines that are neither blank nor part of a comment that starts a line.
fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut in_comment = false;
    text.lines().map(str::trim_ascii).filter(move |line| {
        if in_comment || line.starts_with("/*") {
            in_comment = !line.contains("*/");
            return !in_comment && !line.ends_with("*/");
        }
        !line.is_empty() && !line.starts_with("//")
    })
}

fn push_compact_css(out: &mut String, text: &str) {
    for line in code_lines(text) {
        if let Some(selector) = line.strip_suffix(" {") {
            out.extend([selector, "{"]);
        } else if let Some((name, value)) = line.split_once(':').filter(|_| line.ends_with(';')) {
            out.extend([name, ":", value.trim_ascii_start()]);
        } else if line.ends_with(['}', ',']) {
            out.push_str(line);
        } else {
            out.extend([line, "\n"]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compact_css_keeps_the_spaces_that_matter() {
        let mut css = String::new();
        let text = "/* One\n   two */\na :hover,\nb\ni {\n  margin: 0 auto;\n}\n\n* { top: 0 }\n";
        push_compact_css(&mut css, text);
        assert_eq!(css, "a :hover,b\ni{margin:0 auto;}* { top: 0 }");
    }

    #[test]
    fn code_after_a_comment_stays() {
        let lines: Vec<_> = code_lines("// a\n/** b */\n  /** c */ (d).e();\n").collect();
        assert_eq!(lines, ["/** c */ (d).e();"]);
    }
}
