//! What a document says about its page: title, text, anchors, links and limits.

use super::*;
use crate::markdown::LinkKind;

fn ids(flavor: Flavor, text: &str) -> Vec<String> {
    let page = parse(text, &Options::new(flavor)).unwrap();
    page.document
        .headings
        .into_iter()
        .map(|heading| heading.id)
        .collect()
}

#[test]
fn the_title_is_the_first_h1_of_any_kind() {
    assert_eq!(
        document("## a\n# B `c` &amp; d\n# e").title.as_deref(),
        Some("B c & d")
    );
    assert_eq!(
        document("<h1 align=center>\n  Tide <b>log</b>\n</h1>")
            .title
            .as_deref(),
        Some("Tide log")
    );
    assert_eq!(document("# ![Logo](l.png)").title.as_deref(), Some("Logo"));
    assert!(!document("---\ntitle: a\n---").has_title_heading);
}

#[test]
fn the_summary_skips_badges_and_notes() {
    let page = document(
        "# T\n[![ci](a)](b) | [Docs](c)\n\n> [!NOTE]\n> No.\n\n* No.\n\nLogs\n[tides](d).",
    );
    assert_eq!(page.summary.as_deref(), Some("Logs tides."));
    let long = document(&"wörd ".repeat(50)).document.summary.unwrap();
    assert!(long.ends_with("wörd…") && long.chars().count() <= 160);
}

#[test]
fn headings_point_into_the_text() {
    let page = document("a\n## B\nc *d*\n\n    e\n## F\n* g\n* h");
    assert_eq!(page.texts.text, "a\nc d\ne\ng\nh\n");
    assert_eq!(
        page.headings
            .iter()
            .map(|it| it.text_offset)
            .collect::<Vec<_>>(),
        [2, 8]
    );
}

#[test]
fn each_flavor_names_twins_its_own_way() {
    let text = "# T\n## A & b\n### X\n## C\n### X\n### X";
    assert_eq!(
        ids(Flavor::Gitiles, text),
        ["T", "A-b", "A-b-X", "C", "C-X-1", "C-X-2"]
    );
    assert_eq!(
        ids(Flavor::Github, text),
        ["t", "a--b", "x", "c", "x-1", "x-2"]
    );
    assert_eq!(
        ids(Flavor::Gitlab, text),
        ["t", "a--b", "x", "c", "x-1", "x-2"]
    );
    let page = document(text);
    assert!(
        ["A-b", "a--b", "a-b", "c-x-2", "x-2"]
            .iter()
            .all(|name| page.has_anchor(name))
    );
}

#[test]
fn mixed_falls_back_to_github_and_then_to_a_word() {
    assert_eq!(
        ids(Flavor::Mixed, "# `run` it\n# Größe\n# ?\n# !"),
        ["run-it", "größe", "section", "section-1"]
    );
    assert_eq!(ids(Flavor::Github, "# :bug: Bugs"), ["bug-bugs"]);
}

#[test]
fn a_line_break_is_no_part_of_an_anchor() {
    assert_eq!(ids(Flavor::Gitiles, "a\nb\n==="), ["ab"]);
}

#[test]
fn explicit_anchors_come_first_and_only_once() {
    let text = "## Setup\n## b {#Setup}\n## c <a name=Setup></a>";
    assert_eq!(ids(Flavor::Mixed, text), ["Setup-1", "Setup", "c"]);
    assert_eq!(problems(text), ["3:6 duplicate-anchor"]);
}

#[test]
fn the_themes_prefix_is_avoided_and_links_follow() {
    let page = document("<div id=md-search></div>\n\n[a](#md-search)");
    assert_eq!(
        html_of(&page),
        "<div id=\"user-md-search\"></div><p><a href=\"#user-md-search\">a</a></p>"
    );
    assert!(page.has_anchor("md-search"));
}

#[test]
fn local_links_have_positions_and_slots() {
    let page = document(
        "é [a](a\\_b.md) [x](https://x) [y](//y)\n\n> <p>\n> <img src=c.png#gh-dark-mode-only srcset='d.png 2x, e.png'>",
    );
    let found: Vec<_> = page
        .links
        .iter()
        .map(|it| {
            (
                it.url.as_str(),
                it.kind,
                it.position.line,
                it.position.column,
            )
        })
        .collect();
    let image = |url| (url, LinkKind::Image, 4, 3);
    assert_eq!(
        found,
        [
            ("a_b.md", LinkKind::Hyperlink, 1, 3),
            image("c.png"),
            image("d.png"),
            image("e.png")
        ]
    );
    let mut html = String::new();
    page.write_html(&mut html, |link| match link.url.as_str() {
        "a_b.md" | "d.png" => Href::broken(()),
        url => Href::url(format!("\"&/{url}")),
    });
    assert!(
        html.contains("<a href=\"a_b.md\" class=\"md-broken\">"),
        "{html}"
    );
    assert!(html.contains("src=\"%22&amp;/c.png\" srcset=\"d.png 2x, %22&amp;/e.png\" class=\"md-only-dark md-broken\">"), "{html}");
}

#[test]
fn code_blocks_name_their_mode() {
    let options = Options {
        code_classes: "cm-s-a".into(),
        default_mode: Some("rust".into()),
        ..Options::new(Flavor::Mixed)
    };
    assert!(
        html_with(&options, "    fn")
            .starts_with("<pre class=\"CodeMirror cm-s-a\" data-mode=\"rust\"><code><span")
    );
    let plain = Options {
        highlight: false,
        ..options
    };
    assert!(
        html_with(&plain, &format!("```rust\n{}", "<".repeat(31)))
            .contains("\"none\" tabindex=\"0\"><code>&lt;")
    );
}

#[test]
fn a_null_character_is_replaced() {
    assert_eq!(ids(Flavor::Gitiles, "# a {#\0}"), ["\u{fffd}"]);
}

#[test]
fn limits_are_named() {
    for unit in ["> ", "*** note\n", "- "] {
        assert!(
            refusal(&(unit.repeat(300) + "a")).contains("MAX_NESTING"),
            "{unit}"
        );
    }
    assert!(refusal(&">".repeat(2000)).contains("MAX_PREFIX_BYTES"));
    assert_eq!(problems(&"<div>".repeat(300)), ["1:1001 limit"]);
    assert_eq!(
        problems(&format!("[a] [a] [a] [a]\n\n[a]: {}", "b".repeat(40_000))),
        ["1:9 limit"]
    );
}

#[test]
fn each_extension_is_in_the_benchmark_of_repeated_patterns() {
    let table = include_str!("../../../benches/site/patterns.toml");
    let rows = table.split("[\"").skip(1);
    let named = rows.filter_map(|row| row.split('"').nth(2));
    let tried: Vec<_> = named.flat_map(str::split_whitespace).collect();
    let untried = Extension::names().filter(|name| !tried.contains(name));
    assert_eq!(Vec::from_iter(untried), [""; 0]);
}
