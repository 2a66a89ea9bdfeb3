//! After a fence: `{1,3-4}` marks lines, `[name]` is a title, and `showLineNumbers` or
//! `:line-numbers` counts the lines, from `=7` if that follows.

use super::Definition;
use crate::markdown::Flavor::Mixed;
use crate::markdown::attributes::{self, Item};
use crate::markdown::code_block::{CodeBlock, Mark};
use crate::markdown::context::Context;
use crate::markdown::scan::outside_quotes;

pub(super) const DEFINITION: Definition = Definition {
    code: Some(read),
    ..Definition::new("fencemarks", &[Mixed])
};

const NUMBERS: [&str; 2] = [":line-numbers", "showLineNumbers"];
const NO_NUMBERS: &str = ":no-line-numbers";

fn read(block: &mut CodeBlock, _: &Context) {
    let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    if block.info.bytes().all(is_plain) {
        return;
    }
    let mut info = block.info.to_string();
    let mut is_ours = false;
    if let Some(title) = take_title(&mut info) {
        (block.title, is_ours) = (Some(title), true);
    }
    if let Some(lines) = take_lines(&mut info) {
        block.mark_lines(&lines, Mark::Marked);
        is_ours = true;
    }
    if info.contains(NO_NUMBERS) {
        (info, is_ours) = (info.replace(NO_NUMBERS, " "), true);
    }
    if let Some((before, after)) = NUMBERS.iter().find_map(|word| info.split_once(word)) {
        let first = after.strip_prefix('=').and_then(|it| it.split(' ').next());
        block.first_number = Some(first.and_then(|it| it.parse().ok()).unwrap_or(1));
        (info, is_ours) = (before.to_owned(), true);
    }
    if is_ours {
        block.language = match attributes::items(&info).next() {
            Some(Item::Word(word)) => word.to_owned(),
            _ => String::new(),
        };
    }
    // VitePress fills variables in where the language ends so.
    if let Some(language) = block.language.strip_suffix("-vue") {
        block.language = language.to_owned();
    }
}

/// Where a sign first stands outside quotes, and not as the value of a key.
fn find_bare(info: &str, sign: char) -> Option<usize> {
    let mut is_sign = outside_quotes(sign);
    let found = (info.char_indices()).find(|&(at, c)| is_sign(c) && !info[..at].ends_with('='));
    found.map(|(at, _)| at)
}

fn take_title(info: &mut String) -> Option<String> {
    let start = find_bare(info, '[')?;
    let end = info.rfind(']').filter(|&end| end > start + 1)?;
    let word = info[..start].rsplit(' ').next().unwrap_or_default();
    if word.contains(['=', '/']) {
        return None;
    }
    let title = info[start + 1..end].to_owned();
    info.replace_range(start..=end, " ");
    Some(title)
}

fn take_lines(info: &mut String) -> Option<String> {
    let start = find_bare(info, '{')?;
    let (lines, _) = info[start + 1..].split_once('}')?;
    let is_part = |c: char| c.is_ascii_digit() || ",- ".contains(c);
    let lines = Some(lines.to_owned()).filter(|it| !it.is_empty() && it.chars().all(is_part))?;
    info.replace_range(start..start + lines.len() + 2, " ");
    Some(lines)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    fn block(info: &str) -> String {
        html(&format!("```{info}\na\nb\nc\n```"))
    }

    #[test]
    fn each_spelling_says_what_the_named_options_do() {
        for (short, named) in [
            ("js{1,3}", "js hl_lines='1 3'"),
            (
                "js {2-3} title=\"[id] {1}.js\"",
                "js hl_lines='2-3' title='[id] {1}.js'",
            ),
            (
                "ts:line-numbers=7 {1} [a b.ts]",
                "ts linenums=7 hl_lines=1 title='a b.ts'",
            ),
            ("py showLineNumbers", "py linenums=1"),
            ("js-vue:no-line-numbers", "js"),
            ("js title=pages/[id].js", "js title='pages/[id].js'"),
            ("{1}", "hl_lines=1"),
        ] {
            assert_eq!(block(short), block(named), "{short}");
        }
    }
}
