//! The settings that decide how a text is read.

use serde::Deserialize;

use super::Extensions;
use crate::forge::Repository;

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
}

/// What becomes of raw HTML.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum HtmlPolicy {
    Sanitize,
    Drop,
    Trusted,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    pub flavor: Flavor,
    pub extensions: Extensions,
    pub html: HtmlPolicy,
    /// Exact URLs, prefixes that end in `/`, or `true` for any.
    pub allow_iframe: Vec<String>,
    pub kroki_url: Option<String>,
    pub repository: Option<Repository>,
    pub highlight: bool,
    /// The mode of a code block that names no language.
    pub default_mode: Option<String>,
    /// The classes that follow `CodeMirror` on a `<pre>`.
    pub code_classes: String,
}

impl Options {
    /// The defaults of a flavor.
    pub(crate) fn new(flavor: Flavor) -> Options {
        Options {
            flavor,
            extensions: Extensions::of(flavor),
            html: match flavor {
                Flavor::Gitiles => HtmlPolicy::Drop,
                _ => HtmlPolicy::Sanitize,
            },
            allow_iframe: Vec::new(),
            kroki_url: None,
            repository: None,
            highlight: true,
            default_mode: None,
            code_classes: String::new(),
        }
    }
}
