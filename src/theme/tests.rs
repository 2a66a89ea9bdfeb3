//! Themes loaded from scratch folders, and the pages that they render.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::*;
use crate::diagnostic::Code;

fn site() -> SiteView {
    SiteView {
        own_labels: Default::default(),
        accent: None,
        copyright: None,
        description: None,
        lang: "en".to_owned(),
        base_url: None,
        repository_url: None,
        analytics_id: None,
        search: true,
    }
}

fn page() -> PageView<'static> {
    PageView {
        root: "../".to_owned(),
        title: "Tides",
        content: "<p>{{ text }}</p>",
        banner: Banner {
            title: "Lanternfish",
            ..Banner::default()
        },
        ..PageView::default()
    }
}

fn tree(files: &[(&str, &str)]) -> TempDir {
    let root = TempDir::new().unwrap();
    for (path, text) in files {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

fn load(root: &Path, theme: &str, sheets: &[&str], site: &SiteView) -> Result<Theme, Diagnostic> {
    let extra_css: Vec<_> = sheets.iter().map(|&name| name.to_owned()).collect();
    let settings = ThemeSettings {
        base: &Base::on_disk(root),
        withholds: &|path, _| path.starts_with('.').then_some("it is hidden"),
        cleans_svg: true,
        theme,
        extra_css: &extra_css,
        code_css: ".cm-keyword{color:red}",
    };
    Theme::load(&settings, site)
}

fn built_in(name: &str, site: &SiteView) -> Theme {
    load(Path::new(""), name, &[], site).unwrap()
}

/// The theme in the folder `t`.
fn own(files: &[(&str, &str)]) -> Result<Theme, Diagnostic> {
    load(tree(files).path(), "t", &[], &site())
}

fn try_html(theme: &Theme, page: &PageView) -> Result<String, Diagnostic> {
    let mut out = Vec::new();
    theme.render(page, &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

fn html(theme: &Theme, page: &PageView) -> String {
    try_html(theme, page).unwrap()
}

fn asset<'a>(theme: &'a Theme, path: &str) -> &'a str {
    let asset = theme.assets().iter().find(|asset| asset.path == path);
    str::from_utf8(&asset.unwrap().bytes).unwrap()
}

fn paths_after_the_bundle(theme: &Theme) -> Vec<&str> {
    let assets = theme.assets()[2..].iter();
    assets.map(|asset| asset.path.as_str()).collect()
}

#[test]
fn the_article_holds_the_document_and_nothing_else() {
    for name in NAMES {
        let html = html(&built_in(name, &site()), &page());
        assert!(html.contains("<article class=\"md-content\"><p>{{ text }}</p></article>"));
        assert!(html.contains("href=\"../_mdtiles/theme.css\""));
        assert!(!html.contains("md-listing") && !html.contains("md-sidebar"));
    }
}

#[test]
fn classic_has_the_page_title_in_the_banner() {
    let banner_has_title = |name| {
        let html = html(&built_in(name, &site()), &page());
        html[html.find("<header").unwrap()..html.find("</header").unwrap()].contains("Tides")
    };
    assert!(banner_has_title("classic") && !banner_has_title("default"));
}

#[test]
fn users_text_stays_text() {
    const TEXT: &str = "\"'><x>";
    let text = || Some(TEXT.to_owned());
    let link = || PageLink {
        title: TEXT,
        url: TEXT.to_owned(),
    };
    let site = SiteView {
        accent: None,
        copyright: None,
        description: text(),
        lang: TEXT.to_owned(),
        repository_url: text(),
        analytics_id: text(),
        ..site()
    };
    let page = PageView {
        root: TEXT.to_owned(),
        title: TEXT,
        breadcrumbs: vec![link()],
        previous: Some(link()),
        next: Some(link()),
        edit_url: text(),
        canonical_url: text(),
        raw_url: text(),
        footer: None,
        banner: Banner {
            title: TEXT,
            home_url: TEXT.to_owned(),
            logo_url: text(),
            favicon_url: text(),
            print_url: text(),
            navbar: String::new(),
        },
        ..page()
    };
    for name in NAMES {
        let html = html(&built_in(name, &site), &page);
        assert!(!html.contains("<x>") && !html.contains("\"'"), "{html}");
        assert!(html.contains("gtag/js?id=%22%27%3E%3Cx%3E"));
    }
}

#[test]
fn the_language_sets_the_direction() {
    for (lang, dir) in [
        ("he", "rtl"),
        ("AR-eg", "rtl"),
        ("az-Arab", "rtl"),
        ("sd-Deva", "ltr"),
    ] {
        let lang = lang.to_owned();
        let expected = format!("<html lang=\"{lang}\" dir=\"{dir}\"");
        let theme = built_in("default", &SiteView { lang, ..site() });
        assert!(html(&theme, &page()).contains(&expected), "{expected}");
    }
}

#[test]
fn pages_without_a_fixed_place_carry_their_styles() {
    let root = tree(&[("a.css", "a{content:'</STYLE>'}")]);
    let theme = load(root.path(), "default", &["a.css"], &site()).unwrap();
    for kind in [PageKind::NotFound, PageKind::Standalone] {
        let html = html(&theme, &PageView { kind, ..page() });
        assert!(html.contains(".cm-keyword{") && html.contains("'<\\/STYLE>'"));
        assert!(!html.contains("rel=\"stylesheet\"") && !html.contains("<script defer"));
        assert!(!html.contains("<input"));
    }
}

#[test]
fn a_folder_overrides_blocks_and_partials_and_inherits_the_rest() {
    let base = "{% extends \"built-in/base.html\" %}{% block footer %}F{{ super() }}{% endblock %}";
    let theme = own(&[("t/base.html", base), ("t/partials/footer.html", "oot")]).unwrap();
    let html = html(&theme, &page());
    assert!(html.contains("Foot") && html.contains("md-content"));
}

#[test]
fn a_folder_replaces_and_adds_assets() {
    let theme = own(&[
        ("t/styles/print.css", "/* mine */"),
        ("t/styles/a.css", ".added{}"),
        ("t/scripts/a.js", "added()"),
        ("t/assets/fonts/a.woff2", "font"),
        ("t/assets/.env", "secret"),
        ("t/notes.txt", "private"),
    ])
    .unwrap();
    assert!(minified("styles/print.css").contains("@page{"));
    let css = asset(&theme, "_mdtiles/theme.css");
    let in_its_place = format!("/* mine */\n{}\n.added{{}}", minified("styles/book.css"));
    assert!(css.contains(&in_its_place) && !css.contains("@page{"));
    assert!(asset(&theme, "_mdtiles/theme.js").contains("added()"));
    assert_eq!(
        paths_after_the_bundle(&theme),
        ["_mdtiles/assets/fonts/a.woff2"]
    );
}

#[cfg(unix)]
#[test]
fn symlinks_publish_nothing_from_outside() {
    let root = tree(&[("secret.css", "secret"), ("src/t/assets/a.txt", "a")]);
    let (secret, src) = (root.path().join("secret.css"), root.path().join("src"));
    std::os::unix::fs::symlink(secret, src.join("t/assets/b.css")).unwrap();
    let theme = load(&src, "t", &[], &site()).unwrap();
    assert_eq!(paths_after_the_bundle(&theme), ["_mdtiles/assets/a.txt"]);
    for name in ["t/assets/b.css", "../secret.css"] {
        let error = load(&src, "default", &[name], &site()).err().unwrap();
        assert!(error.message.contains("outside"), "{error}");
    }
}

#[test]
fn the_copied_out_files_are_the_default_theme() {
    let root = tree(&built_in_files());
    let copy = load(root.path(), ".", &[], &site()).unwrap();
    let original = built_in("default", &site());
    assert_eq!(html(&copy, &page()), html(&original, &page()));
    for path in ["_mdtiles/theme.css", "_mdtiles/theme.js"] {
        assert_eq!(asset(&copy, path), asset(&original, path));
    }
}

#[test]
fn front_matter_and_kind_choose_the_template() {
    let wide = "{% for key, value in page.front_matter %}{{ key }}{{ value }}{% endfor %}\
                {% for entry in page.headings %}{{ entry.id }}{% endfor %}";
    let theme = own(&[("t/wide.html", wide), ("t/source.html", "source")]).unwrap();
    assert!(theme.has_template("wide") && theme.has_template("classic.html"));
    assert!(!theme.has_template("narrow"));

    let keys = serde_json::json!({"a": 1, "b": "<", "c": true, "d": 4, "e": 5});
    let mut page = PageView {
        kind: PageKind::Source,
        front_matter: keys.as_object(),
        outline: vec![OutlineEntry {
            level: 2,
            id: "id",
            text: "",
        }],
        ..page()
    };
    assert_eq!(html(&theme, &page), "source");
    page.template = Some("wide");
    assert_eq!(html(&theme, &page), "a1b&lt;ctrued4e5id");
}

#[test]
fn a_mistake_names_the_template_and_the_line() {
    for (mistake, cause) in [
        ("{{ 1 + }}", "}}"),
        ("{{ root | shout }}", "shout"),
        ("{{ page.titel }}", "titel"),
        ("{% include \"gone.html\" %}", "gone.html"),
        ("{% include \"page.html\" %}", "includes itself"),
        ("{% extends \"bsae.html\" %}", "did you mean `base.html`"),
        ("{% extends \"page.html\" %}", "extends itself"),
    ] {
        let theme = own(&[("t/page.html", &format!("{{# a #}}\n\n{mistake}"))]);
        let error = theme
            .and_then(|theme| try_html(&theme, &page()))
            .unwrap_err();
        let place = (error.code, error.file.as_str(), error.position.line);
        assert_eq!(place, (Code::Template, "t/page.html", 3), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_unknown_theme_gets_a_suggestion() {
    let error = load(tree(&[]).path(), "clasic", &[], &site())
        .err()
        .unwrap();
    assert_eq!(error.help.unwrap(), "did you mean `classic`?");
}

#[test]
fn extra_css_is_linked_in_order_and_brings_its_fonts() {
    let css = "a{src:url('../f/a%20b.woff2?v=1'),url(../notes.txt),url(gone.png),url(../.b.png)}";
    let files = [
        ("s/a b.css", css),
        ("f/a b.woff2", ""),
        ("notes.txt", ""),
        (".b.png", ""),
    ];
    let root = tree(&files);
    let sheets = ["https://example.com/a.css", "/s/a b.css"];
    let theme = load(root.path(), "default", &sheets, &site()).unwrap();
    assert_eq!(
        paths_after_the_bundle(&theme),
        ["_mdtiles/extra/f/a b.woff2", "_mdtiles/extra/s/a b.css"]
    );
    let html = html(&theme, &page());
    let links = ["theme.css", sheets[0], "\"../_mdtiles/extra/s/a%20b.css\""];
    assert!(links.map(|link| html.find(link).unwrap()).is_sorted());

    let error = load(root.path(), "default", &["gone.css"], &site())
        .err()
        .unwrap();
    assert!(error.message.contains("`gone.css`"));
}
