//! One page as a part of the print page: its ids made unique, and its links led within.

use std::ops::Range;

use foldhash::HashMap;

use super::places::{self, Role};
use crate::content::percent_decoded;
use crate::plan::{Origin, Plan};
use crate::render::page::write_document;
use crate::source::NodeId;

/// Ids that start like this are made by mdtiles, for footnotes and diagrams.
const OWN_PREFIX: &str = "md-";

/// Each id that is in use, with the last number that its twins were given.
pub(super) type Ids = HashMap<String, usize>;

pub(super) struct Chapter {
    pub file: NodeId,
    number: usize,
    html: String,
    places: Vec<(Role, Range<usize>)>,
    /// By each id of the page, the number that follows it here, or 0.
    suffixes: HashMap<String, usize>,
}

impl Chapter {
    pub(super) fn new(plan: &Plan, origin: &Origin, file: NodeId, number: usize) -> Chapter {
        let mut html = String::new();
        write_document(plan, origin, file, &mut html);
        Chapter {
            file,
            number,
            places: places::find(&html),
            html,
            suffixes: HashMap::default(),
        }
    }

    pub(super) fn id(&self) -> String {
        format!("{OWN_PREFIX}page-{}", self.number)
    }

    /// The first page with an id keeps it, as in mdBook, and later ones number theirs.
    pub(super) fn claim_ids(&mut self, ids: &mut Ids) {
        for (role, range) in self.places.iter_mut().filter(|(role, _)| *role == Role::Id) {
            let id = unescaped(&self.html[range.clone()]);
            if self.suffixes.contains_key(&id) {
                *role = Role::RepeatedId;
                continue;
            }
            let (mut name, mut suffix) = (id.clone(), 0);
            while !id.starts_with(OWN_PREFIX) && ids.contains_key(&name) {
                let last = ids.entry(id.clone()).or_default();
                *last += 1;
                (name, suffix) = (format!("{id}-{last}"), *last);
            }
            ids.insert(name, 0);
            self.suffixes.insert(id, suffix);
        }
    }

    /// `by_url` has each chapter under the URL that leads from the print page to its own.
    pub(super) fn write(&self, by_url: &HashMap<String, &Chapter>, out: &mut String) {
        let mut done = 0;
        for (role, range) in &self.places {
            let written = &self.html[range.clone()];
            let changed = match role {
                Role::Id | Role::Reference => self.renamed(written, &unescaped(written)),
                Role::RepeatedId => Some(format!("{}-at-{}", self.id(), range.start)),
                Role::Link => self.link(written, by_url),
                Role::Fold => Some(" open".to_owned()),
            };
            if let Some(changed) = changed {
                out.extend([&self.html[done..range.start], &changed]);
                done = range.end;
            }
        }
        out.push_str(&self.html[done..]);
    }

    /// What becomes of `id`, which is spelled `written`, if the page has it.
    fn renamed(&self, written: &str, id: &str) -> Option<String> {
        // A diagram's styles look at how its ids end, so ours change at the start.
        Some(
            match (self.suffixes.get(id)?, written.strip_prefix(OWN_PREFIX)) {
                (_, Some(rest)) => format!("{}-{rest}", self.id()),
                (0, None) => written.to_owned(),
                (suffix, None) => format!("{written}-{suffix}"),
            },
        )
    }

    fn link(&self, url: &str, by_url: &HashMap<String, &Chapter>) -> Option<String> {
        let (page, fragment) = url.split_once('#').unwrap_or((url, ""));
        let chapter = match page.split('?').next() {
            Some("") | None => self,
            Some(page) => by_url.get(page)?,
        };
        let id = unescaped(fragment);
        let anchor = (chapter.renamed(fragment, &percent_decoded(&id)))
            .or_else(|| chapter.renamed(fragment, &id))
            .unwrap_or_else(|| chapter.id());
        Some(format!("#{anchor}"))
    }
}

/// Undoes the escapes that mdtiles writes in an attribute.
fn unescaped(value: &str) -> String {
    const ESCAPES: [(&str, &str); 4] = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    let escapes = ESCAPES.iter().filter(|_| value.contains('&'));
    escapes.fold(value.to_owned(), |value, (escape, sign)| {
        value.replace(escape, sign)
    })
}
