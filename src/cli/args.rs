//! The command line's grammar and help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::markdown::{Extension, Flavor, HtmlPolicy};
use crate::project::{BaseUrl, FromText, Overrides};
use crate::theme;

/// Turns a repository's Markdown into a documentation site, with no set-up.
#[derive(Parser)]
#[command(
    name = "mdtiles",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  mdtiles build                 Build this folder into _site
  mdtiles serve README.md       Preview one file while you edit it
  mdtiles check                 List broken links, anchors and images
  mdtiles init --ci github      Write a workflow that publishes to GitHub Pages"
)]
pub(super) struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Write the site
    #[command(after_help = "\
Examples:
  mdtiles build
  mdtiles build docs -o public --strict --base-url https://example.com/docs/")]
    Build(Build),
    /// Preview a folder or one file, with live reload
    #[command(after_help = "\
Examples:
  mdtiles serve
  mdtiles serve README.md --flavor github")]
    Serve(Serve),
    /// Print one document as HTML
    #[command(after_help = "\
Examples:
  echo '# Hello' | mdtiles render
  mdtiles render README.md --standalone -o readme.html")]
    Render(Render),
    /// Report what `build` would warn about, and write nothing
    #[command(after_help = "\
Examples:
  mdtiles check
  mdtiles check docs --format github")]
    Check(Check),
    /// Write a publishing workflow, or a theme to start from
    #[command(after_help = "\
Examples:
  mdtiles init --ci gitlab
  mdtiles init --from mkdocs.yml
  mdtiles init --theme my-theme")]
    Init(Init),
    /// List the languages that are highlighted
    Modes,
    /// List the built-in themes and code themes
    Themes,
    /// Print the licences of mdtiles and of what it bundles
    Licenses,
    /// Print a completion script for a shell
    #[command(after_help = "\
Example:
  mdtiles completions bash > ~/.local/share/bash-completion/completions/mdtiles")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct Build {
    /// The folder of Markdown
    #[arg(value_name = "SRC", default_value = ".")]
    pub source: PathBuf,
    /// Where to write the site [default: SRC/_site]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Exit with status 1 if there is any warning
    #[arg(long)]
    pub strict: bool,
    /// The site's address, for the sitemap, canonical links and the 404 page
    #[arg(long, value_name = "URL", value_parser = BaseUrl::from_text)]
    pub base_url: Option<BaseUrl>,
    /// The same, unless the configuration has one
    #[arg(long, value_name = "URL", value_parser = BaseUrl::from_text)]
    pub fallback_base_url: Option<BaseUrl>,
    /// Write even into a folder that holds other files
    #[arg(long)]
    pub force: bool,
    /// Also build a version for the tags that match this, such as 'v*'
    #[arg(long, value_name = "PATTERN")]
    pub versions: Option<String>,
    #[command(flatten)]
    pub revision: Revision,
    #[command(flatten)]
    pub look: Look,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Serve {
    /// A folder, or one Markdown file
    #[arg(default_value = ".")]
    pub path: PathBuf,
    /// The port; 0 picks a free one [default: 4000, or the next that is free]
    #[arg(short, long)]
    pub port: Option<u16>,
    /// The address to listen on
    #[arg(long, default_value = "127.0.0.1")]
    pub host: String,
    /// Do not open a browser
    #[arg(long)]
    pub no_open: bool,
    /// Look for changes at intervals, for mounts that send no events
    #[arg(long)]
    pub poll: bool,
    #[command(flatten)]
    pub revision: Revision,
    #[command(flatten)]
    pub look: Look,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Render {
    /// A Markdown file, or - for standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Print a whole page, with its styles and images inside
    #[arg(long)]
    pub standalone: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub look: Look,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Check {
    /// The folder of Markdown
    #[arg(value_name = "SRC", default_value = ".")]
    pub source: PathBuf,
    /// How to print the report
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
    /// Report only what is new since this revision, and the URLs and anchors that are lost
    #[arg(long, value_name = "REV")]
    pub since: Option<String>,
    #[command(flatten)]
    pub revision: Revision,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Github,
    Gitlab,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("what").args(["ci", "theme", "from"]).required(true).multiple(true))]
pub(super) struct Init {
    /// Write an mdtiles.yaml that says what this mkdocs.yml or book.toml does
    #[arg(long, value_name = "FILE")]
    pub from: Option<PathBuf>,
    /// Write a workflow that publishes to this service's Pages
    #[arg(long, value_enum, value_name = "SERVICE")]
    pub ci: Option<Service>,
    /// The repository whose releases the workflow installs mdtiles from
    #[arg(long, value_name = "URL", requires = "ci")]
    pub install_from: Option<String>,
    /// Copy the built-in templates, styles and scripts into this folder
    #[arg(long, value_name = "DIR")]
    pub theme: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Service {
    Github,
    Gitlab,
}

#[derive(Args)]
pub(super) struct Revision {
    /// Read this Git commit, tag or branch instead of the files on disk
    #[arg(long = "rev", value_name = "REV")]
    pub name: Option<String>,
}

#[derive(Args, Default)]
pub(super) struct Look {
    /// `default`, `classic`, or a theme folder
    #[arg(long, value_name = "NAME|DIR")]
    theme: Option<String>,
    /// A built-in code theme, a Code Syntax .json, or a CodeMirror 5 .css
    #[arg(long, value_name = "NAME|FILE")]
    code_theme: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading Markdown")]
pub(super) struct Reading {
    /// Read this file instead of mdtiles.yaml; mkdocs.yml or book.toml builds that tool's site
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Whose Markdown to read [default: mixed]
    #[arg(long, value_parser = one_of::<Flavor>(&["mixed", "gitiles", "github", "gitlab", "commonmark", "mkdocs", "mdbook", "docusaurus", "vitepress", "jekyll", "docsify"]))]
    flavor: Option<Flavor>,
    /// Switch these extensions on
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = extension(), hide_possible_values = true)]
    enable: Vec<Extension>,
    /// Switch these extensions off
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = extension(), hide_possible_values = true)]
    disable: Vec<Extension>,
    /// What becomes of raw HTML [default: the flavor's policy]
    #[arg(long, value_name = "POLICY", value_parser = one_of::<HtmlPolicy>(&["sanitize", "drop", "trusted"]))]
    html: Option<HtmlPolicy>,
}

impl Reading {
    pub(super) fn into_overrides(self, look: Look) -> Overrides {
        // A path in a flag starts at the current folder, unlike one in the configuration.
        let from_here = |path: String| {
            std::path::absolute(&path).map_or(path, |path| path.to_string_lossy().into_owned())
        };
        let switches = |extensions: Vec<Extension>, on| {
            extensions.into_iter().map(move |extension| (extension, on))
        };
        let is_folder = |name: &String| {
            !theme::NAMES.contains(&name.as_str()) && std::path::Path::new(name).exists()
        };
        Overrides {
            config_file: self.config,
            flavor: self.flavor,
            html: self.html,
            extensions: switches(self.enable, true)
                .chain(switches(self.disable, false))
                .collect(),
            theme: look.theme.map(|name| {
                if is_folder(&name) {
                    from_here(name)
                } else {
                    name
                }
            }),
            code_theme: look.code_theme.map(|name| {
                if std::path::Path::new(&name).is_file() {
                    from_here(name)
                } else {
                    name
                }
            }),
            ..Overrides::default()
        }
    }
}

/// Accepts the names that the configuration file does.
fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(|name| T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(name)))
}

fn extension() -> impl TypedValueParser<Value = Extension> {
    PossibleValuesParser::new(Extension::names()).try_map(|name| Extension::from_text(&name))
}
