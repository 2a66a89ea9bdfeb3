//! What a folder's own file says of its navigation: `.pages`, `.nav.yml` or a list in Markdown.

use std::sync::Arc;

use super::Walk;
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::markdown;
use crate::paths;
use crate::project::outline::{ItemKind, Outline, OutlineItem};
use crate::project::tools::as_note;
use crate::project::tools::mkdocs::Named;

/// Each plug-in with the name of its file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect<'a> {
    Plain,
    AwesomePages(&'a str),
    AwesomeNav(&'a str),
    Literate { file: &'a str, adds_index: bool },
}

/// What a folder hands down to those in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Rules {
    pub is_descending: bool,
    pub is_natural: bool,
    pub ignores_case: bool,
    pub sorts_by_title: bool,
    pub folders: Folders,
    pub appends_unmatched: bool,
    collapses: bool,
    keeps_folder_names: bool,
    takes_index_title: bool,
}

/// Where folders sort among pages.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Folders {
    First,
    Mixed,
    #[default]
    Last,
}

#[derive(Default)]
pub(super) struct Listing {
    /// Their links start at the folder. With none, it lists all that it holds.
    pub items: Option<Vec<OutlineItem>>,
    pub title: Option<String>,
    pub is_hidden: bool,
    /// Whether a lone entry takes the folder's place.
    pub collapses: bool,
    pub rules: Rules,
}

impl<'a> Dialect<'a> {
    pub(super) fn of(plugins: &[Named<'a>]) -> (Dialect<'a>, Rules) {
        let found = plugins.iter().find_map(|&Named { name, options, .. }| {
            let file = |key, default| options.text_at(key).unwrap_or(default);
            Some(match name {
                "awesome-pages" => (
                    Dialect::AwesomePages(file("filename", ".pages")),
                    Rules::default().with(options),
                ),
                "awesome-nav" => (
                    Dialect::AwesomeNav(file("filename", ".nav.yml")),
                    Rules {
                        is_natural: true,
                        ..Rules::default()
                    },
                ),
                "literate-nav" => {
                    let adds_index = options.truth_at("implicit_index") == Some(true);
                    (
                        Dialect::Literate {
                            file: file("nav_file", "SUMMARY.md"),
                            adds_index,
                        },
                        Rules::default(),
                    )
                }
                _ => return None,
            })
        });
        found.unwrap_or((Dialect::Plain, Rules::default()))
    }

    /// Whether the top folder's own listing counts even though `mkdocs.yml` has a `nav`.
    pub(super) fn replaces_nav(self, top: &Listing) -> bool {
        match self {
            Dialect::AwesomeNav(_) => true,
            Dialect::Literate { .. } => top.items.is_some(),
            Dialect::Plain | Dialect::AwesomePages(_) => false,
        }
    }
}

impl Rules {
    /// The two `awesome` plug-ins have different names for the same settings.
    fn with(mut self, settings: &Node) -> Rules {
        let text = |keys: [&str; 2]| keys.into_iter().find_map(|key| settings.text_at(key));
        let truth = |keys: &[&str]| keys.iter().find_map(|key| settings.truth_at(key));
        for (rule, value) in [
            (
                &mut self.is_descending,
                text(["order", "sort.direction"]).map(|it| it == "desc"),
            ),
            (
                &mut self.is_natural,
                text(["sort_type", "sort.type"]).map(|it| it == "natural"),
            ),
            (
                &mut self.sorts_by_title,
                text(["order_by", "sort.by"]).map(|it| it == "title"),
            ),
            (
                &mut self.ignores_case,
                truth(&["ignore_case", "sort.ignore_case"]),
            ),
            (
                &mut self.collapses,
                truth(&["collapse_single_pages", "flatten_single_child_sections"]),
            ),
            (&mut self.appends_unmatched, truth(&["append_unmatched"])),
            (
                &mut self.keeps_folder_names,
                truth(&["preserve_directory_names"]),
            ),
            (&mut self.takes_index_title, truth(&["use_index_title"])),
        ] {
            *rule = value.unwrap_or(*rule);
        }
        let mixes = ["order", "sort_type", "order_by"]
            .iter()
            .any(|key| settings.get(key).is_some());
        self.folders = match settings.text_at("sort.sections") {
            Some("first") => Folders::First,
            Some("last") => Folders::Last,
            Some(_) => Folders::Mixed,
            None if mixes => Folders::Mixed,
            None => self.folders,
        };
        self
    }
}

impl Walk<'_> {
    /// A file that cannot be read is passed over with a note.
    pub(super) fn listing(&mut self, folder: &str, rules: Rules) -> Listing {
        let mut listing = Listing {
            rules,
            collapses: rules.collapses,
            ..Listing::default()
        };
        let read = match self.dialect {
            Dialect::Plain => Ok(()),
            Dialect::AwesomePages(file) | Dialect::AwesomeNav(file) => {
                self.read_settings(&paths::join(folder, file), &mut listing)
            }
            Dialect::Literate { file, adds_index } => {
                self.read_list(&paths::join(folder, file), adds_index, &mut listing)
            }
        };
        self.notes.extend(read.err().map(as_note));
        if listing.title.is_none() && listing.rules.keeps_folder_names {
            listing.title = Some(paths::name(folder).to_owned());
        } else if listing.title.is_none() && listing.rules.takes_index_title {
            listing.title = self.page_title(&paths::join(folder, "index.md"));
        }
        listing
    }

    fn read_settings(&mut self, path: &str, listing: &mut Listing) -> Result<(), Diagnostic> {
        let Some(settings) = self.files.tree(&paths::join(self.docs, path))? else {
            return Ok(());
        };
        listing.rules = listing.rules.with(&settings);
        listing.title = settings.text_at("title").map(str::to_owned);
        listing.is_hidden = settings.truth_at("hide") == Some(true);
        listing.collapses = settings
            .truth_at("collapse")
            .unwrap_or(listing.rules.collapses);
        for ignored in settings
            .get("ignore")
            .iter()
            .flat_map(|patterns| patterns.texts())
        {
            self.withhold(paths::parent(path), ignored);
        }
        let (nav, arranged) = (settings.get("nav"), settings.get("arrange"));
        if let Some(list) = nav.or(arranged) {
            // A pattern with options of its own stands for its pattern.
            let entries = list
                .items()
                .iter()
                .map(|entry| entry.get("glob").unwrap_or(entry).clone());
            let rest = arranged
                .filter(|_| nav.is_none())
                .map(|list| list.with("..."));
            listing.items =
                Some(Outline::from_nav(&list.with(entries.chain(rest).collect::<Vec<_>>()))?.items);
        }
        Ok(())
    }

    fn read_list(
        &mut self,
        path: &str,
        adds_index: bool,
        listing: &mut Listing,
    ) -> Result<(), Diagnostic> {
        let in_store = paths::join(self.docs, path);
        let Some(text) = self.files.text(&in_store)? else {
            return Ok(());
        };
        let name: Arc<str> = self.files.shown(&in_store).into();
        // Without the mark, the last list of the page counts.
        let list_start = text
            .find("<!--nav-->")
            .unwrap_or_else(|| last_list_start(&text));
        let list = "\n".repeat(text[..list_start].matches('\n').count()) + &text[list_start..];
        let entries = markdown::parse_summary(&list).map_err(|problem| problem.error_in(&name))?;
        let listed = Outline::from_summary(entries.unwrap_or_default(), &name, false);
        let mut entries = listed.items.into_iter().peekable();
        let exists = |name: &&str| {
            self.files
                .exists(&paths::join(paths::parent(&in_store), name))
        };
        let index = ["index.md", "README.md"]
            .into_iter()
            .filter(|_| adds_index)
            .find(exists);
        let mut items = Vec::from_iter(index.map(|index| OutlineItem::found_page(0, index)));
        while let Some(mut item) = entries.next() {
            item.kind = ItemKind::Entry;
            // A link over a list is the first page of that group.
            if item.link.is_some() && entries.peek().is_some_and(|next| next.depth > item.depth) {
                items.push(OutlineItem::group(item.depth, item.title.clone()));
                (item.depth, item.prefers_page_title) = (item.depth + 1, true);
            }
            items.push(item);
        }
        self.placed.insert(path.to_owned());
        listing.items = Some(items).filter(|items| !items.is_empty());
        Ok(())
    }
}

fn last_list_start(text: &str) -> usize {
    let (mut start, mut offset, mut is_in_list) = (0, 0, false);
    for line in text.split_inclusive('\n') {
        let is_item = line
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .starts_with(['*', '-', '+', '.']);
        if is_item && !is_in_list {
            start = offset;
        }
        is_in_list = is_item || (is_in_list && line.starts_with(char::is_whitespace));
        offset += line.len();
    }
    start
}
