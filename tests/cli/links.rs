//! Where links lead.

use crate::support::{IMAGE, Repo};

#[test]
fn every_form_of_a_link_to_a_page() {
    let forms = [
        "../x.md",
        "/a/x.md",
        "../x",
        "../x.html",
        "../x/",
        "./../b/../x.md",
        "../%78.md",
    ];
    let site = Repo::built(&[
        (
            "a/b/c.md",
            &forms.map(|url| format!("[l]({url})")).join(" "),
        ),
        ("a/x.md", "x"),
    ]);
    assert_eq!(site.links("a/b/c.html"), ["../x.html"; 7]);
}

#[test]
fn every_form_of_a_link_to_a_folder() {
    let forms = ["d", "d/", "d/README.md", "d/index.html", "d/README", "/d/."];
    let site = Repo::built(&[
        ("a.md", &forms.map(|url| format!("[l]({url})")).join(" ")),
        ("d/README.md", "x"),
    ]);
    assert_eq!(site.links("a.html"), ["d/index.html"; 6]);
}

#[test]
fn a_page_wins_over_the_folder_of_its_images() {
    let site = Repo::built(&[
        ("a.md", "[p](guide) [f](guide/)"),
        ("guide.md", "![i](guide/i.png)"),
        ("guide/i.png", IMAGE),
    ]);
    assert_eq!(site.links("a.html"), ["guide.html", "guide/index.html"]);
}

#[test]
fn fragments_work_as_on_the_forges() {
    let page = "[a](b.md#SET-UP) [b](b.md#user-content-set-up) [c](b.md#readme) [d](c.c#2) [e](c.c#L1-2) [f](c.c?raw=true)";
    let site = Repo::built(&[("a.md", page), ("b.md", "# Set up"), ("c.c", "1\n2\n")]);
    assert_eq!(
        site.links("a.html"),
        [
            "b.html#set-up",
            "b.html#set-up",
            "b.html#top",
            "c.c.html#L2",
            "c.c.html#L1-L2",
            "c.c"
        ]
    );
    assert_eq!(site.findings(), [""; 0]);
}

#[test]
fn a_broken_anchor_still_leads_to_its_page() {
    let site = Repo::built(&[("a.md", "[a](b.md#no)"), ("b.md", "b")]);
    assert!(
        site.article("a.html")
            .contains("href=\"b.html#no\" class=\"md-broken\"")
    );
}

#[test]
fn unpublished_files_lead_to_the_forge() {
    let page = "[a](.eslintrc#L1-L2) [b](src/) [c](../../issues?q=x) [d](draft.md)";
    let files = [
        ("README.md", page),
        (".eslintrc", ""),
        ("src/a.c", ""),
        ("draft.md", "---\ndraft: true\n---"),
    ];
    let site = Repo::new(&files).with_origin("https://me:secret@github.com/team/kiln.git");
    site.build();
    let on_forge = [
        "blob/trunk/.eslintrc#L1-L2",
        "tree/trunk/src",
        "issues?q=x",
        "blob/trunk/draft.md",
    ];
    assert_eq!(
        site.links("index.html"),
        on_forge.map(|path| format!("https://github.com/team/kiln/{path}"))
    );
    assert!(
        site.page("index.html")
            .contains("https://github.com/team/kiln/edit/trunk/README.md")
    );
    assert_eq!(site.files_holding("secret"), [""; 0]);
}

#[test]
fn a_detached_checkout_links_to_a_branch_or_else_the_commit() {
    let commit = "a".repeat(40);
    let site = Repo::new(&[("README.md", "[a](.a)"), (".a", "")])
        .with_origin("git@gitlab.com:team/kiln.git");
    let name = || {
        site.build();
        site.links("index.html")[0]
            .replace("https://gitlab.com/team/kiln/-/blob/", "")
            .replace("/.a", "")
    };
    site.write(".git/HEAD", &commit);
    assert_eq!(name(), commit);
    site.write(
        ".git/packed-refs",
        format!("{commit} refs/remotes/origin/release/2\n"),
    );
    assert_eq!(name(), "release/2");
    site.write(
        ".git/refs/remotes/origin/HEAD",
        "ref: refs/remotes/origin/main\n",
    );
    assert_eq!(name(), "main");
}

#[test]
fn a_subfolder_builds_within_its_repository() {
    let page = "[a](/b.md) [b](/docs/b.md) [c](../docs/b.md) [d](../src/c.c) [e](/src/c.c)";
    let files = [
        ("docs/a.md", page),
        ("docs/b.md", ""),
        ("src/c.c", ""),
        (".gitignore", "/docs/private.md"),
        ("docs/private.md", ""),
    ];
    let site = Repo::new(&files).with_origin("https://kiln.googlesource.com/kiln");
    assert_eq!(site.try_build(&["docs", "--strict"]).status, 0);
    let source = "https://kiln.googlesource.com/kiln/+/trunk/src/c.c";
    assert_eq!(
        site.links("a.html"),
        ["b.html", "b.html", "b.html", source, source]
    );
    assert_eq!(site.published(), ["a.html", "b.html", "index.html"]);
}

#[cfg(unix)]
#[test]
fn links_work_through_symlinks_inside_the_source() {
    let site = Repo::new(&[
        ("docs/intro.md", "[n](next.md) [t](/manual/next.md)"),
        ("docs/next.md", ""),
    ]);
    std::os::unix::fs::symlink("docs/intro.md", site.source("README.md")).unwrap();
    std::os::unix::fs::symlink("docs", site.source("manual")).unwrap();
    site.build();
    assert_eq!(site.links("index.html"), ["docs/next.html"; 2]);
}
