//! Emphasis that ends in punctuation and touches Chinese, Japanese or Korean: `**重要：**これ`.
//!
//! CommonMark wants a space or more punctuation on the outside, and these scripts have no space
//! there. A delimiter between two characters of one class can both open and close, so the parser
//! is shown a stand-in of the other class for the CJK character.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::markers::Setup;
use crate::markdown::writing_systems::is_cjk;

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(set_up),
    ..Definition::new("cjkemphasis", &[Mixed, Gitlab])
};

const LETTER: &str = "文";
const PUNCTUATION: &str = "。";

fn set_up(text: &str, setup: &mut Setup) {
    let is_lopsided = |run: Range<usize>| {
        sides(text, &run).is_some_and(|(a, b)| a.is_alphanumeric() != b.is_alphanumeric())
    };
    if text.is_ascii()
        || setup.refusal.is_some()
        || !delimiters(text, 0..text.len()).any(is_lopsided)
    {
        return;
    }
    for (block, prose) in blocks_with_stray_delimiters(text, setup) {
        let is_prose = |at: usize| {
            let next = prose.partition_point(|range| range.end <= at);
            prose.get(next).is_some_and(|range| range.contains(&at))
        };
        for run in delimiters(text, block) {
            let Some((before, after)) = sides(text, &run) else {
                continue;
            };
            let start = run.start - before.len_utf8();
            // One character may stand between two delimiters, and have been changed for the first.
            let changed = setup.stand_ins.last().filter(|(at, _)| *at == start);
            let follows_letter = changed.map_or(before.is_alphanumeric(), |it| it.1 == LETTER);
            if follows_letter == after.is_alphanumeric() {
                continue;
            }
            let can_change =
                |c: char, at| is_cjk(c) && c.len_utf8() == LETTER.len() && is_prose(at);
            let class = |is_letter| if is_letter { LETTER } else { PUNCTUATION };
            if can_change(after, run.end) {
                setup.stand_ins.push((run.end, class(follows_letter)));
            } else if can_change(before, start) && changed.is_none() {
                setup.stand_ins.push((start, class(!follows_letter)));
            }
        }
    }
}

/// The runs of `*`, and of two `~`.
fn delimiters(text: &str, within: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let bytes = &text.as_bytes()[..within.end];
    let mut done = within.start;
    let runs = std::iter::from_fn(move || {
        let start = done + memchr::memchr2(b'*', b'~', &bytes[done..])?;
        done = start
            + bytes[start..]
                .iter()
                .take_while(|&&it| it == bytes[start])
                .count();
        Some(start..done)
    });
    runs.filter(move |run| bytes[run.start] == b'*' || run.len() == 2)
}

/// The characters around a delimiter, if one is CJK and neither is a space.
fn sides(text: &str, run: &Range<usize>) -> Option<(char, char)> {
    let before = text[..run.start].chars().next_back()?;
    let after = text[run.end..].chars().next()?;
    let is_tight = !before.is_whitespace() && !after.is_whitespace() && before != '\\';
    (is_tight && (is_cjk(before) || is_cjk(after))).then_some((before, after))
}

/// The paragraphs, cells and headings in which CommonMark leaves a delimiter as text, or may have
/// taken a closer for an opener. Each comes with the parts that the reader takes from the source and
/// not from the parser. All other blocks stay as they are.
fn blocks_with_stray_delimiters(
    text: &str,
    setup: &Setup,
) -> Vec<(Range<usize>, Vec<Range<usize>>)> {
    let (mut blocks, mut prose) = (Vec::new(), Vec::<Range<usize>>::new());
    let mut block: Option<Range<usize>> = None;
    // For each open link or image, whether its text is a label or a description.
    let mut links = Vec::new();
    let (mut is_in_code, mut is_nested, mut emphasis_end) = (false, false, 0);
    for (event, range) in Parser::new_ext(text, setup.options).into_offset_iter() {
        match event {
            Event::Text(_) if is_in_code => continue,
            Event::Text(_) if !links.contains(&true) => prose.push(range.clone()),
            Event::Start(Tag::Image { .. }) => links.push(true),
            Event::Start(Tag::Link { link_type, .. }) => {
                links.push(!matches!(link_type, LinkType::Inline | LinkType::Reference));
            }
            Event::End(TagEnd::Link | TagEnd::Image) => drop(links.pop()),
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough) => {
                is_nested |= range.start < emphasis_end;
                emphasis_end = range.end;
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {}
            Event::Start(_) | Event::End(_) | Event::Rule | Event::Html(_) => {
                is_in_code = matches!(event, Event::Start(Tag::CodeBlock(_)));
                let has_stray = std::mem::take(&mut is_nested)
                    || prose.iter().any(|it| text[it.clone()].contains(['*', '~']));
                let prose = std::mem::take(&mut prose);
                blocks.extend(block.take().filter(|_| has_stray).map(|it| (it, prose)));
                continue;
            }
            _ => {}
        }
        let block = block.get_or_insert(range.clone());
        block.end = block.end.max(range.end);
    }
    blocks
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::{Commonmark, Github};
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn punctuation_may_end_emphasis_beside_cjk() {
        for (text, expected) in [
            (
                "**重要：**これは**大事**です",
                "<strong>重要：</strong>これは<strong>大事</strong>です",
            ),
            ("これは*「潮」*です", "これは<em>「潮」</em>です"),
            (
                "**`a`**と**b**と**(c)**를",
                "<strong><code>a</code></strong>と<strong>b</strong>と<strong>(c)</strong>를",
            ),
            (
                "见**[表。](//a)**和**注：**1",
                "见<strong><a href=\"//a\">表。</a></strong>和<strong>注：</strong>1",
            ),
            ("~~旧。~~新", "<del>旧。</del>新"),
        ] {
            assert_eq!(html(text), format!("<p>{expected}</p>"));
        }
    }

    #[test]
    fn code_urls_and_other_scripts_stay_as_written() {
        let page = html("**注：**见`：*文`和[表](//a/：*文)和![：*文](//b)\n\n    **注：**见");
        assert_eq!(page.matches("：*文").count(), 2, "{page}");
        assert!(page.contains("//a/%EF%BC%9A*%E6%96%87") && page.contains("**注：**见"));
        assert_eq!(html("**a:**b é"), html_in(Commonmark, "**a:**b é"));
        assert!(!html_in(Github, "**重要：**これ").contains("<strong>"));
    }
}
