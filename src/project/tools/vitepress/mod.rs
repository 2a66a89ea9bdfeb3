//! VitePress: the folder around `.vitepress`, its `public` files, and the sidebars of its configuration.

mod rewrites;

use std::sync::Arc;

use super::program::Program;
use super::{Docs, Level, Tool};
use crate::data::{Node, Value};
use crate::diagnostic::Diagnostic;
use crate::markdown::{Flavor, is_external};
use crate::paths;
use crate::project::addresses::Addresses;
use crate::project::files::ConfigFiles;
use crate::project::outline::{Outline, OutlineItem, title_from_path};

pub(super) const TOOL: Tool = Tool {
    name: "VitePress",
    markers: &[".vitepress"],
    claims: None,
    read,
};

fn read(files: &ConfigFiles, marker: &str, _: Level) -> Result<Vec<Docs>, Diagnostic> {
    let mut program = Program { files, note: None };
    let file = program
        .find(marker, "config")
        .or_else(|| program.find(marker, "config/index"));
    let config = file.and_then(|file| program.export(&file));
    let config = config.unwrap_or_else(|| Node::from_expression("{}"));
    let folder = match program.get(&config, "srcDir") {
        Some(named) => files.follow(paths::parent(marker), named)?,
        None => paths::parent(marker).to_owned(),
    };
    let mut docs = Docs::new(&TOOL, Flavor::Vitepress, marker, &folder);
    let public = config.text_at("vite.publicDir").unwrap_or("public");
    docs.link_roots.push(paths::follow(&folder, public).0);

    let mut addresses = Addresses::new(config.text_at("sitemap.hostname"), config.text_at("base"));
    let rules = program
        .get(&config, "rewrites")
        .map_or(&[][..], Node::entries);
    for path in files.in_site(&folder) {
        let relative = paths::below(&folder, &path).unwrap_or_default();
        if paths::markdown_stem(relative).is_none() {
            continue;
        }
        let rewritten = rules
            .iter()
            .find_map(|(from, to)| rewrites::apply(from.text()?, to.text()?, relative));
        let url = rewritten.as_deref().unwrap_or(relative);
        addresses.add_page(paths::markdown_stem(url).unwrap_or(url), &path);
        addresses.add_alias(url, &path);
    }
    docs.addresses = Some(Arc::new(addresses));

    let mut sidebars = Sidebars {
        program,
        items: Vec::new(),
    };
    sidebars.add_theme(&config, 0);
    for (key, locale) in config.entries_at("locales") {
        let is_own = key.text() == Some("root");
        let label = locale.text_at("label").or(key.text()).unwrap_or_default();
        sidebars
            .items
            .extend((!is_own).then(|| OutlineItem::group(0, label.to_owned())));
        sidebars.add_theme(locale, usize::from(!is_own));
    }
    docs.notes.extend(sidebars.program.note);
    docs.outline = sidebars
        .items
        .iter()
        .any(|item| item.link.is_some())
        .then(|| Outline {
            items: sidebars.items,
            ..Outline::default()
        });
    Ok(vec![docs])
}

struct Sidebars<'f> {
    program: Program<'f>,
    items: Vec<OutlineItem>,
}

impl Sidebars<'_> {
    /// The sidebars for several paths become a group each, which is named as in the navigation bar.
    fn add_theme(&mut self, config: &Node, depth: usize) {
        let Some(sidebar) = self.program.get(config, "themeConfig.sidebar") else {
            return;
        };
        if matches!(sidebar.value, Value::List(_)) {
            return self.add_items(sidebar, "", depth);
        }
        let mut seen = foldhash::HashSet::default();
        let mut sections: Vec<_> = sidebar.entries().iter().collect();
        // Several paths may share one sidebar.
        sections
            .retain(|(_, it)| self.program.is_literal(it) && seen.insert(it.to_json().to_string()));
        let bar = config.items_at("themeConfig.nav");
        for (path, section) in &sections {
            let items = section.get("items").unwrap_or(section);
            let is_group = matches!(items.items(), [only] if only.get("items").is_some());
            let needs_group = sections.len() > 1 && !is_group;
            if needs_group {
                let path = path.text().unwrap_or_default().trim_matches('/');
                let leads_there =
                    |link: &str| paths::below(path, link.trim_start_matches('/')).is_some();
                let entry = bar
                    .iter()
                    .find(|it| it.text_at("link").is_some_and(leads_there));
                let usual = || title_from_path(if path.is_empty() { "index.md" } else { path });
                let label = entry
                    .and_then(|it| it.text_at("text"))
                    .map_or_else(usual, without_tags);
                self.items.push(OutlineItem::group(depth, label));
            }
            self.add_items(
                items,
                section.text_at("base").unwrap_or_default(),
                depth + usize::from(needs_group),
            );
        }
    }

    /// The reader bounds how deep these nest.
    fn add_items(&mut self, items: &Node, base: &str, depth: usize) {
        for item in items.items() {
            if !self.program.is_literal(item) {
                continue;
            }
            let base = item.text_at("base").unwrap_or(base);
            let title = item.text_at("text").map(without_tags);
            let link = self
                .program
                .get(item, "link")
                .and_then(|it| Some((it, it.text()?)));
            let entry = match link {
                Some((place, url)) if is_external(url) => {
                    Some(OutlineItem::listed(depth, title.as_deref(), url, place))
                }
                Some((place, url)) => {
                    let url = format!(
                        "/{}",
                        paths::join(base.trim_matches('/'), url.trim_start_matches('/'))
                    );
                    Some(OutlineItem::listed(depth, title.as_deref(), &url, place))
                }
                None => title.map(|title| OutlineItem::group(depth, title)),
            };
            let depth = depth + usize::from(entry.is_some());
            self.items.extend(entry);
            item.get("items")
                .inspect(|members| self.add_items(members, base, depth));
        }
    }
}

/// A label is HTML.
fn without_tags(label: &str) -> String {
    let mut parts = label.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        text.extend(
            part.split_once('>')
                .map_or(["<", part], |(_, after)| ["", after]),
        );
    }
    text.trim()
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
}
