//! What is left for translators to do. None of it is a warning.

use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::plan::{NOT_FOUND_FILE, Plan};
use crate::project::DEFAULT_LANGUAGE;
use crate::source::{self, NodeId};

/// The pages that lack a language, and the translations that last changed before their originals.
///
/// What keeps Git from telling goes into `notes`.
pub(crate) fn translations(plan: &Plan, notes: &mut Vec<String>) -> Vec<Diagnostic> {
    let (config, translations) = (&plan.project.config, &plan.content.translations);
    let mut found = Vec::new();
    let mut note = |code, file: NodeId, message: String| {
        let name = plan.tree.shown(file);
        if !config.silences(code, &name) {
            found.push(Problem::new(code, Position::START, message).warning_in(&name));
        }
    };
    let mut pairs = Vec::new();
    for set in translations.sets() {
        let [original, others @ ..] = set else {
            continue;
        };
        if original.language != Some(DEFAULT_LANGUAGE) {
            continue;
        }
        pairs.extend(others.iter().map(|it| [original.file, it.file]));
        let missing: Vec<String> = (config.languages.all.iter().enumerate())
            .filter(|&(id, _)| translations.counterpart(original.file, id).is_none())
            .map(|(_, language)| format!("`{}`", language.tag))
            .collect();
        if !missing.is_empty() && plan.routes.page_path(original.file) != Some(NOT_FOUND_FILE) {
            let message = format!("this is not translated into {}", missing.join(", "));
            note(Code::Untranslated, original.file, message);
        }
    }
    if !pairs.is_empty() && plan.project.last_commit().is_ok() {
        let pages: std::collections::BTreeSet<NodeId> = pairs.iter().flatten().copied().collect();
        let pasts = source::dates(&plan.project, &plan.tree, pages.into_iter());
        notes.extend(pasts.note.clone().filter(|note| !notes.contains(note)));
        let changed = |file| {
            let past = pasts.of_pages.get(&file)?;
            Some((
                past.changed?.seconds,
                past.date()?.split('T').next()?.to_owned(),
            ))
        };
        for pair @ [original, translation] in pairs {
            if let [Some(theirs), Some(ours)] = pair.map(changed)
                && ours.0 < theirs.0
            {
                let (name, ours, theirs) = (plan.tree.shown(original), ours.1, theirs.1);
                let message = format!(
                    "this last changed on {ours}, and its original `{name}` later, on {theirs}"
                );
                note(Code::OutdatedTranslation, translation, message);
            }
        }
    }
    found
}
