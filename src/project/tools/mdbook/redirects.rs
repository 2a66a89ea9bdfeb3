//! `[output.html.redirect]`, whose targets start at the old page rather than at the top of the site.

use foldhash::HashMap;

use crate::data::{Node, Value};
use crate::markdown::is_external;
use crate::paths;
use crate::project::tools::Docs;

/// How many redirects to redirects are followed, which also ends a loop.
const MAX_HOPS: usize = 10;

pub(super) fn translate(html: &Node, docs: &mut Docs) {
    let Some(table) = html.get("redirect") else {
        return;
    };
    let listed: Vec<_> = (table.entries().iter())
        .filter_map(|(from, to)| {
            Some((
                from,
                from_the_top("", from.text()?.trim_start_matches('/')),
                to,
            ))
        })
        .collect();
    let targets: HashMap<&str, String> = (listed.iter())
        .map(|(_, from, to)| {
            (
                from.as_str(),
                from_the_top(from, to.text().unwrap_or_default()),
            )
        })
        .collect();
    let pairs = listed.iter().map(|(place, from, to)| {
        let hops = std::iter::successors(targets.get(from.as_str()), |to| targets.get(to.as_str()));
        let last = hops.take(MAX_HOPS).last().map_or("", String::as_str);
        (place.with(from.as_str()), to.with(last))
    });
    docs.settings
        .set("redirects", table.with(Value::Map(pairs.collect())));
}

fn from_the_top(from: &str, to: &str) -> String {
    if to.starts_with('/') || is_external(to) {
        return to.to_owned();
    }
    let (path, suffix) = to.split_at(to.find(['?', '#']).unwrap_or(to.len()));
    let page = from.split('#').next().unwrap_or_default();
    let (target, steps_above) = match path {
        "" => (page.to_owned(), 0),
        _ => paths::follow(paths::parent(page), path),
    };
    let end = match target.is_empty() {
        true if steps_above == 0 => "./",
        false if path.ends_with('/') => "/",
        _ => "",
    };
    format!("{}{target}{end}{suffix}", "../".repeat(steps_above))
}

#[cfg(test)]
mod tests {
    #[test]
    fn targets_start_at_the_top() {
        for (from, to, right) in [
            ("a/old.html", "new.html#b", "a/new.html#b"),
            ("a/old.html", "../../std/", "../std/"),
            ("a/old.html", "../", "./"),
            ("a/b.html#c/d", "#e", "a/b.html#e"),
            ("a/old.html", "/other/x.html", "/other/x.html"),
            ("a/old.html", "https://a.org/../b", "https://a.org/../b"),
        ] {
            assert_eq!(super::from_the_top(from, to), right);
        }
    }
}
