//! The site as Markdown for programs: `llms.txt`, `llms-full.txt`, and a copy beside each page.

mod comments;

use foldhash::HashMap;
use rayon::prelude::*;

use super::banner::site_title;
use super::print::pages;
use crate::content::Page;
use crate::diagnostic::Diagnostic;
use crate::labels::Label;
use crate::plan::{Origin, Plan};
use crate::source::NodeId;
use crate::{markdown, store};

/// The form that llmstxt.org describes: a title, a summary, and lists of links under headings.
pub(super) fn index(plan: &Plan, path: &str) -> String {
    let origin = top_origin(plan, path);
    let mut text = opening(plan);
    let mut sections: Vec<(&str, String)> = Vec::new();
    for file in pages(plan) {
        let Some(copy) = plan
            .routes
            .markdown_copy(file)
            .or(plan.routes.page_path(file))
        else {
            continue;
        };
        let section = section_of(plan, file);
        let place = sections
            .iter()
            .rposition(|(name, _)| *name == section)
            .unwrap_or_else(|| {
                sections.push((section, String::new()));
                sections.len() - 1
            });
        let url = origin.url_to(copy).replace('(', "%28").replace(')', "%29");
        let document = plan.page(file).map(Page::document);
        let about = document.and_then(|it| {
            it.front_matter
                .description
                .as_deref()
                .or(it.summary.as_deref())
        });
        let about = about
            .map(|about| format!(": {}", as_text(about)))
            .unwrap_or_default();
        sections[place].1 += &format!("- [{}]({url}){about}\n", as_text(plan.title(file)));
    }
    for (name, links) in sections {
        text += &format!("\n## {}\n\n{links}", as_text(name));
    }
    text
}

pub(super) fn whole(plan: &Plan, path: &str) -> Result<String, Diagnostic> {
    let origin = top_origin(plan, path);
    let part = |&file: &NodeId| {
        let url = origin.url_to(plan.routes.page_path(file).unwrap_or_default());
        Ok(format!(
            "\n---\n\n{}\nSource: {url}\n",
            page(plan, &origin, file)?
        ))
    };
    let parts: Result<Vec<String>, Diagnostic> = pages(plan).par_iter().map(part).collect();
    Ok(opening(plan) + &parts?.concat())
}

/// A copy is pasted elsewhere, so its links are whole addresses if the site's is known.
pub(super) fn copy(plan: &Plan, path: &str, file: NodeId) -> Result<String, Diagnostic> {
    page(plan, &top_origin(plan, path), file)
}

fn top_origin<'a>(plan: &'a Plan, path: &'a str) -> Origin<'a> {
    let is_top = plan
        .edition
        .as_deref()
        .is_none_or(|edition| edition.folder().is_empty());
    Origin {
        site_url: plan.project.config.base_url.as_deref().filter(|_| is_top),
        ..plan.origin(path)
    }
}

fn opening(plan: &Plan) -> String {
    let summary = plan
        .project
        .config
        .description
        .as_deref()
        .map(|text| format!("\n> {}\n", as_text(text)));
    format!(
        "# {}\n{}",
        as_text(site_title(plan)),
        summary.unwrap_or_default()
    )
}

/// The outermost group that a page is or lies in.
fn section_of(plan: &Plan, file: NodeId) -> &str {
    let navigation = &plan.menu_of(file).navigation;
    let entries = &navigation.entries;
    let outermost =
        std::iter::successors(navigation.entry_of(file), |&id| entries[id].parent).last();
    let group = outermost
        .map(|id| &entries[id])
        .filter(|entry| !entry.children.is_empty());
    group.map_or_else(
        || plan.labels(NodeId::ROOT).get(Label::Pages),
        |entry| &entry.title,
    )
}

/// One line that Markdown reads as it is.
fn as_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .chars()
    {
        escaped.extend("\\[]<*`".contains(character).then_some('\\'));
        escaped.push(character);
    }
    escaped
}

/// The text with its includes, and without its front matter and comments.
fn page(plan: &Plan, origin: &Origin, file: NodeId) -> Result<String, Diagnostic> {
    let Some(page) = plan.page(file) else {
        return Ok(String::new());
    };
    let document = page.document();
    let expanded = page.parsed.expanded();
    let read;
    let body = match expanded.as_deref() {
        Some(body) => body,
        None => {
            let limit = plan.project.config.input_limit;
            let decoded =
                store::read_text(&*plan.project.store, &plan.tree.store_path(file), limit);
            read = decoded
                .map_err(|problem| problem.error_in(&plan.tree.shown(file)))?
                .text;
            markdown::body_of(&read, &page.parsed.options)
        }
    };
    let leaving = page.links().filter(|(link, _)| !link.url.starts_with('#'));
    let urls = leaving
        .filter_map(|(link, to)| Some((link.url.as_str(), plan.href(origin, link, to).url?)));
    let shown =
        comments::may_hide(body).then(|| comments::without_hidden(body, &page.parsed.text()));
    let text = with_urls(shown.as_deref().unwrap_or(body), &urls.collect());
    let heading = if document.has_title_heading {
        String::new()
    } else {
        format!("# {}\n\n", as_text(plan.title(file)))
    };
    Ok(format!("{heading}{}\n", text.trim_matches('\n')))
}

/// Replaces the URLs that follow `](` or `]: `.
fn with_urls(text: &str, urls: &HashMap<&str, String>) -> String {
    let (mut out, mut done) = (String::with_capacity(text.len()), 0);
    for (at, _) in text.match_indices(']') {
        let after = &text[at + 1..];
        let Some(rest) = after.strip_prefix('(').or(after.strip_prefix(": ")) else {
            continue;
        };
        let written = rest.split([')', ']', ' ', '\n']).next().unwrap_or_default();
        if let Some(url) = urls.get(written) {
            let start = text.len() - rest.len();
            out.extend([&text[done..start], url]);
            done = start + written.len();
        }
    }
    out + &text[done..]
}
