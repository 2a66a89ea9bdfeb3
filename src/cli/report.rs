//! Diagnostics as text, JSON or GitHub's workflow commands.

use std::fmt::Write;
use std::path::Path;

use super::args::Format;
use super::terminal;
use crate::diagnostic::{Diagnostic, Position, Severity};
use crate::git::Checkout;
use crate::paths;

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
        Format::Github => {
            // GitHub looks for the file from the top of the repository.
            let checkout = source
                .canonicalize()
                .ok()
                .and_then(|source| Checkout::enclosing(&source));
            let prefix = checkout.map(|checkout| checkout.prefix).unwrap_or_default();
            diagnostics
                .iter()
                .map(|diagnostic| annotation(diagnostic, &prefix))
                .collect()
        }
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

fn text(diagnostic: &Diagnostic, has_colour: bool) -> String {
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

fn annotation(diagnostic: &Diagnostic, prefix: &str) -> String {
    let data = |text: &str| {
        text.replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A")
    };
    let Position { line, column } = diagnostic.position;
    let file = data(&paths::follow(prefix, &diagnostic.file).0)
        .replace(':', "%3A")
        .replace(',', "%2C");
    let place = if diagnostic.file.is_empty() {
        String::new()
    } else {
        format!("file={file},line={line},col={column},")
    };
    let help = diagnostic
        .help
        .as_ref()
        .map(|help| format!("\nhelp: {help}"))
        .unwrap_or_default();
    let message = data(&format!("{}{help}", diagnostic.message));
    format!(
        "::{} {place}title={}::{message}\n",
        if diagnostic.is_note() {
            "notice"
        } else {
            diagnostic.severity_name()
        },
        diagnostic.code()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Code, Problem};

    fn problem(message: &str) -> Problem {
        Problem::new(Code::BrokenLink, Position::new(2, 3), message)
    }

    #[test]
    fn annotations_keep_names_and_messages_as_data() {
        let line = annotation(&problem("100%\n::error::x").warning_in("a,b:c.md"), "docs");
        assert_eq!(
            line,
            "::warning file=docs/a%2Cb%3Ac.md,line=2,col=3,title=broken-link::100%25%0A::error::x\n"
        );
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
