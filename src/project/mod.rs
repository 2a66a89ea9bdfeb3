//! The first stage: a folder with its settings, which is all that is known before any page is read.

mod config;
mod outline;
mod root;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use self::config::{
    BaseUrl, Config, FromText, Images, Overrides, Sources, is_config_file,
};
pub(crate) use self::outline::OutlineItem;
use self::root::canonical;
pub(crate) use self::root::root_for_file;
use crate::diagnostic::{Code, Diagnostic};
use crate::forge::{Forge, Repository};
use crate::git::{Checkout, remote};
use crate::markdown::{Extension, Options};
use crate::paths;
use crate::store::{Disk, Store};
use crate::theme::code::CodeThemes;
use crate::theme::{self, SiteView, Theme, ThemeSettings};

pub(crate) const NAVBAR_FILE: &str = "navbar.md";

/// All three forges take this for the default branch.
const UNKNOWN_BRANCH: &str = "HEAD";

pub(crate) struct Project {
    /// Its top is the boundary of what may be read: the repository's top, if there is one.
    pub store: Arc<dyn Store>,
    /// The top of the site on disk. Canonical.
    pub root: PathBuf,
    /// The same within the store.
    prefix: String,
    pub config: Config,
    pub checkout: Option<Checkout>,
    pub repository: Option<Repository>,
    /// A page that the user named, and so is shown even if it is a draft.
    pub focus: Option<String>,
    code_themes: CodeThemes,
}

impl Project {
    pub(crate) fn open(folder: &Path, overrides: &Overrides) -> Result<Project, Diagnostic> {
        let root = canonical(folder)?;
        if !root.is_dir() {
            let message = format!("`{}` is not a folder", folder.display());
            let help = "`mdtiles render` and `mdtiles serve` take a single file";
            return Err(Diagnostic::general(Code::Usage, message).with_help(help.to_owned()));
        }
        let checkout = Checkout::enclosing(&root);
        let top = checkout.as_ref().map_or(&root, |checkout| &checkout.top);
        let prefix = paths::within(top, &root).unwrap_or_default();
        let store = Arc::new(Disk::new(top));
        let config = Config::load(&*store, &prefix, &root, overrides)?;
        let repository = find_repository(&config, checkout.as_ref());
        let code_themes = CodeThemes::load(
            &config.folder,
            config.code_theme.as_deref(),
            config.code_theme_dark.as_deref(),
        )?;
        Ok(Project {
            store,
            root,
            prefix,
            config,
            checkout,
            repository,
            focus: None,
            code_themes,
        })
    }

    /// The files and folders that the look of the site is read from. They may lie anywhere.
    pub(crate) fn theme_paths(&self) -> Vec<PathBuf> {
        let config = &self.config;
        let folder = Some(&config.theme).filter(|name| !theme::NAMES.contains(&name.as_str()));
        let code_files = config
            .code_theme
            .iter()
            .chain(&config.code_theme_dark)
            .filter(|name| name.contains('.'));
        let names = folder
            .into_iter()
            .chain(code_files)
            .chain(&config.extra_css);
        let paths = names.map(|name| config.folder.join(name));
        paths
            .map(|path| path.canonicalize().unwrap_or(path))
            .collect()
    }

    pub(crate) fn name(&self) -> &str {
        self.root
            .file_name()
            .and_then(|name| name.to_str())
            .unwrap_or("Documentation")
    }

    /// The way from the top of the repository down to the root.
    pub(crate) fn prefix(&self) -> &str {
        &self.prefix
    }

    /// Whether linked text files get pages of their own.
    pub(crate) fn shows_sources(&self) -> bool {
        matches!(self.config.sources, Sources::Linked | Sources::All)
    }

    pub(crate) fn markdown_options(&self, navbar_extensions: &[(Extension, bool)]) -> Options {
        let mut options = self.config.markdown_options(navbar_extensions);
        options.repository = self.repository.clone();
        options.code_classes = self.code_themes.classes();
        options
    }

    pub(crate) fn load_theme(&self) -> Result<Theme, Diagnostic> {
        let config = &self.config;
        let settings = ThemeSettings {
            root: &config.folder,
            theme: &config.theme,
            extra_css: &config.extra_css,
            code_css: &self.code_themes.css(),
        };
        let site = SiteView {
            description: config.description.clone(),
            lang: config.lang.clone(),
            base_url: config.base_url.clone(),
            repository_url: self
                .repository
                .as_ref()
                .map(|repository| repository.url.clone()),
            analytics_id: config.analytics_id.clone(),
            search: config.search,
        };
        Theme::load(&settings, &site)
    }
}

fn find_repository(config: &Config, checkout: Option<&Checkout>) -> Option<Repository> {
    let wanted = &config.repository;
    let url = wanted.url.clone().or_else(|| checkout?.origin())?;
    // An unknown remote may have no web pages at all, but an address in the configuration does.
    let assumed = wanted.url.as_ref().map(|_| Forge::Github);
    let forge = wanted
        .forge
        .or_else(|| remote::guess_forge(&url))
        .or(assumed)?;
    let branch = wanted.branch.clone().or_else(|| checkout?.branch());
    Some(Repository {
        url,
        forge,
        branch: branch.unwrap_or_else(|| UNKNOWN_BRANCH.to_owned()),
    })
}
