//! Minifies the built-in styles and scripts, so that no run of mdtiles has to.

mod css;
mod js;
mod names;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// The folders of `templates/` whose files reach readers.
const FOLDERS: [&str; 5] = ["styles", "scripts", "search", "versions", "plain"];

fn main() -> Result<(), Box<dyn Error>> {
    let table = Path::new(&env::var("OUT_DIR")?).join("minified.rs");
    Ok(fs::write(table, minified_files()?)?)
}

/// An array of paths within `templates/` and their texts, as Rust.
fn minified_files() -> Result<String, Box<dyn Error>> {
    let mut paths = Vec::new();
    for folder in FOLDERS {
        println!("cargo::rerun-if-changed=templates/{folder}");
        for entry in fs::read_dir(format!("templates/{folder}"))? {
            paths.push(format!("{folder}/{}", entry?.file_name().display()));
        }
    }
    paths.sort();
    paths.retain(|path| path.ends_with(".css") || path.ends_with(".js"));

    let mut table = String::from("[");
    // The modules of the search engine are joined into one scope. Every other file stands alone.
    for unit in paths.chunk_by(|a, b| a.starts_with("search/") && b.starts_with("search/")) {
        let read = |path| fs::read_to_string(format!("templates/{path}"));
        let texts = unit.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let minified = if unit[0].ends_with(".css") {
            texts.iter().map(|text| css::minify(text)).collect()
        } else {
            js::minify(&texts)
        };
        let minified = minified.map_err(|cause| format!("{}: {cause}", unit.join(", ")))?;
        for (path, text) in unit.iter().zip(minified) {
            writeln!(table, "({path:?}, {text:?}),")?;
        }
    }
    Ok(table + "]")
}
