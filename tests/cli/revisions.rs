//! `--rev`: one commit, read without a checkout.

use std::fs;

use crate::git::needs_git;
use crate::support::{IMAGE, Repo, files_in, run};

const DAY: &str = "2024-01-01";

/// The site that a build with these flags gives, and its messages without the summary.
fn site(repo: &Repo, flags: &[&str]) -> (Vec<(String, Vec<u8>)>, String) {
    let done = repo.try_build(flags);
    assert_eq!(done.status, 0, "{}", done.log);
    let messages = done.log.split("Built ").next().unwrap().to_owned();
    (repo.files().into_iter().collect(), messages)
}

#[test]
fn a_revision_gives_the_site_of_its_checkout() {
    needs_git!();
    let library = Repo::new(&[]);
    library.commit(DAY, &[("README.md", "In a submodule")]);
    let config = "title: Then\ntheme: look\nextra_css: [s.css]\nexclude: [private/]";
    let repo = Repo::new(&[
        ("mdtiles.yaml", config),
        ("look/styles/own.css", "p { color: red }"),
        ("s.css", "p { background: url(i.png) }"),
        ("README.md", "![i](i.png) [c](c.c) [e](.env) [m](md/b.md)"),
        ("i.png", IMAGE),
        ("c.c", "int c;"),
        (".env", "Secret"),
        ("private/a.md", "Secret"),
        ("node_modules/a.md", "Secret"),
        ("draft.md", "---\ndraft: true\n---\nSecret"),
        ("build/b.md", "Tracked"),
    ]);
    #[cfg(unix)]
    for (target, name) in [
        ("build/../README.md", "again.md"),
        ("build", "md"),
        ("private/a.md", "leak.md"),
        ("../outside.md", "out.md"),
        ("/etc/passwd", "root.md"),
        ("loop.md", "loop.md"),
    ] {
        std::os::unix::fs::symlink(target, repo.source(name)).unwrap();
    }
    repo.commit(DAY, &[]).add_submodule(&library, "lib");
    repo.commit(DAY, &[(".gitignore", "build/")]);
    repo.git("tag -a -m One v1");
    let checkout = site(&repo, &[]);
    assert!(repo.files_holding("Secret").is_empty());
    assert!(repo.page("lib/index.html").contains("In a submodule"));

    repo.git("rm -rq lib look s.css i.png");
    repo.commit(DAY, &[("mdtiles.yaml", "title: ["), ("new.md", "")]);
    assert!(site(&repo, &["--rev", "v1"]) == checkout, "loose objects");
    repo.git("gc -q");
    let before = files_in(&repo.source(""));
    assert!(site(&repo, &["--rev", "HEAD~1"]) == checkout, "packed");
    assert!(before == files_in(&repo.source("")));
}

#[test]
fn bare_repositories_work_trees_and_folders_that_are_gone() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("docs/README.md", "Then")])
        .git("tag v1");
    repo.git("mv docs manual");
    repo.commit(DAY, &[]);
    repo.git("clone -q --bare . ../bare.git");
    repo.git("worktree add -q ../linked");
    for folder in ["docs", "../bare.git/docs", "../linked/docs"] {
        let mut build = repo.command(&["build", folder, "--rev", "v1", "-o", "../out"]);
        assert_eq!(run(build.env("PATH", "")).status, 0, "{folder}");
        assert!(repo.article("index.html").contains("Then"));
    }
    let into_itself = repo.run(&["build", "../bare.git", "--rev", "v1"]);
    assert!(into_itself.status == 2 && into_itself.log.contains("-o"));
}

#[test]
fn what_is_no_revision_is_a_mistake_with_its_cause() {
    needs_git!();
    let repo = Repo::new(&[("a.md", "")]);
    let refusal = |arguments: &[&str]| {
        let done = repo.try_build(arguments);
        assert_eq!(done.status, 2, "{}", done.log);
        done.log
    };
    assert!(refusal(&["--rev", "v1.0"]).contains("not in a Git repository"));
    repo.commit(DAY, &[]).git("tag v1.0");
    repo.commit(DAY, &[]).git("tag tree HEAD^{tree}");
    assert!(refusal(&["--rev", "v1.O"]).contains("did you mean `v1.0`?"));
    assert!(refusal(&["--rev", "tree"]).contains("no commit"));
    assert!(refusal(&["docs", "--rev", "v1.0"]).contains("no folder `docs`"));
    for odd in ["", "../config", "HEAD@{9}", "HEAD^9", ":/", "a..b", "@{u}"] {
        refusal(&["--rev", odd]);
    }
    repo.clone_to("shallow", "--depth=1");
    assert!(refusal(&["../shallow", "--rev", "v1.0"]).contains("git fetch --unshallow"));
    repo.write(".git/config", "[extensions]\nrefStorage = reftable");
    assert!(refusal(&["--rev", "v1.0"]).contains("reftable"));
}

#[test]
fn a_missing_object_is_an_error_for_its_file_alone() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("a.md", "Old"), ("b.md", "Kept")]);
    repo.commit(DAY, &[("a.md", "New")]);
    repo.git("config uploadpack.allowFilter true");
    repo.clone_to("partial", "--filter=blob:none");
    let before = files_in(&repo.beside("partial"));
    let done = repo.try_build(&["../partial", "--rev", "HEAD~"]);
    assert_eq!(done.status, 1);
    assert!(done.log.starts_with("a.md:1:1: error[unreadable]") && done.log.contains("--filter"));
    assert!(repo.article("b.html").contains("Kept"));
    assert!(before == files_in(&repo.beside("partial")));
}

#[test]
fn a_submodule_that_was_never_fetched_is_named() {
    needs_git!();
    let (repo, library) = (Repo::new(&[]), Repo::new(&[]));
    library.commit(DAY, &[("a.md", "")]);
    repo.commit(DAY, &[("a.md", "")]);
    repo.add_submodule(&library, "lib");
    repo.commit(DAY, &[]).clone_to("plain", "--no-tags");
    let (_, messages) = site(&repo, &["../plain", "--rev", "HEAD"]);
    assert!(messages.contains("submodule `lib`"), "{messages}");
}

#[test]
fn a_large_file_is_published_if_it_has_been_fetched() {
    needs_git!();
    let id = "ab".repeat(32);
    let pointer = format!("version https://git-lfs.github.com/spec/v1\noid sha256:{id}\nsize 11\n");
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("a.md", "![a](a.png)"), ("a.png", &pointer)]);
    assert!(site(&repo, &["--rev", "main"]).1.contains("lfs-pointer"));
    repo.write(&format!(".git/lfs/objects/ab/ab/{id}"), IMAGE);
    assert_eq!(site(&repo, &["--rev", "main"]).1, "");
    assert_eq!(fs::read(repo.output("a.png")).unwrap(), IMAGE.as_bytes());
}

#[test]
fn a_name_that_no_checkout_could_have_is_left_out() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("a.md", "Text")]);
    let tree = repo.git("rev-parse HEAD^{tree}");
    let id = (0..tree.trim().len()).step_by(2);
    let id: Vec<u8> = (id.map(|at| u8::from_str_radix(&tree[at..at + 2], 16).unwrap())).collect();
    let entry = |name| [format!("40000 {name}\0").as_bytes(), &id].concat();
    let entries = ["..", ".GIT", "b/../..", "fine"].map(entry).concat();
    fs::write(repo.beside("tree"), entries).unwrap();
    let odd = repo.git("hash-object -w -t tree --literally ../tree");
    let commit = repo.git(&format!("commit-tree -m Odd {}", odd.trim()));
    site(&repo, &["--rev", commit.trim()]);
    assert_eq!(repo.files_holding("<p>Text"), ["fine/a.html"]);
}

#[test]
fn links_to_the_forge_name_the_branch_or_else_the_commit() {
    needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(DAY, &[("a.md", "")]).git("tag v1");
    repo.git("remote add origin https://github.com/t/k");
    repo.git("update-ref refs/remotes/origin/next HEAD");
    let commit = format!("blob/{}", repo.git("rev-parse HEAD").trim());
    for (revision, place) in [
        ("HEAD", "edit/main"),
        ("next", "edit/next"),
        ("v1", &commit),
    ] {
        site(&repo, &["--rev", revision]);
        assert!(repo.page("a.html").contains(&format!("t/k/{place}/a.md")));
    }
}

#[test]
fn object_ids_may_be_sha256() {
    needs_git!();
    let repo = Repo::new(&[("mdtiles.yaml", "history: {dates: true, redirects: true}")]);
    repo.git("init -q -b main --object-format=sha256");
    repo.commit("2020-02-02", &[("a.md", "Text")])
        .git("mv a.md b.md");
    repo.commit(DAY, &[]).git("gc -q");
    site(&repo, &["--rev", "main"]);
    assert!(repo.page("b.html").contains("2020-02-02") && repo.page("a.html").contains("b.html"));
}
