//! The anchors and raw HTML that work on a forge.

use super::*;
use crate::markdown::HtmlPolicy;

/// Each heading's id, then its aliases.
fn anchors(flavor: Flavor, text: &str) -> Vec<String> {
    let page = parse(text, &Options::new(flavor)).unwrap();
    assert_eq!(problems_of(&page), [""; 0]);
    let html = html_of(&page);
    let ids = |heading: &str| {
        let ids = heading.split(" id=\"").skip(1);
        let ids: Vec<_> = ids.filter_map(|it| it.split('"').next()).collect();
        ids.join(" ")
    };
    html.split("<h").skip(1).map(ids).collect()
}

#[test]
fn gitlab_has_todays_ids_and_keeps_the_older_ones() {
    assert_eq!(
        anchors(
            Flavor::Gitlab,
            "## A & B\n## An :owl: here\n## A & B\n## :bug:\n## C"
        ),
        [
            "a--b a-b",
            "an-owl-here an-here",
            "a--b-1 a-b-1",
            "bug section",
            "c"
        ]
    );
}

#[test]
fn github_drops_numbers_that_are_no_digits() {
    let text = "## O(n²) cost\n## 👩\u{200d}💻 Dev";
    assert_eq!(
        anchors(Flavor::Github, text),
        ["on-cost on²-cost", "\u{200d}-dev -dev"]
    );
    assert_eq!(
        anchors(Flavor::Mixed, text)[0],
        "on²-cost O_n_cost o_n_cost on-cost"
    );
}

#[test]
fn gitiles_numbers_headings_that_share_an_explicit_name() {
    assert_eq!(
        anchors(Flavor::Gitiles, "## a {#x}\n## b {#x}\n## c {#y}"),
        ["x-1 x", "x-2 b", "y"]
    );
}

#[test]
fn a_name_is_an_anchor_on_any_element() {
    let text = "<h3 name=a>How?</h3>\n<table name=b><tr name=c><td name=d>1</table>\n\n\
        [<img name=e src=//i>](//l) <span NAME=f></span> <b name=f></b> <input name=g>";
    for html in [HtmlPolicy::Sanitize, HtmlPolicy::Trusted] {
        let options = Options {
            html,
            ..Options::new(Flavor::Mixed)
        };
        let page = parse(text, &options).unwrap();
        for name in ["How", "a", "b", "c", "d", "e", "f"] {
            let count = html_of(&page).matches(&format!(" id=\"{name}\"")).count();
            assert!(
                page.has_anchor(name) && count == 1,
                "{name} in {}",
                html_of(&page)
            );
        }
        assert!(!page.has_anchor("g"));
    }
}

#[test]
fn the_link_around_an_image_may_name_a_colour_scheme() {
    assert_eq!(
        html("[![](//a)](//b#gh-dark-mode-only)[![](//c)](#gh-light-mode-only)[d](#only-dark)"),
        "<p><a href=\"//b\" class=\"md-only-dark\"><img src=\"//a\" alt=\"\"></a>\
         <a href=\"#\" class=\"md-only-light\"><img src=\"//c\" alt=\"\"></a><a href=\"#only-dark\">d</a></p>"
    );
    let trusted = Options {
        html: HtmlPolicy::Trusted,
        ..Options::new(Flavor::Mixed)
    };
    assert!(html_with(&trusted, "<a href='//b#gh-dark-mode-only'>c</a>").contains("md-only-dark"));
}
