//! The `mkdocs-static-i18n` plug-in, in the form that it has had since 1.0 and in the one before.

use super::{Named, exclude};
use crate::data::{Node, Value};
use crate::project::tools::Docs;

pub(super) const PLUGIN: &str = "i18n";

/// The plug-in's keys for a language, and ours.
const KEYS: [(&str, &str); 5] = [
    ("name", "name"),
    ("site_name", "title"),
    ("link", "folder"),
    ("nav", "nav"),
    ("nav_translations", "nav_titles"),
];
const PASSED_OVER: [&str; 6] = [
    "admonition_translations",
    "copyright",
    "extra",
    "fixed_link",
    "site_description",
    "theme",
];

/// Says whether the plug-in is in use.
pub(super) fn translate(plugins: &[Named], docs: &mut Docs) -> bool {
    let plugin = plugins.iter().find(|it| it.name == PLUGIN);
    let Some((options, list)) =
        plugin.and_then(|it| Some((it.options, it.options.get("languages")?)))
    else {
        return false;
    };
    let only = options.text_at("build_only_locale");
    let default = only.or(options.text_at("default_language"));
    let listed = list
        .items()
        .iter()
        .filter_map(|it| Some((it.get("locale")?, it)));
    let keyed = list
        .entries()
        .iter()
        .map(|(locale, details)| (locale, details));
    let mut languages = Vec::new();
    for (locale, details) in listed.chain(keyed) {
        let tag = locale.text().unwrap_or("null");
        let is_default = default.map_or(details.truth_at("default") == Some(true), |it| it == tag);
        if ["null", "default"].contains(&tag) {
            continue;
        }
        if !is_default && (only.is_some() || details.truth_at("build") == Some(false)) {
            let patterns = [format!("/{tag}/"), format!("*.{tag}.*")];
            exclude(docs, patterns.map(|pattern| locale.with(pattern)));
            continue;
        }
        let mut language = locale.with(Value::Map(Vec::new()));
        language.set("lang", locale.clone());
        if details.text().is_some() {
            language.set("name", details.clone());
        }
        if let Some(titles) = options.get("nav_translations").and_then(|it| it.child(tag)) {
            language.set("nav_titles", titles.clone());
        }
        for (theirs, ours) in KEYS {
            let is_used = |value: &&Node| {
                theirs != "link"
                    || !is_default && value.text().is_some_and(|it| it.starts_with('/'))
            };
            if let Some(value) = details.get(theirs).filter(is_used) {
                language.set(ours, value.clone());
            }
        }
        for key in PASSED_OVER {
            let message = format!("a language's own `{key}` is passed over");
            docs.notes
                .extend(details.get(key).map(|it| it.unsupported(message)));
        }
        languages.insert(if is_default { 0 } else { languages.len() }, language);
    }
    let fallback = options.get("fallback_to_default");
    if let Some(fallback) = fallback.filter(|it| it.truth() == Some(false)) {
        let message =
            "pages that are not translated are listed in the default language all the same";
        docs.notes.push(fallback.unsupported(message));
    }
    docs.carry("languages", Some(&list.with(languages)));
    docs.set("language_urls", "folders");
    true
}
