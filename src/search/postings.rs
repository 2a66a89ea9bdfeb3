//! A list of places in the site, at about two printable characters a place.
//!
//! The list is a series of steps, each a number `amount * 10 + kind`:
//!
//! | kind | meaning | amount |
//! |---|---|---|
//! | 0–3 | in a passage's text, once to often | passages forward |
//! | 4–7 | in a passage's heading, a long one to a short one | passages forward |
//! | 8 | in the title | the title's length in terms, or 0 for a part of an identifier |
//! | 9 | go to another page | pages forward |
//!
//! A number is its leading digits in base 30, then a last digit in base 60.

/// 60 last digits, then 30 leading ones: ASCII from `#` on, without the backslash.
fn symbol(digit: usize) -> char {
    let code = b'#' + (digit as u8);
    char::from(code + u8::from(code >= b'\\'))
}

/// 0 to 7: the kind of a step to a passage.
pub(super) type Weight = u8;

pub(super) fn text_weight(count: u32) -> Weight {
    u8::from(count > 1) + u8::from(count > 2) + u8::from(count > 4)
}

/// `length` is as for a title.
pub(super) fn heading_weight(length: usize) -> Weight {
    match length {
        1 => 7,
        2 => 6,
        3 | 4 => 5,
        _ => 4,
    }
}

/// Places must be added in order.
#[derive(Default)]
pub(super) struct Postings {
    /// Without the step to the first page, which depends on the list that this one continues.
    steps: String,
    first_page: usize,
    page: usize,
    passage: usize,
}

impl Postings {
    pub(super) fn add_title(&mut self, page: usize, length: usize) {
        self.go_to(page);
        push_step(&mut self.steps, length, 8);
    }

    #[inline]
    pub(super) fn add_passage(&mut self, page: usize, passage: usize, weight: Weight) {
        self.go_to(page);
        push_step(&mut self.steps, passage - self.passage, weight);
        self.passage = passage;
    }

    #[inline]
    fn go_to(&mut self, page: usize) {
        if self.steps.is_empty() {
            (self.first_page, self.page) = (page, page);
        } else if page != self.page {
            push_step(&mut self.steps, page - self.page, 9);
            (self.page, self.passage) = (page, 0);
        }
    }

    /// Writes lists that cover successive ranges of pages as one list.
    pub(super) fn join<'a>(lists: impl IntoIterator<Item = &'a Postings>, out: &mut String) {
        let mut page = 0;
        for list in lists {
            push_step(out, list.first_page - page, 9);
            out.push_str(&list.steps);
            page = list.page;
        }
    }
}

#[inline]
fn push_step(out: &mut String, amount: usize, kind: u8) {
    let number = amount * 10 + usize::from(kind);
    if number >= 60 {
        push_leading_digits(out, number / 60);
    }
    out.push(symbol(number % 60));
}

fn push_leading_digits(out: &mut String, number: usize) {
    if number >= 30 {
        push_leading_digits(out, number / 30);
    }
    out.push(symbol(60 + number % 30));
}
