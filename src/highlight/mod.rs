//! Turns code into HTML with CodeMirror 5's token classes.
//!
//! A mode reads a [`stream::Stream`] one token at a time. Most modes are a short description for
//! the shared tokenizer in [`lexer`]. Rare languages go to `syntect`, which is far slower.

mod html;
mod lexer;
#[cfg(feature = "long-tail")]
mod long_tail;
mod lookup;
mod modes;
#[cfg(test)]
mod notation;
mod stream;
#[cfg(test)]
mod tests;
mod token;
mod words;

use html::{Html, Spans};
use modes::Definition;
use stream::Stream;

/// A language that can be highlighted.
#[derive(Clone, Copy)]
pub(crate) struct Mode(Source);

#[derive(Clone, Copy)]
enum Source {
    BuiltIn(&'static Definition),
    #[cfg(feature = "long-tail")]
    LongTail(long_tail::Grammar),
}

impl Mode {
    /// The mode for a fence's first word: a name, alias, extension, file name or MIME type.
    pub(crate) fn find(word: &str) -> Option<Mode> {
        let name = lookup::language_in(word)?;
        lookup::by_fence(name)
            .map(Self::built_in)
            .or_else(|| Self::long_tail(name))
    }

    /// The mode for a file, by its name, its extension or its `#!` line.
    pub(crate) fn for_file(file_name: &str, text: &str) -> Option<Mode> {
        let name = lookup::base_name(file_name);
        lookup::by_file(name, text)
            .map(Self::built_in)
            .or_else(|| Self::find(lookup::interpreter(text)?))
            // The long tail takes any name for an extension, but a file called `go` is not Go.
            .or_else(|| lookup::by_fence(name).map_or_else(|| Self::long_tail(name), |_| None))
    }

    fn built_in(definition: &'static Definition) -> Mode {
        Mode(Source::BuiltIn(definition))
    }

    #[cfg(feature = "long-tail")]
    fn long_tail(name: &str) -> Option<Mode> {
        long_tail::Grammar::find(name).map(|grammar| Mode(Source::LongTail(grammar)))
    }

    #[cfg(not(feature = "long-tail"))]
    fn long_tail(_name: &str) -> Option<Mode> {
        None
    }

    /// The value of `data-mode`: lower-case letters, digits and `-`.
    pub(crate) fn name(self) -> &'static str {
        match self.0 {
            Source::BuiltIn(definition) => definition.name(),
            #[cfg(feature = "long-tail")]
            Source::LongTail(grammar) => grammar.name(),
        }
    }

    /// The other modes are about a thousand times slower.
    pub(crate) fn is_built_in(self) -> bool {
        matches!(self.0, Source::BuiltIn(_))
    }

    /// Appends `code` as escaped text and flat `<span class="cm-…">` elements.
    pub(crate) fn write_html(self, code: &str, out: &mut String) {
        self.write(code, out, Spans::CrossLines);
    }

    /// Like [`Mode::write_html`], but no span holds a line break, so the result splits into lines.
    pub(crate) fn write_html_lines(self, code: &str, out: &mut String) {
        self.write(code, out, Spans::WithinLines);
    }

    fn write(self, code: &str, out: &mut String, spans: Spans) {
        let mut stream = Stream::new(code, Html::new(code, out, spans));
        match self.0 {
            Source::BuiltIn(definition) => (definition.run)(&mut stream),
            #[cfg(feature = "long-tail")]
            Source::LongTail(grammar) => grammar.run(code, &mut stream),
        }
        stream.finish();
    }
}

impl std::fmt::Debug for Mode {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A row of `mdtiles modes`.
pub(crate) struct ModeInfo {
    pub(crate) name: &'static str,
    pub(crate) aliases: Vec<&'static str>,
    pub(crate) is_built_in: bool,
}

/// Every mode of this build, sorted by name.
pub(crate) fn modes() -> Vec<ModeInfo> {
    let built_in = modes::ALL.iter().map(|definition| ModeInfo {
        name: definition.name(),
        aliases: definition.aliases().collect(),
        is_built_in: true,
    });
    #[cfg(feature = "long-tail")]
    let built_in = built_in.chain(long_tail::modes());
    let mut all: Vec<_> = built_in.collect();
    all.sort_by_key(|mode| mode.name);
    all
}

/// Whether `word` names a well-known language that only the missing `long-tail` feature colours.
pub(crate) fn needs_long_tail(word: &str) -> bool {
    !cfg!(feature = "long-tail") && lookup::language_in(word).is_some_and(lookup::is_long_tail)
}
