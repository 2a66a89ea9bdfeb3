//! Settings from the defaults, `gitiles.config`, `mdtiles.yaml` and the flags, as one checked value.

mod file;
mod gitiles;
mod values;

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::Deserialize;

pub(crate) use self::values::{BaseUrl, FromText};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::encoding;
use crate::forge::Forge;
use crate::markdown::{self, Extension, Flavor, HtmlPolicy};
use crate::paths;
use crate::patterns::Patterns;
use crate::store::{Disk, Store};

/// The first of these that exists is read.
const YAML_FILES: [&str; 2] = ["mdtiles.yaml", "mdtiles.yml"];
const GITILES_FILE: &str = "gitiles.config";
const MAX_CONFIG_BYTES: u64 = 1 << 20;
const DEFAULT_INPUT_LIMIT: u64 = 5 << 20;
const DEFAULT_IMAGE_LIMIT: u64 = 256 << 10;

pub(crate) fn is_config_file(name: &str) -> bool {
    YAML_FILES.contains(&name) || name == GITILES_FILE
}

pub(crate) fn is_configured(folder: &Path) -> bool {
    YAML_FILES
        .iter()
        .chain([&GITILES_FILE])
        .any(|name| folder.join(name).is_file())
}

/// What the command line sets. It wins over every file.
#[derive(Clone, Default)]
pub(crate) struct Overrides {
    pub config_file: Option<PathBuf>,
    pub flavor: Option<Flavor>,
    pub html: Option<HtmlPolicy>,
    pub extensions: Vec<(Extension, bool)>,
    pub base_url: Option<String>,
    /// These two are built-in names or absolute paths.
    pub theme: Option<String>,
    pub code_theme: Option<String>,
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
    pub title: Option<String>,
    pub description: Option<String>,
    pub lang: String,
    pub base_url: Option<String>,
    pub repository: RepositoryConfig,
    pub exclude: Patterns,
    pub copy: Patterns,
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
    /// What was doubtful in the configuration files.
    pub warnings: Vec<Diagnostic>,
    silence: Vec<Silence>,
    flavor: Flavor,
    html: Option<HtmlPolicy>,
    /// From the files, and from the flags. A `navbar.md` comes between the two.
    file_extensions: Vec<(Extension, bool)>,
    flag_extensions: Vec<(Extension, bool)>,
    allow_iframe: Vec<String>,
    kroki_url: Option<String>,
    highlight: bool,
    default_mode: Option<String>,
}

impl Config {
    /// `root` is the folder on disk, and `folder` the same in the store.
    pub(crate) fn load(
        store: &dyn Store,
        folder: &str,
        root: &Path,
        overrides: &Overrides,
    ) -> Result<Config, Diagnostic> {
        let mut config = Config {
            folder: root.to_owned(),
            lang: "en".to_owned(),
            search: true,
            theme: "default".to_owned(),
            input_limit: DEFAULT_INPUT_LIMIT,
            image_limit: DEFAULT_IMAGE_LIMIT,
            highlight: true,
            ..Config::default()
        };
        config.read(
            store,
            &paths::join(folder, GITILES_FILE),
            GITILES_FILE,
            gitiles::apply,
        )?;
        if let Some(path) = &overrides.config_file {
            let name = path.display().to_string();
            let (around, file_name) = Disk::around(path);
            if !config.read(&around, &file_name, &name, file::apply)? {
                return Err(Diagnostic::general(
                    Code::Config,
                    format!("`{name}` does not exist"),
                ));
            }
            let absolute = std::path::absolute(path).unwrap_or_else(|_| path.clone());
            config.folder = absolute.parent().unwrap_or(root).to_owned();
        } else {
            for name in YAML_FILES {
                if config.read(store, &paths::join(folder, name), name, file::apply)? {
                    break;
                }
            }
        }
        config.apply(overrides.clone());
        Ok(config)
    }

    /// The options for pages under a `navbar.md` that switches these extensions.
    pub(crate) fn markdown_options(
        &self,
        navbar_extensions: &[(Extension, bool)],
    ) -> markdown::Options {
        let mut options = markdown::Options::new(self.flavor);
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
        options.highlight = self.highlight;
        options.default_mode = self.default_mode.clone();
        options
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

    /// Applies one file, and says whether it exists.
    fn read(
        &mut self,
        store: &dyn Store,
        path: &str,
        name: &str,
        apply: fn(&mut Config, &str) -> Result<(), Problem>,
    ) -> Result<bool, Diagnostic> {
        let mistake =
            |code, message: String| Problem::new(code, Position::START, message).error_in(name);
        let decoded = match store.read(path, MAX_CONFIG_BYTES + 1) {
            Ok(bytes) if bytes.len() as u64 > MAX_CONFIG_BYTES => {
                return Err(mistake(
                    Code::Limit,
                    format!("the file is over {MAX_CONFIG_BYTES} bytes (MAX_CONFIG_BYTES)"),
                ));
            }
            Ok(bytes) => encoding::decode(bytes),
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
            Err(error) => {
                return Err(mistake(
                    Code::Config,
                    format!("cannot read the file: {error}"),
                ));
            }
        };
        self.warnings
            .extend(decoded.problem.map(|problem| problem.warning_in(name)));
        apply(self, &decoded.text).map_err(|problem| problem.error_in(name))?;
        Ok(true)
    }

    fn apply(&mut self, flags: Overrides) {
        set(&mut self.flavor, flags.flavor);
        set(&mut self.html, flags.html.map(Some));
        set(&mut self.base_url, flags.base_url.map(Some));
        set(&mut self.theme, flags.theme);
        set(&mut self.code_theme, flags.code_theme.map(Some));
        self.flag_extensions = flags.extensions;
    }
}

fn set<T>(setting: &mut T, value: Option<T>) {
    if let Some(value) = value {
        *setting = value;
    }
}
