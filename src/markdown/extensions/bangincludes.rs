//! `{!file!}`, as the Python packages markdown-include and mdx_include read it.
//!
//! The first selects lines with `{!file!lines=1 8-10}`, the second with `{!file [ln:1,8-10]!}`.
//! In the second, `{!>` keeps the line's indentation and `{!-` leaves nested directives alone.

use super::Definition;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::scan::indentation;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["{!"],
        rewrite,
    }),
    ..Definition::new("bangincludes", &[])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    for line in text.line_ranges() {
        let space = indentation(&text[line.clone()]);
        for (tag, inner) in text.tags_in(line, "{!", "}") {
            let Some((target, lines)) = split(inner) else {
                continue;
            };
            if text[..tag.start].ends_with('\\') {
                edits.replace(tag.start - 1..tag.start, "");
                continue;
            }
            let name = target.trim_start_matches(['>', '+', '-']);
            let signs = &target[..target.len() - name.len()];
            let part = read(name.trim(), lines, tag.start, edits);
            let space = if signs.contains('>') { space } else { "" };
            match signs.contains('-') {
                true => edits.splice(tag, part.indented(space)),
                false => edits.include_indented(tag, part, space),
            }
        }
    }
}

/// The file, and the lines that are wanted of it.
fn split(inner: &str) -> Option<(&str, &str)> {
    let (target, after) = inner.rsplit_once('!')?;
    // An encoding may follow, but ours is detected.
    let target = target.split('|').next()?.trim();
    let (target, lines) = match (after, target.split_once("[ln:")) {
        ("", Some((target, lines))) => (target, lines.strip_suffix(']')?),
        ("", None) => (target, ""),
        _ => (target, after.strip_prefix("lines=")?),
    };
    (!target.is_empty()).then_some((target, lines))
}

fn read(name: &str, lines: &str, at: usize, edits: &mut Edits) -> Text {
    let includes = &edits.options.includes;
    let folder = includes.bang_folder.as_ref().unwrap_or(&includes.project);
    let Some(file) = edits.read(at, &[folder], name) else {
        return Text::default();
    };
    let part = match lines {
        "" => Some(file),
        _ => select(&file, lines),
    };
    if part.is_none() {
        edits.refuse(at, name, "it has no such lines");
    }
    part.unwrap_or_default().without_last_line_end()
}

fn select(file: &Text, ranges: &str) -> Option<Text> {
    let lines: Vec<_> = file.line_ranges().collect();
    let number = |text: &str, usual| match text {
        "" => Some(usual),
        _ => text.parse::<usize>().ok(),
    };
    let range = |range: &str| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let last = number(last, lines.len())?.min(lines.len());
        let wanted = lines.get(number(first, 1)?.checked_sub(1)?..last)?;
        Some(wanted.first()?.start..wanted.last()?.end)
    };
    let ranges = ranges.split([' ', ',']).filter(|range| !range.is_empty());
    Some(file.select(ranges.map(range).collect::<Option<Vec<_>>>()?))
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{expanded, options_with};

    #[test]
    fn both_packages_are_read() {
        let mut options = options_with("bangincludes");
        options.includes.bang_folder = Some("d".into());
        for (page, right) in [
            ("a {! b.md !} z", "a 1\n2\n3\nC z"),
            ("{!b.md!lines=1 3-9}", "1\n3\nC"),
            ("  {!> b.md [ln:2-3] | utf-8 !}", "  2\n  3"),
            ("{!- b.md[ln:4-]!}", "{!../c.md!}"),
            ("\\{!b.md!} {!a} {!!}", "{!b.md!} {!a} {!!}"),
        ] {
            let files = [
                ("a.md", page),
                ("d/b.md", "1\n2\n3\n{!../c.md!}\n"),
                ("c.md", "C\n"),
            ];
            assert_eq!(expanded(&options, &files), right);
        }
    }
}
