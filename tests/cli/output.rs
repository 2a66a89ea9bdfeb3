//! The output folder belongs to the user.

use std::collections::BTreeMap;
use std::fs;
use std::process::Stdio;

use crate::support::{IMAGE, Repo, files_in, write};

fn many_pages(word: &str) -> Repo {
    let repo = Repo::new(&[("README.md", "# Site")]);
    (0..150).for_each(|n| {
        repo.write(
            &format!("{word}{}/{n}.md", n % 7),
            format!("# {word} {n}\n\n{}", "text ".repeat(200)),
        )
    });
    repo
}

fn fresh_site(repo: &Repo) -> BTreeMap<String, Vec<u8>> {
    assert_eq!(repo.run(&["build", "-o", "../fresh"]).status, 0);
    files_in(&repo.beside("fresh"))
}

#[test]
fn the_source_and_foreign_folders_are_refused() {
    let repo = Repo::new(&[("README.md", ""), ("docs/a.md", "")]);
    for folder in [".", "..", "new/../.", "README.md"] {
        assert_eq!(
            repo.run(&["build", "-o", folder, "--force"]).status,
            2,
            "{folder}"
        );
    }
    write(&repo.output("notes.txt"), "mine");
    assert!(repo.try_build(&[]).log.contains("--force") && repo.files().len() == 1);
    assert!(repo.try_build(&["--force"]).status == 0 && repo.page("notes.txt") == "mine");
}

#[test]
fn a_folder_that_holds_pages_is_refused_even_by_force() {
    let repo = Repo::new(&[
        ("README.md", "[a](docs/deep/a.md)"),
        ("docs/deep/a.md", ""),
        (".gitignore", "ignored/"),
        ("ignored/a.md", ""),
        ("public/a.txt", ""),
        ("public/.github/a.md", ""),
        ("mkdocs.yml", "site_name: Kiln"),
    ]);
    let before = files_in(&repo.source(""));
    for flags in [&[][..], &["--config", "mkdocs.yml"]] {
        let run = repo.run(&[&["build", "-o", "docs", "--force"], flags].concat());
        assert!(
            run.status == 2 && run.log.contains("it holds"),
            "{}",
            run.log
        );
        assert!(files_in(&repo.source("")) == before);
    }
    for folder in ["ignored", "public"] {
        assert_eq!(
            repo.run(&["build", "-o", folder, "--force"]).status,
            0,
            "{folder}"
        );
    }
    repo.write("public/README.md", "For the branch that holds the site");
    assert_eq!(repo.run(&["build", "-o", "public"]).status, 0);
}

#[test]
fn a_rebuild_touches_only_what_changed() {
    let site = Repo::built(&[
        ("a.md", "a"),
        ("old/b.md", "![i](i.png)"),
        ("old/i.png", IMAGE),
    ]);
    let times = || {
        site.files()
            .into_keys()
            .map(|path| site.output(&path).metadata().unwrap().modified().unwrap())
            .collect::<Vec<_>>()
    };
    let before = times();
    site.build();
    assert_eq!(times(), before);
    write(&site.output("CNAME"), "mine");
    fs::remove_file(site.source("old/b.md")).unwrap();
    site.build();
    assert!(site.published() == ["CNAME", "a.html", "index.html"] && !site.output("old").exists());
}

#[test]
fn a_template_that_fails_on_a_later_page_leaves_the_site_as_it_was() {
    let site = Repo::built(&[
        ("README.md", "# Home"),
        ("old/a.md", ""),
        ("mdtiles.yaml", "theme: t"),
        ("t/page.html", "{{ content }}"),
    ]);
    let before = site.files();
    fs::rename(site.source("old"), site.source("new")).unwrap();
    site.write(
        "t/page.html",
        "{% if page.previous %}{{ page.previous.titel }}{% endif %}",
    );
    let run = site.try_build(&[]);
    assert!(
        run.status == 2 && run.log.contains("page.html:1:") && !run.log.contains("Built"),
        "{}",
        run.log
    );
    assert!(site.files() == before);
    assert!(site.run(&["build"]).status == 2 && !site.source("_site").exists());
}

#[test]
fn a_file_and_a_folder_can_swap_places() {
    let site = Repo::built(&[("README.md", "[x](x)"), ("x", "text")]);
    fs::remove_file(site.source("x")).unwrap();
    site.write("x/a.md", "");
    site.build();
    assert_eq!(site.published(), ["index.html", "x/a.html", "x/index.html"]);
    fs::remove_dir_all(site.source("x")).unwrap();
    site.write("x", "text");
    site.build();
    assert_eq!(site.published(), ["index.html", "x", "x.html"]);
}

#[test]
fn the_thread_count_changes_no_byte() {
    let repo = many_pages("a");
    assert!(
        repo.command(&["build", "-o", "../out"])
            .env("RAYON_NUM_THREADS", "7")
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(
        repo.command(&["build", "-o", "../one"])
            .env("RAYON_NUM_THREADS", "1")
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(repo.files() == files_in(&repo.beside("one")));
}

#[test]
fn a_killed_build_leaves_whole_files_and_is_cleaned_up_after() {
    for folders_begun in [1, 4, 7] {
        let repo = many_pages("a");
        let complete = fresh_site(&repo);
        let mut build = repo
            .command(&["build", "-o", "../out"])
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while (0..7)
            .filter(|n| repo.output(&format!("a{n}")).exists())
            .count()
            < folders_begun
            && build.try_wait().unwrap().is_none()
        {}
        build.kill().unwrap();
        build.wait().unwrap();
        for (path, bytes) in repo
            .files()
            .iter()
            .filter(|(path, _)| complete.contains_key(*path) && !path.ends_with("journal"))
        {
            assert!(complete[path] == *bytes, "{path} is incomplete");
        }
        (0..7).for_each(|n| fs::remove_dir_all(repo.source(&format!("a{n}"))).unwrap());
        repo.build();
        assert!(
            repo.files() == fresh_site(&repo),
            "{:?}",
            repo.files().keys()
        );
    }
}

#[test]
fn two_builds_into_one_folder_take_turns() {
    let (one, two) = (many_pages("a"), many_pages("b"));
    let shared = one.output("");
    let start = |repo: &Repo| {
        repo.command(&["build", "-o", shared.to_str().unwrap()])
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    for mut build in [start(&one), start(&two)] {
        assert!(build.wait().unwrap().success());
    }
    assert!([fresh_site(&one), fresh_site(&two)].contains(&one.files()));
}

#[test]
fn a_list_of_format_1_is_understood_but_cannot_reach_outside() {
    let site = Repo::built(&[("README.md", "")]);
    let kept = [
        site.beside("victim"),
        site.output(".git/HEAD"),
        site.output("unlisted.html"),
    ];
    kept.iter()
        .chain([&site.output("stale.html")])
        .for_each(|path| write(path, ""));
    let files = [
        "stale.html",
        "../victim",
        "a/../../victim",
        kept[0].to_str().unwrap(),
        ".git/HEAD",
        "",
    ];
    write(
        &site.output("_mdtiles/files.json"),
        serde_json::json!({"format": 1, "files": files}).to_string(),
    );
    site.build();
    assert!(kept.iter().all(|path| path.exists()) && !site.output("stale.html").exists());
    write(&site.output("_mdtiles/files.json"), "<<<<<<< conflict");
    assert!(site.build().contains("no old file is deleted"));
}

#[cfg(unix)]
#[test]
fn symlinks_in_the_output_are_never_followed() {
    let site = Repo::built(&[("a.md", "new"), ("d/b.md", ""), ("gone/c.md", "")]);
    ["b.html", "c.html", "file"]
        .iter()
        .for_each(|name| write(&site.beside("victims").join(name), "mine"));
    let before = files_in(&site.beside("victims"));
    fs::remove_dir_all(site.source("gone")).unwrap();
    for (link, target) in [
        ("d", ""),
        ("gone", ""),
        ("_mdtiles/incomplete", ""),
        ("a.html", "file"),
        ("_mdtiles/journal", "file"),
        ("_mdtiles/files.json", "file"),
    ] {
        let _ = (
            fs::remove_dir_all(site.output(link)),
            fs::remove_file(site.output(link)),
        );
        std::os::unix::fs::symlink(site.beside("victims").join(target), site.output(link)).unwrap();
        let run = site.try_build(&[]);
        assert!(
            run.status == 1 && run.log.contains("`d` is a symlink"),
            "{}",
            run.log
        );
        assert_eq!(files_in(&site.beside("victims")), before, "{link}");
    }
    assert!(site.article("a.html").contains("new"));
    std::os::unix::fs::symlink("../elsewhere", site.source("_site")).unwrap();
    assert_eq!(site.run(&["build"]).status, 2);
}

/// A limit on file size makes a write fail half way, as a full disk does, and needs no privileges.
#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let site = Repo::built(&[("a.md", "old"), ("b.md", "old")]);
    site.write("a.md", "word ".repeat(100_000));
    site.write("b.md", "new");
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        "trap '' XFSZ; ulimit -f 200; exec \"$0\" build -o ../out",
        env!("CARGO_BIN_EXE_mdtiles"),
    ]);
    let run = crate::support::run(limited.current_dir(site.source("")));
    assert!(run.status == 1 && run.log.contains("a.html"), "{}", run.log);
    assert!(site.article("a.html").contains("old") && site.article("b.html").contains("new"));
    site.build();
    assert!(site.files() == fresh_site(&site));
}

#[cfg(unix)]
#[test]
fn an_unreadable_file_is_named_while_the_rest_is_built() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;
    let site = Repo::new(&[
        ("a.md", "[c](c.c)"),
        ("b.md", ""),
        ("c.c", ""),
        ("d/.gitignore", ""),
        ("d/e.md", ""),
    ]);
    let permit = |path, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    ["b.md", "c.c", "d/.gitignore"]
        .iter()
        .for_each(|path| permit(site.source(path), 0o000));
    let mut command = site.command(&["build", "-o", "../out"]);
    // Root reads everything, so there the build runs as nobody, from a copy that nobody may run.
    if fs::read(site.source("b.md")).is_ok() {
        permit(site.beside(""), 0o777);
        assert!(
            std::process::Command::new("cp")
                .arg(env!("CARGO_BIN_EXE_mdtiles"))
                .arg(site.beside(""))
                .status()
                .unwrap()
                .success()
        );
        command = std::process::Command::new(site.beside("mdtiles"));
        command
            .args(["build", "-o", "../out"])
            .current_dir(site.source(""))
            .uid(65534);
    }
    let run = crate::support::run(&mut command);
    assert!(
        run.status == 1
            && ["b.md", "c.c", "d"]
                .iter()
                .all(|name| run.log.contains(&format!("{name}:1:1: error[unreadable]"))),
        "{}",
        run.log
    );
    assert_eq!(site.published(), ["a.html", "index.html"]);
}
