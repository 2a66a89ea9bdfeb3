//! mdBook's `{{#include}}`, `{{#rustdoc_include}}`, `{{#playground}}` and `{{#title}}`.

use std::ops::Range;

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::scan::is_name_part;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["{{"],
        rewrite,
    }),
    ..Definition::new("directives", &[Mdbook])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    // An escape lasts to the end of its line.
    let mut escaped_until = 0;
    for (tag, inner) in text.tags("{{", "}}") {
        if tag.start < escaped_until {
            continue;
        }
        if inner.starts_with('#') && text[..tag.start].ends_with('\\') {
            edits.replace(tag.start - 1..tag.start, "");
            escaped_until = text[tag.start..]
                .find('\n')
                .map_or(text.len(), |end| tag.start + end);
            continue;
        }
        let Some((name, rest)) = inner.trim().split_once(char::is_whitespace) else {
            continue;
        };
        let mut words = rest.split_whitespace();
        let target = words.next().unwrap_or_default();
        let included = match name {
            "#include" => read(target, Rest::Dropped, tag.start, edits),
            "#rustdoc_include" => read(target, Rest::Hidden, tag.start, edits),
            "#playground" | "#playpen" => {
                let code = read(target, Rest::Dropped, tag.start, edits);
                code.map(|code| fenced(&code, words))
            }
            "#title" => {
                edits.set_title(rest.trim());
                None
            }
            _ => continue,
        };
        edits.include(tag, included.unwrap_or_default());
    }
}

/// What becomes of the lines that are not asked for.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    Dropped,
    Hidden,
}

fn read(target: &str, rest: Rest, at: usize, edits: &mut Edits) -> Option<Text> {
    let (name, part) = match target.split_once(':') {
        Some((name, part)) if !part.starts_with("//") => (name, part),
        _ => (target, ""),
    };
    let file = edits.read(at, &[edits.folder_at(at)], name)?;
    if part.is_empty() {
        return Some(file.without_last_line_end());
    }
    let (first, last) = part.split_once(':').unwrap_or((part, part));
    let (lines, cause) = match first.parse::<usize>() {
        Err(_) if !first.is_empty() => (anchored(&file, first, rest), "it has no such anchor"),
        first => {
            let wanted = first.unwrap_or(1).max(1)..=last.parse().unwrap_or(usize::MAX).max(1);
            let lines = file.line_ranges().zip(1..);
            let lines: Vec<_> = lines
                .map(|(line, it)| (line, wanted.contains(&it)))
                .collect();
            let has_any = lines.iter().any(|(_, is_shown)| *is_shown);
            (has_any.then_some(lines), "it has no such lines")
        }
    };
    if lines.is_none() {
        edits.refuse(at, target, cause);
    }
    let mut text = Text::default();
    for (line, is_shown) in lines? {
        if is_shown || rest == Rest::Hidden {
            text.push_str(if is_shown { "" } else { "# " });
            text.push_from(&file, line);
        }
    }
    Some(text.without_last_line_end())
}

/// The lines that are no anchor marks, and whether each lies within the anchor.
fn anchored(file: &Text, anchor: &str, rest: Rest) -> Option<Vec<(Range<usize>, bool)>> {
    let (mut lines, mut is_found, mut is_within) = (Vec::new(), false, false);
    for line in file.line_ranges() {
        let mark = |word| anchor_after(word, &file[line.clone()]);
        match (mark("ANCHOR:"), mark("ANCHOR_END:")) {
            (_, Some(name)) if is_within && name == anchor => match rest {
                Rest::Dropped => break,
                Rest::Hidden => is_within = false,
            },
            (Some(name), _) if name == anchor => (is_found, is_within) = (true, true),
            (None, None) => lines.push((line, is_within)),
            _ => {}
        }
    }
    is_found.then_some(lines)
}

fn anchor_after<'a>(word: &str, line: &'a str) -> Option<&'a str> {
    let rest = line.split_once(word)?.1.trim_start();
    let name = rest.split(|c: char| !is_name_part(c)).next();
    name.filter(|name| !name.is_empty())
}

fn fenced<'a>(code: &Text, attributes: impl Iterator<Item = &'a str>) -> Text {
    let info: Vec<&str> = ["rust"].into_iter().chain(attributes).collect();
    let mut block = crate::markdown::fences::fenced(&info.join(","), code);
    block.push_str("\n");
    block
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{expanded, messages, page_among};
    use crate::markdown::{Flavor, Options};

    const CODE: &str =
        "a\n// ANCHOR: out\nb\n// ANCHOR: in\nc\n// ANCHOR_END: in\n// ANCHOR_END: out\nd\n";

    fn files(page: &str) -> [(&str, &str); 4] {
        [
            ("src/a.md", page),
            ("code/a.rs", CODE),
            ("code/b.md", "B {{#include b.rs}}\n"),
            ("code/b.rs", "f()\n"),
        ]
    }

    #[test]
    fn parts_of_files_are_included() {
        for (page, right) in [
            ("{{#include ../code/a.rs:out}}", "b\nc"),
            (
                "{{#include ../code/a.rs:3}} {{ #include ../code/a.rs::1 }}",
                "b a",
            ),
            (
                "{{#include ../code/a.rs:8:}} {{#include ../code/a.rs:2:3}}",
                "d // ANCHOR: out\nb",
            ),
            ("{{#rustdoc_include ../code/a.rs:in}}", "# a\n# b\nc\n# d"),
            ("{{#include ../code/b.md}}.", "B f()."),
            (
                "{{#playground ../code/b.rs editable}}",
                "```rust,editable\nf()\n```\n",
            ),
            (
                "\\{{#include a}} {{#other a}} {{ a }}",
                "{{#include a}} {{#other a}} {{ a }}",
            ),
        ] {
            assert_eq!(expanded(&Options::new(Flavor::Mdbook), &files(page)), right);
        }
    }

    #[test]
    fn a_title_is_set_and_missing_parts_are_reported() {
        let text =
            "{{#title My title}}\n# A\n{{#include ../code/a.rs:no}}\n{{#include ../code/a.rs:9}}";
        let page = page_among(&Options::new(Flavor::Mdbook), &files(text));
        assert_eq!(page.title.as_deref(), Some("My title"));
        assert_eq!(
            messages(&page),
            [
                ":3:1 cannot include `../code/a.rs:no`: it has no such anchor",
                ":4:1 cannot include `../code/a.rs:9`: it has no such lines"
            ]
        );
    }

    #[test]
    fn a_file_may_include_a_part_of_itself_but_not_the_whole() {
        let options = Options::new(Flavor::Mdbook);
        assert_eq!(
            expanded(&options, &[("a.md", "A\n{{#include a.md:1}}")]),
            "A\nA"
        );
        let page = page_among(
            &options,
            &[
                ("a.md", "A {{#include b.md}}"),
                ("b.md", "B {{#include a.md}}"),
            ],
        );
        assert_eq!(page.texts.text, "A B\n");
        assert_eq!(
            messages(&page),
            ["b.md:1:3 cannot include `a.md`: it would include itself"]
        );
    }
}
