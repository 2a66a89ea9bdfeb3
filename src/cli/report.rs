//! Diagnostics as text or JSON.

use std::fmt::Write;
use std::path::Path;

use super::args::Format;
use super::{ci_report, terminal};
use crate::diagnostic::{Diagnostic, Severity};

pub(super) const SHOWN_BY_BUILD: usize = 50;

/// The whole report on a folder.
pub(super) fn formatted(diagnostics: &[Diagnostic], format: Format, source: &Path) -> String {
    match format {
        Format::Text => {
            let has_colour = terminal::wants_colour(&std::io::stdout());
            diagnostics
                .iter()
                .map(|diagnostic| text(diagnostic, has_colour))
                .collect()
        }
        Format::Json => serde_json::to_string_pretty(diagnostics).unwrap_or_default() + "\n",
        Format::Github => ci_report::annotations(diagnostics, source),
        Format::Gitlab => ci_report::code_quality(diagnostics, source),
    }
}

/// The first warnings and the first errors, so that no number of warnings hides an error.
pub(super) fn abridged(diagnostics: &[Diagnostic], has_colour: bool) -> String {
    let mut counts = [0, 0];
    let is_shown = |diagnostic: &&Diagnostic| {
        let count = &mut counts[usize::from(diagnostic.is_error())];
        *count += 1;
        *count <= SHOWN_BY_BUILD
    };
    let mut out: String = diagnostics
        .iter()
        .filter(is_shown)
        .map(|diagnostic| text(diagnostic, has_colour))
        .collect();
    let hidden: usize = counts
        .iter()
        .map(|count| count.saturating_sub(SHOWN_BY_BUILD))
        .sum();
    if hidden > 0 {
        let _ = writeln!(out, "… and {hidden} more; `mdtiles check` lists them all");
    }
    out
}

pub(super) fn tally(diagnostics: &[Diagnostic]) -> String {
    let count = |severity| {
        diagnostics
            .iter()
            .filter(|it| it.severity == severity)
            .count()
    };
    let counts = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Note, "note"),
    ]
    .map(|(severity, noun)| (count(severity), noun));
    let parts: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|&(count, noun)| counted(count, noun))
        .collect();
    match parts.as_slice() {
        [] => "with no warnings".to_owned(),
        [only] => format!("with {only}"),
        [first @ .., last] => format!("with {} and {last}", first.join(", ")),
    }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A file's name or text must not steer the terminal, or pass for a command in a CI log.
pub(super) fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            out.extend(character.escape_default())
        } else {
            out.push(character)
        }
    }
    let out = out.replace("##[", "##\\[");
    if out.trim_start().starts_with("::") {
        format!("./{out}")
    } else {
        out
    }
}

pub(super) fn text(diagnostic: &Diagnostic, has_colour: bool) -> String {
    let shown = Diagnostic {
        file: printable(&diagnostic.file),
        message: printable(&diagnostic.message),
        help: diagnostic.help.as_deref().map(printable),
        ..*diagnostic
    };
    let line = format!("{shown}\n");
    if !has_colour {
        return line;
    }
    let label = format!("{}[{}]", shown.severity_name(), shown.code());
    let colour = match shown.severity {
        Severity::Error => 31,
        Severity::Warning => 33,
        Severity::Note => 34,
    };
    line.replacen(&label, &format!("\x1b[1;{colour}m{label}\x1b[0m"), 1)
        .replacen("\n  help:", "\n  \x1b[36mhelp\x1b[0m:", 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Code, Position, Problem};

    fn problem(message: &str) -> Problem {
        Problem::new(Code::BrokenLink, Position::new(2, 3), message)
    }

    #[test]
    fn text_cannot_start_a_line_or_an_escape() {
        let line = text(
            &problem("a\n::error::\x1b[2J").warning_in("::stop.md"),
            false,
        );
        assert_eq!(
            line,
            "./::stop.md:2:3: warning[broken-link]: a\\n::error::\\u{1b}[2J\n"
        );
    }

    #[test]
    fn many_warnings_do_not_hide_an_error() {
        let mut diagnostics = vec![problem("w").warning_in("a.md"); 60];
        diagnostics.push(problem("e").error_in("z.md"));
        let out = abridged(&diagnostics, false);
        assert!(out.contains("z.md") && out.contains("and 10 more") && out.lines().count() == 52);
    }
}
