//! mdbook-admonish's fences, such as `admonish tip title="Hot"`. Each is rewritten as a `!!!` callout.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::attributes::{self, Item};
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::markers::prefix;
use crate::markdown::scan::is_name_part;
use crate::markdown::schemes::MdbookNames;

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[KEYWORD],
        rewrite,
    }),
    ..Definition::new("admonish", &[Mdbook])
};

const KEYWORD: &str = "admonish";
const INDENTATION: &str = "    ";

fn rewrite(text: &Text, edits: &mut Edits) {
    if prefix::any_too_long(text) {
        return;
    }
    let mut names = MdbookNames::default();
    let mut events = Parser::new_ext(text, Options::ENABLE_FOOTNOTES).into_offset_iter();
    while let Some((event, block)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) = event else {
            continue;
        };
        let opener = text[block.clone()].lines().next().unwrap_or_default();
        let info = opener.trim_start_matches(['`', '~']).trim();
        let Some(arguments) = info
            .strip_prefix(KEYWORD)
            .filter(|it| it.is_empty() || it.starts_with(' '))
        else {
            continue;
        };
        let mut end = block.start + opener.len();
        edits.replace(block.start..end, &callout(arguments.trim(), &mut names));
        while let Some((Event::Text(_), lines)) = events.next() {
            let mut start = lines.start;
            for line in text[lines.clone()].split_inclusive('\n') {
                edits.replace(start..start, INDENTATION);
                start += line.len();
            }
            end = lines.end;
        }
        if let Some(closer) = fence_in(text, end..block.end) {
            // A callout needs a body.
            let is_empty = text[block.start + opener.len()..closer.start]
                .trim_matches(['>', ' ', '\n'])
                .is_empty();
            edits.replace(closer, if is_empty { "    <!-- -->" } else { "" });
        }
    }
}

fn fence_in(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    Some(range.start + text.get(range.clone())?.find(['`', '~'])?..range.end)
}

/// The first versions of the plug-in wrote `kind.class "Title"`, and later ones `kind key="value"`.
fn callout(arguments: &str, names: &mut MdbookNames) -> String {
    let unescaped = arguments.replace("\\\"", "&quot;");
    let pairs = || {
        attributes::items(&unescaped).filter_map(|item| match item {
            Item::Pair(key, value) => Some((key.trim_start_matches(','), value)),
            _ => None,
        })
    };
    let value = |wanted| pairs().find(|(key, _)| *key == wanted).map(|it| it.1);
    let (first, rest) = unescaped.split_once(' ').unwrap_or((&unescaped, ""));
    let is_word = |word: &&str| word.chars().all(is_name_part);
    let kind = value("type").or(first.split('.').next()).filter(is_word);
    let kind = kind.filter(|kind| !kind.is_empty()).unwrap_or("note");
    let quoted = rest.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    let title = value("title")
        .or(quoted)
        .map_or_else(|| usual_title(kind), |it| it.replace('"', "&quot;"));

    let is_folded = value("collapsible").is_some_and(|it| it.starts_with("true"));
    let sign = if is_folded { "???" } else { "!!!" };
    let anchor = match value("id").filter(is_word) {
        _ if title.is_empty() => String::new(),
        Some(id) => format!("{{#{id}}}"),
        None => format!("{{#admonition-{}}}", names.next(&words(&title))),
    };
    format!("{sign} {kind} \"{title}{anchor}\"")
}

/// Without tags and quotes.
fn words(title: &str) -> String {
    let pieces = title
        .split('<')
        .map(|it| it.split_once('>').map_or(it, |(_, after)| after));
    pieces.collect::<String>().replace("&quot;", "")
}

fn usual_title(kind: &str) -> String {
    let mut letters = kind.chars();
    match kind {
        "tldr" => "TL;DR".to_owned(),
        "faq" => "FAQ".to_owned(),
        _ => letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Mdbook;
    use crate::markdown::tests::html_in;
    use crate::markdown::{Options, parse};

    #[test]
    fn the_body_is_markdown() {
        assert_eq!(
            html_in(Mdbook, "> ````admonish\n> *a*\n>\n> - b\n> ````\n> c"),
            "<blockquote><div class=\"alert alert-note\"><p class=\"alert-title\">Note<a id=\"admonition-note\"></a></p>\
             <p><em>a</em></p><ul><li>b</li></ul></div><p>c</p></blockquote>"
        );
        let page = parse("```admonish bug\nSee [a](a)\n```", &Options::new(Mdbook)).unwrap();
        assert_eq!(
            (page.links[0].position.line, page.links[0].position.column),
            (2, 5)
        );
        assert!(html_in(Mdbook, "````\n```admonish\n```\n````").contains("```admonish"));
    }

    #[test]
    fn every_version_of_the_arguments_is_read() {
        for (info, right) in [
            (
                "tip.wide \"A \\\"b\\\"\"",
                "alert-tip\"><p class=\"alert-title\">A \"b\"<a id=\"admonition-a-b\">",
            ),
            (
                "faq collapsible=true",
                "<summary class=\"alert-title\">FAQ<",
            ),
            (
                "type=\"bug\", title=\"`A`\", id=\"x\"",
                "alert-bug\"><p class=\"alert-title\"><code>A</code><a id=\"x\">",
            ),
            ("info title=\"\"", "<div class=\"alert alert-info\"></div>"),
        ] {
            let page = html_in(Mdbook, &format!("~~~admonish {info}\n~~~"));
            assert!(page.contains(right), "{page}");
        }
    }
}
