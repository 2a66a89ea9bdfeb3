//! The extensions. Each is one file with a `DEFINITION`, and one name in the list below.

mod abbreviations;
mod admonish;
mod alerts;
mod annotations;
mod apiblocks;
mod attrlist;
mod autolink;
mod bangincludes;
mod blocknote;
mod callouts;
mod cjkbreaks;
mod cjkemphasis;
mod codenotation;
mod codepipes;
mod colorchips;
mod components;
mod containers;
mod critic;
mod deflist;
mod directives;
pub(super) mod docsify;
mod emoji;
mod fencedquote;
mod fencemarks;
mod fenceoptions;
mod footnotes;
mod frontmatter;
mod ghthematicbreak;
mod hardbreaks;
mod headingattributes;
mod hero;
mod hiddenlines;
mod highlightcomments;
mod icons;
mod imagesize;
mod include;
mod includemarkdown;
mod inlinecode;
mod inlinediff;
mod insert;
mod jsontable;
mod keys;
mod kramdown;
mod kroki;
mod liquid;
mod macros;
mod mark;
mod markdowninhtml;
mod math;
mod mathjax;
mod media;
mod mermaid;
mod metalines;
mod multicolumn;
mod namedanchor;
mod namedblocks;
mod npm2yarn;
mod pythonblocks;
mod pythonfootnotes;
mod pythonlinks;
mod quotecallouts;
mod references;
pub(super) mod safehtml;
mod smartquote;
mod snippets;
mod strikethrough;
mod subscript;
mod superscript;
mod symbols;
mod tabanchors;
mod tablecaptions;
mod tables;
mod tablespans;
mod tabs;
mod tasklist;
mod termanchors;
mod texbrackets;
mod tightheadings;
mod toc;
mod toccomment;
mod typography;
mod vueincludes;
pub(super) mod wikilinks;

use std::fmt;

use super::Flavor;
use super::code_block::CodeBlock;
use super::context::Context;
use super::expand::Rewriter;
use super::head::Head;
use super::headings::Entry;
use super::inline::Matcher;
use super::markers::{Recognizer, Setup};
use super::node::{Node, Nodes};

/// Hooks of one kind run in this order.
const ALL: &[&Definition] = &[
    &include::DEFINITION,
    &includemarkdown::DEFINITION,
    &macros::DEFINITION,
    &bangincludes::DEFINITION,
    &snippets::DEFINITION,
    &directives::DEFINITION,
    &liquid::DEFINITION,
    &kramdown::DEFINITION,
    &docsify::DEFINITION,
    &vueincludes::DEFINITION,
    &components::MDX,
    &components::VUE,
    &containers::ENDS,
    &hero::DEFINITION,
    &admonish::DEFINITION,
    &hiddenlines::DEFINITION,
    &headingattributes::DEFINITION,
    &mathjax::DEFINITION,
    &toccomment::DEFINITION,
    &termanchors::DEFINITION,
    &markdowninhtml::DEFINITION,
    &pythonblocks::DEFINITION,
    &codepipes::DEFINITION,
    &critic::DEFINITION,
    &pythonlinks::DEFINITION,
    &tightheadings::DEFINITION,
    &texbrackets::DEFINITION,
    &tables::DEFINITION,
    &strikethrough::DEFINITION,
    &wikilinks::DEFINITION,
    &math::DEFINITION,
    &autolink::DEFINITION,
    &toc::DEFINITION,
    &blocknote::DEFINITION,
    &multicolumn::DEFINITION,
    &namedanchor::DEFINITION,
    &ghthematicbreak::DEFINITION,
    &safehtml::DEFINITION,
    &tasklist::DEFINITION,
    &alerts::DEFINITION,
    &emoji::DEFINITION,
    &mermaid::DEFINITION,
    &kroki::DEFINITION,
    &metalines::DEFINITION,
    &frontmatter::DEFINITION,
    &deflist::DEFINITION,
    &imagesize::DEFINITION,
    &media::DEFINITION,
    &fencedquote::DEFINITION,
    &inlinediff::DEFINITION,
    &colorchips::DEFINITION,
    &references::DEFINITION,
    &references::NAMED,
    &keys::DEFINITION,
    &symbols::DEFINITION,
    &smartquote::DEFINITION,
    &typography::DEFINITION,
    &tablecaptions::DEFINITION,
    &tablespans::DEFINITION,
    &callouts::DEFINITION,
    &quotecallouts::DEFINITION,
    &tabs::DEFINITION,
    &containers::DEFINITION,
    &fenceoptions::DEFINITION,
    &fencemarks::DEFINITION,
    &highlightcomments::DEFINITION,
    &codenotation::DEFINITION,
    &npm2yarn::DEFINITION,
    &namedblocks::DEFINITION,
    &apiblocks::DEFINITION,
    &mark::DEFINITION,
    &insert::DEFINITION,
    &superscript::DEFINITION,
    &subscript::DEFINITION,
    &icons::DEFINITION,
    &inlinecode::DEFINITION,
    &attrlist::DEFINITION,
    &annotations::DEFINITION,
    &tabanchors::DEFINITION,
    &abbreviations::DEFINITION,
    &hardbreaks::DEFINITION,
    &pythonfootnotes::DEFINITION,
    &footnotes::DEFINITION,
    &jsontable::DEFINITION,
    &cjkemphasis::DEFINITION,
    &cjkbreaks::DEFINITION,
];

const _: () = assert!(ALL.len() <= u128::BITS as usize);

pub(super) type Pass = for<'a> fn(&mut Nodes<'a>, &mut Context<'a>);
type OutlinePass = fn(&mut [Node], &[Entry], &mut Context);

/// An extension's name, and its hooks in the order that a page meets them.
pub(super) struct Definition {
    name: &'static str,
    /// The flavors that have it on. `Mixed` stands for those that add to it too.
    flavors: &'static [Flavor],
    pub head: Option<fn(&str) -> Option<Head>>,
    pub rewrite: Option<Rewriter>,
    pub marker: Option<Recognizer>,
    /// For markers that start with another byte.
    pub second_marker: Option<Recognizer>,
    pub set_up: Option<fn(&str, &mut Setup)>,
    /// Gives a code block its title, marks and numbers.
    pub code: Option<fn(&mut CodeBlock, &Context)>,
    pub before_html: Option<Pass>,
    pub inline: Option<Matcher>,
    pub after_inline: Option<Pass>,
    pub after_anchors: Option<OutlinePass>,
}

impl Definition {
    const fn new(name: &'static str, flavors: &'static [Flavor]) -> Definition {
        Definition {
            name,
            flavors,
            head: None,
            rewrite: None,
            marker: None,
            second_marker: None,
            set_up: None,
            code: None,
            before_html: None,
            inline: None,
            after_inline: None,
            after_anchors: None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extension(usize);

impl Extension {
    pub(crate) const NAMES: &[&str] = &{
        let (mut names, mut index) = ([""; ALL.len()], 0);
        while index < ALL.len() {
            names[index] = ALL[index].name;
            index += 1;
        }
        names
    };

    pub(crate) fn from_name(name: &str) -> Option<Extension> {
        Extension::names()
            .position(|known| known.eq_ignore_ascii_case(name))
            .map(Extension)
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        Extension::NAMES.iter().copied()
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(ALL[self.0].name)
    }
}

/// The extensions that are on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extensions(u128);

impl Extensions {
    pub(super) fn of(flavor: Flavor) -> Extensions {
        let mut extensions = Extensions::default();
        for (index, definition) in ALL.iter().enumerate() {
            let has = |flavor| definition.flavors.contains(&flavor);
            extensions.set(Extension(index), has(flavor) || has(flavor.base()));
        }
        extensions
    }

    pub(crate) fn set(&mut self, Extension(index): Extension, on: bool) {
        self.0 = self.0 & !(1 << index) | u128::from(on) << index;
    }

    pub(crate) fn contains(self, Extension(index): Extension) -> bool {
        self.0 >> index & 1 == 1
    }

    fn has(self, definition: &Definition) -> bool {
        self.hooks(|it| Some(it.name))
            .any(|name| name == definition.name)
    }

    /// One kind of hook, of each extension that is on and has it.
    pub(super) fn hooks<T>(self, hook: fn(&Definition) -> Option<T>) -> impl Iterator<Item = T> {
        let enabled = ALL
            .iter()
            .enumerate()
            .filter(move |(index, _)| self.0 >> index & 1 == 1);
        enabled.filter_map(move |(_, definition)| hook(definition))
    }
}
