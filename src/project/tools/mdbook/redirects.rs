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
    let (of_sections, of_pages): (Vec<_>, Vec<_>) = (table.entries().iter())
        .filter_map(|(from, to)| Some((from, paths::follow("", from.text()?).0, to)))
        .partition(|(_, from, _)| from.contains('#'));
    if let Some((place, ..)) = of_sections.first() {
        let missed =
            "redirects from a `#fragment` are not followed, so such links end at the top of a page";
        docs.notes.push(place.unsupported(missed));
    }
    let targets: HashMap<&str, String> = (of_pages.iter())
        .map(|(_, from, to)| {
            (
                from.as_str(),
                from_the_top(from, to.text().unwrap_or_default()),
            )
        })
        .collect();
    let pairs = of_pages.iter().map(|(place, from, to)| {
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
    let (target, steps_above) = paths::follow(paths::parent(from), path);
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
            ("a/old.html", "/other/x.html", "/other/x.html"),
            ("a/old.html", "https://a.org/../b", "https://a.org/../b"),
        ] {
            assert_eq!(super::from_the_top(from, to), right);
        }
    }
}
