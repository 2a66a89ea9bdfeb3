//! A list of places in the site, at about two printable characters a place.
//!
//! The list is a series of steps, each a number `amount * 10 + kind`:
//!
//! | kind | meaning | amount |
//! |---|---|---|
//! | 0–3 | in a passage's text, once to often | passages forward |
//! | 4–7 | in a passage's heading, a long one to a short one | passages forward |
//! | 8 | in a name of the page | `length * 3 + field`: see [`Field`] |
//! | 9 | go to another page | pages forward |
//!
//! A number is its leading digits in base 30, then a last digit in base 60.

use std::ops::Range;

/// 60 last digits, then 30 leading ones: ASCII from `#` on, without the backslash.
pub(super) const fn symbol(digit: usize) -> char {
    let code = b'#' + (digit as u8);
    (code + (code >= b'\\') as u8) as char
}

/// A page's size on a logarithmic scale, with two symbols to each doubling.
pub(super) fn size_symbol(bytes: usize) -> char {
    symbol((bytes as u64).saturating_pow(2).max(1).ilog2() as usize)
}

/// The names of a page.
#[derive(Clone, Copy)]
pub(super) enum Field {
    Title,
    FileName,
    Folder,
}

const NAME_STEP: u8 = 8;
const PAGE_STEP: u8 = 9;

/// 0 to 7: the kind of a step to a passage.
pub(super) type Weight = u8;

pub(super) fn text_weight(count: u32) -> Weight {
    u8::from(count > 1) + u8::from(count > 2) + u8::from(count > 4)
}

/// `length` is as for a name.
pub(super) fn heading_weight(length: u32) -> Weight {
    match length {
        1 => 7,
        2 => 6,
        3 | 4 => 5,
        _ => 4,
    }
}

/// Many lists, one after another.
#[derive(Default)]
pub(super) struct Lists(Vec<u8>);

/// One of [`Lists`].
#[derive(Clone, Default)]
pub(super) struct Span {
    /// Without the step to the first page, which depends on the list that this one continues.
    steps: Range<u32>,
    first_page: u32,
    page: u32,
    page_count: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Postings<'a> {
    lists: &'a Lists,
    span: &'a Span,
}

/// Places must be added in order.
pub(super) struct Writer<'a> {
    steps: &'a mut Vec<u8>,
    span: Span,
    passage: u32,
}

impl Lists {
    pub(super) fn for_places(count: usize) -> Lists {
        Lists(Vec::with_capacity(2 * count))
    }

    pub(super) fn start(&mut self) -> Writer<'_> {
        let start = self.0.len() as u32;
        Writer {
            steps: &mut self.0,
            span: Span {
                steps: start..start,
                ..Span::default()
            },
            passage: 0,
        }
    }

    pub(super) fn get<'a>(&'a self, span: &'a Span) -> Postings<'a> {
        Postings { lists: self, span }
    }
}

impl Writer<'_> {
    /// `length` is the name's number of words, or 0 if the term is only a part of an identifier.
    pub(super) fn add_name(&mut self, page: u32, field: Field, length: u32) {
        self.go_to(page);
        push_step(self.steps, length * 3 + field as u32, NAME_STEP);
    }

    #[inline]
    pub(super) fn add_passage(&mut self, page: u32, passage: u32, weight: Weight) {
        self.go_to(page);
        push_step(self.steps, passage - self.passage, weight);
        self.passage = passage;
    }

    /// Whether the page is new cannot be predicted, so its step is written and perhaps taken back.
    #[inline(always)]
    fn go_to(&mut self, page: u32) {
        let span = &mut self.span;
        if span.page_count == 0 {
            (span.first_page, span.page, span.page_count) = (page, page, 1);
            return;
        }
        let is_new = page != span.page;
        push_step(self.steps, page - span.page, PAGE_STEP);
        self.steps.truncate(self.steps.len() - usize::from(!is_new));
        self.passage *= u32::from(!is_new);
        span.page_count += u32::from(is_new);
        span.page = page;
    }

    pub(super) fn finish(mut self) -> Span {
        self.span.steps.end = self.steps.len() as u32;
        self.span
    }
}

impl<'a> Postings<'a> {
    pub(super) fn page_count(self) -> u32 {
        self.span.page_count
    }

    /// Writes lists that cover successive ranges of pages as one list.
    pub(super) fn join(lists: impl IntoIterator<Item = Postings<'a>>, out: &mut Vec<u8>) {
        for (pages, steps) in links(lists) {
            push_step(out, pages, PAGE_STEP);
            out.extend_from_slice(steps);
        }
    }

    /// The bytes that [`Postings::join`] writes.
    pub(super) fn joined_length(lists: impl IntoIterator<Item = Postings<'a>>) -> usize {
        let length = |(pages, steps): (u32, &[u8])| {
            let leading = (pages * 10 + u32::from(PAGE_STEP)) / 60;
            leading.checked_ilog(30).map_or(1, |log| log as usize + 2) + steps.len()
        };
        links(lists).map(length).sum()
    }
}

/// Each list's steps, after the number of pages from the end of the list before it.
fn links<'a>(
    lists: impl IntoIterator<Item = Postings<'a>>,
) -> impl Iterator<Item = (u32, &'a [u8])> {
    lists.into_iter().scan(0, |page, Postings { lists, span }| {
        let before = std::mem::replace(page, span.page);
        let steps = &lists.0[span.steps.start as usize..span.steps.end as usize];
        Some((span.first_page - before, steps))
    })
}

/// The numbers that take one or two symbols: nearly all. The second of one is padding.
static SHORT_NUMBERS: [[u8; 2]; 60 * 30] = {
    let mut table = [[0; 2]; _];
    let mut number = 0;
    while number < table.len() {
        let (leading, last) = (symbol(60 + number / 60) as u8, symbol(number % 60) as u8);
        table[number] = if number < 60 {
            [last, 0]
        } else {
            [leading, last]
        };
        number += 1;
    }
    table
};

#[inline]
fn push_step(out: &mut Vec<u8>, amount: u32, kind: u8) {
    let number = amount as usize * 10 + usize::from(kind);
    match SHORT_NUMBERS.get(number) {
        Some(symbols) => {
            out.extend_from_slice(symbols);
            out.truncate(out.len() - usize::from(number < 60));
        }
        None => {
            push_leading_digits(out, number / 60);
            out.push(symbol(number % 60) as u8);
        }
    }
}

#[cold]
fn push_leading_digits(out: &mut Vec<u8>, number: usize) {
    if number >= 30 {
        push_leading_digits(out, number / 30);
    }
    out.push(symbol(60 + number % 30) as u8);
}
