//! Git's configuration syntax, which `gitiles.config` shares. Unlike `gix`'s reader, this one gives each
//! value its line and column.

use crate::diagnostic::{Code, Position, Problem};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Entry {
    /// `section.key` or `section.subsection.key`, in lower case but for the subsection.
    pub name: String,
    /// `true` for a key that stands alone.
    pub value: String,
    pub position: Position,
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    let mut entries = Vec::new();
    let mut section = String::new();
    let mut lines = text.lines().enumerate();
    while let Some((number, line)) = lines.next() {
        let mut rest = line.trim_start();
        let position = Position::new(
            number + 1,
            line[..line.len() - rest.len()].chars().count() + 1,
        );
        let mistake = |message: &str| Problem::new(Code::Config, position, message);
        if let Some(header) = rest.strip_prefix('[') {
            (section, rest) = parse_header(header)
                .ok_or_else(|| mistake("a section's name needs a closing `]`"))?;
        }
        if is_blank(rest) {
            continue;
        }
        let key_length = rest
            .bytes()
            .take_while(|&b| b.is_ascii_alphanumeric() || b == b'-')
            .count();
        let (key, rest) = rest.split_at(key_length);
        let value = match rest.trim_start().strip_prefix('=') {
            Some(value) if !key.is_empty() => {
                parse_value(value, lines.by_ref().map(|(_, line)| line))
                    .ok_or_else(|| mistake("a quoted value needs a closing `\"`"))?
            }
            None if is_blank(rest.trim_start()) => "true".to_owned(),
            _ => return Err(mistake("expected `[section]` or `key = value`")),
        };
        let name = format!("{section}.{}", key.to_ascii_lowercase());
        entries.push(Entry {
            name,
            value,
            position,
        });
    }
    Ok(entries)
}

fn is_blank(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(['#', ';'])
}

/// Every entry repeats its section's name, so a long one would multiply the file's size.
const MAX_SECTION_BYTES: usize = 1024;

fn parse_header(header: &str) -> Option<(String, &str)> {
    let (name, rest) = header.split_at(header.find(['"', ']'])?);
    let name = name.trim().to_ascii_lowercase();
    let (mut section, rest) = match rest.strip_prefix('"') {
        Some(quoted) => quoted
            .split_once("\"]")
            .map(|(subsection, rest)| (format!("{name}.{subsection}"), rest))?,
        None => (name, &rest[1..]),
    };
    section.truncate(section.floor_char_boundary(MAX_SECTION_BYTES));
    Some((section, rest.trim_start()))
}

fn parse_value<'a>(
    first: &'a str,
    mut more_lines: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let mut value = String::new();
    let mut length_without_spaces = 0;
    let mut is_quoted = false;
    let mut characters = first.trim_start().chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => is_quoted = !is_quoted,
            '#' | ';' if !is_quoted => break,
            '\\' => match characters.next() {
                Some('n') => value.push('\n'),
                Some('t') => value.push('\t'),
                Some(escaped) => value.push(escaped),
                None => characters = more_lines.next().unwrap_or_default().chars(),
            },
            _ => value.push(character),
        }
        if is_quoted || !character.is_whitespace() {
            length_without_spaces = value.len();
        }
    }
    value.truncate(length_without_spaces);
    (!is_quoted).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(text: &str) -> Vec<String> {
        parse(text)
            .unwrap()
            .iter()
            .map(|entry| format!("{}={}", entry.name, entry.value))
            .collect()
    }

    #[test]
    fn reads_sections_quotes_comments_and_continued_lines() {
        let text =
            "# c\n[Markdown] Tables\n\tlimit = 5M ; c\n[remote \"Up\"]\nurl = \"a#b \" c\\\nd  \n";
        assert_eq!(
            pairs(text),
            [
                "markdown.tables=true",
                "markdown.limit=5M",
                "remote.Up.url=a#b  cd"
            ]
        );
    }

    #[test]
    fn mistakes_have_their_place() {
        for text in ["[a]\n  [b", "[a]\n  k = \"v", "[a]\n  k: v", "[a]\n  = v"] {
            assert_eq!(
                parse(text).unwrap_err().position,
                Position::new(2, 3),
                "{text}"
            );
        }
    }

    #[test]
    fn any_text_gives_entries_or_a_mistake_within_it() {
        let pieces = [
            "[", "]", "\"", "\\", "\n", "=", " ", "#", ";", "é", "key", "\t", "\u{2003}",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        let rounds = std::env::var("MDTILES_ROUNDS").map_or(50, |rounds| rounds.parse().unwrap());
        for _ in 0..100u64 * rounds {
            let text: String = (0..random.usize(..14))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let last_line = match parse(&text) {
                Ok(entries) => entries.last().map_or(0, |entry| entry.position.line),
                Err(problem) => problem.position.line,
            };
            assert!(last_line as usize <= text.lines().count(), "{text:?}");
        }
    }
}
