//! Markdown tables of measurements and of the targets they are held to.

use crate::measure::Measurement;

pub fn megabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e6
}

/// Starts a table whose first column is text and whose others are figures.
pub fn header(columns: &[&str]) {
    println!(
        "\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}

pub fn measurements(rows: &[Measurement], rounds: usize) {
    header(&[
        &format!("median of {rounds}"),
        "ms",
        "peak MB",
        "output MB",
        "HTML files",
    ]);
    for row in rows {
        let peak = row
            .peak_mb
            .map_or("needs GNU time".to_owned(), |peak| format!("{peak:.0}"));
        let milliseconds = row.seconds * 1000.0;
        println!(
            "| {} | {milliseconds:.1} | {peak} | {:.1} | {} |",
            row.name, row.output_mb, row.html_files
        );
    }
}

pub fn skipped(tool: &str, how_to_install: &str) {
    println!("\n{tool} is not on PATH, so it is skipped. Install it with `{how_to_install}`.");
}

/// The table of targets. A figure that could not be measured gets no row.
pub struct Targets;

impl Targets {
    pub fn start() -> Targets {
        header(&["figure", "measured", "target", "met"]);
        Targets
    }

    pub fn at_most(&self, figure: &str, measured: impl Into<Option<f64>>, limit: f64) {
        if let Some(measured) = measured.into() {
            println!(
                "| {figure} | {measured:.2} | ≤ {limit} | {} |",
                verdict(measured <= limit)
            );
        }
    }

    pub fn at_least(&self, figure: &str, measured: impl Into<Option<f64>>, limit: f64) {
        if let Some(measured) = measured.into() {
            println!(
                "| {figure} | {measured:.2} | ≥ {limit} | {} |",
                verdict(measured >= limit)
            );
        }
    }

    pub fn without_target(&self, figure: &str, measured: impl Into<Option<f64>>) {
        if let Some(measured) = measured.into() {
            println!("| {figure} | {measured:.2} | | |");
        }
    }
}

pub fn verdict(met: bool) -> &'static str {
    if met { "yes" } else { "**no**" }
}
