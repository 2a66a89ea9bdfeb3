//! docsify's `!>` and `?>` paragraphs, the options in titles and headings such as `':include'`,
//! `':size=20x10'` and `:id=name`, and links of the form `page?id=anchor`.

use super::Definition;
use crate::markdown::Flavor::Docsify;
use crate::markdown::blocks::Callout;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::fences::{self, Line, Prose};
use crate::markdown::markers::prefix::continuation;
use crate::markdown::node::{Kind, Node, Nodes, Role, Tag};
use crate::markdown::url;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[":include", ":id=", "docsify-ignore"],
        rewrite,
    }),
    before_html: Some(make_callouts),
    after_inline: Some(read_links),
    ..Definition::new("docsify", &[Docsify])
};

/// These keep a heading out of docsify's sidebar.
const IGNORE_SIGNS: [&str; 2] = ["{docsify-ignore}", "{docsify-ignore-all}"];
/// docsify frames or plays these, and here they stay links.
const EMBEDDED: [&str; 8] = [
    "html", "htm", "mp4", "ogg", "mp3", "iframe", "video", "audio",
];
/// A link to include is looked for in no longer a line.
const MAX_LINE_BYTES: usize = 2000;

/// The value of `:name=value` in a title, which is empty for a bare `:name`.
fn option<'t>(title: &'t str, name: &str) -> Option<&'t str> {
    title
        .split_whitespace()
        .find_map(|word| match word.strip_prefix(':')?.strip_prefix(name)? {
            "" => Some(""),
            rest => rest.strip_prefix('='),
        })
}

fn rewrite(text: &Text, edits: &mut Edits) {
    let prose = Prose::of(text);
    for line in fences::unfenced_lines(text).filter(|it| it.content.len() <= MAX_LINE_BYTES) {
        let start = line.content_range().start;
        let find =
            |sign: &str| Some(start + line.content.find(sign)?).filter(|&at| prose.contains(at));
        if line.content.starts_with('#') {
            for (at, sign) in IGNORE_SIGNS.iter().filter_map(|it| Some((find(it)?, it))) {
                edits.replace(at..at + sign.len(), "");
            }
            if let Some((at, id)) = find(" :id=").zip(option(line.content, "id")) {
                edits.replace(
                    at..at + " :id=".len() + id.len(),
                    &format!(" {{#{}}}", id.to_ascii_lowercase()),
                );
            }
        } else {
            let signs = line.content.match_indices(":include");
            for (at, _) in signs.filter(|(at, _)| prose.contains(start + at)) {
                include(&line, at, edits);
            }
        }
    }
}

/// For the link whose title has `:include` at this place in the line's content.
fn include(line: &Line, at: usize, edits: &mut Edits) -> Option<()> {
    let middle = line.content[..at].rfind("](")?;
    let (first, last) = (
        line.content[..middle].rfind('[')?,
        at + line.content[at..].find(')')?,
    );
    let (name, title) = line.content[middle + 2..last].trim().split_once(' ')?;
    let title = title.trim().trim_matches(['"', '\'']);
    option(title, "include")?;
    let extension = name.rsplit_once('.').map_or("", |(_, it)| it);
    let kind = option(title, "type").unwrap_or(extension);
    if !url::is_local(name) || EMBEDDED.contains(&kind) {
        return None;
    }
    let start = line.content_range().start;
    let range = start + first..start + last + 1;
    let folder = match name.starts_with('/') {
        true => edits.options.includes.docs.clone(),
        false => edits.folder_at(start),
    };
    let mut file = edits.read(range.start, &[folder], name)?;
    if let Some(fragment) = option(title, "fragment") {
        let sign = format!("[{fragment}]");
        let is_sign = |it: &std::ops::Range<usize>| file[it.clone()].contains(&sign);
        let signs: Vec<_> = file.line_ranges().filter(is_sign).take(2).collect();
        let [opener, closer] = &signs[..] else {
            edits.refuse(
                range.start,
                name,
                &format!("it has no fragment `{fragment}`"),
            );
            return None;
        };
        file = file.slice(opener.end..closer.start).dedented();
    }
    let (file, prefix) = (file.without_last_line_end(), continuation(line.prefix));
    let is_markdown = matches!(kind, "md" | "markdown");
    let mut blocks = Text::default();
    blocks.push_str(if first > 0 { "\n\n" } else { "" });
    blocks.push(&match (is_markdown, kind) {
        (true, _) => file.without_front_matter(edits.options),
        (_, "mmd" | "mermaid") => fences::fenced("mermaid", &file),
        _ => fences::fenced(option(title, "lang").unwrap_or(extension), &file),
    });
    blocks.push_str("\n\n");
    edits.include_indented(range, blocks, &prefix);
    Some(())
}

fn make_callouts<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("!>") && !context.mentions("?>") {
        return;
    }
    let mut rest = std::mem::take(nodes).into_iter().peekable();
    let mut is_in_callout = false;
    while let Some(node) = rest.next() {
        let kind = match rest.peek().map(|next| &next.kind) {
            Some(Kind::Text(text)) if text.starts_with("!>") => "important",
            Some(Kind::Text(text)) if text.starts_with("?>") => "tip",
            _ => "",
        };
        let range = node.range();
        if let Some(text) = rest
            .peek_mut()
            .filter(|_| !kind.is_empty() && node.opens(Element::P))
        {
            let words = context.source[text.start + 2..text.end].trim_start();
            *text = Node::text(context.source, text.end - words.len()..text.end);
            let (callout, mut content) = (Callout::of(kind), vec![node]);
            callout.add_title(&mut content);
            nodes.push(Kind::Open(callout.tag()).at(range));
            nodes.append(&mut content);
            is_in_callout = true;
            continue;
        }
        let ends_callout = node.closes(Element::P) && std::mem::take(&mut is_in_callout);
        nodes.push(node);
        nodes.extend(ends_callout.then(|| Kind::Close(Element::Div).at(range)));
    }
}

/// `#/page?id=anchor` as `/page#anchor`.
pub(crate) fn plain_url(written: &str) -> Option<String> {
    let route = written
        .strip_prefix('/')
        .unwrap_or(written)
        .strip_prefix('#');
    let route = route.filter(|it| it.starts_with('/'));
    let path = Some(route.unwrap_or(written)).filter(|it| url::is_local(it))?;
    let has_id = path.contains("?id=");
    (has_id || route.is_some()).then(|| path.replacen("?id=", "#", 1))
}

fn read_links<'a>(nodes: &mut Nodes<'a>, _: &mut Context<'a>) {
    for node in nodes {
        let (Kind::Open(tag) | Kind::Empty(tag)) = &mut node.kind else {
            continue;
        };
        for link in tag.attributes.iter_mut().filter(|it| it.name == "href") {
            if let Some(plain) = plain_url(&link.value) {
                link.value = plain.into();
            }
        }
        if !tag.is_raw && tag.get("title").is_some_and(|it| it.contains(':')) {
            read_options(tag);
        }
    }
}

fn read_options(tag: &mut Tag) {
    let title = tag.get("title").unwrap_or_default().to_owned();
    let is_disabled = option(&title, "disabled").is_some();
    tag.attributes
        .retain(|it| it.name != "title" && !(is_disabled && it.name == "href"));
    let is_option = |word: &&str| word.starts_with(':') && !word.ends_with(':');
    let words: Vec<_> = title
        .split_whitespace()
        .filter(|word| !is_option(word))
        .collect();
    let size = option(&title, "size")
        .filter(|_| tag.element == Element::Img)
        .unwrap_or_default();
    let (width, height) = size.split_once('x').unwrap_or((size, ""));
    for (name, value, role) in [
        ("title", words.join(" ").as_str(), Role::Plain),
        ("width", width, Role::Plain),
        ("height", height, Role::Plain),
        ("id", option(&title, "id").unwrap_or_default(), Role::Anchor),
    ] {
        if !value.is_empty() {
            tag.add(name, value.to_owned(), role);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::expand::tests::{messages, page_among};
    use crate::markdown::tests::{html, html_in, html_of};
    use crate::markdown::{Flavor::Docsify, Options};

    #[test]
    fn signs_and_options_are_read() {
        for (text, plain) in [
            (
                "!> *a*\nb\n\n?> c\n\nd ?> e",
                "> [!IMPORTANT]\n> *a*\nb\n\n> [!TIP]\n> c\n\nd ?> e",
            ),
            (
                "[a](b?id=c ':ignore d: e') [f](#/g?id=h) [i](//j?id=k)",
                "[a](b#c 'd: e') [f](/g#h) [i](//j?id=k)",
            ),
            (
                "x ![a](b ':size=2x3')",
                "x <img src=b alt=a width=2 height=3>",
            ),
        ] {
            assert_eq!(html_in(Docsify, text), html(plain));
        }
        let page = page_among(
            &Options::new(Docsify),
            &[("a.md", "# A {docsify-ignore}\n## B :id=c")],
        );
        let headings: Vec<_> = page.headings.iter().map(|it| [&it.text, &it.id]).collect();
        assert_eq!(headings, [["A", "a"], ["B", "c"]]);
    }

    #[test]
    fn files_are_included_as_markdown_or_code() {
        let text = "[b](b.md ':include')\n\n[c](c.js ':include :type=code :fragment=f')\n\n`[d](d.md ':include')` [e](e.md ':include')";
        let files = [
            ("a.md", text),
            ("b.md", "*b*\n"),
            ("c.js", "a\n/// [f]\n  c\n/// [f]\n"),
        ];
        let page = page_among(&Options::new(Docsify), &files);
        let right = html("*b*\n```js\nc\n```\n`[d](d.md ':include')` [e](e.md)");
        assert_eq!(html_of(&page), right);
        assert_eq!(
            messages(&page),
            [":5:24 cannot include `e.md`: there is no file `e.md`"]
        );
    }
}
