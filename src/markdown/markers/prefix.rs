//! The indentation, quote signs and bullets that open a line.

use crate::markdown::node::{Kind, Node};

/// pulldown-cmark visits every open container on every line before it says how deep they are.
pub(in crate::markdown) const MAX_PREFIX_BYTES: usize = 1000;
/// Ends a prefix, for the parser.
pub(super) const CUT: &str = "x";
/// The most signs in the fence of a quote.
const FENCE_SIGNS: usize = 6;

/// The length of what containers may put before a line's content.
pub(in crate::markdown) fn length(line: &str) -> usize {
    let mut rest = line.as_bytes();
    loop {
        rest = match rest {
            [b'>', b'>', b'>', ..] if is_quote_fence(rest) => break,
            [b' ' | b'\t' | b'>', after @ ..]
            | [b'*' | b'+' | b'-' | b':', b' ' | b'\t', after @ ..] => after,
            [b'0'..=b'9', ..] => {
                let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
                let [b'.' | b')', b' ' | b'\t', after @ ..] = &rest[digits..] else {
                    break;
                };
                after
            }
            _ => break,
        };
    }
    line.len() - rest.len()
}

/// What keeps a further line in the containers that a prefix opens.
pub(in crate::markdown) fn continuation(prefix: &str) -> String {
    let blank = |c| if matches!(c, '>' | '\t') { c } else { ' ' };
    prefix.chars().map(blank).collect()
}

/// Whether the signs are all of the line, or open an alert.
fn is_quote_fence(rest: &[u8]) -> bool {
    let signs = rest.iter().take(FENCE_SIGNS).take_while(|&&it| it == b'>');
    let after = rest[signs.count()..].trim_ascii_start();
    after.is_empty() || after.starts_with(b"[!")
}

/// Where each prefix that is too long passes the limit.
pub(super) fn cuts(text: &str) -> Vec<usize> {
    let is_too_long = |line: &str| {
        let prefix = &line[..length(line)];
        prefix.len() > MAX_PREFIX_BYTES && !prefix.trim_ascii().is_empty()
    };
    let (bytes, mut cuts, mut start) = (text.as_bytes(), Vec::new(), 0);
    // Few lines are that long, so the others are passed many at a time.
    while let Some(window) = bytes.get(start..=start + MAX_PREFIX_BYTES) {
        if let Some(last_end) = memchr::memrchr(b'\n', window) {
            start += last_end + 1;
            continue;
        }
        let line = text[start..].split('\n').next().unwrap_or_default();
        cuts.extend(is_too_long(line).then_some(start + MAX_PREFIX_BYTES));
        start += line.len() + 1;
    }
    cuts
}

/// Whether a bare parser could take too long over a text.
pub(in crate::markdown) fn any_too_long(text: &str) -> bool {
    !cuts(text).is_empty()
}

/// The start of the first line that was cut, other than in code or raw HTML, where signs are text.
pub(in crate::markdown) fn first_too_long(cuts: &[usize], nodes: &[Node]) -> Option<usize> {
    let mut leaves = nodes
        .iter()
        .filter(|node| matches!(node.kind, Kind::CodeBlock(_) | Kind::HtmlBlock(_)))
        .peekable();
    let cut = cuts.iter().find(|&&cut| {
        while leaves.next_if(|leaf| leaf.end <= cut).is_some() {}
        leaves.peek().is_none_or(|leaf| leaf.start > cut)
    });
    cut.map(|cut| cut - MAX_PREFIX_BYTES)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, refusal};

    #[test]
    fn any_number_of_signs_is_code_in_a_fence() {
        let line = "> ".repeat(600) + "a";
        for text in [
            "```\n@\n```",
            "- ```\n  @\n  @\n  ```",
            "    @",
            "<pre>\n@\n</pre>",
        ] {
            let page = document(&text.replace('@', &line));
            assert_eq!(
                page.texts.text.matches(&line).count(),
                text.matches('@').count()
            );
        }
        assert!(refusal(&format!("```\n```\n{line}")).contains("MAX_PREFIX_BYTES"));
        assert!(refusal(&"123456789. ".repeat(100)).contains("MAX_PREFIX_BYTES"));
    }
}
