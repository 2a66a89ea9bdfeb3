//! The text that pulldown-cmark reads, with markers overwritten.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CowStr, Event, Parser, Tag};

use super::Marker;
use super::candidates::{self, Candidate, drop_stray_ends, keep_pairs};
use super::edits::{self, OffsetMap};
use super::prefix;
use crate::markdown::Options;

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

impl<'a> Source<'a> {
    pub(in crate::markdown) fn has_markers(&self) -> bool {
        !self.markers.is_empty()
    }

    /// Where an offset of `text` is in `written`.
    pub(in crate::markdown) fn written_at(&self, offset: usize) -> usize {
        self.map.original(offset)
    }

    pub(in crate::markdown) fn new(text: &'a str, options: &Options) -> Source<'a> {
        let mut candidates = candidates::find(text, options);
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
