//! A mode only adds flat spans to its text.

use super::{Verdict, require};
use crate::highlight::Mode;

pub(crate) fn check(mode: Mode, code: &str) -> Verdict {
    let (mut whole, mut lines) = (String::new(), String::new());
    mode.write_html(code, &mut whole);
    mode.write_html_lines(code, &mut lines);
    check_html(code, &whole, &lines).map_err(|fault| format!("{fault} in {mode:?}: {code:?}"))
}

pub(super) fn check_html(code: &str, whole: &str, lines: &str) -> Verdict {
    require(text_of(whole).as_deref() == Some(code), "changed code")?;
    let wanted = code.split('\n').map(|line| Some(line.to_owned()));
    require(lines.split('\n').map(text_of).eq(wanted), "a changed line")
}

/// `None` if there is any markup but flat spans with text in them.
fn text_of(html: &str) -> Option<String> {
    let mut parts = html.split("<span class=\"cm-");
    let mut text = parts.next()?.to_owned();
    for part in parts {
        let (token, after) = part.split_once("\">")?.1.split_once("</span>")?;
        text.extend([Some(token).filter(|it| !it.is_empty())?, after]);
    }
    (!text.contains(['<', '>'])).then(|| unescape(&text))
}

pub(crate) fn unescape(html: &str) -> String {
    html.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
}
