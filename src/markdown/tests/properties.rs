//! What must hold for any text, tried on seeded mixtures of syntax.

use super::*;
use crate::forge::{Forge, Repository};
use crate::fuzzing::page::check_text as check;
use crate::markdown::HtmlPolicy;

const PIECES: &[&str] = &[
    "\n",
    "\n",
    "\n",
    "\n\n",
    "\n\n",
    " ",
    " ",
    "    ",
    "\t",
    "a",
    "b c",
    "é",
    "語",
    "1",
    "\0",
    "\\",
    "&amp;",
    "&#10;",
    "\"",
    "'",
    "# ",
    "## a",
    "\n### a\n",
    "\n---\n",
    "\n--\n",
    "\n===\n",
    "> ",
    "* ",
    "1. ",
    "- [x] ",
    "\n: ",
    "\n:",
    "`",
    "\n```\n",
    "*",
    "**",
    "_",
    "~",
    "~~",
    "[",
    "]",
    "(",
    ")",
    "](a.md)",
    "](javascript:a)",
    "![",
    "](a.mp4)",
    "[r]",
    "\n[r]: #a\n",
    "[^a]",
    "\n[^a]: ",
    "|",
    "||",
    "\na|b\n-|-\n",
    "[t]",
    "\n*** note\n",
    "***",
    "\n***\n",
    "\n|||---||| :2,3\n",
    "|||---|||",
    "\n[TOC]\n",
    ">>>",
    "\n>>>\n",
    "> [!TIP]",
    "{#a}",
    "{#md-fn-1}",
    "{+ ",
    " +}",
    "[- ",
    " -]",
    "$",
    "$$",
    "\n$$\n",
    "$a$",
    ":bug:",
    ":",
    "http://a.b/",
    "www.a.b",
    "a@b.c",
    "@",
    "#1",
    "ab12cd34",
    "`#f00`",
    "--",
    "...",
    "<<",
    ">>",
    "+++\n",
    "a: b",
    "<",
    ">",
    "</",
    "\n:::tip ",
    "\n::: code-group\n",
    "\n:::\n",
    "<Tabs>",
    "</Tabs>",
    "<TabItem label=",
    "</TabItem>",
    "<CodeBlock>",
    "</CodeBlock>",
    "<Badge text=a />",
    "<Box ",
    "/>",
    "{",
    "}",
    "{/*",
    "*/}",
    "\nimport Box from ",
    "{{ page.a",
    "}}",
    "{% raw",
    "{% highlight",
    "%}",
    "\n{: .note}\n",
    "\n{:toc}\n",
    "\n<<< ",
    "\n!> ",
    " [!code ++]",
    " ':include'",
    "<!--",
    "-->",
    "<div>",
    "</div>",
    "<p>",
    "</p>",
    "<li>",
    "</li>",
    "<ul>",
    "<dd>",
    "<table>",
    "</table>",
    "<td>",
    "<tr>",
    "<caption>",
    "<col>",
    "<h1>",
    "</h1>",
    "<h2 id=a>",
    "<a href=a>",
    "<a name=a>",
    "</a>",
    "<b>",
    "</b>",
    "<ruby>",
    "<rt>",
    "<pre>",
    "<code>",
    "</code>",
    "<details>",
    "</details>",
    "<hr>",
    "<br>",
    "<script>",
    "</script>",
    "<svg>",
    "</svg>",
    "<textarea>",
    "<iframe src=//a>",
    "<img src=a onerror=b ",
    "<img srcset='a, javascript:b'>",
    "<a href=javascript:a>",
    "<T>",
    "[[",
    "]]",
    "[[a|b]]",
    "- [~] ",
    "[x]",
    "\n>>>>\n",
    "\n>>> [!note] ",
    "\n[toc]\n",
    "{width=1}",
    "。",
    "مد",
    "<td name=a>",
    "\n```json:table\n{\"markdown\":true,\"items\":[{\"a\":\"<p>[^a]</td>\\n# a\"}]}\n```\n",
];

fn random_text(rng: &mut fastrand::Rng) -> String {
    (0..rng.usize(1..40))
        .map(|_| PIECES[rng.usize(..PIECES.len())])
        .collect()
}

pub(super) fn random_options(rng: &mut fastrand::Rng) -> Options {
    use Flavor::*;
    let mut options = Options::new(
        rng.choice([Mixed, Mixed, Mixed, Gitiles, Github, Gitlab, Commonmark])
            .unwrap(),
    );
    options.html = rng
        .choice([
            HtmlPolicy::Sanitize,
            HtmlPolicy::Sanitize,
            HtmlPolicy::Drop,
            HtmlPolicy::Trusted,
        ])
        .unwrap();
    options.repository = Some(Repository {
        url: "https://h.example/g/p".into(),
        branch: "main".into(),
        forge: Forge::Gitlab,
    });
    for name in Extension::names().filter(|_| rng.bool()) {
        options
            .extensions
            .set(Extension::from_name(name).unwrap(), true);
    }
    options
}

pub(super) fn shrink(mut text: String, fails: impl Fn(&str) -> bool) -> String {
    for length in [64, 16, 8, 5, 4, 3, 2, 1, 4, 3, 2, 1] {
        for at in (0..text.len()).rev() {
            let shorter = [
                &text[..text.floor_char_boundary(at)],
                &text[text.ceil_char_boundary(at + length)..],
            ]
            .concat();
            if fails(&shorter) {
                text = shorter;
            }
        }
    }
    text
}

#[test]
fn any_text_gives_inert_balanced_html_with_unique_ids() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..4000 {
        let (text, options) = (random_text(&mut rng), random_options(&mut rng));
        assert_eq!(check(&text, &options), Ok(()), "{text:?} with {options:?}");
    }
}
