//! Keeping users' text as text in HTML, XML and URLs.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// Appends `text` as the content of an element.
#[inline]
pub(crate) fn push_text(out: &mut String, text: &str) {
    let mut done = 0;
    for at in memchr::memchr3_iter(b'&', b'<', b'>', text.as_bytes()) {
        out.push_str(&text[done..at]);
        out.push_str(entity(text.as_bytes()[at]));
        done = at + 1;
    }
    out.push_str(&text[done..]);
}

/// Appends `text` as the value of a double-quoted attribute.
pub(crate) fn push_attribute(out: &mut String, text: &str) {
    let mut done = 0;
    for (at, byte) in text.bytes().enumerate() {
        if matches!(byte, b'&' | b'<' | b'>' | b'"') {
            out.push_str(&text[done..at]);
            out.push_str(entity(byte));
            done = at + 1;
        }
    }
    out.push_str(&text[done..]);
}

/// Appends a `/`-separated file path as the path of a URL. The result needs no further escaping.
pub(crate) fn push_url_path(out: &mut String, path: &str) {
    out.extend(utf8_percent_encode(path, PATH));
}

/// Likewise, as a text of its own.
pub(crate) fn url_path(path: &str) -> String {
    utf8_percent_encode(path, PATH).collect()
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
    }
}
