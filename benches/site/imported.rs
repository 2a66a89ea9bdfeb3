//! An imported project, against the tools that it was written for.

use std::path::{Path, PathBuf};

use crate::corpus::{Corpus, write};
use crate::measure::{Job, in_turn, version};
use crate::report::{self, Targets};
use crate::{MDTILES, Result};

const ROUNDS: usize = 5;

/// The other tools are spared what may not be installed or may want the network.
const BARE_CONFIG: &str = "INHERIT: mkdocs.yml\nsite_dir: site\nplugins: [search]\nhooks: []\ntheme: {custom_dir: overrides}\nextra: {analytics: null}\n";

struct Rival {
    name: &'static str,
    config: &'static str,
    program: &'static str,
    install: &'static str,
    /// What it writes, so that removing it makes the next build cold.
    outputs: &'static [&'static str],
    target: f64,
}

const RIVALS: [Rival; 3] = [
    Rival {
        name: "MkDocs",
        config: "mkdocs.yml",
        program: "mkdocs",
        install: "pip install mkdocs-material",
        outputs: &["site"],
        target: 150.0,
    },
    Rival {
        name: "Zensical",
        config: "mkdocs.yml",
        program: "zensical",
        install: "pip install zensical",
        outputs: &["site", ".cache"],
        target: 100.0,
    },
    Rival {
        name: "mdBook",
        config: "book.toml",
        program: "mdbook",
        install: "cargo install --locked mdbook",
        outputs: &["book"],
        target: 12.0,
    },
];

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    let (source, output) = (scratch.join("source"), scratch.join("out"));
    corpus.copy_to(&source)?;
    let Some(config) = RIVALS
        .iter()
        .map(|rival| rival.config)
        .find(|name| source.join(name).exists())
    else {
        println!("\nThe folder has no mkdocs.yml or book.toml, so this is skipped.");
        return Ok(());
    };
    let ours = Job::new(
        "mdtiles",
        MDTILES,
        &[
            &"build",
            &source,
            &"--config",
            &source.join(config),
            &"-o",
            &output,
        ],
    );
    let (mut jobs, mut present) = (vec![ours.writing_to(output)], Vec::new());
    for rival in RIVALS.iter().filter(|rival| rival.config == config) {
        if version(rival.program, "--version").is_none() {
            report::skipped(rival.name, rival.install);
            continue;
        }
        let folder = scratch.join(rival.program);
        corpus.copy_to(&folder)?;
        jobs.push(job(rival, &folder)?);
        present.push(rival);
    }
    let rows = in_turn(&jobs, ROUNDS)?;
    report::measurements(&rows, ROUNDS);
    let targets = Targets::start();
    for (rival, row) in present.iter().zip(&rows[1..]) {
        targets.at_least(
            &format!("times faster than {}", rival.name),
            row.seconds / rows[0].seconds,
            rival.target,
        );
    }
    Ok(())
}

/// Writes it beside the folder's `mkdocs.yml`, and returns its path.
pub fn bare_config(folder: &Path) -> Result<PathBuf> {
    write(&folder.join("bare.yml"), BARE_CONFIG)?;
    std::fs::create_dir_all(folder.join("overrides"))?;
    Ok(folder.join("bare.yml"))
}

fn job(rival: &Rival, folder: &Path) -> Result<Job> {
    let job = if rival.config == "mkdocs.yml" {
        Job::new(
            rival.name,
            rival.program,
            &[&"build", &"-f", &bare_config(folder)?],
        )
    } else {
        // mdBook stops at a style or script that a copy of the book lacks.
        let config = std::fs::read_to_string(folder.join(rival.config))?;
        let named = config
            .split('"')
            .filter(|it| it.ends_with(".css") || it.ends_with(".js"));
        for missing in named
            .map(|name| folder.join(name))
            .filter(|path| !path.exists())
        {
            write(&missing, "")?;
        }
        Job::new(
            rival.name,
            rival.program,
            &[&"build", &folder, &"-d", &folder.join("book")],
        )
    };
    let caches = rival.outputs[1..].iter().map(|name| folder.join(name));
    Ok(caches.fold(job.writing_to(folder.join(rival.outputs[0])), Job::without))
}
