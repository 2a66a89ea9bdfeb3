//! What a project's `markdown_extensions` switch.

use crate::support::Repo;

const PAGE: &str = "# Über :bug: ##\n\n==a== *b*{.c} H~2~O\n\n#d\n";

fn built(config_name: &str, config: &str) -> (String, String) {
    let repo = Repo::new(&[("docs/index.md", PAGE), (config_name, config)]);
    let run = repo.run(&["build", "-o", "../out", "--config", config_name]);
    assert_eq!(run.status, 0, "{}", run.log);
    (repo.article("index.html"), run.log)
}

fn assert_holds(page: &str, parts: &[&str]) {
    for part in parts {
        assert!(page.contains(part), "{part} is not in {page}");
    }
}

#[test]
fn what_is_not_listed_stays_prose() {
    let (page, _) = built("mkdocs.yml", "site_name: Kiln");
    let prose = "==a== <em>b</em>{.c} H~2~O";
    assert_holds(&page, &["<h1 id=\"uber-bug\"", prose, "<h1 id=\"d\""]);
}

#[test]
fn options_count_and_an_unknown_extension_gets_a_note() {
    let config = "site_name: Kiln\nmarkdown_extensions:\n- markdown.extensions.attr_list\n- own.thing\n\
        - pymdownx.emoji\n- pymdownx.mark\n- pymdownx.saneheaders\n- pymdownx.tilde: {subscript: false}\n\
        - toc: {slugify: !!python/object/apply:pymdownx.slugs.slugify {}, separator: _}";
    let (page, log) = built("mkdocs.yml", config);
    let marked = "<mark>a</mark> <em class=\"c\">b</em> H~2~O";
    assert_holds(&page, &["<h1 id=\"Über_\"", marked, "<p>#d</p>"]);
    assert_eq!(log.matches("note[unsupported]").count(), 1, "{log}");
    assert_holds(&log, &["mkdocs.yml:4:3: ", "`own.thing`"]);
}

#[test]
fn zensical_has_defaults_and_nested_names() {
    let project = "[project]\nsite_name = 'Kiln'\n";
    assert_holds(&built("zensical.toml", project).0, &["<mark>", "<sub>"]);
    let config = format!("{project}[project.markdown_extensions.pymdownx.tilde]\n");
    assert_holds(&built("zensical.toml", &config).0, &["==a==", "<sub>"]);
}
