//! From a link's destination to the URL that is written, and what is wrong with it.

use super::lines::Lines;
use super::{Item, Origin, Plan, fragments};
use crate::content::{Destination, LocalUrl, Unbuilt, percent_decoded, wants_raw, wants_source};
use crate::markdown::{self, Link, LinkKind, Naming};
use crate::paths;
use crate::project::Publish;
use crate::source::{NodeId, Withheld};

pub(crate) enum Fault {
    Missing,
    /// It leads nowhere in a preview, but is no mistake.
    Beyond,
    /// With the reason.
    Unpublished(&'static str),
    /// The file that lacks it.
    NoAnchor(NodeId),
    NoLine {
        line_count: usize,
    },
}

pub(crate) type Href = markdown::Href<Fault>;

pub(super) fn href(plan: &Plan, origin: &Origin, link: &Link, destination: &Destination) -> Href {
    let url = LocalUrl::split(&link.url);
    match destination {
        _ if link.naming == Naming::WikiOrText && !destination.exists() => Href {
            url: None,
            fault: None,
        },
        Destination::Here => match origin.file {
            Some(file) if shows_source(plan, link, file) => {
                href_to_node(plan, origin, link, file, &url)
            }
            Some(file) if !url.fragment.is_empty() => href_in_page(plan, String::new(), file, &url),
            _ => Href {
                url: None,
                fault: None,
            },
        },
        &Destination::Node(node) => href_to_node(plan, origin, link, node, &url),
        Destination::Withheld {
            path,
            is_folder,
            reason,
        } => {
            let href = href_to_forge(plan, link, path, *is_folder, reason.explanation());
            // The forge does not have what Git ignores, nor Git's own files.
            let is_local = matches!(reason, Withheld::Ignored | Withheld::Output)
                || paths::below(".git", path).is_some();
            if is_local {
                href.with_fault(Fault::Unpublished(reason.explanation()))
            } else {
                href
            }
        }
        Destination::Forge(page) if link.kind != LinkKind::Hyperlink => Href::to(
            url.with_query(&page.replacen("/blob/", "/raw/", 1)),
            url.fragment,
        ),
        Destination::Forge(page) => Href::to(url.with_query(page), url.fragment),
        Destination::Beyond { folder } => {
            href_beyond(origin, folder, &url).with_fault(Fault::Beyond)
        }
        Destination::Missing { folder, name } => href_to_added(plan, origin, *folder, name, &url),
        Destination::Outside => Href::broken(Fault::Missing),
    }
}

/// As written, but for the way to its own folder if it is shown elsewhere. A page there is HTML too.
fn href_beyond(origin: &Origin, folder: &str, url: &LocalUrl) -> Href {
    let way = match url.path.starts_with('/') {
        true => String::new(),
        false => origin.url_to(format!("{folder}/").trim_start_matches('/')),
    };
    let way = way.trim_start_matches("./");
    let path = match url.path.strip_suffix(".md") {
        Some(stem) => format!("{way}{stem}.html"),
        None => format!("{way}{}", url.path),
    };
    Href::to(url.with_query(&path), url.fragment)
}

/// A link may name a file of the site that has no source, such as a redirect.
fn href_to_added(plan: &Plan, origin: &Origin, folder: NodeId, name: &str, url: &LocalUrl) -> Href {
    let path = match name.strip_suffix(".md") {
        Some(stem) if plan.project.config.publish == Publish::Listed => format!("{stem}.html"),
        _ => name.to_owned(),
    };
    let path = paths::join(plan.tree.path(folder), &path);
    match plan.routes.item(&path) {
        Some(Item::Print | Item::Extra(_) | Item::Redirect(_))
            if paths::name(&percent_decoded(url.path)) == name =>
        {
            Href::to(origin.url_to(&path), url.fragment)
        }
        _ => Href::broken(Fault::Missing),
    }
}

/// Whether the link leads to a page, and means its Markdown.
fn shows_source(plan: &Plan, link: &Link, node: NodeId) -> bool {
    plan.page(node)
        .is_some_and(|page| wants_source(link, page.document()))
}

fn href_to_node(plan: &Plan, origin: &Origin, link: &Link, node: NodeId, url: &LocalUrl) -> Href {
    let is_file = plan.page(node).is_none() || shows_source(plan, link, node);
    let attachment = plan.content.attachments.get(&node).filter(|_| is_file);
    // The forges' switches have done their work here. Any other query is the target's business.
    let url_to = |path| match url.asks_for("raw") || url.asks_for("plain") {
        true => origin.url_to(path),
        false => url.with_query(&origin.url_to(path)),
    };
    if let Some(attachment) = attachment {
        if let Some(data_url) = attachment
            .data_url
            .as_ref()
            .filter(|_| origin.inlines_images && link.kind == LinkKind::Image)
        {
            return Href::to(data_url.clone(), url.fragment);
        }
        match (
            attachment.line_count,
            plan.routes.source_path(node),
            plan.routes.raw_path(node),
        ) {
            (Some(line_count), Some(path), _) if !wants_raw(link) => {
                return href_to_lines(origin.url_to(path), url.fragment, node, line_count);
            }
            (_, _, Some(path)) => return Href::to(url_to(path), url.fragment),
            _ => {}
        }
    } else if let Some(path) = plan.routes.page_path(node) {
        if !shows_source(plan, link, node) {
            return href_in_page(plan, url_to(path), plan.routes.shown_for(node), url);
        }
        // Where `sources` keeps the Markdown out and no forge has it, the page is the next best.
        if plan
            .tree
            .on_forge(&plan.project, &plan.tree.store_path(node))
            .is_none()
        {
            return Href::to(origin.url_to(path), "");
        }
    }
    let is_folder = plan.tree.is_folder(node);
    let reason = match plan
        .content
        .unbuilt
        .get(&plan.tree.symlink_target(node).unwrap_or(node))
    {
        Some(Unbuilt::Draft) => "it is a draft",
        Some(Unbuilt::Unlisted) => "the navigation does not list it",
        Some(Unbuilt::Failed) => "it could not be built",
        None if is_folder => "no file in the folder is published",
        None => "`sources` leaves it out",
    };
    href_to_forge(plan, link, &plan.tree.store_path(node), is_folder, reason)
}

fn href_in_page(plan: &Plan, page_url: String, node: NodeId, url: &LocalUrl) -> Href {
    let document = plan.page(node).map(|page| page.document());
    // A copied index page is not ours to judge.
    let has_any = document.is_none() && has_copied_index(plan, node);
    match fragments::working(document, url.fragment, has_any) {
        Some(fragment) => Href::to(page_url, &fragment),
        None => Href::to(page_url, url.fragment).with_fault(Fault::NoAnchor(node)),
    }
}

fn has_copied_index(plan: &Plan, folder: NodeId) -> bool {
    plan.tree
        .child(folder, "index.html")
        .and_then(|file| plan.routes.raw_path(file))
        == plan.routes.page_path(folder)
}

fn href_to_forge(
    plan: &Plan,
    link: &Link,
    path: &str,
    is_folder: bool,
    reason: &'static str,
) -> Href {
    match plan.tree.on_forge(&plan.project, path) {
        Some((repository, path)) if is_folder => Href::to(
            repository.folder_url(path),
            LocalUrl::split(&link.url).fragment,
        ),
        Some((repository, path)) if wants_raw(link) => match repository.raw_url(path) {
            Some(url) => Href::to(url, ""),
            None => Href::broken(Fault::Unpublished(reason)),
        },
        Some((repository, path)) => {
            let url = LocalUrl::split(&link.url);
            let fragment = url.fragment;
            let lines = Lines::parse(fragment)
                .map(|lines| repository.line_fragment(lines.first, lines.last));
            Href::to(
                url.with_query(&repository.file_url(path)),
                lines.as_deref().unwrap_or(fragment),
            )
        }
        None => Href::broken(Fault::Unpublished(reason)),
    }
}

fn href_to_lines(page_url: String, fragment: &str, file: NodeId, line_count: usize) -> Href {
    match Lines::parse(fragment) {
        Some(lines) if lines.first <= line_count => Href::to(page_url, &lines.fragment()),
        Some(lines) => {
            Href::to(page_url, &lines.fragment()).with_fault(Fault::NoLine { line_count })
        }
        None if fragment.is_empty() || fragment == "top" => Href::to(page_url, fragment),
        None => Href::to(page_url, fragment).with_fault(Fault::NoAnchor(file)),
    }
}
