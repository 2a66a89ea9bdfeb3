//! The `Content-Type` of a file of the site.

use mime_guess::mime;

use crate::encoding;

/// `start` is the start of the file. Source text is shown as text, whatever its name.
pub(super) fn of(path: &str, start: &[u8], is_source_text: bool) -> String {
    let is_text = encoding::is_text(start);
    let kind = match mime_guess::from_path(path).first() {
        Some(kind) if !is_source_text => kind,
        _ if is_text => mime::TEXT_PLAIN,
        _ => mime::APPLICATION_OCTET_STREAM,
    };
    let takes_charset =
        kind.type_() == mime::TEXT || matches!(kind.subtype(), mime::JSON | mime::XML);
    // A file in another encoding may name that itself, and the header would overrule it.
    if takes_charset && is_text && starts_as_utf8(start) {
        format!("{kind}; charset=utf-8")
    } else {
        kind.to_string()
    }
}

/// The last character may be cut short.
fn starts_as_utf8(start: &[u8]) -> bool {
    str::from_utf8(start)
        .err()
        .is_none_or(|error| error.error_len().is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_has_a_charset_unless_it_is_in_another() {
        assert_eq!(
            of("a.txt", &"éé".as_bytes()[..3], false),
            "text/plain; charset=utf-8"
        );
        assert_eq!(of("CNAME", b"a", false), "text/plain; charset=utf-8");
        assert_eq!(
            of("a.json", b"{}", false),
            "application/json; charset=utf-8"
        );
        assert_eq!(of("a.js", b"a", true), "text/plain; charset=utf-8");
        assert_eq!(of("a.html", b"\xe9 a", false), "text/html");
        assert_eq!(of("a.svg", b"<svg/>", false), "image/svg+xml");
        assert_eq!(of("a", b"\0", false), "application/octet-stream");
    }
}
