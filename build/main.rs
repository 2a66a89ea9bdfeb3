//! Minifies the built-in styles and scripts, so that no run of mdtiles has to.

mod css;
mod js;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// The folders of `templates/` whose files reach readers.
const FOLDERS: [&str; 4] = ["styles", "scripts", "search", "versions"];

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

    let mut table = String::from("[");
    for path in paths {
        let minify = match path.rsplit_once('.') {
            Some((_, "css")) => css::minify,
            Some((_, "js")) => js::minify,
            _ => continue,
        };
        let text = minify(&fs::read_to_string(format!("templates/{path}"))?);
        let text = text.map_err(|cause| format!("templates/{path}: {cause}"))?;
        writeln!(table, "({path:?}, {text:?}),")?;
    }
    Ok(table + "]")
}
