//! The `slugify` and `separator` options of `toc` and of tabs.

use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown::{PythonSlugs, SlugCase, SlugRule};

/// A function that is not known gets a note, and the usual rule.
pub(super) fn read(options: &Node, notes: &mut Vec<Diagnostic>) -> PythonSlugs {
    let mut slugs = PythonSlugs::default();
    if let Some(separator) = options.text_at("separator") {
        slugs.separator = separator.to_owned();
    }
    let Some(function) = options.child("slugify") else {
        return slugs;
    };
    // YAML names it in a tag, and TOML in a value.
    let name = (function.tag.as_deref()).or(function.text_at("object"));
    let name = name.or(function.text()).unwrap_or_default();
    let name = name.rsplit(':').next().unwrap_or(name);
    match rule(name, function) {
        Some(rule) => slugs.rule = rule,
        None => notes.push(function.unsupported(format!(
            "the function `{name}` is not run, so some anchors may differ"
        ))),
    }
    slugs
}

fn rule(name: &str, function: &Node) -> Option<SlugRule> {
    match name.strip_prefix("markdown.extensions.toc.") {
        Some("slugify") => return Some(SlugRule::Ascii),
        Some("slugify_unicode") => return Some(SlugRule::Unicode),
        _ => {}
    }
    let name = name.strip_prefix("pymdownx.slugs.")?;
    let case = match (
        name.trim_end_matches("_encoded"),
        function.text_at("kwds.case"),
    ) {
        ("uslugify", _) | ("slugify", Some("lower" | "fold")) => SlugCase::Lower,
        ("gfm", _) | ("slugify", Some("lower-ascii")) => SlugCase::LowerAscii,
        ("uslugify_cased" | "slugify", _) => SlugCase::Kept,
        _ => return None,
    };
    let is_encoded =
        name.ends_with("_encoded") || function.truth_at("kwds.percent_encode") == Some(true);
    Some(SlugRule::Pymdownx { case, is_encoded })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn functions_go_by_name_and_arguments() {
        let pymdownx = |case, is_encoded| SlugRule::Pymdownx { case, is_encoded };
        for (function, rule, count) in [
            (
                "!!python/name:markdown.extensions.toc.slugify_unicode",
                SlugRule::Unicode,
                0,
            ),
            (
                "!!python/name:pymdownx.slugs.gfm_encoded ''",
                pymdownx(SlugCase::LowerAscii, true),
                0,
            ),
            (
                "!!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}",
                pymdownx(SlugCase::Lower, false),
                0,
            ),
            (
                "{object: pymdownx.slugs.slugify}",
                pymdownx(SlugCase::Kept, false),
                0,
            ),
            ("!!python/name:own.slug", SlugRule::Ascii, 1),
        ] {
            let options = Node::from_yaml(&format!("slugify: {function}"), "").unwrap();
            let mut notes = Vec::new();
            assert_eq!(read(&options, &mut notes).rule, rule, "{function}");
            assert_eq!(notes.len(), count);
        }
    }
}
