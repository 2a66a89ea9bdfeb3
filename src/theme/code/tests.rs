//! Themes from the file to the stylesheet.

use super::colour::{Colour, MIN_CONTRAST};
use super::*;

fn load(file: &str, text: &str) -> Result<CodeThemes, Diagnostic> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    CodeThemes::load(&Base::on_disk(folder.path()), Some(file), None)
}

/// The rules for light pages and for dark pages.
fn rules(file: &str, text: &str) -> (String, String) {
    let CodeThemes { light, dark } = load(file, text).unwrap();
    (light.rules(Scheme::Light), dark.rules(Scheme::Dark))
}

#[track_caller]
fn assert_has(css: &str, part: &str) {
    assert!(css.contains(part), "no `{part}` in {css}");
}

/// The text colour of the last rule that mentions `selector`.
fn colour_of(css: &str, selector: &str) -> Colour {
    let (_, rule) = css.rsplit_once(selector).unwrap();
    let (_, value) = rule.split_once("color:").unwrap();
    Colour::from_hex(&value[..7]).unwrap()
}

fn block_of(scheme: Scheme) -> palette::Style {
    BuiltIn::default_for(scheme).palette().all.block
}

#[test]
fn contrast_follows_wcag() {
    let contrast = |a, b| {
        Colour::from_css(a)
            .unwrap()
            .contrast(Colour::from_css(b).unwrap())
    };
    assert!((contrast("black", "#fff") - 21.0).abs() < 0.001);
    assert!((contrast("#767676", "#fff") - 4.54).abs() < 0.01);
}

#[test]
fn built_in_themes_are_complete_and_meet_wcag_aa() {
    let default = built_in::ALL[0].palette();
    for (theme, page) in built_in::ALL
        .iter()
        .zip([Scheme::Light, Scheme::Dark].repeat(3))
    {
        let Palette { all, spans, .. } = theme.palette();
        let block = all.block.background.unwrap();
        assert_eq!(block.scheme(), Some(page));
        assert!(all.tokens.keys().eq(default.all.tokens.keys()));
        assert!(spans.keys().eq(default.spans.keys()));
        let tokens = all.tokens.values().chain([&all.block]).map(|s| (s, block));
        let spans = spans.values().map(|s| (s, page.inline_background()));
        for (style, behind) in tokens.chain(spans) {
            let text = style.foreground.or(all.block.foreground).unwrap();
            let contrast = text.contrast(style.background.unwrap_or(behind));
            assert!(
                contrast >= MIN_CONTRAST,
                "{}: {text} has {contrast}",
                theme.name
            );
        }
    }
    assert!(built_in().iter().all(|(_, about)| !about.is_empty()));
}

#[test]
fn built_in_themes_come_in_pairs() {
    let load = |light, dark| CodeThemes::load(&Base::on_disk(Path::new("")), light, dark).unwrap();
    assert_eq!(load(None, None).classes(), "cm-s-day cm-s-night");
    assert_eq!(load(Some("paper"), None).classes(), "cm-s-paper cm-s-ember");
    assert_eq!(load(Some("ember"), None).classes(), "cm-s-ember");
    assert_eq!(load(None, Some("chalk")).classes(), "cm-s-day cm-s-chalk");
}

#[test]
fn a_built_in_pair_shares_its_rules() {
    let css = |dark| {
        CodeThemes::load(&Base::on_disk(Path::new("")), None, dark)
            .unwrap()
            .css()
    };
    assert_has(&css(None), "background:light-dark(#f6f7f9,#1b1f27)}");
    assert_has(&css(None), ".cm-tag){color:light-dark(#8839a8,#cba2ee)}");
    assert!(css(None).len() < 2000 && !css(Some("chalk")).contains("light-dark"));
    for pair in built_in::ALL.chunks(2) {
        let fonts = |theme: &BuiltIn| {
            let tokens = theme.palette().all.tokens.into_values();
            tokens
                .map(|style| (style.bold, style.italic))
                .collect::<Vec<_>>()
        };
        assert_eq!(fonts(&pair[0]), fonts(&pair[1]));
    }
}

#[test]
fn json_layers_merge_property_by_property() {
    let (light, _) = rules(
        "my theme.json",
        r##"{"$schema": "x", "description": "y", "default": {"fontFamily": "Courier New"},
        "codeMirror": {"$comment": "z", "keyword": {"bold": true, "foreground": "#123456"}},
        "spans": {"rest": "#234"},
        "modes": {"none": {"modeColor": "#fafafa"},
                  "c++": {"codeMirror": {"keyword": {"italic": true}}}}}"##,
    );
    let font = r#"font-family:"Courier New",ui-monospace,monospace"#;
    assert_has(
        &light,
        ".cm-s-my-theme .cm-keyword{color:#123456;font-weight:bold}",
    );
    assert_has(
        &light,
        "] .cm-keyword{color:#123456;font-weight:bold;font-style:italic}",
    );
    assert_has(&light, &format!("background:#fafafa;{font}}}"));
    assert_has(&light, &format!("pre *,a *){{color:#223344;{font}}}"));
    let base = BuiltIn::default_for(Scheme::Light).palette().all.tokens;
    assert_eq!(
        Some(colour_of(&light, ".cm-comment")),
        base["comment"].foreground
    );
}

#[test]
fn a_dark_mode_in_a_light_theme_gets_legible_tokens() {
    let (light, _) = rules(
        "t.json",
        r##"{"modes": {"shell": {"modeColor": "#000101"}}}"##,
    );
    let background = Colour::from_hex("#000101").unwrap();
    assert!(colour_of(&light, ".cm-string").contrast(background) >= MIN_CONTRAST);
}

#[test]
fn a_light_json_theme_is_adapted_to_dark_pages() {
    let theme = r##"{"default": {"foreground": "#000", "background": "#fffff0"},
        "codeMirror": {"keyword": "#000080"}, "spans": {"path": "#300030"}}"##;
    let (light, dark) = rules("t.json", theme);
    assert_has(&light, "color:#000000;background:#fffff0");
    let block = block_of(Scheme::Dark);
    assert_has(&dark, &block.declarations());
    assert!(colour_of(&dark, ".cm-keyword").contrast(block.background.unwrap()) >= MIN_CONTRAST);
    let inline = Scheme::Dark.inline_background();
    assert!(colour_of(&dark, "=path").contrast(inline) >= MIN_CONTRAST);
}

#[test]
fn a_dark_json_theme_serves_both_schemes_with_legible_inline_code() {
    let theme = r##"{"default": {"background": "#101010"}, "spans": {"path": "#ffe0a0"}}"##;
    let (light, dark) = rules("t.json", theme);
    assert_has(&light, "background:#101010");
    assert_has(&dark, "background:#101010");
    assert_has(&dark, "color:#ffe0a0");
    let inline = Scheme::Light.inline_background();
    assert!(colour_of(&light, "=path").contrast(inline) >= MIN_CONTRAST);
}

#[test]
fn mistakes_name_the_file_the_line_and_the_key() {
    let json = [
        (
            "{\n\"codeMirror\": {\"keyword\": \"red;}\"}}",
            "2:27",
            "`codeMirror.keyword` must be",
        ),
        (
            "{\"codeMirror\": {\"keywrod\": \"#000\"}}",
            "1:28",
            "did you mean `keyword`?",
        ),
        (
            "{\"codeMirror\": {\"a{}b\": \"#000\"}}",
            "1:25",
            "is not a token",
        ),
        (
            "{\"default\": {\"bold\": 1}}",
            "1:22",
            "`default.bold` must be true or false",
        ),
        (
            "{\"default\": {\"fontFamily\": \"a}\"}}",
            "1:28",
            "`default.fontFamily`",
        ),
        (
            "{\"modes\": {\"nosuchmode\": {}}}",
            "1:26",
            "`modes.nosuchmode` is not a mode",
        ),
        ("{\"span\": {}}", "1:10", "did you mean `spans`?"),
        ("[]", "1:1", "a code theme must be an object"),
        ("{\n\n,}", "3:1", "not valid JSON"),
    ];
    let css = [
        ("\n.cm-tag { color: red", "2:9", "this `{` is never closed"),
        (".cm-tag {} }", "1:12", "closes nothing"),
        ("/* é", "1:1", "this comment is never closed"),
        (
            ".cm-tag { color: rgb(1",
            "1:18",
            "this `rgb(` is never closed",
        ),
        (
            ".cm-tag { font-family: 'a\n}",
            "1:24",
            "this string is never",
        ),
        (&"a{".repeat(17), "1:34", "nested more than 16 deep"),
        ("p { color: red }", "1:1", "not a CodeMirror 5 theme"),
    ];
    for (file, cases) in [("t.json", &json[..]), ("t.css", &css[..])] {
        for (text, place, message) in cases {
            let error = load(file, text).unwrap_err().to_string();
            assert_has(&error, &format!("{file}:{place}: error[config]"));
            assert_has(&error, message);
        }
    }
    for (choice, message) in [("nihgt", "did you mean `night`?"), ("no.css", "`no.css`")] {
        let error =
            CodeThemes::load(&Base::on_disk(Path::new("")), None, Some(choice)).unwrap_err();
        assert_has(&error.to_string(), message);
    }
}

#[test]
fn a_stylesheet_keeps_its_colours_and_loses_the_editor() {
    let sheet = "/* { */ .cm-s-tar, .cm-s-tar .CodeMirror-gutters { height: 300px; color: tan;
            background: #111 url(data:x;y) }
        .cm-s-tar span.cm-tag { color: #f00 !important; font-size: 3em }
        .cm-s-tar .CodeMirror-cursor, body { color: lime }
        @media (min-width: 1px) { .cm-atom { font-family: '</style>' } }";
    let (light, dark) = rules("renamed.css", sheet);
    assert_has(
        &light,
        ".cm-s-tar.CodeMirror{color:tan;background:#111 url(data:x;y)}",
    );
    assert_has(&dark, ".cm-s-tar span.cm-tag{color:#f00 !important}");
    assert_has(&dark, "@media (min-width: 1px){.cm-s-tar .cm-atom{");
    let themes = load("renamed.css", sheet).unwrap();
    assert_eq!(themes.classes(), "cm-s-tar");
    for dropped in ["300px", "3em", "lime", "gutters", "</"] {
        assert!(!themes.css().contains(dropped), "{dropped}");
    }
}

#[test]
fn a_stylesheet_without_a_background_is_light() {
    let themes = load("pale.css", ".cm-s-pale .cm-tag { color: navy }").unwrap();
    assert_eq!(themes.classes(), "cm-s-pale cm-s-night");
    assert_has(
        &themes.light.rules(Scheme::Light),
        &block_of(Scheme::Light).declarations(),
    );
}

#[test]
fn a_stylesheet_with_two_variants_follows_the_scheme() {
    let sheet =
        ".cm-s-sun.cm-s-dark { background: #012 } .cm-s-sun.cm-s-light { background: #fed }";
    let classes = load("sun.css", sheet).unwrap().classes();
    assert_eq!(classes, "cm-s-sun cm-s-light cm-s-dark");
    let (light, dark) = rules("sun.css", sheet);
    assert!(light.contains("#fed") && !light.contains("#012"));
    assert!(dark.contains("#012") && !dark.contains("#fed"));
}

#[test]
fn no_stylesheet_causes_a_panic() {
    let pieces = [
        "{", "}", ";", ":", "\\", "\"", "/*", "*/", "url(", ")", "é", ".cm-a", " ", ",",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let text: String = (0..8).filter_map(|_| random.choice(pieces)).collect();
        if let Ok(sheet) = Stylesheet::parse(&text, "t") {
            assert!(sheet.rules(Scheme::Light).starts_with(".cm-s-t"));
        }
    }
}
