//! The settings that decide how a text is read.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::{Extensions, Scheme, TabSlugs};
use crate::forge::Repository;
use crate::labels::OwnLabels;

/// A set of extensions, an anchor scheme and an HTML policy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Flavor {
    #[default]
    Mixed,
    Gitiles,
    Github,
    Gitlab,
    Commonmark,
    Mkdocs,
    Mdbook,
    Docusaurus,
    Vitepress,
    Jekyll,
    Docsify,
}

impl Flavor {
    /// The flavor that this one adds to. A site generator's is `Mixed` plus its own syntax.
    pub(crate) fn base(self) -> Flavor {
        match self {
            Flavor::Gitiles | Flavor::Github | Flavor::Gitlab | Flavor::Commonmark => self,
            _ => Flavor::Mixed,
        }
    }

    /// Whether a page with no H1 is titled by a lower heading that opens it, and not by its file.
    pub(super) fn takes_any_opening_heading(self) -> bool {
        !matches!(self, Flavor::Mkdocs | Flavor::Docusaurus)
    }
}

/// What becomes of raw HTML.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum HtmlPolicy {
    Sanitize,
    Drop,
    Trusted,
}

/// What an `<iframe>` may show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AllowedFrame {
    Any,
    /// An exact URL, or a prefix if it ends in `/`.
    Url(String),
}

impl From<&str> for AllowedFrame {
    fn from(setting: &str) -> AllowedFrame {
        match setting {
            "true" => AllowedFrame::Any,
            url => AllowedFrame::Url(url.to_owned()),
        }
    }
}

/// Where directives look for files. Folders start at the top of the repository.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Includes {
    /// The folder of the site generator's configuration.
    pub project: String,
    /// The folder of its pages.
    pub docs: String,
    /// Where `--8<--` looks, in order. With none, in `project`.
    pub snippet_folders: Vec<String>,
    /// Snippets that follow every page.
    pub auto_append: Vec<String>,
    /// Whether a part of a snippet loses the indentation that its lines share.
    pub dedent_snippets: bool,
    /// Where `{!file!}` looks, if not in `project`.
    pub bang_folder: Option<String>,
    /// The settings of the `include-markdown` plug-in, under its own names.
    pub plugin: Map<String, Value>,
    /// Likewise, those of the `macros` plug-in.
    pub macros: Map<String, Value>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    pub flavor: Flavor,
    pub extensions: Extensions,
    /// A site generator's rule for the ids of headings.
    pub scheme: Option<Scheme>,
    pub tab_slugs: Option<TabSlugs>,
    pub html: HtmlPolicy,
    pub allow_iframe: Vec<AllowedFrame>,
    pub kroki_url: Option<String>,
    pub repository: Option<Repository>,
    /// Whether the page is part of a wiki, which names its pages by their files.
    pub is_wiki: bool,
    pub highlight: bool,
    /// The mode of a code block that names no language.
    pub default_mode: Option<String>,
    /// The classes that follow `CodeMirror` on a `<pre>`.
    pub code_classes: String,
    /// By language, what starts a hidden line of code.
    pub hidden_prefixes: BTreeMap<String, String>,
    pub includes: Includes,
    /// What `{{ name }}` stands for.
    pub variables: Map<String, Value>,
    /// The language of the page, unless its front matter names another.
    pub lang: String,
    pub own_labels: OwnLabels,
}

impl Options {
    /// The defaults of a flavor.
    pub(crate) fn new(flavor: Flavor) -> Options {
        Options {
            flavor,
            extensions: Extensions::of(flavor),
            scheme: Scheme::of(flavor),
            tab_slugs: None,
            html: match flavor {
                Flavor::Gitiles => HtmlPolicy::Drop,
                _ => HtmlPolicy::Sanitize,
            },
            allow_iframe: Vec::new(),
            kroki_url: None,
            repository: None,
            is_wiki: false,
            highlight: true,
            default_mode: None,
            code_classes: String::new(),
            hidden_prefixes: BTreeMap::new(),
            includes: Includes::default(),
            variables: Map::new(),
            lang: "en".to_owned(),
            own_labels: OwnLabels::default(),
        }
    }
}
