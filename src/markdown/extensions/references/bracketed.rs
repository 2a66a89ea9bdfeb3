//! GitLab's references in brackets: `[issue:12]`, `[epic:group/4]`, `[wiki_page:Home]`.

use super::syntax::{Project, name, number};
use crate::escape::push_url_path;

/// The length of what follows the opening bracket, and the URL.
pub(super) fn read(text: &str, project: Project) -> Option<(usize, String)> {
    let (inside, _) = text.split_once(']')?;
    let (kind, path) = inside.split_once(':')?;
    let url = match kind {
        "issue" => of_project("issues", path, project),
        "work_item" => of_project("work_items", path, project),
        "vulnerability" => of_project("security/vulnerabilities", path, project),
        "feature_flag" => of_project("feature_flags", path, project),
        "epic" => of_group("epics", path, project),
        "cadence" => of_group("cadences", path, project),
        "wiki_page" => wiki_page(path, project),
        _ => None,
    };
    Some((inside.len() + 1, url?))
}

/// Splits `group/project/12`, where the first part may be empty.
fn owner_and_id(path: &str) -> Option<(&str, &str)> {
    let (owner, id) = path.rsplit_once('/').unwrap_or(("", path));
    (name(path) == Some(path) && number(id) == Some(id)).then_some((owner, id))
}

fn of_project(page: &str, path: &str, project: Project) -> Option<String> {
    let (named, id) = owner_and_id(path)?;
    project.page(named, &format!("{page}/{id}"))
}

fn of_group(page: &str, path: &str, project: Project) -> Option<String> {
    let (named, id) = owner_and_id(path)?;
    Some(project.group_page(named, &format!("{page}/{id}")))
}

fn wiki_page(path: &str, project: Project) -> Option<String> {
    let (named, slug) = path.split_once(':').unwrap_or(("", path));
    let mut page = String::from("wikis/");
    push_url_path(&mut page, slug);
    let is_valid = !slug.is_empty() && (named.is_empty() || name(named) == Some(named));
    project.page(named, &page).filter(|_| is_valid)
}
