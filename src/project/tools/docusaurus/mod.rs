//! Docusaurus: each instance of its docs plug-in with its versions and translations, the blog, and `src/pages`.

mod names;
mod sidebars;

use std::sync::Arc;

use super::pages::Page;
use super::program::Program;
use super::{Docs, Level, Tool};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown::Flavor;
use crate::paths;
use crate::project::addresses::Addresses;
use crate::project::files::ConfigFiles;

pub(super) const TOOL: Tool = Tool {
    name: "Docusaurus",
    markers: &[
        "docusaurus.config.ts",
        "docusaurus.config.mts",
        "docusaurus.config.cts",
        "docusaurus.config.js",
        "docusaurus.config.mjs",
        "docusaurus.config.cjs",
    ],
    claims: None,
    read,
};

const PAGES: [&str; 2] = ["md", "mdx"];
const COMPONENTS: [&str; 4] = ["js", "jsx", "ts", "tsx"];
/// What the blog makes besides its posts.
const BLOG_LISTS: [&str; 7] = [
    "archive",
    "atom.xml",
    "authors",
    "feed.json",
    "page",
    "rss.xml",
    "tags",
];

struct Site<'f> {
    program: Program<'f>,
    file: &'f str,
    folder: &'f str,
    config: Option<&'f Node>,
    addresses: Addresses,
    found: Vec<Docs>,
}

/// One version of one instance's docs, in one language.
struct Version {
    folder: String,
    /// Its own place in the site first.
    routes: Vec<String>,
    sidebars: Option<String>,
}

fn read(files: &ConfigFiles, file: &str, _: Level) -> Result<Vec<Docs>, Diagnostic> {
    let folder = paths::parent(file);
    // Docusaurus keeps a copy among its own files.
    if paths::name(folder) == ".docusaurus" {
        return Ok(Vec::new());
    }
    let mut program = Program { files, note: None };
    let config = program.export(file);
    let text = |key| config.as_ref()?.text_at(key);
    let mut site = Site {
        program,
        file,
        folder,
        config: config.as_ref(),
        addresses: Addresses::new(text("url"), text("baseUrl")),
        found: Vec::new(),
    };
    for options in site.instances("docs") {
        site.read_docs(options);
    }
    for options in site.instances("blog") {
        site.read_blog(options);
    }
    for options in site.instances("pages") {
        site.read_pages(options);
    }
    Ok(site.finish())
}

impl<'f> Site<'f> {
    /// The options of each use of a content plug-in. The preset's use may have none.
    fn instances(&self, kind: &str) -> Vec<Option<&'f Node>> {
        let listed = |key| self.config.map_or(&[][..], |it| it.items_at(key));
        let is_plugin = |name: &str| name.ends_with(&format!("content-{kind}"));
        let plugins = listed("plugins").iter().map(Node::items);
        let plugins =
            plugins.filter(|pair| pair.first().and_then(Node::text).is_some_and(is_plugin));
        let plugins: Vec<_> = plugins.map(|pair| pair.get(1)).collect();
        let preset = listed("presets")
            .iter()
            .find_map(|pair| pair.items().get(1)?.get(kind));
        let is_on = match preset {
            Some(options) => options.truth() != Some(false),
            None => plugins
                .iter()
                .all(|it| it.and_then(|it| it.get("id")).is_some()),
        };
        is_on.then_some(preset).into_iter().chain(plugins).collect()
    }

    fn option(&mut self, options: Option<&'f Node>, key: &str) -> Option<&'f Node> {
        let options = options.filter(|it| self.program.is_literal(it))?;
        self.program.get(options, key)
    }

    /// The folder that `path` names, or else the first of the usual ones, if it exists and is not read yet.
    fn content_folder(&mut self, options: Option<&'f Node>, usual: &[&str]) -> Option<String> {
        let named = self.option(options, "path").and_then(Node::text);
        let names = named.map_or_else(|| usual.to_vec(), |it| vec![it]);
        let folder = names.into_iter().find_map(|name| self.existing(name));
        folder.filter(|it| self.found.iter().all(|docs| docs.folder != *it))
    }

    fn existing(&self, name: &str) -> Option<String> {
        let (path, steps_above) = paths::follow(self.folder, name);
        Some(path).filter(|it| steps_above == 0 && self.program.files.exists(it))
    }

    fn route(&mut self, options: Option<&'f Node>, usual: &str) -> String {
        let named = self.option(options, "routeBasePath").and_then(Node::text);
        named.unwrap_or(usual).trim_matches('/').to_owned()
    }

    fn read_docs(&mut self, options: Option<&'f Node>) {
        let Some(folder) = self.content_folder(options, &["docs", "../docs"]) else {
            return;
        };
        let route = self.route(options, "docs");
        let sidebars = match self.option(options, "sidebarPath").and_then(Node::text) {
            Some(name) => {
                let (path, _) = paths::follow(self.folder, name);
                self.program.find("", &path).or(Some(path))
            }
            None => self.program.find(self.folder, "sidebars"),
        };
        let id = options
            .and_then(|it| it.text_at("id"))
            .filter(|id| *id != "default");
        let prefix = id.map_or_else(String::new, |id| format!("{id}_"));
        let (names, last) = self.versions(options, &prefix);
        let plugin = format!(
            "docusaurus-plugin-content-docs{}",
            id.map_or_else(String::new, |id| format!("-{id}"))
        );
        let (_, languages) = self.program.files.list(&paths::join(self.folder, "i18n"));
        for name in names.iter().map(String::as_str) {
            let own = options.and_then(|it| it.get("versions")?.child(name)?.text_at("path"));
            let usual = if name == "current" { "next" } else { name };
            let own = own.unwrap_or(if name == last { "" } else { usual });
            let routes = vec![paths::join(&route, own.trim_matches('/')), route.clone()];
            let (translated, folder, sidebars) = match name {
                "current" => (name.to_owned(), folder.clone(), sidebars.clone()),
                _ => (
                    format!("version-{name}"),
                    paths::join(
                        self.folder,
                        &format!("{prefix}versioned_docs/version-{name}"),
                    ),
                    self.existing(&format!(
                        "{prefix}versioned_sidebars/version-{name}-sidebars.json"
                    )),
                ),
            };
            let mut original = Version {
                folder,
                routes,
                sidebars,
            };
            let mut fallbacks = Vec::new();
            for language in &languages {
                if let Some(folder) =
                    self.existing(&format!("i18n/{language}/{plugin}/{translated}"))
                {
                    let routes = vec![paths::join(language, &original.routes[0])];
                    fallbacks.extend(routes.clone());
                    self.read_version(Version {
                        folder,
                        routes,
                        sidebars: None,
                    });
                }
            }
            // A page that is not translated is shown as it is.
            original.routes.extend(fallbacks);
            self.read_version(original);
        }
    }

    /// Their names, and that of the one at the plain URLs, which comes first to have the first claim to them.
    fn versions(&mut self, options: Option<&Node>, prefix: &str) -> (Vec<String>, String) {
        let in_site = |name: &str| paths::join(self.folder, &format!("{prefix}{name}"));
        let (_, folders) = self.program.files.list(&in_site("versioned_docs"));
        let listed = self.program.export(&in_site("versions.json"));
        let newest = listed.iter().flat_map(Node::texts).next();
        let last = options
            .and_then(|it| it.text_at("lastVersion"))
            .or(newest)
            .unwrap_or("current");
        let names = folders.iter().filter_map(|it| it.strip_prefix("version-"));
        let mut names: Vec<_> = ["current"]
            .into_iter()
            .chain(names)
            .map(str::to_owned)
            .collect();
        names.sort_by_key(|name| name != last);
        (names, last.to_owned())
    }

    fn read_version(&mut self, version: Version) {
        let pages = Page::all_in(self.program.files, &version.folder, &PAGES);
        if pages.is_empty() {
            // It lies outside the folder being built.
            let route = version.routes.first().filter(|it| !it.is_empty());
            route.inspect(|it| self.addresses.add_generated_folder(it));
        }
        for page in pages.iter().filter(|page| !names::is_partial(page)) {
            let slug = names::doc_slug(page);
            self.addresses
                .add_page(&format!("{}/{slug}", version.routes[0]), &page.path);
            for route in &version.routes[1..] {
                self.addresses
                    .add_alias(&format!("{route}/{slug}"), &page.path);
            }
        }
        let listed = version.sidebars.and_then(|path| self.program.export(&path));
        let mut builder = sidebars::Builder::new(&mut self.program, &version.folder, &pages);
        builder.add_all(listed.as_ref(), self.config);
        let (outline, indexes) = builder.finish();
        for (slug, target) in indexes {
            for route in &version.routes {
                self.addresses
                    .add_alias(&paths::join(route, slug.trim_matches('/')), &target);
            }
        }
        self.add_docs(&version.folder, &pages).outline = Some(outline);
    }

    fn read_blog(&mut self, options: Option<&'f Node>) {
        let Some(folder) = self.content_folder(options, &["blog"]) else {
            return;
        };
        let route = self.route(options, "blog");
        let posts = Page::all_in(self.program.files, &folder, &PAGES);
        for post in posts.iter().filter(|post| !names::is_partial(post)) {
            self.addresses
                .add_page(&paths::join(&route, &names::post_slug(post)), &post.path);
        }
        self.addresses.add_alias(&route, &folder);
        let lists = if posts.is_empty() && !route.is_empty() {
            &[""][..]
        } else {
            &BLOG_LISTS
        };
        for list in lists {
            self.addresses
                .add_generated_folder(&paths::join(&route, list));
        }
        self.add_docs(&folder, &posts);
    }

    fn read_pages(&mut self, options: Option<&'f Node>) {
        let Some(folder) = self.content_folder(options, &["src/pages"]) else {
            return;
        };
        let route = self.route(options, "");
        let pages = Page::all_in(self.program.files, &folder, &PAGES);
        for page in pages.iter().filter(|page| !names::is_partial(page)) {
            let slug = page.text("slug").unwrap_or_else(|| page.stem().to_owned());
            self.addresses.add_page(
                &paths::join(&route, slug.trim_start_matches('/')),
                &page.path,
            );
        }
        // From the store, since the folder being built may not hold them.
        for path in self.program.files.walk(&folder) {
            let stem = paths::strip_extension(&path, &COMPONENTS)
                .or(paths::strip_extension(&path, &PAGES));
            if let Some(stem) = stem {
                self.addresses.add_generated(&paths::join(&route, stem));
            }
        }
        self.add_docs(&folder, &pages);
    }

    fn add_docs(&mut self, folder: &str, pages: &[Page]) -> &mut Docs {
        let mut docs = Docs::new(&TOOL, Flavor::Docusaurus, self.file, folder);
        let is_hidden = |page: &&Page| names::is_partial(page) || page.is("unlisted");
        docs.out_of_navigation = pages
            .iter()
            .filter(is_hidden)
            .map(|it| it.path.clone())
            .collect();
        docs.is_mdx_page = |relative| !names::is_partial_path(relative);
        self.found.push_mut(docs)
    }

    fn finish(mut self) -> Vec<Docs> {
        let listed = self.config.and_then(|it| it.get("staticDirectories"));
        let names: Vec<_> = listed
            .iter()
            .flat_map(|it| it.texts())
            .chain(["static"])
            .collect();
        let statics: Vec<_> = names
            .iter()
            .filter_map(|name| self.existing(name))
            .collect();
        for generated in ["search", "sitemap.xml"] {
            self.addresses.add_generated(generated);
        }
        let addresses = Arc::new(self.addresses);
        for docs in &mut self.found {
            docs.link_roots.splice(..0, statics.iter().cloned());
            docs.link_roots.push(self.folder.to_owned());
            docs.addresses = Some(Arc::clone(&addresses));
            docs.notes.extend(self.program.note.clone());
        }
        self.found
    }
}
