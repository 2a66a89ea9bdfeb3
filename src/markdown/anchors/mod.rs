//! Giving out the page's anchors, so that every heading has one and none repeats.

mod forges;
mod twins;

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

pub(super) use self::twins::{Twins, number_twins};
use super::Flavor;
use super::context::{Context, excerpt};
use super::element::Element;
use super::headings::Entry;
use super::node::{Attribute, Kind, Node, Role};
use crate::diagnostic::Code;

pub(super) type Anchors = HashSet<String>;

/// Ids that start like this belong to the theme, footnotes and diagrams.
const RESERVED_PREFIX: &str = "md-";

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
    let twins = match context.flavor() {
        Flavor::Gitiles => take_explicit_twins(nodes, outline),
        _ => Vec::new(),
    };
    claim_explicit(nodes, &mut registry, context);
    for entry in outline.iter_mut() {
        entry.id = take_explicit(&mut nodes[entry.nodes.clone()]).unwrap_or_default();
    }

    match &context.options.scheme {
        Some(scheme) => {
            let names = scheme.names(outline, &registry.taken);
            let has_own_ids = outline.iter().any(|entry| !entry.id.is_empty());
            rename(outline, &mut registry, names, |outline, registry| {
                forges::name(outline, registry, Flavor::Mixed);
            });
            if has_own_ids {
                alias_as_without_ids(outline, &mut registry);
            }
        }
        None => forges::name(outline, &mut registry, context.flavor()),
    }
    for (index, name) in twins {
        let other = std::mem::replace(&mut outline[index].id, registry.claim_numbered(&name));
        outline[index].aliases.push(other);
    }
    claim_spare(nodes, &mut registry);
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

/// A tool's syntax may give an id where `mixed` sees none, and names the heading after its text.
fn alias_as_without_ids(outline: &mut [Entry], registry: &mut Registry) {
    let take = |entry: &mut Entry| {
        (
            std::mem::take(&mut entry.id),
            std::mem::take(&mut entry.aliases),
        )
    };
    let kept: Vec<_> = outline.iter_mut().map(take).collect();
    forges::name(outline, &mut Registry::default(), Flavor::Mixed);
    for (entry, (id, mut aliases)) in outline.iter_mut().zip(kept) {
        let (other, more) = take(entry);
        aliases.extend(
            [other]
                .iter()
                .chain(&more)
                .filter_map(|name| registry.claim(name)),
        );
        (entry.id, entry.aliases) = (id, aliases);
    }
}

/// Makes ids of `names`, and aliases of all that `name_otherwise` would give.
fn rename(
    outline: &mut [Entry],
    registry: &mut Registry,
    names: Vec<String>,
    name_otherwise: impl FnOnce(&mut [Entry], &mut Registry),
) {
    let mut forges = Registry::default();
    forges.taken.reserve(registry.taken.capacity());
    forges.taken.extend(registry.taken.iter().cloned());
    let claim = |(entry, name): (&Entry, &String)| match entry.id.is_empty() {
        true => registry.claim(name),
        false => Some(entry.id.clone()),
    };
    let ids: Vec<_> = outline.iter().zip(&names).map(claim).collect();
    name_otherwise(outline, &mut forges);
    for (entry, id) in outline.iter_mut().zip(ids) {
        let forge_id = std::mem::take(&mut entry.id);
        entry.id = id
            .or_else(|| registry.claim(&forge_id))
            .unwrap_or_else(|| registry.claim_numbered(&forge_id));
        if entry.id != forge_id {
            entry.aliases.insert(0, forge_id);
        }
        entry.aliases.retain(|name| registry.claim(name).is_some());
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

/// The headings that share an explicit name, which Gitiles numbers. Only the first keeps it.
fn take_explicit_twins(nodes: &mut [Node], outline: &[Entry]) -> Vec<(usize, String)> {
    let mut counts: HashMap<String, usize> = HashMap::default();
    let mut named = Vec::new();
    for (index, entry) in outline.iter().enumerate() {
        let Some((attributes, found)) = find_explicit(&mut nodes[entry.nodes.clone()]) else {
            continue;
        };
        let name = attributes[found].value.to_string();
        let count = counts.entry(name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            attributes.remove(found);
        }
        named.push((index, name));
    }
    named.retain(|(_, name)| !name.is_empty() && counts[name] > 1);
    named
}

fn take_explicit(heading: &mut [Node]) -> Option<String> {
    let (attributes, found) = find_explicit(heading)?;
    Some(attributes.remove(found).value.into_owned())
}

/// The heading's own `id`, or else the first bare anchor within it, among its tag's attributes.
fn find_explicit<'n, 'a>(
    heading: &'n mut [Node<'a>],
) -> Option<(&'n mut Vec<Attribute<'a>>, usize)> {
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
        Some((&mut tag.attributes, found))
    })
}
