//! Markdown, with the code in its fences.

use super::prelude::*;

use super::markup::Markup;
use super::yaml;
use crate::highlight::lookup;

pub(super) const MARKDOWN: Definition =
    Definition::new("markdown md mdown mkd mdx gfm commonmark", run);

fn run(s: &mut Stream) {
    if s.is_at("---\n") {
        s.take(4, Ruler);
        s.nest(s.distance_to_line(|line| line == b"---"), yaml::YAML.run);
    }
    s.run(block);
}

fn block(s: &mut Stream) -> Token {
    if !s.eat_while(is_space).is_empty() {
        return Plain;
    }
    let line = s.line().trim_ascii_end();
    let run = prefix(line, |byte| byte == line[0]);
    let is_spaced = is_space(s.peek_at(run.len()));
    match run {
        [b'`', _, _, ..] | [b'~', _, _, ..] if !line[run.len()..].contains(&b'`') => {
            return fence(s, run);
        }
        [b'#', ..] if is_spaced => return rest_of_line(s, Header),
        [b'>', ..] => return rest_of_line(s, Quotation),
        [mark @ (b'-' | b'*' | b'_' | b'='), ..]
            if line.len() > 2 && line.iter().all(|byte| byte == mark || *byte == b' ') =>
        {
            return rest_of_line(s, Ruler);
        }
        [b'-' | b'*' | b'+'] if is_spaced => s.take(1, Variable),
        _ => {
            let digits = prefix(line, |byte| byte.is_ascii_digit()).len();
            if digits > 0 && matches!(line[digits..], [b'.' | b')', b' ', ..]) {
                s.take(digits + 1, Variable);
            }
        }
    }
    s.nest(s.line().len(), |s| s.run(inline));
    Plain
}

/// Only built-in modes nest, so that many small fences cannot get round the long tail's limit.
fn fence(s: &mut Stream, marks: &[u8]) -> Token {
    let info = str::from_utf8(&s.line()[marks.len()..]).ok();
    let mode = info
        .and_then(lookup::language_in)
        .and_then(lookup::by_fence);
    s.take(s.line().len(), Comment);
    s.eat("\n");
    let is_close =
        |line: &[u8]| line.starts_with(marks) && line.iter().all(|&byte| byte == marks[0]);
    let run: fn(&mut Stream) = mode.map_or(|_| {}, |mode| mode.run);
    s.nest(s.distance_to_line(|line| is_close(line.trim_ascii())), run);
    rest_of_line(s, Comment)
}

fn inline(s: &mut Stream) -> Token {
    match s.peek() {
        b'\\' => s.skip(2),
        b'`' => return paired(s, Comment),
        b'*' | b'_' if !is_name(s.before()) => {
            return paired(
                s,
                if s.peek_at(1) == s.peek() {
                    Strong
                } else {
                    Emphasis
                },
            );
        }
        b'[' => return link(s),
        b'<' => {
            if let Some(end) = memchr::memchr(b'>', s.ahead()) {
                if s.is_at("<http") {
                    s.skip(end + 1);
                    return Link;
                }
                s.nest(end + 1, |s| Markup::default().run(s));
            }
        }
        _ => _ = s.eat_while(|byte| !b"\\`*_[<".contains(&byte)),
    }
    Plain
}

fn paired(s: &mut Stream, token: Token) -> Token {
    let mark = s.peek();
    let marks = s.eat_while(|byte| byte == mark);
    match memchr::memmem::find(s.ahead(), marks) {
        Some(length) if mark == b'`' || !is_space(s.peek()) => {
            s.skip(length + marks.len());
            token
        }
        _ => Plain,
    }
}

fn link(s: &mut Stream) -> Token {
    let Some(end) = memchr::memchr(b']', s.ahead()) else {
        return Plain;
    };
    s.take(end + 1, Link);
    match s.peek() {
        b'(' => skip_brackets_on_line(s),
        b':' => s.skip_line(),
        _ => {}
    }
    Str
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn blocks_and_inlines() {
        check(
            "md",
            "[header # A]\n[variable-2 1.] [strong **b**] c_d_ [em _e_] [comment `*f*`] [link [g]][string (h)] [tag <br>]\n[quote > i]",
        );
    }

    #[test]
    fn fences_nest_their_language() {
        check(
            "markdown",
            "[comment ````rust]\n[keyword fn]\n```\n[comment ````]\nfn",
        );
    }
}
