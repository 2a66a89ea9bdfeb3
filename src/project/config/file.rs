//! `mdtiles.yaml`.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Map, Value};

use super::history::{HistoryConfig, VersionsConfig};
use super::values::{
    BaseUrl, Checked, Colour, EditUrl, List, ModeName, Pattern, RepositoryUrl, Size, Tag,
};
use super::{
    Config, CopyLine, Images, OutsideLinks, Publish, Redirect, RepositoryConfig, Sidebar, Silence,
    Sources, UrlStyle, set,
};
use crate::data::Node;
use crate::diagnostic::{Code, Diagnostic};
use crate::forge::Forge;
use crate::markdown::{self, Extension, Flavor, HtmlPolicy, LinkKind};
use crate::patterns::Patterns;
use crate::project::languages::{self, LanguageUrls, Languages};
use crate::project::outline::{Outline, SettingLink};

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "settings such as `title: …`"
)]
struct File {
    title: Option<String>,
    description: Option<String>,
    lang: Option<Checked<Tag>>,
    language_urls: Option<LanguageUrls>,
    base_url: Option<Checked<BaseUrl>>,
    repository: Option<RepositorySection>,
    exclude: List<Pattern>,
    copy: List<Pattern>,
    sources: Option<Sources>,
    search: Option<bool>,
    theme: Option<String>,
    code_theme: Option<String>,
    code_theme_dark: Option<String>,
    extra_css: List<String>,
    analytics_id: Option<Checked<Tag>>,
    silence: Option<Vec<SilenceRule>>,
    markdown: Option<MarkdownSection>,
    highlight: Option<HighlightSection>,
    publish: Option<Publish>,
    urls: Option<UrlStyle>,
    outside_links: Option<OutsideLinks>,
    print: Option<bool>,
    llms: Option<bool>,
    sidebar: Option<Sidebar>,
    accent: Option<Checked<Colour>>,
    copyright: Option<String>,
    edit_url: Option<Checked<EditUrl>>,
    versions: Option<VersionsConfig>,
    history: Option<HistoryConfig>,
    // These hold paths and links, which are read from the tree so that each keeps its place.
    import: IgnoredAny,
    docs: IgnoredAny,
    output: IgnoredAny,
    nav: IgnoredAny,
    labels: IgnoredAny,
    languages: IgnoredAny,
    redirects: IgnoredAny,
    logo: IgnoredAny,
    favicon: IgnoredAny,
}

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "`{url: …, branch: …, forge: …}`"
)]
struct RepositorySection {
    url: Option<Checked<RepositoryUrl>>,
    branch: Option<String>,
    forge: Option<Forge>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "`{code: …, path: …}`")]
struct SilenceRule {
    code: Option<List<Code>>,
    path: Option<List<Pattern>>,
}

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "settings such as `flavor: …`"
)]
struct MarkdownSection {
    flavor: Option<Flavor>,
    enable: List<Extension>,
    disable: List<Extension>,
    html: Option<HtmlPolicy>,
    allow_iframe: Option<List<String>>,
    input_limit: Option<Checked<Size>>,
    images: Option<Images>,
    image_limit: Option<Checked<Size>>,
    kroki_url: Option<Checked<BaseUrl>>,
    variables: Option<Map<String, Value>>,
    append: Option<List<String>>,
    /// Paths, which the caller follows.
    snippet_folders: IgnoredAny,
}

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "`{enabled: …, default_mode: …}`"
)]
struct HighlightSection {
    enabled: Option<bool>,
    default_mode: Option<Checked<ModeName>>,
}

/// Finds the mistakes in settings without applying them.
pub(super) fn verify(settings: &Node) -> Result<(), Diagnostic> {
    apply(&mut Config::default(), settings)
}

/// `import`, `docs` and `output` are the caller's, which knows where their paths start.
pub(super) fn apply(config: &mut Config, settings: &Node) -> Result<(), Diagnostic> {
    let file = settings.read::<Option<File>>()?.unwrap_or_default();
    let patterns = |list: &List<Pattern>| {
        Patterns::new(list.0.iter().map(|pattern| pattern.0.as_str()))
            .map_err(|cause| settings.mistake(cause))
    };
    config.versions = file.versions;
    set(&mut config.history, file.history);
    config.title = file.title;
    config.description = file.description;
    set(&mut config.lang, file.lang.map(|Checked(tag)| tag.0));
    (config.warnings).extend(settings.get("lang").and_then(languages::doubt));
    set(&mut config.languages.urls, file.language_urls);
    if let Some(list) = settings.get("languages") {
        config.languages.all = Languages::read(list, &mut config.warnings)?;
        let default = config.languages.all.first().map(|it| it.tag.clone());
        set(&mut config.lang, default);
    }
    config.base_url = file.base_url.map(|Checked(url)| url.0);
    let RepositorySection { url, branch, forge } = file.repository.unwrap_or_default();
    config.repository = RepositoryConfig {
        url: url.map(|Checked(url)| url.0),
        branch,
        forge,
    };
    config.exclude = patterns(&file.exclude)?;
    config.copy = patterns(&file.copy)?;
    let copy_nodes = settings.items_at("copy");
    for (Pattern(text), node) in file
        .copy
        .0
        .iter()
        .zip(copy_nodes)
        .filter(|(it, _)| !it.0.starts_with('!'))
    {
        let pattern = patterns(&List(vec![Pattern(text.clone())]))?;
        config.copy_lines.push(CopyLine {
            pattern,
            written: node.clone(),
        });
    }
    config.copied_dot_paths = patterns(&dot_paths(&file.copy))?;
    set(&mut config.sources, file.sources);
    set(&mut config.search, file.search);
    set(&mut config.theme, file.theme);
    config.code_theme = file.code_theme;
    config.code_theme_dark = file.code_theme_dark;
    config.extra_css = file.extra_css.0;
    set(
        &mut config.analytics_id,
        file.analytics_id.map(|Checked(id)| Some(id.0)),
    );
    for rule in file.silence.unwrap_or_default() {
        config.silence.push(Silence {
            codes: rule.code.map(|codes| codes.0),
            paths: rule.path.as_ref().map(&patterns).transpose()?,
        });
    }
    apply_markdown(config, file.markdown.unwrap_or_default());
    let highlight = file.highlight.unwrap_or_default();
    set(&mut config.highlight, highlight.enabled);
    config.default_mode = highlight.default_mode.and_then(|Checked(mode)| mode.0);
    set(&mut config.publish, file.publish);
    set(&mut config.urls, file.urls);
    config.outside_links = file.outside_links;
    set(&mut config.print, file.print);
    set(&mut config.llms, file.llms);
    set(
        &mut config.own_labels,
        settings
            .get("labels")
            .map(super::labels::read)
            .transpose()?,
    );
    set(&mut config.sidebar, file.sidebar);
    config.accent = file.accent.map(|Checked(colour)| colour.0);
    config.copyright = file.copyright;
    config.edit_url = file.edit_url.map(|Checked(url)| url.0);
    apply_links(config, settings)
}

fn apply_links(config: &mut Config, settings: &Node) -> Result<(), Diagnostic> {
    let link = |node: &Node, kind| match node.text() {
        Some(url) if markdown::is_safe(url, kind) => Ok(SettingLink::new(node, url, kind)),
        _ => Err(node.mistake("expected the path of a file, or an address")),
    };
    let image = |key| {
        settings
            .get(key)
            .map(|node| link(node, LinkKind::Image))
            .transpose()
    };
    config.logo = image("logo")?;
    config.favicon = image("favicon")?;
    config.nav = settings.get("nav").map(Outline::from_nav).transpose()?;
    let Some(redirects) = settings.get("redirects") else {
        return Ok(());
    };
    redirects
        .read::<Map<String, Value>>()
        .map_err(|_| redirects.mistake("redirects: expected `old: new` pairs"))?;
    for (from, to) in redirects.entries() {
        config.redirects.push(Redirect {
            from: from.text().unwrap_or_default().to_owned(),
            to: link(to, LinkKind::Hyperlink)?,
        });
    }
    Ok(())
}

fn apply_markdown(config: &mut Config, section: MarkdownSection) {
    config.flavor = section.flavor;
    config.append = section.append.map(|files| files.0);
    config.variables = section.variables.unwrap_or_default();
    config.file_extensions.extend(
        section
            .enable
            .0
            .into_iter()
            .map(|extension| (extension, true)),
    );
    config.file_extensions.extend(
        section
            .disable
            .0
            .into_iter()
            .map(|extension| (extension, false)),
    );
    config.html = section.html;
    set(
        &mut config.allow_iframe,
        section
            .allow_iframe
            .map(|urls| urls.0.iter().map(|url| url.as_str().into()).collect()),
    );
    set(
        &mut config.input_limit,
        section.input_limit.map(|Checked(size)| size.0),
    );
    set(&mut config.images, section.images);
    set(
        &mut config.image_limit,
        section.image_limit.map(|Checked(size)| size.0),
    );
    config.kroki_url = section
        .kroki_url
        .map(|Checked(url)| url.0.trim_end_matches('/').to_owned());
}

/// Each pattern, cut after each name in it that starts with a dot: `/a/.b` for `a/.b/**`.
fn dot_paths(copy: &List<Pattern>) -> List<Pattern> {
    let mut found = Vec::new();
    for Pattern(pattern) in copy.0.iter().filter(|pattern| !pattern.0.starts_with('!')) {
        let names: Vec<&str> = pattern.trim_matches('/').split('/').collect();
        let anchor = if names.len() > 1 || pattern.starts_with('/') {
            "/"
        } else {
            ""
        };
        let dotted = (0..names.len()).filter(|&at| names[at].starts_with('.'));
        found.extend(dotted.map(|at| Pattern(format!("{anchor}{}", names[..=at].join("/")))));
    }
    List(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Config, Diagnostic> {
        let mut config = Config::default();
        apply(&mut config, &Node::from_yaml(text, "")?).map(|()| config)
    }

    #[test]
    fn empty_files_and_empty_keys_set_nothing() {
        for text in [
            "",
            "# nothing yet\n",
            "{}",
            "exclude:\nmarkdown:\ntitle:\nsilence:\n",
        ] {
            assert_eq!(read(text).unwrap().title, None, "{text}");
        }
    }

    #[test]
    fn slips_get_their_line_and_the_closest_word() {
        for (text, line, right) in [
            ("title: x\nserach: false", 2, "search"),
            ("markdown:\n  html: drop\n  flavour: github", 3, "flavor"),
            ("markdown:\n  flavor: githib", 2, "github"),
            ("markdown:\n  enable:\n    - toc\n    - emojis", 4, "emoji"),
            ("silence:\n  - code: broken-links", 2, "broken-link"),
        ] {
            let problem = read(text).err().unwrap();
            assert_eq!(problem.position.line, line, "{text}");
            assert_eq!(problem.help.unwrap(), format!("did you mean `{right}`?"));
        }
    }

    #[test]
    fn tabs_are_named_as_the_cause() {
        assert!(
            read("markdown:\n\tflavor: github")
                .err()
                .unwrap()
                .help
                .unwrap()
                .contains("tabs")
        );
    }

    #[test]
    fn iframes_take_a_list_or_true() {
        assert_eq!(
            read("markdown: {allow_iframe: true}").unwrap().allow_iframe,
            [markdown::AllowedFrame::Any]
        );
        assert!(
            read("markdown: {allow_iframe: false}")
                .unwrap()
                .allow_iframe
                .is_empty()
        );
    }

    #[test]
    fn silence_needs_both_its_code_and_its_path() {
        let config =
            read("silence:\n  - {code: broken-link, path: ./old}\n  - code: [encoding]").unwrap();
        assert!(
            config.silences(Code::BrokenLink, "old/a.md")
                && config.silences(Code::Encoding, "a.md")
        );
        assert!(
            !config.silences(Code::BrokenLink, "a.md")
                && !config.silences(Code::BadMath, "old/a.md")
        );
    }
}
