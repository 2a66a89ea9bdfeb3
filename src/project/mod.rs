//! The first stage: a folder with its settings, which is all that is known before any page is read.

mod addresses;
mod ci;
mod config;
mod files;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzzing;
mod languages;
mod look;
mod outline;
mod repository;
mod revision;
mod root;
mod tools;
mod toolset;
mod translation;
pub(crate) mod versions;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use self::config::{
    BaseUrl, Config, CopyLine, FromText, Images, OutsideLinks, Overrides, Publish, Sources,
    UrlStyle, is_config_file, is_configured_in,
};
use self::files::ConfigFiles;
pub(crate) use self::languages::{DEFAULT_LANGUAGE, LanguageId, Languages, own_name, spelled_in};
pub(crate) use self::outline::{ItemKind, Outline, OutlineItem, SettingLink, nest};

use self::revision::{Objects, Today};
use self::root::canonical;
pub(crate) use self::root::root_for_file;
pub(crate) use self::tools::{Docs, FAVICONS};
pub(crate) use self::toolset::Toolset;
pub(crate) use self::translation::translate;
pub(crate) use self::versions::Version;
use crate::diagnostic::{Code, Diagnostic};
use crate::forge::Repository;
use crate::git::Checkout;
use crate::markdown::{self, Extension, Options};
use crate::paths;
use crate::store::{Base, Disk, Kind, Store};
use crate::theme::Theme;
use crate::theme::code::CodeThemes;

pub(crate) const NAVBAR_FILE: &str = "navbar.md";

pub(crate) struct Project {
    /// Its top is the boundary of what may be read: the repository's top, if there is one.
    pub store: Arc<dyn Store>,
    /// Where the top of the store lies on disk. Canonical.
    pub top: PathBuf,
    /// The folder that the user named, on disk and in the store.
    pub folder: PathBuf,
    start: String,
    /// The top of the site on disk.
    pub root: PathBuf,
    /// The files in the store that the settings came from.
    setting_files: Vec<String>,
    pub config: Config,
    pub checkout: Option<Checkout>,
    pub repository: Option<Repository>,
    /// A page that the user named, and so is shown even if it is a draft.
    pub focus: Option<String>,
    /// Where the paths of themes and styles start.
    pub base: Base,
    code_themes: CodeThemes,
    objects: Objects,
    overrides: Overrides,
    /// Set for a version, whose own theme is never read.
    todays_theme: Option<Arc<Theme>>,
}

impl Project {
    pub(crate) fn open(folder: &Path, overrides: &Overrides) -> Result<Project, Diagnostic> {
        if let Some(name) = &overrides.revision {
            return Project::open_revision(folder, name, overrides);
        }
        let root = canonical(folder)?;
        if !root.is_dir() {
            let message = format!("`{}` is not a folder", folder.display());
            let help = "`mdtiles render` and `mdtiles serve` take a single file";
            return Err(Diagnostic::general(Code::Usage, message).with_help(help.to_owned()));
        }
        let imported = overrides.config_file.as_deref().filter(|file| {
            let (around, name) = Disk::around(file);
            tools::is_importable(&around, &name)
        });
        // A project that lies elsewhere is built where it is.
        let elsewhere = imported
            .and_then(|file| {
                std::path::absolute(file)
                    .ok()?
                    .parent()?
                    .canonicalize()
                    .ok()
            })
            .filter(|project| !project.starts_with(&root));
        let folder = elsewhere.unwrap_or(root);
        let checkout = Checkout::enclosing(&folder);
        let top = match &checkout {
            Some(checkout) => checkout.top.clone(),
            None => root::boundary_of(&folder).to_owned(),
        };
        Project::in_store(Objects::default(), top, folder, checkout, overrides, None)
    }

    /// `folder` lies in `top`.
    fn in_store(
        objects: Objects,
        top: PathBuf,
        folder: PathBuf,
        checkout: Option<Checkout>,
        overrides: &Overrides,
        today: Option<Today>,
    ) -> Result<Project, Diagnostic> {
        let (commit, store): (_, Arc<dyn Store>) = match &objects.at {
            Some((commit, revision)) => (Some(commit), revision.clone()),
            None => (None, Arc::new(Disk::new(&top))),
        };
        let start = paths::within(&top, &folder).unwrap_or_default();
        let files = ConfigFiles::new(&*store, &start);
        let mut config = Config::load(&files, &top, overrides)?;
        let setting_files = files.take_paths();
        if let Some(docs) = today.as_ref().and_then(|today| today.docs) {
            config.docs = docs.to_owned();
        }
        if config.docs != start {
            // The top of the site may be a symlink, but not one that leads out.
            config.docs = store.link_target(&config.docs).ok_or_else(|| {
                Diagnostic::general(
                    Code::Config,
                    format!(
                        "the docs folder `{}` is not in the repository",
                        files.shown(&config.docs)
                    ),
                )
            })?;
        }
        if let Some(today) = &today {
            today.impose_on(&mut config);
        }
        let repository = repository::find(&config, &top, checkout.as_ref(), commit);
        let base = Base::new(&store, &top, &config.folder);
        let code_themes = match &today {
            Some(today) => today.project.code_themes.clone(),
            None => CodeThemes::load(
                &base,
                config.code_theme.as_deref(),
                config.code_theme_dark.as_deref(),
            )?,
        };
        Ok(Project {
            store,
            root: on_disk(&top, &config.docs),
            top,
            folder,
            start,
            setting_files,
            config,
            checkout,
            repository,
            focus: None,
            base,
            code_themes,
            objects,
            overrides: overrides.clone(),
            todays_theme: today.map(|today| Arc::clone(today.theme)),
        })
    }

    pub(crate) fn name(&self) -> &str {
        self.folder
            .file_name()
            .and_then(|name| name.to_str())
            .map(|name| {
                name.strip_suffix(".git")
                    .filter(|_| self.is_bare())
                    .unwrap_or(name)
            })
            .unwrap_or("Documentation")
    }

    /// The way from the top of the repository down to the root.
    pub(crate) fn prefix(&self) -> &str {
        &self.config.docs
    }

    /// A path of the store as diagnostics name it: from the folder that the user named.
    pub(crate) fn shown(&self, path: &str) -> String {
        paths::relative(&self.start, path)
    }

    /// The files that the settings came from, on disk.
    pub(crate) fn setting_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.setting_files.iter().map(|path| self.top.join(path))
    }

    /// The configured output folder. A repository must not be able to aim a build at other files,
    /// so it counts only if it is missing or ours, and no symlink or dot-folder leads to it.
    pub(crate) fn configured_output(&self) -> Option<PathBuf> {
        let (output, disk) = (self.config.output.as_deref()?, Disk::new(&self.top));
        let is_plain = |path| {
            !paths::name(path).starts_with('.')
                && disk.kind(path).is_none_or(|kind| kind == Kind::Folder)
        };
        let is_free = disk.kind(output).is_none()
            || disk.kind(&paths::join(output, paths::OWN_FOLDER)).is_some();
        (is_free && paths::folders_above(output).chain([output]).all(is_plain))
            .then(|| self.top.join(output))
    }

    pub(crate) fn trusts_html(&self) -> bool {
        self.config.markdown_options(None, &[]).html == markdown::HtmlPolicy::Trusted
    }

    /// What an imported project publishes from outside its docs folder.
    pub(crate) fn extra_files(&self) -> &[(&'static str, Vec<u8>)] {
        self.config
            .imported
            .as_ref()
            .map_or(&[], |docs| &docs.extra_files)
    }

    /// Whether linked text files get pages of their own.
    pub(crate) fn shows_sources(&self) -> bool {
        matches!(self.config.sources, Sources::Linked | Sources::All)
    }

    pub(crate) fn markdown_options(
        &self,
        docs: Option<&Docs>,
        navbar_extensions: &[(Extension, bool)],
    ) -> Options {
        let mut options = self.config.markdown_options(docs, navbar_extensions);
        if docs.is_none() {
            options.includes.project = self.start.clone();
            options.includes.docs = self.prefix().to_owned();
        }
        options.repository = self.repository.clone().map(Repository::without_branch);
        options.code_classes = self.code_themes.classes();
        options
    }
}

fn on_disk(top: &Path, path: &str) -> PathBuf {
    let names = path.split('/').filter(|name| !name.is_empty());
    names.fold(top.to_owned(), |above, name| above.join(name))
}
