use crate::markdown::Flavor::{self, Docusaurus, Vitepress};
use crate::markdown::expand::tests::{messages, page_among};
use crate::markdown::tests::{html, html_in, html_of};
use crate::markdown::{Options, parse};

/// Each text reads as its counterpart does in `mixed`.
fn alike(flavor: Flavor, pairs: &[(&str, &str)]) {
    for (text, plain) in pairs {
        assert_eq!(html_in(flavor, text), html(plain), "{text}");
    }
}

#[test]
fn statements_and_comments_go_and_expressions_stay() {
    alike(
        Docusaurus,
        &[
            (
                "import {\n a,\n} from 'a';\nexport const B = () => (\n\n<b>it's</b>\n);\n\nc",
                "c",
            ),
            (
                "import the file\n\na\nimport b from 'b'",
                "import the file\n\na\nimport b from 'b'",
            ),
            (
                "{/* a\n\nb */}\nc{' '}d {1 + e} {'*f*'}",
                "c d {1 + e} \\*f\\*",
            ),
            (
                "`{/* a */} <B/>` \\<C/>\n```\n<D/>\nimport a from 'a'\n```",
                "`{/* a */} <B/>` \\<C/>\n```\n<D/>\nimport a from 'a'\n```",
            ),
            ("```mdx-code-block\nimport a from 'a'\n```\nb", "b"),
            ("Vec<T> and <NAME>", "Vec<T> and <NAME>"),
        ],
    );
    let page = parse(
        "# A {/* #b */}\n# C \\{#d\\}\n# E <!-- #f -->",
        &Options::new(Docusaurus),
    )
    .unwrap();
    let ids: Vec<_> = page.headings.iter().map(|it| it.id.as_str()).collect();
    assert_eq!(ids, ["b", "d", "f"]);
}

#[test]
fn indentation_in_a_component_is_not_code() {
    alike(
        Docusaurus,
        &[
            (
                "<Aa>\n    <Bb>\n        a\n\n        - b\n            - c\n\n          ```\n           d\n          ```\n\n              e\n    </Bb>\n</Aa>\nf\n\n    g",
                "a\n\n- b\n  - c\n\n  ```\n   d\n  ```\n\n  e\n\nf\n\n    g",
            ),
            (
                "1. a\n\n   <Admonition type=\"tip\" title=\"*b*\">\n       c\n   </Admonition>\n2. d",
                "1. a\n\n   :::tip \\*b\\*\n   c\n   :::\n2. d",
            ),
            (
                "> <Admonition>a</Admonition> b",
                "> :::note\n> a\n> :::\n> b",
            ),
        ],
    );
}

#[test]
fn tabs_take_labels_and_the_default_from_either_tag() {
    let text = "<Tabs defaultValue=\"b\"\n values={[{label: 'A', value: 'a'}]}>\n<TabItem value=\"a\">\n- x</TabItem><TabItem value='b'>y</TabItem>\n</Tabs>";
    alike(
        Docusaurus,
        &[(
            text,
            ":::tabs\n:::tab A\n- x\n:::\n:::tab b {default}\ny\n:::\n:::",
        )],
    );
}

#[test]
fn elements_hold_markdown_and_may_be_written_as_jsx() {
    alike(
        Docusaurus,
        &[
            (
                "<pre>\n  <code>\n    *a*\n</code></pre>",
                "<pre>\n  <code>\n    *a*\n</code></pre>",
            ),
            ("<pre>{`*a* <b>`}</pre>", "<pre>*a* &lt;b></pre>"),
            (
                "<details>\n  <summary>`a`</summary>\n  - *b*\n</details>\nc",
                "<details><summary><code>a</code></summary>\n\n- *b*\n\n</details>\n\nc",
            ),
            (
                "<table><tr><td>-</td><td>*a*</td></tr></table>",
                "<table><tr><td>-</td><td><em>a</em></td></tr></table>",
            ),
            (
                "a | b\n-|-\n| <div>c</div> | d",
                "a | b\n-|-\n| <div>c</div> | d",
            ),
            (
                "import b from './b.png'\n\na <img style={{a: 1}}\n src={b} width={3} /> <Link to={useBaseUrl('/c')}>d</Link> [e](@site/e.md)",
                "a <img src=\"./b.png\" width=3> <a href=\"/c\">d</a> [e](/e.md)",
            ),
            (
                "<CodeBlock language=\"js\" title=\"a\">\n  {`b\n  <c/>`}\n</CodeBlock>",
                "```js title=a\nb\n  <c/>\n```",
            ),
        ],
    );
}

#[test]
fn partials_are_included_with_their_own_imports_and_links() {
    let files = [
        (
            "d/a.mdx",
            "import B from './p/_b.mdx'\nimport No from './no.md'\n\n- <B />\n\n<No />",
        ),
        (
            "d/p/_b.mdx",
            "---\nx: 1\n---\nimport C from '!!raw-loader!@site/c.js'\n\n[b](b.md)\n\n<CodeBlock>{C}</CodeBlock>\n",
        ),
        ("c.js", "c()\n"),
    ];
    let page = page_among(&Options::new(Docusaurus), &files);
    assert!(
        html_of(&page).ends_with("<code>c()</code></pre></li></ul>"),
        "{}",
        html_of(&page)
    );
    assert_eq!(page.links[0].url, "p/b.md");
    assert_eq!(
        messages(&page),
        [":6:1 cannot include `./no.md`: there is no file `d/no.md`"]
    );
}

#[test]
fn an_unknown_component_keeps_its_text_and_is_named_once() {
    let text = "<Card title=\"a\" href=\"//b\" size={3}>*c*</Card>\n\n<Card />";
    let page = page_among(&Options::new(Docusaurus), &[("a.mdx", text)]);
    assert_eq!(html_of(&page), "<p><a href=\"//b\">a</a> <em>c</em></p>");
    assert_eq!(
        messages(&page),
        [":1:1 the component `<Card>` is not run; its text is shown"]
    );
}

#[test]
fn vue_has_badges_and_a_program_of_its_own() {
    let text = "---\nk: v\n---\n<script setup>\nimport a from 'a'\n\n</script>\n\n# A <Badge type=\"info\" text=\"b\" />\n\n\
                <my-box :a=\"1\" @b=\"c\">\n<template #d>{{ $frontmatter.k }} {{ e }}</template>\n</my-box>";
    let page = parse(text, &Options::new(Vitepress)).unwrap();
    assert_eq!(
        (page.title.as_deref(), page.headings[0].id.as_str()),
        (Some("A"), "a")
    );
    let html = html_of(&page);
    assert!(
        html.contains("<span class=\"md-badge md-badge-info\">b</span>"),
        "{html}"
    );
    assert!(
        html.ends_with("<p>v {{ e }}</p>") && page.problems.len() == 1,
        "{html}"
    );
}
