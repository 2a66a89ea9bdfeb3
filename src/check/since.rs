//! What a change breaks: the warnings that are new, and the URLs and anchors that are gone.

use std::hash::BuildHasher;

use foldhash::HashMap;

use crate::content::{Destination, Page};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::encoding;
use crate::git::{Pieces, pair_by_likeness};
use crate::markdown::{Document, Heading};
use crate::paths;
use crate::plan::{Item, Plan};
use crate::source::NodeId;

/// Of the findings `now` in `new`, those that `old` did not have, and what outside links have lost.
pub(crate) fn since(old: &Plan, new: &Plan, now: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let change = Change {
        old,
        new,
        moved_to: moves(old, new),
    };
    let mut found = change.new_among(now);
    let config = &new.project.config;
    let losses = change.losses().into_iter();
    found.extend(losses.filter(|loss| !config.silences(loss.code, &loss.file)));
    found.sort();
    found.dedup();
    found
}

struct Change<'a> {
    old: &'a Plan,
    new: &'a Plan,
    /// The new name of each page that moved, by its old one, as diagnostics have them.
    moved_to: HashMap<String, String>,
}

impl Change<'_> {
    /// An error is always kept, since it means that something is missing from the site.
    fn new_among(&self, mut now: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let before = super::diagnostics(self.old, 0);
        let mut before: Vec<&Diagnostic> = before.iter().collect();
        // Of several equal warnings, the old ones are those on lines that read the same.
        for compares_lines in [true, false] {
            let mut lines = compares_lines.then(|| Lines::of(self.old));
            let mut unmatched: HashMap<_, Vec<&Diagnostic>> = HashMap::default();
            for old in before {
                let file = self.moved_to.get(&old.file);
                let kind = kind_of(old, file.unwrap_or(&old.file), lines.as_mut());
                unmatched.entry(kind).or_default().push(old);
            }
            let mut lines = compares_lines.then(|| Lines::of(self.new));
            now.retain(|new| {
                let equals = unmatched.get_mut(&kind_of(new, &new.file, lines.as_mut()));
                new.is_error() || equals.and_then(Vec::pop).is_none()
            });
            before = unmatched.into_values().flatten().collect();
            before.sort();
        }
        now
    }

    fn losses(&self) -> Vec<Diagnostic> {
        let mut losses = Vec::new();
        for (path, &was) in &self.old.routes.items {
            let old_file = match was {
                Item::Page(_) | Item::RedirectTo(_) | Item::Redirect(_) => {
                    page_behind(self.old, was).unwrap_or(NodeId::ROOT)
                }
                _ => continue,
            };
            let Some(is) = self.new.routes.item(path) else {
                losses.push(self.lost_url(path, old_file));
                continue;
            };
            if let (Item::Page(_), Some(old_page)) = (was, self.old.page(old_file))
                && let Some(node) = page_behind(self.new, is)
            {
                let file = match self.new.page(node) {
                    Some(_) => self.new.tree.shown(node),
                    None => self.old.tree.shown(old_file),
                };
                let document = self.new.page(node).map(Page::document);
                let lost = lost_anchors(path, old_page.document(), document).into_iter();
                losses.extend(lost.map(|problem| problem.warning_in(&file)));
            }
        }
        losses
    }

    fn lost_url(&self, path: &str, old_file: NodeId) -> Diagnostic {
        let old_file = self.old.tree.shown(old_file);
        let remaining = page_named(self.new, &old_file).map(|_| &old_file);
        let heir = self.moved_to.get(&old_file).or(remaining);
        let help = format!(
            "put `redirect_from: [{}]` in the front matter of {}",
            serde_json::Value::from(path.replace('%', "%25")),
            heir.map_or("the page that takes its place".to_owned(), |file| format!(
                "`{file}`"
            )),
        );
        let message = format!("links to `{path}` no longer lead to a page");
        Problem::new(Code::LostUrl, Position::START, message)
            .with_help(help)
            .warning_in(heir.unwrap_or(&old_file))
    }
}

/// The page or folder that a reader of this file ends up at, if it lies in the site.
fn page_behind(plan: &Plan, item: Item) -> Option<NodeId> {
    let node = match item {
        Item::Page(node) | Item::RedirectTo(node) | Item::Listing(node) => node,
        Item::Redirect(number) => {
            let url = &plan.project.config.redirects[number].to.link.url;
            match plan.content.setting_links.get(url)? {
                // With a fragment of its own, it leads every link to the place that its author chose.
                Destination::Node(node) if !url.contains('#') => *node,
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(plan.routes.shown_for(node))
}

/// The page that diagnostics call `name`.
fn page_named(plan: &Plan, name: &str) -> Option<NodeId> {
    let file = plan
        .tree
        .find(paths::below(&plan.tree.shown(NodeId::ROOT), name)?)?;
    plan.page(file).map(|_| file)
}

fn lost_anchors(path: &str, old: &Document, new: Option<&Document>) -> Vec<Problem> {
    let is_kept = |heading: &Heading| new.is_some_and(|new| new.has_anchor(&heading.id));
    let later = new.map_or(&[][..], |new| &new.headings);
    let places: HashMap<&str, usize> = later.iter().map(|it| &*it.id).zip(0..).collect();
    // Links from other forges spell a heading's anchor in other ways, which it has too.
    let mut spellings: HashMap<String, Vec<&str>> = HashMap::default();
    for anchor in old
        .anchors()
        .filter(|it| !new.is_some_and(|new| new.has_anchor(it)))
    {
        spellings
            .entry(letters_of(anchor))
            .or_default()
            .push(anchor);
    }
    let (mut problems, mut next) = (Vec::new(), 0);
    for heading in old.headings.iter().filter(|it| !it.id.is_empty()) {
        if is_kept(heading) {
            next = places.get(&*heading.id).map_or(next, |at| at + 1);
            continue;
        }
        // A heading that is new and stands in the same place is the old one, reworded.
        let heir = later.get(next).filter(|it| !old.has_anchor(&it.id));
        next += usize::from(heir.is_some());
        let place = heir.map_or("where its text is now".to_owned(), |heir| {
            format!("above the heading `{}`", heir.text)
        });
        let id = &heading.id;
        let message = format!(
            "links to `{path}#{id}` no longer lead to `{}`",
            heading.text
        );
        let problem = Problem::new(Code::LostAnchor, Position::START, message);
        let mut ids = spellings
            .remove(&letters_of(id))
            .unwrap_or_else(|| vec![id]);
        ids.sort_unstable();
        let anchors = ids.join("\"></a><a id=\"");
        problems.push(problem.with_help(format!("put `<a id=\"{anchors}\"></a>` {place}")));
    }
    problems
}

fn letters_of(anchor: &str) -> String {
    let letters = anchor.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// Compares the texts themselves, so that a move counts before it is committed.
fn moves(old: &Plan, new: &Plan) -> HashMap<String, String> {
    let only_in = |plan: &Plan, other: &Plan| -> Vec<(String, NodeId)> {
        let files = plan.content.pages.keys();
        let named = files.map(|&file| (plan.tree.shown(file), file));
        (named.filter(|(name, _)| page_named(other, name).is_none())).collect()
    };
    let (gone, added) = (only_in(old, new), only_in(new, old));
    let [gone, added] = [(old, &gone), (new, &added)].map(|(plan, files)| {
        let text = |file| Pieces::of(&plan.tree.read(file).unwrap_or_default());
        Vec::from_iter(
            files
                .iter()
                .map(|(name, file)| (name.as_str(), text(*file))),
        )
    });
    let pairs = pair_by_likeness(&gone, &added).into_iter();
    (pairs.map(|(to, from)| (from.to_owned(), to.to_owned()))).collect()
}

/// All of a diagnostic that stays when its line moves. A number outside quotes may be a line's.
fn kind_of(
    diagnostic: &Diagnostic,
    file: &str,
    lines: Option<&mut Lines>,
) -> (String, Code, String, Option<u64>) {
    let mut is_quoted = false;
    let mut message = diagnostic.message.clone();
    message.retain(|c| {
        is_quoted ^= c == '`';
        is_quoted || !c.is_ascii_digit()
    });
    let line = lines.and_then(|lines| lines.hash_at(diagnostic));
    (file.to_owned(), diagnostic.code, message, line)
}

/// The lines of the file that was last asked about. Diagnostics come sorted by file.
struct Lines<'a> {
    plan: &'a Plan,
    file: String,
    hashes: Vec<u64>,
}

impl<'a> Lines<'a> {
    fn of(plan: &'a Plan) -> Lines<'a> {
        Lines {
            plan,
            file: String::new(),
            hashes: Vec::new(),
        }
    }

    fn hash_at(&mut self, diagnostic: &Diagnostic) -> Option<u64> {
        if self.file != diagnostic.file {
            let page = page_named(self.plan, &diagnostic.file);
            let bytes = page.and_then(|page| self.plan.tree.read(page).ok());
            let text = encoding::decode(bytes.unwrap_or_default()).text;
            let hash = |line: &str| foldhash::fast::FixedState::default().hash_one(line.trim());
            self.hashes = text.lines().map(hash).collect();
            self.file.clone_from(&diagnostic.file);
        }
        let line = diagnostic.position.line as usize;
        self.hashes.get(line.checked_sub(1)?).copied()
    }
}
