//! The lines that look like markers, which of them have the partner that they need, and what overwrites each.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::edits::Edit;
use super::prefix::{self, MAX_PREFIX_BYTES};
use super::{Closing, Line, Marker};
use crate::markdown::extensions::Definition;
use crate::markdown::{Options, position};

const RULE: &str = "___";
/// As wide as an indented body, and of a style that authors seldom use.
const ITEM: &str = "1)  ";
const FENCE: &str = "~~~~~~~~";

pub(super) struct Candidate<'a> {
    prefix: &'a str,
    /// From the end of the prefix to the end of the line.
    range: Range<usize>,
    pub marker: Marker,
    replacement: Cow<'static, str>,
}

impl Candidate<'_> {
    /// The first edit ends within the rule or heading that stands for the marker.
    pub(super) fn push_edits(&self, edits: &mut Vec<Edit>, is_trial: bool) {
        let Range { start, end } = self.range;
        if let Marker::Heading(level) = self.marker {
            return edits.push(Edit::new(start + level..start + level, " "));
        }
        let Marker::Titled(container, _, title) = &self.marker else {
            return edits.push(Edit::new(start..end, self.replacement.clone()));
        };
        let (mut before, mut after) = (String::new(), String::from(" #"));
        if container.closing == Closing::Indentation {
            before.push_str(ITEM);
            // A blank line makes paragraphs of the item's text. In a trial it might end raw HTML.
            if !is_trial {
                after.push('\n');
                after.push_str(&prefix::continuation(self.prefix));
            }
        }
        edits.push(Edit::new(start..start + title.start, before + "# "));
        edits.push(Edit::new(start + title.end..end, after));
    }
}

pub(super) fn find<'a>(text: &'a str, options: &Options) -> Vec<Candidate<'a>> {
    let recognizers: Vec<_> = [
        |it: &Definition| it.marker,
        |it: &Definition| it.second_marker,
    ]
    .into_iter()
    .flat_map(|hook| options.extensions.hooks(hook))
    .collect();
    // Most lines start with no marker's byte.
    let mut may_start = [false; 256];
    for recognizer in &recognizers {
        may_start[usize::from(recognizer.first)] = true;
    }
    let mut candidates = Vec::new();
    let mut lines = position::lines(text).peekable();
    let mut last = "";
    while let Some((start, whole)) = lines.next() {
        let (prefix, content) = whole.split_at(prefix::length(whole));
        let previous = std::mem::replace(&mut last, whole);
        let is_tried =
            |&byte: &u8| may_start[usize::from(byte)] && prefix.len() <= MAX_PREFIX_BYTES;
        let Some(first) = content.bytes().next().filter(is_tried) else {
            continue;
        };
        for recognizer in recognizers.iter().filter(|it| it.first == first) {
            let next = lines.peek().map_or("", |(_, line)| line);
            let content = content.trim_ascii_end();
            let line = Line {
                prefix,
                content,
                previous,
                next,
                following: text.get(start + whole.len() + 1..).unwrap_or_default(),
                flavor: options.flavor,
            };
            if let Some(marker) = (recognizer.recognize)(&line) {
                let range = start + prefix.len()..start + whole.len();
                candidates.push(Candidate {
                    prefix,
                    range,
                    marker,
                    replacement: RULE.into(),
                });
                break;
            }
        }
    }
    candidates
}

/// Drops the ends that have no container to close.
pub(super) fn drop_stray_ends(candidates: &mut Vec<Candidate>) {
    let mut open: HashMap<&str, usize> = HashMap::default();
    candidates.retain(|candidate| match &candidate.marker {
        Marker::Container(it, _) | Marker::Titled(it, ..) if it.closing == Closing::End => {
            *open.entry(it.closer).or_default() += 1;
            true
        }
        Marker::End(closer) => {
            let count = open.entry(closer).or_default();
            std::mem::replace(count, count.saturating_sub(1)) > 0
        }
        _ => true,
    });
}

/// Drops the markers that need a partner and have none, and makes fences of the pairs that are.
pub(super) fn keep_pairs<'a>(text: &str, mut candidates: Vec<Candidate<'a>>) -> Vec<Candidate<'a>> {
    let mut keep = vec![true; candidates.len()];
    let mut waiting = HashMap::default();
    let mut last_fence = 0;
    for index in 0..candidates.len() {
        let Candidate {
            prefix,
            marker,
            range,
            ..
        } = &candidates[index];
        let Some(name) = marker.pair_name() else {
            continue;
        };
        let place = (name, prefix.len(), prefix.matches('>').count());
        if let Marker::Fence(_) = marker {
            // The delimiter may also share a line with text, and then it is this line's partner.
            let delimiter = text[range.clone()].trim_ascii_end();
            let passed = &text[std::mem::replace(&mut last_fence, range.end)..range.start];
            if passed.contains(delimiter) {
                let was_open = waiting.remove(&place).is_some();
                let paragraph = passed.rsplit_once("\n\n").map(|(_, last)| last);
                let is_closing = paragraph.unwrap_or(passed).matches(delimiter).count() % 2 == 1;
                if is_closing && (paragraph.is_some() || !was_open) {
                    keep[index] = false;
                    continue;
                }
            }
        }
        let can_close = !matches!(marker, Marker::Titled(..));
        let Some(opener) = waiting.remove(&place).filter(|_| can_close) else {
            waiting.insert(place, index);
            keep[index] = false;
            continue;
        };
        keep[opener] = true;
        if let Marker::Fence(language) = *marker {
            candidates[opener].replacement = format!("{FENCE}{language}").into();
            candidates[index].replacement = FENCE.into();
            keep[opener + 1..index].fill(false);
            waiting.retain(|_, other| *other < opener);
        }
    }
    let mut keep = keep.into_iter();
    candidates.retain(|_| keep.next() == Some(true));
    candidates
}
