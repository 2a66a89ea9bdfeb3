//! The stages of a build depend one way.

use std::fs;
use std::path::Path;

/// Those in one group may not use each other.
const ORDER: &[&[&str]] = &[
    &["store"],
    &["project"],
    &["source"],
    &["content"],
    &["plan"],
    &["check", "render"],
    &["site"],
    &["serve"],
    &["cli", "fuzzing", "options"],
];

/// The top-level modules that a text names after `crate::`, alone or in braces.
fn modules_used(code: &str) -> Vec<String> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let first_name = |path: &str| path.trim().chars().take_while(|&c| is_name(c)).collect();
    let mut used = Vec::new();
    for path in code.split("crate::").skip(1) {
        let mut depth = 0;
        used.push(first_name(path));
        for (at, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match character {
                _ if depth == 0 => break,
                '{' | ',' if depth == 1 => used.push(first_name(&path[at + 1..])),
                _ => {}
            }
        }
    }
    used.retain(|name: &String| !name.is_empty());
    used
}

fn rank(module: &str) -> Option<usize> {
    ORDER.iter().position(|group| group.contains(&module))
}

/// Modules that are no stage, such as `markdown`, may use the store and no stage.
fn may_use(module: &str, used: &str) -> bool {
    // Only tests and fuzz targets are compiled with `fuzzing`, so no stage can depend on it.
    module == used
        || used == "fuzzing"
        || rank(used).is_none_or(|used| used < rank(module).unwrap_or(1))
}

#[test]
fn no_stage_uses_a_later_one() {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut backward = Vec::new();
    for module in ORDER.concat() {
        assert!(
            top.join(module).is_dir() || module == "options",
            "{module} is no folder"
        );
    }
    for file in walkdir::WalkDir::new(&top).into_iter().flatten() {
        let path = file.path().strip_prefix(&top).unwrap();
        if path.extension().is_none_or(|it| it != "rs") || path == Path::new("lib.rs") {
            continue;
        }
        let module = Path::new(path.iter().next().unwrap()).file_stem().unwrap();
        for used in modules_used(&fs::read_to_string(file.path()).unwrap()) {
            if !may_use(module.to_str().unwrap(), &used) {
                backward.push(format!("{} uses {used}", path.display()));
            }
        }
    }
    assert_eq!(backward, [""; 0]);
}

#[test]
fn a_backward_import_would_be_seen() {
    let code = "use crate::{a::{b, c}, plan};\nfn f() { crate::render::body(x, y) }";
    assert_eq!(modules_used(code), ["a", "plan", "render"]);
    assert!(may_use("plan", "content") && may_use("theme", "store"));
    assert!(
        !may_use("content", "plan")
            && !may_use("check", "render")
            && !may_use("markdown", "project")
    );
}
