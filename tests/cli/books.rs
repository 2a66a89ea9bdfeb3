//! mdBook's books, recognised and imported.

use crate::support::{IMAGE, Repo, between};

const SUMMARY: &str = "# Summary\n\n[Preface](front/pre.md)\n\n# Firing\n\n- [One](one.md)\n  - [Inner](a/README.md)\n- [Later]()\n\n---\n\n# Glazing\n\n- [Three](three.md)\n";

fn book(config: &str) -> Repo {
    Repo::new(&[
        ("book.toml", &format!("[book]\ntitle = \"Kiln\"\n{config}")),
        ("src/SUMMARY.md", SUMMARY),
        (
            "src/front/pre.md",
            "# Preface\n\n[one](../one.md) [std](../../std/vec.md#new) [up](/std/)",
        ),
        (
            "src/one.md",
            "Text\n\n## It's `hot` -- very\n\n```rust\n{{#rustdoc_include ../a.rs:2}}\n```",
        ),
        ("src/a/README.md", "# Inner"),
        ("src/three.md", "# Three"),
        ("src/notes.md", "# Zebra"),
        ("src/data.csv", "1,2"),
        ("a.rs", "use kiln;\nfire();\n"),
    ])
}

fn import(repo: &Repo) -> String {
    let run = repo.try_build(&["--config", "book.toml", "--strict"]);
    assert_eq!(run.status, 0, "{}", run.log);
    run.log
}

#[test]
fn an_import_publishes_the_chapters_and_every_other_kind_of_file() {
    let repo = book("[output.html]\ncname = \"kiln.example.org\"");
    repo.write("theme/favicon.png", IMAGE);
    import(&repo);
    let published = repo.published();
    for path in [
        "CNAME",
        "a/index.html",
        "data.csv",
        "favicon.png",
        "front/pre.html",
        "print.html",
    ] {
        assert!(
            published.iter().any(|it| it == path),
            "{path}: {published:?}"
        );
    }
    assert_eq!(repo.files_holding("Zebra"), [""; 0]);
    let page = repo.page("one.html");
    assert!(page.contains("<title>One · Kiln</title>") && page.contains("id=\"its-hot--very\""));
    assert!(
        page.contains("md-hidden") && page.contains("href=\"favicon.png\""),
        "{page}"
    );
    assert_eq!(repo.dead_links(), [""; 0]);
}

#[test]
fn the_first_chapter_is_the_front_page_and_links_may_leave_the_book() {
    let repo = book("");
    import(&repo);
    assert_eq!(
        repo.links("front/pre.html"),
        ["../one.html", "../../std/vec.html#new", "/std/"]
    );
    assert_eq!(
        repo.links("index.html"),
        ["one.html", "front/../../std/vec.html#new", "/std/"]
    );
}

#[test]
fn numbers_go_on_from_part_to_part() {
    let sidebar = |config| {
        let repo = book(config);
        import(&repo);
        let page = repo.page("one.html");
        let pieces = between(&page, "class=\"md-sidebar\"", "</nav>").split('<');
        let texts = pieces.filter_map(|piece| Some(piece.split_once('>')?.1));
        texts
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        sidebar(""),
        "Preface Firing 1. One 1.1. Inner 2. Later Glazing 3. Three"
    );
    assert_eq!(
        sidebar("[output.html]\nno-section-label = true"),
        "Preface Firing One Inner Later Glazing Three"
    );
}

#[test]
fn redirects_start_at_the_old_page() {
    let table = "[output.html.redirect]\n\"/a/old.html\" = \"../three.html#three\"\n\
                 \"./older.html\" = \"a/old.html\"\n\"moved.html\" = \"../other/b.html\"\n";
    let repo = book(table);
    repo.write("src/three.md", "# Three\n\n[a](older.md) [b](print.html)");
    import(&repo);
    let target = |path| between(&repo.page(path), "url=", "\"").to_owned();
    assert_eq!(
        ["a/old.html", "older.html", "moved.html"].map(target),
        ["../three.html#three", "three.html#three", "../other/b.html"]
    );
    assert_eq!(repo.links("three.html"), ["older.html", "print.html"]);
}

#[test]
fn a_fragment_may_move_from_a_page_or_a_redirect() {
    let table = "[output.html.redirect]\n\"one.html#é\" = \"three.html#three\"\n\
                 \"a/old.html\" = \"../one.html\"\n\"a/old.html#b\" = \"index.html\"\n";
    let repo = book(table);
    import(&repo);
    assert!(
        repo.page("one.html")
            .contains(r##"{"#%C3%A9":"three.html#three"}[location.hash]"##)
    );
    let script = r##"location.replace({"#b":"index.html"}[location.hash] ?? "../one.html" + location.hash)"##;
    assert!(repo.page("a/old.html").contains(script));
}

#[test]
fn what_is_passed_over_is_named_at_its_line() {
    let config = "[preprocessor.toc]\n[preprocessor.quiz]\n[preprocessor.x]\nrenderers = [\"pdf\"]\n\
                  [output.html]\n[output.linkcheck]\n[output.pdf]\n";
    let log = import(&book(config));
    let notes: Vec<_> = log
        .lines()
        .filter(|line| line.contains("[unsupported]"))
        .collect();
    assert!(
        notes.len() == 2
            && notes[0].starts_with("book.toml:4:")
            && notes[1].starts_with("book.toml:9:"),
        "{log}"
    );
}

#[test]
fn a_recognised_book_keeps_our_urls_and_all_its_pages() {
    let repo = book("");
    repo.build();
    assert_eq!(repo.findings(), [""; 0]);
    assert!(
        repo.article("src/one.html").contains("fire")
            && repo.page("src/one.html").contains("notes.html")
    );
    assert!(!repo.output("print.html").exists());
}

#[test]
fn a_broken_book_stops_only_an_import() {
    let repo = book("src = \"text\"");
    let run = repo.try_build(&["--config", "book.toml"]);
    assert!(
        run.status == 2 && run.log.starts_with("book.toml:3:7: "),
        "{}",
        run.log
    );
    assert_eq!(repo.try_build(&[]).status, 0);
}

#[test]
fn the_translation_builds_the_same_site_without_the_original() {
    let repo = book("[output.html.redirect]\n\"old.html\" = \"one.html\"");
    import(&repo);
    let imported = repo.files();
    assert_eq!(repo.run(&["init", "--from", "book.toml"]).status, 0);
    std::fs::remove_file(repo.source("book.toml")).unwrap();
    repo.build();
    assert!(repo.files() == imported);
}
