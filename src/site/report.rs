//! The site's diagnostics, with a suggestion wherever a near miss exists.

use rayon::prelude::*;

use super::Site;
use super::documents::Page;
use super::href::{Fault, Origin};
use super::resolve::{Destination, LocalUrl, percent_decoded};
use crate::diagnostic::{Code, Diagnostic, Position, Problem, closest};
use crate::escape::push_url_path;
use crate::markdown::{Link, LinkKind};
use crate::paths;
use crate::source::NodeId;

/// These bound the work for suggestions, which would otherwise grow with broken links times names.
const MAX_SUGGESTIONS: usize = 1000;
const MAX_CANDIDATES: usize = 1000;

/// A diagnostic, and for a link what is needed to suggest a better one.
struct Finding<'a> {
    diagnostic: Diagnostic,
    link: Option<(NodeId, &'a Link, &'a Destination, Fault)>,
}

impl Site {
    /// By file, then position. Only the first `with_suggestions` get a "did you mean".
    pub(crate) fn diagnostics(&self, with_suggestions: usize) -> Vec<Diagnostic> {
        let mut findings: Vec<Finding> = self
            .content
            .pages
            .par_iter()
            .flat_map_iter(|(&file, page)| self.page_findings(file, page))
            .collect();
        findings.extend(self.other_findings());
        self.finish(findings, with_suggestions)
    }

    /// What concerns the file at this path of the site, and what concerns no page at all.
    pub(crate) fn diagnostics_for(&self, path: &str) -> Vec<Diagnostic> {
        let file = self.routes.items.get(path).and_then(|item| item.source());
        let mut findings = self.other_findings();
        findings.extend(
            file.and_then(|file| Some(self.page_findings(file, self.page(file)?)))
                .unwrap_or_default(),
        );
        self.finish(findings, MAX_SUGGESTIONS)
    }

    fn finish(&self, mut findings: Vec<Finding>, with_suggestions: usize) -> Vec<Diagnostic> {
        let config = &self.project.config;
        findings.retain(|Finding { diagnostic, .. }| {
            diagnostic.is_error() || !config.silences(diagnostic.code, &diagnostic.file)
        });
        findings.sort_by(|a, b| a.diagnostic.cmp(&b.diagnostic));
        findings.dedup_by(|a, b| a.diagnostic == b.diagnostic);
        findings
            .par_iter_mut()
            .take(with_suggestions.min(MAX_SUGGESTIONS))
            .for_each(|finding| {
                if let Some((file, link, destination, fault)) = &finding.link {
                    finding.diagnostic.help = self.help(*file, link, destination, fault);
                }
            });
        findings
            .into_iter()
            .map(|finding| finding.diagnostic)
            .collect()
    }

    fn page_findings<'a>(&'a self, file: NodeId, page: &'a Page) -> Vec<Finding<'a>> {
        let document = page.document();
        let template = document
            .front_matter
            .template
            .as_ref()
            .filter(|name| !self.theme.has_template(name));
        let no_template = template.map(|name| {
            Problem::new(
                Code::FrontMatter,
                Position::START,
                format!("the theme has no template `{name}`"),
            )
        });
        let mut findings = self.warnings(file, document.problems.iter().chain(&no_template));
        let origin = Origin {
            file: Some(file),
            ..Origin::page("")
        };
        let is_inlined = |link: &Link, to: &Destination| {
            let has_data = |image| {
                self.content
                    .attachments
                    .get(image)
                    .is_some_and(|image| image.data_url.is_some())
            };
            link.kind == LinkKind::Image
                && matches!(to, Destination::Node(image) if has_data(image))
        };
        let links = page.links().filter(|&(link, to)| !is_inlined(link, to));
        findings.extend(
            links.filter_map(|(link, destination)| {
                self.link_finding(&origin, file, link, destination)
            }),
        );
        findings
    }

    fn other_findings(&self) -> Vec<Finding<'_>> {
        let (content, origin) = (&self.content, Origin::page(""));
        let ready = [
            &self.project.config.warnings,
            &self.tree.diagnostics,
            &content.diagnostics,
            &self.routes.warnings,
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
            findings.extend(self.warnings(file, &attachment.problem));
        }
        for (&folder, navbar) in &content.navbars {
            findings.extend(self.warnings(navbar.file, &navbar.parsed.body.problems));
            findings.extend(navbar.links().filter_map(|link| {
                self.link_finding(
                    &origin,
                    navbar.file,
                    link,
                    navbar.destination(link, folder)?,
                )
            }));
        }
        for summary in content.summaries.values() {
            findings.extend(self.warnings(summary.file, &summary.problems));
            findings.extend(
                summary
                    .links()
                    .filter_map(|(link, to)| self.link_finding(&origin, summary.file, link, to)),
            );
        }
        findings
    }

    fn warnings<'a>(
        &self,
        file: NodeId,
        problems: impl IntoIterator<Item = &'a Problem>,
    ) -> Vec<Finding<'static>> {
        let warning = |problem: &Problem| Finding {
            diagnostic: problem.clone().warning_in(self.tree.path(file)),
            link: None,
        };
        problems.into_iter().map(warning).collect()
    }

    fn link_finding<'a>(
        &self,
        origin: &Origin,
        file: NodeId,
        link: &'a Link,
        destination: &'a Destination,
    ) -> Option<Finding<'a>> {
        let fault = self.href(origin, link, destination).fault?;
        let url = LocalUrl::split(&link.url);
        let (path, fragment) = (shortened(url.path), shortened(url.fragment));
        let (code, message) = match fault {
            Fault::Missing if link.kind == LinkKind::Hyperlink => {
                (Code::BrokenLink, format!("`{path}` does not exist"))
            }
            Fault::Missing => (Code::MissingImage, format!("`{path}` does not exist")),
            Fault::Unpublished(reason) => (
                Code::UnpublishedFile,
                format!("`{path}` is not published: {reason}"),
            ),
            Fault::NoAnchor(page) if page == file => (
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
        let diagnostic =
            Problem::new(code, link.position, message).warning_in(self.tree.path(file));
        Some(Finding {
            diagnostic,
            link: Some((file, link, destination, fault)),
        })
    }

    fn help(
        &self,
        file: NodeId,
        link: &Link,
        destination: &Destination,
        fault: &Fault,
    ) -> Option<String> {
        let url = LocalUrl::split(&link.url);
        let suggestion = match (fault, destination) {
            (Fault::NoAnchor(page), _) => {
                let anchors = self.page(*page)?.document().anchors().take(MAX_CANDIDATES);
                format!("#{}", closest(&percent_decoded(url.fragment), anchors)?)
            }
            (Fault::Missing, Destination::Missing { folder, name }) => {
                self.better_url(file, link, *folder, name)?
            }
            (Fault::Unpublished(_), _) if self.project.repository.is_none() => {
                return Some(
                    "with `repository` set in mdtiles.yaml, the link would lead to the forge"
                        .to_owned(),
                );
            }
            _ => return None,
        };
        Some(format!("did you mean `{suggestion}`?"))
    }

    fn better_url(&self, file: NodeId, link: &Link, folder: NodeId, name: &str) -> Option<String> {
        let written = percent_decoded(LocalUrl::split(&link.url).path);
        let own_folder = self.tree.path(self.tree.parent(file));
        let exists =
            |start: &str, path: &str| self.tree.find(&paths::follow(start, path).0).is_some();
        // A `#` or `?` in the name, a path from Windows, one meant from the top, or an address without its scheme.
        if written != link.url && exists(own_folder, &link.url) {
            let mut encoded = String::new();
            push_url_path(&mut encoded, &link.url);
            return Some(encoded);
        } else if written.contains('\\') {
            return Some(written.replace('\\', "/"));
        } else if !written.starts_with(['/', '.']) && exists("", &written) {
            return Some(format!("/{written}"));
        } else if written.starts_with("www.") {
            return Some(format!("https://{}", link.url));
        }
        let siblings = self
            .tree
            .children(folder)
            .filter(|&child| self.tree.is_file(child) || self.tree.is_folder(child));
        let names = || {
            siblings
                .clone()
                .take(MAX_CANDIDATES)
                .map(|child| self.tree.name(child))
        };
        let right = closest(name, names())
            .or_else(|| closest(name, names().filter_map(paths::markdown_stem)))?;
        let parts: Vec<&str> = written
            .split('/')
            .map(|part| if part == name { right } else { part })
            .collect();
        Some(parts.join("/"))
    }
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
