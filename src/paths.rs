//! Paths within a site or a repository. They are separated by `/` on every system, and the top is `""`.

use std::cmp::Ordering;
use std::path::Path;

/// Where a site keeps its styles, scripts, search index and list of files.
pub(crate) const OWN_FOLDER: &str = "_mdtiles";

pub(crate) const DEFAULT_OUTPUT: &str = "_site";

pub(crate) fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() || name.is_empty() {
        [folder, name].concat()
    } else {
        [folder, "/", name].concat()
    }
}

pub(crate) fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub(crate) fn name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// The folders above `path`, from the outermost, without the top.
pub(crate) fn folders_above(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..at])
}

/// Likewise, with the top.
pub(crate) fn ancestors(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    std::iter::once("").chain(folders_above(path))
}

/// What remains of `path` below `folder`, if it is that folder or lies in it.
pub(crate) fn below<'a>(folder: &str, path: &'a str) -> Option<&'a str> {
    match path.strip_prefix(folder)? {
        rest if folder.is_empty() || rest.is_empty() => Some(rest),
        rest => rest.strip_prefix('/'),
    }
}

/// `path` without its extension, if that is one of these in any letter case.
pub(crate) fn strip_extension<'a>(path: &'a str, extensions: &[&str]) -> Option<&'a str> {
    let (stem, extension) = path.rsplit_once('.')?;
    let is_listed = extensions
        .iter()
        .any(|listed| listed.eq_ignore_ascii_case(extension));
    is_listed.then_some(stem)
}

/// `path` without its extension, if it names a Markdown file.
pub(crate) fn markdown_stem(path: &str) -> Option<&str> {
    strip_extension(path, &["md", "markdown"])
}

/// Likewise for a file that is known to be a page, which in another tool's folder may be MDX.
pub(crate) fn page_stem(path: &str) -> Option<&str> {
    markdown_stem(path).or_else(|| mdx_stem(path))
}

pub(crate) fn mdx_stem(path: &str) -> Option<&str> {
    strip_extension(path, &["mdx"])
}

/// Whether site generators take a page of this name, without its extension, for its folder's own.
pub(crate) fn is_index_stem(stem: &str) -> bool {
    matches!(stem, "index" | "README")
}

/// Follows `relative` from `folder`. Also counts the `..` steps that went above the top.
pub(crate) fn follow(folder: &str, relative: &str) -> (String, usize) {
    let mut path = folder.to_owned();
    let mut steps_above = 0;
    for step in relative.split('/') {
        match step {
            "" | "." => {}
            ".." if path.is_empty() => steps_above += 1,
            ".." => path.truncate(parent(&path).len()),
            name => {
                if !path.is_empty() {
                    path.push('/');
                }
                path.push_str(name);
            }
        }
    }
    (path, steps_above)
}

/// The way from a folder to a path, with `..` where it is needed.
pub(crate) fn relative(mut folder: &str, path: &str) -> String {
    let mut way = String::new();
    loop {
        match below(folder, path) {
            Some(rest) => return way + rest,
            None => way.push_str("../"),
        }
        folder = parent(folder);
    }
}

/// A path of the operating system as one of ours, if it lies in `top` and is Unicode.
pub(crate) fn within(top: &Path, path: &Path) -> Option<String> {
    let names: Option<Vec<&str>> = path
        .strip_prefix(top)
        .ok()?
        .iter()
        .map(|name| name.to_str())
        .collect();
    Some(names?.join("/"))
}

/// Compares as people do: letter case is ignored, and `2` comes before `10`.
pub(crate) fn natural_order(left: &str, right: &str) -> Ordering {
    fn split_number(text: &str) -> (&str, &str) {
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        (digits.trim_start_matches('0'), rest)
    }
    let (mut a, mut b) = (left, right);
    while let (Some(x), Some(y)) = (a.chars().next(), b.chars().next()) {
        let order;
        if x.is_ascii_digit() && y.is_ascii_digit() {
            let ((m, rest_a), (n, rest_b)) = (split_number(a), split_number(b));
            (order, a, b) = ((m.len(), m).cmp(&(n.len(), n)), rest_a, rest_b);
        } else {
            order = if x == y {
                Ordering::Equal
            } else {
                x.to_lowercase().cmp(y.to_lowercase())
            };
            (a, b) = (&a[x.len_utf8()..], &b[y.len_utf8()..]);
        }
        if order.is_ne() {
            return order;
        }
    }
    a.len().cmp(&b.len()).then_with(|| left.cmp(right))
}

/// The extension keeps its dot.
pub(crate) fn split_extension(path: &str) -> (&str, &str) {
    let name = name(path);
    path.split_at(path.len() - name.rfind('.').map_or(0, |dot| name.len() - dot))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn following_counts_the_steps_above_the_top() {
        assert_eq!(follow("a/b", "../c/./d/"), ("a/c/d".to_owned(), 0));
        assert_eq!(follow("a", "../../../issues"), ("issues".to_owned(), 2));
    }

    #[test]
    fn below_needs_a_whole_name() {
        assert_eq!(below("doc", "doc/a"), Some("a"));
        assert_eq!(below("doc", "docs/a"), None);
        assert_eq!(below("", "a"), Some("a"));
    }

    #[test]
    fn numbers_sort_by_value() {
        let mut names = ["step10", "Step2", "step", "step02b", "alpha", "9", "010"];
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(
            names,
            ["9", "010", "alpha", "step", "Step2", "step02b", "step10"]
        );
    }
}
