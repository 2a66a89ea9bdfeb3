//! `mdtiles render` of one README against `cmark-gfm`, whole process against whole process.

use std::path::Path;

use crate::corpus::{Corpus, write};
use crate::measure::{Job, in_turn, version};
use crate::report::{self, Targets};
use crate::{MDTILES, Result};

const ROUNDS: usize = 301;

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    let readme = corpus
        .pages
        .iter()
        .find(|page| page.path.eq_ignore_ascii_case("README.md"));
    let page = readme.unwrap_or(&corpus.pages[0]);
    let file = scratch.join("README.md");
    write(&file, &page.text)?;
    println!("\n`{}`, {} bytes", page.path, page.text.len());

    let mut jobs = vec![Job::new("mdtiles render", MDTILES, &[&"render", &file])];
    if version("cmark-gfm", "--version").is_some() {
        jobs.push(Job::new(
            "cmark-gfm",
            "cmark-gfm",
            &[
                &"-e",
                &"table",
                &"-e",
                &"strikethrough",
                &"-e",
                &"autolink",
                &"-e",
                &"tasklist",
                &file,
            ],
        ));
    } else {
        report::skipped("cmark-gfm", "apt install cmark-gfm");
    }
    let rows = in_turn(&jobs, ROUNDS)?;
    report::measurements(&rows, ROUNDS);
    if let [ours, theirs] = &rows[..] {
        Targets::start().at_most(
            "times as long as cmark-gfm",
            ours.seconds / theirs.seconds,
            4.0,
        );
    }
    Ok(())
}
