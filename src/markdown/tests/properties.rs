//! What must hold for any text, tried on seeded mixtures of syntax.

use std::collections::HashSet;

use html5gum::{Token, Tokenizer};

use super::*;
use crate::forge::{Forge, Repository};
use crate::markdown::element::Element;
use crate::markdown::{HtmlPolicy, parse_navbar, parse_summary};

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

/// Whether a browser would close or move an open element on meeting this one.
fn is_misplaced(name: &str, open: &[String]) -> bool {
    let is_open = |wanted: &str| open.iter().any(|it| it == wanted);
    let parent = open.last().map_or("", String::as_str);
    let is_block = name == "nav" || Element::from_name(name).is_some_and(|it| !it.is_inline());
    match name {
        "td" | "th" => parent != "tr",
        "tr" => !matches!(parent, "thead" | "tbody" | "tfoot"),
        "thead" | "tbody" | "tfoot" | "caption" | "colgroup" => parent != "table",
        "col" => parent != "colgroup",
        _ if matches!(
            parent,
            "table" | "thead" | "tbody" | "tfoot" | "tr" | "colgroup"
        ) =>
        {
            true
        }
        "a" => is_open("a"),
        "li" | "dd" if parent == name => true,
        _ => is_block && is_open("p"),
    }
}

/// Says what is wrong with the page, if anything.
pub(super) fn check(text: &str, options: &Options) -> Result<(), String> {
    drop(parse_summary(text));
    parse_navbar(text, options).ok();
    let Ok(page) = parse(text, options) else {
        return Ok(());
    };
    let (mut html, mut asked) = (String::new(), 0);
    page.write_html(&mut html, |_| {
        asked += 1;
        Href::broken(())
    });
    let require = |holds: bool, what: &str| {
        holds
            .then_some(())
            .ok_or_else(|| format!("{what} in {html:?}"))
    };
    require(asked == page.links.len(), "a link without a slot")?;
    require(
        page.headings
            .iter()
            .all(|it| page.has_anchor(&it.id) && page.text.is_char_boundary(it.text_offset)),
        "a lost heading",
    )?;
    if options.html == HtmlPolicy::Trusted {
        return Ok(());
    }
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let (mut open, mut ids, mut targets) = (Vec::new(), HashSet::new(), Vec::new());
    for Ok(token) in Tokenizer::new(&html) {
        match token {
            Token::StartTag(tag) => {
                let name = string(&tag.name);
                require(
                    !["script", "iframe", "textarea"].contains(&name.as_str()),
                    "an active element",
                )?;
                require(
                    !is_misplaced(&name, &open),
                    &format!("a misplaced <{name}>"),
                )?;
                let is_authors = tag
                    .attributes
                    .values()
                    .any(|value| string(value).contains("md-broken"));
                for (key, value) in tag
                    .attributes
                    .iter()
                    .map(|(key, value)| (string(key), string(value)))
                {
                    let is_url = ["href", "src", "srcset"].contains(&key.as_str());
                    let is_script =
                        is_url && value.split(", ").any(|url| url.starts_with("javascript:"));
                    require(!key.starts_with("on") && !is_script, "an active attribute")?;
                    if key == "href" && value.starts_with('#') && !is_authors {
                        targets.push(
                            percent_encoding::percent_decode_str(&value[1..])
                                .decode_utf8_lossy()
                                .into_owned(),
                        );
                    }
                    require(
                        !matches!(key.as_str(), "id" | "name") || ids.insert(value),
                        "a repeated id",
                    )?;
                }
                if !tag.self_closing && !Element::from_name(&name).is_some_and(Element::is_void) {
                    open.push(name);
                }
            }
            Token::EndTag(tag) => {
                require(open.pop() == Some(string(&tag.name)), "a stray end tag")?
            }
            _ => {}
        }
    }
    require(open.is_empty(), "an open element")?;
    require(
        targets.iter().all(|target| ids.contains(target)),
        "a generated link to nowhere",
    )?;
    require(
        page.anchors()
            .all(|name| ids.contains(name) || name.contains('\r')),
        "an anchor that is not there",
    )
}

#[test]
#[ignore = "fuzzes for three minutes"]
fn fuzz() {
    let seed = fastrand::u64(..);
    let mut rng = fastrand::Rng::with_seed(seed);
    let (start, mut runs) = (std::time::Instant::now(), 0);
    let mut text = String::new();
    while start.elapsed().as_secs() < 180 {
        let at = text.floor_char_boundary(rng.usize(..=text.len()));
        match rng.u8(..10) {
            _ if text.len() > 400 => text = random_text(&mut rng),
            0..3 => drop(text.drain(at..text.ceil_char_boundary(at + rng.usize(..6)))),
            3 => text.insert(at, rng.char('\0'..='~')),
            _ => text.insert_str(at, PIECES[rng.usize(..PIECES.len())]),
        }
        text.retain(|c| c != '\r');
        let options = random_options(&mut rng);
        let fails = |text: &str| {
            !std::panic::catch_unwind(|| check(text, &options)).is_ok_and(|it| it.is_ok())
        };
        if fails(&text) {
            let text = shrink(text, fails);
            eprintln!("{text:?} with {options:?}");
            panic!(
                "{:?} after {runs} runs from seed {seed}",
                check(&text, &options)
            );
        }
        runs += 1;
    }
    eprintln!("{runs} runs");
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
