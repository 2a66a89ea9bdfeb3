//! Results to standard output and messages to standard error. A closed pipe is no error.

use std::io::{self, ErrorKind, IsTerminal, Write};

use super::report;
use crate::diagnostic::{Code, Diagnostic};

pub(super) fn print(result: &[u8]) -> Result<(), Diagnostic> {
    let mut out = io::stdout().lock();
    match out.write_all(result).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Diagnostic::general(
            Code::Output,
            format!("cannot write to standard output: {error}"),
        )),
        _ => Ok(()),
    }
}

pub(super) fn tell(message: &str) {
    write_message(&(report::printable(message) + "\n"));
}

pub(super) fn tell_diagnostics(diagnostics: &[Diagnostic]) {
    if !diagnostics.is_empty() {
        write_message(&report::abridged(diagnostics, wants_colour(&io::stderr())));
    }
}

pub(super) fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    stream.is_terminal()
        && !is_set("NO_COLOR")
        && std::env::var_os("TERM").map_or(is_set("WT_SESSION"), |term| term != "dumb")
}

fn write_message(text: &str) {
    // There is nowhere left to report a failure.
    let _ = io::stderr().write_all(text.as_bytes());
}
