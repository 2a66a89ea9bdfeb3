//! What ties the versions of a site together: the switcher's data, `versions.json` and redirects.

use serde_json::{Value, json};

use super::redirects::redirect_page;
use crate::escape::push_url_path;
use crate::plan::{Edition, Origin, Plan};
use crate::project::Version;
use crate::theme::{self, PageLink, VersionView};

/// These three are written once, at the top of the site.
pub(crate) const VERSION_LIST: &str = "versions.json";
const SCRIPT: &str = "_mdtiles/versions.js";
const NEWEST_PAGE: &str = "_mdtiles/newest.html";

/// One page's files in the site, each with the versions that have it there. The top is version 0.
pub(crate) type Places<'a> = Vec<(&'a str, Vec<usize>)>;

/// A version that has been written.
pub(crate) struct Written {
    pub version: Version,
    pub aliases: Vec<String>,
    pub has_folder_urls: bool,
}

pub(super) fn view<'a>(plan: &'a Plan, origin: &Origin) -> Option<VersionView<'a>> {
    let edition = plan.edition.as_deref()?;
    let (up, title, is_old, others) = match edition {
        Edition::Top { others } => ("", None, false, &others[..]),
        Edition::Version { version, is_old } => ("../", Some(&*version.title), *is_old, &[][..]),
    };
    let from_top = |path: &str| {
        let mut url = origin.url_to("") + up;
        push_url_path(&mut url, plan.address(path));
        if url.is_empty() { "./".to_owned() } else { url }
    };
    let link = |version: &'a Version| PageLink {
        title: &version.title,
        url: from_top(&front_page(version)),
    };
    Some(VersionView {
        title,
        folder: edition.folder(),
        is_old,
        top_url: from_top("index.html"),
        newest_url: from_top(NEWEST_PAGE),
        script_url: from_top(SCRIPT),
        others: others.iter().map(link).collect(),
    })
}

/// The files that know all versions. `newest` is a place in `written`.
pub(crate) fn shared_files(
    top: &Plan,
    written: &[Written],
    newest: usize,
    pages: &[Places],
) -> [(&'static str, String); 3] {
    let as_mike_lists = |Written {
                             version, aliases, ..
                         }: &Written| {
        json!({"version": version.folder, "title": version.title, "aliases": aliases})
    };
    let list = Value::from_iter(written.iter().map(as_mike_lists));

    let describe = |folder: &str, title: &str, aliases: &[String], has_folder_urls: bool| json!({"folder": folder, "title": title, "aliases": aliases, "hasFolderUrls": has_folder_urls});
    let others = written.iter().map(|it| {
        describe(
            &it.version.folder,
            &it.version.title,
            &it.aliases,
            it.has_folder_urls,
        )
    });
    let versions = std::iter::once(describe("", "", &[], top.has_folder_urls())).chain(others);
    let script = format!(
        "{{const SITE={{versions:{},newest:{},pages:{}}};{}}}\n",
        Value::from_iter(versions),
        newest + 1,
        serde_json::to_string(pages).unwrap_or_default(),
        theme::minified("versions/switcher.js"),
    );

    let newest = &written[newest].version;
    let url = top.origin(NEWEST_PAGE).url_to(&front_page(newest));
    let onward = redirect_page(
        top,
        &newest.title,
        &url,
        top.canonical_url(&front_page(newest)),
    );
    [
        (VERSION_LIST, format!("{list:#}\n")),
        (SCRIPT, script),
        (NEWEST_PAGE, onward),
    ]
}

/// What an alias has in the place of a version's page.
pub(crate) fn alias_page(plan: &Plan, folder: &str, alias_path: &str, path: &str) -> String {
    let url = (plan.origin(alias_path)).url_to(&format!("{folder}/{path}"));
    let source = plan.routes.items.get(path).and_then(|item| item.source());
    let title = source.map_or(path, |node| plan.title(node));
    redirect_page(plan, title, &url, plan.canonical_url(path))
}

fn front_page(version: &Version) -> String {
    format!("{}/index.html", version.folder)
}
