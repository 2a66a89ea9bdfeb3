//! docsify: the folder of its `index.html` or of a `_sidebar.md`. Links start at the site's top.

use std::sync::Arc;

use super::{Docs, Level, Tool};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown::{self, Flavor, is_external};
use crate::paths;
use crate::project::addresses::Addresses;
use crate::project::files::ConfigFiles;
use crate::project::outline::Outline;

pub(super) const TOOL: Tool = Tool {
    name: "docsify",
    markers: &[SHELL, SIDEBAR],
    claims: None,
    read,
};

/// The page that loads docsify and holds its settings.
pub(super) const SHELL: &str = "index.html";
const SIDEBAR: &str = "_sidebar.md";
/// docsify shows these around its pages.
const PARTS: [&str; 4] = [SIDEBAR, "_navbar.md", "_coverpage.md", "_404.md"];

fn shell_in(files: &ConfigFiles, folder: &str) -> Option<String> {
    let text = files.text(&paths::join(folder, SHELL)).ok()??;
    text.contains("docsify").then_some(text)
}

/// The literals in `window.$docsify = {…}`.
fn settings_in(shell: &str) -> Option<Node> {
    let script = shell.split_once("$docsify")?.1.split("</script").next()?;
    Some(Node::from_expression(&script[script.find('{')?..]))
}

fn read(files: &ConfigFiles, marker: &str, _: Level) -> Result<Vec<Docs>, Diagnostic> {
    let folder = paths::parent(marker);
    let has = |folder: &str, name: &str| files.exists(&paths::join(folder, name));
    // GitLab's wikis have a sidebar of this name too.
    if has(folder, "home.md") && !has(folder, "README.md") && !has(folder, SHELL) {
        return Ok(Vec::new());
    }
    // A folder within the site may have a sidebar of its own.
    let above = || paths::ancestors(marker);
    let shell = above()
        .rev()
        .find_map(|folder| Some((folder, shell_in(files, folder)?)));
    let outermost = || above().find(|it| has(it, SIDEBAR)).unwrap_or(folder);
    let top = shell.as_ref().map_or_else(outermost, |(top, _)| top);
    let settings = shell.as_ref().and_then(|(_, text)| settings_in(text));
    if paths::name(marker) == SHELL && (top != folder || settings.is_none()) {
        return Ok(Vec::new());
    }
    let setting = |key: &str| settings.as_ref()?.get(key)?.text();
    let is_relative = setting("relativePath") == Some("true");
    let top_sidebar = setting("loadSidebar")
        .map(|name| paths::follow(top, name.trim_start_matches('/')).0)
        .filter(|path| paths::markdown_stem(path).is_some() && has("", path))
        .unwrap_or_else(|| paths::join(top, SIDEBAR));
    let file = if folder == top { &top_sidebar } else { marker };

    let mut docs = Docs::new(&TOOL, Flavor::Docsify, marker, folder);
    docs.link_roots = vec![top.to_owned()];
    docs.options.includes.docs = top.to_owned();
    let mut addresses = Addresses::default();
    for path in files
        .in_site(folder)
        .iter()
        .filter(|it| paths::markdown_stem(it).is_some())
    {
        let relative = paths::below(top, path).unwrap_or_default();
        addresses.add_alias(relative, path);
        addresses.add_alias(paths::markdown_stem(relative).unwrap_or(relative), path);
        if !is_relative {
            addresses.start_links_at_top(path);
        }
        let is_part = PARTS.contains(&paths::name(path)) || path == file;
        docs.out_of_navigation.extend(is_part.then(|| path.clone()));
    }
    docs.addresses = Some(Arc::new(addresses));

    let Some(text) = files.text(file)? else {
        return Ok(vec![docs]);
    };
    let shown = files.shown(file);
    let entries = markdown::parse_summary(&text).map_err(|problem| problem.error_in(&shown))?;
    let mut outline = Outline::from_summary(entries.unwrap_or_default(), &Arc::from(shown), false);
    outline.items.retain_mut(|item| {
        let Some(link) = item.link.as_mut().filter(|link| !is_external(&link.url)) else {
            return true;
        };
        link.url = markdown::plain_docsify_url(&link.url).unwrap_or(std::mem::take(&mut link.url));
        let path = paths::follow(top, link.url.split('#').next().unwrap_or_default()).0;
        let exists = has("", &path) || has("", &format!("{path}.md"));
        if !link.url.starts_with('/') && (is_relative || folder == top || !exists) {
            return true;
        }
        link.url = format!("/{}", link.url.trim_start_matches('/'));
        // An inner sidebar repeats the outer one, which has placed the pages outside its folder.
        paths::below(folder, &path).is_some() || !has("", &top_sidebar)
    });
    docs.outline = Some(outline);
    Ok(vec![docs])
}
