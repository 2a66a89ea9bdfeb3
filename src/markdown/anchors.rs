//! Giving out the page's anchors, so that every heading has one and none repeats.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::context::{Context, excerpt};
use super::element::Element;
use super::headings::Entry;
use super::node::{Kind, Node, Role};
use super::{Flavor, Scheme, slug};
use crate::diagnostic::Code;

pub(super) type Anchors = HashSet<String>;

/// Ids that start like this belong to the theme, footnotes and diagrams.
const RESERVED_PREFIX: &str = "md-";
/// How many characters of its parents' anchors a twin repeats, which would otherwise be quadratic.
const MAX_PARENT_PREFIX: usize = 250;
/// The id of a heading whose text gives none.
const FALLBACK: &str = "section";

/// The name that an author's anchor has on the page.
pub(super) fn unreserved(name: &str) -> Cow<'_, str> {
    match name.starts_with(RESERVED_PREFIX) {
        true => format!("user-{name}").into(),
        false => name.into(),
    }
}

#[derive(Default)]
struct Registry {
    taken: Anchors,
    /// The last number that each name was given.
    numbers: HashMap<String, usize>,
}

impl Registry {
    fn claim(&mut self, name: &str) -> Option<String> {
        let name = unreserved(name);
        let is_free = !name.is_empty() && !self.taken.contains(name.as_ref());
        is_free.then(|| {
            self.taken.insert(name.to_string());
            name.into_owned()
        })
    }

    fn claim_numbered(&mut self, name: &str) -> String {
        let mut number = self.numbers.get(name).copied().unwrap_or(0);
        loop {
            number += 1;
            if let Some(claimed) = self.claim(&format!("{name}-{number}")) {
                self.numbers.insert(name.to_owned(), number);
                return claimed;
            }
        }
    }
}

pub(super) fn assign(nodes: &mut [Node], outline: &mut [Entry], context: &mut Context) -> Anchors {
    let mut registry = Registry::default();
    registry.taken.reserve(3 * outline.len());
    claim_explicit(nodes, &mut registry, context);
    for entry in outline.iter_mut() {
        entry.id = take_explicit(&mut nodes[entry.nodes.clone()]).unwrap_or_default();
    }

    match &context.options.scheme {
        Some(scheme) => name_by_scheme(outline, &mut registry, scheme),
        None => name_as_forges(outline, &mut registry, context.flavor()),
    }
    if context.has_markers() || context.mentions("[^") {
        claim_spare(nodes, &mut registry);
    }
    registry.taken
}

fn claim_spare(nodes: &mut [Node], registry: &mut Registry) {
    for attributes in nodes.iter_mut().filter_map(Node::attributes_mut) {
        attributes.retain_mut(|it| {
            it.role != Role::SpareAnchor
                || registry
                    .claim(&it.value)
                    .map(|name| it.value = name.into())
                    .is_some()
        });
    }
}

/// Gives a site generator's ids, and as aliases all that `mixed` would give.
fn name_by_scheme(outline: &mut [Entry], registry: &mut Registry, scheme: &Scheme) {
    let mut forges = Registry::default();
    forges.taken.clone_from(&registry.taken);
    let names = scheme.names(outline, &registry.taken);
    let claim = |(entry, name): (&Entry, &String)| match entry.id.is_empty() {
        true => registry.claim(name),
        false => Some(entry.id.clone()),
    };
    let ids: Vec<_> = outline.iter().zip(&names).map(claim).collect();
    name_as_forges(outline, &mut forges, Flavor::Mixed);
    for (entry, id) in outline.iter_mut().zip(ids) {
        let forge_id = std::mem::take(&mut entry.id);
        entry.id = id
            .or_else(|| registry.claim(&forge_id))
            .unwrap_or_else(|| registry.claim_numbered(&forge_id));
        entry.aliases.insert(0, forge_id);
        entry.aliases.retain(|name| registry.claim(name).is_some());
    }
}

/// Gives ids and aliases by the rules of a forge, or in `mixed` of all three.
fn name_as_forges(outline: &mut [Entry], registry: &mut Registry, flavor: Flavor) {
    let uses = |scheme| flavor == scheme || flavor == Flavor::Mixed;
    let gitiles = if uses(Flavor::Gitiles) {
        gitiles_names(outline)
    } else {
        Vec::new()
    };
    let github = match flavor {
        Flavor::Gitlab => Vec::new(),
        _ => number_twins(outline.iter().map(|entry| slug::github(&entry.github_text))),
    };
    let is_like_github =
        |(entry, name): (&Entry, &String)| entry.gitlab_text.is_none() && !name.contains("--");
    let gitlab =
        match flavor {
            Flavor::Mixed if outline.iter().zip(&github).all(is_like_github) => Vec::new(),
            _ if uses(Flavor::Gitlab) => number_twins(outline.iter().map(|entry| {
                slug::gitlab(entry.gitlab_text.as_ref().unwrap_or(&entry.github_text))
            })),
            _ => Vec::new(),
        };

    let wanted = |index: usize, entry: &Entry| {
        let name = match flavor {
            Flavor::Gitlab => &gitlab[index],
            Flavor::Mixed if entry.has_code || slug::gitiles_loses_letters(&entry.gitiles_text) => {
                &github[index]
            }
            Flavor::Mixed | Flavor::Gitiles if !gitiles[index].is_empty() => &gitiles[index],
            _ => &github[index],
        };
        if name.is_empty() {
            FALLBACK
        } else {
            name.as_str()
        }
    };
    // Only after all have had their first choice may a number take a name.
    for (index, entry) in outline
        .iter_mut()
        .enumerate()
        .filter(|(_, it)| it.id.is_empty())
    {
        entry.id = registry.claim(wanted(index, entry)).unwrap_or_default();
    }
    for (index, entry) in outline
        .iter_mut()
        .enumerate()
        .filter(|(_, it)| it.id.is_empty())
    {
        entry.id = registry.claim_numbered(wanted(index, entry));
    }

    let lower_case: Vec<_> = gitiles
        .iter()
        .map(|name| name.to_ascii_lowercase())
        .collect();
    let github = if flavor == Flavor::Gitiles {
        &[][..]
    } else {
        &github
    };
    for names in [&gitiles, github, &gitlab, &lower_case] {
        for (entry, name) in outline
            .iter_mut()
            .zip(names)
            .filter(|(it, name)| it.id != **name)
        {
            entry.aliases.extend(registry.claim(name));
        }
    }
}

/// Keeps the first of the author's anchors with each name.
fn claim_explicit(nodes: &mut [Node], registry: &mut Registry, context: &mut Context) {
    for node in nodes {
        let at = node.start;
        if let Kind::TrustedAnchor(name) = &node.kind {
            registry.claim(name);
        }
        let Some(attributes) = node.attributes_mut() else {
            continue;
        };
        let mut own = None;
        attributes.retain_mut(|attribute| {
            if attribute.role != Role::Anchor {
                return true;
            }
            // `<a id="x" name="x">` is one anchor.
            if attribute.value.is_empty() || own.as_ref() == Some(&attribute.value) {
                return false;
            }
            own = Some(attribute.value.clone());
            let Some(name) = registry.claim(&attribute.value) else {
                let message = format!(
                    "the anchor `{}` is already on this page",
                    excerpt(&attribute.value)
                );
                context.warn(
                    Code::DuplicateAnchor,
                    at,
                    message,
                    "links lead to the first; rename this one",
                );
                return false;
            };
            attribute.value = name.into();
            true
        });
    }
}

/// Takes the heading's own `id`, or else the first bare anchor within it.
fn take_explicit(heading: &mut [Node]) -> Option<String> {
    heading.iter_mut().enumerate().find_map(|(index, node)| {
        let tag = match &mut node.kind {
            Kind::Open(tag) if index == 0 => tag,
            Kind::Empty(tag) if tag.element == Element::A => tag,
            _ => return None,
        };
        let found = tag
            .attributes
            .iter()
            .position(|it| it.role == Role::Anchor)?;
        Some(tag.attributes.remove(found).value.into_owned())
    })
}

/// Twins after the first get `-1`, `-2` and so on, skipping the names in use.
pub(super) fn number_twins(slugs: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let mut counts: HashMap<String, usize> = HashMap::default();
    counts.reserve(slugs.len());
    let number = |slug: String| {
        let mut name = slug.clone();
        while !slug.is_empty() && counts.contains_key(&name) {
            let count = counts.entry(slug.clone()).or_default();
            *count += 1;
            name = format!("{slug}-{count}");
        }
        counts.insert(name.clone(), 0);
        name
    };
    slugs.map(number).collect()
}

fn count(names: &[String]) -> HashMap<&str, usize> {
    let mut counts = HashMap::default();
    counts.reserve(names.len());
    for name in names.iter().filter(|name| !name.is_empty()) {
        *counts.entry(name.as_str()).or_default() += 1;
    }
    counts
}

/// Twins take their parents' names as a prefix, and those still equal are all numbered.
fn gitiles_names(outline: &[Entry]) -> Vec<String> {
    let slugs: Vec<_> = outline
        .iter()
        .map(|entry| slug::gitiles(&entry.gitiles_text))
        .collect();
    let own_name = |(entry, slug): (&Entry, &String)| {
        if entry.id.is_empty() {
            slug.clone()
        } else {
            entry.id.clone()
        }
    };
    let names: Vec<_> = outline.iter().zip(&slugs).map(own_name).collect();
    let counts = count(&names);
    if counts.len() == names.len() {
        return names;
    }
    let has_lone_h1 = outline.iter().filter(|entry| entry.level == 1).count() == 1;
    let mut parents: Vec<(u8, &str)> = Vec::new();
    let mut prefixed = Vec::with_capacity(names.len());
    for ((entry, slug), name) in outline.iter().zip(&slugs).zip(&names) {
        parents.retain(|&(level, _)| level < entry.level);
        let is_title = has_lone_h1 && entry.level == 1;
        if !slug.is_empty() && !is_title {
            parents.push((entry.level, slug));
        }
        let is_twin =
            entry.id.is_empty() && entry.level > 1 && counts.get(name.as_str()) > Some(&1);
        prefixed.push(match is_twin {
            true => {
                let prefix = parents[..parents.len() - 1]
                    .iter()
                    .flat_map(|(_, slug)| slug.chars().chain(['-']));
                prefix.take(MAX_PARENT_PREFIX).chain(slug.chars()).collect()
            }
            false => name.clone(),
        });
    }
    let counts = count(&prefixed);
    let mut numbers: HashMap<&str, usize> = HashMap::default();
    let mut names = Vec::with_capacity(prefixed.len());
    for name in &prefixed {
        names.push(if counts.get(name.as_str()) > Some(&1) {
            let number = numbers.entry(name).or_default();
            *number += 1;
            format!("{name}-{number}")
        } else {
            name.clone()
        });
    }
    names
}
