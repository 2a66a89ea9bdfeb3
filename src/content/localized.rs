//! Links that name a file without its language.

use super::resolve::{Destination, Resolver};
use super::{LocalUrl, percent_decoded};
use crate::paths;
use crate::project::DEFAULT_LANGUAGE;
use crate::source::NodeId;

impl Resolver<'_> {
    /// Looks for what a link in `holder`, a page or an outline's folder, means in its language and then
    /// in the default one. Unless languages are folders of the site, a link that works stays as it is.
    pub(super) fn in_language(&self, holder: NodeId, url: &str, found: Destination) -> Destination {
        let languages = &self.project.config.languages;
        let target = match found {
            _ if languages.all.is_empty() => return found,
            Destination::Node(node) if languages.has_folder_urls() => {
                self.tree.path(node).to_owned()
            }
            Destination::Missing { .. } => {
                let path = percent_decoded(LocalUrl::split(url).path);
                let folder = match self.tree.path(holder) {
                    _ if path.starts_with('/') => "",
                    folder if self.tree.is_folder(holder) => folder,
                    page => paths::parent(page),
                };
                match paths::follow(folder, &path) {
                    (target, 0) => target,
                    _ => return found,
                }
            }
            _ => return found,
        };
        let own = languages.of_file(self.tree.path(holder));
        let named = languages
            .of_file(&target)
            .or_else(|| languages.of_folder(&target));
        let language = (named.as_ref().or(own.as_ref())).map_or(DEFAULT_LANGUAGE, |it| it.language);
        let folder_at = named.iter().chain(&own).find_map(|it| it.folder_at);
        let bare = named.map_or(target, |it| it.bare);
        let files = [
            bare.clone(),
            format!(
                "{}.md",
                paths::strip_extension(&bare, &["html"]).unwrap_or(&bare)
            ),
            paths::join(&bare, "index.md"),
            paths::join(&bare, "README.md"),
        ];
        let spelled = [language, DEFAULT_LANGUAGE]
            .into_iter()
            .flat_map(|language| {
                let spellings = move |file: &String| {
                    languages.spellings(file, language, folder_at.unwrap_or(0))
                };
                files.iter().flat_map(spellings)
            });
        let mut tried = spelled.chain(files.iter().cloned());
        let file = tried.find_map(|path| self.tree.find(&path).filter(|&it| self.tree.is_file(it)));
        file.map_or(found, Destination::Node)
    }
}
