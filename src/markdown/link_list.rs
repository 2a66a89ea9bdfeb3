//! Telling a list of links from prose that has a few.

use pulldown_cmark::{Event, Tag, TagEnd};

/// A paragraph with this many words outside its links says something of its own. A list item needs more,
/// since it may be a group's name or carry a remark.
const WORDS_OF_A_PARAGRAPH: usize = 4;
const WORDS_OF_AN_ITEM: usize = 12;
/// A list of links may have one such block, an introduction say, for this many links.
const LINKS_PER_PROSE: usize = 3;

/// Fed a text's events, says whether the text would be lost if it were only shown as navigation.
#[derive(Default)]
pub(super) struct ProseMeter {
    prose_blocks: usize,
    listed_links: usize,
    lists: usize,
    /// Of the block that is being read.
    words: usize,
    links: usize,
    /// Links, images and headings that are open, whose words are no prose.
    labels: usize,
}

impl ProseMeter {
    pub(super) fn feed(&mut self, event: &Event) {
        match event {
            Event::Start(Tag::Link { .. }) => {
                (self.links, self.labels) = (self.links + 1, self.labels + 1)
            }
            Event::Start(Tag::Heading { .. } | Tag::Image { .. }) => self.labels += 1,
            Event::End(TagEnd::Link | TagEnd::Heading(_) | TagEnd::Image) => self.labels -= 1,
            Event::Text(text) if self.labels == 0 => self.words += words(text),
            Event::Start(Tag::List(_)) => {
                self.end_block();
                self.lists += 1;
            }
            Event::End(TagEnd::List(_)) => self.lists -= 1,
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::CodeBlock) => self.end_block(),
            _ => {}
        }
    }

    pub(super) fn is_prose(&self) -> bool {
        self.listed_links + self.links < LINKS_PER_PROSE * self.prose_blocks
    }

    fn end_block(&mut self) {
        let limit = if self.lists > 0 {
            WORDS_OF_AN_ITEM
        } else {
            WORDS_OF_A_PARAGRAPH
        };
        if self.words >= limit {
            self.prose_blocks += 1;
        } else {
            self.listed_links += self.links;
        }
        (self.words, self.links) = (0, 0);
    }
}

/// In a script without spaces a word is about two characters.
fn words(text: &str) -> usize {
    let spaced = text
        .split_whitespace()
        .filter(|word| word.contains(char::is_alphabetic));
    spaced
        .map(|word| (word.chars().filter(|&c| c >= '\u{2e80}').count() / 2).max(1))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_prose(text: &str) -> bool {
        let mut meter = ProseMeter::default();
        pulldown_cmark::Parser::new(text).for_each(|event| meter.feed(&event));
        meter.is_prose()
    }

    #[test]
    fn sentences_around_a_link_are_prose_and_an_introduction_is_not() {
        assert!(is_prose(
            "# Q3\n\nWe shipped it. Details are in [the report](a.md)."
        ));
        assert!(is_prose("我们在第三季度发布了新的版本，见[报告](a.md)。"));
        assert!(!is_prose(
            "# Summary of the whole book\n\nRead these in order, please.\n\n- [A](a)\n- [B](b) (new)\n- [C](c)"
        ));
        assert!(!is_prose(
            "[Guide](a) | [The long reference manual](b) | Version 2"
        ));
    }
}
