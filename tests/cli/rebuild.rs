//! Building again with the cache gives what a first build without it gives.

use std::fs;
use std::path::PathBuf;

use crate::support::{IMAGE, Repo, files_in, run};

const SETTINGS: &str = "theme: look\nllms: true\nprint: true\n";

/// Large enough to get a cache.
fn built_site() -> Repo {
    let repo = Repo::new(&[
        ("mdtiles.yaml", SETTINGS),
        (
            "look/partials/brand.html",
            "{{ page.front_matter.by or 'nobody' }}",
        ),
        (
            "a.md",
            "---\nby: ebb\n---\n[b](b.md#low) ![i](i.png) <script>",
        ),
        ("b.md", "# B\n## Low\n\n::include{file=part.txt}\n"),
        ("part.txt", "[gone](gone.md)"),
    ]);
    for page in 0..70 {
        repo.write(
            &format!("d/p{page}.md"),
            format!("# P{page}\ngauge g{page}"),
        );
    }
    repo.build();
    repo
}

fn cache_file(repo: &Repo) -> PathBuf {
    let mut files = fs::read_dir(repo.beside("cache/mdtiles")).unwrap();
    files.next().unwrap().unwrap().path()
}

fn assert_as_if_afresh(repo: &Repo, after: &str) {
    drop(fs::remove_dir_all(repo.beside("fresh")));
    let mut command = repo.command(&["build", "-o", "../fresh"]);
    let fresh = run(command.env("MDTILES_CACHE", "off"));
    let again = repo.try_build(&[]);
    let messages = |log: &str| log.rsplit_once("Built ").unwrap().0.to_owned();
    assert_eq!(messages(&again.log), messages(&fresh.log), "{after}");
    let (again, fresh) = (repo.files(), files_in(&repo.beside("fresh")));
    let paths = again.keys().chain(fresh.keys());
    let unlike: Vec<_> = paths
        .filter(|it| again.get(*it) != fresh.get(*it))
        .collect();
    assert!(unlike.is_empty(), "after {after}: {unlike:?}");
}

#[test]
fn every_kind_of_change_reaches_the_pages_that_show_it() {
    let repo = built_site();
    assert!(repo.article("b.html").contains("gone"));
    let with = |setting: &str| format!("{SETTINGS}{setting}");
    for (path, text) in [
        ("d/p3.md", "# P3\ngauge h3"),
        ("d/p4.md", "# Another title"),
        ("b.md", "# B\n## High\n\n::include{file=part.txt}\n"),
        ("part.txt", "[gone](gone.md) and more"),
        ("gone.md", "found"),
        ("i.png", IMAGE),
        ("d/p5.md", "---\ndraft: true\n---"),
        ("d/p6.md", "---\norder: 1\n---"),
        ("navbar.md", "# Banner\n* [a](a.md)"),
        (
            "look/partials/brand.html",
            "by {{ page.front_matter.by or 'nobody' }}",
        ),
        ("mdtiles.yaml", &with("copyright: Ebb")),
        ("mdtiles.yaml", &with("lang: fr")),
        ("mdtiles.yaml", &with("markdown: {html: trusted}")),
        ("mdtiles.yaml", &with("urls: directories")),
    ] {
        repo.write(path, text);
        assert_as_if_afresh(&repo, text);
    }
}

#[test]
fn messages_name_included_files_from_the_folder_of_this_build() {
    let repo = built_site().with_origin("https://example.com/tides");
    repo.write("mdtiles.yaml", "docs: d");
    repo.write("mkdocs.yml", "site_name: Tides\ndocs_dir: d");
    repo.write("d/p1.md", "::include{file=part.txt}");
    repo.write("d/part.txt", "[gone](gone.md)");
    assert!(repo.build().contains("d/part.txt:1"));
    let log = repo.try_build(&["d"]).log;
    assert!(
        log.contains("part.txt:1") && !log.contains("d/part.txt"),
        "{log}"
    );
}

#[test]
fn only_an_edited_page_is_added_to_the_cache() {
    let repo = built_site();
    let length = || fs::metadata(cache_file(&repo)).unwrap().len();
    let first = length();
    repo.write("d/p3.md", "# P3\nspring tide");
    repo.build();
    assert!((first + 1..first * 5 / 4).contains(&length()));
    let bytes = fs::read(cache_file(&repo)).unwrap();
    assert_eq!(
        String::from_utf8_lossy(&bytes)
            .matches("<p>gauge g7<")
            .count(),
        1
    );
}

#[test]
fn a_changed_output_or_a_damaged_cache_is_mended() {
    let repo = built_site();
    let page = repo.page("d/p1.html");
    fs::write(repo.output("d/p1.html"), page.replace("gauge", "GAUGE")).unwrap();
    fs::remove_file(repo.output("d/p2.html")).unwrap();
    fs::write(repo.output("_mdtiles/search/index.js"), "").unwrap();
    assert_as_if_afresh(&repo, "changing the output");

    let mut bytes = fs::read(cache_file(&repo)).unwrap();
    let at = bytes.windows(11).position(|it| it == b"<p>gauge g7");
    bytes[at.unwrap() + 3] = b'G';
    fs::write(cache_file(&repo), bytes).unwrap();
    fs::remove_dir_all(repo.output("d")).unwrap();
    assert_as_if_afresh(&repo, "damaging the cache");
}

#[test]
fn a_small_site_or_a_folder_that_cannot_be_made_gets_no_cache() {
    assert!(!Repo::built(&[("a.md", "a")]).beside("cache").exists());
    let repo = built_site();
    fs::remove_dir_all(repo.beside("cache")).unwrap();
    fs::write(repo.beside("cache"), "").unwrap();
    repo.write("a.md", "flood");
    assert_as_if_afresh(&repo, "blocking the folder");
}

#[test]
fn the_cache_is_never_kept_where_it_could_be_published() {
    let repo = built_site();
    let makes = |folder: &str| {
        let mut command = repo.command(&["build", "-o", "../out"]);
        assert_eq!(run(command.env("MDTILES_CACHE", folder)).status, 0);
        repo.source(folder).exists()
    };
    let folders = ["../out/kept", "kept", "d/new/kept", ".cache/kept"];
    assert_eq!(folders.map(makes), [false, false, false, true]);
}
