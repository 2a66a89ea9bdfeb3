//! Includes: what they may read, and where their problems are said to be.

use crate::git::needs_git;
use crate::support::Repo;

const MKDOCS: &str = "site_name: Kiln\nmarkdown_extensions: [pymdownx.snippets]\n";

fn snippets(names: &[&str]) -> String {
    names
        .iter()
        .map(|name| format!("--8<-- \"{name}\"\n\n"))
        .collect()
}

#[test]
fn problems_name_the_included_file_from_where_the_user_stands() {
    let repo = Repo::new(&[
        ("mkdocs.yml", MKDOCS),
        ("docs/index.md", "--8<-- \"part.txt\"\n\n[a](gone.md)"),
        ("docs/twin.md", "--8<-- \"part.txt\""),
        ("part.txt", "One\n\nSee [b](lost.md)\n--8<-- \"none\"\n"),
    ]);
    assert_eq!(
        repo.findings(),
        [
            "docs/index.md:3:1 broken-link",
            "part.txt:3:5 broken-link",
            "part.txt:4:1 bad-include"
        ]
    );
    let report = repo.run(&["check", "docs", "--format", "json"]).out;
    assert!(report.contains("\"../part.txt\""), "{report}");
    let single = repo.run(&["render", "docs/twin.md"]);
    assert!(single.out.contains("<p>One</p>"), "{}", single.out);
    assert!(single.log.starts_with("part.txt:4:1: "), "{}", single.log);
}

#[test]
fn what_is_private_is_never_included() {
    let names = [
        "../outside.txt",
        ".env",
        ".git/config",
        "ignored.txt",
        "docs/excluded.txt",
        "image.bin",
        "docs",
    ];
    let repo = Repo::new(&[
        ("mkdocs.yml", MKDOCS),
        ("mdtiles.yaml", "exclude: [excluded.txt]"),
        (".gitignore", "ignored.txt"),
        ("docs/index.md", &snippets(&names)),
        ("image.bin", "Zebra\0"),
    ]);
    names[..5]
        .iter()
        .for_each(|name| repo.write(name, "# Zebra"));
    repo.build();
    assert_eq!(repo.files_holding("Zebra"), [""; 0]);
    assert_eq!(repo.findings().len(), names.len());
}

#[test]
fn an_import_includes_what_git_ignores_and_what_is_not_published() {
    let repo = Repo::new(&[
        ("mkdocs.yml", &format!("{MKDOCS}exclude_docs: part.txt")),
        (".gitignore", "made.txt"),
        ("docs/index.md", &snippets(&["made.txt", "docs/part.txt"])),
        ("made.txt", "Made"),
        ("docs/part.txt", "Part"),
    ]);
    assert_eq!(
        repo.try_build(&["--config", "mkdocs.yml", "--strict"])
            .status,
        0
    );
    assert!(
        repo.article("index.html")
            .contains("<p>Made</p>\n<p>Part</p>")
    );
}

#[test]
fn a_dot_file_is_included_once_git_tracks_it() {
    needs_git!();
    let repo = Repo::new(&[
        ("README.md", "::include{file=.tool.ini}"),
        (".tool.ini", "Zebra"),
    ]);
    repo.git("init");
    assert_eq!(repo.findings(), ["README.md:1:1 bad-include"]);
    repo.git("add .tool.ini");
    repo.build();
    assert!(repo.article("index.html").contains("Zebra"));
}

#[test]
#[cfg(unix)]
fn a_symlink_is_judged_by_its_target() {
    let page = ["out", "secret", "fine"].map(|name| format!("::include{{file={name}}}\n\n"));
    let repo = Repo::new(&[
        ("README.md", &page.concat()),
        ("../a", "Zebra"),
        (".b", "Zebra"),
        ("c", "Fine"),
    ]);
    for (target, name) in [("../a", "out"), (".b", "secret"), ("c", "fine")] {
        std::os::unix::fs::symlink(target, repo.source(name)).unwrap();
    }
    repo.build();
    assert!(repo.article("index.html").contains("Fine") && repo.files_holding("Zebra").is_empty());
}

#[test]
fn macros_know_the_commit() {
    needs_git!();
    let repo = Repo::new(&[
        (
            "mkdocs.yml",
            "site_name: Kiln\nplugins: [macros]\nextra: {heat: 900}",
        ),
        (
            "docs/index.md",
            "{{ config.site_name }} {{ heat }} {{ git.tag }} {{ git.short_tag[1:] }}",
        ),
    ]);
    for line in [
        "init",
        "add .",
        "commit -m a",
        "tag v1.2",
        "commit --allow-empty -m b",
    ] {
        repo.git(line);
    }
    repo.build();
    let right = format!("Kiln 900 {} 1.2", repo.git("describe --tags").trim());
    assert!(
        repo.article("docs/index.html").contains(&right),
        "{}",
        repo.article("docs/index.html")
    );
}

#[test]
fn front_matter_is_included_only_as_code() {
    let repo = Repo::built(&[
        ("README.md", "# Kiln\n\n::include{file=part.md}"),
        ("code.md", "```\n::include{file=part.md}\n```"),
        ("part.md", "---\ndraft: true\n---\nHot"),
    ]);
    let page = repo.article("index.html");
    assert!(
        page.contains("<p>Hot</p>") && !page.contains("draft"),
        "{page}"
    );
    assert!(
        repo.article("code.html")
            .contains("---\ndraft: true\n---\nHot")
    );
    assert!(!repo.output("part.html").exists());
}
