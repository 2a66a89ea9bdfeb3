//! Checking a site, alone or against the one at an earlier revision.

use super::{Report, build, versions::Versions};
use crate::check;
use crate::content::{ParseCache, Reuse};
use crate::diagnostic::{Code, Diagnostic};
use crate::progress::Progress;
use crate::project::Project;

/// All that a build would report, or with `since` what that revision's build would not have.
pub(crate) fn check(project: Project, since: Option<&str>) -> Result<Report, Diagnostic> {
    // A revision that has no site is no mistake, but one that does not exist is.
    if let Some(name) = since {
        project.database()?.resolve(name)?;
    }
    let (cache, progress) = (ParseCache::default(), Progress::default());
    let reuse = since.map(|_| Reuse::Loaded(&cache));
    let plan = super::open(project, reuse, &progress)?;
    let mut notes = plan.notes.clone();
    let mut diagnostics = build::rehearse(&plan);
    if let Some(name) = since {
        let earlier = plan.project.earlier(name);
        match earlier.and_then(|project| super::open(project, reuse, &progress)) {
            Ok(old) => {
                let mut found = old.tree.diagnostics.iter().chain(&old.content.diagnostics);
                if let Some(gap) = found.find(|it| it.code == Code::Unreadable) {
                    let (file, cause) = (&gap.file, &gap.message);
                    notes.push(format!("The comparison has gaps: `{name}:{file}` {cause}."));
                }
                diagnostics = check::since(&old, &plan, diagnostics);
            }
            Err(cause) => notes.push(format!(
                "Every warning is new, since `{name}` has no site: {}.",
                cause.in_one_line()
            )),
        }
    } else {
        let versions = Versions::of(&plan, &mut notes);
        diagnostics.extend(versions.into_iter().flat_map(|it| it.warnings));
        diagnostics.extend(check::translations(&plan, &mut notes));
        diagnostics.sort();
    }
    Ok(Report {
        plan,
        diagnostics,
        notes,
    })
}
