//! Dates, redirects for moved pages, and `check --since`.

use fastrand::Rng;

use crate::git::needs_git;
use crate::support::{Repo, between};

const BOTH: (&str, &str) = ("mdtiles.yaml", "history: {dates: true, redirects: true}");

/// Twenty lines, of which the first `edited` are not the usual ones.
fn text(name: &str, edited: usize) -> String {
    let line = |at| {
        format!(
            "{} line {at} of {name}\n",
            ["Usual", "Other"][usize::from(at < edited)]
        )
    };
    (0..20).map(line).collect()
}

fn date(repo: &Repo, page: &str) -> Option<String> {
    let page = repo.page(page);
    let (_, rest) = page.split_once("md-changed")?;
    Some(between(rest, "datetime=\"", "T").to_owned())
}

#[test]
fn dates_are_those_of_git_log_through_branches_and_merges() {
    needs_git!();
    let pages = ["a.md", "b.md", "d/a.md", "d/b.md", "d/e/a.md", "d.x/a.md"];
    for seed in 0..4 {
        let (random, repo) = (&mut Rng::with_seed(seed), Repo::new(&[BOTH]));
        repo.commit("2000-01-01", &pages.map(|page| (page, page)));
        let branches = ["main", "one", "two"];
        repo.git("branch one");
        repo.git("branch two");
        for _ in 0..24 {
            // Clocks may be wrong, so the days come in any order.
            let day = format!("20{:02}-01-{:02}", random.usize(1..30), random.usize(1..29));
            repo.git(&format!("checkout -q {}", branches[random.usize(..3)]));
            if random.usize(..3) == 0 {
                let way = ["-Xours", "-Xtheirs", "-sours"][random.usize(..3)];
                let other = branches[random.usize(..3)];
                repo.git_on(&day, &format!("merge -q --no-edit {way} {other}"));
            } else {
                let edit = (
                    pages[random.usize(..6)],
                    ["x\n", "y\n", "z\n"][random.usize(..3)],
                );
                repo.commit(&day, &[edit]);
            }
        }
        repo.git_on("2031-01-01", "merge -q --no-edit -Xours main");
        repo.build();
        for page in pages {
            let by_git = repo.git(&format!("log -1 --format=%as -- {page}"));
            let ours = date(&repo, &page.replace(".md", ".html")).unwrap();
            assert_eq!(ours, by_git.trim(), "seed {seed}: {page}");
        }
    }
}

#[test]
fn a_date_is_that_of_the_content_and_reaches_the_sitemap_and_old_versions() {
    needs_git!();
    let config = "history: {dates: true}\nversions: {}\nbase_url: https://a.org/";
    let (repo, library) = (Repo::new(&[]), Repo::new(&[]));
    library.commit("2019-01-01", &[("a.md", "")]);
    repo.commit("2020-01-01", &[("a.md", "Same"), ("c.md", "One")]);
    repo.git("tag v1.0");
    repo.commit("2021-01-01", &[("c.md", "Two")])
        .git("tag v2.0");
    repo.commit("2021-06-01", &[]).git("tag v3.0");
    repo.git("mv a.md b.md");
    repo.add_submodule(&library, "lib");
    repo.commit("2022-01-01", &[("mdtiles.yaml", config)]);
    repo.git("remote add origin https://github.com/t/k");
    repo.write("new.md", "");
    repo.build();
    for (page, year) in [
        ("b", 2020),
        ("lib/a", 2019),
        ("1.0/c", 2020),
        ("2.0/a", 2020),
        ("2.0/c", 2021),
        ("3.0/c", 2021),
    ] {
        assert_eq!(
            date(&repo, &format!("{page}.html")),
            Some(format!("{year}-01-01")),
            "{page}"
        );
    }
    assert_eq!(date(&repo, "new.html"), None);
    assert!(
        repo.page("b.html")
            .contains("github.com/t/k/commits/main/b.md")
    );
    assert!(
        repo.page("sitemap.xml")
            .contains("b.html</loc><lastmod>2020-01-01T12:00:00+00:00<")
    );
    assert!(!repo.output("a.html").exists());
}

#[test]
fn a_shallow_clone_shows_the_dates_that_it_knows() {
    needs_git!();
    let repo = Repo::new(&[BOTH, ("a.md", ""), ("b.md", ""), ("c.md", "")]);
    repo.commit("2020-01-01", &[]).commit("2021-01-01", &[]);
    repo.commit("2022-01-01", &[("a.md", "New")]);
    repo.clone_to("shallow", "--depth=2");
    let done = repo.try_build(&["../shallow", "--strict"]);
    assert_eq!(
        (done.status, done.log.matches("is shallow").count()),
        (0, 1)
    );
    assert_eq!(date(&repo, "a.html").unwrap(), "2022-01-01");
    assert_eq!(date(&repo, "b.html"), None);
}

#[test]
fn a_page_leaves_a_redirect_at_each_old_url_that_is_free() {
    needs_git!();
    let repo = Repo::new(&[]);
    let move_to = |day, from: &str, to: &str, text: &str| {
        repo.git(&format!("rm -q {from}"));
        repo.commit(day, &[(to, text)]);
    };
    repo.commit(
        "2020-01-01",
        &[("doc/100%25.md", &text("A", 0)), ("doc/gone.md", "Gone")],
    );
    move_to(
        "2020-01-02",
        "doc/100%25.md",
        "doc/old/README.md",
        &text("A", 7),
    );
    move_to(
        "2020-01-03",
        "doc/old/README.md",
        "doc/private/a.md",
        &text("A", 14),
    );
    repo.git("checkout -q -b side");
    move_to(
        "2020-01-04",
        "doc/private/a.md",
        "doc/taken.md",
        &text("A", 14),
    );
    move_to("2020-01-05", "doc/taken.md", "doc/last.md", &text("A", 20));
    repo.git("checkout -q main");
    move_to("2020-01-06", "doc/gone.md", "doc/unlike.md", "Another text");
    repo.git("merge -q --no-edit side");
    repo.git("mv doc docs");
    let config = "history: {redirects: true}\nexclude: [private/]";
    repo.commit(
        "2024-01-02",
        &[("docs/taken.md", "Mine"), ("docs/mdtiles.yaml", config)],
    );
    assert_eq!(repo.try_build(&["docs", "--strict"]).status, 0);
    assert_eq!(
        repo.files_holding("http-equiv"),
        ["100%25.html", "old/index.html"]
    );
    assert!(repo.page("old/index.html").contains("url=../last.html"));
    assert_eq!(date(&repo, "last.html"), None);
}

#[test]
fn an_old_url_has_the_sites_style_whatever_the_files_extension() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit("2020-01-01", &[("a.mdx", "Text")])
        .git("mv a.mdx b.md");
    let config = "urls: directories\nhistory: {redirects: true}";
    repo.commit("2020-01-02", &[("mdtiles.yaml", config)])
        .build();
    assert!(repo.page("a/index.html").contains("url=../b/"));
}

fn since(repo: &Repo) -> Vec<String> {
    let done = repo.run(&["check", "--since", "main", "--format", "json"]);
    let found: Vec<serde_json::Value> = serde_json::from_str(&done.out).unwrap();
    assert_eq!(done.status, i32::from(!found.is_empty()));
    let brief = |it: &serde_json::Value| {
        let [file, code, help] = ["file", "code", "help"].map(|key| it[key].as_str().unwrap_or(""));
        format!("{file}:{} {code} {help}", it["line"])
            .trim_end()
            .to_owned()
    };
    found.iter().map(brief).collect()
}

#[test]
fn only_the_warnings_that_a_change_adds_are_reported() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(
        "2020-01-01",
        &[
            ("a.md", "Old [x](nowhere)\n\n[y](b.md#end)"),
            ("b.md", "## End"),
        ],
    );
    repo.write("a.md", "\n\nReworded [x](nowhere)\n\n[y](b.md#end)");
    assert_eq!(since(&repo), [""; 0]);
    repo.write("a.md", "New [x](nowhere)\n\nOld [x](nowhere)");
    assert_eq!(since(&repo), ["a.md:1 broken-link"]);
    assert_eq!(repo.run(&["check", "--since", "none"]).status, 2);
}

#[test]
fn what_outside_links_lose_is_reported_until_it_is_mended() {
    needs_git!();
    let page = |start: &str, heading: &str| {
        format!(
            "{start}[x](nowhere)\n\n{}\n{heading}\n\n## Kept\n",
            text("A", 0)
        )
    };
    let repo = Repo::new(&[]);
    repo.commit("2020-01-01", &[("a.md", &page("", "## Firing"))]);
    repo.git("mv a.md b.md");
    let mend = "put `redirect_from: [\"a.html\"]` in the front matter of `b.md`";
    assert_eq!(since(&repo), [format!("b.md:1 lost-url {mend}")]);

    let matter = "---\nredirect_from: [\"a.html\"]\n---\n";
    repo.write("b.md", page(matter, "## Baking"));
    let anchors = "<a id=\"Firing\"></a><a id=\"firing\"></a>";
    let mend = format!("put `{anchors}` above the heading `Baking`");
    assert_eq!(since(&repo), [format!("b.md:1 lost-anchor {mend}")]);
    repo.write("mdtiles.yaml", "silence: [{code: lost-anchor}]");
    assert_eq!(since(&repo), [""; 0]);
    repo.write("mdtiles.yaml", "");
    repo.write("b.md", page(matter, &format!("{anchors}\n\n## Baking")));
    assert_eq!(since(&repo), [""; 0]);

    repo.commit("2020-01-02", &[])
        .write("b.md", page("", "## Baking"));
    assert!(since(&repo)[0].starts_with("b.md:1 lost-url"));
}

#[test]
fn the_first_docs_of_a_repository_are_all_new() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit("2020-01-01", &[("a.c", "")])
        .write("a.md", "[x](nowhere)");
    assert_eq!(since(&repo), ["a.md:1 broken-link"]);
}

#[test]
fn a_project_that_has_just_moved_is_compared_with_its_old_tools_site() {
    needs_git!();
    let repo = Repo::new(&[("mkdocs.yml", "site_name: A"), ("docs/a.md", "")]);
    repo.commit("2020-01-01", &[]);
    repo.write("mdtiles.yaml", "import: mkdocs.yml");
    assert_eq!(since(&repo), [""; 0]);
    repo.write("mdtiles.yaml", "import: mkdocs.yml\nurls: files");
    assert!(since(&repo)[0].starts_with("docs/a.md:1 lost-url"));
}
