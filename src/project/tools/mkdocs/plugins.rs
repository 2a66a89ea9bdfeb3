//! `plugins` and `hooks`. None is run: each is built in, changes nothing here, or gets a note.

use serde_json::Value as Json;

use super::pattern::Pattern;
use super::{Named, exclude, named};
use crate::data::Node;
use crate::project::files::ConfigFiles;
use crate::project::tools::{Docs, Level, Missed, not_run};

/// Their work is done in `nav`, is done anyway, or does not show to a reader.
const NOTHING_TO_DO: &[&str] = &[
    "search",
    "offline",
    "awesome-pages",
    "awesome-nav",
    "literate-nav",
    "section-index",
    "minify",
    "minify_html",
    "minify-html",
    "optimize",
    "info",
    "htmlproofer",
    "linkcheck",
    "spellcheck",
    "mermaid2",
    "typeset",
    "no-sitemap",
    "exclude-unused-files",
    "github-admonitions",
    "gh-admonitions",
    "alerts",
];

const MISSED: &Missed = &[
    (
        &["mkdocstrings", "mkapi", "api-autonav", "autoapi", "mkdoxy"],
        "each `:::` block shows a placeholder instead of the API reference",
    ),
    (
        &["autorefs"],
        "references such as `[text][identifier]` show as text",
    ),
    (
        &["gen-files"],
        "the pages that its scripts generate are missing",
    ),
    (
        &["blog"],
        "posts are plain pages at the URLs of their files, with no list, archive or categories",
    ),
    (
        &["tags"],
        "pages show no tags, and there is no list of them",
    ),
    (&["social"], "shared links get no preview image"),
    (&["rss"], "there is no feed"),
    (&["privacy"], "outside assets are loaded from their hosts"),
    (
        &["meta"],
        "`.meta.yml` files add nothing to the front matter",
    ),
    (&["glightbox"], "images do not open enlarged"),
    (
        &["mkdocs-jupyter", "jupyter", "mknotebooks"],
        "notebooks are downloads, not pages",
    ),
    (
        &["markdown-exec"],
        "code blocks show their source, not their output",
    ),
    (
        &["git-authors", "git-committers"],
        "pages do not list their authors",
    ),
    (
        &["monorepo", "multirepo", "projects"],
        "the pages of the other projects are missing",
    ),
    (
        &["with-pdf", "pdf-export", "to-pdf", "exporter"],
        "there is no PDF",
    ),
    (&["exclude-search"], "every page can be found by search"),
];

/// With the members of Material's `group`s in their place, and without the `material/` of its own.
pub(super) fn enabled(config: &Node) -> Vec<Named<'_>> {
    let mut waiting = named(config.get("plugins"));
    waiting.reverse();
    let mut found = Vec::new();
    while let Some(plugin) = waiting.pop() {
        match plugin.name.trim_start_matches("material/") {
            _ if plugin.options.truth_at("enabled") == Some(false) => {}
            "group" => waiting.extend(named(plugin.options.get("plugins")).into_iter().rev()),
            name => found.push(Named { name, ..plugin }),
        }
    }
    found
}

pub(super) fn translate(
    files: &ConfigFiles,
    config: &Node,
    plugins: &[Named],
    level: Level,
    docs: &mut Docs,
) {
    for plugin in plugins {
        let options = plugin.options;
        match plugin.name {
            "redirects" => docs.carry("redirects", options.get("redirect_maps")),
            "exclude" if level != Level::Imported => {}
            "exclude" => {
                exclude_globs(options, docs);
                exclude_matches(files, options, docs);
            }
            "macros" | "markdownextradata" => set_variables(config, options, docs),
            "llmstxt" => docs.set("llms", true),
            "callouts" => docs.switch("quotecallouts", true),
            "include-markdown" => {
                docs.options.includes.plugin =
                    options.to_json().as_object().cloned().unwrap_or_default();
                docs.switch("includemarkdown", true);
            }
            super::languages::PLUGIN => {}
            name if NOTHING_TO_DO.contains(&name) || super::history::PLUGINS.contains(&name) => {}
            name => docs
                .notes
                .push(not_run(plugin.place, "plug-in", name, MISSED)),
        }
    }
    for hook in config.items_at("hooks") {
        let name = hook.text().unwrap_or_default();
        docs.notes.push(not_run(hook, "hook", name, &[]));
    }
}

/// In these a `*` matches slashes too, so it is both `*` and a path with more folders.
fn exclude_globs(options: &Node, docs: &mut Docs) {
    for glob in options.items_at("glob") {
        let text = glob.text().unwrap_or_default().trim_start_matches('/');
        let deeper = text
            .split_once('*')
            .map(|(start, rest)| format!("/{start}*/**/*{}", rest.trim_start_matches('*')));
        let patterns = [format!("/{text}")].into_iter().chain(deeper);
        exclude(docs, patterns.map(|pattern| glob.with(pattern)));
    }
}

/// Our patterns cannot say what a regular expression can, so each file that one matches is named.
fn exclude_matches(files: &ConfigFiles, options: &Node, docs: &mut Docs) {
    for regex in options.items_at("regex") {
        let Some(pattern) = Pattern::regex(&format!("^(?:{})", regex.text().unwrap_or_default()))
        else {
            let message =
                "this regular expression cannot be read, so the files that it names are published";
            docs.notes.push(
                regex
                    .unsupported(message)
                    .with_help("list them under `exclude` in mdtiles.yaml".to_owned()),
            );
            continue;
        };
        let mut matched = files.walk(&docs.folder);
        matched.retain(|path| pattern.matches(path));
        let literal = |path: &String| {
            path.replace('\\', "\\\\")
                .replace('[', "\\[")
                .replace('*', "\\*")
                .replace('?', "\\?")
        };
        exclude(
            docs,
            matched
                .iter()
                .map(|path| regex.with(format!("/{}", literal(path)))),
        );
    }
}

fn set_variables(config: &Node, options: &Node, docs: &mut Docs) {
    let extra = config.get("extra").map_or(Json::Null, Node::to_json);
    let mut plain = config.to_json();
    if let Some(plain) = plain.as_object_mut() {
        plain.retain(|key, value| {
            key == "extra" || key == "theme" || !(value.is_array() || value.is_object())
        });
    }
    let variables = &mut docs.options.variables;
    variables.extend(extra.as_object().cloned().unwrap_or_default());
    variables.extend([("extra".to_owned(), extra), ("config".to_owned(), plain)]);
    docs.options.includes.macros = options.to_json().as_object().cloned().unwrap_or_default();
    docs.switch("macros", true);
    let code = ["module_name", "modules"]
        .into_iter()
        .filter_map(|key| options.get(key));
    docs.notes.extend(code.map(|it| {
        it.unsupported("macros written in Python are not run, so calls to them show as written")
    }));
}
