//! `serve`, on the loopback address.

use std::fs;
use std::io::Write;

use crate::attachments::{ACTIVE_SVG, CLEAN_SVG};
use crate::server::Server;
use crate::support::{Repo, between, urls};

const BY_EVENTS_AND_BY_POLLING: [&[&str]; 2] = [&["--port", "0"], &["--port", "0", "--poll"]];

#[test]
fn answers_with_what_the_site_publishes_and_nothing_else() {
    let repo = Repo::new(&[
        ("README.md", "![v](v.mp4) [x](gone.md)"),
        ("v.mp4", "0123456789"),
        ("d/a.md", "kiln"),
        ("unlinked.txt", ""),
        (".env", ""),
    ]);
    let server = Server::on(&repo);
    assert!(
        server
            .get("/")
            .contains("README.md:1:13: warning[broken-link]")
    );
    let part = server.request("/v.mp4", "Host: localhost\r\nRange: bytes=2-4");
    assert!(
        part.starts_with("HTTP/1.1 206") && part.contains("video/mp4") && part.ends_with("\r\n234"),
        "{part}"
    );
    assert!(
        server.get("/d").contains("location: ./d/\r\n")
            && server.get("//d").contains("location: ../d/\r\n")
    );
    assert!(
        server
            .get("/_mdtiles/search/search.js")
            .contains("text/javascript")
    );
    for path in ["/unlinked.txt", "/.env", "/d/../.env", "/%2e%2e/repo/.env"] {
        let reply = server.get(path);
        assert!(
            reply.starts_with("HTTP/1.1 404") && reply.contains("<style>"),
            "{path}"
        );
    }
    assert!(
        server
            .request("/", "Host: example.com")
            .starts_with("HTTP/1.1 403")
    );
    assert!(!repo.source("_site").exists());
}

#[test]
fn follows_every_kind_of_change_by_events_and_by_polling() {
    for flags in BY_EVENTS_AND_BY_POLLING {
        let repo = Repo::new(&[("a.md", "one"), ("b.md", "")]);
        let server = Server::start(&repo, flags);
        repo.write("a.md.tmp", "renamed over");
        fs::rename(repo.source("a.md.tmp"), repo.source("a.md")).unwrap();
        server.wait_for("/a.html", "renamed over");
        repo.write("a.md", "# New title\n\n![i](i.svg)");
        server.wait_for("/b.html", "New title");
        repo.write("a.md", "# Third title\n\n![i](i.svg)");
        server.wait_for("/b.html", "Third title");
        server.wait_for("/_mdtiles/navigation.js", "Third title");
        repo.write("i.svg", "<svg/>");
        server.wait_for("/i.svg", "<svg/>");
        repo.write("new/deep/c.md", "brand new");
        server.wait_for("/new/deep/c.html", "brand new");
        fs::remove_dir_all(repo.source("new")).unwrap();
        repo.write("new/deep/c.md", "made again");
        server.wait_for("/new/deep/c.html", "made again");
        repo.write("new/deep/c.md", "still watched");
        server.wait_for("/new/deep/c.html", "still watched");
        let updates = server.updates();
        repo.write("navbar.md", "# Banner");
        server.wait_for("/a.html", "Banner");
        server.wait_until("the browser is told", || server.updates() > updates);
        repo.write(".gitignore", "b.md");
        server.wait_for("/b.html", "HTTP/1.1 404");
    }
}

#[test]
fn sees_a_save_that_keeps_size_and_time() {
    for flags in BY_EVENTS_AND_BY_POLLING {
        let repo = Repo::new(&[("a.md", "text 0")]);
        let modified = repo.source("a.md").metadata().unwrap().modified().unwrap();
        let server = Server::start(&repo, flags);
        for text in ["text 1", "text 2", "text 3"] {
            let mut file = fs::File::options()
                .write(true)
                .open(repo.source("a.md"))
                .unwrap();
            file.write_all(text.as_bytes()).unwrap();
            file.set_modified(modified).unwrap();
            server.wait_for("/a.html", text);
        }
    }
}

/// Windows does not let a folder go while it is a program's current one.
#[cfg(unix)]
#[test]
fn recovers_when_the_folder_is_made_again() {
    for flags in BY_EVENTS_AND_BY_POLLING {
        let repo = Repo::new(&[("d/a.md", "first")]);
        let server = Server::start(&repo, flags);
        fs::remove_dir_all(repo.source("")).unwrap();
        server.wait_for("/d/a.html", "HTTP/1.1 500");
        repo.write("d/a.md", "after a while");
        server.wait_for("/d/a.html", "after a while");
        fs::remove_dir_all(repo.source("")).unwrap();
        repo.write("d/a.md", "at once");
        server.wait_for("/d/a.html", "at once");
        fs::rename(repo.source(""), repo.beside("moved")).unwrap();
        repo.write("d/a.md", "in its place");
        server.wait_for("/d/a.html", "in its place");
        repo.write("d/a.md", "still watched");
        server.wait_for("/d/a.html", "still watched");
    }
}

#[test]
fn follows_what_git_ignores_from_outside_the_folder() {
    for flags in BY_EVENTS_AND_BY_POLLING {
        let repo = Repo::new(&[("d/README.md", ""), ("d/a.md", ""), ("d/b.md", "")])
            .with_origin("/nowhere");
        let server = Server::start(&repo, &[&["d"], flags].concat());
        repo.write(".git/info/exclude", "a.md");
        server.wait_for("/a.html", "HTTP/1.1 404");
        repo.write(".git/info/exclude", "");
        server.wait_for("/a.html", "HTTP/1.1 200");
        repo.write(".gitignore", "b.md");
        server.wait_for("/b.html", "HTTP/1.1 404");
    }
}

#[test]
fn every_url_is_relative_so_that_a_proxy_may_add_a_prefix() {
    let repo = Repo::new(&[("README.md", ""), ("d/e/a.md", "")]);
    let server = Server::on(&repo);
    let assert_relative = |path: &str, script: &str| {
        let urls = urls(&server.get(path));
        assert!(
            urls.contains(&format!("{script}_mdtiles/live/live.js")),
            "{path}: {urls:?}"
        );
        assert!(
            !urls.iter().any(|url| url.starts_with('/')),
            "{path}: {urls:?}"
        );
    };
    assert_relative("/", "./");
    assert_relative("/d/e/", "../../");
    assert_relative("/d/gone.html", "../");
    for (path, location) in [
        ("/d/e?q=1", "../d/e/?q=1"),
        ("/d/e/a.md", "../../d/e/a.html"),
    ] {
        assert_eq!(between(&server.get(path), "location: ", "\r\n"), location);
    }
    assert!(!server.get("/_mdtiles/live/live.js").contains("\"/_mdtiles"));
    repo.write("mdtiles.yaml", "title: [");
    server.wait_for("/", "HTTP/1.1 500");
    assert_relative("/d/e/a.html", "../../");
}

#[test]
fn serves_directory_urls_from_a_docs_folder_that_is_made_again() {
    let repo = Repo::new(&[
        ("mdtiles.yaml", "urls: directories\ndocs: all/en"),
        ("all/en/a/b.md", "kiln"),
    ]);
    let server = Server::on(&repo);
    assert!(server.get("/a/b/").contains("<p>kiln"));
    for path in ["/a/b", "/a/b.md"] {
        assert_eq!(between(&server.get(path), "location: ", "\r\n"), "../a/b/");
    }
    fs::remove_dir_all(repo.source("all/en")).unwrap();
    server.wait_for("/a/b/", "HTTP/1.1 500");
    repo.write("all/en/a/b.md", "oven");
    server.wait_for("/a/b/", "<p>oven");
}

#[test]
fn files_are_served_as_they_would_be_published_and_text_has_a_charset() {
    let repo = Repo::new(&[
        ("README.md", "![a](a.svg)"),
        ("a.svg", ACTIVE_SVG),
        ("b.txt", "é"),
        ("mdtiles.yaml", "copy: [b.txt]"),
    ]);
    let server = Server::on(&repo);
    let image = server.get("/a.svg");
    assert!(
        image.ends_with(CLEAN_SVG) && image.contains("content-type: image/svg+xml\r\n"),
        "{image}"
    );
    assert!(
        server
            .get("/b.txt")
            .contains("content-type: text/plain; charset=utf-8\r\n")
    );
}

#[test]
fn shows_a_broken_setting_until_it_is_mended() {
    let repo = Repo::new(&[("a.md", "fine text"), ("mdtiles.yaml", "title: [")]);
    let server = Server::on(&repo);
    server.wait_for("/a.html", "mdtiles.yaml:");
    repo.write(".theme/page.html", "{% if %}");
    repo.write("mdtiles.yaml", "theme: .theme");
    server.wait_for("/a.html", "page.html:1:");
    repo.write(".theme/page.html", "mended");
    server.wait_for("/a.html", "mended");
}

#[test]
fn only_a_save_makes_an_update() {
    let repo = Repo::new(&[
        ("README.md", "one"),
        (".gitignore", "target"),
        ("target/a.md", ""),
        ("main.c", ""),
    ]);
    let server = Server::on(&repo);
    [
        "target/a.md",
        ".git/index",
        "main.c",
        "new.c",
        "_site/index.html",
    ]
    .iter()
    .for_each(|path| repo.write(path, "noise"));
    fs::read(repo.source("README.md")).unwrap();
    repo.write(".next", "saved once");
    fs::rename(repo.source(".next"), repo.source("README.md")).unwrap();
    server.wait_for("/", "saved once");
    server.wait_for("/", ".1\"></script>");
    assert_eq!(server.updates(), 1);
}

#[test]
fn one_file_is_shown_within_its_repository_even_as_an_ignored_draft() {
    let files = [
        (".git/HEAD", ""),
        (".gitignore", "notes"),
        ("notes/a.md", "---\ndraft: true\n---\n[b](/b.md)"),
        ("notes/other.md", ""),
        ("b.md", ""),
    ];
    let repo = Repo::new(&files);
    let server = Server::start(&repo, &["notes/a.md", "--port", "0"]);
    assert_eq!(server.first_page, "notes/a.html");
    assert!(
        between(&server.get("/notes/a.html"), "<article", "</article>").contains("\"../b.html\"")
    );
    assert!(server.get("/notes/other.html").starts_with("HTTP/1.1 404"));
}

#[test]
fn a_taken_port_is_passed_over_unless_it_was_asked_for() {
    let repo = Repo::new(&[("a.md", "")]);
    let (first, second) = (Server::start(&repo, &[]), Server::start(&repo, &[]));
    assert_ne!(first.address, second.address);
    assert_eq!(
        repo.run(&[
            "serve",
            "--no-open",
            "--port",
            first.address.split_once(':').unwrap().1
        ])
        .status,
        2
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_cleanly() {
    let repo = Repo::new(&[("a.md", "")]);
    let mut server = Server::on(&repo);
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", server.child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(server.child.wait().unwrap().code(), Some(0));
}

#[test]
fn saving_an_included_file_updates_the_pages_that_use_it() {
    let page = "::include{file=../parts/a.txt}\n\n::include{file=../later/b.txt}";
    for flags in BY_EVENTS_AND_BY_POLLING {
        let repo = Repo::new(&[
            ("docs/README.md", page),
            ("docs/z/README.md", page),
            ("parts/a.txt", "Zebra"),
        ]);
        let repo = repo.with_origin("https://github.com/a/b");
        let server = Server::start(&repo, &[flags, &["docs"]].concat());
        server.wait_for("/", "<p>Zebra");
        assert!(!server.get("/z/").contains("Zebra"));
        repo.write("parts/a.txt", "Giraffe");
        server.wait_for("/", "<p>Giraffe");
        repo.write("later/b.txt", "Okapi");
        server.wait_for("/", "<p>Okapi");
    }
}

#[test]
fn a_revision_is_served_from_git_and_follows_its_branch() {
    crate::git::needs_git!();
    let repo = Repo::new(&[]);
    repo.commit(
        "2024-01-01",
        &[
            ("docs/a.md", "![i](i.png) First"),
            ("docs/i.png", "\0image"),
        ],
    );
    repo.git("branch next");
    repo.commit("2024-01-02", &[("docs/a.md", "Second")]);
    repo.git("rm -rq docs");
    let server = Server::start(&repo, &["docs", "--port", "0", "--rev", "next"]);
    assert!(server.get("/a.html").contains("First"));
    let image = server.get("/i.png");
    assert!(image.contains("image/png") && image.ends_with("\0image"));
    repo.git("branch -f next main");
    server.wait_for("/a.html", "Second");
}
