//! How a book's Markdown is read. No preprocessor or other output is run: each is built in, changes
//! nothing here, or gets a note.

use crate::data::Node;
use crate::markdown::Scheme;
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::tools::{Docs, Missed, not_run};

/// Their work is done anyway, or does not show to a reader.
const NOTHING_TO_DO: &[&str] = &[
    "links",
    "index",
    "admonish",
    "mermaid",
    "alerts",
    "emojicodes",
    "html",
    "linkcheck",
    "linkcheck2",
    "pagetoc",
    "footnote",
    "yml-header",
    "frontmatter-strip",
    "keeper",
    "xgettext",
];

const MISSED: &Missed = &[
    (
        &[
            "pdf",
            "typst",
            "typst-pdf",
            "latex",
            "pandoc",
            "epub",
            "markdown",
            "man",
        ],
        "only the HTML is built",
    ),
    (
        &[
            "plantuml",
            "graphviz",
            "svgbob",
            "d2",
            "kroki",
            "kroki-preprocessor",
        ],
        "its diagrams show their source",
    ),
    (
        &["cmdrun", "ocirun", "shell"],
        "the output of its commands is missing",
    ),
    (&["quiz"], "quizzes show as their directives"),
    (
        &["variables", "template", "tera"],
        "its placeholders show as written",
    ),
    (&["gettext"], "pages show in the language of their source"),
    (
        &["last-changed"],
        "pages show no date; set `history: {dates: true}` in mdtiles.yaml",
    ),
    (&["open-on-gh"], "pages have only the usual edit link"),
];

pub(super) fn translate(files: &ConfigFiles, config: &Node, docs: &mut Docs) {
    let setting = |key: &str| config.truth_at(&format!("output.html.{key}"));
    let is_smart = setting("smart-punctuation").or(setting("curly-quotes")) != Some(false);
    let has_links = config.truth_at("build.use-default-preprocessors") != Some(false)
        || config.get("preprocessor.links").is_some();
    for (extension, is_on) in [
        ("smartquote", is_smart),
        ("typography", is_smart),
        ("directives", has_links),
        ("mathjax", setting("mathjax-support") == Some(true)),
        ("deflist", setting("definition-lists") != Some(false)),
    ] {
        docs.switch(extension, is_on);
    }
    docs.options.scheme = Some(Scheme::Mdbook {
        has_smart_dashes: is_smart,
    });
    let prefixes = config.entries_at("output.html.code.hidelines");
    let pair =
        |(language, prefix): &(Node, Node)| Some((language.text()?.into(), prefix.text()?.into()));
    docs.options.hidden_prefixes = prefixes.iter().filter_map(pair).collect();

    for kind in ["preprocessor", "output"] {
        for (place, options) in config.entries_at(kind) {
            let renderers = options.get("renderers");
            let is_for_html = renderers.is_none_or(|it| it.texts().any(|name| name == "html"));
            let name = place.text().unwrap_or_default();
            if is_for_html && !take_over(files, config, name, options, docs) {
                docs.notes.push(not_run(place, kind, name, MISSED));
            }
        }
    }
}

/// Says whether mdtiles does what it does.
fn take_over(
    files: &ConfigFiles,
    config: &Node,
    name: &str,
    options: &Node,
    docs: &mut Docs,
) -> bool {
    let passed_over: &[&str] = match name {
        "toc" => {
            docs.switch("toccomment", true);
            let is_ours =
                |marker: &str| ["<!-- toc -->", "[[_TOC_]]", "[TOC]"].contains(&marker.trim());
            if options.text_at("marker").is_none_or(is_ours) {
                &[]
            } else {
                &["marker"]
            }
        }
        "katex" => &["macros", "block-delimiter", "inline-delimiter"],
        "gettext" => {
            let language = config.text_at("book.language").unwrap_or("en");
            let catalogue = format!(
                "{}/{language}.po",
                options.text_at("po-dir").unwrap_or("po")
            );
            let (catalogue, _) = paths::follow(paths::parent(&docs.file), &catalogue);
            return !files.exists(&catalogue);
        }
        _ => return NOTHING_TO_DO.contains(&name),
    };
    for key in passed_over {
        let message = format!("`{key}` of `{name}` is not read, so what needs it shows as written");
        docs.notes
            .extend(options.get(key).map(|it| it.unsupported(message)));
    }
    true
}
