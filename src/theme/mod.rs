//! Puts a page into its frame: Tera templates, styles and scripts.
//!
//! A theme folder lies over the built-in files, so it needs to hold only what it changes.

mod accent;
mod asset_tags;
mod assets;
mod built_in;
pub(crate) mod code;
mod css_urls;
mod direction;
mod extra_css;
mod folder;
mod lists;
mod sidebar;
mod templates;
#[cfg(test)]
mod tests;
mod variables;
mod view;
mod words;

pub(crate) use assets::Asset;
pub(crate) use built_in::{built_in_files, minified};
pub(crate) use sidebar::shared_lists;
pub(crate) use view::*;

use crate::cache::{Fingerprint, fingerprint};
use crate::diagnostic::Diagnostic;
use crate::store::Base;
use assets::Bundle;
use folder::Folder;
use templates::Templates;
use variables::Variables;

/// The built-in themes.
pub(crate) const NAMES: &[&str] = &["default", "classic"];

/// Room for what the templates add around the content.
const FRAME_BYTES: usize = 12 * 1024;

/// Why a file may not be published, given its path and that of the folder in which a style sheet was named.
pub(crate) type Withholds<'a> = dyn Fn(&str, &str) -> Option<&'static str> + 'a;

pub(crate) struct ThemeSettings<'a> {
    /// Where relative paths start.
    pub base: &'a Base,
    /// One of `NAMES`, or a folder.
    pub theme: &'a str,
    pub extra_css: &'a [String],
    pub withholds: &'a Withholds<'a>,
    /// Whether the SVG files that styles use lose what is active in them.
    pub cleans_svg: bool,
    pub code_css: &'a str,
}

#[derive(Clone)]
pub(crate) struct Theme {
    templates: Templates,
    variables: Variables,
    assets: Vec<Asset>,
    pub warnings: Vec<Diagnostic>,
    /// The template of pages that have no other.
    page_template: &'static str,
}

impl Theme {
    pub(crate) fn load(settings: &ThemeSettings, site: &SiteView) -> Result<Theme, Diagnostic> {
        let folder = if NAMES.contains(&settings.theme) {
            Folder::default()
        } else {
            Folder::read(settings.base, settings.theme)?
        };
        let extra = extra_css::read(settings)?;
        let accent = site.accent.as_deref().and_then(accent::css);
        let bundle = Bundle::new(&folder, &(accent.unwrap_or_default() + settings.code_css));
        let has_own_templates = !folder.templates.is_empty();
        let variables = Variables::new(site, &bundle, &extra.sheets, has_own_templates);

        let mut assets = bundle.into_assets();
        assets.extend(folder.assets);
        assets.extend(extra.assets);
        Ok(Theme {
            templates: Templates::compile(settings.theme, folder.templates)?,
            variables,
            assets,
            warnings: extra.warnings,
            page_template: match settings.theme {
                "classic" => "classic.html",
                _ => "page.html",
            },
        })
    }

    /// The same look, for another version of the site.
    pub(crate) fn for_site(&self, site: &SiteView) -> Theme {
        let mut theme = self.clone();
        theme.variables.describe(site);
        theme
    }

    /// Of all that a page depends on besides its view.
    pub(crate) fn fingerprint(&self) -> Fingerprint {
        let variables = format!("{:?}", self.variables);
        fingerprint((self.templates.own(), variables, self.page_template))
    }

    /// The files that pages refer to, all under `_mdtiles/`.
    pub(crate) fn assets(&self) -> &[Asset] {
        &self.assets
    }

    /// Whether front matter may name this template. Its `.html` is optional.
    pub(crate) fn has_template(&self, name: &str) -> bool {
        self.templates.find(name).is_some()
    }

    /// Appends the whole page to `out`. A `template` that the theme lacks is passed over.
    pub(crate) fn render(&self, page: &PageView, out: &mut Vec<u8>) -> Result<(), Diagnostic> {
        let of_kind = match page.kind {
            PageKind::Listing => Some("listing.html"),
            PageKind::Source => Some("source.html"),
            PageKind::Print => Some("print.html"),
            PageKind::NotFound => Some("404.html"),
            PageKind::Document | PageKind::Standalone => None,
        };
        let mut wanted = page.template.into_iter().chain(of_kind);
        let found = wanted.find_map(|name| self.templates.find(name));
        let name = found.as_deref().unwrap_or(self.page_template);
        out.reserve(page.content.len() + FRAME_BYTES);
        self.templates.render(name, &self.variables.of(page), out)
    }
}
