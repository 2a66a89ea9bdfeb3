//! Versions and dates, on a history that is made up from the folder.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::corpus::{Corpus, write};
use crate::measure::{Job, in_turn, version};
use crate::report::{self, Targets};
use crate::{MDTILES, Result, imported};

const TAGS: usize = 20;
const COMMITS: usize = 10_000;
const PERCENT_CHANGED_BY_TAG: usize = 5;
const ROUNDS: usize = 5;
const MIKE_ROUNDS: usize = 2;
const AUTHOR: &str = "Benchmark <benchmark@example.org>";

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    if version("git", "--version").is_none() {
        report::skipped("Git", "apt-get install git");
        return Ok(());
    }
    let (source, output) = (scratch.join("source"), scratch.join("out"));
    make_history(corpus, &source)?;
    let dated = scratch.join("dated.yaml");
    write(&dated, "history: {dates: true}\n")?;
    let build = |name, flag: &str, value: &Path| {
        Job::new(
            name,
            MDTILES,
            &[&"build", &source, &"-o", &output, &flag, &value],
        )
        .writing_to(output.clone())
    };
    let jobs = [
        Job::mdtiles_build("one build", &source),
        build("the same and 20 versions", "--versions", "v*".as_ref()),
        build("one build with dates", "--config", &dated),
        Job::new("git log --name-only", "git", &[&"log", &"--name-only"]).in_folder(&source),
    ];
    let rows = in_turn(&jobs, ROUNDS)?;
    report::measurements(&rows, ROUNDS);
    let (one, versions, dates, log) = (&rows[0], &rows[1], &rows[2], &rows[3]);
    if versions.html_files < one.html_files * TAGS {
        return Err("not every version was built".into());
    }
    let mike_seconds = mike(&source)?;

    let targets = Targets::start();
    let tags = TAGS as f64;
    let share = versions.seconds / (tags * one.seconds);
    targets.at_most("the versions' time, over 20 builds'", share, 0.5);
    let memory = versions.peak_mb.zip(one.peak_mb).map(|(a, b)| a / b);
    targets.at_most("their peak memory, over one build's", memory, 2.0);
    let lead = mike_seconds.map(|seconds| tags * seconds / versions.seconds);
    targets.at_least("times faster than 20 of `mike deploy`", lead, 200.0);
    let dating = (dates.seconds - one.seconds) / log.seconds;
    targets.at_most("the dates' time, over `git log --name-only`", dating, 1.0);
    Ok(())
}

/// The seconds for one version, with no plug-in but search. A folder without a configuration gets Material's defaults.
fn mike(source: &Path) -> Result<Option<f64>> {
    if version("mike", "--version").is_none() {
        report::skipped("mike", "pip install mike mkdocs-material");
        return Ok(None);
    }
    if !source.join("docs").is_dir() {
        println!("\nThe folder has no `docs`, so mike is skipped.");
        return Ok(None);
    }
    if !source.join("mkdocs.yml").exists() {
        let config = "site_name: Benchmark\ntheme: {name: material}\n";
        write(&source.join("mkdocs.yml"), config)?;
    }
    let config = imported::bare_config(source)?;
    let arguments: [&dyn AsRef<_>; 5] = [&"deploy", &"-F", &config, &"--allow-empty", &"1.0"];
    let job = Job::new("mike deploy, one version", "mike", &arguments).in_folder(source);
    let rows = in_turn(&[job], MIKE_ROUNDS)?;
    report::measurements(&rows, MIKE_ROUNDS);
    Ok(Some(rows[0].seconds))
}

/// Every other commit edits one of the pages that change in its version, and the rest edit code.
fn make_history(corpus: &Corpus, folder: &Path) -> Result<()> {
    corpus.copy_to(folder)?;
    let git = |line: &str, input: Stdio| -> Result<()> {
        let mut command = Command::new("git");
        command.args(line.split(' ')).current_dir(folder);
        let status = command.stdin(input).stdout(Stdio::null()).status()?;
        (status.success().then_some(())).ok_or_else(|| format!("`git {line}` failed").into())
    };
    for line in [
        "init -q -b main",
        "config user.name Benchmark",
        "config user.email benchmark@example.org",
        "add -A",
        "commit -q -m Start",
    ] {
        git(line, Stdio::null())?;
    }

    let script = folder.with_extension("import");
    let mut out = BufWriter::new(File::create(&script)?);
    let changed = (corpus.pages.len() * PERCENT_CHANGED_BY_TAG / 100).max(1);
    let now = std::time::UNIX_EPOCH.elapsed()?.as_secs() as usize;
    for commit in 0..COMMITS {
        let (tag, step) = (commit / (COMMITS / TAGS), commit % (COMMITS / TAGS));
        let (path, text) = if step % 2 == 0 {
            let page = &corpus.pages[(tag * changed + step / 2 % changed) % corpus.pages.len()];
            (
                page.path.clone(),
                format!("{}\n\nEdit {commit}.\n", page.text),
            )
        } else {
            let path = format!("code/{}/{}.c", commit % 7, commit % 101);
            (path, format!("int edit = {commit};\n"))
        };
        let time = now + 1 + commit;
        writeln!(
            out,
            "commit refs/heads/main\ncommitter {AUTHOR} {time} +0000\ndata 4\nEdit"
        )?;
        if commit == 0 {
            writeln!(out, "from refs/heads/main^0")?;
        }
        writeln!(out, "M 644 inline {path}\ndata {}\n{text}", text.len())?;
        if step + 1 == COMMITS / TAGS {
            writeln!(out, "reset refs/tags/v1.{tag}.0\nfrom refs/heads/main\n")?;
        }
    }
    out.flush()?;
    git("fast-import --quiet", File::open(&script)?.into())?;
    fs::remove_file(script)?;
    // As in a clone, the newest objects are then stored whole and the older ones as changes.
    git("repack -adfq", Stdio::null())?;
    git("reset -q --hard", Stdio::null())
}
