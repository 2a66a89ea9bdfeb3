//! VitePress' `<<< @/file#region{1,3 lang} [title]` for code, and `<!--@include: file#region{3,9}-->`.

use std::ops::Range;

use super::Definition;
use super::containers::TAB_KEY;
use crate::markdown::Flavor::Vitepress;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences::{self, Line, Prose};
use crate::markdown::markers::prefix::continuation;
use crate::markdown::schemes::vitepress_slug;
use crate::paths;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[SNIPPET, INCLUDE],
        rewrite,
    }),
    ..Definition::new("vueincludes", &[Vitepress])
};

const SNIPPET: &str = "<<<";
const INCLUDE: &str = "@include:";

fn rewrite(text: &Text, edits: &mut Edits) {
    for line in fences::unfenced_lines(text) {
        // More signs are a merge's conflict.
        let target = line.content.strip_prefix(SNIPPET);
        if let Some(target) = target.filter(|it| !it.is_empty() && !it.starts_with('<')) {
            let block = snippet(target.trim(), &line, edits).unwrap_or_default();
            edits.splice(
                line.content_range(),
                block.indented(&continuation(line.prefix)),
            );
        }
    }
    let prose = Prose::of(text);
    for (range, inner) in text.tags("<!--", "-->") {
        let Some(target) = inner.trim().strip_prefix(INCLUDE).map(str::trim) else {
            continue;
        };
        let target = Target::read(target, range.start, edits);
        // It works in code too, but there a file that is missing makes it an example.
        if prose.contains(range.start) || edits.exists(range.start, &target.folder, target.name) {
            let part = include(&target, range.start, edits).unwrap_or_default();
            edits.include(range, part.without_last_line_end());
        }
    }
}

struct Target<'t> {
    folder: String,
    name: &'t str,
    region: Option<&'t str>,
    braced: &'t str,
}

impl<'t> Target<'t> {
    fn read(written: &'t str, at: usize, edits: &Edits) -> Target<'t> {
        let braced = written.strip_suffix('}').and_then(|it| it.rsplit_once('{'));
        let (name, braced) = braced.unwrap_or((written, ""));
        let parts = name
            .trim_end()
            .rsplit_once('#')
            .filter(|(_, it)| !it.contains('/'));
        let name = parts.map_or(name.trim_end(), |(name, _)| name);
        let (folder, name) = match name.strip_prefix('@') {
            Some(name) => (edits.options.includes.docs.clone(), name),
            None => (edits.folder_at(at), name),
        };
        Target {
            folder,
            name: name.trim_start_matches('/'),
            region: parts.map(|(_, region)| region),
            braced,
        }
    }

    fn text(&self, at: usize, edits: &mut Edits) -> Option<Text> {
        let file = edits.read(at, &[&self.folder], self.name)?;
        let Some(name) = self.region else {
            return Some(file);
        };
        let part = region(&file, name).or_else(|| Some(file.slice(section(&file, name)?)));
        if part.is_none() {
            edits.refuse(at, self.name, &format!("it has no region `{name}`"));
        }
        part
    }
}

fn snippet(written: &str, line: &Line, edits: &mut Edits) -> Option<Text> {
    let at = line.content_range().start;
    let titled = written.strip_suffix(']').and_then(|it| it.rsplit_once('['));
    let (written, title) = titled.unwrap_or((written, ""));
    let target = Target::read(written.trim_end(), at, edits);
    let code = target.text(at, edits)?;
    let code = if target.region.is_some() {
        code.dedented()
    } else {
        code
    };
    let is_lines = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    let (lines, words): (Vec<_>, Vec<_>) = target.braced.split_whitespace().partition(is_lines);
    let file_name = paths::name(target.name);
    let mut info = match words.is_empty() {
        true => file_name
            .rsplit_once('.')
            .map_or("txt", |(_, it)| it)
            .to_owned(),
        false => words.join(" "),
    };
    info.extend(lines.first().map(|lines| format!(" {{{lines}}}")));
    info.push_str(&match title {
        "" => format!(" {TAB_KEY}=\"{file_name}\""),
        title => format!(" [{title}]"),
    });
    Some(fences::fenced(&info, &code.without_last_line_end()))
}

fn include(target: &Target, at: usize, edits: &mut Edits) -> Option<Text> {
    let text = target.text(at, edits)?;
    let Some((first, last)) = target.braced.split_once(',') else {
        let is_page = target.region.is_none() && paths::markdown_stem(target.name).is_some();
        return Some(if is_page {
            text.without_front_matter(edits.options)
        } else {
            text
        });
    };
    let (first, last) = (
        first.parse().unwrap_or(1_usize),
        last.parse().unwrap_or(usize::MAX),
    );
    let part = text.select(text.line_ranges().take(last).skip(first.saturating_sub(1)));
    if part.is_empty() {
        edits.refuse(
            at,
            target.name,
            &format!("it has no lines {{{}}}", target.braced),
        );
    }
    Some(part)
}

/// Whether a line such as `// #region name` opens a region or ends one, and the name.
fn region_sign(line: &str) -> Option<(bool, &str)> {
    let comment = line.trim();
    let words = comment.trim_start_matches(|c: char| c.is_ascii_punctuation() || c == ' ');
    let words = words.trim_end_matches(['*', '/', '-', '>', ' ']);
    let (sign, name) = words
        .trim_start_matches("pragma ")
        .split_once(' ')
        .unwrap_or((words, ""));
    let is_opener = sign.eq_ignore_ascii_case("region");
    let is_sign =
        !comment.starts_with(sign) && (is_opener || sign.eq_ignore_ascii_case("endregion"));
    is_sign.then_some((is_opener, name))
}

/// Without the signs of the regions within it.
fn region(file: &Text, name: &str) -> Option<Text> {
    let sign = |line: &Range<usize>| region_sign(&file[line.clone()]);
    let mut lines = file.line_ranges();
    lines.find(|line| sign(line) == Some((true, name)))?;
    let mut depth = 1;
    let within = lines.take_while(|line| {
        depth += sign(line).map_or(0, |(is_opener, _)| if is_opener { 1 } else { -1 });
        depth > 0 && sign(line) != Some((false, name))
    });
    Some(file.select(within.filter(|line| sign(line).is_none())))
}

/// What stands under the heading with this anchor.
fn section(file: &str, anchor: &str) -> Option<Range<usize>> {
    let mut headings = fences::unfenced_lines(file).filter_map(|line| {
        let (signs, title) = line.content.split_once(' ')?;
        let is_heading = line.prefix.is_empty() && signs.bytes().all(|byte| byte == b'#');
        is_heading.then_some((signs.len(), title, line))
    });
    let own_id = format!("{{#{anchor}}}");
    let is_named = |title: &str| title.ends_with(&own_id) || vitepress_slug(title) == anchor;
    let (level, _, heading) = headings.find(|(_, title, _)| is_named(title))?;
    let next = headings.find(|(other, ..)| *other <= level);
    Some(heading.end..next.map_or(file.len(), |(.., line)| line.start))
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{expanded, messages, page_among};
    use crate::markdown::{Flavor, Options};

    fn files(page: &str) -> [(&str, &str); 3] {
        [
            ("d/a.md", page),
            (
                "a.js",
                "a\n  // #region b\n  b\n  // #region c\n  c\n  // #endregion c\n  // #endregion b\n",
            ),
            ("d/b.md", "---\nx: 1\n---\n# A\na\n## B c\nb\n## D\n"),
        ]
    }

    #[test]
    fn code_and_markdown_are_included() {
        for (page, right) in [
            (
                "- <<< @/a.js#b{2 ts} [T]",
                "- ```ts {2} [T]\n  b\n  c\n  ```",
            ),
            ("<<< ../a.js#c", "```js tab-label=\"a.js\"\nc\n```"),
            ("<!--@include: ./b.md-->", "# A\na\n## B c\nb\n## D"),
            ("<!-- @include: @/d/b.md{5,6} -->", "a\n## B c"),
            ("<!--@include: ./b.md#b-c-->", "\nb"),
            (
                "```\n<<< @/a.js\n<!--@include: no.md-->\n```",
                "```\n<<< @/a.js\n<!--@include: no.md-->\n```",
            ),
        ] {
            assert_eq!(
                expanded(&Options::new(Flavor::Vitepress), &files(page)),
                right
            );
        }
    }

    #[test]
    fn what_is_missing_is_named() {
        let page = "<<< @/a.js#z\n<<< no.js\n<!--@include: b.md{99,}-->";
        assert_eq!(
            messages(&page_among(&Options::new(Flavor::Vitepress), &files(page))),
            [
                ":1:1 cannot include `a.js`: it has no region `z`",
                ":2:1 cannot include `no.js`: there is no file `d/no.js`",
                ":3:1 cannot include `b.md`: it has no lines {99,}"
            ]
        );
    }
}
