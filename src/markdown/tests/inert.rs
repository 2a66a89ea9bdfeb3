//! The sanitizer's output, as a parser that follows the HTML standard builds it, holds nothing that runs.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use html5ever::tendril::{StrTendril, TendrilSink};
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName, local_name, ns, parse_document};

use super::*;
use crate::markdown::HtmlPolicy;

const ACTIVE_ELEMENTS: &str = "script style iframe frame frameset object embed applet base link meta form \
    textarea noscript noembed noframes xmp plaintext template set animate";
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

/// Notes each active thing that the parser makes. Where it goes in the tree does not matter.
#[derive(Default)]
struct Findings(RefCell<Vec<String>>);

type Handle = Rc<QualName>;

fn other_node() -> Handle {
    Rc::new(QualName::new(None, ns!(), local_name!("")))
}

impl Findings {
    fn judge(&self, attributes: &[Attribute]) {
        for Attribute { name, value } in attributes {
            let value = value.to_ascii_lowercase().replace(|c| c <= ' ', "");
            let is_script = |url: &str| {
                ["javascript:", "vbscript:", "data:text"]
                    .iter()
                    .any(|it| url.starts_with(it))
            };
            let is_active = match &*name.local {
                "href" | "src" | "poster" | "action" | "formaction" => is_script(&value),
                "srcset" => value.split(',').next().is_some_and(is_script),
                name => name.starts_with("on") || name == "srcdoc",
            };
            self.0
                .borrow_mut()
                .extend(is_active.then(|| format!("{}={value}", name.local)));
        }
    }
}

impl TreeSink for Findings {
    type Handle = Handle;
    type Output = Vec<String>;
    type ElemName<'a> = &'a QualName;

    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<Attribute>,
        _: ElementFlags,
    ) -> Handle {
        if ACTIVE_ELEMENTS
            .split(' ')
            .any(|active| active == &*name.local)
        {
            self.0.borrow_mut().push(name.local.to_string());
        }
        self.judge(&attributes);
        Rc::new(name)
    }
    fn add_attrs_if_missing(&self, _: &Handle, attributes: Vec<Attribute>) {
        self.judge(&attributes);
    }
    fn finish(self) -> Vec<String> {
        self.0.into_inner()
    }
    fn elem_name<'a>(&'a self, element: &'a Handle) -> &'a QualName {
        element
    }
    fn same_node(&self, one: &Handle, other: &Handle) -> bool {
        Rc::ptr_eq(one, other)
    }
    fn get_document(&self) -> Handle {
        other_node()
    }
    fn get_template_contents(&self, _: &Handle) -> Handle {
        other_node()
    }
    fn create_comment(&self, _: StrTendril) -> Handle {
        other_node()
    }
    fn create_pi(&self, _: StrTendril, _: StrTendril) -> Handle {
        other_node()
    }
    fn parse_error(&self, _: Cow<'static, str>) {}
    fn set_quirks_mode(&self, _: QuirksMode) {}
    fn append(&self, _: &Handle, _: NodeOrText<Handle>) {}
    fn append_before_sibling(&self, _: &Handle, _: NodeOrText<Handle>) {}
    fn append_based_on_parent_node(&self, _: &Handle, _: &Handle, _: NodeOrText<Handle>) {}
    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}
    fn remove_from_parent(&self, _: &Handle) {}
    fn reparent_children(&self, _: &Handle, _: &Handle) {}
}

fn active_parts(text: &str, options: &Options) -> Vec<String> {
    let mut html = String::from("<!DOCTYPE html><article>");
    if let Ok(page) = parse(text, options) {
        page.write_html(&mut html, |_| <Href>::AS_WRITTEN);
    }
    parse_document(Findings::default(), Default::default()).one(html)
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
