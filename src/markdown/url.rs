//! Judging and writing the URLs in a page.

use percent_encoding::percent_encode_byte;

use super::LinkKind;
use crate::escape::has_byte;

/// Schemes that run code, or show a document that could.
const ACTIVE_SCHEMES: [&str; 6] = [
    "javascript",
    "vbscript",
    "livescript",
    "data",
    "blob",
    "view-source",
];

/// The scheme as a browser finds it, which skips leading control characters and any tab or line end.
fn scheme(url: &str) -> Option<impl Iterator<Item = u8> + Clone> {
    let url = url.trim_start_matches(|c| c <= ' ');
    let is_skipped = |byte: &u8| b"\t\n\r".contains(byte);
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let length = url
        .bytes()
        .take_while(|b| is_part(b) || is_skipped(b))
        .count();
    let has_scheme =
        url.starts_with(|c: char| c.is_ascii_alphabetic()) && url[length..].starts_with(':');
    let bytes = url[..length].bytes().filter(move |byte| !is_skipped(byte));
    has_scheme.then(|| bytes.map(|byte| byte.to_ascii_lowercase()))
}

/// Whether the URL has a scheme or a host.
pub(crate) fn is_external(url: &str) -> bool {
    url.starts_with("//") || scheme(url).is_some()
}

pub(crate) fn is_web(url: &str) -> bool {
    url.starts_with("https://") || url.starts_with("http://")
}

/// Whether the URL names something in the repository or on the page.
pub(super) fn is_local(url: &str) -> bool {
    !url.is_empty() && !is_external(url)
}

pub(crate) fn is_safe(url: &str, kind: LinkKind) -> bool {
    let is_image_data = || {
        url.get(..11)
            .is_some_and(|it| it.eq_ignore_ascii_case("data:image/"))
    };
    let is_active = scheme(url).is_some_and(|scheme| {
        ACTIVE_SCHEMES
            .iter()
            .any(|it| scheme.clone().eq(it.bytes()))
    });
    !is_active || (kind == LinkKind::Image && is_image_data())
}

/// Appends a URL as the value of a double-quoted attribute. Percent escapes stay as they are.
pub(super) fn push(out: &mut String, url: &str) {
    let is_special =
        |byte| matches!(byte, 0..=b' ' | b'"' | b'&' | b'<' | b'>' | b'\\' | b'`' | 0x7f..);
    if !has_byte(url, is_special) {
        return out.push_str(url);
    }
    let mut done = 0;
    for (at, byte) in url.bytes().enumerate().filter(|it| is_special(it.1)) {
        let escape = match byte {
            b'&' => "&amp;",
            _ => percent_encode_byte(byte),
        };
        if done < at {
            out.push_str(&url[done..at]);
        }
        out.push_str(escape);
        done = at + 1;
    }
    out.push_str(&url[done..]);
}

/// Appends an id as the fragment of a URL, likewise.
pub(super) fn push_fragment(out: &mut String, id: &str) {
    match id.contains('%') {
        true => push(out, &id.replace('%', "%25")),
        false => push(out, id),
    }
}

/// The URL and the descriptor, such as `2x`, of each candidate in a `srcset`.
pub(super) fn candidates(srcset: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = srcset;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_ascii_whitespace());
        let end = rest.find(|c: char| c.is_ascii_whitespace());
        let (url, after) = rest.split_at(end.unwrap_or(rest.len()));
        let (descriptor, after) = match url.ends_with(',') {
            true => ("", after),
            false => after.split_once(',').unwrap_or((after, "")),
        };
        rest = after;
        (!url.is_empty()).then(|| (url.trim_end_matches(','), descriptor.trim()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn schemes_are_read_as_a_browser_reads_them() {
        for url in [
            "javascript:x",
            " \u{1}JaVa\tscript:x",
            "data:text/html,x",
            "data:image/svg+xml,x",
        ] {
            assert!(
                !is_safe(url, LinkKind::Hyperlink) && !is_local(url),
                "{url}"
            );
        }
        assert!(is_safe("data:image/png;base64,AA", LinkKind::Image));
        assert!(is_safe("vscode://file/a", LinkKind::Hyperlink));
        assert!(is_local("a/b:c") && is_local("#a:b") && !is_local("//host/a"));
    }

    #[test]
    fn candidates_may_hold_commas() {
        let found: Vec<_> = candidates("a,b.png 2x,c.png, d.png 100w").collect();
        assert_eq!(found, [("a,b.png", "2x"), ("c.png", ""), ("d.png", "100w")]);
    }
}
