//! What is ignored is what Git says is ignored.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::git::needs_git;
use crate::support::{IMAGE, Repo, run, write};

const FOLDERS: [&str; 7] = ["", "a/", "B/", "a/b/", "a/B c/", "build/", "a/build/b/"];
const NAMES: [&str; 9] = ["a", "b", "C", "]", "a]", "!a", "#b", "é", "x.local"];
const STEPS: [&str; 28] = [
    "a",
    "A",
    "b",
    "build",
    "*",
    "**",
    "?",
    "*.md",
    "*.MD",
    "a.md",
    "c.md",
    "?.md",
    "??.md",
    r"[a\]].md",
    "[]a].md",
    "[!a]*",
    "[a-c]*",
    "[[:alpha:]].md",
    "[a",
    r"\!a.md",
    r"\#b.md",
    "#b.md",
    "é*",
    "*.local.*",
    r"B\ c",
    "{a,b}.md",
    "b.md ",
    "a\\",
];

fn patterns(random: &mut Rng) -> String {
    let line = |_| {
        let steps: Vec<&str> = (0..[1, 1, 1, 2, 3][random.usize(..5)])
            .map(|_| STEPS[random.usize(..STEPS.len())])
            .collect();
        let start = ["", "", "", "!", "/", "!/"][random.usize(..6)];
        let end = ["\n", "\n", "\r\n", "/\n"][random.usize(..4)];
        [start, &steps.join("/"), end].concat()
    };
    (0..3).map(line).collect()
}

fn listed(text: &str) -> BTreeSet<String> {
    let pages = text.split('\0').filter(|path| path.ends_with(".md"));
    pages.map(str::to_owned).collect()
}

/// The Markdown files that have a page in the site.
fn built(repo: &Repo) -> BTreeSet<String> {
    repo.build();
    let pages = repo.published().into_iter();
    let pages = pages.filter(|path| !path.ends_with("index.html"));
    pages.map(|path| path.replace(".html", ".md")).collect()
}

#[test]
fn the_pages_are_those_that_git_lists() {
    needs_git!();
    let rounds = std::env::var("MDTILES_ROUNDS").map_or(50, |rounds| rounds.parse().unwrap());
    let (mut withheld, mut saved_by_tracking) = (0, 0);
    for seed in 0..u64::div_ceil(rounds, 4) {
        let random = &mut Rng::with_seed(seed);
        let repo = Repo::new(&[("keep.md", ""), ("mdtiles.yaml", "search: false")]);
        repo.git("init -q");
        repo.git(&format!("config core.ignorecase {}", random.bool()));
        let in_folder = |folder| NAMES.map(|name| format!("{folder}{name}.md"));
        let all = FOLDERS.map(in_folder).concat();
        all.iter().for_each(|path| repo.write(path, ""));
        let mut add = repo.git_command(&["--literal-pathspecs", "add", "keep.md"]);
        add.args(all.iter().filter(|_| random.usize(..8) == 0));
        assert_eq!(run(&mut add).status, 0);

        for folder in FOLDERS {
            if folder.is_empty() || random.usize(..3) == 0 {
                repo.write(&format!("{folder}.gitignore"), patterns(random));
            }
        }
        repo.write(".git/info/exclude", patterns(random));
        write(&repo.beside("xdg/git/ignore"), patterns(random));
        if random.bool() {
            write(&repo.beside(".gitconfig"), "[core]\nexcludesFile = ~/mine");
            write(&repo.beside("mine"), patterns(random));
        }

        let pages = built(&repo);
        let by_git = listed(&repo.git("ls-files -z --cached --others --exclude-standard"));
        let differences: Vec<_> = pages.symmetric_difference(&by_git).collect();
        assert!(differences.is_empty(), "seed {seed}: {differences:?}");

        // `check-ignore` reads its arguments as patterns when it looks in the index.
        let plain = all.iter().filter(|path| !path.contains([']', '!']));
        let mut check = repo.git_command(&["-c", "core.quotePath=false", "check-ignore"]);
        let ignored = listed(&run(check.args(plain.clone())).out.replace('\n', "\0"));
        for path in plain {
            let is_published = pages.contains(path);
            assert_ne!(is_published, ignored.contains(path), "seed {seed}: {path}");
        }
        withheld += ignored.len();
        saved_by_tracking += listed(&repo.git("ls-files -z -c -i --exclude-standard")).len();
    }
    assert!(withheld > 0 && saved_by_tracking > 0);
}

#[test]
fn a_submodule_has_its_own_rules_and_index() {
    needs_git!();
    let inner = Repo::new(&[]);
    inner.commit("2024-01-01", &[("out/kept.md", "")]);
    inner.commit("2024-01-02", &[(".gitignore", "out/")]);
    let repo = Repo::new(&[]);
    repo.commit("2024-01-01", &[("a.md", "")]);
    repo.add_submodule(&inner, "vendor/lib");
    repo.commit("2024-01-02", &[(".gitignore", "vendor/\nnew.md")]);
    repo.write(".git/modules/vendor/lib/info/exclude", "mine.md");
    for path in ["x.md", "lib/new.md", "lib/mine.md", "lib/out/scratch.md"] {
        repo.write(&format!("vendor/{path}"), "");
    }
    let expected = ["a.md", "vendor/lib/new.md", "vendor/lib/out/kept.md"];
    assert_eq!(Vec::from_iter(built(&repo)), expected);
}

#[test]
fn every_form_of_checkout_knows_what_it_tracks() {
    needs_git!();
    for (init, change) in [
        ("init -q", "update-index --index-version 4"),
        ("init -q", "update-index --split-index"),
        ("init -q", "config core.ignorecase true"),
        ("init -q", "config extensions.unheardOf true"),
        ("init -q --object-format=sha256", "status"),
        ("init -q --separate-git-dir ../elsewhere", "status"),
    ] {
        let repo = Repo::new(&[]);
        repo.git(init);
        repo.commit("2024-01-01", &[("out/a.md", "")]);
        repo.commit("2024-01-02", &[(".gitignore", "out"), ("out/b.md", "")]);
        repo.git(change);
        assert_eq!(Vec::from_iter(built(&repo)), ["out/a.md"], "{change}");
    }
}

#[test]
fn a_checkout_that_cannot_be_understood_leaks_nothing() {
    for config in ["[extensions]\nobjectFormat = sha512", "[broken"] {
        let repo = Repo::new(&[
            (".git/config", config),
            (".git/index", "DIRC but no index"),
            (".git/info/exclude", "b.md"),
            (".gitignore", "c.md"),
        ]);
        write(&repo.beside("xdg/git/ignore"), "d.md");
        for page in ["a.md", "b.md", "c.md", "d.md"] {
            repo.write(page, "");
        }
        assert_eq!(Vec::from_iter(built(&repo)), ["a.md"]);
    }
}

#[test]
fn an_ignored_folder_is_built_on_request_unless_git_has_pages_there() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit("2024-01-01", &[("made/.keep", ""), ("build/a.md", "")]);
    let ignored = [("made/b.md", ""), ("build/b.md", ""), (".gitignore", "*/")];
    repo.commit("2024-01-02", &ignored);
    for (folder, page) in [("made", "b.html"), ("build", "a.html")] {
        assert_eq!(repo.try_build(&[folder]).status, 0);
        assert_eq!(repo.published(), [page, "index.html"]);
    }
}

#[test]
fn one_document_gets_its_tracked_images_only() {
    needs_git!();
    let repo = Repo::new(&[("README.md", "![a](i/a.png) ![b](i/b.png)")]);
    repo.commit("2024-01-01", &[("i/a.png", IMAGE)]);
    repo.commit("2024-01-02", &[(".gitignore", "i/"), ("i/b.png", IMAGE)]);
    let page = repo.run(&["render", "README.md", "--standalone"]).out;
    assert_eq!(page.matches("src=\"data:image/png").count(), 1);
}

#[test]
fn a_remote_is_rewritten_as_git_would() {
    let repo = Repo::new(&[("README.md", "x")]).with_origin("work:team/kiln.git");
    let is_linked = || {
        repo.build();
        repo.page("index.html").contains("team/kiln")
    };
    assert!(!is_linked());
    let rule = "[url \"git@ssh.gitlab.example.org:\"]\ninsteadOf = work:";
    write(&repo.beside("included"), rule);
    write(&repo.beside(".gitconfig"), "[include]\npath = included");
    assert!(is_linked());
    let edit_url = "https://gitlab.example.org/team/kiln/-/edit/trunk/README.md";
    assert!(repo.page("index.html").contains(edit_url));
}
