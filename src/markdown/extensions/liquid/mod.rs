//! Jekyll's Liquid, as far as it needs no program: variables, `raw`, `comment`, `link`, `post_url`,
//! `highlight` and includes of Markdown. An expression that is not understood stays as written, and
//! so does any other tag within code.

mod expression;

use std::ops::Range;

use foldhash::HashSet;
use serde_json::{Map, Value};

use super::Definition;
use crate::escape::push_url_path;
use crate::markdown::Flavor::Jekyll;
use crate::markdown::attributes;
use crate::markdown::context::Context;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences::Prose;
use crate::markdown::node::{Node, Nodes, Role};
use crate::markdown::url;
use crate::paths;
use expression::Scope;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["{{", "{%"],
        rewrite,
    }),
    after_inline: Some(drop_unknown_urls),
    ..Definition::new("liquid", &[Jekyll])
};

/// Longer than any fence that code is likely to show.
const FENCE: &str = "~~~~~~~~~~";
/// The parameters of an include that readers would have seen.
const SHOWN_PARAMETERS: [&str; 5] = ["title", "content", "text", "caption", "description"];
/// These belong to a tag that has been reported.
const BRANCHES: [&str; 3] = ["else", "elsif", "when"];

struct Renderer<'t, 'e, 'a, 's> {
    text: &'t Text,
    edits: &'e mut Edits<'a, 's>,
    scope: Scope<'a>,
    prose: Prose,
    reported: HashSet<String>,
    is_raw: bool,
    /// Where the open comment starts.
    comment: Option<usize>,
    is_highlighted: bool,
}

fn rewrite(text: &Text, edits: &mut Edits) {
    if edits.front_matter.get("render_with_liquid") == Some(&Value::Bool(false)) {
        return;
    }
    let mut tags: Vec<_> = text.tags("{{", "}}").chain(text.tags("{%", "%}")).collect();
    tags.sort_by_key(|(range, _)| range.start);
    let mut renderer = Renderer {
        text,
        scope: Scope {
            page: edits.front_matter,
            variables: &edits.options.variables,
            assigned: Map::new(),
        },
        edits,
        prose: Prose::of(text),
        reported: HashSet::default(),
        is_raw: false,
        comment: None,
        is_highlighted: false,
    };
    let mut done = 0;
    for (mut range, inner) in tags {
        if range.start < done {
            continue;
        }
        let (tag, content) = (range.clone(), inner.trim_matches('-').trim());
        // A `-` beside a delimiter takes the white space on that side.
        if inner.starts_with('-') {
            range.start = done + text[done..range.start].trim_end().len();
        }
        // What an include would have written ends its line.
        if inner.ends_with('-') && !content.starts_with("include ") {
            range.end = text.len() - text[range.end..].trim_start().len();
        }
        let replacement = match text[tag.start..].starts_with("{%") {
            true => renderer.statement(content, &tag),
            false => renderer.output(content, &tag),
        };
        if let Some(replacement) = replacement {
            done = range.end;
            renderer.edits.replace(range, &replacement);
        }
    }
}

impl Renderer<'_, '_, '_, '_> {
    fn output(&self, expression: &str, tag: &Range<usize>) -> Option<String> {
        if self.is_raw || self.comment.is_some() {
            return None;
        }
        // With the site's place on its host, it spells the site's top.
        let next = self.text[tag.end..].strip_prefix("{{").map(str::trim_start);
        if expression == "site.url" && next.is_some_and(|it| it.starts_with("site.baseurl")) {
            return Some(String::new());
        }
        self.scope.evaluate(expression)
    }

    /// What a tag becomes, unless it stays or is dealt with here.
    fn statement(&mut self, content: &str, tag: &Range<usize>) -> Option<String> {
        let (name, argument) = content
            .split_once(char::is_whitespace)
            .unwrap_or((content, ""));
        let argument = argument.trim();
        match name {
            "endraw" if self.is_raw => self.is_raw = false,
            _ if self.is_raw => return None,
            "endcomment" if self.comment.is_some() => {
                self.edits.replace(self.comment.take()?..tag.end, "");
                return None;
            }
            _ if self.comment.is_some() => return None,
            "raw" => self.is_raw = true,
            "comment" => {
                self.comment = Some(tag.start);
                return None;
            }
            "link" => return Some(self.link("", argument, tag)),
            "post_url" => return Some(self.link("_posts", argument, tag)),
            "include_relative" => {
                return self.include(self.edits.folder_at(tag.start), argument, tag);
            }
            "endhighlight" if std::mem::take(&mut self.is_highlighted) => {
                return Some(self.fence("", tag));
            }
            _ if self.is_highlighted || !self.prose.contains(tag.start) => return None,
            "highlight" => {
                self.is_highlighted = true;
                return Some(self.fence(&fence_info(argument), tag));
            }
            "assign" if self.assign(argument).is_some() => {}
            "include" => return self.shared_include(argument, tag),
            _ if name.starts_with("end") || name.starts_with('#') || BRANCHES.contains(&name) => {}
            _ => self.report(name, tag),
        }
        Some(String::new())
    }

    fn report(&mut self, name: &str, tag: &Range<usize>) {
        if self.reported.insert(name.to_owned()) {
            self.edits.pass_over_tag(tag.start, name);
        }
    }

    fn assign(&mut self, argument: &str) -> Option<()> {
        let (name, expression) = argument.split_once('=')?;
        let value = self.scope.evaluate(expression);
        // What it held before would be wrong now.
        self.scope
            .assigned
            .insert(name.trim().to_owned(), value.clone().into());
        value.map(drop)
    }

    /// A file's name may be quoted, or a variable in braces.
    fn file_name(&self, argument: &str) -> String {
        let variable = argument
            .strip_prefix("{{")
            .and_then(|it| it.split_once("}}"));
        let value = variable.and_then(|(name, rest)| Some(self.scope.evaluate(name)? + rest));
        value.unwrap_or_else(|| argument.trim_matches(['"', '\'']).to_owned())
    }

    fn link(&self, folder: &str, argument: &str, tag: &Range<usize>) -> String {
        let mut url = String::from(if self.text[..tag.start].ends_with('/') {
            ""
        } else {
            "/"
        });
        let path = paths::join(folder, self.file_name(argument).trim_start_matches('/'));
        push_url_path(&mut url, &path);
        url
    }

    /// A fence on a line of its own, though the tag may share one.
    fn fence(&self, info: &str, tag: &Range<usize>) -> String {
        let before = self.text[..tag.start].trim_end_matches([' ', '\t']);
        let after = self.text[tag.end..].trim_start_matches([' ', '\t']);
        let line_end = |is_there: bool| if is_there { "" } else { "\n" };
        let is_first = before.is_empty() || before.ends_with('\n');
        [
            line_end(is_first),
            FENCE,
            info,
            line_end(after.starts_with('\n')),
        ]
        .concat()
    }

    fn include(&mut self, folder: String, argument: &str, tag: &Range<usize>) -> Option<String> {
        let name = self.file_name(argument);
        let name = name.split_whitespace().next().unwrap_or_default();
        let file = self
            .edits
            .read(tag.start, &[folder], name)
            .unwrap_or_default();
        let file = file.without_front_matter(self.edits.options);
        self.edits
            .include(tag.clone(), file.without_last_line_end());
        None
    }

    /// Markdown in `_includes` is the author's text. The rest are templates, perhaps a theme's.
    fn shared_include(&mut self, argument: &str, tag: &Range<usize>) -> Option<String> {
        let folder = paths::join(&self.edits.options.includes.docs, "_includes");
        if paths::markdown_stem(argument).is_some()
            && self.edits.exists(tag.start, &folder, argument)
        {
            return self.include(folder, argument, tag);
        }
        let name = argument.split_whitespace().next().unwrap_or_default();
        self.report(&format!("include {name}"), tag);
        let texts = SHOWN_PARAMETERS
            .iter()
            .filter_map(|key| attributes::value(argument, key));
        Some(texts.collect::<Vec<_>>().join(" "))
    }
}

/// A local URL with a variable that is left would lead nowhere, though it does under Jekyll.
fn drop_unknown_urls<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if context.mentions("{{") {
        for attributes in nodes.iter_mut().filter_map(Node::attributes_mut) {
            attributes.retain(|it| {
                !(matches!(it.role, Role::Url(_))
                    && it.value.contains("{{")
                    && url::is_local(&it.value))
            });
        }
    }
}

/// From `ruby linenos mark_lines="1 2"`.
fn fence_info(argument: &str) -> String {
    let mut info = argument
        .split_whitespace()
        .next()
        .unwrap_or_default()
        .to_owned();
    info.extend(argument.contains(" linenos").then_some(" linenums=1"));
    let marked = attributes::value(argument, "mark_lines");
    info.extend(marked.map(|lines| format!(" hl_lines=\"{}\"", lines.replace('\n', " "))));
    info
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{expanded, messages, page_among};
    use crate::markdown::{Flavor, Options};

    fn options() -> Options {
        let mut options = Options::new(Flavor::Jekyll);
        let site =
            r#"{"site": {"v": 3, "url": "https://a.example", "baseurl": "/b", "l": [{"a": "x"}]}}"#;
        options.variables = serde_json::from_str(site).unwrap();
        options
    }

    #[test]
    fn values_links_and_blocks_are_filled_in() {
        for (page, right) in [
            (
                "---\nt: T\n---\n{{ page.t | downcase }} {{site.l[0].a}} {{- site.v -}} .",
                "t x3.",
            ),
            (
                "{% assign a = 'b|' | append: site.v %}{{ a }} {{ no | default: 'c' }}",
                "b|3 c",
            ),
            (
                "{{ 'a.png' | relative_url }} {{ site.url }}{{ site.baseurl }}/c",
                "/a.png /c",
            ),
            (
                "{{ site.baseurl }}/{% link a b.md %} {% post_url 2020-01-02-c %}",
                "/a%20b.md /_posts/2020-01-02-c",
            ),
            (
                "{% raw %}{{ site.v }} {% if %}{% endraw %}{% comment %}{{ site.v }}{% endcomment %}",
                "{{ site.v }} {% if %}",
            ),
            (
                "{% highlight c linenos %}a {% b %}{% endhighlight %}\n",
                "~~~~~~~~~~c linenums=1\na {% b %}\n~~~~~~~~~~\n",
            ),
            ("{% include_relative b.md %} {% include c.md %}", "B3 C"),
            (
                "{{ no }} {{ site.v | plus: 1 }} `{% if a %}`",
                "{{ no }} {{ site.v | plus: 1 }} `{% if a %}`",
            ),
            (
                "---\nrender_with_liquid: false\n---\n{{ site.v }}",
                "{{ site.v }}",
            ),
        ] {
            let files = [
                ("d/a.md", page),
                ("d/b.md", "B{{ site.v }}\n"),
                ("_includes/c.md", "C"),
            ];
            assert_eq!(expanded(&options(), &files), right);
        }
    }

    #[test]
    fn other_tags_keep_their_text_and_are_named_once() {
        let files = [(
            "a.md",
            "{% if a %}A{% else %}B{% endif %}{% if b %}{% endif %}\n{% include n.html content=\"C\" %}",
        )];
        assert_eq!(expanded(&options(), &files), "AB\nC");
        assert_eq!(
            messages(&page_among(&options(), &files)),
            [
                ":1:1 the tag `if` is not run; its text is shown",
                ":2:1 the tag `include n.html` is not run; its text is shown"
            ]
        );
    }
}
