//! Taking out of Markdown what its page does not show.

use foldhash::HashSet;
use memchr::memmem;

/// Whether [`without_hidden`] could take anything out.
pub(super) fn may_hide(markdown: &str) -> bool {
    let has = |sign: &[u8]| memmem::find(markdown.as_bytes(), sign).is_some();
    has(b"<!--") || (has(b"]:") && markdown.lines().map(str::trim).any(is_remark))
}

/// Which comments are code depends on every extension, so the page's own text, `shown`, decides.
pub(super) fn without_hidden(markdown: &str, shown: &str) -> String {
    let visible: HashSet<String> = shown
        .split("<!--")
        .skip(1)
        .map(|rest| squashed(rest.split("-->").next().unwrap_or(rest)))
        .collect();
    let (mut kept, mut rest) = (String::with_capacity(markdown.len()), markdown);
    while let Some((before, after)) = rest.split_once("<!--") {
        kept.push_str(before);
        let is_mentioned = before.ends_with('`') && after.starts_with('`');
        let (inside, following) = if is_mentioned {
            ("", after)
        } else {
            after.split_once("-->").unwrap_or((after, ""))
        };
        if is_mentioned || visible.contains(&squashed(inside)) {
            kept.extend(["<!--", &after[..after.len() - following.len()]]);
        }
        rest = following;
    }
    kept.push_str(rest);
    let shown_lines: HashSet<&str> = shown.lines().map(str::trim).collect();
    kept.split_inclusive('\n')
        .filter(|line| !is_remark(line.trim()) || shown_lines.contains(line.trim()))
        .collect()
}

/// A link definition that leads nowhere, such as `[//]: # (text)`, is the other way to write a comment.
fn is_remark(line: &str) -> bool {
    let target = line
        .strip_prefix('[')
        .and_then(|rest| rest.split_once("]:"))
        .and_then(|(_, rest)| rest.split_whitespace().next());
    matches!(target, Some("#" | "<>"))
}

fn squashed(text: &str) -> String {
    text.split_whitespace().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_that_the_page_shows_stay() {
        let markdown = "a <!-- one -->b `<!--` c\n\n```\n<!-- two -->\n```\n[//]: # (three)\n    <!-- four\nfive -->\n<!-- six";
        assert_eq!(
            without_hidden(markdown, "a b <!-- c\n<!-- two -->"),
            "a b `<!--` c\n\n```\n<!-- two -->\n```\n    \n"
        );
    }
}
