//! Keeping users' text as text in HTML, XML and URLs.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// Where the first byte is that [`push_text`] would replace.
#[inline]
pub(crate) fn first_special_in_text(text: &[u8]) -> Option<usize> {
    memchr::memchr3(b'&', b'<', b'>', text)
}

/// Appends `text` as the content of an element.
#[inline]
pub(crate) fn push_text(out: &mut String, mut text: &str) {
    while let Some(at) = first_special_in_text(text.as_bytes()) {
        out.extend([&text[..at], entity(text.as_bytes()[at])]);
        text = &text[at + 1..];
    }
    out.push_str(text);
}

/// Appends `text` as the value of a double-quoted attribute.
pub(crate) fn push_attribute(out: &mut String, text: &str) {
    let is_special = |byte| (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == b'"');
    let mut done = 0;
    if has_byte(text, is_special) {
        for (at, byte) in text.bytes().enumerate().filter(|it| is_special(it.1)) {
            out.extend([&text[done..at], entity(byte)]);
            done = at + 1;
        }
    }
    out.push_str(&text[done..]);
}

/// Appends a `/`-separated file path as the path of a URL. The result needs no further escaping.
pub(crate) fn push_url_path(out: &mut String, path: &str) {
    let is_plain =
        |byte: u8| byte.is_ascii_alphabetic() | (b'-'..=b'9').contains(&byte) | (byte == b'_');
    match has_byte(path, |byte| !is_plain(byte)) {
        true => out.extend(utf8_percent_encode(path, PATH)),
        false => out.push_str(path),
    }
}

/// Likewise, as a text of its own.
pub(crate) fn url_path(path: &str) -> String {
    let mut url = String::new();
    push_url_path(&mut url, path);
    url
}

/// Unlike `any` it has no branch, so it becomes vector instructions. Most texts need no escaping.
#[inline]
pub(crate) fn has_byte(text: &str, is_it: impl Fn(u8) -> bool) -> bool {
    text.bytes().fold(false, |found, byte| found | is_it(byte))
}

fn entity(byte: u8) -> &'static str {
    match byte {
        b'&' => "&amp;",
        b'<' => "&lt;",
        b'>' => "&gt;",
        _ => "&quot;",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pushed(push: fn(&mut String, &str), text: &str) -> String {
        let mut out = String::new();
        push(&mut out, text);
        out
    }

    #[test]
    fn escapes_for_each_context() {
        assert_eq!(pushed(push_text, "<é> & \""), "&lt;é&gt; &amp; \"");
        assert_eq!(pushed(push_attribute, "a\"<&"), "a&quot;&lt;&amp;");
        assert_eq!(
            pushed(push_url_path, "a b/c:d?#%.md"),
            "a%20b/c%3Ad%3F%23%25.md"
        );
        for text in ('\0'..='é').map(String::from) {
            assert_eq!(
                url_path(&text),
                utf8_percent_encode(&text, PATH).to_string()
            );
        }
    }
}
