//! The three policies for raw HTML.

use super::*;
use crate::markdown::HtmlPolicy;

fn under(html: HtmlPolicy, text: &str) -> WholeDocument {
    parse(
        text,
        &Options {
            html,
            ..Options::new(Flavor::Mixed)
        },
    )
    .unwrap()
}

fn assert_html(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(html(text), *expected, "{text}");
    }
}

#[test]
fn what_readmes_use_survives() {
    assert_html(&[
        (
            "<details open><summary>a</summary>\n\n*b*\n\n</details>",
            "<details open=\"\"><summary>a</summary><p><em>b</em></p></details>",
        ),
        (
            "<picture><source media='(a)' srcset=b><img src=c></picture>",
            "<p><picture><source media=\"(a)\" srcset=\"b\"><img src=\"c\"></picture></p>",
        ),
        (
            "<a href=//a>\n\n![b](c)\n\n</a>",
            "<a href=\"//a\"><p><img src=\"c\" alt=\"b\"></p></a>",
        ),
        ("<a name=a>\n\nb", "<a name=\"a\"></a><p>b</p>"),
    ]);
}

#[test]
fn nothing_active_survives() {
    assert_html(&[
        (
            "<p onclick=a style=b class=c align=center>d",
            "<p align=\"center\">d</p>",
        ),
        ("a <script>b *c*</script> d", "<p>a <em></em> d</p>"),
        ("<svg>\n\n<a>b</a>\n\n    c\n</svg>\n\nd", "<p>d</p>"),
        (
            "<a href=' jav&#x09;ascript:a'>b</a> [c](data:text/html,d)",
            "<p><a>b</a> <a>c</a></p>",
        ),
        (
            "<div>\n<!-- a\n\n# b\n\n--> c\n</div>",
            "<div><p> c</p></div>",
        ),
    ]);
    assert_eq!(
        problems("a\n\n<iframe src=//b></iframe>"),
        ["3:1 dropped-html"]
    );
}

#[test]
fn types_and_placeholders_are_text() {
    for text in [
        "Vec<T> Box<B> Rc<P> Vec<Option<U>>",
        "cp <source> <input> <your name>",
        "a <script> tag",
        "<your name>",
    ] {
        assert_eq!(
            html(text),
            format!("<p>{}</p>", text.replace('<', "&lt;").replace('>', "&gt;"))
        );
    }
    assert_eq!(
        html("<B>a</b> Box<B> <b>c</b>"),
        "<p><b>a</b> Box&lt;B&gt; <b>c</b></p>"
    );
    assert_eq!(html_in(Flavor::Github, "Vec<T>"), "<p>Vec</p>");
}

#[test]
fn tags_are_balanced_as_a_browser_reads_them() {
    assert_html(&[
        ("</div></article>\n\na", "<p>a</p>"),
        ("<li><div><li></div>", "<li><div></div></li><li></li>"),
        ("<div><td>a</div>", "<div>a</div>"),
        (
            "<table><div><table></table></div>",
            "<table><tbody><tr><td><div><table></table></div></td></tr></tbody></table>",
        ),
        (
            "[<ab:c>](d)",
            "<p><a href=\"d\"></a><a href=\"ab:c\">ab:c</a></p>",
        ),
        (
            "<li><h1 id=a><li>",
            "<li><h1 id=\"a\"><a class=\"md-anchor\" href=\"#a\" aria-label=\"Permalink\"></a></h1></li><li></li>",
        ),
        ("a <div>b</div> c", "<p>a </p><div>b</div> c"),
        (
            "<div>\n\n* a</div>\n* b\n\nc",
            "<div><ul><li>a</li><li>b</li></ul></div><p>c</p>",
        ),
        (
            "<a href=//a>\n\n[b](//b)",
            "<a href=\"//a\"></a><p><a href=\"//b\">b</a></p>",
        ),
    ]);
}

#[test]
fn drop_warns_of_all_but_comments() {
    let page = under(
        HtmlPolicy::Drop,
        "a <b>b</b> <!-- c -->\n\n<div>\nd\n</div>\n\n<!-- e -->",
    );
    assert_eq!(html_of(&page), "<p>a b </p>");
    assert_eq!(problems_of(&page), ["1:3 dropped-html", "3:1 dropped-html"]);
}

#[test]
fn trusted_keeps_all_and_still_finds_links_anchors_and_titles() {
    let text =
        "<DIV onclick='a' id=b>&copy; <script>1 < 2</script><!-- c --><x-y src=\"d\"></DIV><i";
    let page = under(HtmlPolicy::Trusted, text);
    assert_eq!(html_of(&page), text);
    assert!(page.has_anchor("b") && page.links[0].url == "d" && !page.texts.text.contains('1'));
    assert_eq!(
        under(HtmlPolicy::Trusted, "<h1 class=a>b</h1>")
            .title
            .as_deref(),
        Some("b")
    );
    assert!(html_of(&under(HtmlPolicy::Trusted, "[a](javascript:b)")).contains("javascript:b"));
}
