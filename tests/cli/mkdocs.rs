//! MkDocs projects, recognised and imported, and the keys that an import translates to.

use crate::support::{IMAGE, Repo};

const IMPORT: [&str; 2] = ["--config", "mkdocs.yml"];

fn imported(config: &str, files: &[(&str, &str)]) -> Repo {
    let repo = Repo::new(files);
    repo.write("mkdocs.yml", format!("site_name: Kiln\n{config}"));
    let run = repo.run(&["build", "-o", "../out", IMPORT[0], IMPORT[1]]);
    assert_eq!(run.status, 0, "{}", run.log);
    repo
}

/// The navigation as `init --from` writes it.
fn nav(config: &str, files: &[(&str, &str)]) -> String {
    let repo = imported(config, files);
    assert_eq!(repo.run(&["init", "--from", "mkdocs.yml"]).status, 0);
    let yaml = std::fs::read_to_string(repo.source("mdtiles.yaml")).unwrap();
    let lines = yaml.lines().skip_while(|line| *line != "nav:").skip(1);
    let lines = lines.take_while(|line| line.starts_with(' '));
    lines.map(|line| &line[2..]).collect::<Vec<_>>().join("\n")
}

const PAGES: [(&str, &str); 7] = [
    ("docs/index.md", "# Home"),
    ("docs/b.md", "# B"),
    ("docs/a10.md", "# Ten"),
    ("docs/a2.md", "# Two"),
    ("docs/how_to/README.md", "# How"),
    ("docs/how_to/fire.md", "# Fire"),
    ("docs/img/a.png", IMAGE),
];

fn with(more: &[(&'static str, &'static str)]) -> Vec<(&'static str, &'static str)> {
    [&PAGES[..], more].concat()
}

#[test]
fn without_nav_files_come_in_order_and_then_folders() {
    let order =
        "- index.md\n- a10.md\n- a2.md\n- How to:\n    - how_to/README.md\n    - how_to/fire.md";
    assert_eq!(nav("not_in_nav: /b.md", &PAGES), order);
}

#[test]
fn awesome_pages_fills_in_the_rest_and_collapses() {
    let files = with(&[
        (
            "docs/.pages",
            "nav: [how_to, ..., {Numbers: ['... | regex=a\\d+']}]\nsort_type: natural",
        ),
        ("docs/how_to/.pages", "title: Guides"),
        ("docs/lone/x.md", ""),
        ("docs/lone/.pages", "collapse: true"),
        ("docs/secret/x.md", ""),
        ("docs/secret/.pages", "hide: true"),
    ]);
    assert_eq!(
        nav("plugins: [awesome-pages]", &files),
        "- Guides:\n    - how_to/fire.md\n    - how_to/README.md\n- b.md\n- index.md\n- lone/x.md\n- Numbers:\n    - a2.md\n    - a10.md"
    );
}

#[test]
fn awesome_nav_takes_globs_and_ends_a_folder_that_lists_itself() {
    let files = with(&[
        (
            "docs/.nav.yml",
            "ignore: b.md\nnav: [index.md, {Use: how_to}, '*']",
        ),
        ("docs/how_to/.nav.yml", "nav: [fire.md, ../how_to]"),
    ]);
    assert_eq!(
        nav("plugins: [awesome-nav]", &files),
        "- index.md\n- Use:\n    - how_to/fire.md\n    - how_to\n- a2.md\n- a10.md"
    );
}

#[test]
fn literate_nav_reads_lists_in_markdown() {
    let files = with(&[
        (
            "docs/SUMMARY.md",
            "Some words before the list itself.\n\n* [Start](index.md)\n* [Use](how_to/)\n* a*.md\n",
        ),
        ("docs/how_to/SUMMARY.md", "* [Firing](fire.md)\n"),
    ]);
    assert_eq!(
        nav("plugins: [literate-nav]", &files),
        "- Start: index.md\n- Use:\n    - Firing: how_to/fire.md\n- a10.md\n- a2.md"
    );
}

#[test]
fn the_written_translation_builds_the_same_site() {
    let config = "site_url: https://a.org/k/\ncopyright: '&copy; us'\ntheme: {logo: img/a.png, palette: {primary: teal}, features: [navigation.indexes]}\n\
        nav: [index.md, {Use: [how_to/README.md, {Firing: how_to/fire.md}]}, {Away: 'https://b.org'}]\nextra: {v: 1.10}\n\
        markdown_extensions: [{pymdownx.snippets: {base_path: parts}}]\nplugins: [macros, {redirects: {redirect_maps: {old.md: b.md}}}]";
    let repo = imported(
        config,
        &with(&[
            ("parts/p.txt", "Part"),
            ("docs/c.md", "{{ v }}\n\n--8<-- \"p.txt\"\n"),
        ]),
    );
    let before = repo.files();
    assert!(
        repo.page("c/index.html")
            .contains("<p>1.10</p>\n<p>Part</p>")
    );
    assert_eq!(repo.run(&["init", "--from", "mkdocs.yml"]).status, 0);
    std::fs::remove_file(repo.source("mkdocs.yml")).unwrap();
    repo.build();
    assert!(repo.files() == before);
}

#[test]
fn a_page_is_the_index_of_the_folder_that_shares_its_name() {
    let repo = imported(
        "",
        &[
            ("docs/index.md", "[a](a.md) [b](/a/b/)"),
            ("docs/a.md", "# Own\n\n[b](b/)"),
            ("docs/a/b.md", ""),
            ("docs/readme.md", ""),
        ],
    );
    assert!(
        repo.page("a/index.html").contains("href=\"b/\">b<")
            && repo.page("index.html").contains("href=\"a/b/\">b<")
    );
    assert!(repo.output("readme/index.html").exists());
}

#[test]
fn excluded_files_and_dot_files_stay_out() {
    let config = "exclude_docs: |\n  drafts/  # not yet\nplugins: [{exclude: {glob: ['*.tmp'], regex: ['.*/x\\d']}}]";
    let hidden = [
        "drafts/a.md",
        "a.tmp",
        "b/c/a.tmp",
        "b/x1.csv",
        ".env",
        "templates/t.html",
    ];
    let paths = hidden.map(|path| format!("docs/{path}"));
    let files: Vec<_> = paths
        .iter()
        .map(|path| (path.as_str(), "Zebra"))
        .chain([("docs/index.md", ""), ("docs/b/y.csv", "")])
        .collect();
    let repo = imported(config, &files);
    assert!(repo.output("b/y.csv").exists());
    assert!(repo.files_holding("Zebra").is_empty());
}

#[test]
fn redirects_keep_their_targets_as_text() {
    let config = "plugins: [{redirects: {redirect_maps: {a.md: 'b.md#b', c.md: 'https://a.org/?x=\"</script>', ../d.md: b.md}}}]";
    let repo = imported(config, &[("docs/index.md", ""), ("docs/b.md", "# B")]);
    assert!(
        repo.page("a/index.html")
            .contains("location.replace(\"../b/#b\")")
    );
    assert_eq!(repo.page("c/index.html").matches("</script>").count(), 1);
    assert!(
        repo.run(&["check", IMPORT[0], IMPORT[1]])
            .out
            .starts_with("mkdocs.yml:2:")
    );
}

#[test]
fn the_tool_s_output_folder_is_used_only_if_it_is_free() {
    for (site_dir, written) in [
        ("site", "site"),
        ("taken", "_site"),
        (".git/hooks", "_site"),
        ("../beside", "_site"),
    ] {
        let repo = Repo::new(&[("docs/index.md", "# A"), ("taken/mine.txt", "")]);
        repo.write(
            "mkdocs.yml",
            format!("site_name: Kiln\nsite_dir: {site_dir}"),
        );
        for _ in 0..2 {
            assert_eq!(repo.run(&["build", IMPORT[0], IMPORT[1]]).status, 0);
        }
        assert!(
            repo.source(written).join("index.html").exists(),
            "{site_dir}"
        );
        assert_eq!(repo.source("_site").exists(), written == "_site");
    }
}

#[test]
fn a_wrong_file_stops_an_import_and_is_only_noted_otherwise() {
    for (config, place) in [
        ("nav:\n  - [a]\n", "mkdocs.yml:2:5"),
        ("INHERIT: mkdocs.yml", "mkdocs.yml:1:10"),
        ("docs_dir: ../../x", "mkdocs.yml:1:11"),
    ] {
        let repo = Repo::new(&[("mkdocs.yml", config), ("docs/index.md", "# A")]);
        let (import, plain) = (
            repo.run(&["check", IMPORT[0], IMPORT[1]]),
            repo.run(&["check"]),
        );
        assert!(
            import.status == 2 && import.log.starts_with(place),
            "{}",
            import.log
        );
        assert!(
            plain.status == 0
                && plain
                    .out
                    .starts_with(&format!("{place}: note[unsupported]")),
            "{}",
            plain.out
        );
    }
}

#[test]
fn a_project_is_recognised_from_its_docs_folder_and_for_one_file() {
    let repo = Repo::new(&[
        ("p/mkdocs.yml", "site_name: Kiln"),
        ("p/docs/index.md", "## Über uns"),
    ]);
    assert!(
        repo.run(&["render", "p/docs/index.md"])
            .out
            .contains("id=\"uber-uns\"")
    );
    for (folder, page) in [(".", "p/docs/index.html"), ("p/docs", "index.html")] {
        let run = repo.run(&["build", folder, "-o", "../out"]);
        assert!(
            repo.page(page).contains("id=\"uber-uns\"")
                && run.log.contains("--config p/mkdocs.yml"),
            "{}",
            run.log
        );
    }
    assert!(
        !repo
            .run(&["render", "p/docs/index.md", "--flavor", "github"])
            .out
            .contains("uber-uns")
    );
}

#[cfg(unix)]
#[test]
fn an_import_follows_symlinks_within_the_repository() {
    let repo = Repo::new(&[
        ("README.md", "# Top"),
        (".env", "Zebra"),
        ("art/a.png", IMAGE),
        ("docs/a.md", ""),
        ("mkdocs.yml", "site_name: K"),
    ]);
    std::fs::write(repo.beside("outside.md"), "Zebra").unwrap();
    for (link, target) in [
        ("docs/index.md", "../README.md"),
        ("docs/env.txt", "../.env"),
        ("docs/art", "../art"),
        ("art/again", "."),
        ("docs/out.md", "../../outside.md"),
    ] {
        std::os::unix::fs::symlink(target, repo.source(link)).unwrap();
    }
    assert_eq!(
        repo.run(&["build", "-o", "../out", IMPORT[0], IMPORT[1]])
            .status,
        0
    );
    assert!(repo.page("index.html").contains("Top") && repo.output("art/a.png").exists());
    assert!(repo.files_holding("Zebra").is_empty());
}

#[test]
fn a_docs_folder_is_found_without_its_navigation() {
    let repo = Repo::new(&[
        (
            "mkdocs.yml",
            "site_name: A
nav: [[a.md]]",
        ),
        ("docs/a.md", "#Tight"),
    ]);
    let log = repo.run(&["build", "docs", "-o", "../out"]).log;
    assert!(
        log.contains("../mkdocs.yml:2:7: note[unsupported]: nav: expected"),
        "{log}"
    );
    assert!(repo.run(&["render", "docs/a.md"]).out.starts_with("<h1"));
}
