//! mdBook, with the preprocessors that are built in here.

mod preprocessors;
mod redirects;

use std::sync::Arc;

use super::{Docs, Level, Tool};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::guard::guarded;
use crate::markdown::{self, Flavor};
use crate::paths;
use crate::project::files::{ConfigFiles, MAX_CONFIG_BYTES};
use crate::project::outline::Outline;
use crate::store::{self, Kind};

pub(super) const TOOL: Tool = Tool {
    name: "mdBook",
    markers: &["book.toml"],
    claims: Some(claims),
    read,
};

fn claims(name: &str, text: &str) -> bool {
    let has_section = || text.lines().any(|line| line.trim() == "[book]");
    TOOL.markers.contains(&name) || (name.ends_with(".toml") && has_section())
}

fn read(files: &ConfigFiles, path: &str, level: Level) -> Result<Vec<Docs>, Diagnostic> {
    let Some(config) = files.tree(path)? else {
        return Ok(Vec::new());
    };
    let usual_folder = config.with("src");
    let source = config.get("book.src").unwrap_or(&usual_folder);
    let folder = files.follow(paths::parent(path), source)?;
    let summary = paths::join(&folder, "SUMMARY.md");
    let shown: Arc<str> = files.shown(&summary).into();
    let Some(text) = files.text(&summary)? else {
        return Err(source.mistake(format!("the list of chapters, `{shown}`, does not exist")));
    };
    let mut docs = Docs::new(&TOOL, Flavor::Mdbook, path, &folder);
    if level != Level::Located {
        let entries = guarded(|| markdown::parse_book_summary(&text));
        let entries = entries.map_err(|problem| problem.error_in(&shown))?;
        docs.outline = Some(Outline {
            source: Some(summary),
            // Otherwise the pages that are no chapters are published, and need a place.
            is_complete: level == Level::Imported,
            ..Outline::from_summary(entries, &shown, true)
        });
    }
    docs.has_outside_links = true;
    preprocessors::translate(files, &config, &mut docs);
    match level {
        Level::Located | Level::Recognised => docs.notes.clear(),
        Level::Imported => translate_site(files, &config, &mut docs),
    }
    Ok(vec![docs])
}

fn translate_site(files: &ConfigFiles, config: &Node, docs: &mut Docs) {
    docs.carry("title", config.filled("book.title"));
    docs.carry("description", config.filled("book.description"));
    docs.carry_lang(config.filled("book.language"));
    docs.set("publish", "listed");
    docs.set("outside_links", "keep");
    docs.set("markdown.html", "trusted");

    let empty = config.with("");
    let html = config.get("output.html").unwrap_or(&empty);
    docs.set("print", html.truth_at("print.enable") != Some(false));
    docs.carry("search", html.get("search.enable"));
    docs.set(
        "sidebar.numbers",
        html.truth_at("no-section-label") != Some(true),
    );
    docs.set("sidebar.expand", html.truth_at("fold.enable") != Some(true));
    docs.carry("base_url", base_url(html).as_ref());
    docs.carry("repository.url", repository_url(html).as_ref());
    docs.carry("edit_url", edit_url(html, docs).as_ref());
    redirects::translate(html, docs);
    docs.output = output_folder(files, config, paths::parent(&docs.file));

    let page = html
        .get("input-404")
        .filter(|it| !matches!(it.text(), Some("" | "404.md")));
    let missed = "only `404.md` becomes the page for a wrong address, so the usual one is shown";
    docs.notes.extend(page.map(|it| it.unsupported(missed)));
    if let Some(host) = html.text_at("cname") {
        docs.extra_files
            .push(("CNAME", format!("{host}\n").into_bytes()));
    }
    add_favicon(files, html, docs);
}

/// `site-url` is mostly a bare path, which makes an address only with a `cname`.
fn base_url(html: &Node) -> Option<Node> {
    let path = html.text_at("site-url").unwrap_or_default();
    if markdown::is_external(path) {
        return html.get("site-url").cloned();
    }
    let host = html.get("cname")?;
    Some(host.with(format!(
        "https://{}/{}",
        host.text()?,
        path.trim_start_matches('/')
    )))
}

/// Many name the book's folder in the repository.
fn repository_url(html: &Node) -> Option<Node> {
    let url = html.get("git-repository-url")?;
    let text = url.text().filter(|text| !text.is_empty())?;
    let end = ["/-/", "/tree/", "/blob/"]
        .into_iter()
        .find_map(|mark| text.find(mark));
    Some(url.with(&text[..end.unwrap_or(text.len())]))
}

/// Its `{path}` starts at the project, and ours at the top of the site.
fn edit_url(html: &Node, docs: &Docs) -> Option<Node> {
    let template = html.get("edit-url-template")?;
    let way = paths::relative(paths::parent(&docs.file), &docs.folder);
    let folder = crate::escape::url_path(way.trim_end_matches('/'));
    let path = paths::join(&folder, "{path}");
    Some(template.with(template.text()?.replace("{path}", &path)))
}

/// With several outputs, each has a folder of its own.
fn output_folder(files: &ConfigFiles, config: &Node, project: &str) -> Option<String> {
    let usual = config.with("book");
    let folder = files.follow(project, config.get("build.build-dir").unwrap_or(&usual));
    let has_several = config
        .get("output")
        .is_some_and(|all| all.entries().len() > 1);
    Some(paths::join(
        &folder.ok()?,
        if has_several { "html" } else { "" },
    ))
}

/// It lies in the theme's folder, outside the site.
fn add_favicon(files: &ConfigFiles, html: &Node, docs: &mut Docs) {
    let usual = html.with("theme");
    let Ok(theme) = files.follow(
        paths::parent(&docs.file),
        html.get("theme").unwrap_or(&usual),
    ) else {
        return;
    };
    for name in super::FAVICONS {
        let path = paths::join(&theme, name);
        let is_plain = files.store.link_target(&path).as_ref() == Some(&path)
            && files.store.kind(&path) == Some(Kind::File);
        if is_plain && let Ok(bytes) = store::read_bytes(files.store, &path, MAX_CONFIG_BYTES) {
            docs.extra_files.push((name, bytes));
        }
    }
}
