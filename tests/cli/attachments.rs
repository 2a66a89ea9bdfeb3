//! What is checked in a linked file, and taken out of it.

use base64::Engine;

use crate::support::Repo;

pub const ACTIVE_SVG: &str = "<svg onload='zebra()'><script>zebra()</script><circle/></svg>";
pub const CLEAN_SVG: &str = "<svg><circle/></svg>";

#[test]
fn an_svg_loses_what_is_active_unless_it_is_trusted_or_copied() {
    let inert = "<?xml version='1.0'?>\r\n<svg  a = 'b' ><!-- c --></svg >";
    for (config, expected) in [
        ("", CLEAN_SVG),
        ("markdown: {html: drop}", CLEAN_SVG),
        ("markdown: {html: trusted}", ACTIVE_SVG),
        ("copy: ['*.svg', '*.SVG']", ACTIVE_SVG),
    ] {
        let site = Repo::built(&[
            ("README.md", "![a](a.svg) [b](b.SVG) ![c](c.svg)"),
            ("a.svg", ACTIVE_SVG),
            ("b.SVG", ACTIVE_SVG),
            ("c.svg", inert),
            ("mdtiles.yaml", config),
        ]);
        assert_eq!(
            ["a.svg", "b.SVG", "c.svg"].map(|it| site.page(it)),
            [expected, expected, inert],
            "{config}"
        );
        let notes = site.try_build(&["--strict"]);
        assert_eq!(
            (
                notes.status,
                notes.log.contains("a.svg:1:1: note[dropped-html]")
            ),
            (0, expected == CLEAN_SVG)
        );
    }
}

#[test]
fn an_inlined_svg_is_cleaned_too() {
    let site = Repo::built(&[
        ("README.md", "![a](a.svg)"),
        ("a.svg", ACTIVE_SVG),
        ("mdtiles.yaml", "markdown: {images: inline}"),
    ]);
    let url = format!(
        "data:image/svg+xml;base64,{}",
        base64::engine::general_purpose::STANDARD.encode(CLEAN_SVG)
    );
    assert_eq!(site.links("index.html"), [url.as_str()]);
    assert!(
        site.run(&["render", "README.md", "--standalone"])
            .out
            .contains(&url)
    );
}

#[test]
fn an_lfs_pointer_gets_a_warning_however_it_is_published() {
    let pointer = format!(
        "version https://git-lfs.github.com/spec/v1\noid sha256:{}\nsize 12\n",
        "a".repeat(64)
    );
    for config in ["copy: [c.bin]", "copy: [c.bin]\nmarkdown: {images: inline}"] {
        let repo = Repo::new(&[
            ("README.md", "![a](a.png) [b](b.zip) [e](e.txt)"),
            ("a.png", &pointer),
            ("b.zip", &pointer),
            ("c.bin", &pointer),
            ("d.md", &pointer),
            ("unlinked.png", &pointer),
            ("e.txt", &format!("A pointer looks like this:\n{pointer}")),
            ("mdtiles.yaml", config),
        ]);
        assert_eq!(
            repo.findings(),
            ["a.png", "b.zip", "c.bin", "d.md"].map(|it| format!("{it}:1:1 lfs-pointer"))
        );
        assert!(
            repo.run(&["render", "README.md", "--standalone"])
                .log
                .contains("lfs-pointer")
        );
    }
}
