//! Docusaurus, VitePress, Jekyll and docsify projects, recognised.

use crate::support::{IMAGE, Repo};

/// The pages from this one on, by their links to the next.
fn reading_order(repo: &Repo, first: &str) -> Vec<String> {
    let next = |page: &String| {
        let html = repo.page(page);
        let tag = html
            .split('<')
            .find(|tag| tag.starts_with("a ") && tag.contains("rel=\"next\""))?;
        let url = tag.split_once("href=\"")?.1.split('"').next()?;
        let mut steps: Vec<_> = page.split('/').collect();
        steps.pop();
        for step in url.split('/') {
            match step {
                ".." => drop(steps.pop()),
                _ => steps.push(step),
            }
        }
        Some(steps.join("/"))
    };
    std::iter::successors(Some(first.to_owned()), next).collect()
}

const DOCUSAURUS: [(&str, &str); 10] = [
    (
        "website/docusaurus.config.ts",
        "const config: Config = {url: 'https://kiln.example', baseUrl: '/k/', presets: [['classic', {docs: {path: '../docs'}}]]};\nexport default config;",
    ),
    ("website/static/img/a.png", IMAGE),
    ("website/src/pages/team.tsx", ""),
    ("README.md", "# Top"),
    (
        "docs/z.mdx",
        "---\nsidebar_position: 1\nslug: /\n---\nimport Part from './_part.mdx'\n\n<Part /> <Odd />\n\n\
         [a](use/fire#b) [b](/k/docs/category/use-it) [c](/team) [d](a.md) ![e](@site/static/img/a.png)",
    ),
    ("docs/_part.mdx", "Zebra"),
    ("docs/a.md", "<Odd />\n\n[a](./z.mdx) [b](/docs/gone)"),
    (
        "docs/02-use/_category_.json",
        r#"{"label": "Use it", "link": {"type": "generated-index"}}"#,
    ),
    ("docs/02-use/10-b.md", "---\nid: fire\n---\n## B\n[a](../a)"),
    ("docs/02-use/9-c.md", "# C"),
];

#[test]
fn docusaurus_links_go_by_slug_and_folders_by_position() {
    let repo = Repo::new(&DOCUSAURUS);
    assert_eq!(
        repo.findings(),
        ["docs/a.md:1:1 unsupported", "docs/a.md:3:14 broken-link"]
    );
    repo.build();
    assert_eq!(
        repo.links("docs/z.html"),
        [
            "02-use/10-b.html#b",
            "02-use/index.html",
            "https://kiln.example/k/team",
            "a.html",
            "../website/static/img/a.png"
        ]
    );
    assert_eq!(
        reading_order(&repo, "docs/z.html"),
        [
            "docs/z.html",
            "docs/02-use/9-c.html",
            "docs/02-use/10-b.html",
            "docs/a.html"
        ]
    );
    assert!(
        repo.article("docs/z.html").contains("Zebra") && !repo.output("docs/_part.html").exists()
    );
    assert!(repo.page("docs/z.mdx.html").contains("z.html"));
}

#[test]
fn docusaurus_is_found_from_its_docs_folder_and_for_one_file() {
    let repo = Repo::new(&DOCUSAURUS).with_origin("https://github.com/a/b");
    assert_eq!(repo.run(&["build", "docs", "-o", "../out"]).status, 0);
    assert!(repo.article("z.html").contains("Zebra"));
    assert!(repo.run(&["render", "docs/z.mdx"]).out.contains("Zebra"));
}

#[test]
fn what_a_sidebar_computes_gives_one_note_and_the_folders_order() {
    let repo = Repo::new(&DOCUSAURUS);
    let sidebars =
        "module.exports = {docs: [\n'a', {type: 'doc', id: 'use/fire'}, scan(), ...more(), 'no']}";
    repo.write("website/sidebars.js", sidebars);
    assert_eq!(
        repo.findings()[2..],
        [
            "website/sidebars.js:2:37 unsupported",
            "website/sidebars.js:2:56 broken-link"
        ]
    );
    repo.build();
    assert_eq!(
        reading_order(&repo, "docs/a.html"),
        [
            "docs/a.html",
            "docs/02-use/10-b.html",
            "docs/z.html",
            "docs/02-use/9-c.html"
        ]
    );
}

#[test]
fn a_version_has_its_own_urls() {
    let repo = Repo::built(&[
        ("docusaurus.config.js", "export default {}"),
        ("versions.json", "[\"1\"]"),
        ("docs/a.md", "[a](b) [b](/docs/b)"),
        ("docs/b.md", "# New"),
        ("versioned_docs/version-1/b.md", "[a](/docs/next/b)"),
    ]);
    assert_eq!(
        repo.links("docs/a.html"),
        ["b.html", "../versioned_docs/version-1/b.html"]
    );
    assert_eq!(
        repo.links("versioned_docs/version-1/b.html"),
        ["../../docs/b.html"]
    );
}

#[test]
fn vitepress_has_its_sidebars_rewrites_and_public_files() {
    let repo = Repo::built(&[
        (
            ".vitepress/config.mts",
            "import {api} from './api'\nexport default defineConfig({srcDir: 'src', rewrites: {'en/:rest*': ':rest*'},\n\
             themeConfig: {sidebar: {'/use/': {base: '/use/', items: [{text: 'Z', link: 'z'}, {text: 'A', link: 'a.md'}]}, '/api/': api}}})",
        ),
        (
            ".vitepress/api.ts",
            "export const api = [{text: '<b>Calls</b>', link: '/api'}]",
        ),
        ("src/public/a.png", IMAGE),
        ("src/api.md", "[a](./use/a.html#_1-b) ![b](/a.png)"),
        ("src/en/use/a.md", "[[toc]]\n## 1. B"),
        ("src/en/use/z.md", "# Z"),
    ]);
    assert_eq!(repo.findings(), [""; 0]);
    assert_eq!(
        repo.links("src/api.html"),
        ["en/use/a.html#_1-b", "public/a.png"]
    );
    assert_eq!(
        reading_order(&repo, "src/en/use/z.html"),
        ["src/en/use/z.html", "src/en/use/a.html", "src/api.html"]
    );
    assert!(repo.page("src/api.html").contains(">Calls<"));
    assert!(repo.article("src/en/use/a.html").contains("class=\"toc\""));
}

#[test]
fn jekyll_nests_by_title_and_links_by_permalink() {
    let repo = Repo::built(&[
        ("_config.yml", "baseurl: /k"),
        (
            "index.md",
            "[a]({{ site.baseurl }}/fire/) [b](/k/old) [c](/news/) <a href=\"{{ post.url }}\">d</a>",
        ),
        ("news.html", "---\npermalink: /news/\n---\n"),
        ("z.md", "---\ntitle: Use\nnav_order: 2\n---"),
        (
            "y.md",
            "---\ntitle: Fire\nparent: Use\npermalink: /fire/\nredirect_from: /old\n---",
        ),
        ("b.md", "---\ntitle: Last\nnav_order: 10\n---"),
        ("a.md", "---\nnav_exclude: true\n---\nA"),
    ]);
    assert_eq!(repo.findings(), [""; 0]);
    assert_eq!(repo.links("index.html"), ["y.html", "y.html", "/k/news"]);
    assert_eq!(
        reading_order(&repo, "index.html"),
        ["index.html", "z.html", "y.html", "b.html"]
    );
    assert!(repo.output("a.html").exists());
}

#[test]
fn docsify_links_start_at_the_top() {
    let repo = Repo::built(&[
        ("README.md", "# Top"),
        (
            "_sidebar.md",
            "- [Home](/)\n- [Z](z?id=a)\n- [Z](z.md ':ignore')",
        ),
        ("z.md", "# A"),
        ("use/_sidebar.md", "- [Z](z)\n- [B](use/b)\n- [Use](use/)"),
        ("use/README.md", "# Use"),
        ("use/b.md", "[a](use/README.md) [b](z?id=a)"),
    ]);
    assert_eq!(repo.findings(), [""; 0]);
    assert_eq!(repo.links("use/b.html"), ["index.html", "../z.html#a"]);
    assert_eq!(
        reading_order(&repo, "index.html"),
        ["index.html", "z.html", "use/b.html", "use/index.html"]
    );
}

#[test]
fn docsify_is_found_by_its_shell_which_may_name_the_sidebar() {
    let repo = Repo::new(&[
        ("docs/README.md", "!> Hot"),
        ("docs/parts/menu.md", "- [Z](use/z)\n- [A](/use/a.md)"),
        ("docs/use/a.md", "[z](z.md)"),
        ("docs/use/z.md", "# Z"),
        ("docs/z.md", "# Z"),
    ]);
    let build_with = |script: &str| {
        repo.write(
            "docs/index.html",
            format!("<script>{script}</script><p>It's {{"),
        );
        repo.build();
        let is_docsify = repo.article("docs/index.html").contains("alert");
        (is_docsify, repo.links("docs/use/a.html").concat())
    };
    assert_eq!(build_with("let docsify = {}"), (false, "z.html".into()));
    let settings = "window.$docsify = {relativePath: true}";
    assert_eq!(build_with(settings), (true, "z.html".into()));
    let settings = "window.$docsify = {\n// relativePath: true,\nplugins: [function () { run() }],\nloadSidebar: 'parts/menu.md'}";
    assert_eq!(build_with(settings), (true, "../z.html".into()));
    assert_eq!(
        reading_order(&repo, "docs/use/z.html"),
        ["docs/use/z.html", "docs/use/a.html", "docs/z.html"]
    );
}

#[test]
fn asking_to_import_a_tool_that_is_only_recognised_says_so() {
    for (file, text, tool) in [
        (
            "docs/.vitepress/config.ts",
            "export default {\n\ttitle: 'Kiln'}",
            "VitePress",
        ),
        ("docusaurus.config.js", "module.exports = {}", "Docusaurus"),
        ("_config.yml", "baseurl: /kiln", "Jekyll"),
    ] {
        let repo = Repo::new(&[("README.md", "# Kiln"), (file, text)]);
        let by_flag = repo.run(&["check", "--config", file]);
        repo.write("mdtiles.yaml", format!("import: {file}"));
        for run in [by_flag, repo.run(&["check"])] {
            let said = format!("a {tool} project is only recognised");
            assert!(run.status == 2 && run.log.contains(&said), "{}", run.log);
        }
    }
    let repo = Repo::new(&[("README.md", "# Kiln"), ("_config.yml", "title: Pots")]);
    assert_eq!(repo.run(&["check", "--config", "_config.yml"]).status, 0);
}

#[test]
fn a_file_that_cannot_be_read_is_a_note() {
    let repo = Repo::built(&[
        ("a/_config.yml", "a: b: c"),
        ("a/a.md", "{{ site.a }}"),
        ("b/docusaurus.config.js", "\n}} not a program"),
        ("b/docs/a.mdx", "# A"),
    ]);
    assert_eq!(
        repo.findings(),
        [
            "a/_config.yml:1:5 unsupported",
            "b/docusaurus.config.js:1:1 unsupported"
        ]
    );
    assert!(
        repo.article("a/a.html").contains("{{ site.a }}") && repo.output("b/docs/a.html").exists()
    );
}

#[test]
fn other_uses_of_the_same_names_are_no_projects() {
    let repo = Repo::built(&[
        ("_config.yml", "title: Kiln"),
        ("_toc.yml", "root: a"),
        ("a.md", "{{ site.title }}"),
        ("b.mdx", "# B"),
    ]);
    assert!(repo.article("a.html").contains("{{ site.title }}") && !repo.output("b.html").exists());
}
