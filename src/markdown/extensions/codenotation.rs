//! VitePress' comments in code: `// [!code ++]` and its kin, and `[!code focus:3]` for several lines.

use std::borrow::Cow;

use super::Definition;
use crate::markdown::Flavor::Vitepress;
use crate::markdown::code_block::{COMMENTS, CodeBlock, Mark};
use crate::markdown::context::Context;

pub(super) const DEFINITION: Definition = Definition {
    code: Some(read),
    ..Definition::new("codenotation", &[Vitepress])
};

const OPENER: &str = "[!code ";
/// Shows as the opener.
const ESCAPED: &str = "[!!code ";
const MARKS: [(&str, Mark); 7] = [
    ("++", Mark::Added),
    ("--", Mark::Removed),
    ("focus", Mark::Focused),
    ("highlight", Mark::Marked),
    ("hl", Mark::Marked),
    ("error", Mark::Error),
    ("warning", Mark::Warning),
];

fn read(block: &mut CodeBlock, _: &Context) {
    if !block.code.contains("!code ") {
        return;
    }
    // For each of `MARKS`, how many more lines get it.
    let mut waiting = [0; MARKS.len()];
    block.edit_lines(|line, marks| {
        let shown = take_notations(line, &mut waiting);
        if shown.trim().is_empty() && shown.len() < line.len() {
            return None;
        }
        for (lines, (_, mark)) in waiting.iter_mut().zip(MARKS).filter(|(it, _)| **it > 0) {
            *lines -= 1;
            marks.add(mark);
        }
        Some(match shown.contains(ESCAPED) {
            true => shown.replace(ESCAPED, OPENER).into(),
            false => shown,
        })
    });
}

/// The line without the notations that end it, and without a comment that held nothing else.
fn take_notations<'l>(line: &'l str, waiting: &mut [usize]) -> Cow<'l, str> {
    let whole = line.trim_end();
    let mut closers = COMMENTS.iter().map(|(_, closer)| *closer);
    let closer = closers.find(|it| !it.is_empty() && whole.ends_with(it));
    let closer = closer.unwrap_or_default();
    let mut code = whole[..whole.len() - closer.len()].trim_end();
    let mut is_changed = false;
    while let Some((before, notation)) =
        code.strip_suffix(']').and_then(|it| it.rsplit_once(OPENER))
    {
        let (name, count) = notation.split_once(':').unwrap_or((notation, "1"));
        match MARKS.iter().position(|(known, _)| *known == name) {
            Some(index) => waiting[index] = count.parse().unwrap_or(1),
            // Single words are not marked here.
            None if name == "word" => {}
            None => break,
        }
        is_changed = true;
        code = before.trim_end();
        let mut openers = COMMENTS.iter().filter(|(_, it)| *it == closer);
        if let Some(bare) = openers.find_map(|(opener, _)| code.strip_suffix(opener)) {
            code = bare.trim_end();
            if !closer.is_empty() {
                return code.into();
            }
        }
    }
    match (is_changed, closer) {
        (false, _) => line.into(),
        (true, "") => code.into(),
        (true, _) => format!("{code} {closer}").into(),
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_of;
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn notations_mark_lines_and_go() {
        let text = "```\na // [!code ++] // [!code focus]\n# [!code --:2]\nb # why [!code error]\n\
                    c <!-- [!code hl] -->\nd // [!!code ++]\ne // [!code other]\n```";
        let page = parse(text, &Options::new(Flavor::Vitepress)).unwrap();
        assert_eq!(
            page.texts.text,
            "a\nb # why\nc\nd // [!code ++]\ne // [!code other]\n"
        );
        let html = html_of(&page);
        for line in [
            "added md-focused\">a",
            "removed md-line-error\">b",
            "marked md-removed\">c",
            "line\">d",
        ] {
            assert!(html.contains(line), "{html}");
        }
    }
}
