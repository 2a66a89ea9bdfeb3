//! Whether ten times the input costs ten times as much, and what files that are not pages cost.

use std::path::Path;

use crate::corpus::{Corpus, write};
use crate::measure::{Job, Measurement, in_turn};
use crate::report::{self, Targets};
use crate::{Result, floor};

const ROUNDS: usize = 3;

/// The most that ten times the input may cost.
pub const MAX_GROWTH: f64 = 12.0;

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    let (one, ten) = (scratch.join("one"), scratch.join("ten"));
    corpus.copy_to(&one)?;
    corpus.copy_ten_times_to(&ten)?;
    let jobs = [
        Job::mdtiles_build("one copy", &one),
        Job::mdtiles_build("ten copies", &ten),
    ];
    let mut rows = in_turn(&jobs, ROUNDS)?;
    rows.extend(small_pages(scratch, "flat", |_| String::new())?);
    rows.extend(small_pages(scratch, "nested", |page| {
        format!("{}/{}/{}/", page / 2500, page / 250 % 10, page / 25 % 10)
    })?);
    rows.extend(source_tree(&scratch.join("tree"))?);
    report::measurements(&rows, ROUNDS);

    let targets = Targets::start();
    for (name, pair) in [
        "ten copies",
        "ten times the pages, flat",
        "ten times the pages, nested",
    ]
    .iter()
    .zip(rows.chunks(2))
    {
        targets.at_most(
            &format!("{name}: times the time"),
            pair[1].seconds / pair[0].seconds,
            MAX_GROWTH,
        );
        targets.at_most(
            &format!("{name}: times the output"),
            pair[1].output_mb / pair[0].output_mb,
            MAX_GROWTH,
        );
    }
    targets.at_most("ten copies: peak MB", rows[1].peak_mb, 250.0);
    if let [.., build, walk] = &rows[..] {
        targets.without_target(
            "source tree: times the bare walk",
            build.seconds / walk.seconds,
        );
    }
    Ok(())
}

fn small_pages(
    scratch: &Path,
    shape: &str,
    folder_of: fn(usize) -> String,
) -> Result<Vec<Measurement>> {
    let mut jobs = Vec::new();
    for count in [5_000, 50_000] {
        let source = scratch.join(format!("{shape}-{count}"));
        for page in 0..count {
            write(
                &source.join(format!("{}p{page}.md", folder_of(page))),
                small_page(page),
            )?;
        }
        jobs.push(Job::mdtiles_build(
            &format!("{count} small pages, {shape}"),
            &source,
        ));
    }
    in_turn(&jobs, ROUNDS)
}

/// Links to the first of its 25 pages, which always share a folder.
fn small_page(page: usize) -> String {
    let first = page - page % 25;
    format!(
        "# Station {page}\n\nGauge g{page} is read *hourly*, like [its neighbour](p{first}.md#setup).\n\n\
         ## Setup\n\n```sh\ngauge --id {page}\n```\n"
    )
}

/// 20 pages among 100,000 source files, with 20,000 more in an ignored folder.
fn source_tree(source: &Path) -> Result<Vec<Measurement>> {
    write(
        &source.join(".gitignore"),
        format!("/{}/\n*.o\n", floor::IGNORED),
    )?;
    for (top, files) in [("src", 100_000), (floor::IGNORED, 20_000)] {
        for file in 0..files {
            write(
                &source.join(format!(
                    "{top}/{}/{}/f{file}.c",
                    file / 1000,
                    file / 25 % 40
                )),
                "",
            )?;
        }
    }
    for page in 0..20 {
        write(&source.join(format!("docs/p{page}.md")), small_page(page))?;
    }
    let jobs = [
        Job::mdtiles_build("20 pages among 100000 files", source),
        Job::new(
            "a bare walk of those files",
            std::env::current_exe()?,
            &[&floor::WALK, &source],
        ),
    ];
    in_turn(&jobs, ROUNDS)
}
