//! The `SUMMARY.md` of mdBook and GitBook.

use pulldown_cmark::{Event, HeadingLevel, LinkType, Parser, Tag, TagEnd};

use super::extensions::wikilinks::Parts;
use super::headings::squash;
use super::link_list::ProseMeter;
use super::reader::MAX_NESTING;
use super::{Flavor, Link, LinkKind, Options, head, position, url};
use crate::diagnostic::{Position, Problem};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SummaryEntry {
    /// 0 for a part's heading, a link outside lists and an item of an outermost list.
    pub depth: usize,
    pub kind: SummaryKind,
    pub title: String,
    /// Parts and drafts have none. It may lead to another host.
    pub link: Option<Link>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SummaryKind {
    /// A link before or after the lists.
    #[default]
    Unnumbered,
    Numbered,
    /// A heading of the first level.
    Part,
    MinorHeading,
    Separator,
}

#[derive(Default)]
struct Collector {
    entries: Vec<SummaryEntry>,
    offsets: Vec<usize>,
    lists: usize,
    title: String,
    /// The entry's first link and its offset.
    link: Option<(String, usize)>,
    /// Whether the entry's link has ended, after which its text is a remark.
    is_complete: bool,
}

impl Collector {
    fn flush(&mut self, needs_link: bool) {
        match self.lists {
            0 => self.flush_as(SummaryKind::Unnumbered, needs_link),
            _ => self.flush_as(SummaryKind::Numbered, needs_link),
        }
    }

    fn flush_as(&mut self, kind: SummaryKind, needs_link: bool) {
        let (title, link) = (squash(&std::mem::take(&mut self.title)), self.link.take());
        self.is_complete = false;
        if title.is_empty() || (needs_link && link.is_none()) {
            return;
        }
        let (url, offset) = link.unwrap_or_default();
        let is_link = !url.is_empty() && url::is_safe(&url, LinkKind::Hyperlink);
        let link = is_link.then(|| Link::new(url, LinkKind::Hyperlink, Position::START));
        self.push(kind, title, link, offset);
    }

    fn push(&mut self, kind: SummaryKind, title: String, link: Option<Link>, offset: usize) {
        let depth = self.lists.saturating_sub(1).min(MAX_NESTING);
        self.entries.push(SummaryEntry {
            depth,
            kind,
            title,
            link,
        });
        self.offsets.push(offset);
    }
}

/// `None` if the text is prose rather than a list of pages.
pub(crate) fn parse_summary(text: &str) -> Result<Option<Vec<SummaryEntry>>, Problem> {
    let (entries, is_prose) = read(text, pulldown_cmark::Options::empty())?;
    Ok((!is_prose).then_some(entries))
}

/// For a file that is known to list chapters, whatever else it says.
pub(crate) fn parse_book_summary(text: &str) -> Result<Vec<SummaryEntry>, Problem> {
    Ok(read(text, pulldown_cmark::Options::empty())?.0)
}

/// Likewise, for a wiki's sidebar, whose links may be in double brackets.
pub(crate) fn parse_wiki_sidebar(text: &str) -> Result<Vec<SummaryEntry>, Problem> {
    Ok(read(text, pulldown_cmark::Options::ENABLE_WIKILINKS)?.0)
}

fn read(text: &str, syntax: pulldown_cmark::Options) -> Result<(Vec<SummaryEntry>, bool), Problem> {
    let start = head::split(text, &Options::new(Flavor::Mixed)).length;
    let mut collector = Collector::default();
    // For its refusals, which keep the bare parser below linear.
    super::parse(text, &Options::new(Flavor::Commonmark))?;
    let mut has_title = false;
    let mut meter = ProseMeter::default();
    for (event, range) in Parser::new_ext(&text[start..], syntax).into_offset_iter() {
        meter.feed(&event);
        let is_outside_lists = collector.lists == 0;
        match event {
            Event::Start(Tag::List(_)) => {
                collector.flush(is_outside_lists);
                collector.lists += 1;
            }
            Event::End(TagEnd::List(_)) => collector.lists -= 1,
            // The parser takes the two sides of a bar the other way round.
            Event::Start(Tag::Link {
                link_type: LinkType::WikiLink { .. },
                ..
            }) if collector.link.is_none() => {
                let inside = text[start..][range.clone()].trim_matches(['[', ']']);
                if let Some(parts) = Parts::read(inside).filter(|it| it.kind == LinkKind::Hyperlink)
                {
                    collector.title = parts.label.to_owned();
                    collector.link = Some((parts.url, start + range.start));
                }
                collector.is_complete = true;
            }
            Event::Start(Tag::Link { dest_url, .. }) if collector.link.is_none() => {
                if is_outside_lists {
                    collector.title.clear();
                }
                collector.link = Some((dest_url.into_string(), start + range.start));
            }
            Event::End(TagEnd::Link) if is_outside_lists => collector.flush(true),
            Event::End(TagEnd::Link) => collector.is_complete = true,
            Event::Rule if is_outside_lists => {
                collector.push(SummaryKind::Separator, String::new(), None, 0)
            }
            Event::End(TagEnd::Heading(level)) => {
                let is_title =
                    !std::mem::replace(&mut has_title, true) && collector.entries.is_empty();
                let kind = match level {
                    HeadingLevel::H1 => SummaryKind::Part,
                    _ => SummaryKind::MinorHeading,
                };
                collector.flush_as(kind, is_title);
            }
            Event::End(TagEnd::Item | TagEnd::Paragraph | TagEnd::CodeBlock) => {
                collector.flush(is_outside_lists)
            }
            Event::Text(text) | Event::Code(text) if !collector.is_complete => {
                collector.title.push_str(&text)
            }
            Event::SoftBreak | Event::HardBreak => collector.title.push(' '),
            _ => {}
        }
    }
    let positions = position::locate(text, 1, &collector.offsets);
    for (entry, position) in collector.entries.iter_mut().zip(positions) {
        if let Some(link) = &mut entry.link {
            link.position = position;
        }
    }
    Ok((collector.entries, meter.is_prose()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prefix_links_parts_lists_and_drafts() {
        let text = "# Summary\n\n[Intro](a.md)\n[Why](w.md)\n\n# Use\n\n- [The `run` tool](b.md) (new)\n  - [Later]()\n\n---\n* Group\n";
        let entries = parse_summary(text).unwrap().unwrap();
        let found: Vec<_> = entries
            .iter()
            .map(|it| {
                (
                    it.depth,
                    it.title.as_str(),
                    it.link.as_ref().map(|link| link.url.as_str()),
                )
            })
            .collect();
        assert_eq!(
            found,
            [
                (0, "Intro", Some("a.md")),
                (0, "Why", Some("w.md")),
                (0, "Use", None),
                (0, "The run tool", Some("b.md")),
                (1, "Later", None),
                (0, "", None),
                (0, "Group", None),
            ]
        );
        assert_eq!(
            entries[3].link.as_ref().unwrap().position,
            Position::new(8, 3)
        );
    }
}
