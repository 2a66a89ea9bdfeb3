//! Each block of a page that has right-to-left text gets the direction of its own words.
//!
//! `dir="auto"` would go by the first letter alone, and technical prose in Arabic or Hebrew often
//! starts with a Latin name.

use super::element::Element;
use super::node::{Kind, Node};
use super::writing_systems::{has_any, is_right_to_left};

/// A block of so few Latin words is a name or a label, and follows the text around it.
const MAX_NAME_WORDS: usize = 2;

#[derive(Clone, Copy, Default)]
struct Words {
    /// `None` until the first letter.
    starts_right_to_left: Option<bool>,
    right_to_left: usize,
    left_to_right: usize,
}

impl Words {
    fn count(&mut self, text: &str) {
        let initials = text
            .split_whitespace()
            .filter_map(|word| word.chars().find(|c| c.is_alphabetic()));
        for is_rtl in initials.map(is_right_to_left) {
            self.starts_right_to_left.get_or_insert(is_rtl);
            self.right_to_left += usize::from(is_rtl);
            self.left_to_right += usize::from(!is_rtl);
        }
    }

    fn add(&mut self, later: Words) {
        self.starts_right_to_left = self.starts_right_to_left.or(later.starts_right_to_left);
        self.right_to_left += later.right_to_left;
        self.left_to_right += later.left_to_right;
    }

    /// `None` leaves it to the block around.
    fn is_right_to_left(self) -> Option<bool> {
        if self.starts_right_to_left? || self.right_to_left >= self.left_to_right {
            return Some(true);
        }
        (self.left_to_right > MAX_NAME_WORDS).then_some(false)
    }
}

struct Block {
    /// Its node, and the place of the block around it in the list of blocks.
    node: usize,
    parent: Option<usize>,
    words: Words,
    is_right_to_left: Option<bool>,
}

/// The nodes must be balanced.
pub(super) fn mark(nodes: &mut [Node], source: &str) {
    if !has_any(source, is_right_to_left) {
        return;
    }
    let (mut blocks, page) = count_words(nodes);
    let is_page_rtl = page.right_to_left > page.left_to_right;
    for index in 0..blocks.len() {
        let Block {
            node,
            parent,
            words,
            ..
        } = blocks[index];
        let around = match parent {
            Some(parent) => blocks[parent].is_right_to_left,
            None => Some(is_page_rtl),
        };
        // The author's own `dir` holds for all that is within it.
        let (Kind::Open(tag), Some(around)) = (&nodes[node].kind, around) else {
            continue;
        };
        if tag.get("dir").is_some() {
            continue;
        }
        let own = match tag.element {
            // The rows of a table must agree on the order of its columns.
            Element::Thead | Element::Tbody | Element::Tfoot | Element::Tr => around,
            Element::Pre => false,
            _ => words.is_right_to_left().unwrap_or(around),
        };
        blocks[index].is_right_to_left = Some(own);
        if parent.is_none() || own != around {
            nodes[node].add_attribute("dir", if own { "rtl" } else { "ltr" });
        }
    }
}

/// The blocks in the order that they open, and the words of the whole page. Code does not count.
fn count_words(nodes: &[Node]) -> (Vec<Block>, Words) {
    let (mut blocks, mut page) = (Vec::<Block>::new(), Words::default());
    let mut open: Option<usize> = None;
    for (index, node) in nodes.iter().enumerate() {
        let mut words = Words::default();
        match &node.kind {
            Kind::Open(tag) if !tag.element.is_inline() => blocks.push(Block {
                node: index,
                parent: open.replace(blocks.len()),
                words,
                is_right_to_left: None,
            }),
            Kind::Close(element) | Kind::RawClose(element) if !element.is_inline() => {
                if let Some(closed) = open {
                    (words, open) = (blocks[closed].words, blocks[closed].parent);
                }
            }
            Kind::Text(_) | Kind::HtmlText(_) | Kind::Literal(_) => words.count(node.kind.shown()),
            _ => {}
        }
        open.map_or(&mut page, |at| &mut blocks[at].words)
            .add(words);
    }
    (blocks, page)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn each_block_takes_the_direction_of_its_words() {
        assert_eq!(
            html("The tide turns at noon.\n\n- مد\n- Docker\n- It is low tide\n\n> Kiln هو فرن"),
            "<p dir=\"ltr\">The tide turns at noon.</p>\
             <ul dir=\"rtl\"><li>مد</li><li>Docker</li><li dir=\"ltr\">It is low tide</li></ul>\
             <blockquote dir=\"rtl\"><p>Kiln هو فرن</p></blockquote>"
        );
    }

    #[test]
    fn a_table_turns_as_a_whole() {
        let page = html("שם|ערך\n-|-\none two three|four");
        assert!(
            page.starts_with("<div tabindex=\"0\" dir=\"rtl\""),
            "{page}"
        );
        assert!(page.contains("<tbody><tr><td dir=\"ltr\">one two three</td><td>four"));
    }

    #[test]
    fn the_authors_direction_and_other_pages_are_left_alone() {
        assert_eq!(
            html("<div dir=ltr>\n\nمد وجزر\n\n</div>"),
            "<div dir=\"ltr\"><p>مد وجزر</p></div>"
        );
        assert_eq!(html("Ébb 潮"), "<p>Ébb 潮</p>");
    }
}
