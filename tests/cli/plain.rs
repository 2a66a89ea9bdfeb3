//! Labels in the page's language, and the site as plain text.

use crate::support::{IMAGE, Repo};

#[test]
fn words_follow_the_page_s_language_and_the_site_s_own_win() {
    let text = "> [!TIP]\n> a[^1]\n\n!!! danger\n    b\n\n- [x] c\n\n[^1]: d\n";
    let config = "lang: de\nlabels: {search: '<Find>', fr: {tip: Conseil}}";
    let site = Repo::built(&[
        ("a.md", text),
        ("b.md", &format!("---\nlang: fr-CA\n---\n{text}")),
        ("mdtiles.yaml", config),
    ]);
    for (page, words) in [
        (
            "a.html",
            [
                ">Tipp<",
                ">Gefahr<",
                "\"Erledigt\"",
                "\"Fußnoten\"",
                ">Weiter<",
                "data-copy=\"Kopieren\"",
                "&lt;Find&gt;",
            ],
        ),
        (
            "b.html",
            [
                ">Conseil<",
                ">Danger<",
                "\"Fait\"",
                "appel 1 de la note 1",
                ">Précédent<",
                "data-copy=\"Copier\"",
                "&lt;Find&gt;",
            ],
        ),
    ] {
        words
            .iter()
            .for_each(|word| assert!(site.page(page).contains(word), "{page} lacks {word}"));
    }
    assert!(site.page("404.html").contains("Seite nicht gefunden"));
}

#[test]
fn an_unknown_label_is_named_with_its_line() {
    let run = Repo::new(&[("a.md", ""), ("mdtiles.yaml", "labels:\n  serach: x")]).try_build(&[]);
    assert!(
        run.status == 2 && run.log.starts_with("mdtiles.yaml:2:3") && run.log.contains("`search`?"),
        "{}",
        run.log
    );
}

#[test]
fn plain_text_has_includes_and_working_links_and_nothing_withheld() {
    let site = Repo::built(&[
        ("README.md", "# Kiln [1]\n\nFires clay. <!-- Zebra -->\n"),
        (
            "use/a.md",
            "---\ntitle: Firing\nnote: Zebra\n---\n::include{file=part.txt}\n\n[home](../README.md) ![p](p.png)\n",
        ),
        (
            "use/part.txt",
            "Hot <!-- Zebra\n-->\n\n```html\n<!-- shown -->\n```\n",
        ),
        ("use/p.png", IMAGE),
        ("use/b.md", "---\ndraft: true\n---\nZebra"),
        (
            "mdtiles.yaml",
            "llms: true\ndescription: Pots\nbase_url: https://a.org/",
        ),
    ]);
    let index = site.page("llms.txt");
    assert!(index.starts_with("# Kiln \\[1\\]\n\n> Pots\n\n## Pages\n\n- [Kiln \\[1\\]](https://a.org/index.html.md): Fires clay.\n- [Firing](https://a.org/use/a.html.md): Hot\n"), "{index}");
    let copy = site.page("use/a.html.md");
    assert!(
        copy.starts_with("# Firing\n\nHot") && copy.contains("<!-- shown -->"),
        "{copy}"
    );
    assert!(
        copy.ends_with("[home](https://a.org/index.html) ![p](https://a.org/use/p.png)\n"),
        "{copy}"
    );
    assert!(
        site.page("llms-full.txt").contains(&copy)
            && site.page("use/a.html").contains("href=\"a.html.md\"")
    );
    assert_eq!(site.files_holding("Zebra"), [""; 0]);
}

#[test]
fn a_source_keeps_its_path_from_llms_txt() {
    let site = Repo::new(&[
        ("a.md", "# A"),
        ("llms.txt", "Mine"),
        ("mdtiles.yaml", "llms: true\ncopy: llms.txt"),
    ]);
    assert!(
        site.build()
            .contains("llms.txt:1:1: warning[path-conflict]")
    );
    assert!(site.page("llms.txt") == "Mine" && site.page("llms-2.txt").contains("[A]"));
}
