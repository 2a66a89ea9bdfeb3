//! Nothing is published that was not meant to be.

use crate::support::{Repo, write};

/// Asks for a file in every way that there is.
fn asking_for(paths: &[&str]) -> String {
    paths
        .iter()
        .map(|path| {
            format!(
                "[a]({path}) [b]({path}?raw=true) ![c]({path}) <video src=\"{path}\"></video>\n\n"
            )
        })
        .collect()
}

#[test]
fn withheld_files_stay_out_however_they_are_asked_for() {
    let secrets = [
        ".env.png",
        ".git/a.png",
        "ignored/a.md",
        "sub/local.png",
        "mine.png",
        "excluded/a.png",
        "node_modules/p/README.md",
        "old/a.png",
    ];
    for images in ["copy", "inline"] {
        let config = format!(
            "exclude: [excluded]\nsources: all\ncopy: ['**/*.png']\nmarkdown: {{images: {images}}}"
        );
        let repo = Repo::new(&[
            ("mdtiles.yaml", &config),
            (".gitignore", "\u{FEFF}ignored/\r\n"),
            ("sub/.gitignore", "local.*"),
            (".git/info/exclude", "mine.png"),
            ("old/_mdtiles/files.json", ""),
            ("draft.md", "---\ndraft: true\n---\nsecret"),
            ("navbar.md", "[logo]: .env.png"),
            (
                "README.md",
                &(asking_for(&secrets) + &asking_for(&["draft.md"])),
            ),
        ]);
        secrets.iter().for_each(|path| repo.write(path, "secret"));
        repo.build();
        // The second is the same in base64.
        for secret in ["secret", "c2VjcmV0"] {
            assert_eq!(repo.files_holding(secret), [""; 0]);
            assert!(
                !repo
                    .run(&["render", "README.md", "--standalone"])
                    .out
                    .contains(secret)
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn symlinks_give_nothing_away() {
    let links = [
        ("out.md", "../secret.md"),
        ("out.png", "../secret.md"),
        ("up", ".."),
        ("loop", "."),
        ("env.txt", ".env"),
        ("draft.txt", "draft.md"),
        ("self", "self"),
    ];
    let page = asking_for(&[
        "out.md",
        "out.png",
        "up/secret.md",
        "../secret.md",
        "loop/loop/.env",
        "env.txt",
        "draft.txt",
        "self",
    ]);
    let repo = Repo::new(&[
        ("README.md", &page),
        (".env", "hush"),
        ("draft.md", "---\ndraft: true\n---\nhush"),
    ]);
    write(&repo.beside("secret.md"), "hush");
    links
        .iter()
        .for_each(|(link, target)| std::os::unix::fs::symlink(target, repo.source(link)).unwrap());
    repo.build();
    assert_eq!(
        (repo.published(), repo.files_holding("hush")),
        (vec!["index.html".to_owned()], vec![])
    );
}

#[test]
fn forge_folders_are_published_only_as_far_as_they_are_linked() {
    let files = [
        ("README.md", "[c](.github/CONTRIBUTING.md)"),
        (".github/CONTRIBUTING.md", "[s](SECURITY.md)"),
        (".github/SECURITY.md", ""),
        (".github/TEMPLATE.md", ""),
    ];
    assert_eq!(
        Repo::built(&files).published(),
        [
            ".github/CONTRIBUTING.html",
            ".github/SECURITY.html",
            ".github/index.html",
            "_github/CONTRIBUTING.html",
            "_github/SECURITY.html",
            "_github/index.html",
            "index.html"
        ]
    );
}

#[test]
fn copy_takes_only_the_dot_files_that_it_spells_out() {
    let files = [
        ("README.md", ""),
        ("mdtiles.yaml", "copy: [.well-known/**, .git/**]"),
        (".well-known/a.txt", ""),
        (".well-known/.env", ""),
        (".git/HEAD", ""),
    ];
    assert_eq!(
        Repo::built(&files).published(),
        [".well-known/a.txt", ".well-known/index.html", "index.html"]
    );
}

#[test]
fn a_dot_name_in_copy_opens_no_other_path() {
    let config = "copy: [demo/**, '!demo/.a', /sample/.env, .config/public.txt]";
    let site = Repo::new(&[
        ("mdtiles.yaml", config),
        (
            "README.md",
            &asking_for(&["app/.a", "app/.env", ".config/key.txt"]),
        ),
    ]);
    for path in [
        "demo/.a",
        "demo/.env",
        "app/.a",
        "app/.env",
        ".config/key.txt",
    ] {
        site.write(path, "hush");
    }
    site.write("sample/.env", "meant");
    site.write(".config/public.txt", "meant");
    site.build();
    assert_eq!(site.files_holding("hush"), [""; 0]);
    assert_eq!(
        site.files_holding("meant"),
        [".config/public.txt", "sample/.env"]
    );
}

#[test]
fn ignore_patterns_match_in_any_case_where_git_s_do() {
    let files = [
        ("README.md", ""),
        (".gitignore", "secret.md"),
        ("Secret.md", ""),
        (".git/config", "[core]\nignorecase = true"),
    ];
    assert_eq!(Repo::built(&files).published(), ["index.html"]);
}

#[test]
fn a_slip_in_front_matter_does_not_publish_a_draft() {
    let files = [
        ("a.md", "---\ndraft: yes\n---"),
        ("b.md", "---\ntitle: a: b\ndraft: true # soon\n---"),
        ("c.md", "---\ndraft: no\n---"),
    ];
    let site = Repo::built(&files);
    assert_eq!(site.published(), ["c.html", "index.html"]);
    assert_eq!(site.findings(), ["b.md:2:9 front-matter"]);
}

#[cfg(unix)]
#[test]
fn a_page_withheld_for_its_symlink_is_reported() {
    let repo = Repo::new(&[("a.md", "")]);
    write(&repo.beside("outside.md"), "");
    std::os::unix::fs::symlink("../outside.md", repo.source("index.md")).unwrap();
    assert_eq!(repo.findings(), ["index.md:1:1 unpublished-file"]);
}
