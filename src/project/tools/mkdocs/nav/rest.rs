//! Entries that stand for all the pages that a pattern matches, and the order in which those come.

use std::cmp::Ordering;

use super::folder::{Dialect, Folders, Rules};
use super::{Step, Walk};
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::{self, Flavor, Options, is_external};
use crate::paths;
use crate::project::outline::{OutlineItem, title_from_path};
use crate::project::tools::mkdocs::pattern::Pattern;

pub(super) struct Rest {
    pattern: Option<Pattern>,
    /// Whether it looks into the folders of the folder.
    is_deep: bool,
    /// Whether what it finds there stays in groups for those folders.
    keeps_folders: bool,
}

impl Rest {
    pub(super) fn everything() -> Rest {
        Rest {
            pattern: None,
            is_deep: false,
            keeps_folders: false,
        }
    }

    pub(super) fn takes_everything(&self) -> bool {
        self.pattern.is_none()
    }
}

impl Walk<'_> {
    /// Reads `...`, `... | flat | glob=a/*.md` and `*.md`.
    pub(super) fn rest_of(&mut self, item: &OutlineItem) -> Option<Rest> {
        let text = item.link.as_ref().map_or(&item.title, |link| &link.url);
        let (mut filter, mut is_flat) = (text.as_str(), false);
        match self.dialect {
            Dialect::AwesomePages(_) => {
                filter = text.strip_prefix("...")?.trim_start_matches([' ', '|']);
                if let Some(after) = filter
                    .strip_prefix("flat")
                    .filter(|it| it.is_empty() || it.starts_with([' ', '|']))
                {
                    (filter, is_flat) = (after.trim_start_matches([' ', '|']), true);
                }
            }
            Dialect::Plain => return None,
            _ if !text.contains(['*', '{', '@']) || is_external(text) => return None,
            _ => {}
        }
        let pattern = match filter.strip_prefix("regex=") {
            _ if matches!(filter, "" | "*") => Ok(None),
            Some(regex) => Pattern::regex(regex).map(Some).ok_or(()),
            None => Pattern::glob(filter.trim_start_matches("glob="))
                .map(Some)
                .ok_or(()),
        };
        if let (Err(()), Some(file)) = (&pattern, &item.file) {
            let position = item
                .link
                .as_ref()
                .map_or(Position::START, |link| link.position);
            let message = format!(
                "the pattern `{filter}` cannot be read, so it takes all the remaining pages"
            );
            self.notes
                .push(Problem::new(Code::Unsupported, position, message).warning_in(file));
        }
        let has_path = filter.trim_end_matches('/').contains('/') || filter.contains("**");
        Some(Rest {
            pattern: pattern.unwrap_or(None),
            is_deep: is_flat || has_path,
            keeps_folders: has_path && !is_flat && matches!(self.dialect, Dialect::AwesomePages(_)),
        })
    }

    pub(super) fn take_rest(
        &mut self,
        folder: &str,
        rest: &Rest,
        depth: usize,
        rules: Rules,
    ) -> Vec<Step> {
        let takes_folders = !(rest.is_deep && matches!(self.dialect, Dialect::AwesomePages(_)));
        let mut steps = Vec::new();
        // Each with how deep it lies, if its folders stay.
        let mut waiting: Vec<_> = self
            .children(folder, rules)
            .into_iter()
            .rev()
            .map(|child| (child, depth))
            .collect();
        while let Some((child, depth)) = waiting.pop() {
            let path = child.trim_end_matches('/').to_owned();
            let is_folder = path.len() < child.len();
            let below = paths::below(folder, &child).unwrap_or(&child);
            let is_match = (takes_folders || !is_folder)
                && rest
                    .pattern
                    .as_ref()
                    .is_none_or(|pattern| pattern.matches(below));
            if is_match && self.placed.insert(path.clone()) {
                steps.push(match is_folder {
                    true => Step::Enter {
                        folder: path,
                        depth,
                        title: None,
                        rules,
                    },
                    false => Step::Add(OutlineItem::found_page(depth, &path)),
                });
            } else if is_folder && rest.is_deep && !is_match {
                steps.extend(
                    rest.keeps_folders
                        .then(|| Step::Add(OutlineItem::group(depth, title_from_path(&path)))),
                );
                let inner = depth + usize::from(rest.keeps_folders);
                waiting.extend(
                    self.children(&path, rules)
                        .into_iter()
                        .rev()
                        .map(|child| (child, inner)),
                );
            }
        }
        steps
    }

    /// Keeps what an `ignore` pattern names from every later pattern.
    pub(super) fn withhold(&mut self, folder: &str, glob: &str) {
        let anchored = glob
            .strip_prefix('/')
            .map_or_else(|| format!("**/{glob}"), str::to_owned);
        if let Some(pattern) = Pattern::glob(&anchored) {
            let rest = Rest {
                pattern: Some(pattern),
                is_deep: true,
                keeps_folders: false,
            };
            self.take_rest(folder, &rest, 0, Rules::default());
        }
    }

    pub(super) fn page_title(&self, path: &str) -> Option<String> {
        let text = self.files.text(&paths::join(self.docs, path)).ok()??;
        markdown::parse(&text, &Options::new(Flavor::Github))
            .ok()?
            .document
            .title
    }

    /// The paths of a folder's pages, and of its folders with a slash, in order.
    fn children(&self, folder: &str, rules: Rules) -> Vec<String> {
        let (files, folders) = self.files.list(&paths::join(self.docs, folder));
        let pages = files
            .iter()
            .filter(|name| paths::markdown_stem(name).is_some());
        let pages = pages
            .map(|name| paths::join(folder, name))
            .filter(|path| !self.unlisted.covers(path));
        let all = pages.chain(folders.iter().map(|name| paths::join(folder, name) + "/"));
        let keyed = |path: String| {
            let name = paths::name(path.trim_end_matches('/'));
            let title = rules.sorts_by_title.then(|| {
                self.page_title(&path)
                    .unwrap_or_else(|| title_from_path(name))
            });
            let key = title.unwrap_or_else(|| name.to_owned());
            let rank = match rules.folders {
                _ if paths::markdown_stem(&path)
                    .map(paths::name)
                    .is_some_and(paths::is_index_stem)
                    && self.leads_with_index(rules) =>
                {
                    0
                }
                Folders::First if path.ends_with('/') => 1,
                Folders::Last if path.ends_with('/') => 3,
                _ => 2,
            };
            (
                rank,
                if rules.ignores_case {
                    key.to_lowercase()
                } else {
                    key
                },
                path,
            )
        };
        let mut children: Vec<_> = all.map(keyed).collect();
        children.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| compare(&a.1, &b.1, rules)));
        children.into_iter().map(|(_, _, path)| path).collect()
    }

    /// Once `awesome-pages` is told to sort, it sorts the index page too.
    fn leads_with_index(&self, rules: Rules) -> bool {
        !(matches!(self.dialect, Dialect::AwesomePages(_)) && rules.folders == Folders::Mixed)
    }
}

fn compare(a: &str, b: &str, rules: Rules) -> Ordering {
    let order = if rules.is_natural {
        paths::natural_order(a, b)
    } else {
        a.cmp(b)
    };
    if rules.is_descending {
        order.reverse()
    } else {
        order
    }
}
