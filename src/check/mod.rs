//! The stage that says what is wrong with a plan.

mod files;
mod since;
mod suggest;
mod translations;

use rayon::prelude::*;

pub(crate) use self::since::since;
pub(crate) use self::translations::translations;
use crate::content::{Destination, LocalUrl, Page};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::markdown::{Link, LinkKind};
use crate::plan::{Fault, Origin, Plan};
use crate::project::SettingLink;
use crate::source::NodeId;

/// The work for suggestions would otherwise grow with broken links times names.
const MAX_SUGGESTIONS: usize = 1000;

/// A diagnostic, and for a link what is needed to suggest a better one.
struct Finding<'a> {
    diagnostic: Diagnostic,
    /// It starts with the folder that the link was written in.
    link: Option<(NodeId, &'a Link, &'a Destination, Fault)>,
}

/// By file, then position. Only the first `with_suggestions` get a "did you mean".
pub(crate) fn diagnostics(plan: &Plan, with_suggestions: usize) -> Vec<Diagnostic> {
    let mut findings: Vec<Finding> = plan
        .content
        .pages
        .par_iter()
        .flat_map_iter(|(&file, page)| page_findings(plan, file, page))
        .collect();
    // A component or tag that is passed over is named once, however many pages use it.
    let mut named = foldhash::HashSet::default();
    findings.retain(|Finding { diagnostic: it, .. }| {
        it.code != Code::Unsupported
            || plan.project.config.silences(it.code, &it.file)
            || named.insert(it.message.clone())
    });
    findings.extend(other_findings(plan));
    finish(plan, findings, with_suggestions)
}

/// What concerns the file at this path of the site, and what concerns no page at all.
pub(crate) fn diagnostics_for(plan: &Plan, path: &str) -> Vec<Diagnostic> {
    let file = plan.routes.item(path).and_then(|item| item.source());
    let mut findings = other_findings(plan);
    findings.extend(
        file.and_then(|file| Some(page_findings(plan, file, plan.page(file)?)))
            .unwrap_or_default(),
    );
    finish(plan, findings, MAX_SUGGESTIONS)
}

fn finish(plan: &Plan, mut findings: Vec<Finding>, with_suggestions: usize) -> Vec<Diagnostic> {
    let config = &plan.project.config;
    findings.retain(|Finding { diagnostic, .. }| {
        diagnostic.is_error() || !config.silences(diagnostic.code, &diagnostic.file)
    });
    findings.sort_by(|a, b| a.diagnostic.cmp(&b.diagnostic));
    findings.dedup_by(|a, b| a.diagnostic == b.diagnostic);
    findings
        .par_iter_mut()
        .take(with_suggestions.min(MAX_SUGGESTIONS))
        .for_each(|finding| {
            if let Some((folder, link, destination, fault)) = &finding.link {
                finding.diagnostic.help = suggest::help(plan, *folder, link, destination, fault);
            }
        });
    findings
        .into_iter()
        .map(|finding| finding.diagnostic)
        .collect()
}

fn page_findings<'a>(plan: &'a Plan, file: NodeId, page: &'a Page) -> Vec<Finding<'a>> {
    let document = page.document();
    let template = document
        .front_matter
        .template
        .as_ref()
        .filter(|name| !plan.theme.has_template(name));
    let no_template = template.map(|name| {
        // In another tool's project it names a template of that tool's theme.
        let docs = plan.content.tools.docs_for(&plan.tree.store_path(file));
        Problem::new(
            docs.map_or(Code::FrontMatter, |_| Code::Unsupported),
            Position::START,
            format!("the theme has no template `{name}`"),
        )
    });
    let mut findings = warnings(plan, file, document.problems.iter().chain(&no_template));
    let origin = Origin {
        file: Some(file),
        ..plan.origin("")
    };
    let is_inlined = |link: &Link, to: &Destination| {
        let has_data = |image| {
            plan.content
                .attachments
                .get(image)
                .is_some_and(|image| image.data_url.is_some())
        };
        link.kind == LinkKind::Image && matches!(to, Destination::Node(image) if has_data(image))
    };
    let links = page.links().filter(|&(link, to)| !is_inlined(link, to));
    findings
        .extend(links.filter_map(|(link, destination)| {
            link_finding(plan, &origin, file, link, destination)
        }));
    findings
}

fn other_findings(plan: &Plan) -> Vec<Finding<'_>> {
    let (content, origin) = (&plan.content, plan.origin(""));
    let ready = [
        &plan.project.config.warnings,
        &content.tools.notes,
        &plan.tree.diagnostics,
        &content.diagnostics,
        &plan.routes.warnings,
        &plan.theme.warnings,
        &files::unused_copy_patterns(plan),
        &files::cleaned_images(plan),
    ];
    let mut findings: Vec<_> = ready
        .into_iter()
        .flatten()
        .map(|diagnostic| Finding {
            diagnostic: diagnostic.clone(),
            link: None,
        })
        .collect();
    for (&file, attachment) in &content.attachments {
        findings.extend(warnings(plan, file, &attachment.problem));
    }
    for (&folder, navbar) in content.navbars.iter().chain(&content.footers) {
        findings.extend(warnings(plan, navbar.file, &navbar.parsed.body.problems));
        findings.extend(navbar.links().filter_map(|link| {
            link_finding(
                plan,
                &origin,
                navbar.file,
                link,
                navbar.destination(link, folder)?,
            )
        }));
    }
    for (folder, outline) in content.all_outlines() {
        findings.extend(outline.entries.iter().filter_map(|(item, destination)| {
            finding_in(
                plan,
                &origin,
                item.file.as_ref()?,
                folder,
                item.link.as_ref()?,
                destination.as_ref()?,
            )
        }));
    }
    findings.extend(
        plan.project
            .config
            .links()
            .filter_map(|SettingLink { file, link }| {
                finding_in(
                    plan,
                    &origin,
                    file,
                    NodeId::ROOT,
                    link,
                    content.setting_links.get(&link.url)?,
                )
            }),
    );
    findings
}

fn warnings<'a>(
    plan: &Plan,
    file: NodeId,
    problems: impl IntoIterator<Item = &'a Problem>,
) -> Vec<Finding<'static>> {
    let warning = |problem: &Problem| Finding {
        diagnostic: problem.clone().warning_in(&plan.tree.shown(file)),
        link: None,
    };
    problems.into_iter().map(warning).collect()
}

fn link_finding<'a>(
    plan: &Plan,
    origin: &Origin,
    file: NodeId,
    link: &'a Link,
    destination: &'a Destination,
) -> Option<Finding<'a>> {
    plan.href(origin, link, destination).fault?;
    finding_in(
        plan,
        origin,
        &plan.tree.shown(file),
        plan.tree.parent(file),
        link,
        destination,
    )
}

/// For a link that stands in the file of this name, and starts at `folder`.
fn finding_in<'a>(
    plan: &Plan,
    origin: &Origin,
    file: &str,
    folder: NodeId,
    link: &'a Link,
    destination: &'a Destination,
) -> Option<Finding<'a>> {
    let fault = plan.href(origin, link, destination).fault?;
    let url = LocalUrl::split(&link.url);
    let (path, fragment) = (shortened(url.path), shortened(url.fragment));
    let (code, message) = match fault {
        Fault::Beyond => return None,
        Fault::Missing if link.kind == LinkKind::Hyperlink => {
            (Code::BrokenLink, format!("`{path}` does not exist"))
        }
        Fault::Missing => (Code::MissingImage, format!("`{path}` does not exist")),
        Fault::Unpublished(reason) => (
            Code::UnpublishedFile,
            format!("`{path}` is not published: {reason}"),
        ),
        Fault::NoAnchor(page) if Some(page) == origin.file => (
            Code::BrokenAnchor,
            format!("this page has no anchor `#{fragment}`"),
        ),
        Fault::NoAnchor(_) => (
            Code::BrokenAnchor,
            format!("`{path}` has no anchor `#{fragment}`"),
        ),
        Fault::NoLine { line_count } => (
            Code::BrokenAnchor,
            format!("`{path}` ends at line {line_count}, before `#{fragment}`"),
        ),
    };
    let diagnostic = link.problem(code, message).warning_in(file);
    Some(Finding {
        diagnostic,
        link: Some((folder, link, destination, fault)),
    })
}

/// A message stays readable, and many links that share one long reference stay small.
fn shortened(text: &str) -> String {
    const MAX_QUOTED_BYTES: usize = 300;
    let kept = &text[..text.floor_char_boundary(MAX_QUOTED_BYTES)];
    if kept.len() < text.len() {
        format!("{kept}…")
    } else {
        kept.to_owned()
    }
}
