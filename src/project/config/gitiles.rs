//! The `[markdown]` and `[google]` keys of `gitiles.config`. Its other keys are the server's business.

use super::Config;
use super::git_syntax::{self, Entry};
use super::values::{FromText, Size, Tag};
use crate::diagnostic::{Code, Problem};
use crate::markdown::Extension;

const FOLLOW_GITHUB_FLAVOR: [&str; 5] = [
    "autolink",
    "ghthematicbreak",
    "safehtml",
    "strikethrough",
    "tables",
];

pub(super) fn apply(config: &mut Config, text: &str) -> Result<(), Problem> {
    let mut github_flavor = None;
    let mut switches = Vec::new();
    for entry in git_syntax::parse(text)? {
        match entry.name.as_str() {
            "google.analyticsid" if !entry.value.is_empty() => {
                config.analytics_id = Some(value::<Tag>(&entry)?.0)
            }
            "markdown.inputlimit" => config.input_limit = value::<Size>(&entry)?.0,
            "markdown.imagelimit" => config.image_limit = value::<Size>(&entry)?.0,
            "markdown.allowiframe" => config.allow_iframe.push(entry.value.as_str().into()),
            "markdown.githubflavor" => github_flavor = Some(value::<Boolean>(&entry)?.0),
            name => {
                if let Some(extension) = name
                    .strip_prefix("markdown.")
                    .and_then(Extension::from_name)
                {
                    switches.push((extension, value::<Boolean>(&entry)?.0));
                }
            }
        }
    }
    if let Some(on) = github_flavor {
        let followers = FOLLOW_GITHUB_FLAVOR
            .into_iter()
            .filter_map(Extension::from_name);
        config
            .file_extensions
            .extend(followers.map(|extension| (extension, on)));
    }
    config.file_extensions.extend(switches);
    Ok(())
}

fn value<T: FromText>(entry: &Entry) -> Result<T, Problem> {
    T::from_text(&entry.value).map_err(|cause| {
        Problem::new(
            Code::Config,
            entry.position,
            format!("{}: {cause}", entry.name),
        )
    })
}

struct Boolean(bool);

impl FromText for Boolean {
    fn from_text(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "true" | "yes" | "on" | "1" => Ok(Boolean(true)),
            "false" | "no" | "off" | "0" | "" => Ok(Boolean(false)),
            _ => Err(format!("`{text}` is neither `true` nor `false`")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_of_its_own_wins_over_github_flavor() {
        let mut config = Config::default();
        let text = "[markdown]\ntables = yes\ngithubFlavor = false\ninputLimit = 2k\n[cache \"x\"]\nsize = big\n";
        apply(&mut config, text).unwrap();
        let last = |name| {
            let mut switches = config.file_extensions.iter();
            switches
                .rfind(|switch| Some(switch.0) == Extension::from_name(name))
                .map(|switch| switch.1)
        };
        assert_eq!(
            [last("tables"), last("autolink"), last("toc")],
            [Some(true), Some(false), None]
        );
        assert_eq!(config.input_limit, 2048);
    }

    #[test]
    fn a_bad_value_names_its_key_and_line() {
        let problem = apply(&mut Config::default(), "[markdown]\n toc = maybe").unwrap_err();
        assert!(problem.message.starts_with("markdown.toc") && problem.position.line == 2);
    }
}
