//! `markdown_extensions` as our extensions.

use super::{Named, slugs};
use crate::data::Node;
use crate::diagnostic::{Code, Problem};
use crate::markdown::{PythonSlugs, Scheme, TabSlugs};
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::tools::{Docs, Missed, not_run};

/// The flavor has these on, but they could misread the prose of a project that does not list them.
const ONLY_IF_LISTED: [&str; 5] = [
    "abbreviations",
    "attrlist",
    "icons",
    "inlinecode",
    "namedblocks",
];

/// Theirs, ours, and the option of theirs, if any, that can switch ours off.
const SWITCHES: &[(&str, &str, &str)] = &[
    ("abbr", "abbreviations", ""),
    ("attr_list", "attrlist", ""),
    ("extra", "abbreviations", ""),
    ("extra", "attrlist", ""),
    ("callouts", "quotecallouts", ""),
    ("obsidian_callouts", "quotecallouts", ""),
    ("nl2br", "hardbreaks", ""),
    ("smarty", "smartquote", "smart_quotes"),
    ("smarty", "typography", "smart_dashes"),
    ("wikilinks", "wikilinks", ""),
    ("mdx_math", "texbrackets", ""),
    ("markdown_include.include", "bangincludes", ""),
    ("mdx_include", "bangincludes", ""),
    ("pymdownx.arithmatex", "texbrackets", ""),
    ("pymdownx.blocks.admonition", "namedblocks", ""),
    ("pymdownx.blocks.caption", "namedblocks", ""),
    ("pymdownx.blocks.definition", "namedblocks", ""),
    ("pymdownx.blocks.details", "namedblocks", ""),
    ("pymdownx.blocks.html", "namedblocks", ""),
    ("pymdownx.blocks.tab", "namedblocks", ""),
    ("pymdownx.caret", "insert", "insert"),
    ("pymdownx.caret", "superscript", "superscript"),
    ("pymdownx.critic", "critic", ""),
    ("pymdownx.emoji", "icons", ""),
    ("pymdownx.extra", "abbreviations", ""),
    ("pymdownx.extra", "attrlist", ""),
    ("pymdownx.inlinehilite", "inlinecode", ""),
    ("pymdownx.keys", "keys", ""),
    ("pymdownx.mark", "mark", ""),
    ("pymdownx.smartsymbols", "symbols", ""),
    ("pymdownx.snippets", "snippets", ""),
    ("pymdownx.tilde", "subscript", "subscript"),
];

/// Their syntax is always read, or they change nothing that a reader would see.
const NOTHING_TO_SWITCH: &str = "admonition codehilite def_list fenced_code footnotes legacy_em md_in_html \
    meta sane_lists tables toc github-callouts markdown_gfm_admonition mdx_breakless_lists mdx_gh_links \
    mdx_linkify mdx_truly_sane_lists pymdownx.b64 pymdownx.betterem pymdownx.details pymdownx.highlight \
    pymdownx.magiclink pymdownx.pathconverter pymdownx.quotes pymdownx.saneheaders pymdownx.striphtml pymdownx.superfences \
    pymdownx.tabbed pymdownx.tasklist";

const MISSED: &Missed = &[
    (&["zensical.extensions.preview"], "links show no preview"),
    (
        &["mkdocs-click", "mkdocs-typer"],
        "each `:::` block shows a placeholder instead of the commands",
    ),
    (
        &["pymdownx.escapeall"],
        "a backslash before a letter or a space is shown",
    ),
    (
        &["pymdownx.fancylists"],
        "lists that count with letters or Roman numerals show as text",
    ),
    (&["pymdownx.progressbar"], "progress bars show as text"),
];

/// What Zensical reads when a project lists none, as far as it is not read anyway.
const ZENSICAL_DEFAULTS: [&str; 11] = [
    "abbr",
    "attr_list",
    "pymdownx.arithmatex",
    "pymdownx.caret",
    "pymdownx.emoji",
    "pymdownx.inlinehilite",
    "pymdownx.keys",
    "pymdownx.mark",
    "pymdownx.smartsymbols",
    "pymdownx.tilde",
    "toc",
];

pub(super) fn translate(files: &ConfigFiles, config: &Node, listed: &[Named], docs: &mut Docs) {
    let mut listed = by_full_name(listed);
    if listed.is_empty() && docs.file.ends_with(".toml") {
        listed.extend(ZENSICAL_DEFAULTS.map(|name| (name.to_owned(), config, config)));
    }
    for name in ONLY_IF_LISTED {
        docs.switch(name, false);
    }
    let mut headings = PythonSlugs::default();
    for (name, place, options) in &listed {
        let mut is_known = NOTHING_TO_SWITCH.split(' ').any(|it| it == name);
        for (_, ours, option) in SWITCHES.iter().filter(|(theirs, ..)| theirs == name) {
            docs.switch(ours, options.truth_at(option) != Some(false));
            is_known = true;
        }
        if name == "toc" {
            headings = slugs::read(options, &mut docs.notes);
        } else if is_known {
            read_options(files, name, options, docs);
        } else {
            docs.notes.push(not_run(place, "extension", name, MISSED));
        }
    }
    headings.spells_emoji = !listed.iter().any(|(name, ..)| name == "pymdownx.emoji");
    docs.options.scheme = Some(Scheme::Python(headings));
}

/// Each name with its place and its options. In TOML, a name with dots may be tables within tables.
fn by_full_name<'a>(listed: &[Named<'a>]) -> Vec<(String, &'a Node, &'a Node)> {
    const PACKAGES: [&str; 4] = [
        "pymdownx",
        "pymdownx.blocks",
        "zensical",
        "zensical.extensions",
    ];
    let entry = |it: &Named<'a>| (it.name.to_owned(), it.place, it.options);
    let mut waiting: Vec<_> = listed.iter().rev().map(entry).collect();
    let mut found = Vec::new();
    while let Some((name, place, options)) = waiting.pop() {
        if PACKAGES.contains(&name.as_str()) {
            let members = options.entries().iter().rev();
            waiting.extend(members.map(|(key, options)| {
                (
                    format!("{name}.{}", key.text().unwrap_or_default()),
                    key,
                    options,
                )
            }));
        } else {
            let module = name.split(':').next().unwrap_or_default();
            found.push((
                module.trim_start_matches("markdown.extensions.").to_owned(),
                place,
                options,
            ));
        }
    }
    found
}

fn read_options(files: &ConfigFiles, name: &str, options: &Node, docs: &mut Docs) {
    let project = paths::parent(&docs.file).to_owned();
    let is_set = |key| options.truth_at(key) == Some(true);
    let items = |key| options.items_at(key).iter();
    let mut folders = items("base_path").filter_map(|folder| files.follow(&project, folder).ok());
    let includes = &mut docs.options.includes;
    match name {
        "pymdownx.snippets" => {
            includes.snippet_folders = folders.collect();
            let mut bases = includes.snippet_folders.clone();
            bases.push(project.clone());
            for (entry, name) in items("auto_append").filter_map(|it| Some((it, it.text()?))) {
                let holds = |base: &String| {
                    paths::name(base) == name || files.exists(&paths::follow(base, name).0)
                };
                if bases.iter().any(holds) {
                    includes.auto_append.push(name.to_owned());
                    continue;
                }
                // Every page would say the same.
                let message = format!("cannot append `{name}`: there is no such file");
                let problem = Problem::new(Code::BadInclude, entry.position, message);
                docs.notes.push(problem.warning_in(&entry.file));
            }
            includes.dedent_snippets = is_set("dedent_subsections");
        }
        "markdown_include.include" | "mdx_include" => includes.bang_folder = folders.next(),
        "pymdownx.quotes" if is_set("callouts") => docs.switch("quotecallouts", true),
        "pymdownx.saneheaders" => docs.switch("tightheadings", false),
        "pymdownx.magiclink" if is_set("repo_url_shorthand") || is_set("repo_url_shortener") => {
            docs.switch("references", true);
        }
        "pymdownx.tabbed" | "pymdownx.blocks.tab" if options.child("slugify").is_some() => {
            docs.options.tab_slugs = Some(TabSlugs {
                slugs: slugs::read(options, &mut docs.notes),
                with_heading: is_set("combine_header_slug"),
            });
        }
        "pymdownx.superfences" => {
            for fence in items("custom_fences").filter_map(|it| it.get("name")) {
                if let Some(name) = fence.text().filter(|it| !["mermaid", "math"].contains(it)) {
                    let note = format!(
                        "the formatter of `{name}` fences is not run, so they show as code"
                    );
                    docs.notes.push(fence.unsupported(note));
                }
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markdown::Extension;

    #[test]
    fn the_tables_name_our_extensions() {
        let switched = SWITCHES.iter().map(|(_, ours, _)| ours);
        for name in switched.chain(&ONLY_IF_LISTED) {
            assert!(Extension::from_name(name).is_some(), "{name}");
        }
    }
}
