//! The macros plug-in of MkDocs, as far as it needs no program: variables, `raw`, comments and
//! `include`. An expression that is not understood stays as written.

mod expression;

use std::ops::Range;

use foldhash::HashSet;
use serde_json::{Map, Value, json};

use super::Definition;
use crate::markdown::expand::{Edits, Rewriter, Text};

pub(super) const DEFINITION: Definition = Definition {
    // The settings may change the delimiters.
    rewrite: Some(Rewriter {
        signs: &[],
        rewrite,
    }),
    ..Definition::new("macros", &[])
};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Statement,
    Expression,
    Comment,
}

/// With their names in the settings.
const DELIMITERS: [(Kind, &str, &str, &str); 3] = [
    (Kind::Statement, "block", "{%", "%}"),
    (Kind::Expression, "variable", "{{", "}}"),
    (Kind::Comment, "comment", "{#", "#}"),
];

fn rewrite(text: &Text, edits: &mut Edits) {
    let (options, front_matter) = (edits.options, edits.front_matter);
    let settings = &options.includes.macros;
    let is_wanted = front_matter.get("render_macros");
    if is_wanted.or(settings.get("render_by_default")) == Some(&Value::Bool(false)) {
        return;
    }
    let mut built_in = None;
    let (mut done, mut is_raw, mut reported) = (0, false, HashSet::default());
    for (kind, tag, inner) in tags(text, settings) {
        let content = inner.trim_matches(['-', '+']).trim();
        if tag.start < done || (is_raw && (kind, content) != (Kind::Statement, "endraw")) {
            continue;
        }
        let range = with_trimmed_space(text, tag.clone(), inner, done);
        match kind {
            Kind::Expression => {
                let built_in = built_in.get_or_insert_with(|| built_in_variables(text, edits));
                let scopes = [front_matter, &options.variables, built_in];
                match expression::evaluate(content, &scopes, |bytes| {
                    edits.may_look_at(tag.start, bytes)
                }) {
                    Some(value) => edits.replace(range.clone(), &value),
                    None => continue,
                }
            }
            // `{#id}` and `${#list}` are far more common than comments without a space.
            Kind::Comment if !inner.starts_with([' ', '\n', '-']) => continue,
            Kind::Comment => edits.replace(range.clone(), ""),
            Kind::Statement => {
                let (name, rest) = content
                    .split_once(char::is_whitespace)
                    .unwrap_or((content, ""));
                is_raw = name == "raw";
                if name == "include" && include(rest.trim(), range.clone(), edits).is_some() {
                    done = range.end;
                    continue;
                }
                let is_part = name.starts_with("end") || matches!(name, "raw" | "else" | "elif");
                if !is_part && reported.insert(name) {
                    edits.pass_over_tag(tag.start, name);
                }
                edits.replace(range.clone(), "");
            }
        }
        done = range.end;
    }
}

/// Of all three kinds, in order. They may overlap.
fn tags<'t>(text: &'t Text, settings: &Map<String, Value>) -> Vec<(Kind, Range<usize>, &'t str)> {
    let mut tags = Vec::new();
    for (kind, name, opener, closer) in DELIMITERS {
        let delimiter = |side: &str, usual| {
            let set = settings.get(&format!("j2_{name}_{side}_string"));
            (set.and_then(Value::as_str).filter(|it| !it.is_empty())).unwrap_or(usual)
        };
        let found = text.tags(delimiter("start", opener), delimiter("end", closer));
        tags.extend(found.map(|(range, inner)| (kind, range, inner)));
    }
    tags.sort_by_key(|(_, range, _)| range.start);
    tags
}

/// A `-` beside a delimiter takes the white space on that side.
fn with_trimmed_space(text: &str, mut tag: Range<usize>, inner: &str, done: usize) -> Range<usize> {
    if inner.starts_with('-') {
        tag.start = done + text[done..tag.start].trim_end().len();
    }
    if inner.ends_with('-') {
        tag.end = text.len() - text[tag.end..].trim_start().len();
    }
    tag
}

fn built_in_variables(text: &str, edits: &Edits) -> Map<String, Value> {
    let page = json!({"meta": edits.front_matter, "title": edits.front_matter.get("title")});
    // As in the plug-in, there is no tag and no commit outside a repository.
    let unknown = || json!({"tag": "", "short_tag": "", "commit": "", "short_commit": ""});
    let git = text
        .contains("git.")
        .then(|| edits.commit().unwrap_or_else(unknown));
    Map::from_iter([("page".into(), page), ("git".into(), git.into())])
}

fn include(argument: &str, range: Range<usize>, edits: &mut Edits) -> Option<()> {
    let scopes = [edits.front_matter, &edits.options.variables];
    let name = expression::evaluate(argument, &scopes, |bytes| {
        edits.may_look_at(range.start, bytes)
    })?;
    let includes = &edits.options.includes;
    let folder = match includes.macros.get("include_dir").and_then(Value::as_str) {
        Some(folder) => crate::paths::follow(&includes.project, folder).0,
        None => includes.docs.clone(),
    };
    let file = edits.read(range.start, &[folder], &name);
    edits.include(range, file.unwrap_or_default().without_last_line_end());
    Some(())
}

#[cfg(test)]
mod tests {
    use crate::markdown::Options;
    use crate::markdown::expand::tests::{expanded, messages, options_with, page_among};

    fn options() -> Options {
        let mut options = options_with("macros");
        let variables = r#"{"n": 3, "git": {"tag": "v1.2"}, "extra": {"a b": [true, "Ab"]}}"#;
        options.variables = serde_json::from_str(variables).unwrap();
        options
    }

    fn text(options: &Options, page: &str) -> String {
        expanded(options, &[("a.md", page), ("b.md", "B{{ n }}\n")])
    }

    #[test]
    fn variables_are_filled_in() {
        for (page, right) in [
            (
                "{{ n }} {{git.tag}} {{ git.tag[1:] }} {{ git.tag[:-2] }}",
                "3 v1.2 1.2 v1",
            ),
            (
                "{{ extra['a b'][0] }} {{ extra[\"a b\"].1 | upper }}",
                "True AB",
            ),
            (
                "---\nn: 4\n---\n{{ n }} {{ page.meta.n }} {{ no | default('x') }}",
                "4 4 x",
            ),
            (
                "{{ git.tag | replace('v', '') }} ${{{ n }}} a {{- n -}} b",
                "1.2 ${3} a3b",
            ),
            (
                "{% raw %}{{ n }} {% if %}{% endraw %} {{ n }}",
                "{{ n }} {% if %} 3",
            ),
            ("a{# {{ n }} #}b {% include 'b.md' %}.", "ab B3."),
        ] {
            assert_eq!(text(&options(), page), right);
        }
    }

    #[test]
    fn the_unknown_stays_as_written() {
        let page = "{{ no }} {{- end }} {{ .Target }} {{ git }} {{ n + 1 }} {{ n() }} {#a} ${#b#}";
        assert_eq!(text(&options(), page), page);
        assert_eq!(
            text(&options(), "---\nrender_macros: false\n---\n{{ n }}"),
            "{{ n }}"
        );
    }

    #[test]
    fn other_tags_keep_their_text_and_are_named_once() {
        let page = "{% if a %}A{% endif %}\n{% if b %}B{% endif %}";
        assert_eq!(text(&options(), page), "A\nB");
        assert_eq!(
            messages(&page_among(&options(), &[("a.md", page)])),
            [":1:1 the tag `if` is not run; its text is shown"]
        );
    }

    #[test]
    fn a_long_value_counts_each_time_that_it_is_used() {
        let mut options = options();
        options
            .variables
            .insert("a".into(), "a".repeat(1 << 20).into());
        let found = messages(&page_among(
            &options,
            &[("a.md", &"{{ a[:1] }}".repeat(200))],
        ));
        assert!(
            found.len() == 1 && found[0].ends_with("(MAX_READ_BYTES)"),
            "{found:?}"
        );
    }

    #[test]
    fn settings_change_the_delimiters() {
        let mut options = options();
        let settings = r#"{"j2_variable_start_string": "[[", "j2_variable_end_string": "]]"}"#;
        options.includes.macros = serde_json::from_str(settings).unwrap();
        assert_eq!(text(&options, "[[ n ]] {{ n }}"), "3 {{ n }}");
    }
}
