//! PyMdown's snippets: `--8<-- "file"`, or a list of files between two `--8<--` lines.
//!
//! A name may end in lines (`:4:6,9:`) or in a section (`:name`), which the file marks with
//! `--8<-- [start:name]` and `--8<-- [end:name]`. A `;` before any marker escapes it.

use std::ops::Range;

use super::Definition;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::position;
use crate::markdown::scan::{indentation, unquoted};
use crate::paths;

pub(super) const DEFINITION: Definition = Definition {
    // Any page may have snippets appended.
    rewrite: Some(Rewriter {
        signs: &[],
        rewrite,
    }),
    ..Definition::new("snippets", &[])
};

const SCISSORS: &str = "-8<-";

fn rewrite(text: &Text, edits: &mut Edits) {
    if text.contains(SCISSORS) {
        rewrite_lines(text, edits);
    }
    if edits.depth == 0 {
        let end = text.len()..text.len();
        for name in &edits.options.includes.auto_append {
            edits.replace(end.clone(), "\n\n");
            let snippet = read(name, end.start, edits);
            edits.include(end.clone(), snippet);
        }
    }
}

fn rewrite_lines(text: &Text, edits: &mut Edits) {
    let mut is_in_list = false;
    for line in text.line_ranges() {
        let space = indentation(&text[line.clone()]);
        let start = line.start + space.len();
        let content = text[start..line.end].trim_ascii_end();
        let name = match directive(content.trim_start_matches(';')) {
            Some(_) if content.starts_with(';') => {
                edits.replace(start..start + 1, "");
                continue;
            }
            Some(Directive::File(name)) if !is_in_list => name,
            Some(directive) => {
                is_in_list ^= directive == Directive::List;
                edits.replace(line, "");
                continue;
            }
            None if is_in_list && !content.is_empty() => content,
            None => {
                match section_marker(content) {
                    Some(marker) if content[..marker.at].ends_with(';') => {
                        edits.replace(start + marker.at - 1..start + marker.at, "");
                    }
                    Some(_) => edits.replace(line, ""),
                    None => {}
                }
                continue;
            }
        };
        if name.starts_with(';') {
            edits.replace(line, "");
            continue;
        }
        let mut snippet = read(name, start, edits);
        // A file's last line end is a blank line, which nobody wants at the end of a code block.
        let next = text[line.end..].trim_start_matches([' ', '\t']);
        if next.starts_with("```") || next.starts_with("~~~") {
            snippet = snippet.without_last_line_end();
        }
        edits.include_indented(start..start + content.len(), snippet, space);
    }
}

#[derive(PartialEq)]
enum Directive<'a> {
    File(&'a str),
    List,
}

fn directive(content: &str) -> Option<Directive<'_>> {
    let rest = content.strip_prefix('-')?.trim_start_matches('-');
    let rest = rest.strip_prefix("8<-")?.trim_start_matches('-');
    if rest.is_empty() {
        return Some(Directive::List);
    }
    let quoted = rest.strip_prefix([' ', '\t'])?.trim_ascii_start();
    Some(Directive::File(unquoted(quoted)?.trim()))
}

struct SectionMarker<'a> {
    at: usize,
    is_start: bool,
    name: &'a str,
}

fn section_marker(line: &str) -> Option<SectionMarker<'_>> {
    let (before, rest) = line.split_once(SCISSORS)?;
    let rest = rest.trim_start_matches('-').strip_prefix([' ', '\t'])?;
    let (inner, _) = rest.trim_ascii_start().strip_prefix('[')?.split_once(']')?;
    let (side, name) = inner.split_once(':')?;
    let is_side = |it: &str| side.trim().eq_ignore_ascii_case(it);
    (is_section_name(name.trim()) && (is_side("start") || is_side("end"))).then(|| SectionMarker {
        at: before.trim_end_matches('-').len(),
        is_start: is_side("start"),
        name: name.trim(),
    })
}

fn is_section_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && (name.bytes()).all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
}

fn read(target: &str, at: usize, edits: &mut Edits) -> Text {
    let is_lines = |part: &str| part.bytes().all(|byte| b"0123456789:,-".contains(&byte));
    let (name, part) = match target.split_once(':') {
        Some((name, part)) if is_lines(part) || is_section_name(part) => (name.trim(), part),
        _ => (target, ""),
    };
    let includes = &edits.options.includes;
    let bases = match includes.snippet_folders.as_slice() {
        [] => std::slice::from_ref(&includes.project),
        bases => bases,
    };
    // A base may be the file itself.
    let folders: Vec<&str> = (bases.iter())
        .map(|base| match paths::name(base) == name {
            true => paths::parent(base),
            false => base,
        })
        .collect();
    let Some(file) = edits.read(at, &folders, name) else {
        return Text::default();
    };
    let selected = match part {
        "" => return file,
        _ if is_lines(part) => lines(&file, part).ok_or("it has no such lines"),
        _ => section(&file, part).ok_or("it has no such section"),
    };
    match selected.map(Text::without_last_line_end) {
        Ok(selected) if includes.dedent_snippets => selected.dedented(),
        Ok(selected) => selected,
        Err(cause) => {
            edits.refuse(at, target, cause);
            Text::default()
        }
    }
}

/// Numbers count from 1, or back from the end if they are negative. A lone one is a start.
fn lines(file: &Text, ranges: &str) -> Option<Text> {
    let starts: Vec<usize> = position::lines(file).map(|(start, _)| start).collect();
    let count = starts.len() as i64;
    let offset = |index: i64| *starts.get(index.max(0) as usize).unwrap_or(&file.len());
    let number = |text: &str, usual| match text {
        "" => Some(usual),
        _ => text.parse::<i64>().ok(),
    };
    let range = |range: &str| -> Option<Range<usize>> {
        let (first, last) = range.split_once(':').unwrap_or((range, ""));
        let (first, last) = (number(first, 1)?, number(last, count)?);
        let start = if first < 0 { count + first } else { first - 1 };
        let end = if last < 0 { count + 1 + last } else { last };
        Some(offset(start)..offset(end)).filter(|range| !range.is_empty())
    };
    let ranges: Option<Vec<_>> = ranges.split(',').map(range).collect();
    Some(file.select(ranges?))
}

/// Other markers in it are dropped when it is rewritten in its turn.
fn section(file: &Text, name: &str) -> Option<Text> {
    let mut markers = file.line_ranges().filter_map(|line| {
        let marker = section_marker(&file[line.clone()])?;
        let is_escaped = file[line.start..line.start + marker.at].ends_with(';');
        (marker.name == name && !is_escaped).then_some((marker.is_start, line))
    });
    let (_, first) = markers.next().filter(|(is_start, _)| *is_start)?;
    let last = markers.find(|(is_start, _)| !is_start);
    Some(file.slice(first.end..last.map_or(file.len(), |(_, line)| line.start)))
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{expanded, messages, options_with, page_among};

    const CODE: &str =
        "one\n# --8<-- [start:f]\n  two\n  # --8<-- [start:g]\n  three\n# --8<-- [end:f]\nfour\n";

    fn text(page: &str) -> String {
        let files = [
            ("d/a.md", page),
            ("a.py", CODE),
            ("b.md", "B\nb\n"),
            ("n.md", "--8<-- 'b.md'"),
        ];
        expanded(&options_with("snippets"), &files)
    }

    #[test]
    fn a_snippet_keeps_the_indentation_of_its_line() {
        assert_eq!(text("- a\n\n  --8<-- \"n.md\"\nz"), "- a\n\n  B\n  b\n\nz");
        assert_eq!(text("```\n-8<- \"b.md\"\n```"), "```\nB\nb\n```");
        assert_eq!(
            text("--8<--\nb.md:1:1\n\n; a.py\n b.md:2\n--8<--\nz"),
            "B\n\n b\nz"
        );
    }

    #[test]
    fn lines_and_sections_are_selected() {
        assert_eq!(text("--8<-- \"a.py\""), "one\n  two\n  three\nfour\n");
        assert_eq!(text("--8<-- \"a.py:f\""), "  two\n  three");
        assert_eq!(text("--8<-- \"a.py::1,7\""), "one\nfour");
        assert_eq!(text("--8<-- \"a.py:-2\""), "four");
    }

    #[test]
    fn a_semicolon_escapes() {
        assert_eq!(
            text(";--8<-- \"b.md\"\n;;--8<--"),
            "--8<-- \"b.md\"\n;--8<--"
        );
        assert_eq!(text("# ;--8<-- [end:f]"), "# --8<-- [end:f]");
        assert_eq!(text("--8<-- \"; b.md\"\nSee `--8<--`"), "See `--8<--`");
    }

    #[test]
    fn options_say_where_to_look_and_what_to_append() {
        let mut options = options_with("snippets");
        options.includes.snippet_folders = vec!["x".into(), "y".into(), "z/end.md".into()];
        options.includes.auto_append = vec!["end.md".into()];
        options.includes.dedent_snippets = true;
        let files = [
            ("a.md", "--8<-- 'a.py:f'"),
            ("y/a.py", CODE),
            ("z/end.md", "End"),
        ];
        assert_eq!(expanded(&options, &files), "two\nthree\n\nEnd");
    }

    #[test]
    fn missing_parts_are_reported() {
        let files = [
            ("a.md", "--8<-- 'a.py:h'\n --8<-- 'a.py:20:30'"),
            ("a.py", CODE),
        ];
        assert_eq!(
            messages(&page_among(&options_with("snippets"), &files)),
            [
                ":1:1 cannot include `a.py:h`: it has no such section",
                ":2:2 cannot include `a.py:20:30`: it has no such lines"
            ]
        );
    }
}
