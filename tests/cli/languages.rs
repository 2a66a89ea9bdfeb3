//! Translations: found by name or by the `languages` key, and imported from `mkdocs-static-i18n`.

use crate::git::needs_git;
use crate::support::{Repo, between, urls};

const TWO: (&str, &str) = ("mdtiles.yaml", "languages: [en, fr]");

fn switcher(site: &Repo, page: &str) -> Vec<String> {
    let html = site.page(page);
    match html.contains("class=\"md-languages\"") {
        true => urls(between(&html, "class=\"md-languages\"", "</details>")),
        false => Vec::new(),
    }
}

/// The titles, each followed by its language if it is marked as untranslated.
fn sidebar(site: &Repo, page: &str) -> String {
    let html = site.page(page);
    let entries = between(&html, "class=\"md-sidebar\"", "</nav>").split("<li>");
    let describe = |entry: &str| {
        let title = between(entry, ">", "<");
        match entry.contains("hreflang") {
            true => format!("{title} ({})", between(entry, "hreflang=\"", "\"")),
            false => title.to_owned(),
        }
    };
    entries.skip(1).map(describe).collect::<Vec<_>>().join(", ")
}

fn has(site: &Repo, page: &str, text: &str) -> bool {
    site.page(page).contains(text)
}

#[test]
fn a_translated_readme_needs_no_settings() {
    let site = Repo::built(&[
        ("README.md", "# Kiln"),
        ("README.ar.md", "# فرن"),
        ("README_ja.md", "# 窯"),
        ("README.de.md", "---\ndraft: true\n---"),
        ("notes.md", ""),
        ("notes.go.md", ""),
        ("alone.fr.md", ""),
    ]);
    assert!(has(
        &site,
        "README.ar.html",
        "<html lang=\"ar\" dir=\"rtl\""
    ));
    let all = ["index.html", "README.ar.html", "README_ja.html"];
    for page in all {
        assert_eq!(switcher(&site, page), all);
    }
    for page in ["notes.html", "notes.go.html", "alone.fr.html"] {
        assert!(switcher(&site, page).is_empty() && has(&site, page, "<html lang=\"en\""));
    }
    assert!(site.findings().is_empty());
}

#[test]
fn every_layout_gives_each_language_its_sidebar_and_keeps_the_urls() {
    let layouts = [
        ("{}.md", "{}.fr.md"),
        ("{}.en.md", "{}.fr.md"),
        ("{}.md", "fr/{}.md"),
        ("en/{}.md", "fr/{}.md"),
        ("docs/{}.md", "docs/fr/{}.md"),
        ("docs/en/{}.md", "docs/fr/{}.md"),
    ];
    for (english, french) in layouts {
        let site = Repo::new(&[]);
        for (name, title) in [
            ("a", "Firing"),
            ("b", "Glazes"),
            ("g/README", "Guide"),
            ("g/c", "Clay"),
        ] {
            site.write(&english.replace("{}", name), format!("# {title}"));
        }
        for (name, title) in [("a", "Cuisson"), ("g/README", "Manuel"), ("g/d", "Seule")] {
            site.write(&french.replace("{}", name), format!("# {title}"));
        }
        let pages = || {
            Vec::from_iter(
                site.published()
                    .into_iter()
                    .filter(|it| it.ends_with(".html")),
            )
        };
        site.build();
        let before = pages();
        site.write(TWO.0, TWO.1);
        site.build();
        assert_eq!(pages(), before);
        let [en, fr] = [english, french].map(|it| it.replace("{}", "a").replace(".md", ".html"));
        assert_eq!(
            sidebar(&site, &en),
            "Firing, Glazes, Guide, Clay",
            "{french}"
        );
        assert_eq!(
            sidebar(&site, &fr),
            "Cuisson, Glazes (en), Manuel, Clay (en), Seule",
            "{french}"
        );
        assert!(
            has(&site, &fr, "<html lang=\"fr\"")
                && has(&site, &en, "<link rel=\"alternate\" hreflang=\"fr\"")
        );
        assert_eq!(site.dead_links(), Vec::<String>::new());
    }
}

#[test]
fn a_reader_stays_in_a_language() {
    let site = Repo::built(&[
        (
            "mdtiles.yaml",
            "languages: [en, fr, ja]\nbase_url: https://example.org/",
        ),
        ("README.md", "# Kiln"),
        ("a.md", "# Firing"),
        ("b.md", "# Glazes"),
        ("navbar.md", "- [To a](a.md)\n- [To b](b.md)"),
        ("fr/README.md", "# Four"),
        ("fr/a.md", "# Cuisson\n\n[b](b.md) [original](../a.md)"),
    ]);
    assert_eq!(switcher(&site, "a.html"), ["a.html", "fr/a.html"]);
    assert_eq!(switcher(&site, "b.html"), ["b.html", "fr/index.html"]);
    assert!(!has(&site, "b.html", "rel=\"alternate\""));
    assert!(has(
        &site,
        "a.html",
        "hreflang=\"fr\" href=\"https://example.org/fr/a.html\""
    ));
    assert_eq!(site.links("fr/a.html"), ["../b.html", "../a.html"]);
    for part in [
        "class=\"md-brand\" href=\"index.html\"><span>Four<",
        "rel=\"prev\" href=\"index.html\"",
        "href=\"a.html\">To a<",
        "href=\"../b.html\">To b<",
        "hreflang=\"en\" title=\"Non tradui",
        "data-index=\"_mdtiles/search/in-fr\"",
    ] {
        assert!(has(&site, "fr/a.html", part), "{part}");
    }
    assert!(!has(&site, "b.html", "rel=\"next\""));
    let is_indexed = |title, in_french| {
        let files = site.files_holding(title);
        let mut indexes = files.iter().filter(|it| it.starts_with("_mdtiles/search/"));
        indexes.any(|it| it.contains("/in-fr/") == in_french)
    };
    assert!(
        is_indexed("Cuisson", true) && is_indexed("Glazes", true) && is_indexed("Firing", false)
    );
    assert!(!is_indexed("Cuisson", false) && !is_indexed("Firing", true));
}

#[test]
fn an_outline_serves_every_language_that_has_none() {
    let site = Repo::built(&[
        ("mdtiles.yaml", "languages: [en, fr, de, ja]"),
        ("SUMMARY.md", "- [Second](b.md)\n- [First](a.md)"),
        ("SUMMARY.de.md", "- [Eins](a.de.md)"),
        ("ja/SUMMARY.md", "- [一](a.md)\n- [二](b.md)"),
        ("a.md", "# Firing"),
        ("b.md", "# Glazes"),
        ("a.fr.md", "# Cuisson"),
        ("a.de.md", "# Brand"),
        ("ja/a.md", "# 焼成"),
    ]);
    assert_eq!(sidebar(&site, "a.html"), "Second, First");
    assert_eq!(sidebar(&site, "a.fr.html"), "Second (en), Cuisson");
    assert_eq!(sidebar(&site, "a.de.html"), "Eins, Glazes (en)");
    assert_eq!(sidebar(&site, "ja/a.html"), "一, 二 (en)");
}

#[test]
fn the_mkdocs_plug_in_keeps_its_urls() {
    for (structure, english, french) in [
        ("suffix", "{}.", "{}.fr."),
        ("suffix", "{}.en.", "{}.fr."),
        ("folder", "en/{}.", "fr/{}."),
    ] {
        let config = format!(
            "site_name: Kiln\nnav: [index.md, {{Guide: [g/a.md, g/b.md]}}]\nplugins:\n- i18n:\n    docs_structure: {structure}\n    \
             languages:\n    - {{locale: fr, name: Français, site_name: Four, nav_translations: {{Guide: Manuel}}}}\n    \
             - {{locale: en, name: English, default: true}}\n    - {{locale: de, name: Deutsch, build: false}}"
        );
        let site = Repo::new(&[
            ("mkdocs.yml", &config),
            ("mdtiles.yaml", "import: mkdocs.yml"),
            ("docs/index.de.md", "Zebra"),
        ]);
        let write = |pattern: &str, name, extension, text: &str| {
            site.write(
                &format!("docs/{}{extension}", pattern.replace("{}", name)),
                text,
            )
        };
        let links = "[a](g/a.md) [b](g/b.md) ![](i.png)";
        for (pattern, titles) in [
            (english, &["Home", "Firing", "Glazes"][..]),
            (french, &["Accueil", "Cuisson"]),
        ] {
            write(pattern, "i", "png", "");
            for (name, title) in ["index", "g/a", "g/b"].into_iter().zip(titles) {
                write(
                    pattern,
                    name,
                    "md",
                    &format!("# {title}\n\n{}", if name == "index" { links } else { "" }),
                );
            }
        }
        let run = site.try_build(&["--strict"]);
        assert_eq!(run.status, 0, "{}", run.log);
        assert_eq!(site.links("index.html"), ["g/a/", "g/b/", "i.png"]);
        assert_eq!(site.links("fr/index.html"), ["g/a/", "../g/b/", "i.png"]);
        assert_eq!(
            sidebar(&site, "fr/g/a/index.html"),
            "Accueil, Manuel, Cuisson, Glazes (en)"
        );
        assert_eq!(switcher(&site, "g/a/index.html"), ["./", "../../fr/g/a/"]);
        assert!(
            has(&site, "fr/g/b/index.html", "url=../../../g/b/")
                && has(&site, "fr/index.html", "<span>Four<")
        );
        let mut pages = site.files();
        pages.retain(|path, _| path.ends_with("index.html"));
        let folders = ["fr/g/a/", "fr/g/b/", "fr/", "g/a/", "g/b/", ""];
        assert_eq!(
            Vec::from_iter(pages.into_keys()),
            folders.map(|it| format!("{it}index.html"))
        );
        assert!(site.files_holding("Zebra").is_empty());
    }
}

#[test]
fn an_unknown_tag_is_named_and_loses_nothing() {
    let site = Repo::new(&[
        (
            "mdtiles.yaml",
            "languages:\n  - en\n  - jp\n  - ../x y\n  - {lang: tlh, name: Klingon}",
        ),
        ("a.md", "# A"),
        ("jp/a.md", "# 焼成"),
    ]);
    let log = site.build();
    assert!(
        log.contains("mdtiles.yaml:3:5") && log.contains("did you mean `ja`?"),
        "{log}"
    );
    assert!(
        log.contains("`../x y` is no language tag") && !log.contains("tlh"),
        "{log}"
    );
    assert_eq!(switcher(&site, "a.html"), ["a.html", "jp/a.html"]);
    site.write("mdtiles.yaml", "lang: deutsch");
    let run = site.try_build(&["--strict"]);
    assert!(
        run.status == 0 && run.log.contains("did you mean `de`?"),
        "{}",
        run.log
    );
}

#[test]
fn check_lists_what_is_untranslated_and_what_is_old_and_still_passes() {
    needs_git!();
    let site = Repo::new(&[]);
    site.commit(
        "2024-01-01",
        &[
            TWO,
            ("a.md", "A"),
            ("a.fr.md", "A"),
            ("b.md", "B"),
            ("c.md", "C"),
            ("c.fr.md", "C"),
        ],
    );
    site.commit("2024-02-01", &[("a.md", "Newer"), ("c.fr.md", "Newer")]);
    assert_eq!(
        site.findings(),
        ["a.fr.md:1:1 outdated-translation", "b.md:1:1 untranslated"]
    );
    assert_eq!(site.run(&["check"]).status, 0);
    assert!(!site.build().contains("translat"));
}

#[test]
fn each_version_has_the_languages_that_it_had() {
    needs_git!();
    let site = Repo::new(&[]);
    let config = ("mdtiles.yaml", "languages: [en, fr]\nversions: {tags: v*}");
    site.commit(
        "2024-01-01",
        &[config, ("README.md", "# Kiln"), ("a.md", "# Firing")],
    );
    site.git("tag v1.0.0");
    site.commit("2024-02-01", &[("fr/a.md", "# Cuisson")]);
    site.git("tag v2.0.0");
    site.build();
    assert!(switcher(&site, "1.0/a.html").is_empty());
    assert_eq!(switcher(&site, "2.0/fr/a.html"), ["../a.html", "a.html"]);
    assert!(site.output("2.0/_mdtiles/search/in-fr/search.js").is_file());
    assert_eq!(site.dead_links(), Vec::<String>::new());
}
