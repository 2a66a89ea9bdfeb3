//! Clones of GitHub's and GitLab's wikis, and double brackets elsewhere.

use crate::support::{IMAGE, Repo, between, urls};

fn next_page(repo: &Repo, path: &str) -> String {
    between(&repo.page(path), "rel=\"next\" href=\"", "\"").to_owned()
}

fn github_wiki() -> Repo {
    Repo::new(&[
        ("Home.md", "[[oven setup]] [[the flour|Flour#Rye Flour]] [a](wiki/Flour) [[img/a.png]] a[[1]]"),
        ("Oven-Setup.md", "## First\n[a](Flour) [b](https://github.com/team/kiln/wiki/Flour) [c](../issues) [[Home]]"),
        ("pantry/Flour.md", "## Rye flour\n![a](img/a.png) [b](Oven-Setup)"),
        ("img/a.png", IMAGE),
        ("_Sidebar.md", "- [[Home]]\n- [Flour](https://github.com/team/kiln/wiki/Flour)\n- [[Ovens|Oven Setup]]"),
        ("_Footer.md", "## Baked by [[us|Home]]"),
    ])
    .with_origin("git@github.com:team/kiln.wiki.git")
}

#[test]
fn links_find_a_page_by_its_name_in_any_folder() {
    let repo = github_wiki();
    repo.build();
    assert_eq!(
        repo.links("index.html"),
        [
            "Oven-Setup.html",
            "pantry/Flour.html#rye-flour",
            "pantry/Flour.html",
            "img/a.png"
        ]
    );
    assert!(repo.article("index.html").contains(" a[[1]]"));
    assert_eq!(
        repo.links("Oven-Setup.html"),
        [
            "pantry/Flour.html",
            "pantry/Flour.html",
            "https://github.com/team/kiln/issues",
            "index.html"
        ]
    );
    assert_eq!(
        repo.links("pantry/Flour.html"),
        ["../img/a.png", "../Oven-Setup.html"]
    );
    assert_eq!((repo.findings(), repo.dead_links()), (vec![], vec![]));
}

#[test]
fn the_special_files_are_the_front_page_the_sidebar_and_the_footer() {
    let repo = github_wiki();
    repo.build();
    assert_eq!(repo.article("Home.html"), repo.article("index.html"));
    assert!(repo.output("_Sidebar.html").exists() && repo.output("_Footer.html").exists());
    assert!(!between(&repo.page("Home.html"), "id=\"md-sidebar\"", "</nav>").contains("_Footer"));
    assert_eq!(next_page(&repo, "index.html"), "pantry/Flour.html");
    assert_eq!(next_page(&repo, "pantry/Flour.html"), "../Oven-Setup.html");

    let flour = repo.page("pantry/Flour.html");
    let footer = between(&flour, "md-wiki-footer", "</aside>");
    assert!(
        footer.contains("Baked by") && !footer.contains(" id="),
        "{footer}"
    );
    assert_eq!(urls(footer), ["../index.html"]);
    assert!(flour.contains("https://github.com/team/kiln/wiki/Flour/_edit"));

    let oven = repo.page("Oven-Setup.html");
    assert!(oven.contains("<h1>Oven Setup</h1>") && oven.contains(">Ovens<"));
}

#[test]
fn a_gitlab_wiki_works_in_its_own_flavor() {
    let repo = Repo::new(&[
        ("home.md", "[[guide/Fire]] [[Gone]] #1"),
        (
            "guide/Fire.md",
            "[a](home) [b](/guide/Cool) [c](uploads/0a/a.png)",
        ),
        ("guide/Cool.md", "Slowly"),
        ("uploads/0a/a.png", IMAGE),
        ("_sidebar.md", "[[Home]]\n[[Fire]]\n[[Cool]]"),
        ("mdtiles.yaml", "markdown: {flavor: gitlab}"),
    ])
    .with_origin("https://gitlab.com/team/kiln.wiki.git");
    repo.build();
    assert_eq!(
        repo.links("index.html"),
        [
            "guide/Fire.html",
            "Gone",
            "https://gitlab.com/team/kiln/-/issues/1"
        ]
    );
    assert_eq!(repo.findings(), ["home.md:1:16 broken-link"]);
    assert_eq!(
        repo.links("guide/Fire.html"),
        ["../index.html", "Cool.html", "../uploads/0a/a.png"]
    );
    assert_eq!(next_page(&repo, "guide/Fire.html"), "Cool.html");
    assert!(
        repo.page("guide/Fire.html")
            .contains("kiln/-/wikis/guide/Fire/edit")
    );
}

#[test]
fn outside_a_wiki_only_a_page_makes_a_link_of_double_brackets() {
    let repo = Repo::built(&[
        (
            "README.md",
            "[[Oven Setup]] [[src]] [[Cargo.toml]] [[gone]]",
        ),
        ("Home.md", "## Where\n[a](Oven-Setup)"),
        ("docs/oven-setup.md", "Hot"),
        ("src/a.md", "A"),
        ("Cargo.toml", "[[bin]]"),
    ]);
    assert_eq!(repo.links("index.html"), ["docs/oven-setup.html"]);
    assert!(
        repo.article("index.html")
            .contains("</a> [[src]] [[Cargo.toml]] [[gone]]")
    );
    assert!(!repo.output("Cargo.toml").exists());
    assert_eq!(repo.findings(), ["Home.md:2:1 broken-link"]);
}

#[test]
fn on_gitlab_double_brackets_in_a_project_lead_to_its_wiki() {
    let repo = Repo::new(&[
        ("README.md", "[[How to|how-to]]"),
        ("mdtiles.yaml", "markdown: {flavor: gitlab}"),
    ])
    .with_origin("https://gitlab.com/team/kiln.git");
    repo.build();
    assert_eq!(
        repo.links("index.html"),
        ["https://gitlab.com/team/kiln/-/wikis/how-to"]
    );
}
