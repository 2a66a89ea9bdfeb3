//! MkDocs, with Material's settings and the plug-ins that are built in here; and Zensical.

mod extensions;
mod file;
mod history;
mod languages;
mod look;
mod nav;
mod pattern;
mod plugins;
mod slugs;

use super::{Docs, Level, Tool};
use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic};
use crate::markdown::Flavor;
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::store::Kind;

pub(super) const TOOL: Tool = Tool {
    name: "MkDocs",
    markers: &["mkdocs.yml", "mkdocs.yaml", "zensical.toml"],
    claims: Some(claims),
    read,
};

fn claims(name: &str, text: &str) -> bool {
    let has_key = |key| text.lines().any(|line| line.starts_with(key));
    TOOL.markers.contains(&name) || has_key("site_name") || has_key("INHERIT")
}

/// An entry of `plugins` or `markdown_extensions`.
struct Named<'a> {
    name: &'a str,
    /// Where the name stands.
    place: &'a Node,
    /// Any value at all, if it has none.
    options: &'a Node,
}

/// Such a list holds names and one-key maps, or is a map itself.
fn named(list: Option<&Node>) -> Vec<Named<'_>> {
    let mut found = Vec::new();
    for item in list.map_or(&[][..], Node::items) {
        let pairs = item.entries().iter().map(|(key, options)| (key, options));
        for (place, options) in pairs.chain([(item, item)]) {
            found.extend(place.text().map(|name| Named {
                name,
                place,
                options,
            }));
        }
    }
    found
}

fn read(files: &ConfigFiles, path: &str, level: Level) -> Result<Vec<Docs>, Diagnostic> {
    let config = file::load(files, path)?;
    let project = paths::parent(path);
    let folder = match config.get("docs_dir") {
        Some(folder) => files.follow(project, folder)?,
        None => paths::join(project, "docs"),
    };
    match (files.store.kind(&folder), level) {
        (Some(Kind::Folder | Kind::Symlink), _) => {}
        (_, Level::Located | Level::Recognised) => return Ok(Vec::new()),
        (_, Level::Imported) => {
            let place = config.get("docs_dir").unwrap_or(&config);
            return Err(place.mistake(format!(
                "the docs folder `{}` does not exist",
                files.shown(&folder)
            )));
        }
    }
    let mut docs = Docs::new(&TOOL, Flavor::Mkdocs, path, &folder);
    let plugins = plugins::enabled(&config);
    docs.has_directory_links = config
        .truth_at("use_directory_urls")
        .unwrap_or(!plugins.iter().any(|it| it.name == "offline"));
    if level == Level::Imported {
        translate_site(files, &config, &mut docs);
        look::translate(files, &config, &mut docs);
    }
    extensions::translate(
        files,
        &config,
        &named(config.get("markdown_extensions")),
        &mut docs,
    );
    plugins::translate(files, &config, &plugins, level, &mut docs);
    let has_outline = if level == Level::Imported {
        history::translate(&config, &plugins, &mut docs);
        let has_languages = languages::translate(&plugins, &mut docs);
        // Without an author's order, a list of the files would have every language's.
        !has_languages || nav::is_ordered(&config, &plugins)
    } else {
        docs.notes.retain(|it| it.code == Code::BadInclude);
        level == Level::Recognised
    };
    if has_outline {
        docs.outline = Some(nav::outline(files, &config, &plugins, level, &mut docs)?);
    }
    Ok(vec![docs])
}

fn translate_site(files: &ConfigFiles, config: &Node, docs: &mut Docs) {
    docs.carry("title", config.filled("site_name"));
    docs.carry("description", config.filled("site_description"));
    docs.carry("base_url", config.filled("site_url"));
    docs.carry("repository.url", config.filled("repo_url"));
    docs.carry("edit_url", edit_url(config).as_ref());
    docs.carry("copyright", config.filled("copyright"));
    docs.set("publish", "all");
    docs.set(
        "urls",
        if docs.has_directory_links {
            "directories"
        } else {
            "files"
        },
    );
    docs.set("markdown.html", "trusted");
    let default_site = config.with("site");
    docs.output = files
        .follow(
            paths::parent(&docs.file),
            config.get("site_dir").unwrap_or(&default_site),
        )
        .ok();
    exclude(docs, [config.with("/templates/")]);
    for patterns in ["exclude_docs", "draft_docs"]
        .into_iter()
        .filter_map(|key| config.get(key))
    {
        exclude(docs, lines(patterns).map(|pattern| patterns.with(pattern)));
    }
}

fn exclude(docs: &mut Docs, patterns: impl IntoIterator<Item = Node>) {
    let known = docs.settings.items_at("exclude");
    docs.set(
        "exclude",
        known.iter().cloned().chain(patterns).collect::<Vec<_>>(),
    );
}

/// The patterns in a block of them, without its comments.
fn lines(block: &Node) -> impl Iterator<Item = &str> {
    let all = block.texts().flat_map(str::lines);
    all.map(|line| line.split(" #").next().unwrap_or(line).trim())
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// With neither key our own link serves, which knows the branch.
fn edit_url(config: &Node) -> Option<Node> {
    let (place, template) = match (config.get("edit_uri_template"), config.get("edit_uri")) {
        (Some(template), _) => (template, template.text()?.replace("{path!q}", "{path}")),
        (None, Some(start)) if start.text()?.is_empty() => return Some(start.clone()),
        (None, Some(start)) => (
            start,
            format!("{}/{{path}}", start.text()?.trim_end_matches('/')),
        ),
        (None, None) => return None,
    };
    if crate::markdown::is_external(&template) {
        return Some(place.with(template));
    }
    let repository = config.text_at("repo_url")?.trim_end_matches('/');
    let path_start = repository
        .match_indices('/')
        .nth(2)
        .map_or(repository.len(), |(at, _)| at);
    let (host, path) = repository.split_at(path_start);
    Some(place.with(match template.chars().next() {
        Some('?' | '#') => format!("{repository}{template}"),
        Some('/') => format!("{host}{template}"),
        _ => format!(
            "{host}/{}",
            paths::follow(path.trim_start_matches('/'), &template).0
        ),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edit_links_start_at_the_repository() {
        for (setting, url) in [
            (
                "edit_uri: edit/main/docs/",
                "https://a.org/t/p/edit/main/docs/{path}",
            ),
            ("edit_uri: ../q/blob/x", "https://a.org/t/q/blob/x/{path}"),
            ("edit_uri: https://b.org/e", "https://b.org/e/{path}"),
            (
                "edit_uri_template: '?f={path!q}&e'",
                "https://a.org/t/p?f={path}&e",
            ),
            ("edit_uri: ''", ""),
        ] {
            let config =
                Node::from_yaml(&format!("repo_url: https://a.org/t/p/\n{setting}"), "").unwrap();
            assert_eq!(edit_url(&config).unwrap().text(), Some(url));
        }
    }
}
