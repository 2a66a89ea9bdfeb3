//! HTTP requests and responses.

use super::prelude::*;

use super::{json, markup};

pub(super) const HTTP: Definition = Definition::new("http", run);

fn run(s: &mut Stream) {
    s.nest(s.line().len(), |s| s.run(start_line));
    s.eat("\n");
    s.nest(
        s.distance_to_line(|line| line.trim_ascii().is_empty()),
        |s| s.run(header),
    );
    s.eat_while(is_space);
    match s.peek() {
        b'{' | b'[' => s.nest(s.rest().len(), json::JSON.run),
        b'<' => s.nest(s.rest().len(), markup::XML.run),
        _ => {}
    }
}

fn start_line(s: &mut Stream) -> Token {
    match s.eat_while(|byte| !is_space(byte)) {
        [b'H', b'T', b'T', b'P', b'/', ..] => Meta,
        [b'0'..=b'9', ..] => Number,
        word if word.contains(&b'/') => Str,
        [_, ..] if s.is_first_on_line() => Keyword,
        _ => Plain,
    }
}

fn header(s: &mut Stream) -> Token {
    s.eat_while(is_dashed_name);
    s.mark(if s.peek() == b':' { Property } else { Plain });
    rest_of_line(s, Plain)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn request_with_a_body() {
        check(
            "http",
            "[keyword POST] [string /a] [meta HTTP/1.1]\n[property Host]: b\n\n{[property \"c\"]: [number 1]}",
        );
    }
}
