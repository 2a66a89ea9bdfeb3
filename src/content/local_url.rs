//! The parts of a link within the site.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

/// The parts of a URL that has no scheme and no host.
pub(crate) struct LocalUrl<'a> {
    pub path: &'a str,
    query: &'a str,
    pub fragment: &'a str,
}

impl<'a> LocalUrl<'a> {
    pub(crate) fn split(url: &'a str) -> LocalUrl<'a> {
        let (rest, fragment) = url.trim().split_once('#').unwrap_or((url.trim(), ""));
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        LocalUrl {
            path,
            query,
            fragment,
        }
    }

    pub(crate) fn with_query(&self, url: &str) -> String {
        if self.query.is_empty() {
            url.to_owned()
        } else {
            format!("{url}?{}", self.query)
        }
    }

    /// Whether the query sets one of the forges' switches, such as `raw` or `plain`.
    pub(crate) fn asks_for(&self, switch: &str) -> bool {
        self.query
            .split('&')
            .any(|pair| matches!(pair.strip_prefix(switch), Some("" | "=1" | "=true")))
    }
}

pub(crate) fn percent_decoded(text: &str) -> Cow<'_, str> {
    percent_decode_str(text)
        .decode_utf8()
        .unwrap_or(Cow::Borrowed(text))
}
