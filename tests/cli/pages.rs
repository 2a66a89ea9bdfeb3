//! Which files become which pages.

use crate::support::{IMAGE, Repo, between, urls};

#[test]
fn indexes_readmes_and_listings() {
    let site = Repo::built(&[
        ("index.md", "Front"),
        ("README.md", "Readme"),
        ("a/readme.MD", "A"),
        ("b/c/d.markdown", "# Dee"),
    ]);
    assert_eq!(
        site.published(),
        [
            "README.html",
            "a/index.html",
            "b/c/d.html",
            "b/c/index.html",
            "b/index.html",
            "index.html"
        ]
    );
    assert!(site.article("index.html").contains("Front"));
    assert!(
        urls(
            site.page("b/index.html")
                .split_once("id=\"md-listing\"")
                .unwrap()
                .1
        )
        .contains(&"c/index.html".to_owned())
    );
}

#[test]
fn titles_come_from_front_matter_then_the_heading_then_the_name() {
    let site = Repo::built(&[
        ("a.md", "---\ntitle: Matter\n---\n# H"),
        ("b.md", "# B & `c`"),
        ("plain.md", "x"),
        ("dir/README.md", "x"),
    ]);
    for (page, title) in [
        ("a.html", "Matter"),
        ("b.html", "B &amp; c"),
        ("plain.html", "plain"),
        ("dir/index.html", "dir"),
    ] {
        assert!(
            between(&site.page(page), "<title>", "</title>").starts_with(title),
            "{page}"
        );
    }
}

#[test]
fn two_sources_for_one_path_are_both_kept() {
    let site = Repo::built(&[
        ("a.md", "first [s](a)"),
        ("a.markdown", "second"),
        ("a", "third"),
        ("b.md", "fourth"),
        ("b.html/c.md", "x"),
    ]);
    assert!(
        site.article("a.html").contains("first")
            && site.article("a.markdown.html").contains("second")
    );
    assert!(
        site.page("a-2.html").contains("third") && site.article("b.md.html").contains("fourth")
    );
    assert_eq!(
        site.findings(),
        [
            "a:1:1 path-conflict",
            "a.markdown:1:1 path-conflict",
            "b.md:1:1 path-conflict"
        ]
    );
    assert_eq!(site.dead_links(), [""; 0]);
}

#[test]
fn linked_html_is_source_unless_it_is_copied() {
    let files = [
        ("README.md", "[a](a.html) [d](demo/)"),
        ("a.html", "<script>a</script>"),
        ("demo/index.html", "<b>demo</b>"),
        ("mdtiles.yaml", "copy: [demo/**]"),
    ];
    let site = Repo::built(&files);
    assert_eq!(
        site.published(),
        ["a.html.html", "a.html.txt", "demo/index.html", "index.html"]
    );
    assert_eq!(site.page("demo/index.html"), "<b>demo</b>");
    assert_eq!(site.links("index.html"), ["a.html.html", "demo/index.html"]);
}

#[test]
fn sources_chooses_which_text_files_are_published() {
    let published = |sources: &str| {
        let config = format!("sources: {sources}\nexclude: [mdtiles.yaml]");
        Repo::built(&[
            ("mdtiles.yaml", &config),
            ("README.md", "[a](a.c) ![i](i.png)"),
            ("a.c", "a"),
            ("b.c", "b"),
            ("i.png", IMAGE),
        ])
        .published()
    };
    assert_eq!(
        published("linked"),
        ["a.c", "a.c.html", "i.png", "index.html"]
    );
    assert_eq!(
        published("all"),
        ["a.c", "a.c.html", "b.c", "b.c.html", "i.png", "index.html"]
    );
    assert_eq!(published("none"), ["i.png", "index.html"]);
}

#[test]
fn small_images_are_inlined_and_large_ones_copied() {
    let config = "markdown: {images: inline, image_limit: 20}";
    let site = Repo::built(&[
        ("mdtiles.yaml", config),
        ("README.md", "![s](s.png) ![l](l.png)"),
        ("s.png", "\0"),
        ("l.png", &IMAGE.repeat(3)),
    ]);
    assert_eq!(
        site.links("index.html"),
        ["data:image/png;base64,AA==", "l.png"]
    );
    assert_eq!(site.published(), ["index.html", "l.png"]);
    assert_eq!(site.findings(), [""; 0]);
}

#[test]
fn later_settings_win() {
    let repo = Repo::new(&[
        ("a.md", "~~a~~"),
        ("gitiles.config", "[markdown]\nstrikethrough = false"),
    ]);
    let is_struck = |flags: &[&str]| {
        assert_eq!(repo.try_build(flags).status, 0);
        let in_site = repo.article("a.html").contains("<del>");
        assert_eq!(
            repo.run(&[&["render", "a.md"], flags].concat())
                .out
                .contains("<del>"),
            in_site
        );
        in_site
    };
    assert!(!is_struck(&[]));
    repo.write("mdtiles.yaml", "markdown: {enable: [strikethrough]}");
    assert!(is_struck(&[]));
    repo.write("navbar.md", "[extensions]: !strikethrough");
    assert!(!is_struck(&[]));
    assert!(is_struck(&["--enable", "strikethrough"]));
}

#[test]
fn the_example_site_and_the_manual_build_without_warnings() {
    for folder in ["example-site", "docs"] {
        let site = Repo::new(&[]);
        let run = site.try_build(&[
            &format!("{}/{folder}", env!("CARGO_MANIFEST_DIR")),
            "--strict",
        ]);
        let is_complete = cfg!(all(feature = "mermaid", feature = "long-tail"));
        let warnings = run.log.lines().filter(|line| {
            line.contains("warning[") && (is_complete || !line.contains("missing-feature"))
        });
        assert!(
            warnings.count() == 0 && (run.status == 0 || !is_complete),
            "{}",
            run.log
        );
        assert_eq!(site.dead_links(), [""; 0]);
    }
}
