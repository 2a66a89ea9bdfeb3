//! The places in a page's finished HTML that have to change when it joins other pages.
//!
//! Most tags are spans of highlighted code, which a full tokenizer would make the slow part of a build.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Id,
    /// An id that the same page has had before, as trusted HTML may.
    RepeatedId,
    /// A mention of an id of the same page, without its `#`.
    Reference,
    /// The whole value of a link's `href`.
    Link,
    /// Just after the name of a `<details>` that is closed.
    Fold,
}

const ID_LISTS: [&str; 5] = [
    "for",
    "headers",
    "aria-labelledby",
    "aria-describedby",
    "aria-controls",
];
const RAW_TEXT: [&str; 3] = ["script", "style", "textarea"];

/// In order.
pub(super) fn find(html: &str) -> Vec<(Role, Range<usize>)> {
    let mut scanner = Scanner {
        html,
        at: 0,
        places: Vec::new(),
    };
    while let Some(passed) = memchr::memchr(b'<', &html.as_bytes()[scanner.at..]) {
        scanner.at += passed + 1;
        if html[scanner.at..].starts_with("!--") {
            scanner.take_until("-->");
        } else if html[scanner.at..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            scanner.start_tag();
        }
    }
    scanner.places
}

struct Scanner<'a> {
    html: &'a str,
    at: usize,
    places: Vec<(Role, Range<usize>)>,
}

impl<'a> Scanner<'a> {
    fn take_while(&mut self, is_part: impl Fn(u8) -> bool) -> Range<usize> {
        let (start, rest) = (self.at, self.html[self.at..].bytes());
        self.at += rest.take_while(|&byte| is_part(byte)).count();
        start..self.at
    }

    fn take_until(&mut self, end: &str) -> Range<usize> {
        let (start, rest) = (self.at, &self.html[self.at..]);
        self.at += rest.find(end).unwrap_or(rest.len());
        start..self.at
    }

    fn skip(&mut self, sign: char) -> bool {
        let is_there = self.html[self.at..].starts_with(sign);
        self.at += usize::from(is_there);
        is_there
    }

    fn name(&mut self) -> &'a str {
        &self.html[self.take_while(|byte| byte > b' ' && !b"/>=".contains(&byte))]
    }

    fn start_tag(&mut self) {
        let element = self.name();
        let (first_place, after_name) = (self.places.len(), self.at);
        let mut is_closed = element.eq_ignore_ascii_case("details");
        while let Some((name, value)) = self.attribute() {
            is_closed &= !name.eq_ignore_ascii_case("open");
            self.note(element, name, value);
        }
        if is_closed {
            let fold = (Role::Fold, after_name..after_name);
            self.places.insert(first_place, fold);
        }
        if let Some(raw) = RAW_TEXT.iter().find(|it| it.eq_ignore_ascii_case(element)) {
            let text = self.take_until(&format!("</{element}"));
            if *raw == "style" {
                self.note_after("#", text);
            }
        }
    }

    fn attribute(&mut self) -> Option<(&'a str, Range<usize>)> {
        self.take_while(|byte| byte <= b' ' || byte == b'/');
        if self.skip('>') || self.at == self.html.len() {
            return None;
        }
        let name = self.name();
        self.take_while(|byte| byte <= b' ');
        if !self.skip('=') {
            return Some((name, self.at..self.at));
        }
        self.take_while(|byte| byte <= b' ');
        let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.skip(quote)) else {
            return Some((name, self.take_while(|byte| byte > b' ' && byte != b'>')));
        };
        let value = self.take_while(|byte| byte != quote as u8);
        self.skip(quote);
        Some((name, value))
    }

    fn note(&mut self, element: &str, name: &str, value: Range<usize>) {
        let is = |wanted: &str| name.eq_ignore_ascii_case(wanted);
        let (is_anchor, text) = (element.eq_ignore_ascii_case("a"), &self.html[value.clone()]);
        if text.is_empty() || is("class") {
            return;
        }
        if is("id") || (is_anchor && is("name")) {
            self.places.push((Role::Id, value));
        } else if is_anchor && is("href") {
            self.places.push((Role::Link, value));
        } else if (is("href") || is("xlink:href")) && text.starts_with('#') {
            self.places
                .push((Role::Reference, value.start + 1..value.end));
        } else if ID_LISTS.into_iter().any(is) {
            let mut start = value.start;
            for id in text.split(' ') {
                self.places.push((Role::Reference, start..start + id.len()));
                start += id.len() + 1;
            }
        } else {
            self.note_after("url(#", value);
        }
    }

    /// The names in CSS that follow `sign`.
    fn note_after(&mut self, sign: &str, css: Range<usize>) {
        for (at, _) in self.html[css.clone()].match_indices(sign) {
            let start = css.start + at + sign.len();
            let rest = self.html[start..css.end]
                .trim_start_matches(|c: char| c.is_alphanumeric() || "-_".contains(c));
            self.places
                .push((Role::Reference, start..css.end - rest.len()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Role::*;

    #[test]
    fn only_real_attributes_count() {
        let html = "id=\"no\" <!-- <a id=no> --><A title='id=\"no\" >' name=a href = 'b#c'>\
                    <details id=d><details open><script>'<a id=no>'</script>\
                    <use href=\"#e\" fill=\"url(#f)\"/><style>#g .x{}</style><td headers=\"h i\"";
        let found = super::find(html)
            .into_iter()
            .map(|(role, range)| (role, &html[range]));
        let references = ["e", "f", "g", "h", "i"].map(|id| (Reference, id));
        let others = [(Id, "a"), (Link, "b#c"), (Fold, ""), (Id, "d")];
        assert_eq!(
            found.collect::<Vec<_>>(),
            [&others[..], &references].concat()
        );
    }
}
