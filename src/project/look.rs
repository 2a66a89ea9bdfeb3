//! A project's theme, and what its settings tell that.

use std::path::PathBuf;

use super::Project;
use crate::diagnostic::Diagnostic;
use crate::markdown::{self, Href, Options};
use crate::theme::{self, SiteView, Theme, ThemeSettings, Withholds};

impl Project {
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

    pub(crate) fn load_theme(&self, withholds: &Withholds) -> Result<Theme, Diagnostic> {
        let config = &self.config;
        let settings = ThemeSettings {
            base: &self.base,
            withholds,
            cleans_svg: !self.trusts_html(),
            theme: &config.theme,
            extra_css: &config.extra_css,
            code_css: &self.code_themes.css(),
        };
        let site = SiteView {
            description: config.description.clone(),
            lang: config.lang.clone(),
            own_labels: config.own_labels.clone(),
            base_url: config.base_url.clone(),
            repository_url: self
                .repository
                .as_ref()
                .map(|it| it.wiki_url().unwrap_or_else(|| it.url.clone())),
            analytics_id: config.analytics_id.clone(),
            search: config.search,
            accent: config.accent.clone(),
            copyright: config.copyright.as_deref().and_then(html_of),
        };
        match &self.todays_theme {
            Some(theme) => Ok(theme.for_site(&site)),
            None => Theme::load(&settings, &site),
        }
    }
}

/// A setting's Markdown, which shows on every page and so is always sanitized.
fn html_of(text: &str) -> Option<String> {
    let mut html = String::new();
    let document = markdown::parse(text, &Options::new(markdown::Flavor::Commonmark)).ok()?;
    document.write_html(&mut html, |_| <Href>::AS_WRITTEN);
    Some(html)
}
