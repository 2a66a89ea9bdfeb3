//! `versions`: a folder for each release.

use crate::git::needs_git;
use crate::support::{IMAGE, Repo};

const DAY: &str = "2024-01-01";

/// A commit for each tag, whose front page names it.
fn tagged(tags: &str, config: &str) -> Repo {
    let repo = Repo::new(&[("a.md", "![i](i.png)"), ("i.png", IMAGE)]);
    for tag in tags.split(' ') {
        repo.commit(DAY, &[("README.md", &format!("At `{tag}`"))]);
        repo.git(&format!("tag {tag}"));
    }
    repo.commit(DAY, &[("README.md", "Today"), ("mdtiles.yaml", config)]);
    repo
}

fn listed(repo: &Repo) -> String {
    let list: Vec<serde_json::Value> = serde_json::from_str(&repo.page("versions.json")).unwrap();
    let folders = list.iter().map(|it| it["version"].as_str().unwrap());
    folders.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_settings_choose_the_tags_and_name_their_folders() {
    needs_git!();
    let repo = tagged("v1.2.1 v1.10.0 v1.2.0 v2.0.0 v2.1.0-rc1 other-3.0", "");
    repo.git("branch release/next");
    for (settings, folders, folder, tag) in [
        ("", "2.0 1.10 1.2", "1.2", "v1.2.1"),
        ("keep: major", "2 1", "1", "v1.10.0"),
        ("keep: all, limit: 2", "2.1.0-rc1 2.0.0", "2.0.0", "v2.0.0"),
        (
            "limit: 1, branches: release/next",
            "release-next 2.0",
            "2.0",
            "v2.0.0",
        ),
    ] {
        repo.write(
            "mdtiles.yaml",
            format!("versions: {{tags: v*, {settings}}}"),
        );
        repo.build();
        assert_eq!(listed(&repo), folders);
        assert!(repo.article(&format!("{folder}/index.html")).contains(tag));
        assert_eq!(repo.dead_links(), [""; 0]);
    }
    repo.write("mdtiles.yaml", "");
    assert_eq!(repo.try_build(&["--versions", "other-*"]).status, 0);
    assert_eq!(listed(&repo), "3.0");
    repo.build();
    assert_eq!(repo.published(), ["a.html", "i.png", "index.html"]);
}

#[test]
fn only_versions_before_the_newest_release_are_old() {
    needs_git!();
    let config = "versions: {keep: all, aliases: [latest]}\nbase_url: https://a.org/d/";
    let repo = tagged("v1 v2 v3-rc1", config);
    repo.build();
    for (folder, is_old) in [("", false), ("3-rc1/", false), ("2/", false), ("1/", true)] {
        let page = repo.page(&format!("{folder}a.html"));
        assert!(page.contains("md-versions"));
        assert!(page.contains(&format!("\"https://a.org/d/{folder}a.html\"")));
        assert_eq!(page.contains("noindex"), is_old, "{folder}");
        assert_eq!(page.contains("md-old-version"), is_old, "{folder}");
    }
    assert!(repo.page("latest/a.html").contains("url=../2/a.html"));
    assert_eq!(repo.files()["latest/i.png"], IMAGE.as_bytes());
    assert_eq!(repo.files_holding("<urlset"), ["sitemap.xml"]);
}

#[test]
fn a_new_release_changes_no_file_of_an_old_version() {
    needs_git!();
    let repo = tagged("v1.0 v2.0", "versions: {aliases: latest}");
    let oldest = || {
        repo.build();
        let mut files = repo.files();
        files.retain(|path, _| path.starts_with("1.0/"));
        files
    };
    let before = oldest();
    repo.git("mv a.md b.md");
    repo.commit(DAY, &[]).git("tag v3.0");
    assert!(before == oldest() && before.contains_key("1.0/a.html"));
}

#[test]
fn each_version_has_the_files_of_its_time_in_every_build() {
    needs_git!();
    let script = "<svg xmlns=\"http://www.w3.org/2000/svg\" onload=\"zebra()\"/>";
    let repo = Repo::new(&[("a.md", "![i](i.png) ![s](s.svg)"), ("s.svg", script)]);
    let images = ["\0one", "\0one", "\0two"];
    for (number, image) in images.iter().enumerate() {
        let config = ["", "", "markdown: {html: trusted}"][number];
        repo.commit(DAY, &[("i.png", image), ("mdtiles.yaml", config)]);
        repo.git(&format!("tag v{number}"));
    }
    repo.write("mdtiles.yaml", "versions: {keep: major}");
    for _ in 0..2 {
        repo.build();
        assert_eq!(
            [0, 1, 2].map(|it| repo.page(&format!("{it}/i.png"))),
            images
        );
        assert_eq!(repo.files_holding("zebra"), ["2/s.svg"]);
    }
}

#[test]
fn a_version_has_its_own_settings_but_todays_look_and_exclusions() {
    needs_git!();
    let repo = Repo::new(&[("secret.md", "Secret"), ("own.md", "Secret")]);
    let then = "title: Then\ntheme: gone\nexclude: [own.md, '!secret.md']";
    repo.commit(
        DAY,
        &[("mdtiles.yaml", then), ("README.md", "[x](x) Zebra")],
    );
    repo.git("tag v1.0");
    repo.git("rm -q own.md");
    let today = "versions: {}\nextra_css: [s.css]\nexclude: [secret.md]";
    repo.commit(
        DAY,
        &[("mdtiles.yaml", today), ("README.md", ""), ("s.css", "")],
    );
    let done = repo.try_build(&["--strict"]);
    assert_eq!(done.status, 0, "{}", done.log);
    let page = repo.page("1.0/index.html");
    assert!(page.contains("Then") && page.contains("s.css"));
    assert_eq!(repo.files_holding("Secret"), [""; 0]);
    let holders = repo.files_holding("Zebra");
    assert!(holders.len() > 1 && holders.iter().all(|path| path.starts_with("1.0/")));
}

#[test]
fn docs_may_move_and_change_their_tool() {
    needs_git!();
    let repo = Repo::new(&[("NOTES.md", "Secret")]);
    let book = [
        ("book.toml", "[book]\ntitle = \"Book\""),
        ("src/SUMMARY.md", "- [A](a.md)"),
        ("src/a.md", "First"),
    ];
    repo.commit(DAY, &[]).git("tag v0.1");
    repo.commit(DAY, &book).git("tag v1.0");
    repo.git("rm -rq book.toml src");
    let files = [("docs/index.md", ""), ("docs/a.md", "Second")];
    repo.commit(DAY, &files);
    repo.commit(DAY, &[("mkdocs.yml", "site_name: Docs")]);
    repo.git("tag v2.0");
    repo.write("mdtiles.yaml", "import: mkdocs.yml\nversions: {}");
    assert!(repo.build().contains("`v0.1`"));
    assert!(repo.article("1.0/a.html").contains("First"));
    assert!(repo.article("2.0/a/index.html").contains("Second"));
    assert_eq!(repo.files_holding("Secret"), [""; 0]);

    let flags = ["--config", "mkdocs.yml", "--versions", "v*"];
    assert_eq!(repo.try_build(&flags).status, 0);
    assert_eq!(listed(&repo), "2.0 1.0");
}

#[test]
fn what_cannot_be_a_version_gets_a_note_and_fails_nothing() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("a.c", "")]).git("tag v0.1");
    repo.commit(DAY, &[("a.md", "")]).git("tag v0.2");
    repo.commit(DAY, &[("mdtiles.yaml", "title: [")]);
    repo.git("tag v0.3");
    repo.git("tag vnext");
    repo.git("tag v0.2.1 HEAD^{tree}");
    repo.write(
        "mdtiles.yaml",
        "versions: {tags: v*, branches: gone, aliases: new}",
    );
    let done = repo.try_build(&["--strict"]);
    assert_eq!(done.status, 0, "{}", done.log);
    for name in ["v0.1", "v0.3", "vnext", "v0.2.1", "gone"] {
        assert!(done.log.contains(&format!("`{name}`")), "{}", done.log);
    }
    assert_eq!(listed(&repo), "0.2");
    assert!(repo.page("new/a.html").contains("0.2/a.html"));
    assert!(!repo.page("0.2/a.html").contains("noindex"));

    let plain = Repo::new(&[("a.md", ""), ("mdtiles.yaml", "versions: {}")]);
    assert!(plain.build().contains("not in a Git repository"));
    assert!(!plain.page("a.html").contains("md-versions"));
}

#[test]
fn the_top_keeps_every_path_that_it_has() {
    needs_git!();
    let repo = tagged("v1.0 v2.0", "versions: {aliases: [Latest, '2.0']}");
    repo.write("1.0/own.md", "Own");
    repo.write("latest/own.md", "Own");
    assert_eq!(repo.findings().len(), 3);
    assert_eq!(repo.build().matches("path-conflict").count(), 3);
    assert_eq!(listed(&repo), "2.0");
    assert!(!repo.output("1.0/a.html").exists());
}

#[test]
fn a_name_stays_text_and_stays_in_the_output() {
    needs_git!();
    let name = "a/</script><img>\"'&#%";
    let config = serde_json::json!({"versions": {"branches": [name], "tags": "*", "keep": "all"}});
    let repo = tagged("v1", &config.to_string());
    repo.git(&format!("branch {name}"));
    repo.git(&format!("tag v0-{name}"));
    repo.build();
    assert_eq!(
        listed(&repo),
        "a---script--img------ 1 0-a---script--img------"
    );
    assert!((repo.files_holding("<img>").iter()).all(|path| !path.ends_with(".html")));
    assert_eq!(repo.dead_links(), [""; 0]);

    repo.write("mdtiles.yaml", "versions:\n  aliases: [../up]");
    let done = repo.try_build(&[]);
    assert!(done.status == 2 && done.log.starts_with("mdtiles.yaml:2:"));
}

#[test]
fn a_project_that_uses_mike_is_told_how_to_keep_its_urls() {
    needs_git!();
    let config = "site_name: A\nplugins: [mike, git-revision-date-localized]";
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("mkdocs.yml", config), ("docs/index.md", "")]);
    let log = repo.try_build(&["--config", "mkdocs.yml"]).log;
    assert_eq!(log.matches("versions:").count(), 1, "{log}");
    assert!(repo.page("index.html").contains("md-changed"));
    repo.write(
        "mdtiles.yaml",
        "import: mkdocs.yml\nversions: {}\nhistory: {dates: false}",
    );
    assert!(!repo.build().contains("mike"));
    assert!(!repo.page("index.html").contains("md-changed"));
}
