//! CSS, SCSS and Less.

use super::prelude::*;

pub(super) const CSS: Definition = Definition::new("css pcss postcss", |s| run(s, false));
pub(super) const SCSS: Definition = Definition::new("scss sass", |s| run(s, true));
pub(super) const LESS: Definition = Definition::new("less", |s| run(s, true));

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Start,
    Selector,
    Name,
    Value,
}

fn run(s: &mut Stream, has_line_comments: bool) {
    let mut place = Place::Start;
    let mut brackets = 0_usize;
    s.run(|s| {
        if !s.eat_while(is_space).is_empty() {
            return Plain;
        } else if s.eat("/*") {
            s.skip_past("*/");
            return Comment;
        } else if has_line_comments && s.eat("//") {
            return rest_of_line(s, Comment);
        }
        if place == Place::Start {
            place = if is_declaration(s) {
                Place::Name
            } else {
                Place::Selector
            };
        }
        match s.peek() {
            b'"' | b'\'' => return Quote::until(s.eat_one()).read(s),
            b'{' | b'}' | b';' => (place, brackets) = (Place::Start, 0),
            b':' if place == Place::Name => place = Place::Value,
            b'[' => brackets += 1,
            b']' => brackets = brackets.saturating_sub(1),
            b'#' | b'@' if s.peek_at(1) == b'{' => {
                s.skip(1);
                skip_brackets_on_line(s);
                return Variable;
            }
            b'$' => return prefixed(s, Variable),
            b'@' if place == Place::Selector => {
                place = Place::Value;
                return prefixed(s, Def);
            }
            b'@' => return prefixed(s, Variable),
            _ if place == Place::Selector => return selector(s, brackets > 0),
            _ if place == Place::Name && is_dashed_name(s.peek()) => return name(s, Property),
            _ => return value(s),
        }
        Plain
    });
}

/// Tells `color: red;` from `a:hover {`.
fn is_declaration(s: &Stream) -> bool {
    let line = s.ahead();
    let name = prefix(line, |byte| is_dashed_name(byte) || b"$@*".contains(&byte));
    let Some(value) = line[name.len()..].trim_ascii_start().strip_prefix(b":") else {
        return false;
    };
    let end = value.iter().position(|byte| b"{;}".contains(byte));
    let opens_block = end.is_some_and(|at| value[at] == b'{' && !value[..at].ends_with(b"#"));
    let goes_on = end.is_none() && value.ends_with(b",") && !value.starts_with(b" ");
    !name.is_empty() && !opens_block && !goes_on
}

fn prefixed(s: &mut Stream, token: Token) -> Token {
    s.skip(1);
    if s.eat_while(is_dashed_name).is_empty() {
        Plain
    } else {
        token
    }
}

fn name(s: &mut Stream, token: Token) -> Token {
    if s.eat_while(is_dashed_name).starts_with(b"--") {
        Variable
    } else {
        token
    }
}

fn selector(s: &mut Stream, is_in_brackets: bool) -> Token {
    match s.peek() {
        b'.' => prefixed(s, Qualifier),
        b'#' => prefixed(s, Builtin),
        b':' => {
            s.skip(usize::from(s.is_at("::")));
            prefixed(s, Type)
        }
        b'0'..=b'9' => value(s),
        byte if is_dashed_name(byte) => name(s, if is_in_brackets { Attribute } else { Tag }),
        _ => Plain,
    }
}

fn value(s: &mut Stream) -> Token {
    let sign = usize::from(matches!(s.peek(), b'+' | b'-'));
    if s.peek_at(sign + usize::from(s.peek_at(sign) == b'.'))
        .is_ascii_digit()
    {
        s.skip(sign);
        s.eat_while(|byte| is_name(byte) || matches!(byte, b'.' | b'%'));
        return Number;
    }
    match s.peek() {
        b'#' => prefixed(s, Atom),
        b'!' => prefixed(s, Keyword),
        _ if s.eat("url(") => {
            s.mark(Call);
            s.take_blanks();
            s.eat_while(|byte| !b")\"'\n".contains(&byte));
            Str
        }
        byte if is_name(byte) || (byte == b'-' && is_dashed_name(s.peek_at(1))) => {
            match (name(s, Atom), s.peek()) {
                (Atom, b'(') => Call,
                (Atom, b':') => Property,
                (token, _) => token,
            }
        }
        _ => Plain,
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn selectors_and_declarations() {
        check(
            "css",
            "[tag a][type :hover], [qualifier .b][builtin #c] { [property margin]: [number -.5em] [variable var]([variable-2 --d]) [keyword !important]; [property e]:[variable url(][string //f]) }",
        );
        check(
            "css",
            r#"[def @media] ([property min-width]: [number 1px]) { [tag p][[attribute a]=[string "b"]] {} }"#,
        );
    }

    #[test]
    fn scss() {
        check(
            "scss",
            "[variable-2 $a]: [atom #fff]; [qualifier .b] { &[type :focus] { [property c]: [variable-2 #{$a}]; } } [comment // d]",
        );
    }

    #[test]
    fn less() {
        check(
            "less",
            "[variable-2 @a]: [number 1px]; [tag p] { [property b]: [variable-2 @a] }",
        );
    }
}
