//! The tags and expressions of JSX and of Vue's templates.

use crate::data::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prop<'t> {
    Present,
    /// As written, with its entities.
    Quoted(&'t str),
    Expression(&'t str),
}

#[derive(Debug, Default)]
pub(super) struct Tag<'t> {
    /// Empty for a fragment.
    pub name: &'t str,
    pub props: Vec<(&'t str, Prop<'t>)>,
    pub is_end: bool,
    pub is_self_closing: bool,
    pub length: usize,
}

/// The name at the start of a text.
pub(super) fn name_in(text: &str) -> &str {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    match text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        true => &text[..text.find(|c| !is_part(c)).unwrap_or(text.len())],
        false => "",
    }
}

impl<'t> Tag<'t> {
    /// The tag that a text starts with.
    pub(super) fn read(text: &'t str) -> Option<Tag<'t>> {
        let mut rest = text.strip_prefix('<')?;
        let is_end = rest.starts_with('/');
        rest = &rest[usize::from(is_end)..];
        let name = name_in(rest);
        rest = &rest[name.len()..];
        let mut tag = Tag {
            name,
            is_end,
            ..Tag::default()
        };
        let may_follow: &[char] = if name.is_empty() {
            &['>']
        } else {
            &['>', '/', ' ', '\t', '\n']
        };
        if !rest.starts_with(may_follow) {
            return None;
        }
        loop {
            rest = rest.trim_ascii_start();
            tag.is_self_closing = rest.starts_with("/>");
            if let Some(after) = rest[usize::from(tag.is_self_closing)..].strip_prefix('>') {
                tag.length = text.len() - after.len();
                return Some(tag);
            }
            rest = match rest.starts_with('{') {
                true => &rest[expression_length(rest)?..],
                false => tag.read_prop(rest)?,
            };
        }
    }

    /// Returns what follows it.
    fn read_prop(&mut self, text: &'t str) -> Option<&'t str> {
        let is_part = |c: char| c.is_alphanumeric() || "-_.:@#$".contains(c);
        let (name, rest) = text.split_at(text.find(|c| !is_part(c)).filter(|&end| end > 0)?);
        let Some(value) = rest
            .trim_ascii_start()
            .strip_prefix('=')
            .map(str::trim_ascii_start)
        else {
            self.props.push((name, Prop::Present));
            return Some(rest);
        };
        let (prop, rest) = match value.chars().next()? {
            quote @ ('"' | '\'') => {
                let (value, rest) = value[1..].split_once(quote)?;
                (Prop::Quoted(value), rest)
            }
            '{' => {
                let (value, rest) = value.split_at(expression_length(value)?);
                (Prop::Expression(value[1..value.len() - 1].trim()), rest)
            }
            _ => {
                let (value, rest) = value.split_at(value.find([' ', '\n', '>'])?);
                (Prop::Quoted(value), rest)
            }
        };
        self.props.push(match (name.strip_prefix(':'), prop) {
            // Vue's spelling of an expression.
            (Some(name), Prop::Quoted(value)) => (name, Prop::Expression(value)),
            _ => (name, prop),
        });
        Some(rest)
    }

    pub(super) fn prop(&self, name: &str) -> Option<Prop<'t>> {
        Some(self.props.iter().find(|(key, _)| *key == name)?.1)
    }

    /// The literals in a prop's expression.
    pub(super) fn data(&self, name: &str) -> Option<Node> {
        match self.prop(name)? {
            Prop::Expression(expression) => Some(Node::from_expression(expression)),
            _ => None,
        }
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        !matches!(self.prop(name), None | Some(Prop::Expression("false")))
    }
}

/// The length of the bracket that a text starts with, up to its partner.
pub(super) fn expression_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    loop {
        let previous = bytes.get(..at)?.last().unwrap_or(&b'{');
        at += match &bytes[at..] {
            [] => return None,
            [b'{' | b'(' | b'[', ..] => {
                depth += 1;
                1
            }
            [b'}' | b')' | b']', ..] if depth <= 1 => return Some(at + 1),
            [b'}' | b')' | b']', ..] => {
                depth -= 1;
                1
            }
            [b'/', b'*', ..] => text[at + 2..].find("*/")? + 4,
            [b'/', b'/', ..] if previous.is_ascii_whitespace() => text[at..].find('\n')?,
            // After a letter it is an apostrophe in the text of an element.
            [b'\'', ..] if previous.is_ascii_alphanumeric() => 1,
            [b'"' | b'\'' | b'`', ..] => string_length(&bytes[at..])?,
            _ => 1,
        };
    }
}

/// Only a template goes on past its line.
fn string_length(bytes: &[u8]) -> Option<usize> {
    let (quote, mut at) = (bytes[0], 1);
    loop {
        at += match *bytes.get(at)? {
            b'\\' => 2,
            b'\n' if quote != b'`' => return Some(at),
            byte if byte == quote => return Some(at + 1),
            _ => 1,
        };
    }
}

/// The text of an expression that is one string or number.
pub(super) fn literal(expression: &str) -> Option<String> {
    let is_literal = |c: char| c.is_ascii_digit() || "\"'`".contains(c);
    let expression = Some(expression.trim()).filter(|it| it.starts_with(is_literal))?;
    Node::from_expression(expression).text().map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn props_may_hold_any_sign() {
        let text = "<A.b c d='>'\n e={[{f: \"}\"}, <i>it's</i>]} {...g} :h=\"1\"/> i";
        let tag = Tag::read(text).unwrap();
        assert_eq!(
            (tag.name, tag.is_self_closing, &text[tag.length..]),
            ("A.b", true, " i")
        );
        assert_eq!(tag.prop("d"), Some(Prop::Quoted(">")));
        assert_eq!(tag.prop("h"), Some(Prop::Expression("1")));
        for text in ["< a>", "<https://a.b>", "<a@b.c>", "<A b={", "<A, B>"] {
            assert!(Tag::read(text).is_none(), "{text}");
        }
    }
}
