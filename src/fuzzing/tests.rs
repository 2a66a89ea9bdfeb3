//! Replays the seeds and every find, and shows that each check can fail.

use std::fs;
use std::path::Path;

use super::*;
use crate::diagnostic::Position;
use crate::guard::guarded;
use crate::markdown::{Flavor, Options, WholeDocument};

type Target = fn(&[u8]) -> Verdict;

const TARGETS: [(&str, Target); 8] = [
    ("attributes", attributes),
    ("importers", importers),
    ("includes", includes),
    ("markers", markers),
    ("modes", modes),
    ("sanitizer", sanitizer),
    ("svg", svg),
    ("templates", templates),
];

/// Each file of a target's folder in `fuzz/seeds`, with its name.
fn seeds(target: &str) -> Vec<(String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
    let entries = fs::read_dir(folder.join(target)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .map(|path| (path.display().to_string(), fs::read(path).unwrap()))
        .collect()
}

#[test]
fn every_seed_passes_its_target() {
    let mut faults = Vec::new();
    for (name, target) in TARGETS {
        let seeds = seeds(name);
        assert!(!seeds.is_empty(), "{name}");
        for (path, input) in seeds {
            faults.extend(target(&input).err().map(|it| format!("{path}: {it}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_seeds_reach_every_importer() {
    use Flavor::*;
    let mut unread = vec![Mkdocs, Mdbook, Docusaurus, Vitepress, Jekyll, Docsify];
    for (_, input) in seeds("importers") {
        let sample = Sample::new(&input);
        let options = project::fuzzing::read(&sample, &sample.paths()).options;
        unread.retain(|&flavor| options.iter().all(|it| it.flavor != flavor));
    }
    assert_eq!(unread, []);
}

#[test]
fn an_input_has_settings_and_files() {
    let sample = Sample::new(b"mdbook drop snippets\n--8<-- 'a/b'\n==> a/b\n\n[c](d)");
    let options = sample.options("");
    assert_eq!(options.flavor, Flavor::Mdbook);
    assert_eq!(options.html, HtmlPolicy::Drop);
    let link = &page::parse(&sample, &options).unwrap().unwrap().links[0];
    assert_eq!((link.file.as_deref(), link.position.line), (Some("a/b"), 2));
}

#[test]
fn a_place_outside_its_file_is_seen() {
    let sample = Sample::new("\n==> a\né\nbc".as_bytes());
    let is_inside =
        |path, line, column| sample.check_place(path, Position { line, column }).is_ok();
    assert!(is_inside("a", 1, 2) && is_inside("a", 2, 3));
    for (path, line, column) in [("a", 1, 3), ("a", 3, 1), ("a", 0, 1), ("b", 1, 2)] {
        assert!(!is_inside(path, line, column), "{path}:{line}:{column}");
    }
}

#[test]
fn a_caught_panic_is_seen() {
    let problem = guarded::<()>(|| panic!("expected")).unwrap_err();
    assert!(page::check_message(&problem.message).is_err());
}

#[test]
fn each_fault_in_html_is_seen() {
    let plain = WholeDocument::default();
    let with = |text| crate::markdown::parse(text, &Options::new(Flavor::Mixed)).unwrap();
    let mut lost = with("# A");
    lost.headings[0].id = "b".to_owned();
    for (page, html, fault) in [
        (&plain, "<style></style>", "the active parts"),
        (
            &plain,
            "<a href=' Java&Tab;script:'></a>",
            "the active parts",
        ),
        (&plain, "<p><ul></ul></p>", "a misplaced <ul>"),
        (&plain, "<b id=a></b><i id=a></i>", "a repeated id"),
        (&plain, "<b></i>", "a stray end tag"),
        (&plain, "<b>", "an open element"),
        (&plain, "<a href=#a></a>", "a generated link to nowhere"),
        (&with("{#a}"), "", "an anchor that is not there"),
        (&lost, "", "a lost heading"),
    ] {
        let found = page::check_html(page, html, HtmlPolicy::Sanitize).unwrap_err();
        assert!(found.starts_with(fault), "{html}: {found}");
    }
}

#[test]
fn a_drawing_that_is_not_clean_is_seen() {
    for (text, fault) in [
        ("<a href=' JavaScript:b'/>", "an active drawing"),
        ("<svg onload=a>", "more to clean"),
    ] {
        let found = drawing::check_cleaned(text.as_bytes()).unwrap_err();
        assert!(found.starts_with(fault), "{found}");
    }
}

#[test]
fn changed_code_is_seen() {
    let (code, spanned) = ("<\na", "<span class=\"cm-tag\">&lt;\na</span>");
    assert_eq!(code::check_html(code, spanned, "&lt;\na"), Ok(()));
    for (whole, lines) in [("&lt;\n", "&lt;\na"), (code, "&lt;\na"), (spanned, spanned)] {
        assert!(code::check_html(code, whole, lines).is_err(), "{whole}");
    }
}
