//! Compares the built-in modes with `syntect` on the same code: `cargo bench --bench highlight`.
//!
//! `syntect` only parses here, with its grammars already compiled, while mdtiles also writes HTML.

use std::hint::black_box;
use std::time::{Duration, Instant};

use syntect::parsing::{ParseState, SyntaxSet};

const SAMPLES: [(&str, &str); 5] = [
    ("rs", include_str!("samples/tides.rs.txt")),
    ("cpp", include_str!("samples/tides.cpp.txt")),
    ("py", include_str!("samples/tides.py.txt")),
    ("js", include_str!("samples/tides.js.txt")),
    ("sh", include_str!("samples/tides.sh.txt")),
];
const COPIES: usize = 10;
const TIME_PER_FIGURE: Duration = Duration::from_secs(1);

fn main() {
    let grammars = two_face::syntax::extra_newlines();
    println!("language  mdtiles MB/s  syntect MB/s  ratio");
    for (language, sample) in SAMPLES {
        let code = sample.repeat(COPIES);
        let ours = speed(&code, |code| {
            drop(black_box(mdtiles::highlight(code, language)))
        });
        let theirs = speed(&code, |code| parse(&grammars, language, code));
        println!(
            "{language:8}  {ours:12.1}  {theirs:12.2}  {:5.0}",
            ours / theirs
        );
    }
}

fn parse(grammars: &SyntaxSet, language: &str, code: &str) {
    let grammar = grammars
        .find_syntax_by_extension(language)
        .expect("the grammar exists");
    let mut state = ParseState::new(grammar);
    for line in code.split_inclusive('\n') {
        black_box(state.parse_line(line, grammars).expect("the sample parses"));
    }
}

/// Megabytes a second in the fastest run, which other work on the machine disturbs least.
fn speed(code: &str, run: impl Fn(&str)) -> f64 {
    run(code);
    let started = Instant::now();
    let mut fastest = Duration::MAX;
    while started.elapsed() < TIME_PER_FIGURE {
        let before = Instant::now();
        run(black_box(code));
        fastest = fastest.min(before.elapsed());
    }
    code.len() as f64 / 1e6 / fastest.as_secs_f64()
}
