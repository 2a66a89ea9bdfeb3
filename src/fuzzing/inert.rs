//! What would run in HTML, as a parser that follows the standard builds it.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use html5ever::tendril::{StrTendril, TendrilSink};
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName, local_name, ns, parse_document};

pub(crate) const ACTIVE_ELEMENTS: &str = "script style iframe frame frameset object embed applet base link meta form \
    textarea noscript noembed noframes xmp plaintext template set animate";

pub(crate) fn active_parts(fragment: &str) -> Vec<String> {
    let page = format!("<!DOCTYPE html><article>{fragment}");
    parse_document(Findings::default(), Default::default()).one(page)
}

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
