//! The print page.

use crate::support::{IMAGE, Repo};

fn ids(html: &str) -> Vec<&str> {
    let starts = html.split(" id=\"").skip(1);
    starts.map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn every_page_follows_in_order_and_links_lead_within() {
    for urls in ["files", "directories"] {
        let repo = Repo::built(&[
            (
                "mdtiles.yaml",
                &format!("print: true\nurls: {urls}\nnav: [README.md, g/z.md, a.md]"),
            ),
            (
                "README.md",
                "# Kiln\n\n## Öfen\n\n[z](g/z.md#öfen) [a](a.md) x[^1]\n\n[^1]: One",
            ),
            (
                "g/z.md",
                "## Öfen\n\n[here](#öfen) ![p](p.png) y[^1]\n\n??? tip\n    Folded\n\n[^1]: Two",
            ),
            ("g/p.png", IMAGE),
            ("a.md", "# Apple"),
            ("left-out.md", "# Left out"),
            ("draft.md", "---\ndraft: true\n---\n# Zebra"),
        ]);
        let page = repo.page("print.html");
        let places = [
            "<h2 id=\"md-contents\"",
            "One",
            "Folded",
            "\"Apple\"",
            "\"Left-out\"",
        ]
        .map(|it| page.find(it).unwrap());
        assert!(places.is_sorted() && !page.contains("Zebra") && page.contains("<details open "));
        let (all, links) = (ids(&page), repo.links("print.html"));
        assert!(
            all.iter()
                .all(|id| all.iter().filter(|it| *it == id).count() == 1),
            "{all:?}"
        );
        let twin = "#%C3%B6fen-1";
        assert_eq!(links[4..6], [twin, "#md-page-3"]);
        assert_eq!(links[8..10], [twin, "g/p.png"]);
        assert!(
            links
                .iter()
                .filter_map(|it| it.strip_prefix("#md-"))
                .all(|id| all.contains(&&*format!("md-{id}")))
        );
    }
}

#[test]
fn a_source_keeps_the_path() {
    let repo = Repo::built(&[
        ("mdtiles.yaml", "print: true"),
        ("README.md", "# Kiln"),
        ("print.md", "Inks"),
        ("404.md", "Zebra"),
    ]);
    assert_eq!(repo.findings(), ["print.md:1:1 path-conflict"]);
    assert!(
        !repo.article("print.html").contains("Kiln")
            && repo.article("print-2.html").contains("Inks")
    );
    assert!(!repo.page("print-2.html").contains("Zebra"));
    assert!(repo.page("index.html").contains("href=\"print-2.html\""));
}
