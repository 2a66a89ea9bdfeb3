//! Code themes: the colours of highlighted blocks and inline code, in the light and dark schemes.
//!
//! Every block carries the classes of both themes. The stylesheet holds each theme's rules inside
//! the condition for its scheme, so nothing of one theme shows through the other.

mod built_in;
pub(super) mod colour;
mod css_syntax;
mod json;
mod palette;
mod stylesheet;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::built_in::BuiltIn;
use self::colour::Scheme;
use self::palette::{Fit, Palette};
use self::stylesheet::Stylesheet;
use crate::diagnostic::{Code, Diagnostic, Position, Problem, did_you_mean};
use crate::encoding;
use crate::store::Base;

/// The themes of a site's light and dark schemes.
#[derive(Clone, Debug)]
pub(crate) struct CodeThemes {
    light: Theme,
    dark: Theme,
}

#[derive(Clone, Debug)]
enum Theme {
    BuiltIn(&'static BuiltIn),
    Json {
        name: String,
        palette: Box<Palette>,
        fit: Fit,
    },
    Css(Stylesheet),
}

/// The name and description of each theme that is compiled in.
pub(crate) fn built_in() -> Vec<(&'static str, String)> {
    built_in::ALL
        .iter()
        .map(|theme| (theme.name, theme.palette().description))
        .collect()
}

impl CodeThemes {
    /// Each choice is a built-in name, or the path from `base` of a `.json` or `.css` file.
    pub(crate) fn load(
        base: &Base,
        light: Option<&str>,
        dark: Option<&str>,
    ) -> Result<CodeThemes, Diagnostic> {
        let light = match light {
            Some(choice) => Theme::load(base, choice)?,
            None => Theme::BuiltIn(BuiltIn::default_for(Scheme::Light)),
        };
        let dark = match dark {
            Some(choice) => Theme::load(base, choice)?,
            None => light.for_dark_pages(),
        };
        Ok(CodeThemes { light, dark })
    }

    /// The classes that follow `CodeMirror` on every block.
    pub(crate) fn classes(&self) -> String {
        let mut classes = self.light.classes(Scheme::Light);
        for class in self.dark.classes(Scheme::Dark) {
            if !classes.contains(&class) {
                classes.push(class);
            }
        }
        classes.join(" ")
    }

    pub(crate) fn css(&self) -> String {
        if let (Theme::BuiltIn(light), Theme::BuiltIn(dark)) = (&self.light, &self.dark)
            && light.is_light_partner_of(dark)
        {
            return light.palette().paired_rules(light.name, &dark.palette());
        }
        let fonts = [&self.light, &self.dark].map(|theme| match theme {
            Theme::Css(sheet) => sheet.font_faces(),
            _ => "",
        });
        let light = self.light.rules(Scheme::Light);
        let dark = self.dark.rules(Scheme::Dark);
        // `:where` adds no specificity, so a site's own rules override these easily.
        let css = format!(
            "{}@media print{{{light}}}\n\
             @media screen{{:where([data-theme=light]){{{light}}}\n\
             :where([data-theme=dark]){{{dark}}}}}\n\
             @media screen and (prefers-color-scheme:light){{\
             :where(:root:not([data-theme])){{{light}}}}}\n\
             @media screen and (prefers-color-scheme:dark){{\
             :where(:root:not([data-theme])){{{dark}}}}}\n",
            fonts.concat()
        );
        // The result may be put inside a `<style>` element.
        css.replace("</", "<\\/")
    }
}

impl Theme {
    fn load(base: &Base, choice: &str) -> Result<Theme, Diagnostic> {
        if let Some(theme) = BuiltIn::find(choice) {
            return Ok(Theme::BuiltIn(theme));
        }
        let path = Path::new(choice);
        let is = |kind| {
            path.extension()
                .is_some_and(|e| e.eq_ignore_ascii_case(kind))
        };
        if !is("json") && !is("css") {
            return Err(unknown_theme(choice));
        }
        let (store, in_store) = base.locate(choice);
        let bytes = store.read(&in_store, u64::MAX).map_err(|error| {
            let message = format!("cannot read the code theme `{choice}`: {error}");
            Diagnostic::general(Code::Config, message)
        })?;
        let text = encoding::decode(bytes).text;
        let name = class_name(path);
        let theme = if is("css") {
            Stylesheet::parse(&text, &name).map(Theme::Css)
        } else {
            json::parse(&text).map(|palette| Theme::Json {
                name,
                palette: Box::new(palette),
                fit: Fit::AsWritten,
            })
        };
        theme.map_err(|problem| problem.error_in(choice))
    }

    /// What dark pages get when this theme is the only one chosen.
    fn for_dark_pages(&self) -> Theme {
        match self {
            Theme::BuiltIn(theme) => Theme::BuiltIn(theme.sibling(Scheme::Dark)),
            Theme::Json { name, palette, .. } => Theme::Json {
                name: name.clone(),
                palette: palette.clone(),
                fit: Fit::Darkened,
            },
            Theme::Css(sheet) if sheet.look(Scheme::Dark) == Scheme::Dark => self.clone(),
            Theme::Css(_) => Theme::BuiltIn(BuiltIn::default_for(Scheme::Dark)),
        }
    }

    fn classes(&self, page: Scheme) -> Vec<String> {
        match self {
            Theme::BuiltIn(theme) => vec![format!("cm-s-{}", theme.name)],
            Theme::Json { name, .. } => vec![format!("cm-s-{name}")],
            Theme::Css(sheet) => sheet.classes(page),
        }
    }

    fn rules(&self, page: Scheme) -> String {
        match self {
            Theme::BuiltIn(theme) => {
                theme
                    .palette()
                    .block_rules(theme.name, page, Fit::AsWritten)
                    + &(theme.sibling(page).palette()).span_rules(page, Fit::AsWritten)
            }
            Theme::Json { name, palette, fit } => {
                palette.block_rules(name, page, *fit) + &palette.span_rules(page, *fit)
            }
            Theme::Css(sheet) => {
                sheet.rules(page) + &Palette::default().span_rules(page, Fit::AsWritten)
            }
        }
    }
}

fn unknown_theme(choice: &str) -> Diagnostic {
    let names = built_in::ALL.each_ref().map(|theme| theme.name);
    let help = did_you_mean(choice, names).unwrap_or_else(|| {
        let names = names.join(", ");
        format!("choose one of {names}, or give the path of a .json or .css file")
    });
    Diagnostic::general(Code::Config, format!("there is no code theme `{choice}`")).with_help(help)
}

/// The file's stem, reduced to what needs no escaping in HTML or CSS.
fn class_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    stem.replace(|c| !is_name_character(c), "-")
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// A mistake at a byte offset of a theme file.
fn problem_at(text: &str, offset: usize, message: impl Into<String>) -> Problem {
    let before = &text[..text.floor_char_boundary(offset)];
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    Problem::new(Code::Config, Position::new(line, column), message)
}
