//! Pages made of one piece of syntax over and over, which find whatever is worse than linear.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::corpus::{Corpus, write};
use crate::measure::median;
use crate::scale::MAX_GROWTH;
use crate::{MDTILES, Result, report};

const SMALL_BYTES: usize = 200_000;
const ROUNDS: usize = 3;
const PATIENCE: Duration = Duration::from_secs(30);

/// A name, what starts the page, and what is repeated.
const PATTERNS: &[(&str, &str, &str)] = &[
    ("plain prose", "", "The tide turns at noon.\n"),
    ("open brackets", "", "[!["),
    ("open links", "", "[x]("),
    ("broken links", "", "[x](gone.md#y) "),
    (
        "uses of one reference",
        "[r]: https://example.com/tides\n\n",
        "[r] ",
    ),
    ("open emphasis", "", "**x _y ~~z "),
    ("backticks", "", "`` x ` y ``` "),
    ("nested quotes", "", ">"),
    ("nested lists", "", "- "),
    ("table rows", "|a|b|\n|-|-|\n", "|1|2|\n"),
    ("twin headings", "", "### Usage\n"),
    ("tables of contents", "", "# T\n\n[TOC]\n\n"),
    ("named anchors", "", "{#x} {#"),
    ("open Gitiles blocks", "", "*** aside\n"),
    ("Gitiles columns", "", "|||---|||\n# C\n"),
    ("fenced quotes", "", ">>>\nx\n"),
    ("alerts", "", "> [!TIP]\n> x\n\n"),
    ("callouts", "", "!!! note \"x\"\n    y\n"),
    ("tabs", "", "=== \"x\"\n    y\n"),
    (
        "marked lines",
        "",
        "```c hl_lines=\"1-999999999\"\nx\n```\n",
    ),
    ("definitions", "term\n", ": x\n"),
    ("footnote uses", "[^n]: x\n\n", "y[^n] "),
    ("open inline diffs", "", "[- {+ "),
    ("colons", "", ":wave :x"),
    ("near addresses", "", "x@y.www.http://"),
    ("lone dollars", "", "$x "),
    ("formulas", "", "$x^2$ "),
    ("diagrams", "", "```mermaid\npie\n\"x\": 1\n```\n"),
    ("open tags", "", "<details><b>"),
    ("closing tags", "", "<i></p></table>"),
    ("open comments", "x ", "<!-- <a "),
    ("entities", "", "&#x&am"),
    ("code fences", "", "```c\nint x;\n```\n"),
    ("one long line of code", "```js\n", "`${/[\"("),
    ("containers", "", ":::tip x\n::: code-group\n:::\n"),
    ("nested quotes in code", "```\n", "> "),
    ("wiki links", "", "[[x]] [[y\\|"),
    ("fenced alerts", "", ">>> [!tip] x\n>>>>\n"),
    ("inapplicable tasks", "", "- [~] x\n"),
    ("image sizes", "", "![](//a){width=1 "),
    (
        "JSON tables",
        "",
        "```json:table\n{\"markdown\":true,\"items\":[{\"a\":\"*b*\"}]}\n```\n",
    ),
    ("emphasis in Japanese", "", "**潮：**の*「"),
    ("lines of Chinese", "", "潮汐\n"),
    ("blocks in Arabic", "", "> - مد\n\n"),
    ("open front matter", "---\nx: ", "[{"),
];

/// Likewise, read with [`MKDOCS_FLAGS`].
const MKDOCS_PATTERNS: &[(&str, &str, &str)] = &[
    ("numbered twin headings", "", "#x\n#x_1\n"),
    ("lists by four spaces", "", "- x\n\n      y\n"),
    ("Markdown in HTML", "", "<div markdown>x<p \"</b>\n"),
    ("attribute lists", "", "*x*{.y} {z=\""),
    ("named blocks", "", "/// caption\n    x: y\n///\n"),
    (
        "annotations",
        "",
        "<div class=annotate>\n\n```\n# (1)!\n```\n1. x\n\n",
    ),
    ("abbreviations", "*[x]: y\n\n", "x "),
    ("icons", "", ":material-check: :x_y:"),
    ("open marks", "", "==x ^^y ^z ~w ++v {++ \\( "),
    ("link definitions", "", "[x](y z\n[x]: y\n"),
];
const MKDOCS_FLAGS: &[&str] = &[
    "--flavor=mkdocs",
    "--enable=critic,insert,keys,mark,quotecallouts,subscript,superscript,symbols,texbrackets",
];

const DOCUSAURUS_PATTERNS: &[(&str, &str, &str)] = &[
    ("open components", "", "<Tabs x={<Y z={`"),
    (
        "components",
        "",
        "<Tabs><TabItem label=x>\n    *y*</TabItem></Tabs>",
    ),
    ("open statements", "", "export const x = {\n\n{/* "),
];
const VITEPRESS_PATTERNS: &[(&str, &str, &str)] = &[
    ("open containers", "", "::: tip\n:::: x\n:::\n"),
    ("notations in code", "```js\n", "// [!code ++] "),
];
const JEKYLL_PATTERNS: &[(&str, &str, &str)] = &[
    ("Liquid", "", "{% if x %}{{ page.y | z }}{{ {% "),
    ("attribute lines", "", "> x\n{: .note}\n"),
];
const DOCSIFY_PATTERNS: &[(&str, &str, &str)] =
    &[("link options", "", "!> [x](y?id=z ':size=1 :include\n\n")];

/// Likewise, read with [`INCLUDE_FLAGS`].
const INCLUDE_PATTERNS: &[(&str, &str, &str)] = &[
    ("open directives", "", "{{#include {% {! {# "),
    ("includes of one line", "x\n\n", "{{#include page.md:1}}\n"),
    ("includes of the page", "", "--8<-- \"page.md\"\n"),
    ("includes by pattern", "", "{% include \"*.txt\" %}"),
    ("variables", "---\nx: y\n---\n", "{{ x[:1] }} {{- z }}"),
    ("admonish blocks", "", "```admonish\nx\n```\n"),
    ("hidden lines", "```rust\n", "# x\n"),
    ("MathJax delimiters", "", r"\\( x \\[ "),
    ("twin terms", "", "x\n: y\n\n"),
];
const INCLUDE_FLAGS: &[&str] = &[
    "--flavor=mdbook",
    "--enable=bangincludes,includemarkdown,macros,snippets",
];

const REFUSED: &str = ", refused";
const CRASHED: &str = ", crashed";
const STOPPED: &str = ", stopped";

struct Outcome {
    milliseconds: f64,
    /// Empty when the page was built.
    remark: &'static str,
}

pub fn run(_: &Corpus, scratch: &Path) -> Result<()> {
    let small_size = format!("ms for {} KB", SMALL_BYTES / 1000);
    report::header(&[
        "repeated",
        &small_size,
        "ms for ten times that",
        "growth",
        &format!("≤ {MAX_GROWTH}"),
    ]);
    let groups: [(_, &[&str]); _] = [
        (PATTERNS, &[]),
        (MKDOCS_PATTERNS, MKDOCS_FLAGS),
        (INCLUDE_PATTERNS, INCLUDE_FLAGS),
        (DOCUSAURUS_PATTERNS, &["--flavor=docusaurus"]),
        (VITEPRESS_PATTERNS, &["--flavor=vitepress"]),
        (JEKYLL_PATTERNS, &["--flavor=jekyll"]),
        (DOCSIFY_PATTERNS, &["--flavor=docsify"]),
    ];
    let all = groups
        .into_iter()
        .flat_map(|(patterns, flags)| patterns.iter().map(move |it| (it, flags)));
    for ((name, start, piece), flags) in all {
        let page = |bytes: usize| format!("{start}{}", piece.repeat(bytes / piece.len()));
        let small = median_build(scratch, &page(SMALL_BYTES), flags)?;
        let large = median_build(scratch, &page(SMALL_BYTES * 10), flags)?;
        let growth = large.milliseconds / small.milliseconds;
        let ended_well = [&small, &large]
            .iter()
            .all(|outcome| matches!(outcome.remark, "" | REFUSED));
        println!(
            "| {name} | {:.0}{} | {:.0}{} | {growth:.1} | {} |",
            small.milliseconds,
            small.remark,
            large.milliseconds,
            large.remark,
            report::verdict(ended_well && growth <= MAX_GROWTH)
        );
    }
    Ok(())
}

fn median_build(scratch: &Path, page: &str, flags: &[&str]) -> Result<Outcome> {
    let source = scratch.join("source");
    write(&source.join("page.md"), page)?;
    let mut outcome = build(&source, flags)?;
    if outcome.remark != STOPPED {
        let mut times = vec![outcome.milliseconds];
        for _ in 1..ROUNDS {
            times.push(build(&source, flags)?.milliseconds);
        }
        outcome.milliseconds = median(times);
    }
    Ok(outcome)
}

/// Unlike the other scenarios' builds, this one may fail, or need to be stopped.
fn build(source: &Path, flags: &[&str]) -> Result<Outcome> {
    let output = source.join("_site");
    if output.exists() {
        fs::remove_dir_all(output)?;
    }
    let start = Instant::now();
    let mut process = Command::new(MDTILES)
        .arg("build")
        .arg(source)
        .args(flags)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let remark = loop {
        match process.try_wait()?.map(|status| status.code()) {
            Some(Some(0)) => break "",
            Some(Some(1)) => break REFUSED,
            Some(_) => break CRASHED,
            None if start.elapsed() > PATIENCE => {
                process.kill()?;
                process.wait()?;
                break STOPPED;
            }
            None => thread::sleep(Duration::from_micros(500)),
        }
    };
    Ok(Outcome {
        milliseconds: start.elapsed().as_secs_f64() * 1000.0,
        remark,
    })
}
