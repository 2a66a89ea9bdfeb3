//! YAML.

use super::prelude::*;

pub(super) const YAML: Definition =
    Definition::new("yaml yml cff", run).files(".clang-format .clang-tidy");

static ATOMS: Words = words! { Atoms: "true false null yes no on off ~ .inf -.inf .nan" };

#[derive(Default)]
struct Yaml {
    /// The column of the line's last key or dash. A block scalar is indented further.
    parent_column: usize,
    /// How much text was left at the start of the line, from which columns follow.
    left_at_line_start: usize,
    open_brackets: usize,
}

fn run(s: &mut Stream) {
    let mut yaml = Yaml::default();
    s.run(|s| yaml.token(s));
}

impl Yaml {
    fn token(&mut self, s: &mut Stream) -> Token {
        if s.starts_line() {
            self.left_at_line_start = s.rest().len();
            if (s.is_at("---") || s.is_at("...")) && is_space(s.peek_at(3)) {
                s.skip(3);
                self.open_brackets = 0;
                return Def;
            } else if s.eat("%") {
                return rest_of_line(s, Meta);
            }
        }
        let column = self.left_at_line_start.saturating_sub(s.rest().len());
        let stands_alone = is_space(s.peek_at(1));
        match s.peek() {
            byte if is_space(byte) => {}
            b'#' => return rest_of_line(s, Comment),
            b'-' | b'?' if stands_alone => self.parent_column = column,
            b':' if stands_alone || self.open_brackets > 0 => {}
            b'[' | b'{' => self.open_brackets += 1,
            b']' | b'}' => self.open_brackets = self.open_brackets.saturating_sub(1),
            b',' => {}
            mark @ (b'&' | b'*' | b'!') => {
                s.eat_while(|byte| !is_space(byte) && !b",]}".contains(&byte));
                return if mark == b'!' { Type } else { Variable };
            }
            b'|' | b'>' if self.open_brackets == 0 => return self.block_scalar(s),
            _ => {
                let token = self.scalar(s);
                if s.peek_past_blanks() != b':' {
                    return token;
                }
                self.parent_column = column;
                return Property;
            }
        }
        Plain
    }

    /// The body is plain, like other text without quotes.
    fn block_scalar(&self, s: &mut Stream) -> Token {
        s.eat_while(|byte| !is_space(byte));
        s.mark(Meta);
        s.take_blanks();
        let is_comment = s.peek() == b'#';
        s.take(s.line().len(), if is_comment { Comment } else { Plain });
        s.take(1, Plain);
        s.skip(s.distance_to_line(|line| {
            let indent = prefix(line, is_blank).len();
            indent < line.len() && indent <= self.parent_column
        }));
        Plain
    }

    fn scalar(&self, s: &mut Stream) -> Token {
        if s.eat("\"") {
            return quote("\"").multiline().read(s);
        } else if s.eat("'") {
            return quote("'").multiline().doubled().read(s);
        }
        let rest = s.rest();
        let is_end = |&at: &usize| match rest[at] {
            b'\n' => true,
            b':' => is_space(s.peek_at(at + 1)),
            b'#' => is_space(rest[at - 1]),
            b',' | b']' | b'}' => self.open_brackets > 0,
            _ => false,
        };
        let text = rest[..(1..rest.len()).find(is_end).unwrap_or(rest.len())].trim_ascii_end();
        s.skip(text.len());
        if ATOMS.get_any_case(text).is_some() {
            Atom
        } else if is_number(text) {
            Number
        } else {
            Plain
        }
    }
}

fn is_number(text: &[u8]) -> bool {
    match text {
        [b'0', b'x' | b'o', digits @ ..] => digits.iter().all(u8::is_ascii_hexdigit),
        _ => {
            text.iter().any(u8::is_ascii_digit)
                && str::from_utf8(text).is_ok_and(|text| text.parse::<f64>().is_ok())
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn scalars() {
        check(
            "yaml",
            "[def ---]\n[property a b]: it's a#b [comment # c]\n[property \"d\"]: [[number -1.5], [atom true], {[property e]: [variable-2 *f]}, [string 'g''h'], 1.2.3]",
        );
    }

    #[test]
    fn a_block_scalar_ends_at_its_parents_indentation() {
        check(
            "yaml",
            "- [property run]: [meta |-]\n    a: b # c\n\n    d\n  [property e]: http://f",
        );
    }
}
