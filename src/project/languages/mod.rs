//! The `languages` key, and what a path says about its file's language.

mod tags;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

pub(crate) use self::tags::{own_name, spelled_in};
use super::outline::Outline;
use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::paths;

/// A place in [`Languages::all`].
pub(crate) type LanguageId = usize;
pub(crate) const DEFAULT_LANGUAGE: LanguageId = 0;

pub(crate) struct Language {
    /// Such as `pt-BR`.
    pub tag: String,
    /// What the switcher calls it.
    pub name: String,
    /// The site's title in it.
    pub title: Option<String>,
    /// Its folder in the site under [`LanguageUrls::Folders`]. The default language has none.
    pub folder: String,
    pub nav: Option<Outline>,
    /// What the titles in the default language's navigation become.
    pub nav_titles: BTreeMap<String, String>,
    /// The tag as the settings, and so the files, spell it.
    written: String,
}

/// Whether `a.fr.md` is `a.fr.html` or `fr/a.html`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum LanguageUrls {
    #[default]
    Sources,
    Folders,
}

#[derive(Default)]
pub(crate) struct Languages {
    /// The default first. Empty without the key.
    pub all: Vec<Language>,
    pub urls: LanguageUrls,
}

/// What a path that names a language says.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Marked {
    pub language: LanguageId,
    /// The path without the language.
    pub bare: String,
    /// The length of what stood before the language's folder. `None` for a suffix.
    pub folder_at: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "`{lang: …, name: …}`")]
struct Details {
    name: Option<String>,
    title: Option<String>,
    folder: Option<String>,
    nav_titles: Option<BTreeMap<String, String>>,
    // These are read from the tree, so that each keeps its place.
    lang: IgnoredAny,
    nav: IgnoredAny,
}

impl Languages {
    pub(super) fn read(
        list: &Node,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Language>, Diagnostic> {
        let mut all: Vec<Language> = Vec::new();
        for item in list.items() {
            let place = item.get("lang").unwrap_or(item);
            let written = place.text().ok_or_else(|| {
                item.mistake("languages: expected a tag such as `fr`, or `{lang: fr, name: …}`")
            })?;
            let details: Details = match item.text() {
                Some(_) => Details::default(),
                None => item.read()?,
            };
            let mut warn = |cause: &str| {
                let message = format!("`{written}` {cause}");
                let problem = Problem::new(Code::UnknownLanguage, place.position, message);
                warnings.push(problem.with_help(advice(written)).warning_in(&place.file));
            };
            let Some(tag) = tags::normalised(written) else {
                warn("is no language tag, so it is passed over");
                continue;
            };
            if all.iter().any(|known| known.tag == tag) {
                continue;
            }
            if !tags::is_known(&tag) && details.name.is_none() {
                warn(
                    "is no language that mdtiles knows, so its pages are published under this name",
                );
            }
            let folder = match &details.folder {
                Some(folder) => folder.trim_matches('/'),
                None if all.is_empty() => "",
                None => written,
            };
            let is_plain = |name: &str| tags::normalised(name).is_some();
            if !folder.is_empty() && !folder.split('/').all(is_plain) {
                return Err(
                    item.mistake(format!("languages: `{folder}` is no folder such as `fr`"))
                );
            }
            all.push(Language {
                folder: folder.to_owned(),
                name: details.name.unwrap_or_else(|| own_name(&tag)),
                title: details.title,
                nav: item.get("nav").map(Outline::from_nav).transpose()?,
                nav_titles: details.nav_titles.unwrap_or_default(),
                written: written.to_owned(),
                tag,
            });
        }
        Ok(all)
    }

    pub(crate) fn has_folder_urls(&self) -> bool {
        self.urls == LanguageUrls::Folders && !self.all.is_empty()
    }

    /// The language that a file's suffix names, or else the outermost of its folders.
    pub(crate) fn of_file(&self, path: &str) -> Option<Marked> {
        self.by_suffix(path)
            .or_else(|| self.by_folder(path, paths::parent(path)))
    }

    pub(crate) fn of_folder(&self, path: &str) -> Option<Marked> {
        self.by_folder(path, path)
    }

    /// The paths that a file may have in a language, if its folder would stand at `folder_at`.
    pub(crate) fn spellings(
        &self,
        bare: &str,
        language: LanguageId,
        folder_at: usize,
    ) -> [String; 2] {
        let written = &self.all[language].written;
        let (stem, extension) = paths::split_extension(bare);
        let (above, rest) = bare.split_at_checked(folder_at).unwrap_or(("", bare));
        [
            format!("{stem}.{written}{extension}"),
            format!("{above}{written}/{rest}"),
        ]
    }

    fn named(&self, name: &str) -> Option<LanguageId> {
        let plain = |byte: u8| {
            if byte == b'_' {
                b'-'
            } else {
                byte.to_ascii_lowercase()
            }
        };
        let is_named = |it: &Language| it.tag.bytes().map(plain).eq(name.bytes().map(plain));
        self.all.iter().position(is_named)
    }

    fn by_suffix(&self, path: &str) -> Option<Marked> {
        if self.all.is_empty() {
            return None;
        }
        let (stem, extension) = paths::split_extension(paths::name(path));
        stem.match_indices(['.', '_', '-']).find_map(|(at, mark)| {
            let language = self.named(&stem[at + 1..])?;
            (at > 0 && (mark == "." || tags::is_conventional(&stem[..at]))).then(|| Marked {
                language,
                bare: paths::join(paths::parent(path), &format!("{}{extension}", &stem[..at])),
                folder_at: None,
            })
        })
    }

    fn by_folder(&self, path: &str, folder: &str) -> Option<Marked> {
        let mut at = 0;
        for name in folder.split('/') {
            let end = at + name.len() + 1;
            if let Some(language) = self.named(name) {
                let bare = [&path[..at], path.get(end..).unwrap_or_default()].concat();
                return Some(Marked {
                    language,
                    bare: bare.trim_end_matches('/').to_owned(),
                    folder_at: Some(at),
                });
            }
            // Where languages are folders of the site, those of the sources stand at the top too.
            if self.urls == LanguageUrls::Folders {
                break;
            }
            at = end;
        }
        None
    }
}

/// A note for a `lang` that names no language. Pages carry it all the same.
pub(super) fn doubt(lang: &Node) -> Option<Diagnostic> {
    let written = lang.text()?;
    let is_known = tags::normalised(written).is_some_and(|tag| tags::is_known(&tag));
    let message = || format!("`{written}` is no language that mdtiles knows");
    (!is_known).then(|| lang.unsupported(message()).with_help(advice(written)))
}

fn advice(written: &str) -> String {
    match tags::meant_by(written) {
        Some(tag) => format!("did you mean `{tag}`?"),
        None => "tags look like `fr`, `pt-BR` and `zh-Hant`".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_names_its_language_by_suffix_or_by_folder() {
        let list = Node::from_yaml("[en, no, pt_BR]", "").unwrap();
        let languages = Languages {
            all: Languages::read(&list, &mut Vec::new()).unwrap(),
            urls: LanguageUrls::Sources,
        };
        let read = |path| languages.of_file(path).map(|it| (it.language, it.bare));
        for (path, language, bare) in [
            ("a.no.md", 1, "a.md"),
            ("g/v1.2.pt-br.md", 2, "g/v1.2.md"),
            ("README_pt_BR.md", 2, "README.md"),
            ("docs/en/g/a.md", 0, "docs/g/a.md"),
            ("no/en/a.md", 1, "en/a.md"),
        ] {
            assert_eq!(read(path), Some((language, bare.to_owned())));
        }
        for path in ["no.md", "say_no.md", "a.fr.md", "nod/a.md"] {
            assert_eq!(read(path), None, "{path}");
        }
        assert_eq!(languages.of_folder("docs/no").unwrap().bare, "docs");
    }
}
