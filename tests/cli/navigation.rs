//! The banner, the sidebar and the reading order.

use crate::support::{IMAGE, Repo, between, urls};

fn sidebar(site: &Repo, page: &str) -> Vec<String> {
    urls(between(&site.page(page), "id=\"md-sidebar\"", "</nav>"))
}

fn navbar(site: &Repo, page: &str) -> Vec<String> {
    urls(between(&site.page(page), "md-navbar", "</nav>"))
}

#[test]
fn the_nearest_navbar_gives_title_logo_and_links() {
    let inner = "# Inner\n\n[logo]: l.png\n\n* [Up](../a.md)";
    let site = Repo::built(&[
        ("navbar.md", "# Outer"),
        ("a.md", ""),
        ("s/navbar.md", inner),
        ("s/l.png", IMAGE),
        ("s/d/b.md", ""),
    ]);
    assert!(between(&site.page("a.html"), "<header", "</header>").contains("Outer"));
    let page = site.page("s/d/b.html");
    let header = between(&page, "<header", "</header>");
    assert!(header.contains("Inner") && header.contains("src=\"../l.png\""));
    assert_eq!(navbar(&site, "s/d/b.html"), ["../../a.html"]);
}

#[test]
fn a_navbar_link_may_start_from_the_page() {
    let site = Repo::built(&[
        ("navbar.md", "* [Notes](notes.md)"),
        ("a/notes.md", ""),
        ("b/notes.md", ""),
        ("b/x.md", ""),
    ]);
    assert_eq!(navbar(&site, "b/x.html"), ["notes.html"]);
    assert_eq!((site.findings(), site.dead_links()), (vec![], vec![]));
}

#[test]
fn pages_sort_by_order_and_then_naturally() {
    let site = Repo::built(&[
        ("README.md", ""),
        ("s10.md", ""),
        ("s2.md", ""),
        ("a/b.md", ""),
        ("z.md", "---\norder: 1\n---"),
    ]);
    assert_eq!(
        sidebar(&site, "s2.html"),
        [
            "index.html",
            "z.html",
            "s2.html",
            "s10.html",
            "a/index.html",
            "a/b.html"
        ]
    );
    let page = site.page("s2.html");
    assert!(
        page.contains("rel=\"prev\" href=\"z.html\"")
            && page.contains("rel=\"next\" href=\"s10.html\""),
        "{page}"
    );
}

#[test]
fn chains_of_single_folders_collapse() {
    let site = Repo::built(&[("x.md", ""), ("a/b/c/one.md", ""), ("a/b/c/two.md", "")]);
    assert_eq!(
        sidebar(&site, "x.html"),
        [
            "x.html",
            "a/b/c/index.html",
            "a/b/c/one.html",
            "a/b/c/two.html"
        ]
    );
    assert!(site.page("x.html").contains(">a/b/c<"));
}

#[test]
fn a_summary_sets_the_order_and_loses_no_page() {
    let summary = "# Summary\n\n- [Last first](z.md)\n  - [Inner](d/m.md)\n- [Front](README.md)\n";
    let site = Repo::built(&[
        ("SUMMARY.md", summary),
        ("README.md", ""),
        ("z.md", ""),
        ("d/m.md", ""),
        ("unlisted.md", ""),
    ]);
    assert_eq!(
        sidebar(&site, "z.html"),
        ["z.html", "d/m.html", "index.html", "unlisted.html"]
    );
    assert!(site.page("z.html").contains("Last first") && !site.output("SUMMARY.html").exists());
}

#[test]
fn a_large_folder_shows_a_window_and_its_first_page_shows_all() {
    let site = Repo::new(&[]);
    (1..=150).for_each(|number| site.write(&format!("{number}.md"), ""));
    site.build();
    let shown = sidebar(&site, "75.html");
    assert_eq!(
        (shown.len(), shown[0].as_str(), shown[11].as_str()),
        (22, "1.html", "75.html")
    );
    assert_eq!(sidebar(&site, "1.html").len(), 150);
}

#[test]
fn a_deep_page_folds_the_long_levels_above_it() {
    let site = Repo::new(&[("top.md", ""), ("a/b/c/one.md", ""), ("a/b/two.md", "")]);
    (1..=8).for_each(|number| site.write(&format!("a/{number}.md"), ""));
    site.build();
    let expected = [
        "../../../top.html",
        "../../index.html",
        "../../index.html",
        "../index.html",
        "../two.html",
        "index.html",
        "one.html",
    ];
    assert_eq!(sidebar(&site, "a/b/c/one.html"), expected);
}

#[test]
fn siblings_with_one_title_show_their_names() {
    let site = Repo::built(&[
        ("hooks.md", "# Kiln"),
        ("routes.md", "# Kiln"),
        ("en.md", "a"),
        ("en/index.md", "b"),
        ("z.md", "# Other"),
    ]);
    let page = site.page("z.html");
    let shown = between(&page, "id=\"md-sidebar\"", "</nav>");
    assert!(
        [">hooks<", ">routes<", ">en.md<", ">en<", ">Other<"]
            .iter()
            .all(|title| shown.contains(title)),
        "{shown}"
    );
}

#[test]
fn prose_under_a_navigation_file_s_name_is_a_page() {
    let text = "# Notes\n\nWe shipped the kiln, as [the report](a.md) says.\n";
    let repo = Repo::built(&[
        ("README.md", "# Home"),
        ("a.md", "# A"),
        ("SUMMARY.md", text),
        ("navbar.md", text),
    ]);
    assert!(
        repo.page("SUMMARY.html").contains("We shipped")
            && repo.page("navbar.html").contains("We shipped")
    );
    assert!(!repo.page("a.html").contains("We shipped"));
}
