//! Diagnostics as GitHub and GitLab show them beside a change.

use std::io::Write;
use std::path::Path;

use foldhash::HashMap;
use serde_json::{Value, json};

use super::{report, terminal};
use crate::diagnostic::{Diagnostic, Position, Severity};
use crate::git::Checkout;
use crate::paths;

/// GitHub drops a step's summary that is over 1 MiB.
const MAX_SUMMARY_BYTES: usize = 1_000_000;

pub(super) fn annotations(diagnostics: &[Diagnostic], source: &Path) -> String {
    from_top(diagnostics, source)
        .iter()
        .map(annotation)
        .collect()
}

/// GitHub shows only ten annotations of a step, so all are listed on the job's page too.
pub(super) fn add_to_job_summary(diagnostics: &[Diagnostic], source: &Path) {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else {
        return;
    };
    let file = std::fs::File::options()
        .append(true)
        .create(true)
        .open(path);
    if let Err(error) =
        file.and_then(|mut file| file.write_all(summary(&from_top(diagnostics, source)).as_bytes()))
    {
        terminal::tell(&format!("The job summary could not be written: {error}"));
    }
}

/// A Code Quality report.
pub(super) fn code_quality(diagnostics: &[Diagnostic], source: &Path) -> String {
    let mut seen: HashMap<String, usize> = HashMap::default();
    let finding = |diagnostic: Diagnostic| {
        // Without the line, so that a finding that moves is the same one. GitLab drops twins, so they are counted.
        let identity = format!(
            "{}\n{}\n{}",
            diagnostic.file,
            diagnostic.code(),
            diagnostic.message
        );
        let count = seen
            .entry(identity.clone())
            .and_modify(|count| *count += 1)
            .or_insert(1);
        let digest = gix::objs::compute_hash(
            gix::hash::Kind::Sha1,
            gix::objs::Kind::Blob,
            format!("{identity}\n{count}").as_bytes(),
        );
        json!({
            "description": message_with_help(&diagnostic, "; "),
            "check_name": diagnostic.code(),
            "fingerprint": digest.map(|digest| digest.to_string()).unwrap_or(identity),
            "severity": match diagnostic.severity {
                Severity::Note => "info",
                Severity::Warning => "minor",
                Severity::Error => "major",
            },
            "location": {"path": diagnostic.file, "lines": {"begin": diagnostic.position.line}},
        })
    };
    format!(
        "{:#}\n",
        from_top(diagnostics, source)
            .into_iter()
            .map(finding)
            .collect::<Value>()
    )
}

/// The services look for a file from the top of the repository.
fn from_top(diagnostics: &[Diagnostic], source: &Path) -> Vec<Diagnostic> {
    let checkout = source
        .canonicalize()
        .ok()
        .and_then(|source| Checkout::enclosing(&source));
    let prefix = checkout.map(|checkout| checkout.prefix).unwrap_or_default();
    let mut moved = diagnostics.to_vec();
    for diagnostic in moved
        .iter_mut()
        .filter(|diagnostic| !diagnostic.file.is_empty())
    {
        diagnostic.file = paths::follow(&prefix, &diagnostic.file).0;
    }
    moved
}

fn message_with_help(diagnostic: &Diagnostic, separator: &str) -> String {
    match &diagnostic.help {
        Some(help) => format!("{}{separator}help: {help}", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

/// The log shows only the message, so that names the place too.
fn annotation(diagnostic: &Diagnostic) -> String {
    let data = |text: &str| {
        text.replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A")
    };
    let Position { line, column } = diagnostic.position;
    let file = data(&diagnostic.file);
    let (properties, place) = match file.replace(':', "%3A").replace(',', "%2C") {
        name if name.is_empty() => Default::default(),
        name => (
            format!("file={name},line={line},col={column},"),
            format!("{file}:{line}: "),
        ),
    };
    let command = if diagnostic.is_note() {
        "notice"
    } else {
        diagnostic.severity_name()
    };
    format!(
        "::{command} {properties}title={}::{place}{}\n",
        diagnostic.code(),
        data(&message_with_help(diagnostic, "\n"))
    )
}

/// Indented lines are code, whatever they hold.
fn summary(diagnostics: &[Diagnostic]) -> String {
    let mut markdown = format!(
        "\n### Checked by mdtiles, {}\n\n",
        report::tally(diagnostics)
    );
    for (shown, diagnostic) in diagnostics.iter().enumerate() {
        if markdown.len() > MAX_SUMMARY_BYTES {
            return format!(
                "{markdown}\n… and {} more, which are in the log.\n",
                diagnostics.len() - shown
            );
        }
        markdown.extend(
            report::text(diagnostic, false)
                .lines()
                .flat_map(|line| ["    ", line, "\n"]),
        );
    }
    markdown
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Code, Problem};

    fn warning(line: usize, message: &str) -> Diagnostic {
        Problem::new(Code::BrokenLink, Position::new(line, 3), message).warning_in("a,b:c.md")
    }

    #[test]
    fn annotations_keep_names_and_messages_as_data() {
        assert_eq!(
            annotation(&warning(2, "100%\n::error::x")),
            "::warning file=a%2Cb%3Ac.md,line=2,col=3,title=broken-link::a,b:c.md:2: 100%25%0A::error::x\n"
        );
    }

    #[test]
    fn the_summary_is_code_and_stays_within_its_limit() {
        assert!(
            summary(&[warning(2, "\n```\n<b>")])
                .ends_with("warning\n\n    a,b:c.md:2:3: warning[broken-link]: \\n```\\n<b>\n")
        );
        let long = summary(&vec![warning(1, &"x".repeat(1000)); 2000]);
        assert!(long.len() < 1 << 20 && long.ends_with("more, which are in the log.\n"));
    }

    #[test]
    fn fingerprints_tell_twins_apart_and_outlast_a_move() {
        let prints = |lines: [usize; 2]| {
            let report: Value = serde_json::from_str(&code_quality(
                &lines.map(|line| warning(line, "x")),
                Path::new(""),
            ))
            .unwrap();
            assert_eq!(
                report[1]["location"],
                json!({"path": "a,b:c.md", "lines": {"begin": lines[1]}})
            );
            [0, 1].map(|at| report[at]["fingerprint"].clone())
        };
        assert!(prints([1, 2]) == prints([5, 9]) && prints([1, 2])[0] != prints([1, 2])[1]);
    }
}
