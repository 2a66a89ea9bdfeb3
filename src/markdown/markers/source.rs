//! The text that pulldown-cmark reads, with markers overwritten.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;
use pulldown_cmark::{CowStr, Event, Parser, Tag};

use super::edits::{self, Edit, OffsetMap};
use super::prefix::{self, MAX_PREFIX_BYTES};
use super::{Closing, Line, Marker};
use crate::markdown::extensions::Definition;
use crate::markdown::{Options, position};

const RULE: &str = "___";
/// As wide as an indented body, and of a style that authors seldom use.
const ITEM: &str = "1)  ";
const FENCE: &str = "~~~~~~~~";
/// Stands in for a `:` that the parser must not take for syntax.
const HIDDEN_COLON: &str = "\u{1}";

/// How extensions want the parser to read a text.
pub(in crate::markdown) struct Setup {
    pub options: pulldown_cmark::Options,
    pub hidden_colons: Vec<usize>,
    /// Characters of prose, each with one of the same length that the parser sees in its place.
    pub stand_ins: Vec<(usize, &'static str)>,
    /// Where and why the text is past a limit.
    pub refusal: Option<(usize, String)>,
}

pub(in crate::markdown) struct Source<'a> {
    /// As the author has it.
    pub written: &'a str,
    pub text: Cow<'a, str>,
    map: OffsetMap,
    pub setup: Setup,
    /// The text as the parser sees it, if that differs.
    masked: Option<String>,
    /// Where the parser is stopped within a prefix that is too long.
    pub cuts: Vec<usize>,
    /// By their offsets in `text`.
    markers: Vec<(usize, Marker)>,
}

struct Candidate<'a> {
    prefix: &'a str,
    /// From the end of the prefix to the end of the line.
    range: Range<usize>,
    marker: Marker,
    replacement: Cow<'static, str>,
}

impl Candidate<'_> {
    /// The first edit ends within the rule or heading that stands for the marker.
    fn push_edits(&self, edits: &mut Vec<Edit>, is_trial: bool) {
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

impl<'a> Source<'a> {
    pub(in crate::markdown) fn has_markers(&self) -> bool {
        !self.markers.is_empty()
    }

    /// Where an offset of `text` is in `written`.
    pub(in crate::markdown) fn written_at(&self, offset: usize) -> usize {
        self.map.original(offset)
    }

    pub(in crate::markdown) fn new(text: &'a str, options: &Options) -> Source<'a> {
        let mut candidates = find_candidates(text, options);
        if !candidates.is_empty() {
            // A trial tells the markers from their look-alikes in code and raw HTML.
            let trial = Source::overwrite(text, &candidates, options, true);
            if trial.setup.refusal.is_some() {
                return trial;
            }
            let mut are_blocks = trial.markers_that_are_blocks().into_iter();
            candidates.retain(|_| are_blocks.next() == Some(true));
            candidates = keep_pairs(text, candidates);
            drop_stray_ends(&mut candidates);
        }
        Source::overwrite(text, &candidates, options, false)
    }

    fn overwrite(
        written: &'a str,
        candidates: &[Candidate],
        options: &Options,
        is_trial: bool,
    ) -> Source<'a> {
        let (mut text, mut markers, mut map) =
            (Cow::Borrowed(written), Vec::new(), OffsetMap::default());
        if !candidates.is_empty() {
            let mut edits = Vec::new();
            for candidate in candidates {
                markers.push((edits.len(), candidate.marker.clone()));
                candidate.push_edits(&mut edits, is_trial);
            }
            let changed;
            (changed, map) = edits::apply(written, edits);
            for (at, _) in &mut markers {
                *at = map.range_of(*at).end - 1;
            }
            text = changed.into();
        }
        let mut setup = Setup {
            options: pulldown_cmark::Options::empty(),
            hidden_colons: Vec::new(),
            stand_ins: Vec::new(),
            refusal: None,
        };
        let cuts = prefix::cuts(&text);
        let mut masked = Cow::Borrowed(text.as_ref());
        mask(&mut masked, cuts.iter().map(|&at| (at, prefix::CUT)));
        for set_up in options.extensions.hooks(|it| it.set_up) {
            set_up(&masked, &mut setup);
        }
        let colons = setup.hidden_colons.iter().map(|&at| (at, HIDDEN_COLON));
        mask(&mut masked, colons.chain(setup.stand_ins.iter().copied()));
        let masked = match masked {
            Cow::Owned(masked) => Some(masked),
            Cow::Borrowed(_) => None,
        };
        Source {
            written,
            text,
            map,
            setup,
            masked,
            cuts,
            markers,
        }
    }

    fn markers_that_are_blocks(&self) -> Vec<bool> {
        let mut are_blocks = vec![false; self.markers.len()];
        for (event, range) in
            Parser::new_ext(self.for_parser(), self.setup.options).into_offset_iter()
        {
            let is_block = match event {
                Event::Rule => true,
                // An underlined heading may hold a marker that continues its text.
                Event::Start(Tag::Heading { .. }) => {
                    !self.text[range.clone()].trim_ascii_end().contains('\n')
                }
                _ => false,
            };
            if is_block && let Some(index) = self.marker_index(&range) {
                are_blocks[index] = true;
            }
        }
        are_blocks
    }

    fn marker_index(&self, range: &Range<usize>) -> Option<usize> {
        let index = self.markers.partition_point(|(at, _)| *at < range.start);
        self.markers
            .get(index)
            .filter(|(at, _)| *at < range.end)
            .map(|_| index)
    }

    /// The marker that a rule or heading stands for.
    pub(in crate::markdown) fn marker_in(&self, rule: &Range<usize>) -> Option<&Marker> {
        self.marker_index(rule).map(|index| &self.markers[index].1)
    }

    /// As long as `text`, so that offsets are the same in both.
    pub(in crate::markdown) fn for_parser(&self) -> &str {
        self.masked.as_deref().unwrap_or(&self.text)
    }

    /// What the parser returned, as the author wrote it.
    pub(in crate::markdown) fn restore<'t>(&self, text: CowStr<'t>) -> Cow<'t, str> {
        match !self.setup.hidden_colons.is_empty() && text.contains(HIDDEN_COLON) {
            true => text.replace(HIDDEN_COLON, ":").into(),
            false => text.into(),
        }
    }
}

fn mask(text: &mut Cow<str>, stand_ins: impl Iterator<Item = (usize, &'static str)>) {
    for (at, stand_in) in stand_ins {
        text.to_mut()
            .replace_range(at..at + stand_in.len(), stand_in);
    }
}

fn find_candidates<'a>(text: &'a str, options: &Options) -> Vec<Candidate<'a>> {
    let recognizers: Vec<_> = [
        |it: &Definition| it.marker,
        |it: &Definition| it.second_marker,
    ]
    .into_iter()
    .flat_map(|hook| options.extensions.hooks(hook))
    .collect();
    let mut candidates = Vec::new();
    let mut lines = position::lines(text).peekable();
    let mut previous = "";
    while let Some((start, whole)) = lines.next() {
        let (prefix, content) = whole.split_at(prefix::length(whole));
        let first = content
            .bytes()
            .next()
            .filter(|_| prefix.len() <= MAX_PREFIX_BYTES);
        for recognizer in recognizers.iter().filter(|it| Some(it.first) == first) {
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
        previous = whole;
    }
    candidates
}

/// Drops the ends that have no container to close.
fn drop_stray_ends(candidates: &mut Vec<Candidate>) {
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
fn keep_pairs<'a>(text: &str, mut candidates: Vec<Candidate<'a>>) -> Vec<Candidate<'a>> {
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
