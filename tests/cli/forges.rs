//! Links that work on GitHub or GitLab, and so must work on the site.

use crate::git::needs_git;
use crate::support::{IMAGE, Repo, between};

const GITHUB: &str = "repository: {url: 'https://github.com/team/kiln', branch: next}";
const GITLAB: &str = "repository: {url: 'https://gitlab.com/team/kiln', branch: main}";

/// Checks where each URL leads from `README.md`, with no warning. One that starts with `!` is an image's.
fn assert_targets(files: &[(&str, &str)], cases: &[(&str, &str)]) -> Repo {
    let link = |(url, _): &(&str, &str)| match url.strip_prefix('!') {
        Some(url) => format!("![a]({url})\n"),
        None => format!("[a]({url})\n"),
    };
    let repo = Repo::new(files);
    repo.write("README.md", cases.iter().map(link).collect::<String>());
    repo.build();
    let expected: Vec<_> = cases.iter().map(|(_, target)| *target).collect();
    assert_eq!(repo.links("index.html"), expected);
    assert_eq!(repo.findings(), [""; 0]);
    repo
}

#[test]
fn fragments_that_a_forge_or_a_browser_knows() {
    let page = "## Steam\n## Cafe\u{301}\n## Déjà\n<p name=setup>";
    assert_targets(
        &[("a.md", page)],
        &[
            ("a.md#setup", "a.html#setup"),
            (
                "a.md#STEAM:~:text=hot%20water",
                "a.html#steam:~:text=hot%20water",
            ),
            ("a.md#:~:text=water", "a.html#:~:text=water"),
            ("a.md#caf%C3%A9", "a.html#cafe%CC%81"),
            ("a.md#de%CC%81ja%CC%80", "a.html#d%C3%A9j%C3%A0"),
            ("#readme-ov-file", "#top"),
            ("#MIT-1-ov-file", "#top"),
        ],
    );
    let repo = Repo::new(&[("README.md", "[a](#gone:~:text=water)")]);
    assert_eq!(repo.findings(), ["README.md:1:1 broken-anchor"]);
}

#[test]
fn a_query_asks_for_the_source_or_is_kept() {
    let repo = assert_targets(
        &[
            ("a.md", "# A\n\n## L2\n<!-- b -->\n"),
            ("b.md", "# B"),
            ("demo/app.html", "<p id=x>"),
            ("i.png", IMAGE),
            ("mdtiles.yaml", "copy: [demo/**]"),
        ],
        &[
            ("a.md?plain=1#L3", "a.md.html#L3"),
            ("a.md#L3-4", "a.md.html#L3-L4"),
            ("a.md#L2", "a.html#L2"),
            ("a.md?raw=true", "a.md"),
            ("a.md", "a.html"),
            ("?plain=1#L1", "README.md.html#L1"),
            ("b.md?tab=2", "b.html?tab=2"),
            ("demo/app.html?scene=2#x", "demo/app.html?scene=2#x"),
            ("!i.png?raw=true", "i.png"),
        ],
    );
    assert_eq!(repo.page("a.md"), "# A\n\n## L2\n<!-- b -->\n");
    assert!(repo.article("a.md.html").contains("id=\"L3\""));
    assert!(!repo.output("b.md").exists());
}

#[test]
fn markdown_that_sources_keeps_out_is_shown_by_the_forge_or_as_its_page() {
    let on_forge = "https://github.com/team/kiln/blob/next/a.md?plain=1#L1";
    for (repository, target) in [(GITHUB, on_forge), ("", "a.html")] {
        let config = format!("sources: none\n{repository}");
        let files = [("a.md", "# A"), ("mdtiles.yaml", &config)];
        let repo = assert_targets(&files, &[("a.md?plain=1#L1", target)]);
        assert!(!repo.output("a.md").exists());
    }
}

#[test]
fn a_link_to_its_source_does_not_publish_a_draft() {
    let repo = Repo::built(&[
        ("README.md", "[a](a.md?raw=true) [b](a.md?plain=1#L1)"),
        ("a.md", "---\ndraft: true\n---\nzebra"),
    ]);
    assert_eq!(repo.files_holding("zebra"), [""; 0]);
}

#[test]
fn paths_through_github_lead_to_the_file_or_the_forge() {
    let kiln = |path| format!("https://github.com/team/kiln/{path}");
    assert_targets(
        &[("a.png", IMAGE), ("b.md", "# B"), ("mdtiles.yaml", GITHUB)],
        &[
            ("!/../main/a.png", "a.png"),
            ("../next/b.md", "b.html"),
            ("!/../art/c.png", &kiln("raw/art/c.png")),
            ("/../old/b.md#c", &kiln("blob/old/b.md#c")),
            ("../../pulse", &kiln("pulse")),
            ("../../edit/main/b.md", &kiln("edit/main/b.md")),
            (
                "!/../../../../art/pots/blob/main/d.png",
                "https://github.com/art/pots/raw/main/d.png",
            ),
            (
                "../../../glaze/releases/tag/v1.0",
                "https://github.com/team/glaze/releases/tag/v1.0",
            ),
        ],
    );
    let commit = "1".repeat(40);
    let with_art = [
        ("mdtiles.yaml", GITHUB),
        (".git/HEAD", "ref: refs/heads/next\n"),
        (".git/config", ""),
        (".git/refs/remotes/origin/art", &commit),
    ];
    assert_targets(&with_art, &[("!../art/c.png", &kiln("raw/art/c.png"))]);
    let files = [("a.png", IMAGE)];
    assert_targets(&files, &[("!../../blob/master/a.png?raw=true", "a.png")]);

    let text = "[a](/../main/gone.md)\n[b](../docs/b.md)\n[c](/uploads/ab12/c.png)";
    let repo = Repo::new(&[("README.md", text), ("mdtiles.yaml", GITHUB)]);
    assert_eq!(repo.findings().len(), 3);
}

#[test]
fn gitlabs_uploads_stay_on_gitlab() {
    assert_targets(
        &[("mdtiles.yaml", GITLAB)],
        &[
            (
                "!/uploads/0a1b/a%20b.png",
                "https://gitlab.com/team/kiln/uploads/0a1b/a%20b.png",
            ),
            (
                "/-/project/7/uploads/0a1b/c.pdf",
                "https://gitlab.com/-/project/7/uploads/0a1b/c.pdf",
            ),
        ],
    );
}

#[test]
fn a_submodule_is_a_repository_of_its_own() {
    needs_git!();
    let page = "[a](/guide.md) [b](../../../issues) [c](../.env) [d](../../guide.md) #1";
    let inner = Repo::new(&[]);
    inner.commit(
        "2024-01-01",
        &[("docs/a.md", page), ("guide.md", "# In"), (".env", "")],
    );
    let config = format!("{GITHUB}\nmarkdown: {{enable: [references]}}");
    let outer = Repo::new(&[]);
    outer.commit(
        "2024-01-01",
        &[("guide.md", "# Out"), ("mdtiles.yaml", &config)],
    );
    outer.add_submodule(&inner, "lib");
    let edit_url = |path| {
        let page = outer.page(path);
        let is_there = page.contains("class=\"md-edit\"");
        is_there.then(|| between(&page, "class=\"md-edit\" href=\"", "\"").to_owned())
    };

    outer.build();
    assert_eq!(edit_url("lib/guide.html"), None);

    outer.git("-C lib remote set-url origin https://gitlab.com/art/glaze");
    outer.build();
    let glaze = |path| format!("https://gitlab.com/art/glaze/-/{path}");
    assert_eq!(
        outer.links("lib/docs/a.html"),
        [
            "../guide.html",
            &glaze("issues"),
            &glaze("blob/main/.env"),
            "../../guide.html",
            &glaze("issues/1")
        ]
    );
    assert_eq!(
        edit_url("lib/guide.html"),
        Some(glaze("edit/main/guide.md"))
    );
    assert_eq!(
        edit_url("guide.html").unwrap(),
        "https://github.com/team/kiln/edit/next/guide.md"
    );
}

#[test]
fn a_page_has_one_title() {
    let repo = Repo::built(&[
        ("README.md", "# Kiln"),
        ("fire.md", "## Firing\n\nHot"),
        ("CHANGELOG.md", "# 2.0.0\n\na\n\n# 1.0.0\n\nb"),
    ]);
    let fire = repo.page("fire.html");
    assert!(fire.contains("<title>Firing") && !fire.contains("<h1"));
    let changes = repo.page("CHANGELOG.html");
    assert!(changes.contains("<title>CHANGELOG") && changes.contains("<h1>CHANGELOG</h1>"));
}
