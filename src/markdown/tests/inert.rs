//! The sanitizer's output, as a parser that follows the HTML standard builds it, holds nothing that runs.

use super::*;
use crate::fuzzing::inert::{self, ACTIVE_ELEMENTS};
use crate::markdown::HtmlPolicy;

const OTHER_ELEMENTS: &str = "a img video source p div table td select option title svg math mtext mglyph \
    annotation-xml foreignObject desc image body html details pre code B T";
const ATTRIBUTES: &[&str] = &[
    " onerror=a",
    "/onload=a",
    " ONCLICK='a'",
    " style='a:b'",
    " srcdoc=a",
    " href=javascript:a",
    " href=' JaVa&Tab;script&colon;a'",
    " href=\"&#1;javascript:a\"",
    " href=data:text/html,a",
    " src=vbscript:a",
    " xlink:href=javascript:a",
    " srcset='a 1x,javascript:a'",
    " poster=javascript:a",
    " title='\"><script>'",
    " title=\"</noscript><img onerror=a>\"",
    " id='--><img onerror=a>'",
    " encoding=text/html",
    " alt=`",
    " a='",
    " =",
];
const BETWEEN: &[&str] = &[
    "a",
    " ",
    "\n",
    "\n\n",
    "\0",
    "<",
    ">",
    "\"",
    "'",
    "&",
    "&lt;script&gt;",
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<![CDATA[",
    "]]>",
    "<?",
    "<!",
    "</",
    "`",
    "*",
    "$",
    "\n# ",
    "\n> ",
    "|\n-|-\n",
    "[a](javascript:a)",
    "[a](<java&#9;script:a>)",
    "<javascript:a>",
    "![\"><b onclick=a>](a '\" onload=a')",
    "\n```\"><script>\n",
    "{onclick=a}",
    "{: href=javascript:a}",
    "$\\text{<img onerror=a>}$",
];

fn active_parts(text: &str, options: &Options) -> Vec<String> {
    let mut html = String::new();
    if let Ok(page) = parse(text, options) {
        page.write_html(&mut html, |_| <Href>::AS_WRITTEN);
    }
    inert::active_parts(&html)
}

fn random_markup(rng: &mut fastrand::Rng) -> String {
    let names: Vec<&str> = ACTIVE_ELEMENTS
        .split(' ')
        .chain(OTHER_ELEMENTS.split(' '))
        .collect();
    let mut text = String::new();
    for _ in 0..rng.usize(1..14) {
        let name = if rng.u8(..4) == 0 {
            "a"
        } else {
            names[rng.usize(..names.len())]
        };
        match rng.u8(..5) {
            0 | 1 => {
                text.extend(["<", name]);
                text.extend((0..rng.usize(..3)).map(|_| ATTRIBUTES[rng.usize(..ATTRIBUTES.len())]));
                text.push_str([">", ">", ">", "/>", ""][rng.usize(..5)]);
            }
            2 => text.extend(["</", name, ">"]),
            _ => text.push_str(BETWEEN[rng.usize(..BETWEEN.len())]),
        }
    }
    text
}

#[test]
fn sanitized_html_holds_nothing_that_runs() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut active_if_trusted = 0;
    for _ in 0..3000 {
        let text = random_markup(&mut rng);
        let mut options = Options::new(
            rng.choice([
                Flavor::Mixed,
                Flavor::Github,
                Flavor::Gitiles,
                Flavor::Mkdocs,
                Flavor::Docusaurus,
                Flavor::Jekyll,
            ])
            .unwrap(),
        );
        options.html = HtmlPolicy::Sanitize;
        assert_eq!(
            active_parts(&text, &options),
            [""; 0],
            "{text:?} with {options:?}"
        );
        options.html = HtmlPolicy::Trusted;
        active_if_trusted += usize::from(!active_parts(&text, &options).is_empty());
    }
    assert!(
        active_if_trusted > 1000,
        "the texts are too tame: {active_if_trusted}"
    );
}
