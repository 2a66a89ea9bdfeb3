//! Picks a built-in mode from a fence's word, a file name or a `#!` line.

use super::modes::{ALL, Definition};
use super::words::{Slot, Table, Words, fill, slot_count, words};

const NAME_LISTS: [(&Definition, &str); ALL.len()] = {
    let mut lists = [(ALL[0], ""); ALL.len()];
    let mut index = 0;
    while index < ALL.len() {
        lists[index] = (ALL[index], ALL[index].names);
        index += 1;
    }
    lists
};
static NAME_SLOTS: [Slot; slot_count(&NAME_LISTS)] = fill(&NAME_LISTS);
static NAMES: Table<&Definition> = Table {
    lists: &NAME_LISTS,
    slots: &NAME_SLOTS,
};

/// Words that ask for no colours. Knowing them saves loading the long tail to find that out.
static PLAIN: Words = words! {
    Keywords: "text txt plain plaintext plain-text text/plain none no-highlight nohighlight output
        out stdout stderr log raw ascii ignore pseudo pseudocode tree math mermaid plantuml
        license licence copying notice authors owners readme",
};

pub(super) static LONG_TAIL: Words = words! {
    Keywords: "actionscript applescript asciidoc adoc awk bibtex cabal coffeescript coffee crystal
        csv dot elm fish fortran f90 gnuplot graphql gql graphviz haml jinja2 jq jsonnet lean nginx
        nim ninja nix nsis odin puppet purescript qml regexp rego rst restructuredtext solidity
        stylus systemverilog textile twig typst verilog vim viml vyper wgsl zig",
};

/// The language in a fence's word, without the decoration of `{.python}`, `rust,ignore` or `c:a.c`.
pub(super) fn language_in(word: &str) -> Option<&str> {
    let word = word.trim_start_matches([' ', '{', '.']);
    let word = word
        .split(|c: char| !c.is_alphanumeric() && !"+#-_./".contains(c))
        .next()?;
    let word = word
        .strip_prefix("language-")
        .or(word.strip_prefix("lang-"))
        .unwrap_or(word);
    (!is_plain(word)).then_some(word)
}

pub(super) fn is_plain(name: &str) -> bool {
    name.is_empty() || PLAIN.get_any_case(name.as_bytes()).is_some()
}

pub(super) fn is_long_tail(name: &str) -> bool {
    LONG_TAIL.get_any_case(name.as_bytes()).is_some()
}

pub(super) fn by_fence(name: &str) -> Option<&'static Definition> {
    by_name(name).or_else(|| by_mime_type(name)).or_else(|| {
        let file = base_name(name);
        by_file_name(|listed| listed.trim_start_matches('.').eq_ignore_ascii_case(file))
            .or_else(|| by_name(extension(file)?))
    })
}

pub(super) fn by_file(name: &str, text: &str) -> Option<&'static Definition> {
    let by_extension = |name| match extension(name)? {
        "m" if !is_objective_c(text) => by_name("matlab"),
        extension => by_name(extension),
    };
    by_file_name(|listed| listed == name)
        .or_else(|| by_extension(name))
        .or_else(|| {
            // `config.h.in` is a template of a header, and `Dockerfile.test` is a Dockerfile.
            let (stem, suffix) = name.rsplit_once('.')?;
            let is_template = matches!(suffix, "in" | "dist" | "example" | "sample" | "template");
            let by_stem = by_file_name(|listed| listed == stem).filter(|_| !is_plain(suffix));
            by_stem.or_else(|| by_extension(stem).filter(|_| is_template))
        })
}

fn by_name(name: &str) -> Option<&'static Definition> {
    NAMES.get_any_case(name.as_bytes())
}

/// Most MIME types are a mode's name in a wrapping: `text/x-python`, `image/svg+xml`.
fn by_mime_type(name: &str) -> Option<&'static Definition> {
    let name = name.to_ascii_lowercase();
    let ("text" | "application" | "image" | "message", subtype) = name.split_once('/')? else {
        return None;
    };
    let subtype = subtype.strip_prefix("x-").unwrap_or(subtype);
    let bare = subtype.strip_suffix("src").or(subtype.strip_suffix("hdr"));
    by_name(bare.unwrap_or(subtype)).or_else(|| by_name(subtype.rsplit_once('+')?.1))
}

fn by_file_name(is_match: impl Fn(&str) -> bool) -> Option<&'static Definition> {
    ALL.iter()
        .copied()
        .find(|mode| mode.files.split_ascii_whitespace().any(&is_match))
}

/// MATLAB and Objective-C share `.m`.
fn is_objective_c(text: &str) -> bool {
    let signs = [
        "#import",
        "#include",
        "@interface",
        "@implementation",
        "//",
        "/*",
    ];
    text.lines()
        .any(|line| signs.iter().any(|sign| line.starts_with(sign)))
}

pub(super) fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

pub(super) fn extension(name: &str) -> Option<&str> {
    Some(name.rsplit_once('.')?.1)
}

/// The program that a `#!` line runs, without its folder and version.
pub(super) fn interpreter(text: &str) -> Option<&str> {
    let words = text.strip_prefix("#!")?.lines().next()?.split_whitespace();
    let program = words
        .map(base_name)
        .find(|word| *word != "env" && !word.starts_with('-') && !word.contains('='))?;
    Some(program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'))
}
