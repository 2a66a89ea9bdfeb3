//! Settings from the defaults, `gitiles.config`, `mdtiles.yaml` and the flags, as one checked value.

mod file;
mod git_syntax;
mod gitiles;
mod history;
mod labels;
mod load;
mod values;

use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value};

pub(crate) use self::history::{HistoryConfig, Keep, VersionsConfig};
pub(super) use self::load::usable;
pub(crate) use self::load::{is_config_file, is_configured, is_configured_in};
pub(crate) use self::values::{BaseUrl, FromText};
use super::languages::Languages;
use super::outline::{Outline, SettingLink};
use super::tools::Docs;
use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic};
use crate::forge::Forge;
use crate::labels::OwnLabels;
use crate::markdown::{self, Extension, Flavor, HtmlPolicy};
use crate::patterns::Patterns;

/// What the command line sets. It wins over every file.
#[derive(Clone, Default)]
pub(crate) struct Overrides {
    pub config_file: Option<PathBuf>,
    /// The same by its path in a revision's store, which then wins.
    pub stored_config: Option<String>,
    pub revision: Option<String>,
    /// A pattern for the tags that are versions.
    pub versions: Option<String>,
    pub flavor: Option<Flavor>,
    pub html: Option<HtmlPolicy>,
    pub extensions: Vec<(Extension, bool)>,
    pub base_url: Option<String>,
    /// Unlike the other flags, it gives way to the files.
    pub fallback_base_url: Option<String>,
    /// These two are built-in names or absolute paths.
    pub theme: Option<String>,
    pub code_theme: Option<String>,
    /// Set when one document is rendered, which shows no navigation.
    pub is_for_one_document: bool,
}

/// Which text files, other than pages, are published.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Sources {
    #[default]
    Linked,
    All,
    Forge,
    None,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Images {
    #[default]
    Copy,
    Inline,
}

/// Which of the files below the top of the site are published.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Publish {
    /// The pages that Git does not ignore, and what they link.
    #[default]
    Linked,
    /// All but dot-files, as site generators do.
    All,
    /// Likewise, but of the pages only those in the navigation, as in a book.
    Listed,
}

/// What becomes of a link that leaves the site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum OutsideLinks {
    Check,
    Keep,
}

/// Whether `a/b.md` is `a/b.html` or `a/b/`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum UrlStyle {
    #[default]
    Files,
    Directories,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "`{tabs: …, sections: …, expand: …, indexes: …, numbers: …}`"
)]
pub(crate) struct Sidebar {
    /// The top level is a row in the banner, and the sidebar shows one of its groups.
    pub tabs: bool,
    /// The sidebar's outermost groups are headings, and always open.
    pub sections: bool,
    /// Whether all groups start open. Unless it is set, those of a small site do.
    pub expand: Option<bool>,
    /// An index page that stands first in a group of `nav` is the group's own page.
    pub indexes: bool,
    /// Whether the chapters of a `SUMMARY.md` are numbered. Unless it is set, those of an mdBook are.
    pub numbers: Option<bool>,
}

pub(crate) struct CopyLine {
    pub pattern: Patterns,
    pub written: Node,
}

pub(crate) struct Redirect {
    /// An old URL, or the path that a page's source had, from the top of the site.
    pub from: String,
    pub to: SettingLink,
}

#[derive(Default)]
pub(crate) struct RepositoryConfig {
    pub url: Option<String>,
    pub branch: Option<String>,
    pub forge: Option<Forge>,
}

/// Warnings that a project has chosen not to see. An absent condition holds for all.
struct Silence {
    codes: Option<Vec<Code>>,
    paths: Option<Patterns>,
}

#[derive(Default)]
pub(crate) struct Config {
    /// Where the paths of themes and styles start: the folder of the configuration file.
    pub folder: PathBuf,
    /// The top of the site, in the store.
    pub docs: String,
    /// Another default for the output folder, in the store.
    pub output: Option<String>,
    /// The project whose place the site takes.
    pub imported: Option<Arc<Docs>>,
    pub publish: Publish,
    pub urls: UrlStyle,
    /// Unless it is set, each tool has its way.
    pub outside_links: Option<OutsideLinks>,
    pub print: bool,
    pub llms: bool,
    pub own_labels: OwnLabels,
    pub nav: Option<Outline>,
    pub sidebar: Sidebar,
    pub redirects: Vec<Redirect>,
    pub logo: Option<SettingLink>,
    pub favicon: Option<SettingLink>,
    /// As `#rrggbb`.
    pub accent: Option<String>,
    /// Markdown.
    pub copyright: Option<String>,
    /// With `{path}` for a page's path from the top of the site. Empty for no edit links.
    pub edit_url: Option<String>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub lang: String,
    pub languages: Languages,
    pub base_url: Option<String>,
    pub repository: RepositoryConfig,
    pub exclude: Patterns,
    pub copy: Patterns,
    /// The patterns of `copy` one by one, but for those that take files back.
    pub copy_lines: Vec<CopyLine>,
    /// The dot-files and dot-folders that a `copy` pattern spells out.
    pub copied_dot_paths: Patterns,
    pub sources: Sources,
    pub search: bool,
    pub theme: String,
    pub code_theme: Option<String>,
    pub code_theme_dark: Option<String>,
    pub extra_css: Vec<String>,
    pub analytics_id: Option<String>,
    pub input_limit: u64,
    pub images: Images,
    pub image_limit: u64,
    pub versions: Option<VersionsConfig>,
    pub history: HistoryConfig,
    /// What was doubtful in the configuration files.
    pub warnings: Vec<Diagnostic>,
    silence: Vec<Silence>,
    /// With none set, other tools' projects are recognised.
    pub flavor: Option<Flavor>,
    variables: Map<String, Value>,
    /// In the store.
    snippet_folders: Option<Vec<String>>,
    append: Option<Vec<String>>,
    html: Option<HtmlPolicy>,
    /// From the files, and from the flags. A `navbar.md` comes between the two.
    file_extensions: Vec<(Extension, bool)>,
    flag_extensions: Vec<(Extension, bool)>,
    allow_iframe: Vec<markdown::AllowedFrame>,
    kroki_url: Option<String>,
    highlight: bool,
    default_mode: Option<String>,
}

impl Config {
    /// The options for pages in another tool's folder, or in none, under a `navbar.md` that switches these extensions.
    pub(crate) fn markdown_options(
        &self,
        docs: Option<&Docs>,
        navbar_extensions: &[(Extension, bool)],
    ) -> markdown::Options {
        let mut options = match (docs, self.flavor) {
            (Some(docs), flavor) if flavor.is_none_or(|flavor| flavor == docs.options.flavor) => {
                docs.options.clone()
            }
            (_, flavor) => markdown::Options::new(flavor.unwrap_or_default()),
        };
        set(
            &mut options.includes.snippet_folders,
            self.snippet_folders.clone(),
        );
        set(&mut options.includes.auto_append, self.append.clone());
        options.variables.extend(self.variables.clone());
        for &(extension, on) in [
            &self.file_extensions,
            navbar_extensions,
            &self.flag_extensions,
        ]
        .into_iter()
        .flatten()
        {
            options.extensions.set(extension, on);
        }
        options.html = self.html.unwrap_or(options.html);
        options.allow_iframe = self.allow_iframe.clone();
        options.kroki_url = self.kroki_url.clone();
        options.lang = self.lang.clone();
        options.own_labels = self.own_labels.clone();
        options.highlight = self.highlight;
        options.default_mode = self.default_mode.clone();
        options
    }

    /// The links in the settings, other than those of `nav`. They start at the top of the site.
    pub(crate) fn links(&self) -> impl Iterator<Item = &SettingLink> {
        let redirects = self.redirects.iter().map(|redirect| &redirect.to);
        self.logo.iter().chain(&self.favicon).chain(redirects)
    }

    /// Errors are never silenced: they mean that something is missing from the site.
    pub(crate) fn silences(&self, code: Code, file: &str) -> bool {
        self.silence.iter().any(|rule| {
            rule.codes
                .as_ref()
                .is_none_or(|codes| codes.contains(&code))
                && rule.paths.as_ref().is_none_or(|paths| paths.covers(file))
        })
    }

    fn apply(&mut self, flags: Overrides) {
        set(&mut self.flavor, flags.flavor.map(Some));
        set(&mut self.html, flags.html.map(Some));
        set(&mut self.base_url, flags.base_url.map(Some));
        self.base_url = self.base_url.take().or(flags.fallback_base_url);
        set(&mut self.theme, flags.theme);
        set(&mut self.code_theme, flags.code_theme.map(Some));
        self.flag_extensions = flags.extensions;
        if let Some(pattern) = flags.versions {
            self.versions.get_or_insert_default().tags = vec![pattern];
        }
    }
}

fn set<T>(setting: &mut T, value: Option<T>) {
    if let Some(value) = value {
        *setting = value;
    }
}
