//! What is reported, where, and with which exit status.

use crate::support::Repo;

const BROKEN: &[(&str, &str)] = &[
    (
        "a.md",
        "[x](gide.md)\n\né [y](guide.md#Instal) ![i](no.png)\n\n*** note\n[e](.env) [l](c.c#L9)",
    ),
    ("guide.md", "## Install"),
    (".env", ""),
    ("c.c", "1"),
];

#[test]
fn each_finding_has_its_code_and_place() {
    let expected = [
        "1:1 broken-link",
        "3:3 broken-anchor",
        "3:24 missing-image",
        "5:1 unclosed-block",
        "6:1 unpublished-file",
        "6:11 broken-anchor",
    ];
    assert_eq!(
        Repo::new(BROKEN).findings(),
        expected.map(|finding| format!("a.md:{finding}"))
    );
}

#[test]
fn warnings_fail_only_strict_builds_and_checks() {
    let repo = Repo::new(BROKEN);
    assert_eq!(
        [
            repo.try_build(&[]).status,
            repo.try_build(&["--strict"]).status,
            repo.run(&["check"]).status
        ],
        [0, 1, 1]
    );
    assert!(
        repo.build()
            .lines()
            .last()
            .unwrap()
            .ends_with("with 6 warnings")
    );
}

#[test]
fn near_misses_get_a_suggestion() {
    for (written, meant) in [
        ("Guide.md", "guide.md"),
        ("gide", "guide"),
        ("../Docs/guide.md", "../docs/guide.md"),
        ("guide.md#instal", "#Install"),
        ("docs/guide.md", "/docs/guide.md"),
        ("c#.md", "c%23.md"),
    ] {
        let repo = Repo::new(&[
            ("docs/a.md", &format!("[l]({written})")),
            ("docs/guide.md", "# Install"),
            ("docs/c#.md", ""),
        ]);
        let report = repo.run(&["check"]).out;
        assert!(
            report.contains(&format!("help: did you mean `{meant}`?")),
            "{report}"
        );
    }
}

#[test]
fn a_wrong_anchor_gets_the_tools_own_or_the_one_page_that_has_it() {
    for (written, meant) in [
        ("#glazemixing", Some("#glaze-mixing")),
        ("#step1", Some("#step-1")),
        ("index.md#cooling", Some("use/a%20b.md#cooling")),
        ("#summary", None),
    ] {
        let page = format!("# Glaze Mixing\n## Step 22\n<a name=step-1></a>\n\n[l]({written})");
        let repo = Repo::new(&[
            ("mkdocs.yml", "site_name: Kiln"),
            ("docs/index.md", &page),
            ("docs/use/a b.md", "# Cooling\n## Summary"),
            ("docs/use/c.md", "# Summary"),
        ]);
        let report = repo.run(&["check"]).out;
        assert!(report.contains("broken-anchor"), "{report}");
        let suggestion = report
            .split_once("did you mean `")
            .map(|it| it.1.trim_end());
        assert_eq!(suggestion.and_then(|it| it.strip_suffix("`?")), meant);
    }
}

#[test]
fn old_warnings_can_be_silenced() {
    let config = "silence:\n  - {code: broken-link, path: old/}";
    let repo = Repo::new(&[
        ("mdtiles.yaml", config),
        ("old/a.md", "[a](x) ![b](y)"),
        ("new.md", "[a](x)"),
    ]);
    assert_eq!(
        repo.findings(),
        ["new.md:1:1 broken-link", "old/a.md:1:8 missing-image"]
    );
}

#[test]
fn annotations_start_at_the_top_of_the_repository() {
    let repo = Repo::new(&[("docs/a.md", "[a](x)"), (".git/HEAD", "")]);
    assert!(
        repo.run(&["check", "docs", "--format", "github"])
            .out
            .starts_with("::warning file=docs/a.md,line=1,col=1,")
    );
}

#[test]
fn a_mistake_in_the_settings_is_status_2_and_leaves_the_old_site() {
    let site = Repo::built(&[("README.md", "x")]);
    let before = site.files();
    for (file, text, place) in [
        ("mdtiles.yaml", "theme: t", "page.html:2:"),
        ("mdtiles.yaml", "title: x\nserach: no", "mdtiles.yaml:2:1"),
    ] {
        site.write("t/page.html", "\n{{ no_such_variable }}");
        site.write(file, text);
        for run in [site.try_build(&[]), site.run(&["check"])] {
            assert!(
                run.status == 2 && (run.log + &run.out).contains(place),
                "{place}"
            );
        }
        assert_eq!(site.files(), before);
    }
}

#[test]
fn a_file_is_not_suggested_for_a_folder() {
    let repo = Repo::new(&[("post.md", "![a](post/a.png)")]);
    let run = repo.run(&["check"]);
    let said = run.out + &run.log;
    assert!(
        said.contains("missing-image") && !said.contains("did you mean"),
        "{said}"
    );
}

#[test]
fn another_tools_project_gets_each_finding_once_and_no_blame_for_its_templates() {
    let config = "site_name: Kiln\nmarkdown_extensions:\n  - pymdownx.snippets:\n      auto_append: [gone.md]";
    let repo = Repo::new(&[
        ("mkdocs.yml", config),
        ("docs/index.md", "---\ntemplate: home.html\n---"),
        ("docs/a.md", "A"),
    ]);
    assert_eq!(
        repo.findings(),
        [
            "docs/index.md:1:1 unsupported",
            "mkdocs.yml:4:21 bad-include"
        ]
    );
}
