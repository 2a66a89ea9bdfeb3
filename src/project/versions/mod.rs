//! Which tags and branches are published as versions, and in which folders.

mod advice;
mod number;

use foldhash::HashSet;
use gix::glob::wildmatch;

pub(crate) use self::advice::{Deployment, advice};
use self::number::Number;
use super::config::{Keep, VersionsConfig};
use crate::git::{Commit, Database};

/// Within what every common file system allows for one name.
const MAX_FOLDER_BYTES: usize = 200;
const TAGS_NAMED_IN_A_NOTE: usize = 3;

#[derive(Clone)]
pub(crate) struct Version {
    /// One plain name.
    pub folder: String,
    pub title: String,
    /// The tag or branch.
    pub name: String,
    pub commit: Commit,
    /// As opposed to a branch or a pre-release.
    pub is_release: bool,
}

/// The branches, and then the tags from the newest. `notes` is told of what is left out.
pub(crate) fn choose(
    config: &VersionsConfig,
    database: &Database,
    notes: &mut Vec<String>,
) -> Vec<Version> {
    let mut versions = Vec::new();
    for name in &config.branches {
        match database.branch(name) {
            Some(commit) => versions.push(Version {
                folder: folder_name(name),
                title: name.clone(),
                name: name.clone(),
                commit,
                is_release: false,
            }),
            None => notes.push(format!(
                "The branch `{name}` is not in this clone, so it is no version."
            )),
        }
    }
    let tagged = tagged(config, database, notes);
    if tagged.is_empty() && !config.tags.is_empty() {
        let patterns = config.tags.join("` or `");
        notes.push(format!("No release has a tag that matches `{patterns}`."));
    }
    versions.extend(tagged);
    let advice = database.how_to_fetch_more();
    notes.extend(advice.map(|advice| format!("Versions may be missing, since {advice}.")));
    versions
}

fn tagged(config: &VersionsConfig, database: &Database, notes: &mut Vec<String>) -> Vec<Version> {
    let mut tags = database.tag_names();
    tags.retain(|tag| {
        let matches = |pattern: &String| {
            wildmatch(pattern[..].into(), tag[..].into(), wildmatch::Mode::empty())
        };
        config.tags.iter().any(matches)
    });
    let (mut numbered, mut unnumbered) = (Vec::new(), Vec::new());
    for tag in &tags {
        match Number::in_tag(tag) {
            Some(number) if number.is_prerelease() && config.keep != Keep::All => {}
            Some(number) => numbered.push((number, tag)),
            None => unnumbered.push(tag.as_str()),
        }
    }
    numbered.sort_by(|a, b| b.0.compare(&a.0).then(a.1.cmp(b.1)));

    let (mut versions, mut titles, mut commitless) = (Vec::new(), HashSet::default(), Vec::new());
    for (number, tag) in numbered {
        let title = number.shortened(config.keep);
        if titles.contains(&title) || config.limit == Some(versions.len()) {
            continue;
        }
        let Some(commit) = database.tag(tag) else {
            commitless.push(tag.as_str());
            continue;
        };
        titles.insert(title.clone());
        versions.push(Version {
            folder: folder_name(&title),
            title,
            name: tag.clone(),
            commit,
            is_release: !number.is_prerelease(),
        });
    }
    notes.extend(passed_over(&unnumbered, "have no version number"));
    notes.extend(passed_over(&commitless, "name no commit of this clone"));
    versions
}

fn passed_over(tags: &[&str], reason: &str) -> Option<String> {
    let (named, others) = tags.split_at(tags.len().min(TAGS_NAMED_IN_A_NOTE));
    let more = match others.len() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    let named = named.join("`, `");
    (!tags.is_empty()).then(|| format!("Tags that {reason} are left out: `{named}`{more}."))
}

/// A name that is one folder on every system, and is neither hidden nor one of ours.
pub(crate) fn folder_name(name: &str) -> String {
    let plain = |c: char| match c {
        '.' | '_' | '+' => c,
        _ if c.is_alphanumeric() => c,
        _ => '-',
    };
    let name: String = name.chars().map(plain).collect();
    let name = &name[..name.floor_char_boundary(MAX_FOLDER_BYTES)];
    match name.trim_start_matches(['.', '_']).trim_end_matches('.') {
        "" => "-".to_owned(),
        name => name.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leaves_its_folder_or_hides_it() {
        for (name, folder) in [
            ("release/2.x", "release-2.x"),
            ("../..", "-"),
            ("_mdtiles", "mdtiles"),
            ("a\\b:<i>#?%", "a-b--i----"),
            ("été", "été"),
        ] {
            assert_eq!(folder_name(name), folder);
        }
    }
}
