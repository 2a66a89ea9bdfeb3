//! A folder with its settings: all that is known before any page is read.

use std::path::{Path, PathBuf};

use crate::config::{self, Config, Overrides, Sources};
use crate::diagnostic::{Code, Diagnostic};
use crate::forge::{Forge, Repository};
use crate::git::{Checkout, remote};
use crate::markdown::{Extension, Options};
use crate::source::{self, Rules, Tree};
use crate::theme::code::CodeThemes;
use crate::theme::{self, SiteView, Theme, ThemeSettings};

/// All three forges take this for the default branch.
const UNKNOWN_BRANCH: &str = "HEAD";

pub(crate) struct Project {
    /// Canonical.
    pub root: PathBuf,
    pub(super) config: Config,
    pub(super) checkout: Option<Checkout>,
    pub(super) repository: Option<Repository>,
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
        let config = Config::load(&root, overrides)?;
        let checkout = Checkout::enclosing(&root);
        let repository = find_repository(&config, checkout.as_ref());
        let code_themes = CodeThemes::load(
            &config.folder,
            config.code_theme.as_deref(),
            config.code_theme_dark.as_deref(),
        )?;
        Ok(Project {
            root,
            config,
            checkout,
            repository,
            focus: None,
            code_themes,
        })
    }

    pub(crate) fn rules(&self) -> Rules {
        Rules {
            root: self.root.clone(),
            prefix: self.prefix().to_owned(),
            exclude: self.config.exclude.clone(),
            copy: self.config.copy.clone(),
            copied_dot_paths: self.config.copied_dot_paths.clone(),
            output: Some(crate::paths::DEFAULT_OUTPUT.to_owned()),
            focus: self.focus.clone(),
            ..Rules::default()
        }
    }

    pub(crate) fn scan(&self, rules: Rules) -> Result<Tree, Diagnostic> {
        source::scan(rules, self.checkout.as_ref())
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

    pub(super) fn name(&self) -> &str {
        self.root
            .file_name()
            .and_then(|name| name.to_str())
            .unwrap_or("Documentation")
    }

    /// The way from the top of the repository down to the root.
    pub(super) fn prefix(&self) -> &str {
        self.checkout
            .as_ref()
            .map_or("", |checkout| &checkout.prefix)
    }

    pub(super) fn top(&self) -> &Path {
        self.checkout
            .as_ref()
            .map_or(&self.root, |checkout| &checkout.top)
    }

    /// Whether linked text files get pages of their own.
    pub(super) fn shows_sources(&self) -> bool {
        matches!(self.config.sources, Sources::Linked | Sources::All)
    }

    pub(super) fn markdown_options(&self, navbar_extensions: &[(Extension, bool)]) -> Options {
        let mut options = self.config.markdown_options(navbar_extensions);
        options.repository = self.repository.clone();
        options.code_classes = self.code_themes.classes();
        options
    }

    pub(super) fn load_theme(&self) -> Result<Theme, Diagnostic> {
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

/// The folder whose site a single file belongs to, and the file's path in it.
///
/// That is the nearest configured folder in its repository, else the repository's top, else the nearest
/// folder that has a `navbar.md`, else `fallback` if the file lies in it, else the file's own folder.
pub(crate) fn root_for_file(
    file: &Path,
    fallback: Option<&Path>,
) -> Result<(PathBuf, String), Diagnostic> {
    // The file itself may be a symlink, whose links start where it stands.
    let folder = canonical(
        file.parent()
            .filter(|parent| *parent != Path::new(""))
            .unwrap_or(Path::new(".")),
    )?;
    let nearest = |is_root: &dyn Fn(&Path) -> bool| folder.ancestors().find(|above| is_root(above));
    let top = nearest(&|above| above.join(".git").exists());
    let is_within_top = |above: &&Path| top.is_none_or(|top| above.starts_with(top));
    let root = nearest(&config::is_configured)
        .filter(is_within_top)
        .or(top)
        .or_else(|| nearest(&|above| above.join(super::documents::NAVBAR_FILE).is_file()))
        .or(fallback.filter(|fallback| folder.starts_with(fallback)))
        .unwrap_or(&folder);
    let path = crate::paths::within(root, &folder.join(file.file_name().unwrap_or_default()));
    let not_unicode = || {
        Diagnostic::general(
            Code::Encoding,
            format!("the name `{}` is not valid Unicode", file.display()),
        )
    };
    Ok((root.to_owned(), path.ok_or_else(not_unicode)?))
}

fn canonical(path: &Path) -> Result<PathBuf, Diagnostic> {
    path.canonicalize().map_err(|error| {
        Diagnostic::general(
            Code::Usage,
            format!("cannot open `{}`: {error}", path.display()),
        )
    })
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
