//! The list of pages that crawlers look for.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::plan::{Item, MAX_SITEMAP_URLS, Plan};

const NOT_IN_A_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// The URLs, or an index of the files that hold them if they are too many for one.
pub(super) fn sitemap(plan: &Plan) -> String {
    let items = plan.routes.items.iter();
    let mut parts = items
        .filter(|(_, item)| matches!(item, Item::SitemapPart(_)))
        .peekable();
    match parts.peek() {
        Some(_) => url_list(plan, "sitemapindex", "sitemap", parts),
        None => sitemap_part(plan, 0),
    }
}

pub(super) fn sitemap_part(plan: &Plan, number: usize) -> String {
    let listed = plan.routes.in_sitemap().skip(number * MAX_SITEMAP_URLS);
    url_list(plan, "urlset", "url", listed.take(MAX_SITEMAP_URLS))
}

fn url_list<'a>(
    plan: &Plan,
    list: &str,
    entry: &str,
    items: impl Iterator<Item = (&'a String, &'a Item)>,
) -> String {
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{list} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n"
    );
    for (url, item) in items.filter_map(|(path, item)| Some((plan.canonical_url(path)?, item))) {
        // Paths are encoded already, but the site's own address is as the user wrote it.
        let url = utf8_percent_encode(&url, NOT_IN_A_URI)
            .to_string()
            .replace('&', "&amp;")
            .replace('\'', "&apos;");
        xml.extend(["<", entry, "><loc>", &url, "</loc>"]);
        if let Some(date) = item.source().and_then(|page| plan.dates.get(&page)) {
            xml.extend(["<lastmod>", date, "</lastmod>"]);
        }
        xml.extend(["</", entry, ">\n"]);
    }
    format!("{xml}</{list}>\n")
}
