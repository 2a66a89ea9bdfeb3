//! Pages made of one piece of syntax over and over, which find whatever is worse than linear.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde::Deserialize;

use crate::corpus::{Corpus, write};
use crate::scale::MAX_GROWTH;
use crate::{MDTILES, Result, report};

const SMALL_BYTES: usize = 100_000;
const ROUNDS: usize = 3;
/// A build is stopped at either of these. Only Linux tells of memory.
const PATIENCE: Duration = Duration::from_secs(30);
const MAX_MEGABYTES: f64 = 512.0;

const REFUSED: &str = ", refused";
const CRASHED: &str = ", crashed";
const STOPPED: &str = ", stopped";

#[derive(Deserialize)]
struct Table {
    groups: Vec<Group>,
}

#[derive(Deserialize)]
struct Group {
    /// The text of `mdtiles.yaml`.
    settings: String,
    /// A name, extensions and a page, as `patterns.toml` describes them.
    patterns: Vec<(String, String, String)>,
}

struct Outcome {
    milliseconds: f64,
    peak_mb: Option<f64>,
    /// Empty when the page was built.
    remark: &'static str,
}

pub fn run(_: &Corpus, scratch: &Path) -> Result<()> {
    report::header(&[
        "repeated",
        &format!("ms for {} KB", SMALL_BYTES / 1000),
        "ms for ten times that",
        "growth",
        "peak MB",
        &format!("≤ {MAX_GROWTH} and ≤ {MAX_MEGABYTES}"),
    ]);
    let table: Table = toml::from_str(include_str!("patterns.toml"))?;
    let source = scratch.join("source");
    for group in &table.groups {
        write(&source.join("mdtiles.yaml"), &group.settings)?;
        for (name, extensions, pattern) in &group.patterns {
            write(&source.join("page.md"), page(pattern, SMALL_BYTES))?;
            let small = fastest_build(&source, extensions, 0.0)?;
            write(&source.join("page.md"), page(pattern, SMALL_BYTES * 10))?;
            let large = fastest_build(&source, extensions, small.milliseconds * MAX_GROWTH)?;
            print_row(name, &small, &large);
        }
    }
    Ok(())
}

fn print_row(name: &str, small: &Outcome, large: &Outcome) {
    let growth = large.milliseconds / small.milliseconds;
    let peak = large.peak_mb.map(|peak| format!("{peak:.0}"));
    println!(
        "| {name} | {:.0}{} | {:.0}{} | {growth:.1} | {} | {} |",
        small.milliseconds,
        small.remark,
        large.milliseconds,
        large.remark,
        peak.as_deref().unwrap_or("needs Linux"),
        report::verdict(small.ended_well() && large.ended_well() && growth <= MAX_GROWTH)
    );
}

/// The pattern with its repeated parts grown to about `bytes` in all.
fn page(pattern: &str, bytes: usize) -> String {
    let numbered = |part: &str, number: usize| part.replace('№', &format!("{number:06}"));
    let parts = || pattern.split(['«', '»']);
    let repeated: String = parts().skip(1).step_by(2).collect();
    let counts = [1, bytes / numbered(&repeated, 0).len()];
    parts()
        .zip(counts.into_iter().cycle())
        .flat_map(|(part, count)| (0..count).map(move |number| numbered(part, number)))
        .collect()
}

impl Outcome {
    fn ended_well(&self) -> bool {
        matches!(self.remark, "" | REFUSED)
    }
}

/// Other work on the machine only adds time, so a build within `enough` milliseconds needs no more rounds.
fn fastest_build(source: &Path, extensions: &str, enough: f64) -> Result<Outcome> {
    let mut fastest = build(source, extensions)?;
    for _ in 1..ROUNDS {
        if !fastest.ended_well() || fastest.milliseconds <= enough {
            break;
        }
        let next = build(source, extensions)?;
        if !next.ended_well() || next.milliseconds < fastest.milliseconds {
            fastest = next;
        }
    }
    Ok(fastest)
}

/// Unlike the other scenarios' builds, this one may fail, or need to be stopped.
fn build(source: &Path, extensions: &str) -> Result<Outcome> {
    let output = source.join("_site");
    if output.exists() {
        fs::remove_dir_all(output)?;
    }
    let flags = extensions.split_whitespace();
    let start = Instant::now();
    let mut process = Command::new(MDTILES)
        .arg("build")
        .arg(source)
        .args(flags.map(|name| format!("--enable={name}")))
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let mut peak_mb = None;
    let remark = loop {
        peak_mb = peak_so_far(&process).or(peak_mb);
        let is_past_limit = start.elapsed() > PATIENCE || peak_mb > Some(MAX_MEGABYTES);
        match process.try_wait()?.map(|status| status.code()) {
            _ if is_past_limit => {
                process.kill()?;
                process.wait()?;
                break STOPPED;
            }
            Some(Some(0)) => break "",
            Some(Some(1)) => break REFUSED,
            Some(_) => break CRASHED,
            None => thread::sleep(Duration::from_micros(500)),
        }
    };
    Ok(Outcome {
        milliseconds: start.elapsed().as_secs_f64() * 1000.0,
        peak_mb,
        remark,
    })
}

/// In megabytes of resident memory.
fn peak_so_far(process: &Child) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    let figure = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(report::megabytes(figure.parse::<u64>().ok()? * 1024))
}
