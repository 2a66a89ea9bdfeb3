//! The index's parts. `tests/search` runs the engine on whole sites.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::postings::{Field, Lists, Postings};
use super::stems::{Language, STEMMERS};
use super::terms::Splitter;
use super::*;

/// Tails are in brackets.
fn terms(text: &str) -> String {
    let mut terms = Vec::new();
    Splitter::default().split(text, &mut |term| match term.is_tail {
        false => terms.push(term.text.to_owned()),
        true => terms.push(format!("[{}]", term.text)),
    });
    terms.join(" ")
}

fn page<'a>(text: &'a str, headings: &[(&'a str, usize)]) -> SearchPage<'a> {
    let heading = |&(text, text_offset)| SearchHeading {
        id: text,
        text,
        text_offset,
    };
    SearchPage {
        url: "a.html",
        title: "Tides",
        lang: "en",
        text: Box::new(move || text.into()),
        text_length: text.len(),
        headings: headings.iter().map(heading).collect(),
    }
}

fn files(pages: &[SearchPage], threads: usize) -> BTreeMap<String, String> {
    let files = Mutex::new(BTreeMap::new());
    let emit = |path: &str, bytes: &[u8]| {
        let text = String::from_utf8(bytes.to_vec()).unwrap();
        assert!(
            files
                .lock()
                .unwrap()
                .insert(path.to_owned(), text)
                .is_none()
        );
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.unwrap().install(|| write_index("s/fr", pages, &emit));
    files.into_inner().unwrap()
}

fn random_text(random: &mut fastrand::Rng, length: usize) -> String {
    let alphabet: Vec<_> = "aabbcdeZ_1é潮位    \n.`@[{/:".chars().collect();
    (0..length)
        .filter_map(|_| random.choice(&alphabet))
        .collect()
}

#[test]
fn folds_case_accents_and_width() {
    assert_eq!(
        terms("Café, cafe\u{301}; STRAẞE Łódź"),
        "cafe cafe strasse lodz"
    );
    assert_eq!(terms("ＴＩＤＥ ﬁle ΟΔΌΣ οδός İş"), "tide file οδοσ οδοσ is");
}

#[test]
fn identifiers_yield_their_tails() {
    assert_eq!(
        terms("max_retryCount"),
        "maxretrycount [retrycount] [count]"
    );
    assert_eq!(terms("HTTPServer URLs"), "httpserver [server] urls");
    assert_eq!(terms("__init__ sha256 vec3"), "init sha256 [256] vec3");
    assert!(terms(&"aB".repeat(10_000)).len() < 600);
}

#[test]
fn unspaced_scripts_yield_pairs() {
    assert_eq!(
        terms("潮位計をUSBで。"),
        "潮位 位計 計を を usb て\u{3099} \u{3099}"
    );
}

#[test]
fn runs_match_a_plain_split() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut runs = runs::Runs::default();
    for length in 0..300 {
        let text = random_text(&mut random, length) + &"x".repeat(length % 3 * 70);
        let found = Vec::from_iter(
            runs.find(&text)
                .iter()
                .map(|&[start, end]| &text[start..end]),
        );
        let is_gap = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_';
        let expected: Vec<_> = text.split(is_gap).filter(|run| !run.is_empty()).collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn remembered_runs_have_the_terms_of_a_plain_split() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut known, mut mentions) = (run_terms::RunTerms::default(), Vec::new());
    for length in 0..600 {
        let repeats = ["a", "aB_", "é"].map(|it| it.repeat(length % 60)).join(" ");
        let text = random_text(&mut random, length) + " " + &repeats;
        let mut expected = Vec::new();
        Splitter::default().split(&text, &mut |found| expected.push(found.text.to_owned()));
        known.of_text(&text, &mut mentions);
        let mut found = Vec::from_iter(mentions.iter().map(|&id| known.texts().get(id)));
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn every_step_is_as_long_as_was_planned() {
    for page in [0, 5, 6, 179, 180, 5399, 5400, 200_000] {
        let (mut lists, mut text) = (Lists::default(), Vec::new());
        let mut list = lists.start();
        list.add_passage(page, 1, 0);
        let span = list.finish();
        Postings::join([lists.get(&span)], &mut text);
        assert_eq!(
            Postings::joined_length([lists.get(&span)]),
            text.len(),
            "{page}"
        );
    }
}

#[test]
fn passages_lose_no_text_and_cut_no_word() {
    let text = format!("intro\n{}", "sea level\n".repeat(1000));
    let page = page(&text, &[("empty", 6), ("long", 6), ("past", usize::MAX)]);
    let page = SplitPage::new(&page, &text);
    let opening = page.passages.iter().filter(|passage| passage.opens_section);
    assert!(
        opening
            .map(|passage| passage.heading)
            .eq(["empty", "long", "past"])
    );
    assert!(
        page.passages
            .iter()
            .all(|passage| passage.text.len() < 3000)
    );
    let words = page.passages.iter().flat_map(|p| p.text.split_whitespace());
    assert!(words.eq(text.split_whitespace()));
}

#[test]
fn postings_are_steps_between_places() {
    let mut lists = Lists::default();
    let mut first = lists.start();
    first.add_name(1, Field::Folder, 0);
    first.add_passage(1, 3, 7);
    let first = first.finish();
    let mut second = lists.start();
    second.add_passage(200, 1, 0);
    let second = second.finish();
    let both = [lists.get(&first), lists.get(&second)];
    let mut text = Vec::new();
    Postings::join(both, &mut text);
    // 19, 28, 37, 1999 = (1 * 30 + 3) * 60 + 19, and 10.
    assert_eq!(text, b"6?Hac6-");
    assert_eq!(Postings::joined_length(both), text.len());
}

#[test]
fn text_stays_text() {
    let files = files(&[page("`${x}` \\", &[])], 1);
    assert!(files["s/fr/t0/0-1.js"].contains(r"`\`\${x}\` \\`"));
}

#[test]
fn an_empty_site_has_an_engine_and_an_index() {
    assert!(
        files(&[], 1)
            .into_keys()
            .eq(["s/fr/index.js", "s/fr/search.js"])
    );
}

#[test]
fn shards_are_small_and_the_same_at_any_thread_count() {
    let mut random = fastrand::Rng::with_seed(2);
    let texts: Vec<_> = (0..60).map(|n| random_text(&mut random, n * 300)).collect();
    let pages: Vec<_> = texts
        .iter()
        .map(|text| page(text, &[("Ebb", 99)]))
        .collect();
    let alone = files(&pages, 1);
    assert!(alone == files(&pages, 3));
    assert!(alone.len() > 25 && alone.values().all(|file| file.len() < 24_000));
}

#[test]
fn a_new_word_changes_few_shards() {
    let mut random = fastrand::Rng::with_seed(4);
    let word = |_| String::from_iter((0..7).map(|_| random.lowercase()).chain([' ']));
    let text: String = (0..6000).map(word).collect();
    let before = files(&[page(&text, &[])], 1);
    let after = files(&[page(&format!("{text} aaaa"), &[])], 1);
    let lexicon = || after.iter().filter(|(path, _)| path.starts_with("s/fr/l"));
    let changed = lexicon().filter(|&(path, text)| before.get(path) != Some(text));
    assert!(lexicon().count() > 15);
    assert!(changed.clone().count() <= 4, "{}", changed.count());
}

#[test]
fn the_engine_stays_small() {
    let bytes = engine::script().len();
    assert!(bytes <= 24_000, "{bytes}");
}

/// The terms of each family in the first word shard.
fn families(pages: &[SearchPage]) -> Vec<String> {
    let shard = &files(pages, 1)["s/fr/w0.js"];
    let families = shard.split('"').nth(1).unwrap().split('!');
    let terms = |family: &str| family.split(' ').step_by(2).collect::<Vec<_>>().join(" ");
    families.map(terms).collect()
}

#[test]
fn each_page_is_stemmed_in_its_own_language() {
    let in_language = |lang, text| SearchPage {
        url: "",
        title: "",
        lang,
        ..page(text, &[])
    };
    let pages = [
        in_language("en-GB", "hausing hauser"),
        in_language("DE", "Häuser Haus"),
        in_language("ja", "tide tides"),
        in_language("pt_BR", "“Configuração” configurar"),
        in_language("en", "hausings"),
    ];
    let expected = [
        "configuracao configurar",
        "haus hauser",
        "hauser",
        "hausing hausings",
        "tide",
        "tides",
    ];
    assert_eq!(families(&pages), expected);
}

#[test]
fn every_stemmer_takes_every_script() {
    let mut random = fastrand::Rng::with_seed(3);
    let alphabets = ['a', 'à', 'ā', 'α', 'а', 'ա', 'א', 'ا', 'क', 'ா', '𐐨'];
    for (codes, _) in STEMMERS {
        for round in 0..330 {
            let letter = |_| {
                let is_stray = random.u8(..8) == 0;
                let first = alphabets[(round + usize::from(is_stray)) % alphabets.len()];
                char::from_u32(u32::from(first) + random.u32(..26))
            };
            let word: String = (0..1 + round % 13).filter_map(letter).collect();
            assert!(Language::from_tag(codes[0]).stem("word", &word).is_some());
        }
    }
}
