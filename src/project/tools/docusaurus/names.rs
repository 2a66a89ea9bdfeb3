//! The ids and URLs that Docusaurus makes of a page's path and front matter.

use crate::paths;
use crate::project::tools::pages::Page;

pub(super) fn is_partial_path(relative: &str) -> bool {
    relative.split('/').any(|name| name.starts_with('_'))
}

pub(super) fn is_partial(page: &Page) -> bool {
    is_partial_path(&page.relative)
}

/// `02-start` is `start` in second place. A date or a version is no such prefix.
pub(super) fn split_number(name: &str) -> (Option<f64>, &str) {
    const SEPARATORS: [char; 3] = ['-', '_', '.'];
    let is_digit = |c: char| c.is_ascii_digit();
    let after = name.trim_start_matches(is_digit);
    let is_date = after
        .strip_prefix(SEPARATORS)
        .is_some_and(|it| it.starts_with(is_digit));
    let rest = after
        .trim_start()
        .strip_prefix(SEPARATORS)
        .unwrap_or_default();
    let rest = rest.trim_start_matches(SEPARATORS).trim_start();
    match name[..name.len() - after.len()].parse() {
        Ok(number) if !is_date && !rest.is_empty() => (Some(number), rest),
        _ => (None, name),
    }
}

/// The page's folder and its own name, as ids and URLs have them.
fn plain_parts(page: &Page) -> (String, String) {
    let keeps_numbers = page
        .front_matter
        .get("parse_number_prefixes")
        .is_some_and(|it| it == false);
    let plain = |name| {
        if keeps_numbers {
            name
        } else {
            split_number(name).1
        }
    };
    let folder: Vec<_> = paths::parent(page.stem()).split('/').map(plain).collect();
    let name = page
        .text("id")
        .unwrap_or_else(|| plain(paths::name(page.stem())).to_owned());
    (folder.join("/"), name)
}

pub(super) fn doc_id(page: &Page) -> String {
    let (folder, name) = plain_parts(page);
    paths::join(&folder, &name)
}

/// Whether the page stands for its folder.
pub(super) fn is_index(page: &Page) -> bool {
    let (folder, name) = (
        paths::name(paths::parent(page.stem())),
        paths::name(page.stem()),
    );
    ["index", "readme", folder]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(name))
}

/// From the top of its docs.
pub(super) fn doc_slug(page: &Page) -> String {
    let (folder, name) = plain_parts(page);
    let slug = match page.text("slug") {
        Some(slug) if slug.starts_with('/') => slug,
        Some(slug) => paths::follow(&folder, &slug).0,
        None if is_index(page) => folder + "/",
        None => paths::join(&folder, &name),
    };
    slug.trim_start_matches('/').to_owned()
}

/// `2021-08-26-welcome/index.md` is `2021/08/26/welcome`.
pub(super) fn post_slug(post: &Page) -> String {
    if let Some(slug) = post.text("slug") {
        return slug.trim_start_matches('/').to_owned();
    }
    let stem = post.stem().strip_suffix("/index").unwrap_or(post.stem());
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    match stem.splitn(4, ['-', '/']).collect::<Vec<_>>()[..] {
        [year, month, day, name] if [year, month, day].into_iter().all(is_number) => {
            [year, month, day, name].join("/")
        }
        _ => stem.to_owned(),
    }
}

/// The URL of the index that is generated for a category.
pub(super) fn category_slug(label: &str) -> String {
    let kept = label
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    format!("category/{}", kept.replace(' ', "-"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_and_slugs_lose_their_numbers() {
        for (relative, front_matter, id, slug) in [
            ("01-a/2_b.md", "{}", "a/b", "a/b"),
            ("1.0/2021-11-b.mdx", "{}", "1.0/2021-11-b", "1.0/2021-11-b"),
            ("a/b.md", r#"{"id": "c"}"#, "a/c", "a/c"),
            ("a/A.md", "{}", "a/A", "a/"),
            ("a/README.md", r#"{"slug": "../c"}"#, "a/README", "c"),
            ("a/b.md", r#"{"slug": "/"}"#, "a/b", ""),
            (
                "1-a.md",
                r#"{"parse_number_prefixes": false}"#,
                "1-a",
                "1-a",
            ),
        ] {
            let page = Page {
                path: String::new(),
                relative: relative.to_owned(),
                front_matter: serde_json::from_str(front_matter).unwrap(),
            };
            assert_eq!([doc_id(&page), doc_slug(&page)], [id, slug]);
        }
    }
}
