//! What a caller of the library may choose for a build.

use std::path::{Path, PathBuf};

use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::diagnostic::{Code, Diagnostic};
use crate::output::Place;
use crate::progress::Progress;
use crate::project::{BaseUrl, FromText, Overrides, Project};
use crate::{site, theme};

/// The flags of `mdtiles build`. Like them, each wins over the configuration.
///
/// ```no_run
/// let diagnostics = mdtiles::BuildOptions::new()
///     .base_url("https://example.org/docs/")
///     .flavor("github")
///     .build("docs", "public")?;
/// # Ok::<(), mdtiles::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct BuildOptions {
    config: Option<PathBuf>,
    base_url: Option<String>,
    flavor: Option<String>,
    html: Option<String>,
    theme: Option<PathBuf>,
    force: bool,
}

impl BuildOptions {
    /// With nothing chosen, as for [`build`](crate::build).
    pub fn new() -> BuildOptions {
        BuildOptions::default()
    }

    /// Reads this file instead of `mdtiles.yaml`.
    pub fn config(mut self, file: impl Into<PathBuf>) -> BuildOptions {
        self.config = Some(file.into());
        self
    }

    /// The site's address, for the sitemap, canonical links and the 404 page.
    pub fn base_url(mut self, url: impl Into<String>) -> BuildOptions {
        self.base_url = Some(url.into());
        self
    }

    /// Whose Markdown to read, such as `github`.
    pub fn flavor(mut self, name: impl Into<String>) -> BuildOptions {
        self.flavor = Some(name.into());
        self
    }

    /// What becomes of raw HTML: `sanitize`, `drop` or `trusted`.
    pub fn html(mut self, policy: impl Into<String>) -> BuildOptions {
        self.html = Some(policy.into());
        self
    }

    /// The name of a built-in theme, or a theme folder.
    pub fn theme(mut self, name_or_folder: impl Into<PathBuf>) -> BuildOptions {
        self.theme = Some(name_or_folder.into());
        self
    }

    /// Whether to write even into a folder that holds other files.
    pub fn force(mut self, force: bool) -> BuildOptions {
        self.force = force;
        self
    }

    /// As [`build`](crate::build), with these options.
    ///
    /// # Errors
    ///
    /// As there, and if an option has a value that its flag would refuse.
    pub fn build(
        &self,
        source: impl AsRef<Path>,
        output: impl AsRef<Path>,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let project = Project::open(source.as_ref(), &self.overrides()?)?;
        let place = Place::choose(&project.folder, Some(output.as_ref()), self.force)?;
        Ok(site::build(
            project.into(),
            &place,
            None,
            &Progress::default(),
            usize::MAX,
        )?
        .diagnostics)
    }

    fn overrides(&self) -> Result<Overrides, Diagnostic> {
        Ok(Overrides {
            config_file: self.config.clone(),
            base_url: checked("base_url", &self.base_url, BaseUrl::from_text)?.map(|url| url.0),
            flavor: checked("flavor", &self.flavor, named)?,
            html: checked("html", &self.html, named)?,
            theme: self.theme.as_deref().map(theme_from_here),
            ..Overrides::default()
        })
    }
}

fn checked<T>(
    option: &str,
    text: &Option<String>,
    read: fn(&str) -> Result<T, String>,
) -> Result<Option<T>, Diagnostic> {
    let refusal = |cause| {
        Diagnostic::general(
            Code::Usage,
            format!("the option `{option}` is wrong: {cause}"),
        )
    };
    text.as_deref().map(read).transpose().map_err(refusal)
}

/// Accepts the names that the configuration file does.
fn named<T: DeserializeOwned>(name: &str) -> Result<T, String> {
    T::deserialize(name.into_deserializer()).map_err(|error: value::Error| error.to_string())
}

/// A folder starts at the current one, unlike one in the configuration.
fn theme_from_here(theme: &Path) -> String {
    let is_built_in = theme::NAMES.iter().any(|name| theme.as_os_str() == *name);
    let folder = std::path::absolute(theme).ok().filter(|_| !is_built_in);
    folder
        .as_deref()
        .unwrap_or(theme)
        .to_string_lossy()
        .into_owned()
}
