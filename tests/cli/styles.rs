//! What `extra_css` and `copy` may publish.

use crate::attachments::{ACTIVE_SVG, CLEAN_SVG};
use crate::support::Repo;

const WITHHELD: [&str; 6] = [
    "private/a",
    "ignored/a",
    ".hidden/a",
    ".a",
    "node_modules/p/a",
    ".git/a",
];

/// With a secret in a file of this kind at each withheld place.
fn with_secrets(extension: &str, config: &str) -> Repo {
    let config = format!("exclude: [private/]\n{config}");
    let repo = Repo::new(&[
        ("README.md", ""),
        (".gitignore", "ignored/"),
        ("mdtiles.yaml", &config),
    ]);
    for path in WITHHELD {
        repo.write(&format!("{path}.{extension}"), "zebra");
    }
    repo
}

#[test]
fn a_style_publishes_nothing_that_is_withheld() {
    for (extension, form) in [
        ("png", "p{a:url(@)}"),
        ("css", "@import '@';"),
        ("css", "@import url(@);"),
    ] {
        let site = with_secrets(extension, "extra_css: [s/a.css]");
        let rule = |path| {
            form.replacen("(@", &format!("(../{path}.{extension}"), 1)
                .replacen("'@", &format!("'../{path}.{extension}"), 1)
        };
        site.write("s/a.css", "@import 'b.css';");
        site.write("s/b.css", WITHHELD.map(rule).join("\n"));
        site.build();
        assert_eq!(site.files_holding("zebra"), [""; 0], "{form}");
        let findings = site.findings();
        assert!(
            findings.len() == WITHHELD.len() && findings[1].starts_with("s/b.css:2:"),
            "{findings:?}"
        );
    }
}

#[test]
fn extra_css_cannot_name_what_is_withheld() {
    let named = [
        "private/a.css",
        "ignored/a.css",
        ".a.css",
        "node_modules/p/a.css",
        ".git/a.css",
        ".env",
        ".hidden/key",
    ];
    let site = with_secrets("css", &format!("extra_css: {named:?}"));
    site.write(".env", "zebra");
    site.write(".hidden/key", "zebra");
    let log = site.build();
    assert_eq!(site.files_holding("zebra"), [""; 0]);
    assert!(
        named
            .iter()
            .all(|name| log.contains(&format!("{name}:1:1: warning[unpublished-file]"))),
        "{log}"
    );
    assert!(
        !site
            .run(&["render", "README.md", "--standalone"])
            .out
            .contains("zebra")
    );
}

#[cfg(unix)]
#[test]
fn no_symlink_leads_a_style_to_what_is_withheld() {
    let site = with_secrets("png", "extra_css: [s.css, link.css]");
    site.write("s.css", "p{a:url(link.png)}");
    site.write(".env", "zebra");
    for (link, target) in [("link.png", "private/a.png"), ("link.css", ".env")] {
        std::os::unix::fs::symlink(target, site.source(link)).unwrap();
    }
    site.build();
    assert_eq!(site.files_holding("zebra"), [""; 0]);
}

#[test]
fn a_sheet_brings_what_it_uses_even_from_a_dot_folder() {
    let site = Repo::built(&[
        ("README.md", ""),
        ("mdtiles.yaml", "extra_css: [.look/a.css]"),
        (".look/a.css", "@import 'b.css'; /* url(unused.png) */"),
        (".look/b.css", "@import 'a.css'; p{a:url(c.svg)}"),
        (".look/c.svg", ACTIVE_SVG),
        (".look/unused.png", "zebra"),
    ]);
    assert_eq!(site.page("_mdtiles/extra/_.look/c.svg"), CLEAN_SVG);
    assert!(site.output("_mdtiles/extra/_.look/b.css").exists());
    assert!(site.findings().is_empty() && site.files_holding("zebra").is_empty());
}

#[test]
fn a_copy_pattern_that_copies_nothing_gets_a_warning() {
    let repo = with_secrets(
        "txt",
        "copy:\n  - ./CNAME\n  - CNMAE\n  - '!gone'\n  - ignored/a.txt",
    );
    repo.write("CNAME", "");
    assert_eq!(
        repo.findings(),
        ["mdtiles.yaml:4:5 config", "mdtiles.yaml:6:5 config"]
    );
    assert!(repo.build().contains("Git ignores it"));
}
