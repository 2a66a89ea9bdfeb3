//! Formulas and diagrams, drawn at build time so that a page needs no script to show them.

mod guard;
mod kroki;
mod markup;
mod math;
#[cfg(feature = "mermaid")]
mod mermaid;
mod style;

pub(crate) use self::kroki::kroki_url;
pub(crate) use self::math::math;
#[cfg(feature = "mermaid")]
pub(crate) use self::mermaid::mermaid;
use super::context::Context;
use crate::diagnostic::{Code, Position, Problem};

/// Whether a formula stands in a line of text or on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Display {
    Inline,
    Block,
}

/// Why a formula or a diagram was not drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    pub code: Code,
    /// Counted from 0 within the source of the formula or diagram.
    pub line: usize,
    pub message: String,
    pub help: Option<String>,
}

impl Failure {
    fn new(code: Code, line: usize, message: impl Into<String>) -> Failure {
        Failure {
            code,
            line,
            message: message.into(),
            help: None,
        }
    }

    fn limit(code: Code, unit: &str, limit: usize, name: &str) -> Failure {
        Failure::new(
            code,
            0,
            format!("too large to draw: more than {limit} {unit} ({name})"),
        )
        .with_help("split it into smaller ones")
    }

    /// Warns of it, for a source that starts `lines` below `at`.
    pub(super) fn report(self, at: usize, lines: usize, context: &mut Context) {
        let position = Position::new(1 + lines + self.line, 1);
        let problem = Problem::new(self.code, position, self.message);
        context.report(at, problem.with_help(self.help));
    }

    fn with_help(self, help: impl Into<String>) -> Failure {
        Failure {
            help: Some(help.into()),
            ..self
        }
    }
}

#[cfg(not(feature = "mermaid"))]
pub(crate) fn mermaid(_source: &str, _id: &str, _unnamed: &str) -> Result<String, Failure> {
    let message =
        "this mdtiles was built without the `mermaid` feature, so it cannot draw the diagram";
    Err(Failure::new(Code::MissingFeature, 0, message).with_help(
        "install it again without `--no-default-features`, or with `--features mermaid`",
    ))
}
