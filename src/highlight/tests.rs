//! Tests of the lookup, and properties that hold for every mode.

use super::*;
use crate::fuzzing::code;

/// Text that opens, closes or escapes something in some language.
const PIECES: &str = r####"" ' ` """ ''' \ / /* */ // # #[ #{ ${ $( $(( $ @ % %w( %{ { } ( ) [ ] [[ ]] [=[ < > </ /> <a
    <script> </script> <style> <!-- --> <? ?> <?php << <<E <<- <<< E (* *) {- -} (: :) -- --- ; ;; : :: = =begin ~r
    ~~~ ```md r#" R" f" s q 0 1. 0x e- . , | & * _ - ? ! é 日 😀 a if case in esac def RUN \verb &a; __END__"####;

fn random_text(random: &mut fastrand::Rng) -> String {
    let pieces: Vec<_> = PIECES
        .split_whitespace()
        .chain([" ", " ", "\n", "\n", "\t", "\r", "\0"].repeat(4))
        .collect();
    (0..random.usize(..40))
        .map(|_| pieces[random.usize(..pieces.len())])
        .collect()
}

fn built_in() -> impl Iterator<Item = Mode> {
    modes::ALL.iter().copied().map(Mode::built_in)
}

#[track_caller]
fn assert_unchanged(mode: Mode, code: &str) {
    assert_eq!(code::check(mode, code), Ok(()));
}

#[test]
fn any_text_comes_out_unchanged() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let code = random_text(&mut random);
        built_in().for_each(|mode| assert_unchanged(mode, &code));
    }
}

#[test]
#[cfg(feature = "long-tail")]
fn any_text_comes_out_of_the_long_tail_unchanged() {
    let mut random = fastrand::Rng::with_seed(3);
    for name in ["graphql", "nix", "zig"] {
        for _ in 0..20 {
            assert_unchanged(Mode::find(name).unwrap(), &random_text(&mut random));
        }
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let heredocs: String = (0..2000).map(|tag| format!("#{{<<E{tag}\n")).collect();
    for (name, code) in [
        ("js", "`${<a>{".repeat(20_000)),
        ("sh", "\"$(".repeat(20_000)),
        ("md", "```md\n".repeat(20_000)),
        ("ruby", format!("<<A\n{heredocs}")),
    ] {
        assert_unchanged(Mode::find(name).unwrap(), &code);
    }
}

#[test]
fn every_listed_name_leads_to_its_mode() {
    for mode in modes() {
        assert!(
            mode.name
                .bytes()
                .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
        );
        for name in mode.aliases.iter().chain([&mode.name]) {
            assert_eq!(Mode::find(name).map(Mode::name), Some(mode.name), "{name}");
        }
    }
}

#[test]
fn a_fence_names_its_mode_in_many_ways() {
    for (word, name) in [
        ("Rust", "rust"),
        ("rust,ignore", "rust"),
        (".rs", "rust"),
        ("{.python}", "python"),
        ("{r}", "r"),
        ("js{1,3}", "javascript"),
        ("language-go", "go"),
        ("C#", "csharp"),
        ("c++:a.h", "cpp"),
        ("text/x-csrc", "c"),
        ("text/x-c++hdr", "cpp"),
        ("image/svg+xml", "xml"),
        ("application/x-httpd-php", "php"),
        ("CMakeLists.txt", "cmake"),
        ("src/main.rs", "rust"),
    ] {
        assert_eq!(Mode::find(word).map(Mode::name), Some(name), "{word}");
    }
    for word in [
        "",
        "text",
        "TXT",
        "none",
        "notes.txt",
        "nosuchlang",
        "\"><",
        "text/plain",
    ] {
        assert!(Mode::find(word).is_none(), "{word}");
    }
}

#[test]
fn a_file_is_known_by_name_extension_or_first_line() {
    for (file, text, name) in [
        ("a/Makefile", "", Some("make")),
        ("BUILD", "", Some("starlark")),
        ("BUILD.gn", "", Some("gn")),
        ("Dockerfile.test", "", Some("dockerfile")),
        ("config.h.in", "", Some("c")),
        ("a.PY", "", Some("python")),
        ("a.m", "#import <a.h>", Some("objective-c")),
        ("a.m", "x = 1;", Some("matlab")),
        ("build", "#!/bin/sh -e\n", Some("shell")),
        (
            "run",
            "#!/usr/bin/env -S A=1 python3.12 -u\n",
            Some("python"),
        ),
        ("go", "", None),
        ("LICENSE", "", None),
        ("a.txt", "", None),
    ] {
        assert_eq!(Mode::for_file(file, text).map(Mode::name), name, "{file}");
    }
}

#[test]
fn only_a_build_without_the_long_tail_needs_it() {
    assert_eq!(needs_long_tail("Zig,x"), !cfg!(feature = "long-tail"));
    assert!(!needs_long_tail("rust") && !needs_long_tail("nosuchlang"));
}
