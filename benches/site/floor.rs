//! The least that any tool must do. The benchmark starts itself for these, so they are whole processes too.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Options, Parser, html};
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::{Result, corpus};

pub const CONVERT: &str = "--floor";
pub const WALK: &str = "--walk";

/// The one folder that `walk` leaves out, as a `.gitignore` would.
pub const IGNORED: &str = "target";

/// Reads, converts and writes every page, on all threads.
pub fn convert(source: &Path, output: &Path) -> Result<()> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH;
    pages_in(source)?.par_iter().try_for_each(|page| {
        let bytes = fs::read(page)?;
        let mut out = String::with_capacity(bytes.len() * 3 / 2);
        html::push_html(
            &mut out,
            Parser::new_ext(&String::from_utf8_lossy(&bytes), options),
        );
        corpus::write(
            &output
                .join(page.strip_prefix(source)?)
                .with_extension("html"),
            out,
        )
    })
}

pub fn walk(source: &Path) -> Result<()> {
    println!("{}", pages_in(source)?.len());
    Ok(())
}

fn pages_in(source: &Path) -> Result<Vec<PathBuf>> {
    let ignored = source.join(IGNORED);
    let mut pages = Vec::new();
    for entry in WalkDir::new(source)
        .into_iter()
        .filter_entry(|entry| entry.path() != ignored)
    {
        let entry = entry?;
        if entry.file_type().is_file() && corpus::is_markdown(entry.path()) {
            pages.push(entry.into_path());
        }
    }
    Ok(pages)
}
