//! Small readers of text that several syntaxes share.

use std::ops::Range;

const QUOTES: [char; 2] = ['"', '\''];

/// The spaces and tabs that a line starts with.
pub(super) fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// A line without the indentation and the signs of the quotes that it stands in.
pub(super) fn past_quote_signs(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>'])
}

/// Whether a name such as `side-note_2` may hold the character.
pub(super) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}

/// The string in either kind of quotes that a text starts with, and what follows it. It has no escapes.
pub(super) fn split_quoted(text: &str) -> Option<(&str, &str)> {
    (QUOTES.into_iter()).find_map(|quote| text.strip_prefix(quote)?.split_once(quote))
}

/// What lies between the equal quotes at both ends of a text.
pub(super) fn unquoted(text: &str) -> Option<&str> {
    (QUOTES.into_iter()).find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}

/// Given each character of a text in turn, says whether it is `sign` outside quotes.
pub(super) fn outside_quotes(sign: char) -> impl FnMut(char) -> bool {
    let mut quote = None;
    move |c| {
        if quote.take_if(|it| *it == c).is_none() && QUOTES.contains(&c) {
            quote.get_or_insert(c);
        }
        c == sign && quote.is_none()
    }
}

/// The run of backticks or tildes that makes a line's content a fence.
pub(super) fn fence_signs(content: &str) -> Option<&str> {
    let sign = content.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let info = content.trim_start_matches(sign);
    let signs = &content[..content.len() - info.len()];
    (signs.len() >= 3 && !(sign == '`' && info.contains('`'))).then_some(signs)
}

/// The ranges around the code spans of a line that starts at `offset`. A span that is not closed takes the rest.
pub(super) fn outside_code_spans(line: &str, offset: usize) -> impl Iterator<Item = Range<usize>> {
    let (mut rest, end) = (line, offset + line.len());
    std::iter::from_fn(move || {
        let start = end - rest.len();
        let length = rest.find('`').unwrap_or(rest.len());
        let code = rest[length..].trim_start_matches('`');
        let ticks = &rest[length..rest.len() - code.len()];
        rest = code.split_once(ticks).map_or("", |(_, after)| after);
        (start < end).then_some(start..start + length)
    })
}
