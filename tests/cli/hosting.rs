//! Files for hosts and crawlers.

use crate::support::{Repo, between, urls};

#[test]
fn sitemap_and_canonical_links_use_the_base_url() {
    let site = Repo::new(&[
        ("README.md", "---\ndescription: A \"kiln\"\n---"),
        ("d/a & b.md", ""),
    ]);
    assert_eq!(
        site.try_build(&["--base-url", "https://example.com/k"])
            .status,
        0
    );
    let sitemap = site.page("sitemap.xml");
    let listed: Vec<_> = sitemap
        .lines()
        .filter(|line| line.contains("<loc>"))
        .map(|line| between(line, "<loc>", "</loc>"))
        .collect();
    assert_eq!(
        listed,
        [
            "https://example.com/k/d/a%20%26%20b.html",
            "https://example.com/k/"
        ]
    );
    let page = site.page("index.html");
    assert!(
        page.contains("rel=\"canonical\" href=\"https://example.com/k/\"")
            && page.contains("content=\"A &quot;kiln&quot;\"")
    );
}

#[test]
fn the_404_page_works_at_any_depth_and_may_be_the_author_s() {
    let site = Repo::new(&[("a.md", ""), ("404.md", "Try [this](a.md)")]);
    assert_eq!(
        site.try_build(&["--base-url", "https://example.com/k/"])
            .status,
        0
    );
    let page = site.page("404.html");
    assert!(page.contains("<style>") && site.links("404.html") == ["https://example.com/k/a.html"]);
    assert!(urls(&page).iter().all(|url| {
        ["https://example.com/k/", "#", "data:"]
            .iter()
            .any(|start| url.starts_with(start))
    }));
}

#[test]
fn redirects_are_written_unless_they_would_replace_or_escape() {
    let page = "---\nredirect_from: [/old/page, b.html, ../../escape, b.html/c]\n---";
    let site = Repo::built(&[("new/a.md", page), ("b.md", "Bee")]);
    assert!(
        site.page("old/page.html").contains("url=../new/a.html")
            && site.article("b.html").contains("Bee")
    );
    assert_eq!(
        site.published(),
        [
            "b.html",
            "index.html",
            "new/a.html",
            "new/index.html",
            "old/page.html"
        ]
    );
    assert_eq!(
        site.findings(),
        [
            "new/a.md:1:1 front-matter",
            "new/a.md:1:1 path-conflict",
            "new/a.md:1:1 path-conflict"
        ]
    );
}

#[test]
fn the_sitemap_s_urls_are_escaped() {
    let site = Repo::built(&[
        ("a&b 'é'.md", ""),
        ("mdtiles.yaml", "base_url: https://a.org/ü&'/"),
    ]);
    let sitemap = site.page("sitemap.xml");
    assert!(
        sitemap.contains("<loc>https://a.org/%C3%BC&amp;&apos;/a%26b%20%27%C3%A9%27.html</loc>"),
        "{sitemap}"
    );
}

#[test]
fn a_configured_base_url_wins_over_the_fallback() {
    for (config, url) in [
        ("{}", "https://ci.example/"),
        ("base_url: https://own.example", "https://own.example/"),
    ] {
        let site = Repo::new(&[("README.md", ""), ("mdtiles.yaml", config)]);
        assert_eq!(
            site.try_build(&["--fallback-base-url", "https://ci.example"])
                .status,
            0
        );
        assert!(
            site.page("sitemap.xml")
                .contains(&format!("<loc>{url}</loc>"))
        );
    }
}

#[test]
fn ci_variables_name_the_forge_of_the_job_s_own_checkout() {
    let site = Repo::new(&[("a.md", "")]).with_origin("https://token@code.example/git/t/k.git");
    let gitlab = [
        ("CI_PROJECT_URL", "https://code.example/git/t/k"),
        ("CI_COMMIT_BRANCH", "next"),
        ("CI_PROJECT_DIR", "."),
    ];
    let github = [
        ("GITHUB_SERVER_URL", "https://code.example"),
        ("GITHUB_REPOSITORY", "t/k"),
        ("GITHUB_REF_NAME", "next"),
    ];
    let elsewhere = [gitlab[0], gitlab[1], ("CI_PROJECT_DIR", "..")];
    for (variables, edit) in [
        (gitlab, Some("/git/t/k/-/edit/next/a.md")),
        (github, Some("/t/k/edit/next/a.md")),
        (elsewhere, None),
    ] {
        assert_eq!(
            crate::support::run(site.command(&["build", "-o", "../out"]).envs(variables)).status,
            0
        );
        let urls = crate::support::urls(&site.page("a.html"));
        assert_eq!(
            urls.iter()
                .find(|url| url.contains("/edit/"))
                .map(|url| url.trim_start_matches("https://code.example")),
            edit
        );
    }
}
