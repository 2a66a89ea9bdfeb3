//! A cleaned SVG has nothing left to clean, and another parser finds nothing in it that runs.

use roxmltree::{Attribute, Document, ParsingOptions};

use super::{Verdict, require};

pub(crate) fn check_cleaned(bytes: &[u8]) -> Verdict {
    let text = String::from_utf8_lossy(bytes);
    require(runs(&text) != Some(true), "an active drawing")
        .and_then(|()| require(crate::svg::clean(bytes).is_none(), "more to clean"))
        .map_err(|fault| format!("{fault} in {text:?}"))
}

/// `None` if the text is not well-formed.
pub(crate) fn runs(text: &str) -> Option<bool> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let is_active = |it: Attribute| {
        let url = it.value().trim_ascii().replace(['\t', '\n', '\r'], "");
        (it.name().starts_with("on") && it.namespace().is_none())
            || (it.name() == "href" && url.to_ascii_lowercase().starts_with("javascript:"))
    };
    let document = Document::parse_with_options(text, options).ok()?;
    let mut nodes = document.descendants();
    Some(nodes.any(|node| node.has_tag_name("script") || node.attributes().any(is_active)))
}
