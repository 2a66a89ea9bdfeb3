//! The tags with which Python-Markdown starts and ends a block of HTML.

use std::ops::Range;

use crate::markdown::element::Element;
use crate::markdown::python_lines;

const MAX_TAG_BYTES: usize = 2000;
const MAX_NAME_BYTES: usize = 10;

pub(super) struct BlockTag<'t> {
    pub name: &'t str,
    pub range: Range<usize>,
    pub is_end: bool,
    /// Whether no end tag follows.
    pub is_empty: bool,
    /// Whether its Markdown is one line's, and not blocks.
    pub holds_spans: bool,
}

/// `None` for an element that is no block.
pub(in crate::markdown::extensions) fn holds_spans(name: &str) -> Option<bool> {
    let mut buffer = [0; MAX_NAME_BYTES];
    let lower = buffer.get_mut(..name.len())?;
    lower.copy_from_slice(name.as_bytes());
    lower.make_ascii_lowercase();
    match &*lower {
        b"address"
        | b"dd"
        | b"dt"
        | [b'h', b'1'..=b'6']
        | b"legend"
        | b"li"
        | b"p"
        | b"summary"
        | b"td"
        | b"th" => Some(true),
        b"article" | b"aside" | b"blockquote" | b"center" | b"details" | b"div" | b"dl"
        | b"fieldset" | b"figcaption" | b"figure" | b"footer" | b"form" | b"header" | b"hr"
        | b"iframe" | b"main" | b"menu" | b"nav" | b"noscript" | b"object" | b"ol" | b"section"
        | b"svg" | b"table" | b"tbody" | b"tfoot" | b"thead" | b"tr" | b"ul" | b"video" => {
            Some(false)
        }
        _ => None,
    }
}

pub(super) fn block_tag(text: &str, at: usize) -> Option<BlockTag<'_>> {
    let rest = text[at..].strip_prefix('<')?;
    let (is_end, rest) = (rest.starts_with('/'), rest.trim_start_matches('/'));
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric())?);
    let holds_spans =
        holds_spans(name).filter(|_| rest.starts_with([' ', '\t', '\n', '>', '/']))?;
    let mut is_quoted = false;
    let length = rest.bytes().take(MAX_TAG_BYTES).position(|byte| {
        is_quoted ^= byte == b'"';
        byte == b'>' && !is_quoted
    })?;
    Some(BlockTag {
        name,
        range: at..text.len() - rest.len() + length + 1,
        is_end,
        is_empty: name.eq_ignore_ascii_case("hr") || rest[..length].ends_with('/'),
        holds_spans,
    })
}

/// Whether the line's text starts a paragraph for Python-Markdown, and raw HTML for CommonMark: it
/// follows a comment, or it is one inline tag with more lines under it.
pub(super) fn looks_like_block(text: &str, start: usize) -> bool {
    if !text[start..].starts_with('<') {
        return false;
    }
    let mut lines = text[start..].lines().map(str::trim_ascii);
    let (line, next) = (lines.next().unwrap_or(""), lines.next().unwrap_or(""));
    if let Some(rest) = python_lines::after_comments(line) {
        return !rest.is_empty() && !rest.starts_with(['<', '#']);
    }
    let name = line
        .trim_start_matches(['<', '/'])
        .split([' ', '>', '/'])
        .next();
    let is_inline = name.is_some_and(|name| {
        let is_custom = name.contains('-') && !name.starts_with('!');
        is_custom || Element::from_name(name).is_some_and(Element::is_inline)
    });
    let is_alone = line.rfind('<') == Some(0) && line.ends_with('>');
    is_inline && is_alone && !next.is_empty() && block_tag(text, start).is_none()
}
