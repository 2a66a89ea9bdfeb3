//! Findings about the files that are not pages.

use crate::diagnostic::{Code, Diagnostic, Position, Problem, Severity};
use crate::plan::Plan;
use crate::project::CopyLine;
use crate::source::Lookup;

pub(super) fn unused_copy_patterns(plan: &Plan) -> Vec<Diagnostic> {
    let (tree, files) = (&plan.tree, &plan.content.attachments);
    let is_unused = |line: &&CopyLine| {
        !files
            .keys()
            .any(|&file| line.pattern.covers(tree.path(file)))
    };
    let warning = |CopyLine { written, .. }: &CopyLine| {
        let text = written.text().unwrap_or_default();
        let help = match tree.lookup(text.trim_start_matches("./")) {
            Lookup::Withheld(reason) => {
                Some(format!("it is not published: {}", reason.explanation()))
            }
            _ => None,
        };
        let mistake = written.mistake(format!(
            "copy: `{text}` matches no file that may be published"
        ));
        Diagnostic {
            severity: Severity::Warning,
            ..mistake.with_help(help)
        }
    };
    plan.project
        .config
        .copy_lines
        .iter()
        .filter(is_unused)
        .map(warning)
        .collect()
}

/// Only notes, since as an image the file looks the same.
pub(super) fn cleaned_images(plan: &Plan) -> Vec<Diagnostic> {
    let note = |file| {
        let message = "this is published without its scripts, or what else in it could run";
        let problem = Problem::new(Code::DroppedHtml, Position::START, message)
            .with_help("`copy` or `html: trusted` publishes it as it is".to_owned());
        Diagnostic {
            severity: Severity::Note,
            ..problem.warning_in(&plan.tree.shown(file))
        }
    };
    let attachments = plan.content.attachments.iter();
    attachments
        .filter(|(_, it)| it.loses_active_parts)
        .map(|(&file, _)| note(file))
        .collect()
}
