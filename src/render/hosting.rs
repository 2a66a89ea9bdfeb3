//! What hosts and crawlers look for: the sitemap and redirects.

use crate::escape::{push_attribute, push_text};
use crate::plan::{Item, NOT_FOUND_FILE, Plan};
use crate::source::NodeId;

pub(super) fn sitemap(plan: &Plan) -> String {
    let mut xml = String::from(concat!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
        "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n",
    ));
    let is_listed = |path: &str, item| {
        path != NOT_FOUND_FILE && matches!(item, Item::Page(_) | Item::Listing(NodeId::ROOT))
    };
    let listed = plan
        .routes
        .items
        .iter()
        .filter(|&(path, &item)| is_listed(path, item));
    for url in listed.filter_map(|(path, _)| plan.canonical_url(path)) {
        xml.push_str("<url><loc>");
        push_text(&mut xml, &url);
        xml.push_str("</loc></url>\n");
    }
    xml + "</urlset>\n"
}

pub(super) fn redirect_page(plan: &Plan, path: &str, page: NodeId) -> String {
    let target = plan.routes.page_path(page).unwrap_or_default();
    let url = plan.origin(path).url_to(target);
    let (mut title, mut canonical) = (String::new(), String::new());
    push_text(&mut title, plan.title(page));
    push_attribute(
        &mut canonical,
        &plan.canonical_url(target).unwrap_or_else(|| url.clone()),
    );
    // The script keeps the fragment, which a refresh would lose.
    format!(
        "<!DOCTYPE html>\n<html lang=\"{lang}\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
             <link rel=\"canonical\" href=\"{canonical}\">\n<meta name=\"robots\" content=\"noindex\">\n\
             <script>location.replace(\"{url}\" + location.hash)</script>\n\
             <meta http-equiv=\"refresh\" content=\"0; url={url}\">\n<p><a href=\"{url}\">{title}</a></p>\n</html>\n",
        lang = plan.project.config.lang,
    )
}
