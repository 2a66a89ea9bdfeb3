//! Every word that the theme and the Markdown extensions add to a page, in each language.
//!
//! A language is one file beside this, with a line for each label in the order below.

use std::sync::{Arc, LazyLock};

macro_rules! labels {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Label {
            $($variant,)*
        }

        impl Label {
            pub(crate) const ALL: &[Label] = &[$(Label::$variant,)*];
            /// As templates and `labels:` name them.
            pub(crate) const NAMES: &[&str] = &[$($name,)*];
        }
    };
}

labels! {
    Skip = "skip",
    Pages = "pages",
    OnThisPage = "on_this_page",
    Sections = "sections",
    Site = "site",
    Breadcrumbs = "breadcrumbs",
    Home = "home",
    RawFile = "raw_file",
    NotFound = "not_found",
    NotFoundText = "not_found_text",
    FrontPage = "front_page",
    InThisFolder = "in_this_folder",
    LastChanged = "last_changed",
    Edit = "edit",
    PrintAll = "print_all",
    CopyMarkdown = "copy_markdown",
    Pager = "pager",
    Previous = "previous",
    Next = "next",
    Search = "search",
    Repository = "repository",
    DarkTheme = "dark_theme",
    SwitchTheme = "switch_theme",
    Version = "version",
    Versions = "versions",
    CurrentVersion = "current_version",
    NewestRelease = "newest_release",
    OldVersion = "old_version",
    GoToNewest = "go_to_newest",
    Language = "language",
    NotTranslated = "not_translated",
    More = "more",
    Contents = "contents",
    Copy = "copy",
    Copied = "copied",
    HiddenLines = "hidden_lines",
    SearchResults = "search_results",
    SearchNone = "search_none",
    SearchCorrected = "search_corrected",
    SearchAlso = "search_also",
    SearchMissing = "search_missing",
    SearchMore = "search_more",
    SearchFailed = "search_failed",
    Permalink = "permalink",
    Footnotes = "footnotes",
    BackToNote = "back_to_note",
    Done = "done",
    ToDo = "to_do",
    NotApplicable = "not_applicable",
    Figure = "figure",
    Table = "table",
    Tab = "tab",
    JsonTable = "json_table",
    Diagram = "diagram",
    Note = "note",
    Tip = "tip",
    Important = "important",
    Warning = "warning",
    Caution = "caution",
    Abstract = "abstract",
    Info = "info",
    Success = "success",
    Question = "question",
    Failure = "failure",
    Danger = "danger",
    Bug = "bug",
    Example = "example",
    Quote = "quote",
    Details = "details",
}

macro_rules! catalogues {
    ($($tag:literal)*) => {
        &[$(($tag, include_str!(concat!($tag, ".txt")))),*]
    };
}

/// The first serves for all languages that have none.
const CATALOGUES: &[(&str, &str)] =
    catalogues!("en" "ar" "de" "es" "fr" "hi" "it" "ja" "ko" "pt" "ru" "tr" "zh-Hans" "zh-Hant");

impl Label {
    pub(crate) fn name(self) -> &'static str {
        Label::NAMES[self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Label> {
        Label::ALL
            .iter()
            .copied()
            .find(|label| label.name() == name)
    }

    /// The default title of a kind of callout. Those come last in the list.
    pub(crate) fn of_callout(kind: &str) -> Option<Label> {
        let titles = &Label::ALL[Label::Note as usize..];
        titles
            .iter()
            .copied()
            .find(|label| label.name().eq_ignore_ascii_case(kind))
    }
}

/// A site's own words, each for one language or for all. Later ones win.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct OwnLabels(pub Arc<[(Option<String>, Label, String)]>);

/// The words for one language.
#[derive(Clone)]
pub(crate) struct Labels<'a>([&'a str; Label::ALL.len()]);

/// Those of each catalogue. Every page asks for them several times.
static WORDS: LazyLock<Vec<Labels>> = LazyLock::new(|| {
    let read = |(_, text): &(&str, &'static str)| {
        let lines = Label::NAMES.iter().zip(text.lines());
        let mut words = lines.map(|(name, line)| line.get(name.len() + ": ".len()..));
        Labels(std::array::from_fn(|_| {
            words.next().flatten().unwrap_or_default()
        }))
    };
    CATALOGUES.iter().map(read).collect()
});

impl<'a> Labels<'a> {
    pub(crate) fn new(lang: &str, own: &'a OwnLabels) -> Labels<'a> {
        let mut labels = WORDS[catalogue(lang)].clone();
        for (only_in, label, text) in own.0.iter() {
            if only_in.as_deref().is_none_or(|tag| covers(tag, lang)) {
                labels.0[*label as usize] = text;
            }
        }
        labels
    }

    pub(crate) fn get(&self, label: Label) -> &'a str {
        self.0[label as usize]
    }

    /// With `value` in the place of `{name}`.
    pub(crate) fn with(&self, label: Label, name: &str, value: impl ToString) -> String {
        self.get(label)
            .replace(&format!("{{{name}}}"), &value.to_string())
    }
}

/// Whether `lang` is this tag, or a variant of it.
fn covers(tag: &str, lang: &str) -> bool {
    let mut subtags = lang.split(['-', '_']);
    tag.split(['-', '_']).all(|wanted| {
        subtags
            .next()
            .is_some_and(|it| it.eq_ignore_ascii_case(wanted))
    })
}

/// Its place among them.
fn catalogue(lang: &str) -> usize {
    let is_traditional = || {
        ["zh-Hant", "zh-TW", "zh-HK", "zh-MO"]
            .iter()
            .any(|tag| covers(tag, lang))
    };
    let lang = match covers("zh", lang) {
        true if is_traditional() => "zh-Hant",
        true => "zh-Hans",
        false => lang,
    };
    let found = CATALOGUES.iter().position(|(tag, _)| covers(tag, lang));
    found.unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn placeholders(text: &str) -> Vec<&str> {
        let mut found: Vec<_> = text
            .split('{')
            .skip(1)
            .filter_map(|rest| rest.split('}').next())
            .collect();
        found.sort_unstable();
        found
    }

    #[test]
    fn every_language_has_every_label_with_its_placeholders() {
        let none = OwnLabels::default();
        let english = Labels::new("en", &none);
        for (tag, text) in CATALOGUES {
            let names: Vec<_> = text
                .lines()
                .map(|line| line.split(": ").next().unwrap())
                .collect();
            assert_eq!(names, Label::NAMES, "{tag}");
            let labels = Labels::new(tag, &none);
            for &label in Label::ALL {
                assert!(!labels.get(label).is_empty(), "{tag} {label:?}");
                assert_eq!(
                    placeholders(labels.get(label)),
                    placeholders(english.get(label)),
                    "{tag} {label:?}"
                );
            }
        }
    }

    #[test]
    fn a_tag_finds_its_language_and_script() {
        let own = OwnLabels([(Some("nl".to_owned()), Label::Search, "Zoeken".to_owned())].into());
        let words = ["pt-BR", "zh", "zh_tw", "zh-Hans-HK", "DE", "nl-BE", "fil"]
            .map(|tag| Labels::new(tag, &own).get(Label::Search));
        assert_eq!(
            words,
            [
                "Pesquisar",
                "搜索",
                "搜尋",
                "搜索",
                "Suchen",
                "Zoeken",
                "Search"
            ]
        );
    }
}
