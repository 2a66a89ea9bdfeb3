//! `render`, `init` and the lists.

use std::fs;
use std::process::Stdio;

use saphyr_parser::{Event, Parser};

use crate::support::{Repo, between, files_in, urls};

#[test]
fn render_leaves_links_as_written() {
    let repo = Repo::new(&[("a.md", "[b](b.md#x)")]);
    assert_eq!(
        repo.run(&["render", "a.md"]).out,
        "<p><a href=\"b.md#x\">b</a></p>\n"
    );
    assert_eq!(repo.run(&["render", "a.md", "-o", "./a.md"]).status, 2);
    assert_eq!(repo.run(&["render", "a.md", "-o", "a.html"]).status, 0);
    assert_eq!(
        files_in(&repo.source("")).into_keys().collect::<Vec<_>>(),
        ["a.html", "a.md"]
    );
}

#[test]
fn a_standalone_page_needs_no_other_file() {
    let repo = Repo::new(&[
        ("docs/a.md", "![i](../img/i.png) [b](/b.md)"),
        ("img/i.png", "\0"),
        ("b.md", ""),
    ])
    .with_origin("git@github.com:t/k");
    let page = repo.run(&["render", "docs/a.md", "--standalone"]).out;
    assert_eq!(
        urls(between(&page, "<article", "</article>")),
        [
            "data:image/png;base64,AA==",
            "https://github.com/t/k/blob/trunk/b.md"
        ]
    );
    assert!(
        page.contains("<style>")
            && urls(&page)
                .iter()
                .all(|url| url.starts_with('#') || url.contains(':'))
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let repo = Repo::new(&[("a.md", &"word ".repeat(100_000))]);
    let mut render = repo
        .command(&["render", "a.md"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(render.stdout.take());
    let done = render.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[test]
fn mistakes_in_the_call_are_status_2() {
    let repo = Repo::new(&[("main.c", "")]);
    for call in [
        &["build"][..],
        &["build", "no"],
        &["render", "no.md"],
        &["serve", "main.c"],
        &["check", "--enable", "x"],
        &["check", "--config", "no"],
        &["init"],
    ] {
        let run = repo.run(call);
        assert!(
            run.status == 2 && run.out.is_empty() && !run.log.is_empty(),
            "{call:?}"
        );
    }
}

#[test]
fn init_writes_valid_workflows_and_never_overwrites() {
    let repo = Repo::new(&[("docs/a.md", "")]).with_origin("git@github.com:t/k");
    for (service, path) in [
        ("github", ".github/workflows/pages.yml"),
        ("gitlab", ".gitlab-ci.yml"),
    ] {
        let mut init = repo.command(&[
            "init",
            "--ci",
            service,
            "--install-from",
            "https://example.com/m.git",
        ]);
        assert!(
            init.current_dir(repo.source("docs"))
                .output()
                .unwrap()
                .status
                .success()
        );
        let workflow = fs::read_to_string(repo.source(path)).unwrap();
        let texts: Vec<String> = Parser::new_from_str(&workflow)
            .filter_map(|event| match event.unwrap().0 {
                Event::Scalar(text, ..) => Some(text.into_owned()),
                Event::SequenceStart(..) => Some("[".to_owned()),
                Event::SequenceEnd => Some("]".to_owned()),
                _ => None,
            })
            .collect();
        let has = |run: &[&str]| texts.windows(run.len()).any(|it| it == run);
        assert!(
            has(&["https://example.com/m.git"]) && has(&["./docs"]),
            "{workflow}"
        );
        assert_eq!(has(&["[", "trunk", "]"]), service == "github");
        repo.write(path, "mine");
        assert!(
            repo.run(&["init", "--ci", service]).status == 2
                && fs::read(repo.source(path)).unwrap() == b"mine"
        );
    }
}

#[test]
fn the_copied_theme_gives_the_same_site() {
    let site = Repo::built(&[("README.md", "# A\n\n## B"), ("c.md", "")]);
    let built_in = site.page("index.html");
    assert_eq!(site.run(&["init", "--theme", "mine"]).status, 0);
    assert_eq!(site.try_build(&["--theme", "mine"]).status, 0);
    assert_eq!(site.page("index.html"), built_in);
}

#[test]
fn lists_and_completions() {
    let repo = Repo::new(&[]);
    assert!(
        repo.run(&["modes"])
            .out
            .lines()
            .any(|line| line.starts_with("rust ") && line.contains("rs"))
    );
    assert!(repo.run(&["themes"]).out.contains("classic"));
    assert!(
        repo.run(&["completions", "bash"])
            .out
            .contains("--base-url")
    );
}

#[test]
fn a_standalone_page_s_anchors_work_as_on_github() {
    let page = Repo::new(&[("a.md", "# set up\n\n[x](#Set-Up)")])
        .run(&["render", "a.md", "--standalone"])
        .out;
    assert!(page.contains("<a href=\"#set-up\">x</a>"));
}
