//! Jekyll: `site` variables, permalinks, and the navigation that Just the Docs takes from front matter.

use std::sync::Arc;

use foldhash::HashMap;
use serde_json::Value;

use super::pages::Page;
use super::{Docs, Level, Tool};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown::Flavor;
use crate::paths;
use crate::project::addresses::Addresses;
use crate::project::files::ConfigFiles;
use crate::project::outline::{Outline, OutlineItem, title_from_path};

pub(super) const TOOL: Tool = Tool {
    name: "Jekyll",
    markers: &["_config.yml", "_config.yaml"],
    claims: None,
    read,
};

const PAGES: [&str; 2] = ["md", "markdown"];
/// Each page is held against each of the configuration's `defaults`.
const MAX_DEFAULTS: usize = 200;
/// The keys of front matter that matter here, which `defaults` may set.
const KEYS: [&str; 5] = [
    "permalink",
    "nav_order",
    "nav_exclude",
    "parent",
    "grand_parent",
];

fn read(files: &ConfigFiles, file: &str, _: Level) -> Result<Vec<Docs>, Diagnostic> {
    let home = paths::parent(file);
    // Jupyter Book and Hexo have a file of this name too.
    if files.exists(&paths::join(home, "_toc.yml")) {
        return Ok(Vec::new());
    }
    let is_hexo = |config: &Node| {
        config
            .get("source_dir")
            .or(config.get("public_dir"))
            .is_some()
    };
    let Some(config) = files.tree(file)?.filter(|it| !is_hexo(it)) else {
        return Ok(Vec::new());
    };
    let folder = match config.get("source") {
        Some(named) => files.follow(home, named)?,
        None => home.to_owned(),
    };
    let mut docs = Docs::new(&TOOL, Flavor::Jekyll, file, &folder);
    docs.options
        .variables
        .insert("site".to_owned(), config.to_json());

    let mut pages = Page::all_in(files, &folder, &PAGES);
    pages
        .iter_mut()
        .for_each(|page| apply_defaults(page, &config));
    let mut addresses = Addresses::new(config.text_at("url"), config.text_at("baseurl"));
    for page in &pages {
        addresses.add_page(&permalink(page, &config), &page.path);
    }
    for page in &pages {
        let old = page.front_matter.get("redirect_from").into_iter();
        let old = old.flat_map(|it| {
            it.as_array()
                .map_or(std::slice::from_ref(it), Vec::as_slice)
        });
        old.filter_map(Value::as_str)
            .for_each(|url| addresses.add_alias(url, &page.path));
    }
    // With front matter these are templates, and without it static files.
    for template in Page::all_in(files, &folder, &["html", "xml"]) {
        if !template.front_matter.is_empty() {
            addresses.add_generated(&permalink(&template, &config));
        }
    }
    ["feed.xml", "sitemap.xml"]
        .iter()
        .for_each(|url| addresses.add_generated(url));
    docs.addresses = Some(Arc::new(addresses));

    let is_hidden = |page: &Page| page.is("nav_exclude") || page.relative.starts_with("_includes/");
    let (hidden, shown): (Vec<_>, Vec<_>) = pages.into_iter().partition(is_hidden);
    docs.out_of_navigation = hidden.into_iter().map(|page| page.path).collect();
    docs.outline = outline(
        &shown,
        config.text_at("nav_sort") == Some("case_insensitive"),
    );
    Ok(vec![docs])
}

/// The page's collection, and its path within that.
fn collection<'p>(page: &'p Page, config: &Node) -> Option<(&'p str, &'p str)> {
    let stem = page.stem();
    if let Some((_, rest)) = stem.split_once("_posts/") {
        return Some(("posts", rest));
    }
    let inside = paths::below(config.text_at("collections_dir").unwrap_or_default(), stem)?;
    inside.strip_prefix('_')?.split_once('/')
}

fn apply_defaults(page: &mut Page, config: &Node) {
    let kind = collection(page, config)
        .map_or("pages", |(name, _)| name)
        .to_owned();
    let all = config.items_at("defaults").iter().take(MAX_DEFAULTS);
    let mut matching: Vec<_> = all
        .filter(|it| it.text_at("scope.type").is_none_or(|it| it == kind))
        .map(|it| {
            (
                it.text_at("scope.path")
                    .unwrap_or_default()
                    .trim_matches('/'),
                it,
            )
        })
        .filter(|(path, _)| paths::below(path, &page.relative).is_some())
        .collect();
    // The narrowest scope holds, and of equal ones the last.
    matching.sort_by_key(|(path, _)| path.len());
    for (_, default) in matching.into_iter().rev() {
        for (key, value) in KEYS
            .iter()
            .filter_map(|key| Some((*key, default.get("values")?.get(key)?)))
        {
            page.front_matter
                .entry(key)
                .or_insert_with(|| value.to_json());
        }
    }
}

fn permalink(page: &Page, config: &Node) -> String {
    let style = config.text_at("permalink").unwrap_or("date");
    let ending = if style == "pretty" || style.ends_with('/') {
        "/"
    } else {
        ".html"
    };
    let (name, path) = collection(page, config).unwrap_or(("", page.stem()));
    let of_collection = config
        .get("collections")
        .and_then(|it| it.child(name)?.text_at("permalink"));
    let template = page.text("permalink").or(of_collection.map(str::to_owned));
    let template = template.unwrap_or_else(|| match (name, style) {
        ("posts", "date" | "pretty") => format!("/:categories/:year/:month/:day/:title{ending}"),
        ("posts", "none") => "/:categories/:title.html".to_owned(),
        ("posts", template) => template.to_owned(),
        // GitHub Pages makes an index of a README.
        _ if paths::is_index_stem(paths::name(path)) => {
            format!("/:collection/{}/", paths::parent(path))
        }
        _ => format!("/:collection/:path{ending}"),
    });
    let (date, title) = match paths::name(path).splitn(4, '-').collect::<Vec<_>>()[..] {
        [year, month, day, title] if name == "posts" => ([year, month, day], title),
        _ => ([""; 3], paths::name(path)),
    };
    let title = page.text("slug").unwrap_or_else(|| title.to_owned());
    let categories = match page
        .front_matter
        .get("categories")
        .or(page.front_matter.get("category"))
    {
        Some(Value::Array(all)) => all
            .iter()
            .filter_map(Value::as_str)
            .collect::<Vec<_>>()
            .join("/"),
        other => other
            .and_then(Value::as_str)
            .unwrap_or_default()
            .replace(' ', "/"),
    };
    let values = [
        ("collection", name),
        ("path", path),
        ("categories", &categories.to_lowercase()),
        ("year", date[0]),
        ("month", date[1]),
        ("day", date[2]),
        ("title", &title),
        ("slug", &title),
        ("name", paths::name(path)),
        ("basename", paths::name(path)),
        ("output_ext", ".html"),
    ];
    fill(&template, &values)
}

/// Replaces each `:name`, and leaves no empty step.
fn fill(template: &str, values: &[(&str, &str)]) -> String {
    /// Bounds the growth of a template that repeats a long value.
    const MAX_PLACEHOLDERS: usize = 20;
    let mut parts = template.splitn(MAX_PLACEHOLDERS, ':');
    let mut url = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = values
            .iter()
            .find_map(|(name, value)| Some([*value, part.strip_prefix(name)?]));
        url.extend(known.unwrap_or([":", part]));
    }
    paths::follow("", &url).0 + if url.ends_with('/') { "/" } else { "" }
}

/// `None` if no page asks for a place.
fn outline(pages: &[Page], ignores_case: bool) -> Option<Outline> {
    let is_placed = |page: &Page| {
        ["nav_order", "parent"]
            .iter()
            .any(|key| page.front_matter.contains_key(*key))
    };
    pages.iter().find(|page| is_placed(page))?;
    let title = |page: &Page| {
        page.text("title")
            .unwrap_or_else(|| title_from_path(&page.relative))
    };
    let is_front = |page: &Page| page.stem() == "index";
    let parents: foldhash::HashSet<_> = pages
        .iter()
        .filter_map(|page| page.text("parent"))
        .collect();
    let is_listed = |page: &&Page| {
        is_placed(page) || page.text("title").is_some() || parents.contains(&title(page))
    };
    // The front page comes first anyway, unless it asks for another place.
    let listed = pages
        .iter()
        .filter(is_listed)
        .filter(|page| is_placed(page) || !is_front(page) || parents.contains(&title(page)));
    let mut listed: Vec<_> = listed
        .filter(|page| !page.relative.contains("_posts/"))
        .collect();
    // Numbers, then other values, then the pages that have none, by title.
    listed.sort_by_cached_key(|page| {
        let text = page.text("nav_order").unwrap_or_else(|| title(page));
        (
            page.text("nav_order").is_none(),
            if ignores_case {
                text.to_lowercase()
            } else {
                text
            },
        )
    });
    let number = |page: &Page| page.number("nav_order").unwrap_or(f64::INFINITY);
    listed.sort_by(|a, b| number(a).total_cmp(&number(b)));

    let mut children: HashMap<_, Vec<usize>> = HashMap::default();
    for (index, page) in listed.iter().enumerate() {
        children
            .entry((page.text("parent"), page.text("grand_parent")))
            .or_default()
            .push(index);
    }
    let mut take = |parent: Option<String>, above: Option<String>| {
        let keys = [(parent.clone(), above), (parent, None)];
        let mut found: Vec<_> = keys
            .iter()
            .filter_map(|key| children.remove(key))
            .flatten()
            .collect();
        found.sort_unstable();
        found.into_iter().rev()
    };
    let mut waiting: Vec<_> = take(None, None).map(|index| (index, 0)).collect();
    let mut items: Vec<OutlineItem> = Vec::new();
    while let Some((index, depth)) = waiting.pop() {
        let page = listed[index];
        items.push(page.item(depth, None));
        waiting
            .extend(take(Some(title(page)), page.text("parent")).map(|child| (child, depth + 1)));
    }
    Some(Outline {
        items,
        ..Outline::default()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn permalinks_follow_the_page_its_collection_and_the_site() {
        let config =
            "permalink: pretty\ncollections: {docs: {permalink: '/d/:path/'}, faq: {output: true}}";
        let config = Node::from_yaml(config, "").unwrap();
        for (relative, front_matter, url) in [
            ("a/b.md", "{}", "a/b/"),
            ("a/README.md", "{}", "a/"),
            ("a.md", r#"{"permalink": "/x.html"}"#, "x.html"),
            ("_docs/a/b.md", "{}", "d/a/b/"),
            ("_faq/a.md", "{}", "faq/a/"),
            (
                "_posts/2020-01-02-a-b.md",
                r#"{"categories": "C d"}"#,
                "c/d/2020/01/02/a-b/",
            ),
        ] {
            let page = Page {
                path: String::new(),
                relative: relative.to_owned(),
                front_matter: serde_json::from_str(front_matter).unwrap(),
            };
            assert_eq!(permalink(&page, &config), url);
        }
    }
}
