//! Pages and scripts that lead on from an old address.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::content::Destination;
use crate::escape::{push_attribute, push_text};
use crate::plan::Plan;
use crate::source::NodeId;

pub(super) fn redirect_to_page(plan: &Plan, path: &str, page: NodeId) -> String {
    let target = plan.routes.page_path(page).unwrap_or_default();
    let url = plan.origin(path).url_to(target);
    redirect_page(plan, plan.title(page), &url, plan.canonical_url(target))
}

/// One whose target is missing has been reported, and leads to the front page.
pub(super) fn configured_redirect(plan: &Plan, path: &str, number: usize) -> String {
    let to = &plan.project.config.redirects[number].to;
    let Some(url) = plan.setting_url(&plan.origin(path), to) else {
        return redirect_to_page(plan, path, NodeId::ROOT);
    };
    let (text, canonical) = match plan.content.setting_links.get(&to.link.url) {
        Some(&Destination::Node(node)) => {
            let path = plan.routes.any_path(node);
            (
                plan.title(node),
                path.and_then(|path| plan.canonical_url(path)),
            )
        }
        _ => (url.as_str(), None),
    };
    let sections = moved_sections(plan, path).map(|table| format!("{table}[location.hash] ?? "));
    write_redirect(plan, text, &url, canonical, &sections.unwrap_or_default())
}

/// Leads on from a page's old fragments. Only a script can, since a host never sees them.
pub(super) fn push_section_redirects(plan: &Plan, path: &str, out: &mut String) {
    if let Some(table) = moved_sections(plan, path) {
        out.push_str(&format!(
            "<script>{{let go=()=>{{let to={table}[location.hash];to&&location.replace(to)}};\
             addEventListener(\"hashchange\",go);go()}}</script>\n"
        ));
    }
}

/// A script's table of URLs, by each old fragment as a browser spells it.
fn moved_sections(plan: &Plan, path: &str) -> Option<String> {
    const ENCODED: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`');
    let pair = |&number: &usize| {
        let redirect = &plan.project.config.redirects[number];
        let fragment = utf8_percent_encode(&redirect.from[redirect.from.find('#')?..], ENCODED);
        Some((
            fragment.to_string(),
            plan.setting_url(&plan.origin(path), &redirect.to)?,
        ))
    };
    let numbers = plan.routes.moved_sections.get(path)?;
    Some(script_literal(numbers.iter().filter_map(pair).collect()))
}

fn script_literal(value: serde_json::Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

pub(super) fn redirect_page(
    plan: &Plan,
    text: &str,
    target: &str,
    canonical_url: Option<String>,
) -> String {
    write_redirect(plan, text, target, canonical_url, "")
}

/// `first_choice` is the start of the script's expression for the target.
fn write_redirect(
    plan: &Plan,
    text: &str,
    target: &str,
    canonical_url: Option<String>,
    first_choice: &str,
) -> String {
    let (mut title, mut url, mut canonical) = (String::new(), String::new(), String::new());
    push_text(&mut title, text);
    push_attribute(&mut url, target);
    push_attribute(&mut canonical, canonical_url.as_deref().unwrap_or(target));
    let literal = script_literal(target.into());
    let fragment = if target.contains('#') {
        ""
    } else {
        " + location.hash"
    };
    // The script keeps the fragment, which a refresh would lose.
    format!(
        "<!DOCTYPE html>\n<html lang=\"{lang}\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
             <link rel=\"canonical\" href=\"{canonical}\">\n<meta name=\"robots\" content=\"noindex\">\n\
             <script>location.replace({first_choice}{literal}{fragment})</script>\n\
             <meta http-equiv=\"refresh\" content=\"0; url={url}\">\n<p><a href=\"{url}\">{title}</a></p>\n</html>\n",
        lang = plan.project.config.lang,
    )
}
