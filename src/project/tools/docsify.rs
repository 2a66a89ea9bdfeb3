//! docsify: the folder of a `_sidebar.md`, whose links, like those of its pages, start at the site's top.

use std::sync::Arc;

use super::{Docs, Level, Tool};
use crate::diagnostic::Diagnostic;
use crate::markdown::{self, Flavor, is_external};
use crate::paths;
use crate::project::addresses::Addresses;
use crate::project::files::ConfigFiles;
use crate::project::outline::Outline;

pub(super) const TOOL: Tool = Tool {
    name: "docsify",
    markers: &[SIDEBAR],
    claims: None,
    read,
};

const SIDEBAR: &str = "_sidebar.md";
/// docsify shows these around its pages.
const PARTS: [&str; 4] = [SIDEBAR, "_navbar.md", "_coverpage.md", "_404.md"];

fn read(files: &ConfigFiles, file: &str, _: Level) -> Result<Vec<Docs>, Diagnostic> {
    let folder = paths::parent(file);
    let has = |folder: &str, name: &str| files.store.kind(&paths::join(folder, name)).is_some();
    // GitLab's wikis have a file of this name too.
    if has(folder, "home.md") && !has(folder, "README.md") && !has(folder, "index.html") {
        return Ok(Vec::new());
    }
    // A folder within the site may have a sidebar of its own.
    let above = || std::iter::once("").chain(paths::folders_above(file));
    let shell = above().rev().find_map(|folder| {
        let text = files.text(&paths::join(folder, "index.html")).ok()??;
        text.contains("docsify").then_some((folder, text))
    });
    let outermost = || above().find(|it| has(it, SIDEBAR)).unwrap_or(folder);
    let top = shell.as_ref().map_or_else(outermost, |(top, _)| top);
    let settings = shell
        .iter()
        .flat_map(|(_, text)| text.split("relativePath").skip(1));
    let is_relative = settings
        .map(|it| it.trim_start_matches([':', ' ', '"', '\'']))
        .any(|it| it.starts_with("true"));

    let mut docs = Docs::new(&TOOL, Flavor::Docsify, file, folder);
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
        docs.out_of_navigation
            .extend(PARTS.contains(&paths::name(path)).then(|| path.clone()));
    }

    let (text, shown) = (files.text(file)?.unwrap_or_default(), files.shown(file));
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
        paths::below(folder, &path).is_some() || !has(top, SIDEBAR)
    });
    docs.outline = Some(outline);
    docs.addresses = Some(Arc::new(addresses));
    Ok(vec![docs])
}
