//! The built-in modes: one file for each language or family, and the list of them all.

mod ada;
mod assembly;
mod basic;
mod batch;
mod c;
mod cmake;
mod config;
mod console;
mod csharp;
mod css;
mod d;
mod dart;
mod diff;
mod dockerfile;
mod ebnf;
mod elixir;
mod erlang;
mod gn;
mod go;
mod haskell;
mod hcl;
mod http;
mod javascript;
mod json;
mod julia;
mod jvm;
mod lisp;
mod lua;
mod make;
mod markdown;
mod markup;
mod matlab;
mod ml;
mod pascal;
mod perl;
mod php;
mod powershell;
mod protobuf;
mod python;
mod r;
mod ruby;
mod rust;
mod shell;
mod sql;
mod swift;
mod tcl;
mod tex;
mod toit;
mod wiki;
mod xquery;
mod yaml;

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
    &ada::ADA,
    &ada::VHDL,
    &assembly::LLVM,
    &assembly::ASM,
    &basic::VB,
    &batch::BATCH,
    &c::C,
    &c::CPP,
    &c::OBJECTIVE_C,
    &c::GLSL,
    &cmake::CMAKE,
    &config::TOML,
    &config::INI,
    &config::PROPERTIES,
    &config::GITIGNORE,
    &console::CONSOLE,
    &console::PYCON,
    &csharp::CSHARP,
    &css::CSS,
    &css::SCSS,
    &css::LESS,
    &d::D,
    &dart::DART,
    &diff::DIFF,
    &dockerfile::DOCKERFILE,
    &ebnf::EBNF,
    &elixir::ELIXIR,
    &erlang::ERLANG,
    &gn::GN,
    &go::GO,
    &haskell::HASKELL,
    &haskell::IDRIS,
    &haskell::AGDA,
    &hcl::HCL,
    &http::HTTP,
    &javascript::JAVASCRIPT,
    &javascript::JSX,
    &javascript::TYPESCRIPT,
    &javascript::TSX,
    &json::JSON,
    &julia::JULIA,
    &jvm::JAVA,
    &jvm::KOTLIN,
    &jvm::SCALA,
    &jvm::GROOVY,
    &lisp::LISP,
    &lisp::SCHEME,
    &lisp::CLOJURE,
    &lua::LUA,
    &make::MAKE,
    &markdown::MARKDOWN,
    &markup::HTML,
    &markup::XML,
    &markup::XSL,
    &matlab::MATLAB,
    &ml::OCAML,
    &ml::SML,
    &ml::FSHARP,
    &pascal::PASCAL,
    &perl::PERL,
    &php::PHP,
    &powershell::POWERSHELL,
    &protobuf::PROTOBUF,
    &protobuf::TEXTPROTO,
    &python::PYTHON,
    &python::STARLARK,
    &r::R,
    &ruby::RUBY,
    &rust::RUST,
    &shell::SHELL,
    &sql::SQL,
    &swift::SWIFT,
    &tcl::TCL,
    &tex::TEX,
    &tex::RD,
    &toit::TOIT,
    &wiki::WIKI,
    &xquery::XQUERY,
    &yaml::YAML,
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
