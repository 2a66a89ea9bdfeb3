//! Measures mdtiles on any folder of Markdown, and prints Markdown tables:
//!
//!     cargo bench --bench site -- FOLDER [build] [import] [scale] [render] [serve] [patterns] [history]
//!
//! Every scenario works on a copy in the temporary folder. Peak memory needs GNU time.

mod build;
mod corpus;
mod floor;
mod history;
mod imported;
mod measure;
mod patterns;
mod render;
mod report;
mod rivals;
mod scale;
mod serve;
mod server;

use std::path::Path;
use std::process::ExitCode;

use corpus::Corpus;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Takes the folder to measure and an empty folder to work in.
type Scenario = fn(&Corpus, &Path) -> Result<()>;

const MDTILES: &str = env!("CARGO_BIN_EXE_mdtiles");

const SCENARIOS: [(&str, Scenario); 7] = [
    ("build", build::run),
    ("import", imported::run),
    ("scale", scale::run),
    ("render", render::run),
    ("serve", serve::run),
    ("patterns", patterns::run),
    ("history", history::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let result = match arguments[..] {
        [floor::CONVERT, source, output] => floor::convert(source.as_ref(), output.as_ref()),
        [floor::WALK, source] => floor::walk(source.as_ref()),
        // Only `cargo bench` adds this flag. `cargo test --all-targets` has nothing to run here.
        [folder, ref names @ .., "--bench"] => run(folder.as_ref(), names),
        ["--bench"] => Err(usage().into()),
        _ => Ok(()),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(folder: &Path, names: &[&str]) -> Result<()> {
    if !names
        .iter()
        .all(|name| SCENARIOS.iter().any(|(known, _)| known == name))
    {
        return Err(usage().into());
    }
    let corpus = Corpus::read(folder)?;
    let megabytes = report::megabytes(corpus.pages.iter().map(|page| page.text.len() as u64).sum());
    let threads = rayon::current_num_threads();
    println!(
        "{} pages, {megabytes:.1} MB of Markdown, {threads} threads",
        corpus.pages.len()
    );
    for (name, scenario) in SCENARIOS {
        if names.is_empty() || names.contains(&name) {
            println!("\n## {name}");
            scenario(
                &corpus,
                tempfile::Builder::new()
                    .prefix("mdtiles-bench")
                    .tempdir()?
                    .path(),
            )?;
        }
    }
    Ok(())
}

fn usage() -> String {
    let names = SCENARIOS.map(|(name, _)| format!("[{name}]"));
    format!(
        "usage: cargo bench --bench site -- FOLDER {}",
        names.join(" ")
    )
}
