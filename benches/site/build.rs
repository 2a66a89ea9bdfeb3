//! A cold build, against a build after one edit, Hugo, mdBook and the floor.

use std::path::Path;

use crate::corpus::Corpus;
use crate::measure::{Job, in_turn};
use crate::report::{self, Targets};
use crate::{Result, floor, rivals};

const ROUNDS: usize = 5;

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    let (source, output) = (scratch.join("source"), scratch.join("floor"));
    corpus.copy_to(&source)?;
    let edited = scratch.join("edited");
    corpus.copy_to(&edited)?;
    let page = edited.join(&corpus.median_page()?.1.path);
    let floor = Job::new(
        "the floor: read, pulldown-cmark, write",
        std::env::current_exe()?,
        &[&floor::CONVERT, &source, &output],
    );
    let mut jobs = vec![
        Job::mdtiles_build("mdtiles", &source),
        Job::mdtiles_build("mdtiles again, after one edit", &edited).after_editing(page),
        floor.writing_to(output),
    ];
    jobs.extend(rivals::hugo(corpus, &scratch.join("hugo"))?);
    jobs.extend(rivals::mdbook(corpus, &scratch.join("mdbook"))?);

    let rows = in_turn(&jobs, ROUNDS)?;
    report::measurements(&rows, ROUNDS);
    let (ours, again, floor, rivals) = (&rows[0], &rows[1], &rows[2], &rows[3..]);
    if let Some(rival) = rivals
        .iter()
        .find(|rival| rival.html_files < corpus.pages.len())
    {
        return Err(format!("{} did not build every page", rival.name).into());
    }
    let lead_over = |name| {
        let rival = rivals.iter().find(|rival| rival.name.starts_with(name))?;
        Some(rival.seconds / ours.seconds)
    };
    let targets = Targets::start();
    targets.at_least("times faster than Hugo", lead_over("Hugo"), 16.0);
    targets.without_target("times faster than mdBook", lead_over("mdBook"));
    targets.without_target("times the floor", ours.seconds / floor.seconds);
    targets.at_most(
        "after one edit, times a cold build",
        again.seconds / ours.seconds,
        0.5,
    );
    targets.at_most("peak MB", ours.peak_mb, 100.0);
    targets.at_most("output MB", ours.output_mb, 35.0);
    Ok(())
}
