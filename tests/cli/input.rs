//! Files as people save and name them, and files past the limits.

use crate::support::Repo;

#[test]
fn marks_and_line_ends_change_nothing() {
    let files = [
        (
            "mdtiles.yaml",
            "title: Café\ntheme: t\nextra_css: [x.css]\nexclude:\n  - skipped.md\n",
        ),
        ("gitiles.config", "[markdown]\n  smartquote = true\n"),
        (".gitignore", "ignored.md\n"),
        ("navbar.md", "* [Début](a.md)\n"),
        ("SUMMARY.md", "- [Crème](a.md)\n"),
        ("t/page.html", "<p>é</p>\n{{ page.title }}\n"),
        ("x.css", "p::after {\n content: 'é' }\n"),
        (
            "a.md",
            "---\ntitle: Crème\n---\n[TOC]\n\n## \"Façade\"\n\n*** note\nx\n***\n",
        ),
        ("skipped.md", ""),
        ("ignored.md", ""),
    ];
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replace('\n', "\r").into(),
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect()
        },
    ];
    let site = Repo::built(&files);
    let clean = site.files();
    for save in forms {
        files
            .iter()
            .for_each(|(path, text)| site.write(path, save(text)));
        assert!(site.build().contains("no warnings") && site.files() == clean);
    }
}

#[test]
fn a_legacy_code_page_is_read_and_named() {
    let site = Repo::new(&[]);
    site.write("a.md", b"Cr\xe8me br\xfbl\xe9e au caf\xe9");
    assert!(
        site.build().contains("a.md:1:3: warning[encoding]")
            && site.article("a.html").contains("Crème brûlée")
    );
}

#[cfg(unix)]
#[test]
fn awkward_names_are_linked_and_published() {
    let names = [
        ("a b", "a%20b"),
        ("100%", "100%25"),
        ("x%20y", "x%20y"),
        ("c#?", "c%23%3F"),
        ("設定", "設定"),
        ("e\u{301}", "\u{e9}"),
        ("\"<&>", "%22%3C&%3E"),
    ];
    let site = Repo::new(&[(
        "README.md",
        &names.map(|(_, url)| format!("[l]({url}.md)")).join(" "),
    )]);
    names
        .iter()
        .for_each(|(name, _)| site.write(&format!("{name}.md"), ""));
    site.build();
    assert_eq!((site.findings(), site.dead_links()), (vec![], vec![]));
}

#[test]
fn a_page_past_its_limit_fails_alone() {
    let site = Repo::new(&[
        ("mdtiles.yaml", "markdown: {input_limit: 1K}"),
        ("big.md", &"x".repeat(1025)),
        ("a.md", &"x".repeat(1024)),
    ]);
    let run = site.try_build(&[]);
    assert!(
        run.status == 1
            && run.log.contains("big.md:1:1: error[limit]")
            && run.log.contains("input_limit")
    );
    assert_eq!(site.published(), ["a.html", "index.html"]);
    assert_eq!(site.run(&["render", "big.md"]).status, 1);
}

#[test]
fn a_huge_source_file_is_published_without_a_page() {
    let site = Repo::new(&[
        ("README.md", "[l](big.log)"),
        ("big.log", &"line\n".repeat(500_000)),
    ]);
    assert!(site.build().contains("MAX_SOURCE_BYTES") && site.links("index.html") == ["big.log"]);
}
