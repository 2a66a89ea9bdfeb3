//! The sidebar's settings, and its rule: links alone lead from any page to every other.

use std::collections::BTreeSet;

use crate::support::{Repo, between, urls};

fn sidebar(site: &Repo, page: &str) -> String {
    between(&site.page(page), "id=\"md-sidebar\"", "</nav>").to_owned()
}

/// The pages that a reader without scripts reaches from `start`, by the sidebar alone.
fn reachable(site: &Repo, start: &str) -> BTreeSet<String> {
    let mut reached = BTreeSet::from([start.to_owned()]);
    let mut waiting = vec![start.to_owned()];
    while let Some(page) = waiting.pop() {
        for url in urls(&sidebar(site, &page))
            .iter()
            .filter(|url| !url.contains(':'))
        {
            let mut path: Vec<_> = page.split('/').collect();
            path.pop();
            for name in url.split('#').next().unwrap().split('/') {
                match name {
                    ".." => drop(path.pop()),
                    "." => {}
                    "" => path.push("index.html"),
                    name => path.push(name),
                }
            }
            if !url.starts_with('#') && reached.insert(path.join("/")) {
                waiting.push(path.join("/"));
            }
        }
    }
    reached
}

/// `pages` have no extension.
#[track_caller]
fn assert_all_reachable(pages: &[String], summary: &str, settings: &str, start: usize) {
    let site = Repo::new(&[("mdtiles.yaml", &format!("search: false\n{settings}"))]);
    pages
        .iter()
        .for_each(|page| site.write(&format!("{page}.md"), ""));
    if !summary.is_empty() {
        site.write("SUMMARY.md", summary);
    }
    site.build();
    let reached = reachable(&site, &format!("{}.html", pages[start]));
    let lost = pages
        .iter()
        .filter(|page| !reached.contains(&format!("{page}.html")));
    let lost: Vec<_> = lost.collect();
    assert!(lost.is_empty(), "{lost:?} with {settings}\n{summary}");
}

fn chapters(prefix: &str, count: usize, indent: &str) -> (Vec<String>, String) {
    let pages: Vec<_> = (0..count).map(|n| format!("{prefix}{n}")).collect();
    let lines = pages
        .iter()
        .map(|page| format!("{indent}- [{page}]({page}.md)\n"));
    let lines = lines.collect();
    (pages, lines)
}

#[test]
fn every_chapter_of_a_long_summary_can_be_reached() {
    let (pages, summary) = chapters("c", 101, "");
    assert_all_reachable(&pages, &summary, "", 100);

    let (mut pages, mut summary) = (Vec::new(), String::new());
    for (group, head) in ["Group", "[Draft]()", "[Away](https://example.com)"]
        .iter()
        .enumerate()
    {
        let (more, lines) = chapters(&format!("g{group}/p"), 55, "  ");
        pages.extend(more);
        summary += &format!("- {head}\n{lines}");
    }
    assert_all_reachable(&pages, &summary, "", 0);
}

#[test]
fn every_page_of_a_random_site_can_be_reached() {
    let rounds = std::env::var("MDTILES_ROUNDS").map_or(12, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let random = &mut fastrand::Rng::with_seed(seed);
        let folders = ["", "a/", "a/b/", "a/b/c/d/", "e/f/"];
        let crowded = folders[random.usize(..folders.len())];
        let page = |n| match random.u8(..4) {
            0 => format!("{}p{n}", folders[random.usize(..folders.len())]),
            _ => format!("{crowded}p{n}"),
        };
        let pages: Vec<_> = (0..[20, 170][seed as usize % 2]).map(page).collect();

        let (mut summary, mut depth) = (String::new(), 0);
        let nests = [2, 10, 200][random.usize(..3)];
        for page in pages.iter().filter(|_| seed % 3 > 0) {
            let other = &pages[random.usize(..pages.len())];
            let item = match random.u8(..20) {
                0 => "Group".to_owned(),
                1 => "[Draft]()".to_owned(),
                2 => "[Away](https://example.com)".to_owned(),
                3 => format!("[Again]({other}.md)"),
                4 => format!("[Section]({page}.md#top)"),
                _ => format!("[Page]({page}.md)"),
            };
            summary += &format!("{}- {item}\n", "  ".repeat(depth));
            if !item.starts_with("[Page") || random.u8(..nests) == 0 {
                depth = random.usize(depth.saturating_sub(2)..=depth + 1);
            }
        }
        let [tabs, sections, expand] = [(); 3].map(|()| random.bool());
        let settings = format!("sidebar: {{tabs: {tabs}, sections: {sections}, expand: {expand}}}");
        assert_all_reachable(&pages, &summary, &settings, random.usize(..pages.len()));
    }
}

#[test]
fn the_sidebars_of_a_site_grow_no_faster_than_its_pages() {
    let links_per_page = |groups: usize| {
        let site = Repo::new(&[("mdtiles.yaml", "search: false\nsidebar: {expand: true}")]);
        (0..groups * 2).for_each(|n| site.write(&format!("g{}/p{n}.md", n / 2), ""));
        site.build();
        let pages = site.published();
        let links = pages.iter().map(|page| urls(&sidebar(&site, page)).len());
        links.sum::<usize>() / pages.len()
    };
    assert!(links_per_page(220) <= links_per_page(110) + 1);
}

const NAV: &str = "nav:\n- index.md\n- Use:\n  - use/index.md\n  - Tides:\n    - Low: low.md\n    - Deep:\n      - deep.md\n- Help:\n  - help.md\n";

fn with_nav(settings: &str) -> Repo {
    let pages = ["index.md", "use/index.md", "low.md", "deep.md", "help.md"];
    let site = Repo::new(&pages.map(|page| (page, "")));
    site.write("mdtiles.yaml", format!("{NAV}sidebar: {{{settings}}}"));
    site.build();
    site
}

/// Each entry's classes and title.
fn marks(site: &Repo, page: &str) -> Vec<String> {
    let mark = |item: &str| {
        let classes = item
            .contains(" class=")
            .then(|| between(item, "class=\"", "\""));
        let classes = classes.unwrap_or_default().replace("md-", "");
        format!("{} {classes}", between(item, ">", "<"))
            .trim()
            .to_owned()
    };
    sidebar(site, page)
        .split("<li>")
        .skip(1)
        .map(mark)
        .collect()
}

#[test]
fn sections_indexes_and_expand_decide_what_is_open() {
    assert_eq!(
        marks(&with_nav("expand: false"), "help.html"),
        [
            "Home",
            "Use closed pageless",
            "Help open here pageless",
            "Help"
        ]
    );
    assert_eq!(
        marks(
            &with_nav("expand: false, sections: true, indexes: true"),
            "index.html"
        ),
        [
            "Home",
            "Use part",
            "Tides closed pageless",
            "Help part pageless",
            "Help"
        ]
    );
    assert!(sidebar(&with_nav("expand: true"), "index.html").contains("deep.html"));
}

#[test]
fn tabs_take_the_top_level_and_sections_the_next() {
    let site = with_nav("tabs: true, sections: true, expand: false");
    let page = site.page("low.html");
    let row = between(&page, "md-tab-row", "</nav>");
    assert_eq!(urls(row), ["index.html", "use/index.html", "help.html"]);
    assert!(row.contains("aria-current=\"true\">Use<"), "{row}");
    assert!(marks(&site, "low.html").contains(&"Tides part here pageless".to_owned()));
}

#[test]
fn front_matter_hides_parts_of_the_frame() {
    let text = "---\nhide: [toc, navigation, footer, '\"x']\n---\n## A\n## B";
    let site = Repo::built(&[("a.md", text), ("b.md", "## A\n## B")]);
    let (hiding, plain) = (site.page("a.html"), site.page("b.html"));
    assert!(hiding.contains("md-kind-document md-hide-navigation md-hide-toc md-hide-footer\""));
    assert!(!hiding.contains("md-outline") && plain.contains("md-outline"));
}
