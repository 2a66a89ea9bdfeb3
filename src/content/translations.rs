//! Which pages are the same in different languages, as their paths tell.

use foldhash::HashMap;

use super::index_rank;
use crate::paths;
use crate::project::{DEFAULT_LANGUAGE, LanguageId, Project, spelled_in};
use crate::source::{NodeId, Tree};

/// A page in one language.
#[derive(Clone)]
pub(crate) struct Variant {
    pub file: NodeId,
    pub tag: String,
    /// `None` for a language that only the file's name tells, which has no navigation of its own.
    pub language: Option<LanguageId>,
}

#[derive(Clone, Default)]
pub(crate) struct Translations {
    /// Each has the site's languages in their order, and then any others.
    sets: Vec<Vec<Variant>>,
    set_of: HashMap<NodeId, usize>,
}

impl Translations {
    pub(super) fn find(project: &Project, tree: &Tree) -> Translations {
        let mut translations = Translations::default();
        if !project.config.languages.all.is_empty() {
            translations.pair_by_settings(project, tree);
        }
        for file in tree.files() {
            translations.pair_by_name(project, tree, file);
        }
        translations
    }

    /// Forgets the pages that are not published, such as drafts.
    pub(super) fn retain(&mut self, is_published: impl Fn(NodeId) -> bool) {
        self.set_of.retain(|&file, _| is_published(file));
        for set in &mut self.sets {
            set.retain(|variant| is_published(variant.file));
        }
    }

    pub(crate) fn sets(&self) -> impl Iterator<Item = &[Variant]> {
        self.sets.iter().map(Vec::as_slice)
    }

    /// The page itself is among them, unless there are none.
    pub(crate) fn variants(&self, file: NodeId) -> &[Variant] {
        self.set_of.get(&file).map_or(&[], |&set| &self.sets[set])
    }

    pub(crate) fn variant(&self, file: NodeId) -> Option<&Variant> {
        self.variants(file).iter().find(|it| it.file == file)
    }

    /// The same page in one of the site's languages.
    pub(crate) fn counterpart(&self, file: NodeId, language: LanguageId) -> Option<NodeId> {
        self.variant(file)?.language?;
        let mut variants = self.variants(file).iter();
        Some(variants.find(|it| it.language == Some(language))?.file)
    }

    /// What a reader of a language gets for a page: its translation, or else the original.
    pub(crate) fn read_in(&self, file: NodeId, language: LanguageId) -> Option<NodeId> {
        if self.variant(file).is_none_or(|it| it.language.is_none()) {
            return Some(file);
        }
        self.counterpart(file, language)
            .or_else(|| self.counterpart(file, DEFAULT_LANGUAGE))
    }

    fn pair_by_settings(&mut self, project: &Project, tree: &Tree) {
        let languages = &project.config.languages;
        let mut pages = Vec::new();
        for file in tree.files() {
            if paths::page_stem(tree.name(file)).is_some() {
                let (language, is_unmarked, bare) = match languages.of_file(tree.path(file)) {
                    Some(marked) => (marked.language, false, marked.bare),
                    None => (DEFAULT_LANGUAGE, true, tree.path(file).to_owned()),
                };
                pages.push((
                    language,
                    is_unmarked,
                    index_rank(paths::name(&bare)),
                    file,
                    bare,
                ));
            }
        }
        pages.sort_unstable();
        let mut by_key: HashMap<String, usize> = HashMap::default();
        for (language, _, rank, file, bare) in pages {
            // `README.md` and `index.md` are one page, unless a language has both.
            let key = match rank {
                Some(_) => format!("{}/", paths::parent(&bare)),
                None => paths::page_stem(&bare).unwrap_or(&bare).to_owned(),
            };
            let lacks_language = |set: &usize| {
                (self.sets[*set].last()).is_none_or(|last| last.language != Some(language))
            };
            let new = self.sets.len();
            let mut sets = [key, bare]
                .into_iter()
                .map(|key| *by_key.entry(key).or_insert(new));
            let set = sets.find(|set| *set == new || lacks_language(set));
            let variant = Variant {
                file,
                tag: languages.all[language].tag.clone(),
                language: Some(language),
            };
            self.add(set.unwrap_or(new), variant);
        }
    }

    fn pair_by_name(&mut self, project: &Project, tree: &Tree, file: NodeId) -> Option<()> {
        let name = tree.name(file);
        let stem = paths::page_stem(name)?;
        let (original, tag) = spelled_in(stem)?;
        if project.config.languages.of_file(name).is_some() {
            return None;
        }
        let beside =
            |extension: &str| tree.child(tree.parent(file), &format!("{original}{extension}"));
        let original = (beside(&name[stem.len()..]).or_else(|| beside(".md")))
            .filter(|&original| tree.is_file(original))?;
        if !self.set_of.contains_key(&original) {
            let variant = Variant {
                file: original,
                tag: project.config.lang.clone(),
                language: None,
            };
            self.add(self.sets.len(), variant);
        }
        // Until now it may have passed for a page in the default language.
        if let Some(&former) = self.set_of.get(&file) {
            if self.sets[former].len() > 1 {
                return None;
            }
            self.sets[former].clear();
        }
        let language = None;
        self.add(
            self.set_of[&original],
            Variant {
                file,
                tag,
                language,
            },
        );
        Some(())
    }

    fn add(&mut self, set: usize, variant: Variant) {
        if set == self.sets.len() {
            self.sets.push(Vec::new());
        }
        self.set_of.insert(variant.file, set);
        self.sets[set].push(variant);
    }
}
