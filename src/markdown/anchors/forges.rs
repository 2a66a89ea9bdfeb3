//! The anchors that Gitiles, GitHub and GitLab give to headings.

use foldhash::HashMap;

use super::{Registry, number_twins, rename};
use crate::markdown::headings::Entry;
use crate::markdown::{Flavor, slug};

/// How many characters of its parents' anchors a twin repeats, which would otherwise be quadratic.
const MAX_PARENT_PREFIX: usize = 250;
/// The id of a heading whose text gives none.
const FALLBACK: &str = "section";

/// Gives ids and aliases by the rules of a forge, or in `mixed` of all three.
pub(super) fn name(outline: &mut [Entry], registry: &mut Registry, flavor: Flavor) {
    let names = |slug: fn(&str) -> String, outline: &[Entry]| {
        number_twins(outline.iter().map(|entry| slug(&entry.github_text)))
    };
    let is_ascii = outline.iter().all(|entry| entry.github_text.is_ascii());
    let lastingly =
        |outline: &mut [Entry], registry: &mut Registry| name_lastingly(outline, registry, flavor);
    match flavor {
        Flavor::Gitlab => rename(outline, registry, names(slug::gitlab, outline), lastingly),
        Flavor::Github if !is_ascii => {
            rename(outline, registry, names(slug::github, outline), lastingly)
        }
        Flavor::Mixed if !is_ascii => {
            let github = names(slug::github, outline);
            lastingly(outline, registry);
            for (entry, name) in outline.iter_mut().zip(github) {
                entry.aliases.extend(registry.claim(&name));
            }
        }
        _ => lastingly(outline, registry),
    }
}

/// The names that stay valid whatever a heading's id is: Gitiles', and GitLab's before and since
/// version 17. The latter is also GitHub's for nearly every heading.
fn name_lastingly(outline: &mut [Entry], registry: &mut Registry, flavor: Flavor) {
    let uses = |scheme| flavor == scheme || flavor == Flavor::Mixed;
    let gitiles = if uses(Flavor::Gitiles) {
        gitiles_names(outline)
    } else {
        Vec::new()
    };
    let common = match flavor {
        Flavor::Gitlab => Vec::new(),
        _ => number_twins(outline.iter().map(|entry| slug::gitlab(&entry.github_text))),
    };
    let is_like_common =
        |(entry, name): (&Entry, &String)| entry.gitlab_text.is_none() && !name.contains("--");
    let older = match flavor {
        Flavor::Mixed if outline.iter().zip(&common).all(is_like_common) => Vec::new(),
        _ if uses(Flavor::Gitlab) => number_twins(outline.iter().map(|entry| {
            slug::older_gitlab(entry.gitlab_text.as_ref().unwrap_or(&entry.github_text))
        })),
        _ => Vec::new(),
    };

    let wanted = |index: usize, entry: &Entry| {
        let name = match flavor {
            Flavor::Gitlab => &older[index],
            Flavor::Mixed if entry.has_code || slug::gitiles_loses_letters(&entry.gitiles_text) => {
                &common[index]
            }
            Flavor::Mixed | Flavor::Gitiles if !gitiles[index].is_empty() => &gitiles[index],
            _ => &common[index],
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
    let common = if flavor == Flavor::Gitiles {
        &[][..]
    } else {
        &common
    };
    for names in [&gitiles, common, &older, &lower_case] {
        for (entry, name) in outline
            .iter_mut()
            .zip(names)
            .filter(|(it, name)| it.id != **name && !it.aliases.contains(name))
        {
            entry.aliases.extend(registry.claim(name));
        }
    }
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
