//! The include-markdown plug-in of MkDocs: `{% include-markdown "a.md" %}` and `{% include "a.txt" %}`.

mod arguments;

use std::ops::Range;

use globset::{GlobBuilder, GlobMatcher};
use pulldown_cmark::{Event, Parser, Tag};

use super::Definition;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::markers::prefix;
use crate::paths;
use arguments::Arguments;

pub(super) const DEFINITION: Definition = Definition {
    // The settings may change the tags and the names.
    rewrite: Some(Rewriter {
        signs: &[],
        rewrite,
    }),
    ..Definition::new("includemarkdown", &[])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    let settings = &edits.options.includes.plugin;
    let tag = |name| settings.get(name)?.as_str().filter(|it| !it.is_empty());
    let (opener, closer) = (tag("opening_tag"), tag("closing_tag"));
    let name_of = |usual| {
        let renamed = settings.get("directives").and_then(|it| it.get(usual));
        renamed.and_then(|it| it.as_str()).unwrap_or(usual)
    };
    let mut done = 0;
    for (range, inner) in text.tags(opener.unwrap_or("{%"), closer.unwrap_or("%}")) {
        let before = &text[std::mem::replace(&mut done, range.end)..range.start];
        let Some((name, rest)) = inner.trim().split_once(char::is_whitespace) else {
            continue;
        };
        let is_markdown = name == name_of("include-markdown");
        if !is_markdown && name != name_of("include") {
            continue;
        }
        match Arguments::parse(rest.trim_start(), settings) {
            Ok(arguments) => {
                let prefix = continuation(before.rsplit('\n').next().unwrap_or_default());
                let directive = Directive {
                    range,
                    arguments,
                    is_markdown,
                    prefix,
                };
                directive.carry_out(edits);
            }
            Err(cause) => {
                edits.refuse(range.start, rest.trim_start(), &cause);
                edits.replace(range, "");
            }
        }
    }
}

/// What further lines need, to stay in the lists and quotes that a line opens with.
fn continuation(before: &str) -> String {
    let is_sign = |c: char| c.is_ascii_digit() || " \t>-*+.)".contains(c);
    prefix::continuation(&before[..before.len() - before.trim_start_matches(is_sign).len()])
}

struct Directive<'a> {
    range: Range<usize>,
    arguments: Arguments<'a>,
    is_markdown: bool,
    prefix: String,
}

impl Directive<'_> {
    fn carry_out(self, edits: &mut Edits) {
        let (at, arguments) = (self.range.start, &self.arguments);
        let is_on = |name| arguments.switch(name).unwrap_or(true);
        let (start, end) = (arguments.text("start"), arguments.text("end"));
        let mut lacking: Vec<&str> = start.into_iter().chain(end).collect();
        let (mut all, mut is_read) = (Text::default(), false);
        for (folder, name) in self.files(edits) {
            let Some(mut file) = edits.read(at, &[folder], &name) else {
                continue;
            };
            is_read = true;
            lacking.retain(|delimiter| !file.contains(delimiter));
            if self.is_markdown && is_on("rewrite_relative_urls") {
                edits.keep_link_targets(&file);
            }
            if self.is_markdown && start.is_none() {
                file = file.without_front_matter(edits.options);
            }
            all.push(&between(&file, start, end));
        }
        for delimiter in lacking.iter().filter(|_| is_read) {
            let cause = format!("it does not contain `{}`", delimiter.trim());
            edits.refuse(at, &arguments.file, &cause);
        }

        let (keeps_end, dedents) = (is_on("trailing_newlines"), arguments.switch("dedent"));
        let offset = i64::from(self.is_markdown) * arguments.heading_offset();
        let prefix = match is_on("preserve_includer_indent") {
            true => self.prefix,
            false => String::new(),
        };
        let finish = move |mut text: Text| {
            if !keeps_end {
                text = text.slice(0..text.trim_end_matches('\n').len());
            }
            if dedents == Some(true) {
                text = text.dedented();
            }
            shift_headings(text, offset).indented(&prefix)
        };
        match is_on("recursive") {
            true => edits.include_then(self.range, all, Some(Box::new(finish))),
            false => edits.splice(self.range, finish(all)),
        }
    }

    /// The folder and the name of each file. Only `./` and `../` lead from the directive's file.
    fn files(&self, edits: &mut Edits) -> Vec<(String, String)> {
        let (at, name) = (self.range.start, &self.arguments.file);
        let folder_of = |name: &str| match name.starts_with("./") || name.starts_with("../") {
            true => edits.folder_at(at),
            false => edits.options.includes.docs.clone(),
        };
        let pattern = |name: &str| paths::follow(&folder_of(name), name);
        let (wanted, steps_above) = pattern(name);
        let is_wild = |text: &str| text.contains(['*', '?', '[', '{']);
        if !is_wild(name) || steps_above > 0 {
            return vec![(folder_of(name), name.clone())];
        }
        let excluded = self.arguments.text("exclude").map(|name| pattern(name).0);
        let fixed = paths::folders_above(&wanted).take_while(|folder| !is_wild(folder));
        let Some(mut found) = edits.list(at, fixed.last().unwrap_or_default()) else {
            return Vec::new();
        };
        if !found.is_empty() {
            let [glob, excluded] = [Some(&wanted), excluded.as_ref()].map(|it| matcher(it?));
            let is_in = |glob: &Option<GlobMatcher>, path: &str| {
                glob.as_ref().is_some_and(|it| it.is_match(path))
            };
            found.retain(|path| {
                (*path == wanted || is_in(&glob, path))
                    && !is_in(&excluded, path)
                    && !is_in(&excluded, paths::parent(path))
            });
        }
        if found.is_empty() {
            edits.refuse(at, name, "no file matches");
        }
        sort(&mut found, self.arguments.text("order").unwrap_or_default());
        found.into_iter().map(|it| (String::new(), it)).collect()
    }
}

fn matcher(pattern: &str) -> Option<GlobMatcher> {
    const MAX_PATTERN_BYTES: usize = 500;
    let mut builder = GlobBuilder::new(pattern);
    let glob = builder.literal_separator(true).build().ok();
    Some(
        glob.filter(|_| pattern.len() <= MAX_PATTERN_BYTES)?
            .compile_matcher(),
    )
}

/// Orders such as `-natural-name`. Those by size or time fall back on the path.
fn sort(files: &mut [String], order: &str) {
    fn key<'a>(path: &'a str, order: &str) -> &'a str {
        match order.rsplit('-').next() {
            Some("name") => paths::name(path),
            Some("extension") => path.rsplit('.').next().unwrap_or_default(),
            _ => path,
        }
    }
    files.sort_by(|a, b| match order.contains("natural") {
        true => paths::natural_order(key(a, order), key(b, order)),
        false => key(a, order).cmp(key(b, order)),
    });
    if order.starts_with('-') {
        files.reverse();
    }
}

/// With both delimiters, every part of the file that they enclose.
fn between(file: &Text, start: Option<&str>, end: Option<&str>) -> Text {
    let after = |from: usize, it: &str| Some(from + file[from..].find(it)? + it.len());
    let mut from = start.map_or(Some(0), |start| after(0, start));
    let mut parts = Vec::new();
    while let Some(first) = from {
        let last = end.and_then(|end| file[first..].find(end));
        let last = last.map_or(file.len(), |length| first + length);
        parts.push(first..last);
        from =
            start.and_then(|start| after(last + end.filter(|_| last < file.len())?.len(), start));
    }
    file.select(parts)
}

fn shift_headings(text: Text, offset: i64) -> Text {
    if offset == 0 || prefix::any_too_long(&text) {
        return text;
    }
    let (mut shifted, mut done) = (Text::default(), 0);
    for (event, range) in Parser::new(&text).into_offset_iter() {
        if let Event::Start(Tag::Heading { level, .. }) = event
            && text[range.start..].starts_with(&"#".repeat(level as usize))
        {
            shifted.push_from(&text, done..range.start + 1);
            shifted.push_str(&"#".repeat((level as i64 + offset).clamp(1, 6) as usize - 1));
            done = range.start + level as usize;
        }
    }
    shifted.push_from(&text, done..text.len());
    shifted
}

#[cfg(test)]
mod tests {
    use crate::markdown::Options;
    use crate::markdown::expand::tests::{expanded, messages, options_with, page_among};

    const README: &str =
        "---\na: 1\n---\n# T\n<!--a-->\n  one\n<!--z-->\n<!--a-->\n  two\n<!--z-->\n";

    fn options() -> Options {
        let mut options = options_with("includemarkdown");
        options.includes.docs = "d".into();
        options
    }

    fn files(page: &str) -> [(&str, &str); 6] {
        [
            ("d/g/a.md", page),
            ("README.md", README),
            ("d/p/2.md", "# Two\n```\n# code\n```\n"),
            ("d/p/10.md", "[x](../x.md#y)\n"),
            ("d/p/n.txt", "{% include './2.md' end='\\n' %}\n\n"),
            ("d/p/q/3.md", "Three\n"),
        ]
    }

    #[test]
    fn arguments_shape_the_text() {
        for (page, right) in [
            (
                "{% include-markdown '../../README.md' end='<!--a' %}",
                "# T\n",
            ),
            (
                "{%\n include \"../../README.md\"\n start='<!--a-->\\n' end='<!--z-->' dedent=true\n%}",
                "one\ntwo\n",
            ),
            (
                "> 1. {% include 'p/2.md' start='Two\\n' %}",
                "> 1. ```\n>    # code\n>    ```\n",
            ),
            (
                "{% include-markdown 'p/2.md' heading-offset=2 %}",
                "### Two\n```\n# code\n```\n",
            ),
            (
                "{% include-markdown 'p/n.txt' heading-offset=1 trailing-newlines=false %}.",
                "## Two.",
            ),
            (
                "{% include 'p/n.txt' recursive=false end=' end' %}",
                "{% include './2.md'",
            ),
            (
                "{% include 'p/**/*.md' exclude='p/10.md' order='-natural-name' end='\\n' %}",
                "Three# Two",
            ),
            ("{% if a %}", "{% if a %}"),
        ] {
            assert_eq!(expanded(&options(), &files(page)), right);
        }
    }

    #[test]
    fn links_lead_where_they_did() {
        let url = |page| page_among(&options(), &files(page)).links.remove(0).url;
        assert_eq!(url("{% include-markdown '../p/10.md' %}"), "../x.md#y");
        let files = [
            ("d/a.md", "{% include-markdown '../b.md' %}"),
            ("b.md", "![](d/c.png)"),
        ];
        assert_eq!(page_among(&options(), &files).links[0].url, "c.png");
    }

    #[test]
    fn settings_are_the_defaults() {
        let mut options = options();
        let settings =
            r#"{"opening_tag": "{!", "closing_tag": "!}", "heading_offset": 1, "end": "\n"}"#;
        options.includes.plugin = serde_json::from_str(settings).unwrap();
        assert_eq!(
            expanded(&options, &files("{! include-markdown 'p/2.md' !}")),
            "## Two"
        );
    }

    #[test]
    fn mistakes_are_named() {
        let page = "{% include 'p/2.md' start='no' %}\n{% include 'p/*.rs' %}\n{% include 'a' dedant=true %}";
        assert_eq!(
            messages(&page_among(&options(), &files(page))),
            [
                ":1:1 cannot include `p/2.md`: it does not contain `no`",
                ":2:1 cannot include `p/*.rs`: no file matches",
                ":3:1 cannot include `'a' dedant=true`: there is no argument `dedant`; did you mean `dedent`?",
            ]
        );
    }
}
