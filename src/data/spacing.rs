//! The spaces that YAML asks for and the readers of Python, Ruby and Go do not, so that authors leave them out.
//!
//! A line that goes on within brackets or quotes may have any indentation there, as in a list whose `]`
//! starts a line, and a comment may touch the quote or the bracket before it.

/// Bounds how much a text grows.
const MAX_ADDED_SPACES: usize = 64;

/// What is open at the end of a line.
#[derive(Default)]
struct Scanner {
    quote: Option<u8>,
    brackets: usize,
    /// Within a text that has no quotes, where quotes and brackets open nothing.
    is_in_text: bool,
    has_key: bool,
}

/// The text with those spaces. Each line keeps its number.
pub(super) fn added(text: &str) -> String {
    let (mut out, mut scanner) = (String::with_capacity(text.len()), Scanner::default());
    // The column of the key, or else of the item, whose value is being read.
    let mut parent = 0;
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches([' ', '\t']);
        let indent = line.len() - content.len();
        let is_open = scanner.quote.is_some() || scanner.brackets > 0;
        if content.trim_ascii().is_empty() || (!is_open && scanner.is_in_text && indent > parent) {
            out.push_str(line);
            continue;
        }
        if is_open {
            let wanted = indent.max((parent + 1).min(MAX_ADDED_SPACES));
            out.extend(std::iter::repeat_n(' ', wanted));
        } else {
            out.push_str(&line[..indent]);
            scanner = Scanner::default();
        }
        let (code, comment) = content.split_at(scanner.read(content.as_bytes()));
        let touches = !comment.is_empty() && code.ends_with(['"', '\'', ']', '}']);
        out.extend([code, if touches { " " } else { "" }, comment]);
        if !is_open {
            let after_dashes = line.len() - content.trim_start_matches(['-', ' ']).len();
            parent = if scanner.has_key {
                after_dashes
            } else {
                indent
            };
        }
    }
    out
}

impl Scanner {
    /// Returns the length of the line without its comment.
    fn read(&mut self, line: &[u8]) -> usize {
        let is_space = |at: usize| line.get(at).is_none_or(u8::is_ascii_whitespace);
        let mut at = 0;
        while let Some(&byte) = line.get(at) {
            match (self.quote, byte) {
                (Some(b'"'), b'\\') => at += 1,
                (Some(quote), _) => self.quote = Some(quote).filter(|_| byte != quote),
                (_, b'#') if !self.is_in_text || is_space(at.wrapping_sub(1)) => return at,
                (_, b':') if !self.is_in_text || is_space(at + 1) => {
                    (self.is_in_text, self.has_key) = (false, true);
                }
                (_, b',' | b']' | b'}') if self.brackets > 0 => {
                    self.brackets -= usize::from(byte != b',');
                    self.is_in_text = false;
                }
                _ if self.is_in_text || is_space(at) || (byte == b'-' && is_space(at + 1)) => {}
                (_, b'"' | b'\'') => self.quote = Some(byte),
                (_, b'[' | b'{') => self.brackets += 1,
                // An anchor or a tag stands before the value.
                (_, b'&' | b'!') => at += (at + 1..).take_while(|&it| !is_space(it)).count(),
                _ => self.is_in_text = true,
            }
            at += 1;
        }
        line.len()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::data::Node;

    #[test]
    fn lines_within_brackets_and_quotes_need_no_indentation() {
        let text =
            "a: |\n  [it's\nb: it's\n  'so\nc:\n  - d: &x [\n\t\"]\", # [\ne\n]#f\ng: 'h''\ni'";
        assert_eq!(
            Node::from_yaml(text, "").unwrap().to_json(),
            json!({"a": "[it's\n", "b": "it's 'so", "c": [{"d": ["]", "e"]}], "g": "h' i"})
        );
    }

    #[test]
    fn a_later_mistake_is_the_one_that_is_named() {
        let mistake = Node::from_yaml("a: [\n\"b\"\n]\nc: d: e", "").unwrap_err();
        assert_eq!((mistake.position.line, mistake.position.column), (4, 5));
    }
}
