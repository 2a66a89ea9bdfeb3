//! Which diagnostics the terminal is told after a change.

use std::collections::BTreeSet;
use std::path::Path;

use super::{Notice, State};
use crate::diagnostic::Diagnostic;
use crate::plan::Plan;
use crate::{check, paths};

const SUGGESTIONS: usize = 50;

pub(super) struct Findings {
    told: BTreeSet<Diagnostic>,
    tell: fn(Notice),
}

impl Findings {
    pub(super) fn new(tell: fn(Notice)) -> Findings {
        Findings {
            told: BTreeSet::new(),
            tell,
        }
    }

    /// Tells what is new in the whole site.
    pub(super) fn tell_all(&mut self, state: &State) {
        let all = match (&state.error, &state.site) {
            (None, Some(site)) => check::diagnostics(site, SUGGESTIONS),
            _ => Vec::from_iter(state.error.clone()),
        };
        let without_help = |diagnostic: &Diagnostic| diagnostic.clone().with_help(None);
        let new: Vec<Diagnostic> = all
            .iter()
            .filter(|diagnostic| !self.told.contains(&without_help(diagnostic)))
            .cloned()
            .collect();
        self.told = all.iter().map(without_help).collect();
        (self.tell)(Notice::Diagnostics(&new));
    }

    /// Tells all that is wrong in a page that was just saved.
    pub(super) fn tell_of(&self, state: &State, path: &Path) {
        let of_page = |site: &Plan| {
            let source = paths::within(&site.project.root, path)?;
            let shown = site.tree.shown(site.tree.find(&source)?);
            let mut diagnostics = check::diagnostics_for(site, site.path_of(&source)?);
            let included = &site.page(site.tree.find(&source)?)?.parsed.included;
            let included: Vec<_> = included
                .files()
                .map(|file| site.project.shown(file))
                .collect();
            diagnostics.retain(|it| it.file == shown || included.contains(&it.file));
            Some(diagnostics)
        };
        (self.tell)(Notice::Diagnostics(
            &state.site.as_deref().and_then(of_page).unwrap_or_default(),
        ));
    }
}
