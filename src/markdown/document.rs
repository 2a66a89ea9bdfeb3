//! A parsed page: what the site needs to know of it, and HTML that waits only for its local URLs.

use std::ops::{Deref, DerefMut, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::FrontMatter;
use super::anchors::{self, Anchors};
use super::url;
use crate::diagnostic::{Code, Position, Problem};
use crate::escape::push_text;

/// It lacks the long [`Texts`], which a site keeps apart from it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Document {
    /// From the front matter, else from a heading.
    pub title: Option<String>,
    /// The start of the first paragraph of prose.
    pub summary: Option<String>,
    pub front_matter: FrontMatter,
    pub headings: Vec<Heading>,
    pub has_toc: bool,
    /// Whether one of `headings` serves as the title.
    pub has_title_heading: bool,
    /// The author's URLs that have no scheme and no host, in the order of the HTML.
    pub links: Vec<Link>,
    pub problems: Vec<Problem>,
    /// The paths that includes asked for, whether or not a file was there.
    pub included: Vec<String>,
    pub(super) anchors: Anchors,
    pub(super) slots: Vec<Slot>,
}

#[derive(Debug, Default)]
pub(crate) struct Texts {
    pub html: String,
    /// Prose and code without the headings, a block to a line.
    pub text: String,
    /// The Markdown after the front matter, with includes and variables filled in, if that changed it.
    pub expanded: Option<String>,
}

/// What parsing gives.
#[derive(Debug, Default)]
pub(crate) struct WholeDocument {
    pub document: Document,
    pub texts: Texts,
}

impl WholeDocument {
    pub(crate) fn write_html<Fault>(
        &self,
        out: &mut String,
        resolve: impl FnMut(&Link) -> Href<Fault>,
    ) {
        self.fill_slots(&self.texts.html, out, resolve);
    }
}

impl Deref for WholeDocument {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

impl DerefMut for WholeDocument {
    fn deref_mut(&mut self) -> &mut Document {
        &mut self.document
    }
}

impl Texts {
    pub(crate) fn shrunk(mut self) -> Texts {
        self.html.shrink_to_fit();
        self.text.shrink_to_fit();
        self
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Heading {
    pub level: u8,
    pub id: String,
    pub text: String,
    /// Where the heading's section starts in [`Texts::text`].
    pub text_offset: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Link {
    /// As written, with entities and backslashes undone.
    pub url: String,
    pub kind: LinkKind,
    pub naming: Naming,
    pub position: Position,
    /// The included file that `position` is in.
    #[serde(with = "crate::diagnostic::shared_name")]
    pub file: Option<Arc<str>>,
}

impl Link {
    /// A finding at the link, in whichever file it was written.
    pub(crate) fn problem(&self, code: Code, message: String) -> Problem {
        Problem {
            file: self.file.clone(),
            ..Problem::new(code, self.position, message)
        }
    }

    pub(crate) fn new(url: String, kind: LinkKind, position: Position) -> Link {
        Link {
            url,
            kind,
            naming: Naming::Url,
            position,
            file: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LinkKind {
    Hyperlink,
    Image,
    /// Anything else that a page embeds: video, audio, a frame.
    Media,
}

/// How a link names what it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Naming {
    Url,
    /// By a page's name, in double brackets.
    Wiki,
    /// Likewise, and it is no link unless it is given a URL.
    WikiOrText,
}

/// What a link becomes.
pub(crate) struct Href<Fault = ()> {
    /// `None` leaves the URL as it was written.
    pub url: Option<String>,
    /// With one, the link's element gets the class `md-broken`.
    pub fault: Option<Fault>,
}

impl<Fault> Href<Fault> {
    pub(crate) const AS_WRITTEN: Self = Href {
        url: None,
        fault: None,
    };

    pub(crate) fn url(url: String) -> Self {
        Href {
            url: Some(url),
            fault: None,
        }
    }

    pub(crate) fn to(url: String, fragment: &str) -> Self {
        Href::url(if fragment.is_empty() {
            url
        } else {
            format!("{url}#{fragment}")
        })
    }

    pub(crate) fn broken(fault: Fault) -> Self {
        Href::AS_WRITTEN.with_fault(fault)
    }

    pub(crate) fn with_fault(self, fault: Fault) -> Self {
        Href {
            fault: Some(fault),
            ..self
        }
    }
}

/// The gaps in one start tag.
#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Slot {
    /// The URL of the next link.
    Url(usize),
    /// Comes before the slots of a link that may be none: its whole element, and the text in its place.
    Optional(Range<usize>, String),
    /// The tag's `class` attribute with its leading space, or the empty place for one.
    Class(Range<usize>),
}

impl Document {
    /// Whether `#name` leads somewhere on the page.
    pub(crate) fn has_anchor(&self, name: &str) -> bool {
        self.anchors.contains(anchors::unreserved(name).as_ref())
    }

    /// The page's anchors, in no fixed order.
    pub(crate) fn anchors(&self) -> impl Iterator<Item = &str> {
        self.anchors.iter().map(String::as_str)
    }

    /// Appends the page's `html`, asking `resolve` about each of `links` in order.
    pub(crate) fn fill_slots<Fault>(
        &self,
        html: &str,
        out: &mut String,
        mut resolve: impl FnMut(&Link) -> Href<Fault>,
    ) {
        out.reserve(html.len() + 32 * self.links.len());
        let mut links = self.links.iter();
        let (mut done, mut is_broken) = (0, false);
        let mut optional = None;
        for slot in &self.slots {
            match slot {
                Slot::Optional(element, text) => optional = Some((element, text)),
                Slot::Url(at) => {
                    let Some(link) = links.next() else { continue };
                    let target = resolve(link);
                    if let Some((element, text)) = optional.take()
                        && target.url.is_none()
                    {
                        out.push_str(&html[done..element.start]);
                        push_text(out, text);
                        done = element.end;
                        continue;
                    }
                    out.push_str(&html[done..*at]);
                    done = *at;
                    is_broken |= target.fault.is_some();
                    match (target.url, target.fault) {
                        (Some(url), _) => push_target(out, &url, link.kind),
                        (None, None) => push_target(out, &link.url, link.kind),
                        (None, Some(_)) => url::push(out, &link.url),
                    }
                }
                Slot::Class(class) if is_broken => {
                    out.push_str(&html[done..class.start]);
                    match html[class.clone()].strip_suffix('"') {
                        Some(classes) => out.extend([classes, " md-broken\""]),
                        None => out.push_str(" class=\"md-broken\""),
                    }
                    (done, is_broken) = (class.end, false);
                }
                Slot::Class(_) => {}
            }
        }
        out.push_str(&html[done..]);
    }
}

/// A link follows an anchor that had to give up its reserved name.
fn push_target(out: &mut String, target: &str, kind: LinkKind) {
    match target.split_once('#') {
        Some((path, fragment)) if kind == LinkKind::Hyperlink && url::is_local(target) => {
            url::push(out, path);
            out.push('#');
            url::push(out, &anchors::unreserved(fragment));
        }
        _ => url::push(out, target),
    }
}
