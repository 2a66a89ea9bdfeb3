//! What must hold for any input. The targets in `fuzz/` and the tests share these checks, and no other build has them.
//!
//! Each public function is one target. `fuzz/README.md` describes their input.

pub(crate) mod code;
pub(crate) mod drawing;
pub(crate) mod inert;
pub(crate) mod page;
mod sample;
mod structure;
#[cfg(test)]
mod tests;

use crate::highlight::{self, Mode};
use crate::markdown::HtmlPolicy;
use crate::project;
use sample::Sample;

/// Says what is wrong, if anything.
pub type Verdict = Result<(), String>;

fn require(holds: bool, fault: &str) -> Verdict {
    holds.then_some(()).ok_or_else(|| fault.to_owned())
}

/// Blocks between marker lines, in a page and in the files that navigation is read from.
pub fn markers(input: &[u8]) -> Verdict {
    let sample = Sample::new(input);
    let options = sample.options("namedblocks quotecallouts");
    page::check_navigation(&sample, &options)?;
    page::check(&sample, &options)
}

/// Files that include one another, and the way back to where each thing was written.
pub fn includes(input: &[u8]) -> Verdict {
    let sample = Sample::new(input);
    let spellings = "bangincludes directives include includemarkdown snippets vueincludes";
    page::check(&sample, &sample.options(spellings))
}

/// Attributes in braces, and the options of fences, images and blocks.
pub fn attributes(input: &[u8]) -> Verdict {
    let sample = Sample::new(input);
    page::check(&sample, &sample.options("attrlist namedblocks"))
}

/// MDX, Vue, Liquid and Jinja, which the input's flavor chooses among.
pub fn templates(input: &[u8]) -> Verdict {
    let sample = Sample::new(input);
    page::check(&sample, &sample.options(""))
}

/// Raw HTML, which is never trusted here.
pub fn sanitizer(input: &[u8]) -> Verdict {
    let sample = Sample::new(input);
    let mut options = sample.options("");
    if options.html == HtmlPolicy::Trusted {
        options.html = HtmlPolicy::Sanitize;
    }
    page::check(&sample, &options)
}

/// The bytes of an SVG file.
pub fn svg(input: &[u8]) -> Verdict {
    drawing::check_cleaned(crate::svg::clean(input).as_deref().unwrap_or(input))
}

/// Our configuration and every other tool's, and a page under the options that they give.
pub fn importers(input: &[u8]) -> Verdict {
    const PAGE: &str = "\n# A é\n## A é\n{{ a.b }} {% include 'a.md' %} {!a.md!} #1\n\n\
        --8<-- 'a.md'\n\n=== \"A\"\n    ```a\n    ~b\n    ```\n";
    let sample = Sample::new(input);
    let reading = project::fuzzing::read(&sample, &sample.paths());
    for diagnostic in &reading.diagnostics {
        page::check_message(&diagnostic.message)?;
        sample.check_place(&diagnostic.file, diagnostic.position)?;
    }
    for (file, position) in &reading.links {
        sample.check_place(file, *position)?;
    }
    let sample = sample.with_page(PAGE);
    (reading.options.iter()).try_for_each(|options| page::parse(&sample, options).map(drop))
}

/// Code in the mode that its first line names. Any other first line picks a mode by its bytes.
pub fn modes(input: &[u8]) -> Verdict {
    let text = String::from_utf8_lossy(input);
    let (name, code) = text.split_once('\n').unwrap_or(("", &text));
    let named = Mode::find(name).or_else(|| Mode::for_file(name, code));
    let mode = named.filter(|mode| mode.is_built_in()).or_else(|| {
        let mut all = highlight::modes();
        all.retain(|mode| mode.is_built_in);
        Mode::find(all[name.bytes().map(usize::from).sum::<usize>() % all.len()].name)
    });
    code::check(mode.ok_or("a listed mode that is not found")?, code)
}
