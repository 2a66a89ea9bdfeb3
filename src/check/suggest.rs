//! What the author of a broken link may have meant.

use crate::content::{Destination, LocalUrl, percent_decoded};
use crate::diagnostic::closest;
use crate::escape::{push_url_path, url_path};
use crate::markdown::{Document, Link};
use crate::paths;
use crate::plan::{Fault, Plan};
use crate::source::NodeId;

/// So many names or anchors are compared with one that is wrong.
const MAX_CANDIDATES: usize = 1000;

pub(super) fn help(
    plan: &Plan,
    start: NodeId,
    link: &Link,
    destination: &Destination,
    fault: &Fault,
) -> Option<String> {
    let url = LocalUrl::split(&link.url);
    let suggestion = match (fault, destination) {
        (Fault::NoAnchor(page), _) => {
            let wrong = percent_decoded(url.fragment);
            match better_anchor(plan.page(*page)?.document(), &wrong) {
                Some(anchor) => format!("#{anchor}"),
                None => format!("{}#{}", only_page_with(plan, start, &wrong)?, url.fragment),
            }
        }
        (Fault::Missing, Destination::Missing { folder, name }) => {
            better_url(plan, start, link, *folder, name)?
        }
        (Fault::Unpublished(_), _) if plan.project.repository.is_none() => {
            return Some(
                "with `repository` set in mdtiles.yaml, the link would lead to the forge"
                    .to_owned(),
            );
        }
        _ => return None,
    };
    Some(format!("did you mean `{suggestion}`?"))
}

/// A heading answers to other tools' anchors too, but its own id is the one that its tool knows.
fn better_anchor<'a>(document: &'a Document, wrong: &str) -> Option<&'a str> {
    let ids = document.headings.iter().map(|it| it.id.as_str());
    let id = closest(wrong, ids.take(MAX_CANDIDATES));
    let any = closest(wrong, document.anchors().take(MAX_CANDIDATES));
    let distance = |name: &&str| strsim::osa_distance(&wrong.to_lowercase(), &name.to_lowercase());
    id.into_iter().chain(any).min_by_key(distance)
}

/// Where a section has moved to, as a URL from the folder `start`.
fn only_page_with(plan: &Plan, start: NodeId, anchor: &str) -> Option<String> {
    let pages = plan.content.pages.iter().take(MAX_CANDIDATES);
    let mut holders = pages.filter(|(_, page)| page.document().has_anchor(anchor));
    let (&file, _) = holders.next().filter(|_| holders.next().is_none())?;
    let mut url = String::new();
    push_url_path(
        &mut url,
        &paths::relative(plan.tree.path(start), plan.tree.path(file)),
    );
    Some(url)
}

fn better_url(
    plan: &Plan,
    start: NodeId,
    link: &Link,
    folder: NodeId,
    name: &str,
) -> Option<String> {
    let written = percent_decoded(LocalUrl::split(&link.url).path);
    let own_folder = plan.tree.path(start);
    let exists = |start: &str, path: &str| plan.tree.find(&paths::follow(start, path).0).is_some();
    // A `#` or `?` in the name, a path from Windows, one meant from the top, or an address without its scheme.
    if written != link.url && exists(own_folder, &link.url) {
        return Some(url_path(&link.url));
    } else if written.contains('\\') {
        return Some(written.replace('\\', "/"));
    } else if !written.starts_with(['/', '.']) && exists("", &written) {
        return Some(format!("/{written}"));
    } else if written.starts_with("www.") {
        return Some(format!("https://{}", link.url));
    }
    let may_be_file = paths::name(written.trim_end_matches('/')) == name;
    let siblings = plan
        .tree
        .children(folder)
        .filter(|&child| plan.tree.is_folder(child) || (may_be_file && plan.tree.is_file(child)));
    let names = || {
        siblings
            .clone()
            .take(MAX_CANDIDATES)
            .map(|child| plan.tree.name(child))
    };
    let right = closest(name, names())
        .or_else(|| closest(name, names().filter_map(paths::markdown_stem)))?;
    let parts: Vec<&str> = written
        .split('/')
        .map(|part| if part == name { right } else { part })
        .collect();
    Some(parts.join("/"))
}
