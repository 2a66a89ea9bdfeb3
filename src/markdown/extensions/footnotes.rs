//! Footnotes, numbered by first use and gathered at the end.

use foldhash::HashMap;
use pulldown_cmark::Options;

use super::{Definition, pythonfootnotes};
use crate::labels::{Label, Labels};
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, Tag};

pub(super) const DEFINITION: Definition = Definition {
    set_up: Some(|_, setup| setup.options |= Options::ENABLE_FOOTNOTES),
    after_inline: Some(gather),
    ..Definition::new("footnotes", &[Mixed, Github, Gitlab])
};

#[derive(Default)]
struct Note<'a> {
    content: Nodes<'a>,
    number: Option<usize>,
    uses: usize,
}

#[derive(Default)]
struct Notes<'a> {
    all: Vec<Note<'a>>,
    by_label: HashMap<String, usize>,
    /// The notes that have a number, in order.
    numbered: Vec<usize>,
}

/// Labels match whatever their letter case.
fn key(label: &str) -> String {
    label.to_lowercase().to_uppercase()
}

fn gather<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("[^")
        || !nodes
            .iter()
            .any(|node| matches!(node.kind, Kind::Footnote(_)))
    {
        return;
    }
    let mut notes = Notes::default();
    let body = notes.extract(std::mem::take(nodes));
    if context.options.extensions.has(&pythonfootnotes::DEFINITION) {
        for index in 0..notes.all.len() {
            notes.number(index);
        }
    }
    *nodes = notes.link(body, context.source);

    // The forges leave out the notes that nothing refers to.
    let mut unused = 0..if matches!(context.flavor(), Github | Gitlab) {
        0
    } else {
        notes.all.len()
    };
    let mut done = 0;
    loop {
        if let Some(&index) = notes.numbered.get(done) {
            let content = std::mem::take(&mut notes.all[index].content);
            notes.all[index].content = notes.link(content, context.source);
            done += 1;
        } else if let Some(index) = unused.next() {
            notes.number(index);
        } else {
            break;
        }
    }
    if !notes.numbered.is_empty() {
        notes.write(nodes, &context.labels);
    }
}

impl<'a> Notes<'a> {
    /// Takes the notes out, and returns the rest.
    fn extract(&mut self, nodes: Nodes<'a>) -> Nodes<'a> {
        let mut body = Vec::with_capacity(nodes.len());
        let mut open = Vec::new();
        for node in nodes {
            match (&node.kind, open.last()) {
                (Kind::Footnote(label), _) => {
                    self.by_label.entry(key(label)).or_insert(self.all.len());
                    open.push(self.all.len());
                    self.all.push(Note::default());
                }
                (Kind::Close(Element::Section), _) => drop(open.pop()),
                (_, Some(&index)) => self.all[index].content.push(node),
                (_, None) => body.push(node),
            }
        }
        body
    }

    fn number(&mut self, index: usize) -> usize {
        *self.all[index].number.get_or_insert_with(|| {
            self.numbered.push(index);
            self.numbered.len()
        })
    }

    fn link(&mut self, nodes: Nodes<'a>, source: &'a str) -> Nodes<'a> {
        let mut out = Vec::with_capacity(nodes.len());
        for node in nodes {
            let Kind::FootnoteReference(label) = &node.kind else {
                out.push(node);
                continue;
            };
            let Some(&index) = self.by_label.get(&key(label)) else {
                out.push(Node::text(source, node.range()));
                continue;
            };
            let number = self.number(index);
            self.all[index].uses += 1;
            let link = Tag::new(Element::A)
                .with("href", format!("#md-fn-{number}"))
                .with("id", mark_id(number, self.all[index].uses));
            let mark = [
                Kind::Open(Tag::new(Element::Sup).with("class", "footnote-ref")),
                Kind::Open(link),
                Kind::markup(number.to_string(), ""),
                Kind::Close(Element::A),
                Kind::Close(Element::Sup),
            ];
            out.extend(mark.map(|kind| kind.at(node.range())));
        }
        out
    }

    fn write(mut self, out: &mut Nodes<'a>, labels: &Labels<'a>) {
        let section = Tag::new(Element::Section)
            .with("class", "footnotes")
            .with("aria-label", labels.get(Label::Footnotes));
        out.extend([
            Kind::Open(section).at(0..0),
            Kind::open(Element::Ol).at(0..0),
        ]);
        for (number, &index) in (1..).zip(&self.numbered) {
            let Note {
                mut content, uses, ..
            } = std::mem::take(&mut self.all[index]);
            let last_close = content.pop_if(|node| node.closes(Element::P));
            out.push(
                Kind::Open(Tag::new(Element::Li).with("id", format!("md-fn-{number}"))).at(0..0),
            );
            out.append(&mut content);
            for nth in 1..=uses {
                let back = Tag::new(Element::A)
                    .with("href", format!("#{}", mark_id(number, nth)))
                    .with("class", "footnote-backref")
                    .with(
                        "aria-label",
                        labels
                            .with(Label::BackToNote, "use", nth)
                            .replace("{number}", &number.to_string()),
                    );
                // The selector asks for the arrow as text, not as an emoji.
                let link = [
                    Kind::markup(" ", ""),
                    Kind::Open(back),
                    Kind::markup("↩\u{fe0e}", ""),
                    Kind::Close(Element::A),
                ];
                out.extend(link.map(|kind| kind.at(0..0)));
            }
            out.extend(last_close);
            out.push(Kind::Close(Element::Li).at(0..0));
        }
        out.extend([
            Kind::Close(Element::Ol).at(0..0),
            Kind::Close(Element::Section).at(0..0),
        ]);
    }
}

fn mark_id(number: usize, nth: usize) -> String {
    format!("md-fnref-{number}-{nth}")
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Github;
    use crate::markdown::tests::{document, html, html_in};

    #[test]
    fn notes_follow_their_first_use() {
        let text =
            "[^z]: Zed[^y]\n\n[^u]: Unused\n\n[^y]: Why\n\n[^a]: Ay\n\nb[^A] c[^z] d[^a] e[^none]";
        assert_eq!(
            document(text).texts.text,
            "b c d e[^none]\nAy\nZed\nWhy\nUnused\n"
        );
        assert!(!html_in(Github, text).contains("Unused"));
        assert!(
            html(text).contains("<a href=\"#md-fn-1\" id=\"md-fnref-1-2\">1</a>")
                && html(text).contains("href=\"#md-fnref-1-2\"")
        );
        assert!(document(text).links.is_empty());
    }

    #[test]
    fn notes_stand_outside_an_open_element() {
        assert!(html("<details>\n\na[^1]\n\n[^1]: b").contains("</details><section"));
    }

    #[test]
    fn a_mark_is_no_part_of_a_heading() {
        assert_eq!(document("# Tide[^1]\n\n[^1]: a").headings[0].id, "Tide");
    }
}
