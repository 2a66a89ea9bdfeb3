//! The built-in modes: one file for each language or family, and the list of them all.

mod c;
mod javascript;
mod json;
mod matlab;
mod python;
mod rust;

use super::stream::Stream;

pub(super) struct Definition {
    /// The name, then aliases, extensions and interpreters, all in lower case.
    pub(super) names: &'static str,
    /// Whole file names.
    pub(super) files: &'static str,
    pub(super) run: fn(&mut Stream),
}

impl Definition {
    const fn new(names: &'static str, run: fn(&mut Stream)) -> Self {
        Definition {
            names,
            files: "",
            run,
        }
    }

    const fn files(self, files: &'static str) -> Self {
        Definition { files, ..self }
    }

    pub(super) fn name(&self) -> &'static str {
        self.names
            .split_ascii_whitespace()
            .next()
            .unwrap_or_default()
    }

    pub(super) fn aliases(&self) -> impl Iterator<Item = &'static str> {
        self.names
            .split_ascii_whitespace()
            .skip(1)
            .chain(self.files.split_ascii_whitespace())
    }
}

pub(super) const ALL: &[&Definition] = &[
    &c::C,
    &c::CPP,
    &c::OBJECTIVE_C,
    &c::GLSL,
    &javascript::JAVASCRIPT,
    &javascript::JSX,
    &javascript::TYPESCRIPT,
    &javascript::TSX,
    &json::JSON,
    &matlab::MATLAB,
    &python::PYTHON,
    &python::STARLARK,
    &rust::RUST,
];

/// What a mode's file needs.
mod prelude {
    pub(super) use super::Definition;
    pub(super) use crate::highlight::lexer::readers::*;
    pub(super) use crate::highlight::lexer::{
        After, Heredoc, Hole, Language, Lexer, Quote, Rule, Rule::*, element, quote,
    };
    pub(super) use crate::highlight::stream::*;
    pub(super) use crate::highlight::token::Token::{self, *};
    pub(super) use crate::highlight::words::{Role, Words, words};
}
