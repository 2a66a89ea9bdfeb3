//! Paths that some hosts or disks would lose.

use std::fs;

use crate::support::{IMAGE, Repo};

#[test]
fn paths_that_differ_only_in_case_or_normalization_conflict_and_keep_their_urls() {
    for (first, second, url) in [
        ("Guide", "guide", "guide"),
        ("cafe\u{301}", "caf\u{e9}", "caf%C3%A9"),
    ] {
        let site = Repo::new(&[
            ("README.md", &format!("[a]({second}.md)")),
            (&format!("{first}.md"), "first"),
        ]);
        // Such a disk cannot hold both sources.
        if site.source(&format!("{second}.md")).exists() {
            continue;
        }
        site.write(&format!("{second}.md"), "second");
        site.build();
        assert_eq!(site.findings(), [format!("{second}.md:1:1 path-conflict")]);
        assert_eq!(site.links("index.html"), [format!("{url}-2.html")]);
        for (path, text) in [
            (first, "first"),
            (second, "second"),
            (&format!("{second}-2"), "second"),
        ] {
            assert!(
                site.article(&format!("{path}.html")).contains(text),
                "{path}"
            );
        }
    }
}

/// This holds on any disk. To try one that ignores case, put `TMPDIR` on it.
#[test]
fn no_page_is_lost_to_another_spelling() {
    let site = Repo::built(&[
        ("README.md", "[a](Dockerfile) [b](dockerfile.md)"),
        ("Dockerfile", "FROM zebra"),
        ("dockerfile.md", "zebra"),
        ("new.md", "---\nredirect_from: [New, DOCKERFILE]\n---\nkiln"),
        ("Site.html/a.md", ""),
        ("site.md", "oven"),
    ]);
    assert_eq!(
        site.findings(),
        ["Dockerfile", "new.md", "site.md"].map(|it| format!("{it}:1:1 path-conflict"))
    );
    assert_eq!(
        site.links("index.html")[..2],
        ["Dockerfile-2.html", "dockerfile.html"]
    );
    for (path, text) in [
        ("Dockerfile-2.html", "FROM"),
        ("dockerfile.html", "<p>zebra"),
        ("new.html", "kiln"),
        ("site-2.html", "oven"),
    ] {
        assert!(site.article(path).contains(text), "{path}");
    }
    assert_eq!(site.dead_links(), [""; 0]);
    let before = site.files();
    site.build();
    assert!(site.files() == before);
}

/// This holds on any disk too.
#[test]
fn a_rename_that_changes_only_the_spelling_keeps_the_page() {
    let site = Repo::built(&[
        ("README.md", "![i](Img/Caf\u{e9}.png)"),
        ("Guide.md", "# Same"),
        ("Img/Caf\u{e9}.png", IMAGE),
    ]);
    fs::remove_dir_all(site.source("")).unwrap();
    site.write("README.md", "![i](img/cafe\u{301}.png)");
    site.write("guide.md", "# Same");
    site.write("img/cafe\u{301}.png", IMAGE);
    site.build();
    assert_eq!(
        site.published(),
        [
            "guide.html",
            "img/cafe\u{301}.png",
            "img/index.html",
            "index.html"
        ]
    );
}

#[test]
fn links_lead_out_of_dot_folders_and_the_old_paths_stay() {
    let site = Repo::built(&[
        (
            "README.md",
            "![a](.github/logo.png) [b](.github/HELP.md#b) [c](d/.gitlab/ci.yml) [d](.demo/a.html) ![e](_github/logo.png)",
        ),
        (".github/logo.png", IMAGE),
        ("_github/logo.png", "\0other"),
        (".github/HELP.md", "## B\n\n![a](logo.png)"),
        ("d/.gitlab/ci.yml", "a: b"),
        (".demo/a.html", "<script src=a.js></script>"),
        (".demo/a.js", ""),
        (".well-known/a.txt", ""),
        (
            "mdtiles.yaml",
            "copy: [.demo/, .well-known/]\nbase_url: https://example.org/",
        ),
    ]);
    assert_eq!(
        site.links("index.html"),
        [
            "_github/logo-2.png",
            "_github/HELP.html#b",
            "d/_gitlab/ci.yml.html",
            "_demo/a.html",
            "_github/logo.png"
        ]
    );
    assert_eq!(
        [".github/logo.png", "_github/logo-2.png"].map(|it| site.page(it)),
        [IMAGE; 2]
    );
    assert!(
        site.page(".github/HELP.html").contains("id=\"b\"") && site.output("_demo/a.js").exists()
    );
    assert!(
        site.page(".github/HELP.html")
            .contains("https://example.org/_github/HELP.html")
    );
    assert!(!site.output("_well-known").exists() && !site.page("sitemap.xml").contains("/."));
    assert_eq!(site.findings(), [""; 0]);
    for folder in [".github", "d/.gitlab", ".demo", ".well-known"] {
        fs::remove_dir_all(site.output(folder)).unwrap();
    }
    assert_eq!(site.dead_links(), [""; 0]);
}

#[test]
fn a_readme_under_dot_github_is_the_front_page_if_the_top_has_none() {
    let site = Repo::built(&[(".github/README.md", "zebra")]);
    assert!(site.published() == ["index.html"] && site.article("index.html").contains("zebra"));
    assert!(site.page("index.html").contains("<title>repo</title>"));

    site.write(".github/README.md", "zebra [a](../a.md) ![l](logo.png)");
    site.write(".github/logo.png", IMAGE);
    site.write("a.md", "");
    site.build();
    assert_eq!(site.links("index.html"), ["a.html", "_github/logo.png"]);
    assert!(!site.page(".github/index.html").contains("zebra") && site.dead_links().is_empty());

    site.write("a.md", "[home](.github/README.md)");
    site.build();
    assert!(
        site.links("a.html") == ["index.html"]
            && site.article(".github/index.html").contains("zebra")
    );

    site.write("a.md", "");
    site.write("README.md", "own");
    site.build();
    assert_eq!(site.files_holding("zebra"), [""; 0]);
}
