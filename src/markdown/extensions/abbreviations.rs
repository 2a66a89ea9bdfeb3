//! `*[HTML]: Hypertext Markup Language`, which explains each `HTML` on the page.

use foldhash::HashMap;

use super::Definition;
use crate::diagnostic::Code;
use crate::markdown::Flavor::{Jekyll, Mkdocs};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::markers::{Line, Marker, Recognizer};
use crate::markdown::node::{Kind, Node, Nodes, Tag, take_all};

pub(super) const DEFINITION: Definition = Definition {
    marker: Some(Recognizer {
        first: b'*',
        recognize,
    }),
    before_html: Some(take_definitions),
    after_inline: Some(explain),
    ..Definition::new("abbreviations", &[Mkdocs, Jekyll])
};

const MAX_TERM_BYTES: usize = 64;
/// Each use repeats the explanation.
const MAX_EXPLAINED_BYTES: usize = 4 << 20;

fn recognize(line: &Line) -> Option<Marker> {
    let (term, rest) = line.content.strip_prefix("*[")?.split_once(']')?;
    let (term, meaning) = (term.trim(), rest.trim_start().strip_prefix(':')?.trim());
    let is_definition = (1..=MAX_TERM_BYTES).contains(&term.len()) && !meaning.is_empty();
    is_definition.then(|| Marker::Abbreviation(term.into(), meaning.into()))
}

fn take_definitions<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    nodes.retain_mut(|node| {
        if let Kind::Marker(marker) = &mut node.kind
            && let Marker::Abbreviation(term, meaning) = &mut **marker
        {
            let definition = (std::mem::take(term), std::mem::take(meaning));
            context.abbreviations.push(definition);
            return false;
        }
        true
    });
}

struct Glossary {
    meanings: HashMap<String, String>,
    /// By a term's first byte, a bit for each length less one.
    lengths: [u64; 256],
}

impl Glossary {
    /// The last definition of a term holds, and `""` takes it back.
    fn new(definitions: Vec<(String, String)>) -> Glossary {
        let mut meanings: HashMap<_, _> = definitions.into_iter().collect();
        meanings.retain(|_, meaning| !matches!(meaning.as_str(), "\"\"" | "''"));
        let mut lengths = [0; 256];
        for term in meanings.keys() {
            lengths[usize::from(term.as_bytes()[0])] |= 1 << (term.len() - 1);
        }
        Glossary { meanings, lengths }
    }

    /// The length and the meaning of the longest term that is whole words at `at`.
    fn find(&self, text: &str, at: usize) -> Option<(usize, &str)> {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let lengths = self.lengths[usize::from(text.as_bytes()[at])];
        if lengths == 0 || text[..at].ends_with(is_word) {
            return None;
        }
        let mut candidates = (1..=MAX_TERM_BYTES)
            .rev()
            .filter(|it| lengths >> (it - 1) & 1 == 1);
        candidates.find_map(|length| {
            let meaning = self.meanings.get(text.get(at..at + length)?)?;
            (!text[at + length..].starts_with(is_word)).then_some((length, meaning.as_str()))
        })
    }
}

fn explain<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if context.abbreviations.is_empty() {
        return;
    }
    let glossary = Glossary::new(std::mem::take(&mut context.abbreviations));
    let (source, mut explained) = (context.source, 0);
    for node in take_all(nodes) {
        let Kind::Text(text) = node.kind else {
            nodes.push(node);
            continue;
        };
        let mut done = node.start;
        for at in 0..text.len() {
            let start = node.start + at;
            let is_free = start >= done && explained <= MAX_EXPLAINED_BYTES;
            let Some((length, meaning)) = glossary.find(text, at).filter(|_| is_free) else {
                continue;
            };
            let range = start..start + length;
            let tag = Tag::new(Element::Abbr).with("title", meaning.to_owned());
            nodes.extend([
                Node::text(source, done..start),
                Kind::Open(tag).at(range.clone()),
                Node::text(source, range.clone()),
                Kind::Close(Element::Abbr).at(range.clone()),
            ]);
            (done, explained) = (range.end, explained + meaning.len());
            if explained > MAX_EXPLAINED_BYTES {
                let message = format!(
                    "abbreviations past {MAX_EXPLAINED_BYTES} bytes of explanations have none (MAX_EXPLAINED_BYTES)"
                );
                context.warn(Code::Limit, start, message, "split the page");
            }
        }
        nodes.push(Node::text(source, done..node.end));
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn the_longest_whole_term_is_explained() {
        assert_eq!(
            mkdocs("É B, É, ÉB `É` C\n*[É]: <a>\n*[É B]: b\n*[C]: c\n*[C]: ''"),
            "<p><abbr title=\"b\">É B</abbr>, <abbr title=\"&lt;a&gt;\">É</abbr>, ÉB <code>É</code> C</p>"
        );
    }
}
