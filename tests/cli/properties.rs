//! Seeded random repositories. `MDTILES_ROUNDS` raises their number, for fuzzing.

use crate::support::{IMAGE, Repo};

const FOLDERS: &[&str] = &[
    "",
    "",
    "a/",
    "a/b/",
    "é d/",
    "a.html/",
    ".github/",
    "index.html/",
];
const PAGES: &[&str] = &[
    "README.md",
    "index.md",
    "a.md",
    "a.markdown",
    "b%.md",
    "navbar.md",
    "SUMMARY.md",
    "404.md",
];
const OTHERS: &[&str] = &["a", "index", "c.c", "i.png", "b.html"];
const URL_PARTS: &[&str] = &[
    "/", "../", "./", "a", "a/", "b", ".md", ".html", "#", "#H", "#L1", "?raw=1", "%", "%2e%2e/",
    "%ff", "é", "\\", "index",
];

fn pick<'a>(random: &mut fastrand::Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn url(random: &mut fastrand::Rng) -> String {
    if random.bool() {
        let names = if random.bool() { PAGES } else { OTHERS };
        [
            pick(random, &["", "/", "../"]),
            pick(random, FOLDERS),
            pick(random, names),
            pick(random, &["", "#H", "#L1"]),
        ]
        .concat()
    } else {
        (0..random.usize(1..5))
            .map(|_| pick(random, URL_PARTS))
            .collect()
    }
}

fn page(random: &mut fastrand::Rng) -> String {
    let redirect = format!("---\nredirect_from: '{}'\n---\n", url(random));
    let mut text = pick(
        random,
        &["", "", "# H\n", "---\ndraft: true\n---\n", &redirect],
    )
    .to_owned();
    for _ in 0..random.usize(..8) {
        let form = pick(
            random,
            &[
                "- [l](<URL>)",
                "  - [l](<URL>)",
                "![i](<URL>)",
                "<a href=\"URL\">l</a>",
                "[logo]: <URL>",
                "[home]: <URL>",
            ],
        );
        text += &(form.replace("URL", &url(random)) + "\n\n");
    }
    text
}

#[test]
fn every_url_written_resolves_or_is_marked_and_no_id_repeats() {
    let rounds = std::env::var("MDTILES_ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let random = &mut fastrand::Rng::with_seed(seed);
        let site = Repo::new(&[
            ("z.md", ""),
            (
                "mdtiles.yaml",
                pick(
                    random,
                    &[
                        "",
                        "sources: none",
                        "markdown: {images: inline}",
                        "theme: classic",
                    ],
                ),
            ),
        ]);
        for _ in 0..20 {
            let is_page = random.u8(..3) > 0;
            let path = site.source(
                &[
                    pick(random, FOLDERS),
                    pick(random, if is_page { PAGES } else { OTHERS }),
                ]
                .concat(),
            );
            let text = if is_page {
                page(random)
            } else {
                pick(random, &[IMAGE, "text\n", ""]).to_owned()
            };
            // `a` may already be a file, or a folder.
            let _ = std::fs::create_dir_all(path.parent().unwrap())
                .and_then(|()| std::fs::write(path, text));
        }
        let run = site.try_build(&[]);
        assert_eq!(run.status, 0, "seed {seed}: {}", run.log);
        assert_eq!(site.dead_links(), [""; 0], "seed {seed}");
        for path in site.files().keys().filter(|path| path.ends_with(".html")) {
            let html = site.page(path);
            let mut ids: Vec<_> = html
                .split(" id=\"")
                .skip(1)
                .map(|rest| rest.split('"').next())
                .collect();
            ids.sort_unstable();
            assert!(
                ids.windows(2).all(|pair| pair[0] != pair[1]),
                "seed {seed}: {path}"
            );
        }
    }
}
