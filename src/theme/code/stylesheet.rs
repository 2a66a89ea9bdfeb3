//! A CodeMirror 5 theme stylesheet, reduced to what colours a `<pre>`.
//!
//! These files style a whole editor. Rules for gutters, cursors and selections go, and so do sizes
//! and spacing, which belong to the site's theme.

use std::collections::BTreeMap;

use super::built_in::BuiltIn;
use super::colour::{Colour, Scheme};
use super::css_syntax::{self, Rule};
use super::palette::{look_declarations, token_rules};
use super::{is_name_character, problem_at};
use crate::diagnostic::Problem;

/// Tokens that themes leave to CodeMirror's own stylesheet.
const BASE_TOKENS: [&str; 5] = ["em", "strong", "header", "negative", "positive"];

#[derive(Clone, Debug)]
pub(super) struct Stylesheet {
    /// Such as `cm-s-monokai`.
    class: String,
    /// Whether `cm-s-light` and `cm-s-dark` choose between two looks, as in solarized.
    has_variants: bool,
    rules: Vec<Rule>,
    font_faces: String,
}

/// A selector of a block or of its tokens.
struct Selector {
    text: String,
    is_block: bool,
}

impl Stylesheet {
    pub(super) fn parse(text: &str, file_stem: &str) -> Result<Stylesheet, Problem> {
        let mut rules = css_syntax::rules(text)?;
        let font_faces = rules
            .extract_if(.., |rule| rule.prelude.eq_ignore_ascii_case("@font-face"))
            .map(|rule| format!("@font-face{{{}}}", join(rule.declarations.iter())))
            .collect();
        let is_condition = |p: &String| p.starts_with("@media") || p.starts_with("@supports");
        rules.retain(|rule| rule.parents.iter().all(is_condition));

        let mut uses = BTreeMap::<&str, usize>::new();
        for class in rules.iter().flat_map(|rule| classes_in(&rule.prelude)) {
            *uses.entry(class).or_default() += 1;
        }
        if !uses.keys().any(|class| is_codemirror(class)) {
            let message = "not a CodeMirror 5 theme: no rule selects a `.cm-…` class";
            return Err(problem_at(text, 0, message));
        }
        uses.retain(|class, _| class.starts_with("cm-s-"));
        let by_stem = format!("cm-s-{file_stem}");
        let class = uses
            .iter()
            .max_by_key(|&(&class, &count)| (class == by_stem, !is_variant(class), count))
            .map_or(by_stem.clone(), |(&class, _)| class.to_owned());
        Ok(Stylesheet {
            has_variants: uses.keys().any(|&used| is_variant(used) && used != class),
            class,
            rules,
            font_faces,
        })
    }

    pub(super) fn font_faces(&self) -> &str {
        &self.font_faces
    }

    pub(super) fn classes(&self, page: Scheme) -> Vec<String> {
        let variant = self.has_variants.then(|| format!("cm-s-{}", page.name()));
        [self.class.clone()].into_iter().chain(variant).collect()
    }

    /// Whether blocks come out light or dark on a page of this scheme.
    pub(super) fn look(&self, page: Scheme) -> Scheme {
        let of_block = |properties: &[&str]| {
            let rules = self.rules.iter().filter(|rule| {
                rule.parents.is_empty() && self.selectors(rule, page).iter().any(|s| s.is_block)
            });
            rules
                .flat_map(|rule| &rule.declarations)
                .filter(|(property, _)| properties.contains(&property.as_str()))
                .filter_map(|(_, value)| self.colour_in(value)?.scheme())
                .next_back()
        };
        of_block(&["background", "background-color"])
            .or_else(|| of_block(&["color"]).map(Scheme::opposite))
            .unwrap_or(Scheme::Light)
    }

    pub(super) fn rules(&self, page: Scheme) -> String {
        let look = self.look(page);
        let mut base = BuiltIn::default_for(look).palette().all;
        base.tokens.retain(|name, _| BASE_TOKENS.contains(&&**name));
        let mut css = format!(
            ".{}.CodeMirror{{{}{}}}",
            self.class,
            look_declarations(look, page),
            base.block.declarations()
        );
        css += &token_rules(&format!(".{}", self.class), base.tokens.iter());
        for rule in &self.rules {
            let selectors = self.selectors(rule, page);
            let is_block = selectors.iter().any(|selector| selector.is_block);
            let kept = rule.declarations.iter().filter(|(property, _)| {
                property.starts_with("--")
                    || (rule.prelude != ":root" && paints(property, is_block))
            });
            let declarations = join(kept);
            if selectors.is_empty() || declarations.is_empty() {
                continue;
            }
            let selectors: Vec<_> = selectors.into_iter().map(|s| s.text).collect();
            css.extend(rule.parents.iter().flat_map(|parent| [parent, "{"]));
            css += &format!("{}{{{declarations}}}", selectors.join(","));
            css += &"}".repeat(rule.parents.len());
        }
        css
    }

    fn selectors(&self, rule: &Rule, page: Scheme) -> Vec<Selector> {
        let classes = self.classes(page);
        let list = rule.prelude.split(',');
        list.filter_map(|text| rewrite(text, &classes)).collect()
    }

    /// The colour in a value such as `#123 url(…) !important` or `var(--paper)`.
    fn colour_in(&self, value: &str) -> Option<Colour> {
        let mut value = value.split('!').next()?.trim();
        if let Some(reference) = value.strip_prefix("var(") {
            let name = reference.split([',', ')']).next()?.trim();
            let mut all = self.rules.iter().flat_map(|rule| &rule.declarations);
            value = &all.find(|(property, _)| property == name)?.1;
        }
        Colour::from_css(value).or_else(|| value.split_whitespace().find_map(Colour::from_css))
    }
}

/// The selector for our markup, where the editor and its lines are one element with `classes`.
fn rewrite(selector: &str, classes: &[String]) -> Option<Selector> {
    let mut block = format!(".{}", classes.first()?);
    let mut tokens = String::new();
    for compound in selector.split_whitespace() {
        let mut names = compound.split('.');
        let element = names.next()?;
        let names: Vec<_> = names.collect();
        let is_ours = |name: &&str| {
            matches!(*name, "CodeMirror" | "CodeMirror-line") || classes.iter().any(|c| c == name)
        };
        let is_token = |name: &&str| {
            name.starts_with("cm-")
                && !name.starts_with("cm-s-")
                && name.chars().all(is_name_character)
        };
        match element {
            "" | "div" | "pre" | ":root" if tokens.is_empty() && names.iter().all(is_ours) => {
                let variant = names.iter().find(|name| is_variant(name));
                block.extend(variant.map(|name| format!(".{name}")));
            }
            "" | "span" if names.iter().all(is_token) => tokens.extend([" ", compound]),
            "~" | "+" if !tokens.is_empty() && names.is_empty() => tokens.extend([" ", compound]),
            ">" if names.is_empty() => {}
            _ => return None,
        }
    }
    let is_block = tokens.is_empty();
    let text = block + if is_block { ".CodeMirror" } else { &tokens };
    (!selector.trim().is_empty()).then_some(Selector { text, is_block })
}

fn paints(property: &str, is_block: bool) -> bool {
    let among = |families: &[&str]| families.iter().any(|family| property.starts_with(family));
    property == "color"
        || among(&["background", "text-shadow", "text-decoration"])
        || among(&["font-family", "font-weight", "font-style", "font-variant"])
        || (!is_block && among(&["border-bottom", "opacity"]))
}

fn join<'a>(declarations: impl Iterator<Item = &'a (String, String)>) -> String {
    let each = declarations.map(|(property, value)| format!("{property}:{value}"));
    each.collect::<Vec<_>>().join(";")
}

fn classes_in(prelude: &str) -> impl Iterator<Item = &str> {
    let after_dots = prelude.split('.').skip(1);
    after_dots.filter_map(|rest| rest.split(|c| !is_name_character(c)).next())
}

fn is_codemirror(class: &str) -> bool {
    class.starts_with("cm-") || class == "CodeMirror"
}

fn is_variant(class: &str) -> bool {
    matches!(class, "cm-s-light" | "cm-s-dark")
}
